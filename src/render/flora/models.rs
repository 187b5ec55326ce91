//! Grows the plants' meshes, and bakes their leaves and their portraits, once.

use wgpu::TextureFormat::{Depth16Unorm, Rgba8Unorm};
use wgpu::{BufferUsages, TextureUsages};

use super::species::{SPECIES, SPRAY_LAYERS};
use crate::gpu::{Bindings, Buffer, Depth, Drawing, Gpu, Image, Shape, Slot, begin_drawing, dispatch, shader};
use crate::render::mipmaps::fill_mipmaps;
use crate::render::{HDR_FORMAT, depth_test};
use crate::shared::{BLOCK, MODELS, PORTRAIT_COLUMNS, PORTRAIT_VIEWS, TREE_QUADS, TUFT_BLADES};

/// Of a spray, and of a portrait.
const SIDE: u32 = 256;
const QUAD: [u16; 6] = [0, 1, 2, 2, 1, 3];
/// Two pairs of vertices and a tip.
const BLADE: [u16; 9] = [0, 1, 2, 2, 1, 3, 2, 3, 4];
/// The blades' indices follow the quads'.
pub const QUAD_INDICES: u32 = QUAD.len() as u32;
pub const TUFT_INDICES: u32 = TUFT_BLADES * BLADE.len() as u32;
pub const FIRST_TUFT_INDEX: u32 = TREE_QUADS * QUAD_INDICES;

pub struct Models {
    pub species: Buffer,
    pub indices: Buffer,
    pub bindings: Bindings,
    _images: [Image; 3],
}

impl Models {
    pub fn new(gpu: &Gpu) -> Self {
        let quads = (0..TREE_QUADS as u16).flat_map(|quad| QUAD.map(|corner| 4 * quad + corner));
        let blades = (0..TUFT_BLADES as u16).flat_map(|blade| BLADE.map(|corner| 5 * blade + corner));
        let indices = gpu.buffer_with("plant indices", &quads.chain(blades).collect::<Vec<_>>(), BufferUsages::INDEX);
        let species = gpu.buffer_with("species", &SPECIES, BufferUsages::UNIFORM);
        let (stored, drawn) = (TextureUsages::STORAGE_BINDING, TextureUsages::RENDER_ATTACHMENT);
        let meshes = gpu.image("models", Shape::Flat([4 * TREE_QUADS, 3 * MODELS]), HDR_FORMAT, stored);
        let sprays = gpu.image("sprays", Shape::Layers { side: SIDE, count: SPRAY_LAYERS }, Rgba8Unorm, stored);
        let sheet = Shape::Layers { side: SIDE * PORTRAIT_COLUMNS, count: 1 };
        let portraits = gpu.image("portraits", sheet, Rgba8Unorm, stored | drawn);
        let depth = gpu.image("portraits' depth", Shape::Flat(portraits.size()), Depth16Unorm, drawn);
        let sampler = gpu.sampler("sprays", [true, true], 1);

        let growing = gpu.bind_compute("growth", &[Slot::Uniform(&species), Slot::Output(&meshes)]);
        let spraying = gpu.bind_compute("sprays", &[Slot::OutputLevel(&sprays, &sprays.level(0))]);
        let mut slots = vec![Slot::Texture(&meshes), Slot::Texture(&sprays), Slot::Filter(&sampler)];
        let (nothing, sitting) = (gpu.bind_drawing("nothing", &[]), gpu.bind_drawing("sitting", &slots));
        let painting = Drawing {
            groups: &[&nothing, &sitting],
            stages: Some(["pose", "paint"]),
            formats: &[Rgba8Unorm],
            depth: Some(wgpu::DepthStencilState {
                format: Depth16Unorm,
                ..depth_test(wgpu::CompareFunction::Greater, true)
            }),
            two_sided: true,
            ..Default::default()
        };
        gpu.submit("models", |encoder| {
            let grow = gpu.compute_pipeline(shader!("flora/growth"), "grow", &[&growing]);
            dispatch(encoder, &grow, &[&growing], [4 * TREE_QUADS / BLOCK.pow(2), MODELS, 1]);
            let bake = gpu.compute_pipeline(shader!("flora/sprays"), "bake_sprays", &[&spraying]);
            dispatch(encoder, &bake, &[&spraying], [SIDE / BLOCK, SIDE / BLOCK, SPRAY_LAYERS]);
            fill_mipmaps(gpu, encoder, std::slice::from_ref(&sprays));

            let canvas = portraits
                .texture
                .create_view(&wgpu::TextureViewDescriptor { mip_level_count: Some(1), ..Default::default() });
            let mut pass = begin_drawing(encoder, "portraits", &[&canvas], Depth::Cleared(&depth.view));
            pass.set_pipeline(&gpu.render_pipeline(shader!("flora/portraits"), painting));
            pass.set_bind_group(0, &nothing.group, &[]);
            pass.set_bind_group(1, &sitting.group, &[]);
            pass.set_index_buffer(indices.slice(..), wgpu::IndexFormat::Uint16);
            pass.draw_indexed(0..FIRST_TUFT_INDEX, 0, 0..MODELS * PORTRAIT_VIEWS);
            drop(pass);
            fill_mipmaps(gpu, encoder, std::slice::from_ref(&portraits));
        });
        slots.push(Slot::Texture(&portraits));
        let bindings = gpu.bind_drawing("models", &slots);
        Self { species, indices, bindings, _images: [meshes, sprays, portraits] }
    }
}
