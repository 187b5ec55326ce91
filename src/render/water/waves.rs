//! The sea's wave cascades: where each lies under the eye, and how steep its waves are. `wave_maps.rs` fills them, and
//! `shaders/lib/waves.wgsl` adds them up.

use std::f64::consts::TAU;

use bytemuck::{Pod, Zeroable};
use glam::{DVec2, Vec2, Vec3Swizzles};

use crate::settings::Settings;
use crate::shared::{WAVE_CASCADE_RATIO, WAVE_CASCADES, WAVE_MAP_WAVELENGTHS};
use crate::terrain::View;

/// The first cascade is laid a second time, this much larger and turned, so that the sum of the two never repeats.
const COPY_SCALE: f64 = 1.137;
/// No two share an axis.
const TURNS_RAD: [f64; WAVE_CASCADES as usize + 1] = [0.3, -0.5, 1.1, 0.55];
/// The filtered maps' standard deviation of height, for a steepness and a main wave number of one.
const UNIT_DEVIATION: f64 = 0.675;
/// Short waves break before they are steeper than this.
const SATURATED_STEEPNESS: f64 = 0.105;
/// The steepness of the shortest, which the wind alone sets: in a calm, and for the root of its speed.
const RIPPLE_STEEPNESS: [f64; 2] = [0.01, 0.022];
/// `shaders/lib/waves.wgsl` has filtered away all the waves of a map that spans fewer pixels than this.
const MIN_MAP_PIXELS: f64 = 4.0;
/// The planet's curve keeps a view of the sea from grazing it more than about this.
const MIN_GRAZING_SINE: f64 = 0.01;

/// How many cascades, from the longest, can show on a sea whose nearest part lies this far off.
pub fn visible_cascades(view: &View, distance_m: f64) -> u32 {
    let over_sea_m = (view.eye_m.y - view.waves.sea_m).abs() + view.waves.height_m;
    let footprint_m = distance_m * view.pixel_rad / (over_sea_m / distance_m + MIN_GRAZING_SINE).min(1.0).sqrt();
    let width_m = |cascade| WAVE_MAP_WAVELENGTHS * view.waves.length_m / WAVE_CASCADE_RATIO.powi(cascade as i32);
    (1..WAVE_CASCADES).find(|&cascade| width_m(cascade) < MIN_MAP_PIXELS * footprint_m).unwrap_or(WAVE_CASCADES)
}

/// Explained in `shaders/lib/globals.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct WaveCascade {
    pub origin: Vec2,
    pub axis: Vec2,
    pub width_m: f32,
    pub steepness: f32,
    pub padding: [f32; 2],
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct WaterUniforms {
    pub cascades: [WaveCascade; WAVE_CASCADES as usize + 1],
    pub wave_height_m: f32,
    pub eye_depth_m: f32,
    pub padding: [f32; 2],
}

impl WaterUniforms {
    pub fn new(settings: &Settings, view: &View) -> Self {
        let conditions = settings.conditions();
        // The significant wave height is four standard deviations.
        let main = conditions.wave_height_m / 4.0 * TAU / settings.wavelength_m / UNIT_DEVIATION;
        let ripples = RIPPLE_STEEPNESS[0] + RIPPLE_STEEPNESS[1] * conditions.wind_m_s.length().sqrt();
        let steepnesses = [main, main.min(SATURATED_STEEPNESS), ripples.min(SATURATED_STEEPNESS), main / COPY_SCALE];
        let scales = [1.0, WAVE_CASCADE_RATIO.recip(), WAVE_CASCADE_RATIO.powi(-2), COPY_SCALE];
        let cascade = |n: usize| {
            let width_m = WAVE_MAP_WAVELENGTHS * settings.wavelength_m * scales[n];
            let axis = DVec2::from_angle(TURNS_RAD[n]);
            WaveCascade {
                origin: (axis.rotate(view.eye_m.xz()) / width_m).fract().as_vec2(),
                axis: axis.as_vec2(),
                width_m: width_m as f32,
                steepness: steepnesses[n] as f32,
                padding: [0.0; 2],
            }
        };
        Self {
            cascades: std::array::from_fn(cascade),
            wave_height_m: conditions.wave_height_m as f32,
            eye_depth_m: view.depth_m as f32,
            padding: [0.0; 2],
        }
    }
}
