//! Draws the sky wherever no land was drawn.

use super::cells::Cells;
use super::frame::Frame;
use super::{HDR_FORMAT, Painter, depth_test};
use crate::gpu::{Drawing, Stages, shader};
use crate::shared::SKY_CELL;

/// Under a higher sun, neither the moon nor a star changes a pixel.
const DUSK_SINE: f32 = 0.05;

impl Painter<'_> {
    pub fn sky(&mut self, pass: &mut wgpu::RenderPass, frame: &Frame) {
        let drawing = Drawing {
            groups: &[self.globals, self.targets.shading()],
            stages: Stages::Cells(if frame.sun.y < DUSK_SINE { "shade_night" } else { "shade_day" }),
            formats: &[HDR_FORMAT],
            depth: Some(depth_test(wgpu::CompareFunction::Equal, false)),
            ..Default::default()
        };
        self.cover_cells(pass, "sky", Cells::with(SKY_CELL), shader!("render/sky"), drawing);
    }
}
