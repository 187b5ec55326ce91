//! Turns a square of land, or a picture, into the bytes of a file.

use glam::Vec3;
use png::{BitDepth, ColorType};

use super::{FileError, glb};

/// A larger mesh is more than an engine's importer should be asked to take.
const MOST_MESH_SIZE: u32 = 1025;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Product {
    Heights,
    RawHeights,
    Colours,
    Normals,
    Mesh,
}

impl Product {
    /// Fails before any land is read.
    pub fn check(self, size: u32) -> Result<(), FileError> {
        match self {
            Self::Mesh if !(2..=MOST_MESH_SIZE).contains(&size) => {
                Err(FileError(format!("a mesh's size must be from 2 to {MOST_MESH_SIZE}, not {size}")))
            }
            _ => Ok(()),
        }
    }
}

/// Rows run from north to south.
pub struct Terrain<'a> {
    pub size: u32,
    pub spacing_m: f64,
    pub heights_m: &'a [f32],
    /// sRGB, with red in the lowest byte.
    pub colours: &'a [u32],
    pub link: &'a str,
}

impl Terrain<'_> {
    /// The heights of black and white: whole metres, as they get typed into an importer.
    pub fn range_m(&self) -> [f64; 2] {
        let heights_m = self.heights_m.iter().copied().map(f64::from);
        let low_m = heights_m.clone().fold(f64::INFINITY, f64::min).floor();
        [low_m, heights_m.fold(low_m + 1.0, f64::max).ceil()]
    }

    /// Keywords and their values.
    pub fn scale(&self) -> [(&'static str, String); 4] {
        let [low_m, high_m] = self.range_m().map(|height_m| height_m.to_string());
        [
            ("low_m", low_m),
            ("high_m", high_m),
            ("spacing_m", self.spacing_m.to_string()),
            ("link", self.link.to_owned()),
        ]
    }

    fn greys(&self) -> impl Iterator<Item = u16> {
        let [low_m, high_m] = self.range_m();
        let grey =
            move |&height_m| ((f64::from(height_m) - low_m) / (high_m - low_m) * f64::from(u16::MAX)).round() as u16;
        self.heights_m.iter().map(grey)
    }

    /// x is east, y up and z south.
    pub(super) fn normals(&self) -> impl Iterator<Item = Vec3> {
        let size = self.size as usize;
        let slope = move |index: usize, at: usize, stride: usize| {
            let (back, on) = (usize::from(at > 0), usize::from(at + 1 < size));
            (self.heights_m[index + on * stride] - self.heights_m[index - back * stride])
                / ((back + on).max(1) as f32 * self.spacing_m as f32)
        };
        (0..size * size).map(move |index| {
            Vec3::new(-slope(index, index % size, 1), 1.0, -slope(index, index / size, size)).normalize()
        })
    }

    pub fn file(&self, product: Product) -> Result<Vec<u8>, FileError> {
        product.check(self.size)?;
        let picture = |color, depth, samples: Vec<u8>| png_bytes([self.size; 2], color, depth, &samples, &self.scale());
        match product {
            Product::Heights => {
                picture(ColorType::Grayscale, BitDepth::Sixteen, self.greys().flat_map(u16::to_be_bytes).collect())
            }
            Product::RawHeights => Ok(self.greys().flat_map(u16::to_le_bytes).collect()),
            Product::Colours => picture(
                ColorType::Rgb,
                BitDepth::Eight,
                self.colours.iter().flat_map(|colour| colour.to_le_bytes().into_iter().take(3)).collect(),
            ),
            Product::Normals => {
                // OpenGL's convention: green is the top of the picture, and so north.
                let bytes =
                    |normal: Vec3| [normal.x, -normal.z, normal.y].map(|part| (127.5 * (part + 1.0)).round() as u8);
                picture(ColorType::Rgb, BitDepth::Eight, self.normals().flat_map(bytes).collect())
            }
            Product::Mesh => Ok(glb::mesh(self)),
        }
    }
}

pub fn screenshot(size: [u32; 2], rgba: &[u8], link: &str) -> Result<Vec<u8>, FileError> {
    png_bytes(size, ColorType::Rgba, BitDepth::Eight, rgba, &[("link", link.to_owned())])
}

fn png_bytes(
    [width, height]: [u32; 2],
    color: ColorType,
    depth: BitDepth,
    samples: &[u8],
    text: &[(&str, String)],
) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(color);
    encoder.set_depth(depth);
    for (keyword, value) in text {
        encoder.add_text_chunk((*keyword).to_owned(), value.clone())?;
    }
    let mut writer = encoder.write_header()?;
    writer.write_image_data(samples)?;
    writer.finish()?;
    Ok(bytes)
}
