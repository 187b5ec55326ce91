//! The ground's tiling textures, a layer for each `Material`, baked once.

use crate::gpu::{ComputePass, Gpu, MipChain, Named, Resource, Shape, Texture, named, shader, workgroups};
use crate::render::quality::Preset;
use crate::shared::Material;

const SIDE: u32 = 512;

pub struct Materials {
    texture: Texture,
    sampler: Resource,
    is_baked: bool,
}

fn sampler(gpu: &Gpu, preset: &Preset) -> Resource {
    gpu.linear_sampler("materials", [true, true], preset.anisotropy)
}

impl Materials {
    /// They are blank until they are baked.
    pub fn new(gpu: &Gpu, preset: &Preset) -> Self {
        let shape = Shape::MippedArray { side: SIDE, layers: Material::COUNT as u32 };
        let usage = wgpu::TextureUsages::STORAGE_BINDING;
        Self {
            texture: gpu.texture("materials", shape, wgpu::TextureFormat::Rgba8Unorm, usage),
            sampler: sampler(gpu, preset),
            is_baked: false,
        }
    }

    pub fn follow(&mut self, gpu: &Gpu, preset: &Preset) {
        self.sampler = sampler(gpu, preset);
    }

    pub fn resources(&self) -> [Named; 2] {
        named![materials: self.texture, material_sampler: self.sampler]
    }

    pub fn bake(&mut self, pass: &mut ComputePass) {
        if std::mem::replace(&mut self.is_baked, true) {
            return;
        }
        pass.dispatch(
            shader!("render/terrain/material_bake").entry("cs_bake"),
            &named![material_out: self.texture.mip(0)],
            workgroups(self.texture.size(), Material::COUNT as u32),
        );
        MipChain::of(&self.texture).fill(pass);
    }

    /// A software device takes seconds over the bake, so the tests on `GPU` do it once between them.
    #[cfg(test)]
    pub fn share_with_other_tests(&mut self) {
        use crate::gpu::testing::GPU;
        static BAKED: std::sync::OnceLock<Texture> = std::sync::OnceLock::new();
        let bake = || {
            GPU.submit("bake", |encoder| self.bake(&mut encoder.compute_pass("materials")));
            self.texture.clone()
        };
        (self.texture, self.is_baked) = (BAKED.get_or_init(bake).clone(), true);
    }
}
