//! The ground's textures, baked once.

use super::mipmaps::fill_mipmaps;
use super::preset::Preset;
use crate::gpu::{Bindings, Gpu, Image, Shape, Slot, dispatch, shader};
use crate::shared::{BLOCK, MATERIAL_LAYERS};

pub struct Materials {
    pub bindings: Bindings,
    _images: [Image; 2],
}

impl Materials {
    pub fn new(gpu: &Gpu, preset: &Preset) -> Self {
        let shape = Shape::Layers { side: preset.material_side, count: MATERIAL_LAYERS };
        let images = ["material colours", "material reliefs"].map(|label| {
            gpu.image(label, shape, wgpu::TextureFormat::Rgba8Unorm, wgpu::TextureUsages::STORAGE_BINDING)
        });
        let [colours, reliefs] = &images;
        let outputs = gpu.bind_compute(
            "bake",
            &[Slot::OutputLevel(colours, &colours.level(0)), Slot::OutputLevel(reliefs, &reliefs.level(0))],
        );
        let bake = gpu.compute_pipeline(shader!("render/materials"), "bake", &[&outputs]);
        let groups = preset.material_side / BLOCK;
        gpu.submit("materials", |encoder| {
            dispatch(encoder, &bake, &[&outputs], [groups, groups, MATERIAL_LAYERS]);
            fill_mipmaps(gpu, encoder, &images);
        });
        let tiling = gpu.sampler("tiling", [true, true], preset.anisotropy);
        let bindings =
            gpu.bind_drawing("materials", &[Slot::Texture(colours), Slot::Texture(reliefs), Slot::Filter(&tiling)]);
        Self { bindings, _images: images }
    }
}
