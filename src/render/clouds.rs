//! Draws the clouds into a small picture of their own, lays that over the ground, and lets rain fall.

use glam::{Vec3, Vec3Swizzles};
use wgpu::{BlendComponent, BlendFactor, BlendOperation, BlendState};

use super::cells::Cells;
use super::cloud_noise::CloudNoise;
use super::frame::Frame;
use super::{HDR_FORMAT, Painter, depth_test};
use crate::gpu::{Depth, Drawing, Encoder, Stages, begin_drawing, shader};
use crate::shared::{CLOUD_PERIOD_M, VEILED_CELL};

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

    pub fn rain(&mut self, pass: &mut wgpu::RenderPass) {
        let drawing = Drawing {
            groups: &[self.globals, &self.targets.surfaces],
            stages: Stages::Screen("let_fall"),
            formats: &[HDR_FORMAT],
            blend: Some(VEILING),
            ..Default::default()
        };
        self.cover_screen(pass, "rain", shader!("render/rain"), drawing);
    }
}

/// Counts the way that the eye has come through the drifting clouds, along its line of sight.
#[derive(Default)]
pub struct Odometer {
    /// Within the clouds' pattern.
    eye_m: Vec3,
    travel_m: f32,
}

impl Odometer {
    /// A picture without history starts from zero, so that it does not depend on the way there.
    pub fn advance(&mut self, frame: &Frame) -> f32 {
        let period_m = CLOUD_PERIOD_M as f32;
        let eye_m = frame.weather.cloud_origin_m.extend(frame.eye_m).xzy();
        let way_m = eye_m - std::mem::replace(&mut self.eye_m, eye_m);
        let ahead_m = (way_m - (way_m / period_m).round() * period_m).dot(frame.forward);
        self.travel_m = if frame.freshness < 1.0 { (self.travel_m + ahead_m).rem_euclid(period_m) } else { 0.0 };
        self.travel_m
    }
}
