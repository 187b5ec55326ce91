//! The textures whose size follows the picture's.

use super::{DEPTH_FORMAT, HDR_FORMAT, NUMBER_FORMAT};
use crate::gpu::{Bindings, Gpu, Image, Shape, Slot};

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
    pub patch_numbers: Image,
    /// Reads those two.
    pub shading: Bindings,
    pub presenting: Bindings,
    pub histories: Option<[History; 2]>,
}

impl Targets {
    pub fn new(gpu: &Gpu, size: [u32; 2], antialiased: bool) -> Self {
        let image = |label, format| gpu.image(label, Shape::Flat(size), format, wgpu::TextureUsages::RENDER_ATTACHMENT);
        let presenting = |image: &Image| gpu.bind_drawing("presenting", &[Slot::Texture(image)]);
        let drawn = image("drawn", HDR_FORMAT);
        let depth = image("depth", DEPTH_FORMAT);
        let patch_numbers = image("patch numbers", NUMBER_FORMAT);
        let shading = gpu.bind_shading("shading", &[&patch_numbers, &depth].map(Slot::Texture));
        let history = || {
            let image = image("history", HDR_FORMAT);
            let blending = gpu.bind_drawing("blending", &[&drawn, &depth, &image].map(Slot::Texture));
            History { blending, presenting: presenting(&image), image }
        };
        Self {
            histories: antialiased.then(|| [history(), history()]),
            presenting: presenting(&drawn),
            drawn,
            depth,
            patch_numbers,
            shading,
        }
    }
}
