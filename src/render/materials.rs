//! The ground's textures, baked once.

use super::mipmaps::fill_mipmaps;
use super::preset::Preset;
use crate::gpu::{Bindings, Gpu, Image, Shape, Slot, dispatch, shader};
use crate::shared::{BLOCK, MATERIAL_LAYERS};

pub struct Materials {
    pub bindings: Bindings,
    image: Image,
}

impl Materials {
    /// They are blank until they are baked.
    pub fn new(gpu: &Gpu, preset: &Preset) -> Self {
        let shape = Shape::Layers { side: preset.material_side, count: MATERIAL_LAYERS };
        let image =
            gpu.image("materials", shape, wgpu::TextureFormat::Rgba8Unorm, wgpu::TextureUsages::STORAGE_BINDING);
        let tiling = gpu.sampler("tiling", [true, true], preset.anisotropy);
        Self { bindings: gpu.bind_drawing("materials", &[Slot::Texture(&image), Slot::Filter(&tiling)]), image }
    }

    pub fn bake(&self, gpu: &Gpu) {
        let output = gpu.bind_compute("bake", &[Slot::OutputLevel(&self.image, &self.image.level(0))]);
        let bake = gpu.compute_pipeline(shader!("render/materials"), "bake", &[&output]);
        let groups = self.image.size()[0] / BLOCK;
        gpu.submit("materials", |encoder| {
            dispatch(encoder, &bake, &[&output], [groups, groups, MATERIAL_LAYERS]);
            fill_mipmaps(gpu, encoder, &self.image);
        });
    }
}
