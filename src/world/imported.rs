//! A user's heightmap on the GPU.

use bytemuck::{Pod, Zeroable};
use wgpu::TextureFormat::{Rgba8Unorm, Rgba16Uint};

use crate::gpu::{Bindings, Buffer, Gpu, Image, Shape, Slot};

const PYRAMID_WIDTH: usize = 4096;
const GREYS_PER_TEXEL: usize = 4;

/// What `files::read` makes of a file, with the scale that the user gave it.
pub struct Heightmap<'a> {
    pub size: [u32; 2],
    pub pyramid: &'a [u16],
    pub spacing_m: f32,
    pub range_m: [f32; 2],
    /// A size, and sRGB with alpha.
    pub paint: Option<([u32; 2], &'a [u8])>,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Imported {
    pub size: [u32; 2],
    pub spacing_m: f32,
    pub low_m: f32,
    pub range_m: f32,
    pub is_painted: u32,
}

pub struct Import {
    pub bindings: Bindings,
    _held: (Buffer, [Image; 2]),
}

impl Import {
    /// Stands in while there is no heightmap.
    pub fn none(gpu: &Gpu) -> Self {
        Self::new(gpu, &Heightmap { size: [2, 2], pyramid: &[0; 5], spacing_m: 1.0, range_m: [0.0; 2], paint: None })
    }

    pub fn new(gpu: &Gpu, map: &Heightmap) -> Self {
        let [low_m, high_m] = map.range_m;
        let imported = Imported {
            size: map.size,
            spacing_m: map.spacing_m,
            low_m,
            range_m: high_m - low_m,
            is_painted: map.paint.is_some().into(),
        };
        let uniform = gpu.buffer_with("imported", &[imported], wgpu::BufferUsages::UNIFORM);
        let filled = |label, size: [u32; 2], format, bytes: &[u8]| {
            let image = gpu.image(label, Shape::Flat(size), format, wgpu::TextureUsages::empty());
            let layout =
                wgpu::TexelCopyBufferLayout { bytes_per_row: Some(bytes.len() as u32 / size[1]), ..Default::default() };
            gpu.queue.write_texture(image.texture.as_image_copy(), bytes, layout, image.texture.size());
            image
        };
        let rows = map.pyramid.len().div_ceil(PYRAMID_WIDTH * GREYS_PER_TEXEL);
        let mut greys = vec![0; rows * PYRAMID_WIDTH * GREYS_PER_TEXEL];
        greys[..map.pyramid.len()].copy_from_slice(map.pyramid);
        let pyramid =
            filled("imported heights", [PYRAMID_WIDTH as u32, rows as u32], Rgba16Uint, bytemuck::cast_slice(&greys));
        let (size, rgba) = map.paint.unwrap_or(([1, 1], &[0; 4]));
        let paints = filled("imported colours", size, Rgba8Unorm, rgba);
        let sampler = gpu.sampler("paints", [false, false], 1);
        let slots = [Slot::Uniform(&uniform), Slot::Texture(&pyramid), Slot::Texture(&paints), Slot::Filter(&sampler)];
        Self { bindings: gpu.bind_compute("imported", &slots), _held: (uniform, [pyramid, paints]) }
    }
}
