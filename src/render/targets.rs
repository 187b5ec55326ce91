//! The textures whose size follows the picture's.

use super::{DEPTH_FORMAT, HDR_FORMAT, MIRROR_FORMAT, Preset, SURFEL_FORMAT};
use crate::gpu::{Bindings, Gpu, Image, Shape, Slot};

/// Pixels along a texel of each glow.
const GLOW_PIXELS: [u32; 3] = [4, 16, 16];

/// One of the two pictures that anti-aliasing takes turns to write.
pub struct History {
    pub image: Image,
    /// Reads this frame and this history, to write the other.
    pub blending: Bindings,
    pub presenting: Bindings,
}

pub struct Targets {
    pub drawn: Image,
    pub depth: Image,
    pub surfels: Image,
    /// Reads those two.
    pub shading: Bindings,
    pub shaded: Image,
    pub mirrors: Image,
    pub clouds: Image,
    /// Reads those three and the depth, to write `drawn`.
    pub composing: Bindings,
    pub presenting: Bindings,
    /// Ever softer copies of the picture, each with the bindings that read it.
    pub glows: [(Image, Bindings); 3],
    pub histories: Option<[History; 2]>,
}

impl Targets {
    pub fn new(gpu: &Gpu, size: [u32; 2], preset: &Preset) -> Self {
        let image = |label, format| gpu.image(label, Shape::Flat(size), format, wgpu::TextureUsages::RENDER_ATTACHMENT);
        let presenting = |image: &Image| gpu.bind_drawing("presenting", &[Slot::Texture(image)]);
        let drawn = image("drawn", HDR_FORMAT);
        let depth = image("depth", DEPTH_FORMAT);
        let surfels = image("surfels", SURFEL_FORMAT);
        let shading = gpu.bind_shading("shading", &[&surfels, &depth].map(Slot::Texture));
        let shaded = image("shaded", HDR_FORMAT);
        let mirrors = image("mirrors", MIRROR_FORMAT);
        let shrunk = |label, pixels| {
            gpu.image(
                label,
                Shape::Flat(size.map(|side| side.div_ceil(pixels))),
                HDR_FORMAT,
                wgpu::TextureUsages::RENDER_ATTACHMENT,
            )
        };
        let clouds = shrunk("clouds", preset.cloud_pixels);
        let composing = gpu.bind_shading("composing", &[&shaded, &depth, &mirrors, &clouds].map(Slot::Texture));
        let glows = GLOW_PIXELS.map(|pixels| {
            let glow = shrunk("glow", pixels);
            let reading = presenting(&glow);
            (glow, reading)
        });
        let history = || {
            let image = image("history", HDR_FORMAT);
            let blending = gpu.bind_drawing("blending", &[&drawn, &depth, &image].map(Slot::Texture));
            History { blending, presenting: presenting(&image), image }
        };
        Self {
            histories: (preset.samples > 1).then(|| [history(), history()]),
            presenting: presenting(&drawn),
            drawn,
            depth,
            surfels,
            shading,
            shaded,
            mirrors,
            clouds,
            composing,
            glows,
        }
    }
}
