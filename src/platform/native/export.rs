//! `watershed export`: the land around a view as a 16-bit heightmap.

use super::png_file::{Image, PngFile};
use super::{print_notes, with_gpu, write_link};
use crate::platform::picture;
use crate::scene::Scene;
use crate::world::Survey;
use anyhow::Result;
use std::path::Path;

/// Returns the heightmap's scale and link, one `keyword: value` a line, as stored in the file.
pub fn save(scene: Scene, out: &Path, size: u32, spacing_m: f64) -> Result<String> {
    let file = PngFile::at(out)?;
    let (scene, heights_m) = with_gpu(|gpu| {
        let (scene, notes) = picture::place(gpu, scene)?;
        print_notes(notes);
        let centre = scene.pose.position;
        let survey = Survey::new(gpu, scene.world());
        let heights_m = pollster::block_on(survey.heights(centre.x, centre.z, size, spacing_m))?;
        Ok((scene, heights_m))
    })?;
    let range = HeightRange::around(&heights_m);
    let samples: Vec<u8> = heights_m.iter().flat_map(|&height_m| range.grey(height_m).to_be_bytes()).collect();
    let text = [
        ("low_m", range.low_m.to_string()),
        ("high_m", range.high_m.to_string()),
        ("spacing_m", spacing_m.to_string()),
        ("link", write_link(&scene)),
    ];
    file.write(&Image {
        size: [size, size],
        color: png::ColorType::Grayscale,
        depth: png::BitDepth::Sixteen,
        samples: &samples,
        text: &text,
    })?;
    Ok(text.map(|(keyword, value)| format!("{keyword}: {value}")).join("\n"))
}

/// The heights of black and white: whole metres, as they get typed into an importer.
struct HeightRange {
    low_m: f64,
    high_m: f64,
}

impl HeightRange {
    fn around(heights_m: &[f32]) -> Self {
        let heights_m = heights_m.iter().copied().map(f64::from);
        let low_m = heights_m.clone().fold(f64::INFINITY, f64::min).floor();
        Self { low_m, high_m: heights_m.fold(low_m + 1.0, f64::max).ceil() }
    }

    fn grey(&self, height_m: f32) -> u16 {
        let share = (f64::from(height_m) - self.low_m) / (self.high_m - self.low_m);
        (share * f64::from(u16::MAX)).round() as u16
    }
}

#[cfg(test)]
mod tests {
    use super::HeightRange;

    #[test]
    fn the_range_widens_to_whole_metres_and_spans_every_grey() {
        let range = HeightRange::around(&[-3.2, 40.0, 95.5]);
        assert_eq!((range.low_m, range.high_m), (-4.0, 96.0));
        assert_eq!([-4.0, 21.0, 96.0].map(|height_m| range.grey(height_m)), [0, 16384, 65535]);
    }

    #[test]
    fn level_land_still_has_a_range() {
        let range = HeightRange::around(&[7.0; 4]);
        assert_eq!((range.low_m, range.high_m, range.grey(7.0)), (7.0, 8.0, 0));
    }
}
