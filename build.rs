//! Links each pass's shader with its imports, so that the page ships plain WGSL and no linker. A
//! declaration that several passes share is stored once; `src/gpu/shaders.rs` puts a pass together.

use std::{env, fs, path::Path};

#[path = "src/shared.rs"]
mod shared;

const PASSES: &[&str] = &[
    "world/sampler",
    "world/plain",
    "world/sketch",
    "world/tiles",
    "world/survey",
    "world/horizon",
    "flora/growth",
    "flora/sprays",
    "flora/portraits",
    "flora/sowing",
    "flora/trees",
    "flora/grass",
    "flora/geysers",
    "render/atmosphere",
    "render/materials",
    "render/mipmaps",
    "render/screen",
    "render/terrain",
    "render/ground",
    "render/sketch",
    "render/inspect",
    "render/sky",
    "render/cloud_noise",
    "render/clouds",
    "render/cloud_cover",
    "render/cells",
    "render/water",
    "render/rain",
    "render/meter",
    "render/bloom",
    "render/antialias",
    "render/present",
];

/// Only tests run this one, so it stays out of the shared text.
const TEST_PASS: &str = "render/truths";

fn is_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// Leaves out the spaces that no token needs.
fn squeezed(wgsl: &str) -> String {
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

/// Numbers the constants in place of their names, which saves the page 6 kB.
fn with_constants_numbered(wgsl: &str) -> String {
    let mut names: Vec<&str> = Vec::new();
    let mut text = String::new();
    for piece in wgsl.split_inclusive(|letter| !is_word(letter)) {
        let (word, rest) = piece.split_at(piece.trim_end_matches(|letter| !is_word(letter)).len());
        if word.starts_with(char::is_uppercase) && !word.contains(char::is_lowercase) {
            text += &format!("K{}{rest}", number_of(word, &mut names));
        } else {
            text += piece;
        }
    }
    text
}

/// Adds an item to the list if it is new.
fn number_of<T: PartialEq>(item: T, list: &mut Vec<T>) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

fn main() {
    println!("cargo::rerun-if-changed=shaders");
    let out_dir = env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    let mut linker = wesl::Wesl::new("shaders");
    linker.set_mangler(wesl::ManglerKind::None);
    for &(name, value) in shared::FOR_SHADERS {
        linker.add_constant(name, i64::from(value).into());
    }
    let link = |pass: &str| {
        let module = format!("package::{}", pass.replace('/', "::")).parse().expect("a pass is named like a module");
        linker.compile(&module).unwrap_or_else(|error| panic!("shaders/{pass}.wgsl: {error}")).syntax
    };
    let write = |name: &str, text: String| {
        let file = Path::new(&out_dir).join(name);
        fs::create_dir_all(file.parent().expect("a file has a folder")).expect("OUT_DIR is writable");
        fs::write(file, text).expect("OUT_DIR is writable");
    };

    let mut lines: Vec<String> = Vec::new();
    for pass in PASSES {
        let mut own: Vec<u8> = Vec::new();
        for declaration in link(pass).global_declarations {
            let number = number_of(squeezed(&declaration.to_string()), &mut lines);
            own.resize(own.len().max(number / 8 + 1), 0);
            own[number / 8] |= 1 << (number % 8);
        }
        write(&format!("{pass}.rs"), format!("{own:?}"));
    }
    let text = lines.join("\n");
    let is_for_page = env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32");
    write("declarations.wgsl", if is_for_page { with_constants_numbered(&text) } else { text });
    write(&format!("{TEST_PASS}.wgsl"), link(TEST_PASS).to_string());
}
