//! `watershed shot`: a picture of a view.

use super::out_file::OutFile;
use super::{print_notes, with_gpu, write_link};
use crate::files::write::screenshot;
use crate::platform::picture;
use crate::scene::Scene;
use anyhow::Result;
use std::path::Path;

/// Returns the link to the view as it was placed.
pub fn save(scene: Scene, out: &Path, size: [u32; 2]) -> Result<String> {
    let file = OutFile::at(out)?;
    let picture = with_gpu(|gpu| Ok(picture::render(gpu, scene, size)?))?;
    print_notes(picture.notes);
    let link = write_link(&picture.scene);
    file.write(&screenshot(picture.size, &picture.rgba, &link)?)?;
    Ok(link)
}
