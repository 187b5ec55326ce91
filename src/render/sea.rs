//! The trains of waves, as the eye finds them at this moment.

use std::array;
use std::f64::consts::{GOLDEN_RATIO, TAU};

use bytemuck::{Pod, Zeroable};
use glam::{DVec2, Vec2, Vec3Swizzles};

use super::Sight;
use crate::scene::DOWNWIND;
use crate::shared::{CLOCK_PERIOD_S, WAVE_GROUP_PERCENT, WAVE_TRAINS};

const GRAVITY_M_S2: f64 = 9.81;
/// The first train is this much longer than the sea's wavelength, and each next one this much shorter.
const LONGEST: f64 = 1.45;
const SHORTENING: f64 = 0.73;
/// How far the longest and the shortest train stray from the wind.
const SPREAD_RAD: [f64; 2] = [0.9, 1.5];

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Train {
    pub turns_per_m: Vec2,
    pub phase: f32,
    pub group_phase: f32,
}

/// Explained in `shaders/common/frame.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Sea {
    pub trains: [Train; WAVE_TRAINS as usize],
    pub height_m: f32,
    pub level_over_eye_m: f32,
    pub padding: [f32; 2],
}

impl Sea {
    pub fn new(sight: &Sight) -> Self {
        let conditions = sight.scene.conditions();
        let eye_m = sight.view.eye_m;
        let train = |number: usize| {
            let n = number as f64;
            let length_m = sight.scene.wavelength_m * LONGEST * SHORTENING.powf(n);
            let spread_rad = SPREAD_RAD[0] + (SPREAD_RAD[1] - SPREAD_RAD[0]) * n / f64::from(WAVE_TRAINS);
            let side = 2.0 * (0.4 + n / GOLDEN_RATIO).fract() - 1.0;
            let turns_per_m = DVec2::from_angle(side * spread_rad).rotate(DOWNWIND) / length_m;
            // Whole waves in a turn of the clock, so that none leaps when it wraps.
            let laps = (f64::from(CLOCK_PERIOD_S) * (GRAVITY_M_S2 / (TAU * length_m)).sqrt()).round();
            let passed = laps * sight.clocks.animation_s / f64::from(CLOCK_PERIOD_S);
            Train {
                turns_per_m: turns_per_m.as_vec2(),
                phase: (turns_per_m.dot(eye_m.xz()) - passed).fract() as f32,
                group_phase: (f64::from(WAVE_GROUP_PERCENT) / 100.0 * turns_per_m.perp().dot(eye_m.xz())
                    + n / GOLDEN_RATIO)
                    .fract() as f32,
            }
        };
        Self {
            trains: array::from_fn(train),
            height_m: conditions.wave_height_m as f32,
            level_over_eye_m: sight.view.depth_m as f32,
            padding: [0.0; 2],
        }
    }
}
