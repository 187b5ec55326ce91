//! Links each pass's shader with its imports, so that the page ships plain WGSL and no linker.

use std::{env, fs, path::Path};

#[path = "src/shared.rs"]
mod shared;

const PASSES: &[&str] = &[
    "world/sampler",
    "world/plain",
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
    "render/inspect",
    "render/sky",
    "render/cloud_noise",
    "render/clouds",
    "render/compose",
    "render/truths",
    "render/meter",
    "render/bloom",
    "render/antialias",
    "render/present",
];

fn main() {
    println!("cargo::rerun-if-changed=shaders");
    let out_dir = env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    let mut linker = wesl::Wesl::new("shaders");
    linker.set_mangler(wesl::ManglerKind::None);
    for &(name, value) in shared::FOR_SHADERS {
        linker.add_constant(name, i64::from(value).into());
    }
    for pass in PASSES {
        let module = format!("package::{}", pass.replace('/', "::"));
        let linked = linker
            .compile(&module.parse().expect("a pass is named like a module"))
            .unwrap_or_else(|error| panic!("shaders/{pass}.wgsl: {error}"))
            .to_string();
        let compact: Vec<&str> = linked.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
        let file = Path::new(&out_dir).join(format!("{pass}.wgsl"));
        fs::create_dir_all(file.parent().expect("a file has a folder")).expect("OUT_DIR is writable");
        fs::write(file, compact.join("\n")).expect("OUT_DIR is writable");
    }
}
