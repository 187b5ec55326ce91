//! Draws the clouds into a small picture of their own, lays that over the ground, and lets rain fall.

use wgpu::{BlendComponent, BlendFactor, BlendOperation, BlendState};

use super::cells::Cells;
use super::cloud_noise::CloudNoise;
use super::{HDR_FORMAT, Painter, depth_test};
use crate::gpu::{Depth, Drawing, Encoder, Stages, begin_drawing, draw_over, shader};
use crate::shared::VEILED_CELL;

const fn added(src_factor: BlendFactor, dst_factor: BlendFactor) -> BlendComponent {
    BlendComponent { src_factor, dst_factor, operation: BlendOperation::Add }
}

/// Alpha is the share of the picture that shows through. The picture's own alpha stays.
const VEILING: BlendState = BlendState {
    color: added(BlendFactor::One, BlendFactor::SrcAlpha),
    alpha: added(BlendFactor::Zero, BlendFactor::One),
};

impl Painter<'_> {
    pub fn march_clouds(&mut self, encoder: &mut Encoder, noise: &CloudNoise) {
        let groups = &[self.globals, &self.targets.surfaces, &noise.bindings];
        let stages = Stages::Screen("march_clouds");
        let drawing = Drawing { groups, stages, formats: &[HDR_FORMAT], ..Default::default() };
        let mut pass = begin_drawing(encoder, "clouds", &[&self.targets.clouds.view], Depth::None);
        self.cover_screen(&mut pass, "clouds", shader!("render/clouds"), drawing);
    }

    pub fn cover_with_clouds(&mut self, pass: &mut wgpu::RenderPass) {
        let drawing = Drawing {
            groups: &[self.globals, self.targets.shading()],
            stages: Stages::Cells("cover_with_clouds"),
            formats: &[HDR_FORMAT],
            depth: Some(depth_test(wgpu::CompareFunction::Always, false)),
            blend: Some(VEILING),
            ..Default::default()
        };
        self.cover_cells(pass, "clouds", Cells::with(VEILED_CELL), shader!("render/cloud_cover"), drawing);
    }

    pub fn rain(&mut self, encoder: &mut Encoder) {
        let drawing = Drawing {
            groups: &[self.globals, &self.targets.surfaces],
            stages: Stages::Screen("let_fall"),
            formats: &[HDR_FORMAT],
            blend: Some(VEILING),
            ..Default::default()
        };
        let mut pass = draw_over(encoder, "rain", &self.targets.drawn.view);
        self.cover_screen(&mut pass, "rain", shader!("render/rain"), drawing);
    }
}
