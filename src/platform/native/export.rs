//! `watershed export`: the land around a view as a heightmap, a map or a mesh.

use std::path::Path;

use anyhow::{Result, bail};

use super::arguments::Map;
use super::out_file::OutFile;
use super::{print_notes, with_gpu, write_link};
use crate::files::write::{Product, Terrain};
use crate::platform::picture;
use crate::scene::Scene;
use crate::world::Survey;

/// Returns the scale and the link, one `keyword: value` a line.
pub fn save(scene: Scene, out: &Path, map: Map, size: u32, spacing_m: f64) -> Result<String> {
    let ending = out.extension().unwrap_or_default().to_ascii_lowercase();
    let product = match (map, ending.to_str()) {
        (Map::Height, Some("png")) => Product::Heights,
        (Map::Colour, Some("png")) => Product::Colours,
        (Map::Normal, Some("png")) => Product::Normals,
        (Map::Height, Some("glb")) => Product::Mesh,
        (Map::Height, _) => Product::RawHeights,
        _ => bail!("a colour or normal map must be a .png"),
    };
    product.check(size)?;
    let file = OutFile::at(out)?;
    // A RAW file has no room for its scale.
    let sidecar =
        (product == Product::RawHeights).then(|| OutFile::at(&out.with_added_extension("txt"))).transpose()?;
    let (scene, samples) = with_gpu(|gpu| {
        let (scene, notes) = picture::place(gpu, scene)?;
        print_notes(notes);
        let centre = scene.pose.position;
        let samples = pollster::block_on(Survey::new(gpu, scene.world()).terrain(centre.x, centre.z, size, spacing_m))?;
        Ok((scene, samples))
    })?;
    let (heights_m, colours): (Vec<_>, Vec<_>) = samples.iter().map(|sample| (sample.height_m, sample.colour)).unzip();
    let terrain = Terrain { size, spacing_m, heights_m: &heights_m, colours: &colours, link: &write_link(&scene) };
    let scale = terrain.scale().map(|(keyword, value)| format!("{keyword}: {value}")).join("\n");
    file.write(&terrain.file(product)?)?;
    if let Some(sidecar) = sidecar {
        sidecar.write(format!("{scale}\n").as_bytes())?;
    }
    Ok(scale)
}
