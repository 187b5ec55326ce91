//! What the weather and the hour put into the air.

use bytemuck::{Pod, Zeroable};
use glam::{DVec2, Vec2, Vec3Swizzles};

use super::cloud_types::CloudTypes;
use super::lightning::Lightning;
use crate::render::inputs::FrameInputs;
use crate::render::quality::Preset;
use crate::settings::{DOWNWIND, Layer};
use crate::shared::{CLOUD_BASE_M, CLOUD_THICKNESS_M, LAPSE_C_PER_M, TOWER_THICKNESS_M, WIND_PERIOD_M, ramp};

/// Fog at sea level at `fog=1`: all day, added around dawn, and added by the heaviest rain.
const FOG_PER_M: f64 = 1.2e-5;
const DAWN_FOG_PER_M: f64 = 5e-5;
const RAIN_FOG_PER_M: f64 = 9e-5;
/// The fog thins by e over this height, in dry weather and under a full cover of cloud.
const FOG_HEIGHT_M: [f64; 2] = [320.0, 2000.0];
/// At dawn that height grows by this fraction of the mist's altitude, so that mountains have haze for their shadows.
const DAWN_FOG_RISE: f64 = 0.5;
const DAWN_H: f64 = 6.0;
const DAWN_SPAN_H: f64 = 1.7;
/// Mist fills the valleys at dawn, to this fraction of the local relief.
const MIST_PER_M: f64 = 2e-3;
const MIST_RELIEF_FRACTION: f64 = 0.42;
/// Less than this fraction of it is left out, so that it costs nothing for most of the day.
const FAINTEST_MIST: f64 = 0.005;
/// Around dawn a haze lies among the trees, and an eye is in it up to these heights above the ground.
const GROUND_HAZE_PER_M: f64 = 2.5e-3;
const GROUND_HAZE_M: [f64; 2] = [60.0, 15.0];
const GROUND_HAZE_SPAN_H: f64 = 2.4;
const MIN_MIST_M: f64 = 15.0;
const OVERCAST_COVER: [f64; 2] = [0.62, 0.95];
/// The fraction of the daylight that the heaviest rain clouds hold back.
const RAIN_GLOOM: f64 = 0.6;
/// Rain turns to snow between these heights above the freezing level.
const SLEET_M: [f64; 2] = [-250.0, -50.0];
/// The clouds cross their period a whole number of times a day, and so do not leap at midnight.
const WIND_M_S_PER_LAP: f64 = 6.0;
/// Under a held sun, the clouds drift as in a day of this length.
const HELD_DAY_S: f64 = 3600.0;

/// The weather around the eye. `shaders/lib/globals.wgsl` explains the fields.
pub struct Weather {
    pub wind_origin_m: DVec2,
    pub wind_m_s: DVec2,
    pub cloud_cover: f64,
    pub overcast: f64,
    pub shelter: f64,
    pub daylight: f64,
    pub rainfall: f64,
    pub wetting: f64,
    pub snowing: f64,
    pub fog_per_m: f64,
    pub fog_height_m: f64,
    pub mist_per_m: f64,
    pub mist_top_m: f64,
    pub mist_depth_m: f64,
    pub ground_haze_per_m: f64,
    pub marches_clouds: bool,
    pub types: CloudTypes,
    pub lightning: Lightning,
}

