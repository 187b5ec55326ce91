//! Adds reflections, clouds and rain to the shaded scene.

use super::targets::Targets;
use super::{HDR_FORMAT, Work};
use crate::gpu::{Bindings, Depth, Drawing, Encoder, Gpu, begin_drawing, shader};

pub struct Compose {
    pipeline: wgpu::RenderPipeline,
}

impl Compose {
    pub fn new(gpu: &Gpu, globals: &Bindings, targets: &Targets) -> Self {
        let groups = &[globals, &targets.composing];
        let drawing = Drawing { groups, formats: &[HDR_FORMAT], ..Default::default() };
        Self { pipeline: gpu.render_pipeline(shader!("render/compose"), drawing) }
    }

    pub fn draw(&self, encoder: &mut Encoder, globals: &Bindings, targets: &Targets, work: &mut Work) {
        let mut pass = begin_drawing(encoder, "compose", &[&targets.drawn.view], Depth::None);
        pass.set_bind_group(0, &globals.group, &[]);
        pass.set_bind_group(1, &targets.composing.group, &[]);
        work.cover_screen(&mut pass, "compose", &self.pipeline);
    }
}
