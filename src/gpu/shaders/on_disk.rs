//! The shaders of a debug build, read from the source tree, so that a change to one needs no compiler.

use std::path::Path;
use std::sync::Mutex;
use std::time::SystemTime;

use super::interface::Interface;
use super::link::{Linked, link_all, wgsl_files};
use crate::gpu::locked;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/shaders");

/// Each version is leaked, so that a `Shader` can lend out its parts just as an embedded one does.
static SHADERS: Mutex<Option<&'static [Linked]>> = Mutex::new(None);

#[derive(Clone, Copy)]
pub struct Shader {
    pub name: &'static str,
}

/// The shader in a file of `shaders/`, named without its extension.
macro_rules! shader {
    ($name:literal) => {
        $crate::gpu::Shader { name: $name }
    };
}
pub(crate) use shader;

fn shaders() -> &'static [Linked] {
    let read = || &*link_all(Path::new(FOLDER)).unwrap_or_else(|error| panic!("{error}")).leak();
    locked(&SHADERS).get_or_insert_with(read)
}

impl Shader {
    pub fn all() -> impl Iterator<Item = Self> {
        shaders().iter().map(|shader| Self { name: &shader.name })
    }

    fn linked(self) -> &'static Linked {
        let found = shaders().iter().find(|shader| shader.name == self.name);
        found.unwrap_or_else(|| panic!("shaders/{}.wgsl does not exist, or has no entry point", self.name))
    }

    pub fn missing_file(self) -> Option<&'static str> {
        None
    }

    pub fn source(self) -> String {
        self.linked().declarations.concat()
    }

    pub(super) fn interfaces(self) -> &'static [Interface] {
        &self.linked().interfaces
    }
}

/// Reads the shaders for the devices that are made from now on. On an error, the ones read before stay.
pub fn reload() -> Result<(), String> {
    let shaders = link_all(Path::new(FOLDER))?;
    *locked(&SHADERS) = Some(shaders.leak());
    Ok(())
}

/// When a shader was last saved.
pub fn last_change() -> Option<SystemTime> {
    let files = wgsl_files(Path::new(FOLDER)).ok()?;
    files.iter().filter_map(|file| file.metadata().ok()?.modified().ok()).max()
}
