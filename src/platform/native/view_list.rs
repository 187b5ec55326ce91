//! Reads the list of `watershed shots`: a `name link` on each line.

use anyhow::{Context, Result, anyhow, bail, ensure};
use encoding_rs::{Encoding, UTF_8};

use super::arguments;
use crate::settings::Settings;

/// Some systems allow none of these in a file's name. With `=`, the name is a link that lacks one.
const NOT_IN_NAMES: &str = "/\\:*?\"<>|=";
const QUOTES: [[char; 2]; 4] = [['"', '"'], ['\'', '\''], ['“', '”'], ['‘', '’']];

pub struct ListedView {
    pub name: String,
    pub settings: Settings,
    pub notes: Vec<String>,
}

/// Gives at least one view.
pub fn read(bytes: &[u8]) -> Result<Vec<ListedView>> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    // A guess at another encoding could change a seed, and with it the whole land.
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    let text = text.filter(|text| !text.contains('\0')).context("it is not UTF-8 text; save it as UTF-8")?;
    let mut views: Vec<ListedView> = Vec::new();
    for (number, line) in (1..).zip(text.replace("\r\n", "\n").split(['\n', '\r'])) {
        // Lists that were joined keep their marks, and DOS ends a file with Ctrl+Z.
        let line = line.trim_matches(|letter: char| letter.is_whitespace() || "\u{feff}\u{1a}".contains(letter));
        if !line.is_empty() && !line.starts_with('#') {
            views.push(read_line(line, &views).with_context(|| format!("line {number}"))?);
        }
    }
    ensure!(!views.is_empty(), "it lists no view; each line is a name and a link, as in: bay v=2&at=coast");
    Ok(views)
}

/// A link is often pasted with the quotes that it had in a command.
fn unquoted(text: &str) -> &str {
    QUOTES.iter().find_map(|&[open, close]| text.strip_prefix(open)?.strip_suffix(close)).unwrap_or(text)
}

fn read_line(line: &str, earlier: &[ListedView]) -> Result<ListedView> {
    let Some((name, link)) = line.split_once(char::is_whitespace) else {
        bail!("expected a name, a space and a link, not {line:?}");
    };
    let (name, link) = (unquoted(name), unquoted(link.trim()));
    let name = name.strip_suffix(".png").or(name.strip_suffix(".PNG")).unwrap_or(name);
    let is_unfit = |letter: char| letter.is_control() || NOT_IN_NAMES.contains(letter);
    ensure!(
        !name.is_empty() && !name.contains(is_unfit),
        "expected a name first, and {name:?} cannot name a file: leave out {NOT_IN_NAMES}"
    );
    // Some file systems ignore case.
    let is_taken = earlier.iter().any(|view| view.name.to_lowercase() == name.to_lowercase());
    ensure!(!is_taken, "the name {name:?} is used twice");
    arguments::link(link).map_err(|expected| anyhow!("{expected}, not {link:?}"))?;
    // The first key would be unknown, and so ignored without a word.
    let before_keys = link.split(['=', '?']).next().unwrap_or_default();
    ensure!(!before_keys.trim().contains(char::is_whitespace), "a name cannot have spaces, as in {line:?}");

    let (settings, notes) = Settings::from_link(link)?;
    let notes = notes.iter().map(ToString::to_string).collect();
    Ok(ListedView { name: name.to_owned(), settings, notes })
}

#[cfg(test)]
mod tests {
    use super::read;

    fn queries(bytes: &[u8]) -> Vec<(String, String)> {
        read(bytes).unwrap().into_iter().map(|view| (view.name, view.settings.query())).collect()
    }

    #[test]
    fn a_list_reads_the_same_however_it_was_saved() {
        let clean = "bay seed=Fjörd two&at=coast\npeak ?time=7\n";
        let expected = queries(clean.as_bytes());
        assert!(
            expected[0].0 == "bay" && expected[0].1.contains("seed=fj%C3%B6rd+two") && expected[1].1.contains("time=7")
        );
        let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
        for bytes in [
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            clean.replace('\n', "\r").into(),
            "# Views\n\n  bay.png \t'seed=Fjörd two&at=coast'\t\n \npeak\u{a0}“https://example.org/?time=7”".into(),
        ] {
            assert_eq!(queries(&bytes), expected);
        }
    }

    #[test]
    fn a_bad_list_is_refused_with_its_line_and_the_cause() {
        let cases: [(&[u8], &str); 10] = [
            (b"# nothing\n", "lists no view"),
            (b"a seed=Fj\xf6rd", "not UTF-8"),
            (b"a\0 \0v\0=\x001\0", "not UTF-8"),
            (b"a v=1\r\n\r\nb", "line 3: expected a name, a space and a link"),
            (b"a,seed=1", "line 1: expected a name, a space and a link"),
            (b"name link", "line 1: expected a link"),
            (b"my bay seed=1", "line 1: a name cannot have spaces"),
            (b"../a v=1", "cannot name a file"),
            (b"a v=1\nA.png v=1", "line 2: the name \"A\" is used twice"),
            (b"a v=99", "line 1: This link needs a newer"),
        ];
        for (bytes, cause) in cases {
            let message = format!("{:#}", read(bytes).err().expect(cause));
            assert!(message.contains(cause), "{message}");
        }
    }
}
