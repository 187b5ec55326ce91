//! Shades the land and its water, from the depths and patch numbers that the terrain pass left.

use super::materials::Materials;
use super::preset::Preset;
use super::targets::Targets;
use super::{HDR_FORMAT, MIRROR_FORMAT, Work, depth_test};
use crate::gpu::{Bindings, Buffer, Drawing, Gpu, Slot, shader};
use crate::world::Atlas;

pub struct Ground {
    pipeline: wgpu::RenderPipeline,
    tiles: Bindings,
    materials: Materials,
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
        let tiles = gpu.bind_shading(
            "atlas",
            &[
                Slot::Read(instances),
                Slot::Texture(&atlas.shading),
                Slot::Texture(&atlas.traits),
                Slot::Texture(&atlas.horizon),
                Slot::Texture(&atlas.flow),
            ],
        );
        let materials = Materials::new(gpu, preset);
        let drawing = Drawing {
            groups: &[globals, &tiles, &materials.bindings, &targets.shading],
            formats: &[HDR_FORMAT, MIRROR_FORMAT],
            depth: Some(depth_test(wgpu::CompareFunction::Less, false)),
            ..Default::default()
        };
        Self { pipeline: gpu.render_pipeline(shader!("render/ground"), drawing), tiles, materials }
    }

    pub fn draw(&self, pass: &mut wgpu::RenderPass, targets: &Targets, work: &mut Work) {
        pass.set_bind_group(1, &self.tiles.group, &[]);
        pass.set_bind_group(2, &self.materials.bindings.group, &[]);
        pass.set_bind_group(3, &targets.shading.group, &[]);
        work.cover_screen(pass, "ground", &self.pipeline);
    }
}
