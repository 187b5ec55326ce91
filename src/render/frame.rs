//! The uniform that every pass reads; `shaders/common/frame.wgsl` explains its fields.

use std::f64::consts::GOLDEN_RATIO;

use bytemuck::{Pod, Zeroable};
use glam::{DMat4, DVec2, DVec3, DVec4, Mat4, Vec2, Vec3, Vec3Swizzles};

use super::flora::{Cascades, FloraRanges};
use super::heavens::Heavens;
use super::sea::Sea;
use super::weather::Weather;
use super::{Preset, Sight};
use crate::scene::Layer;
use crate::shared::{FAR_PERIOD_M, NEAR_PERIOD_M, NEAR_PLANE_CM};
use crate::world::View;

const NEAR_M: f64 = NEAR_PLANE_CM as f64 / 100.0;
/// Without anti-aliasing, textures are blurred more, so that they do not sparkle.
const UNSMOOTHED_ANISOTROPY: f32 = 2.5;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Frame {
    pub clip_from_world: Mat4,
    pub previous_clip_from_world: Mat4,
    pub right: Vec3,
    pub clock_s: f32,
    pub up: Vec3,
    pub moonlight: f32,
    pub forward: Vec3,
    pub off: u32,
    pub sun: Vec3,
    pub eye_m: f32,
    pub moon: Vec3,
    pub sea_m: f32,
    pub key: Vec3,
    pub pixel_rad: f32,
    pub pole: Vec3,
    pub sky_turns: f32,
    pub eye_fraction_m: Vec2,
    pub near_origin_m: Vec2,
    pub far_origin_m: Vec2,
    pub jitter: Vec2,
    pub freshness: f32,
    pub view_range_m: f32,
    pub adaptation: f32,
    pub anisotropy: f32,
    pub filters_anisotropically: u32,
    pub stagger: f32,
    pub is_smoothed: u32,
    pub padding: u32,
    pub choosing_eye_m: Vec3,
    pub showing: u32,
    pub weather: Weather,
    pub sea: Sea,
    pub flora: FloraRanges,
}

/// How a frame joins the ones before it.
#[derive(Clone, Copy)]
pub struct Exposure {
    /// Which of the jittered positions to draw from; 0 is the pixel's centre.
    pub sample: u32,
    pub freshness: f32,
    /// Whether the picture changes, so that old frames must be moved and held to the new one's colours.
    pub moving: bool,
    /// How far the meter moves towards this frame's reading.
    pub adaptation: f32,
}

/// From positions relative to the eye. Depth runs from 1 at the near plane to 0 at infinity.
fn projection(view: &View, jitter: DVec2) -> DMat4 {
    let row = |edge: DVec3, shift: f64| (edge / edge.length_squared() + shift * view.forward).extend(0.0);
    DMat4::from_cols(row(view.right, jitter.x), row(view.up, jitter.y), DVec4::W * NEAR_M, view.forward.extend(0.0))
        .transpose()
}

/// The R2 sequence, which covers a pixel evenly for any number of samples.
fn jitter_px(sample: u32) -> DVec2 {
    const PLASTIC: f64 = 1.324_717_957;
    (f64::from(sample) / DVec2::new(PLASTIC, PLASTIC * PLASTIC) + 0.5).fract() - 0.5
}

impl Frame {
    pub fn shows(&self, layer: Layer) -> bool {
        self.off >> layer as u32 & 1 == 0
    }

    pub fn new(sight: &Sight, previous: &View, preset: &Preset, cascades: &Cascades) -> Self {
        let &Sight { scene, ref view, size, clocks, exposure, .. } = sight;
        let heavens = Heavens::of(scene);
        let jitter = 2.0 * jitter_px(exposure.sample) / DVec2::from(size.map(f64::from));
        let eye = view.eye_m.xz();
        let within = |period_m: u32| eye.rem_euclid(DVec2::splat(period_m.into())).as_vec2();
        let since_previous = DMat4::from_translation(view.eye_m - previous.eye_m);
        Self {
            clip_from_world: projection(view, jitter).as_mat4(),
            previous_clip_from_world: (projection(previous, DVec2::ZERO) * since_previous).as_mat4(),
            right: view.right.as_vec3(),
            clock_s: clocks.animation_s as f32,
            up: view.up.as_vec3(),
            moonlight: heavens.moonlight() as f32,
            forward: view.forward.as_vec3(),
            off: scene.off_bits() | u32::from(sight.is_sketch) << Layer::Bloom as u32,
            sun: heavens.sun.as_vec3(),
            eye_m: view.eye_m.y as f32,
            moon: heavens.moon.as_vec3(),
            sea_m: scene.world().sea_m,
            key: heavens.key().as_vec3(),
            pixel_rad: view.pixel_rad as f32,
            pole: heavens.pole.as_vec3(),
            sky_turns: (scene.time_h / 24.0) as f32,
            eye_fraction_m: within(1),
            near_origin_m: within(NEAR_PERIOD_M),
            far_origin_m: within(FAR_PERIOD_M),
            jitter: jitter.as_vec2(),
            freshness: exposure.freshness,
            padding: 0,
            view_range_m: view.range_m as f32,
            adaptation: exposure.adaptation,
            anisotropy: if preset.samples > 1 { preset.anisotropy.into() } else { UNSMOOTHED_ANISOTROPY },
            filters_anisotropically: (preset.anisotropy > 1).into(),
            stagger: (f64::from(exposure.sample) / GOLDEN_RATIO).fract() as f32,
            is_smoothed: (preset.samples > 1).into(),
            choosing_eye_m: (sight.choosing_eye_m - view.eye_m).as_vec3(),
            showing: scene.showing as u32,
            weather: Weather::new(sight, preset),
            sea: Sea::new(sight),
            flora: FloraRanges::new(sight, preset, cascades),
        }
    }
}
