//! Spreads the picture's light into a small, soft copy.

use super::targets::Targets;
use super::{HDR_FORMAT, Work};
use crate::gpu::{Bindings, Depth, Drawing, Encoder, Gpu, begin_drawing, shader};

pub struct Bloom {
    pipeline: wgpu::RenderPipeline,
}

impl Bloom {
    pub fn new(gpu: &Gpu, globals: &Bindings, targets: &Targets) -> Self {
        let groups = &[globals, &targets.presenting];
        let drawing = Drawing { groups, formats: &[HDR_FORMAT], ..Default::default() };
        Self { pipeline: gpu.render_pipeline(shader!("render/bloom"), drawing) }
    }

    pub fn draw<'a>(
        &self,
        encoder: &mut Encoder,
        globals: &Bindings,
        mut source: &'a Bindings,
        targets: &'a Targets,
        work: &mut Work,
    ) {
        for (image, reading) in &targets.glows {
            let mut pass = begin_drawing(encoder, "bloom", &[&image.view], Depth::None);
            pass.set_bind_group(0, &globals.group, &[]);
            pass.set_bind_group(1, &source.group, &[]);
            work.cover_screen(&mut pass, "bloom", &self.pipeline);
            source = reading;
        }
    }
}
