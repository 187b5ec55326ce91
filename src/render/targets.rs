//! The textures whose size follows the picture's.

use super::{CELL_FORMAT, DEPTH_FORMAT, HDR_FORMAT, Preset, SURFEL_FORMAT};
use crate::gpu::Slot::{Nearest, Texture, Unused};
use crate::gpu::{Bindings, Gpu, Image, Shape};
use crate::shared::CELL_PIXELS;

/// Pixels along a texel of each glow.
const GLOW_PIXELS: [u32; 3] = [4, 16, 16];

/// Anti-aliasing takes turns between two of these. The one that it is about to overwrite first holds a
/// copy of the picture, for water to mirror.
pub struct Spare {
    pub image: Image,
    /// As `shaders/render/targets.wgsl` has them, with this as `shaded`.
    pub shading: Bindings,
    /// Reads this frame, and this as its history.
    pub blending: Bindings,
    pub presenting: Bindings,
}

pub struct Targets {
    pub drawn: Image,
    pub depth: Image,
    pub surfels: Image,
    pub cells: Image,
    pub clouds: Image,
    /// Only the surfels and the depth of a spare's `shading`.
    pub surfaces: Bindings,
    /// What the cells are sorted by, with the drawn picture as `shaded`.
    pub sorting: Bindings,
    pub presenting: Bindings,
    /// Ever softer copies of the picture, each with the bindings that read it.
    pub glows: [(Image, Bindings); 3],
    /// The free one comes first.
    pub spares: Vec<Spare>,
}

impl Targets {
    pub fn new(gpu: &Gpu, size: [u32; 2], preset: &Preset) -> Self {
        let shrunk = |label, format, pixels| {
            let shape = Shape::Flat(size.map(|side| side.div_ceil(pixels)));
            gpu.image(label, shape, format, wgpu::TextureUsages::RENDER_ATTACHMENT)
        };
        let presenting = |image: &Image| gpu.bind_drawing("presenting", &[Texture(image)]);
        let nearest = &gpu.nearest_sampler();
        let drawn = shrunk("drawn", HDR_FORMAT, 1);
        let depth = shrunk("depth", DEPTH_FORMAT, 1);
        let surfels = shrunk("surfels", SURFEL_FORMAT, 1);
        let cells = shrunk("cells", CELL_FORMAT, CELL_PIXELS);
        let clouds = shrunk("clouds", HDR_FORMAT, preset.cloud_pixels);
        let glows = GLOW_PIXELS.map(|pixels| {
            let glow = shrunk("glow", HDR_FORMAT, pixels);
            let reading = presenting(&glow);
            (glow, reading)
        });
        let spare = |_| {
            let image = shrunk("spare", HDR_FORMAT, 1);
            Spare {
                shading: gpu.bind_drawing("shading", &[&surfels, &depth, &cells, &clouds, &image].map(Texture)),
                blending: gpu
                    .bind_drawing("blending", &[Texture(&drawn), Texture(&depth), Texture(&image), Nearest(nearest)]),
                presenting: presenting(&image),
                image,
            }
        };
        let sorting = [Texture(&surfels), Unused, Unused, Texture(&clouds), Texture(&drawn), Nearest(nearest)];
        Self {
            spares: (0..preset.samples.min(2)).map(spare).collect(),
            surfaces: gpu.bind_drawing("surfaces", &[&surfels, &depth].map(Texture)),
            sorting: gpu.bind_drawing("sorting", &sorting),
            presenting: presenting(&drawn),
            drawn,
            depth,
            surfels,
            cells,
            clouds,
            glows,
        }
    }

    pub fn shading(&self) -> &Bindings {
        &self.spares[0].shading
    }
}
