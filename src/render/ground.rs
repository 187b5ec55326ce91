//! Shades the land, its water and its plants, from the depths and surfels that their passes left.

use super::flora::shadow_maps;
use super::materials::Materials;
use super::preset::Preset;
use super::targets::Targets;
use super::{HDR_FORMAT, MIRROR_FORMAT, Work, depth_test};
use crate::gpu::{Bindings, Buffer, Drawing, Gpu, Image, Slot, shader};
use crate::world::Atlas;

pub struct Ground {
    pipeline: wgpu::RenderPipeline,
    pub tiles: Bindings,
    materials: Materials,
    pub plant_shadows: Image,
}

impl Ground {
    pub fn new(
        gpu: &Gpu,
        globals: &Bindings,
        instances: &Buffer,
        atlas: &Atlas,
        targets: &Targets,
        preset: &Preset,
    ) -> Self {
        let plant_shadows = shadow_maps(gpu, preset);
        let comparing = gpu.device.create_sampler(&wgpu::SamplerDescriptor {
            label: Some("comparing"),
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            compare: Some(wgpu::CompareFunction::GreaterEqual),
            ..Default::default()
        });
        let tiles = gpu.bind_shading(
            "atlas",
            &[
                Slot::Read(instances),
                Slot::Texture(&atlas.shading),
                Slot::Texture(&atlas.traits),
                Slot::Texture(&atlas.horizon),
                Slot::Texture(&plant_shadows),
                Slot::Compare(&comparing),
            ],
        );
        let materials = Materials::new(gpu, preset);
        let drawing = Drawing {
            groups: &[globals, &tiles, &materials.bindings, &targets.shading],
            formats: &[HDR_FORMAT, MIRROR_FORMAT],
            depth: Some(depth_test(wgpu::CompareFunction::Less, false)),
            ..Default::default()
        };
        Self { pipeline: gpu.render_pipeline(shader!("render/ground"), drawing), tiles, materials, plant_shadows }
    }

    pub fn draw(&self, pass: &mut wgpu::RenderPass, targets: &Targets, work: &mut Work) {
        pass.set_bind_group(1, &self.tiles.group, &[]);
        pass.set_bind_group(2, &self.materials.bindings.group, &[]);
        pass.set_bind_group(3, &targets.shading.group, &[]);
        work.cover_screen(pass, "ground", &self.pipeline);
    }
}
