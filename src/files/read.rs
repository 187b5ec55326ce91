//! Reads a user's heightmap or colour map.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageReader};

use super::FileError;

const MOST_SIDE: u32 = 8193;
/// A colour map is shrunk to this, which every GPU can hold.
const MOST_PAINT_SIDE: u32 = 4096;
/// From one 8-bit grey to the next, in 16 bits.
const TERRACE: u16 = 257;
const SMOOTHING_ROUNDS: u32 = 24;
/// Larger maps take fewer rounds, so that none takes much longer than one of this many pixels.
const SMOOTHED_PIXELS: usize = 1 << 23;

pub struct Heights {
    pub size: [u32; 2],
    /// The greys row by row, and then ever coarser copies, each with every other row and column.
    pub pyramid: Vec<u16>,
    pub was_terraced: bool,
}

/// The keywords and values of a PNG; none for any other file.
pub fn text(bytes: &[u8]) -> Vec<(String, String)> {
    let Ok(reader) = png::Decoder::new(Cursor::new(bytes)).read_info() else { return Vec::new() };
    reader.info().uncompressed_latin1_text.iter().map(|chunk| (chunk.keyword.clone(), chunk.text.clone())).collect()
}

fn checked(size: [u32; 2]) -> Result<[u32; 2], FileError> {
    match size.iter().all(|side| (2..=MOST_SIDE).contains(side)) {
        true => Ok(size),
        false => Err(FileError(format!(
            "it is {} × {} pixels, and each side must be from 2 to {MOST_SIDE}",
            size[0], size[1]
        ))),
    }
}

fn picture(bytes: &[u8]) -> Result<DynamicImage, FileError> {
    let broken = |error: image::ImageError| FileError(format!("it is damaged or cut short ({error})"));
    let format = image::guess_format(bytes).ok().filter(image::ImageFormat::reading_enabled);
    let format = format.ok_or_else(|| FileError("it is not a PNG, BMP, PGM or PPM, nor named .raw or .r16".into()))?;
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    // The size is checked from the header, before any pixel is read.
    reader.no_limits();
    let decoder = reader.into_decoder().map_err(broken)?;
    checked(decoder.dimensions().into())?;
    DynamicImage::from_decoder(decoder).map_err(broken)
}

/// A square of 16 bits, low byte first, or of 8. No number of bytes can be both.
fn raw(bytes: &[u8]) -> Result<([u32; 2], Vec<u16>), FileError> {
    let side_of = |count: usize| Some(count.isqrt() as u32).filter(|&side| (side as usize).pow(2) == count);
    if let Some(side) = side_of(bytes.len()) {
        return Ok((checked([side; 2])?, bytes.iter().map(|&grey| u16::from(grey) * TERRACE).collect()));
    }
    let side = side_of(bytes.len() / 2).filter(|_| bytes.len().is_multiple_of(2));
    let side = side.ok_or_else(|| FileError(format!("its {} bytes are no square of 8 or 16 bits", bytes.len())))?;
    Ok((checked([side; 2])?, bytes.as_chunks().0.iter().copied().map(u16::from_le_bytes).collect()))
}

pub fn heights(name: &str, bytes: &[u8]) -> Result<Heights, FileError> {
    let (size, mut greys) = if [".raw", ".r16"].iter().any(|ending| name.to_ascii_lowercase().ends_with(ending)) {
        raw(bytes)?
    } else {
        let picture = picture(bytes)?;
        ([picture.width(), picture.height()], picture.into_luma16().into_raw())
    };
    // Also true of 8 bits that were saved as 16.
    let was_terraced = greys.iter().all(|grey| grey.is_multiple_of(TERRACE));
    if was_terraced {
        smooth_terraces(&mut greys, size.map(|side| side as usize));
    }
    Ok(Heights { size, pyramid: with_coarser_copies(greys, size.map(|side| side as usize)), was_terraced })
}

/// The mean of the nine greys around one, weighted 1, 2, 1 each way.
fn blurred(greys: &[u16], [width, height]: [usize; 2], x: usize, y: usize) -> u16 {
    let row = |y: usize| {
        let grey = |x: usize| u32::from(greys[y * width + x]);
        grey(x.saturating_sub(1)) + 2 * grey(x) + grey((x + 1).min(width - 1))
    };
    ((row(y.saturating_sub(1)) + 2 * row(y) + row((y + 1).min(height - 1)) + 8) / 16) as u16
}

/// Blurs again and again, but keeps each grey within the step that it was rounded to. So ridges stay.
fn smooth_terraces(greys: &mut [u16], size: [usize; 2]) {
    let given: Vec<u8> = greys.iter().map(|grey| (grey / TERRACE) as u8).collect();
    let rounds = (SMOOTHING_ROUNDS as usize * SMOOTHED_PIXELS / greys.len()).min(SMOOTHING_ROUNDS as usize);
    for _ in 0..rounds {
        for (index, &step) in given.iter().enumerate() {
            let middle = u16::from(step) * TERRACE;
            let mean = blurred(greys, size, index % size[0], index / size[0]);
            greys[index] = mean.clamp(middle.saturating_sub(TERRACE / 2), middle.saturating_add(TERRACE / 2));
        }
    }
}

fn with_coarser_copies(mut greys: Vec<u16>, mut size: [usize; 2]) -> Vec<u16> {
    let mut first = 0;
    while size != [1, 1] {
        let [width, height] = size.map(|side| (side - 1) / 2 + 1);
        let coarser: Vec<u16> =
            (0..width * height).map(|i| blurred(&greys[first..], size, 2 * (i % width), 2 * (i / width))).collect();
        (first, size) = (greys.len(), [width, height]);
        greys.extend(coarser);
    }
    greys
}

/// A size, and sRGB with alpha.
pub fn colours(bytes: &[u8]) -> Result<([u32; 2], Vec<u8>), FileError> {
    let mut picture = picture(bytes)?.into_rgba8();
    let [width, height] = [picture.width(), picture.height()].map(|side| side.min(MOST_PAINT_SIDE));
    if picture.dimensions() != (width, height) {
        picture = image::imageops::thumbnail(&picture, width, height);
    }
    Ok(([width, height], picture.into_raw()))
}