impl Weather {
    pub fn of(frame: &FrameInputs) -> Self {
        let (settings, eye_m) = (frame.settings, frame.view.eye_m);
        let sea_m = f64::from(settings.land().sea_m);
        let conditions = settings.conditions();
        let local_relief = frame.tiles.local_relief(eye_m.xz());
        let freezing_m = local_relief.freezing_m - f64::from(settings.season().cooling_c) / LAPSE_C_PER_M;
        let cloud_cover = if settings.is_off(Layer::Clouds) { 0.0 } else { conditions.cloud_cover };
        let overcast = ramp(OVERCAST_COVER, cloud_cover);
        let types = CloudTypes::of(settings, frame.tiles.climate(eye_m.xz()), overcast);
        let cloud_cover = cloud_cover * types.cover;
        let above_ground_m = frame.tiles.surface_m(eye_m.xz()).map_or(f64::MAX, |surface_m| eye_m.y - surface_m);
        let base_m = f64::from(CLOUD_BASE_M);
        let below_clouds = ramp([base_m + f64::from(CLOUD_THICKNESS_M) / 2.0, base_m], eye_m.y - sea_m);
        let around_dawn = |span_h: f64| (-((settings.time_h - DAWN_H) / span_h).powi(2)).exp();
        let dawn = around_dawn(DAWN_SPAN_H);
        let mist_depth_m =
            MIN_MIST_M + MIST_RELIEF_FRACTION * (local_relief.high_m - local_relief.low_m.max(sea_m)).max(0.0);
        let mist_top_m = (local_relief.low_m - sea_m).max(0.0) + mist_depth_m;
        let mist_per_m = settings.fog * (dawn * dawn - FAINTEST_MIST).max(0.0) * MIST_PER_M;
        let laps = (settings.steady_wind_m_s() / WIND_M_S_PER_LAP).ceil();
        let days = settings.time_h / 24.0 + frame.clocks.held_s / HELD_DAY_S;
        let period_m = DVec2::splat(WIND_PERIOD_M.into());
        let seed_shift = DVec2::from([0, 16].map(|bit| f64::from(settings.land().seed >> bit & 0xffff)));
        Self {
            wind_origin_m: (eye_m.xz() + seed_shift - DOWNWIND * period_m * laps * days).rem_euclid(period_m),
            wind_m_s: conditions.wind_m_s,
            cloud_cover,
            overcast,
            shelter: overcast * below_clouds,
            daylight: 1.0 - RAIN_GLOOM * conditions.rainfall,
            rainfall: conditions.rainfall * below_clouds,
            wetting: (2.0 * conditions.rainfall).min(1.0),
            snowing: ramp(SLEET_M, eye_m.y - freezing_m),
            fog_per_m: settings.fog * (FOG_PER_M + dawn * DAWN_FOG_PER_M + conditions.rainfall * RAIN_FOG_PER_M),
            fog_height_m: (FOG_HEIGHT_M[0] + dawn * (DAWN_FOG_RISE * mist_top_m).min(FOG_HEIGHT_M[1]))
                .max(overcast * below_clouds * FOG_HEIGHT_M[1]),
            mist_per_m,
            mist_top_m,
            mist_depth_m,
            ground_haze_per_m: settings.fog
                * GROUND_HAZE_PER_M
                * around_dawn(GROUND_HAZE_SPAN_H)
                * ramp(GROUND_HAZE_M, above_ground_m),
            marches_clouds: (cloud_cover > 0.0 || mist_per_m > 0.0) && !frame.is_underwater(),
            types,
            lightning: Lightning::of(settings, frame.clocks, frame.reduces_motion),
        }
    }
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct WeatherUniforms {
    pub wind_origin_m: Vec2,
    pub wind_m_s: Vec2,
    pub cloud_cover: f32,
    pub overcast: f32,
    pub shelter: f32,
    pub daylight: f32,
    pub rainfall: f32,
    pub wetting: f32,
    pub snowing: f32,
    pub fog_per_m: f32,
    pub fog_height_m: f32,
    pub mist_per_m: f32,
    pub mist_top_m: f32,
    pub mist_depth_m: f32,
    pub cloud_steps: u32,
    pub cloud_downscale: f32,
    pub marches_clouds: u32,
    pub cloud_travel_m: f32,
    pub cumulus_height: f32,
    pub sheet: f32,
    pub towers: f32,
    pub cirrus: f32,
    pub showers: f32,
    pub cloud_thickness_m: f32,
    pub ground_haze_per_m: f32,
    pub flash: f32,
    pub strike_m: Vec2,
    pub strike_number: u32,
    pub padding: u32,
}

impl WeatherUniforms {
    pub fn new(weather: &Weather, preset: &Preset, cloud_travel_m: f32) -> Self {
        let CloudTypes { cumulus_height, sheet, towers, cirrus, showers, .. } = weather.types;
        let thickness_m = (f64::from(CLOUD_THICKNESS_M) * cumulus_height).max(f64::from(TOWER_THICKNESS_M) * towers);
        Self {
            wind_origin_m: weather.wind_origin_m.as_vec2(),
            wind_m_s: weather.wind_m_s.as_vec2(),
            cloud_cover: weather.cloud_cover as f32,
            overcast: weather.overcast as f32,
            shelter: weather.shelter as f32,
            daylight: weather.daylight as f32,
            rainfall: weather.rainfall as f32,
            wetting: weather.wetting as f32,
            snowing: weather.snowing as f32,
            fog_per_m: weather.fog_per_m as f32,
            fog_height_m: weather.fog_height_m as f32,
            mist_per_m: weather.mist_per_m as f32,
            mist_top_m: weather.mist_top_m as f32,
            mist_depth_m: weather.mist_depth_m as f32,
            cloud_steps: preset.cloud_steps,
            cloud_downscale: preset.cloud_downscale as f32,
            marches_clouds: weather.marches_clouds.into(),
            cloud_travel_m,
            cumulus_height: cumulus_height as f32,
            sheet: sheet as f32,
            towers: towers as f32,
            cirrus: cirrus as f32,
            showers: if weather.cloud_cover > 0.0 { showers as f32 } else { 0.0 },
            cloud_thickness_m: thickness_m as f32,
            ground_haze_per_m: weather.ground_haze_per_m as f32,
            flash: weather.lightning.flash as f32,
            strike_m: weather.lightning.from_eye_m.as_vec2(),
            strike_number: weather.lightning.number,
            padding: 0,
        }
    }
}
