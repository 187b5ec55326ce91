//! Draws the sky wherever no land was drawn.

use super::{HDR_FORMAT, MIRROR_FORMAT, Work, depth_test};
use crate::gpu::{Bindings, Drawing, Gpu, shader};

pub struct Sky {
    pipeline: wgpu::RenderPipeline,
}

impl Sky {
    pub fn new(gpu: &Gpu, globals: &Bindings) -> Self {
        let drawing = Drawing {
            groups: &[globals],
            formats: &[HDR_FORMAT, MIRROR_FORMAT],
            depth: Some(depth_test(wgpu::CompareFunction::Equal, false)),
            ..Default::default()
        };
        Self { pipeline: gpu.render_pipeline(shader!("render/sky"), drawing) }
    }

    pub fn draw(&self, pass: &mut wgpu::RenderPass, work: &mut Work) {
        work.cover_screen(pass, "sky", &self.pipeline);
    }
}
