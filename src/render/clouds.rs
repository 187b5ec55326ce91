//! Draws the clouds into a small picture of their own.

use super::cloud_noise::CloudNoise;
use super::targets::Targets;
use super::{HDR_FORMAT, Work};
use crate::gpu::{Bindings, Depth, Drawing, Encoder, Gpu, Slot, begin_drawing, shader};

pub struct Clouds {
    pipeline: wgpu::RenderPipeline,
    billows: Bindings,
    _noise: CloudNoise,
}

impl Clouds {
    pub fn new(gpu: &Gpu, globals: &Bindings, noise: CloudNoise, targets: &Targets) -> Self {
        let billows = gpu.bind_shading("billows", &[Slot::Texture(&noise.billows)]);
        let groups = &[globals, &billows, &targets.shading];
        let drawing = Drawing { groups, formats: &[HDR_FORMAT], ..Default::default() };
        Self { pipeline: gpu.render_pipeline(shader!("render/clouds"), drawing), billows, _noise: noise }
    }

    pub fn draw(&self, encoder: &mut Encoder, globals: &Bindings, targets: &Targets, work: &mut Work) {
        let mut pass = begin_drawing(encoder, "clouds", &[&targets.clouds.view], Depth::None);
        pass.set_bind_group(0, &globals.group, &[]);
        pass.set_bind_group(1, &self.billows.group, &[]);
        pass.set_bind_group(2, &targets.shading.group, &[]);
        work.cover_screen(&mut pass, "clouds", &self.pipeline);
    }
}
