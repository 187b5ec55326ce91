//! Blends each jittered frame into the picture so far.

use super::targets::History;
use super::{HDR_FORMAT, Work};
use crate::gpu::{Bindings, Depth, Drawing, Encoder, Gpu, begin_drawing, shader};

pub struct Antialias {
    pipeline: wgpu::RenderPipeline,
    newest: usize,
}

impl Antialias {
    pub fn new(gpu: &Gpu, globals: &Bindings, histories: &[History; 2]) -> Self {
        let drawing =
            Drawing { groups: &[globals, &histories[0].blending], formats: &[HDR_FORMAT], ..Default::default() };
        Self { pipeline: gpu.render_pipeline(shader!("render/antialias"), drawing), newest: 0 }
    }

    /// Returns the history that now holds the picture.
    pub fn draw<'a>(
        &mut self,
        encoder: &mut Encoder,
        globals: &Bindings,
        histories: &'a [History; 2],
        work: &mut Work,
    ) -> &'a History {
        let older = &histories[self.newest];
        self.newest = 1 - self.newest;
        let mut pass = begin_drawing(encoder, "antialias", &[&histories[self.newest].image.view], Depth::None);
        pass.set_bind_group(0, &globals.group, &[]);
        pass.set_bind_group(1, &older.blending.group, &[]);
        work.cover_screen(&mut pass, "antialias", &self.pipeline);
        &histories[self.newest]
    }
}
