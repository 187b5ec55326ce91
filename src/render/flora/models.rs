//! Grows the plants' meshes, and bakes their leaves and their portraits, once.

use wgpu::TextureFormat::{Depth16Unorm, Rgba8Unorm};
use wgpu::{BufferUsages, TextureUsages};

use super::lists::index_count;
use super::species::{SPECIES, SPRAY_LAYERS};
use crate::gpu::{Bindings, Buffer, Depth, Drawing, Gpu, Image, Shape, Slot, Stages, begin_drawing, dispatch, shader};
use crate::render::mipmaps::fill_mipmaps;
use crate::render::{HDR_FORMAT, depth_test};
use crate::shared::{BLOCK, MODELS, PORTRAIT_COLUMNS, PORTRAIT_VIEWS, SPRAY_OCTAVE, TREE_LIST, TREE_QUADS};

const SIDE: u32 = 1 << SPRAY_OCTAVE;

pub struct Models {
    pub species: Buffer,
    pub bindings: Bindings,
    _images: [Image; 3],
}

impl Models {
    /// `indices` starts with quads.
    pub fn new(gpu: &Gpu, indices: &Buffer) -> Self {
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
            stages: Stages::Own("pose", "paint"),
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
            fill_mipmaps(gpu, encoder, &sprays);

            let canvas = portraits
                .texture
                .create_view(&wgpu::TextureViewDescriptor { mip_level_count: Some(1), ..Default::default() });
            let mut pass = begin_drawing(encoder, "portraits", &[&canvas], Depth::Cleared(&depth.view));
            gpu.draw_with(&mut pass, shader!("flora/portraits"), painting);
            pass.set_index_buffer(indices.slice(..), wgpu::IndexFormat::Uint32);
            pass.draw_indexed(0..index_count(TREE_LIST), 0, 0..MODELS * PORTRAIT_VIEWS);
            drop(pass);
            fill_mipmaps(gpu, encoder, &portraits);
        });
        slots.push(Slot::Texture(&portraits));
        let bindings = gpu.bind_drawing("models", &slots);
        Self { species, bindings, _images: [meshes, sprays, portraits] }
    }
}
