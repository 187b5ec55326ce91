//! Makes WGSL smaller for the page. `build.rs` uses it.

use std::collections::HashMap;

fn is_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// Leaves out the spaces that no token needs.
pub fn without_spaces(wgsl: &str) -> String {
    let is_operator = |letter: char| "+-*/<>=&|!%^".contains(letter);
    let mut text = String::new();
    for token in wgsl.split_whitespace() {
        let both = |is: &dyn Fn(char) -> bool| text.ends_with(is) && token.starts_with(is);
        if both(&is_word) || both(&is_operator) {
            text.push(' ');
        }
        text.push_str(token);
    }
    text
}

/// WGSL's own words have no capital to start with, and only these have an underscore. So have the entry points.
const KEPT_PREFIXES: [&str; 5] = ["texture_", "sampler_", "cs_", "vs_", "fs_"];
const KEPT_SUFFIXES: [&str; 2] = ["_id", "_index"];
const KEPT_WORDS: [&str; 6] =
    ["read_write", "workgroup_size", "num_workgroups", "front_facing", "frag_depth", "derivative_uniformity"];

fn is_private_name(word: &str) -> bool {
    let is_kept = KEPT_WORDS.contains(&word)
        || KEPT_PREFIXES.iter().any(|prefix| word.starts_with(prefix))
        || KEPT_SUFFIXES.iter().any(|suffix| word.ends_with(suffix));
    word.starts_with(char::is_uppercase) || (word.trim_start_matches('_').contains('_') && !is_kept)
}

/// `replacement` is given the text before each word, the word, and the sign after it.
fn with_words_replaced(wgsl: &str, mut replacement: impl FnMut(&str, &str, &str) -> Option<String>) -> String {
    let mut text = String::new();
    for piece in wgsl.split_inclusive(|letter| !is_word(letter)) {
        let (word, sign) = piece.split_at(piece.trim_end_matches(|letter| !is_word(letter)).len());
        text += replacement(&text, word, sign).as_deref().unwrap_or(word);
        text += sign;
    }
    text
}

/// Numbers the shaders' own constants, types and longer names.
pub fn with_short_names(wgsl: &str, names: &mut Vec<String>) -> String {
    with_words_replaced(wgsl, |_, word, _| {
        is_private_name(word).then(|| format!("K{}", index_of(word.to_owned(), names)))
    })
}

/// The variables and parameters that a line declares.
fn variables_of(line: &str) -> Vec<String> {
    let mut names = Vec::new();
    with_words_replaced(line, |before, word, sign| {
        let is_declared = before.ends_with("let ") || before.ends_with("var ") || (sign == ":" && word != "default");
        if is_declared && word.starts_with(char::is_lowercase) {
            index_of(word.to_owned(), &mut names);
        }
        None
    });
    names
}

/// Letters each function's own variables from `a` on, so that functions look alike to gzip. One that hides a global
/// keeps its name. The lines are one shader's, without spaces.
pub fn with_short_locals(lines: &[String]) -> Vec<String> {
    const LETTERS: usize = 26;
    let is_function = |line: &str| line.split(|letter| !is_word(letter)).any(|word| word == "fn");
    let is_global = |line: &&String| !is_function(line) && !line.starts_with("struct ");
    let globals: Vec<String> = lines.iter().filter(is_global).flat_map(|line| variables_of(line)).collect();
    let shortened = |line: &String| {
        let mut locals = variables_of(line);
        locals.retain(|name| is_function(line) && !globals.contains(name));
        with_words_replaced(line, |before, word, sign| {
            let is_variable = sign != "(" && !before.ends_with(['.', '@']) && !before.ends_with("@builtin(");
            let index = locals.iter().position(|name| is_variable && name == word)?;
            let letter = char::from(b'a' + (index % LETTERS) as u8);
            Some(if index < LETTERS { letter.into() } else { format!("{letter}{}", index / LETTERS) })
        })
    };
    lines.iter().map(shortened).collect()
}

/// The name and the value, if a line declares a number or a vector of numbers.
fn literal_constant(line: &str) -> Option<(&str, &str)> {
    let (name, value) = line.strip_prefix("const ")?.strip_suffix(';')?.split_once('=')?;
    let value = value.trim_start();
    let numbers = value.strip_prefix("vec").and_then(|vector| vector.split_once('(')?.1.strip_suffix(')'));
    let is_literal = numbers.unwrap_or(value).chars().all(|letter| letter.is_ascii_digit() || "-.,eu".contains(letter));
    (is_literal && name.chars().all(is_word)).then_some((name, value))
}

/// Writes each literal constant where it is used. The lines are one shader's, without spaces.
pub fn with_literals_inlined(lines: &[String]) -> Vec<String> {
    let literals: HashMap<&str, &str> = lines.iter().filter_map(|line| literal_constant(line)).collect();
    // Two minus signs in a row would be a decrement.
    let operand = |value: &&str| if value.starts_with('-') { format!("({value})") } else { value.to_string() };
    let others = lines.iter().filter(|line| literal_constant(line).is_none());
    others.map(|line| with_words_replaced(line, |_, word, _| literals.get(word).map(operand))).collect()
}

/// Adds an item to the list if it is new.
pub fn index_of<T: PartialEq>(item: T, list: &mut Vec<T>) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn literals_are_inlined_and_all_else_keeps_its_meaning() {
        let shader = [
            "const LOW = -0.5;",
            "const LOWER = vec2f(1e-6, -2.0);",
            "const SUM = LOW + 1.0;",
            "const TYPED: u32 = 3;",
            "fn cs_main(in_value: f32) -> f32 { return in_value - LOW * LOWER.x - -SUM; }",
        ];
        let (lines, mut names) = (with_literals_inlined(&shader.map(without_spaces)), Vec::new());
        let lines: Vec<String> = lines.iter().map(|line| with_short_names(line, &mut names)).collect();
        let function = "fn cs_main(K2:f32)->f32{return K2-(-0.5)*vec2f(1e-6,-2.0).x- -K0;}";
        assert_eq!(lines, ["const K0=(-0.5)+1.0;", "const K1:u32=3;", function]);
    }

    #[test]
    fn locals_are_lettered_but_not_the_fields_attributes_functions_and_globals_of_the_same_name() {
        let shader = [
            "struct Light { step: f32 }",
            "var<uniform> light: Light;",
            "@vertex fn f(@builtin(position) position: vec4f) { let vertex = step(0.0, light.step); var step = vertex; \
             let light = step; }",
        ];
        let lines = shader.map(without_spaces);
        let function = "@vertex fn f(@builtin(position)a:vec4f){let b=step(0.0,light.step);var c=b;let light=c;}";
        assert_eq!(with_short_locals(&lines), [&lines[0], &lines[1], function]);
    }
}
