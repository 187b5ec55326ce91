//! Links, validates and reflects every shader, and packs them for embedding, so that the page ships plain WGSL and
//! no linker. A declaration that several shaders share is stored once; `src/gpu/shaders/embedded.rs` unpacks them.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use minify::{index_of, with_literals_inlined, with_short_locals, with_short_names, without_spaces};

#[path = "src/gpu/shaders/interface.rs"]
#[allow(dead_code, reason = "its fields are written out by `Debug`")]
mod interface;
#[path = "src/gpu/shaders/link.rs"]
#[allow(dead_code, reason = "the program uses the rest")]
mod link;
#[path = "src/gpu/shaders/minify.rs"]
mod minify;
#[path = "src/shared/mod.rs"]
#[allow(dead_code, unused_imports, reason = "the program uses them")]
mod shared;

fn out_path(name: &str) -> PathBuf {
    Path::new(&env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join(name)
}

fn write(name: &str, text: &str) {
    let file = out_path(name);
    fs::create_dir_all(file.parent().expect("a file has a folder")).expect("OUT_DIR is writable");
    fs::write(file, text).expect("OUT_DIR is writable");
}

/// The page fetches these shaders only for a view that needs them, each from a file that is named after its land.
/// `scripts/finish-site.js` puts those into the site.
const DEFERRED_SHADERS: [(&str, &str); 3] = [
    ("terrain/generate/v1/passes", "v1"),
    ("terrain/generate/imported/ground", "imported"),
    ("render/scatter/imported", "imported"),
];

/// Gives the file's name, which changes with its text, as it fits only the program that it was built with.
fn write_deferred(land: &str, text: &str) -> String {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    let name = format!("land-{land}-{:016x}.wgsl", hasher.finish());
    write(&format!("deferred/{name}"), text);
    name
}

/// Writes `declarations.wgsl` and `shaders.rs`, and for each shader its index and, for other tools, its whole text.
fn pack(shaders: &[link::Linked], minifies: bool, is_for_page: bool) {
    // A shader that was removed must not stay behind.
    for folder in ["shaders", "deferred"] {
        let _ = fs::remove_dir_all(out_path(folder));
    }
    let (mut lines, mut names, mut table) = (Vec::new(), Vec::new(), String::new());
    for (number, shader) in shaders.iter().enumerate() {
        let (mut own, mut whole) = (Vec::<u8>::new(), String::new());
        let deferred = DEFERRED_SHADERS.iter().find(|(name, _)| is_for_page && shader.name == *name);
        let declarations: Vec<String> = shader.declarations.iter().map(|text| without_spaces(text)).collect();
        for line in if minifies { with_short_locals(&with_literals_inlined(&declarations)) } else { declarations } {
            let line = if minifies { with_short_names(&line, &mut names) } else { line } + "\n";
            whole += &line;
            if deferred.is_none() {
                let index = index_of(line, &mut lines);
                own.resize(own.len().max(index / 8 + 1), 0);
                own[index / 8] |= 1 << (index % 8);
            }
        }
        let file = deferred.map(|(_, land)| write_deferred(land, &whole));
        // With the variants of wgpu's enums in scope, their debug text is Rust.
        let interfaces = format!("{:?}", shader.interfaces).replace('[', "&[");
        let name = &shader.name;
        table += &format!("Packed {{ name: {name:?}, lines: &{own:?}, file: {file:?}, interfaces: {interfaces} }},");
        write(&format!("shaders/{}.rs", shader.name), &number.to_string());
        write(&format!("shaders/{}.wgsl", shader.name), &whole);
    }
    write("shaders.rs", &format!("&[{table}]"));
    write("declarations.wgsl", &lines.concat());
}

fn main() -> ExitCode {
    let is_for_page = env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32");
    let is_release = env::var("PROFILE").is_ok_and(|profile| profile == "release");
    println!("cargo::rustc-check-cfg=cfg(shaders_on_disk)");
    if is_for_page || is_release {
        println!("cargo::rerun-if-changed=shaders");
    } else {
        // This build reads its shaders as it starts, so a change to one must not have Rust compiled again.
        println!("cargo::rustc-cfg=shaders_on_disk");
        println!("cargo::rerun-if-changed=build.rs");
    }
    match link::link_all(Path::new("shaders")) {
        Ok(mut shaders) => {
            shaders.retain(|shader| !(is_for_page && shader.name.starts_with("tests/")));
            pack(&shaders, is_release, is_for_page);
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}
