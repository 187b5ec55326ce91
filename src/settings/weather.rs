//! The weather. It follows from the seed and the hour alone, so a link carries it.

use std::f64::consts::TAU;

use glam::DVec2;

use super::{HOURS_PER_DAY, Settings, Weather};

/// The wind is westerly, as the rain shadows assume. Along an axis, the clouds' pattern can lap itself.
pub const DOWNWIND: DVec2 = DVec2::X;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conditions {
    /// From 0, no cloud, to 1, no gap.
    pub cloud_cover: f64,
    pub rainfall: f64,
    pub wind_m_s: DVec2,
    /// From trough to crest.
    pub wave_height_m: f64,
}

/// Cloud cover, rainfall and wind speed.
const CLEAR: [f64; 3] = [0.0, 0.0, 3.0];
const FAIR: [f64; 3] = [0.45, 0.0, 6.0];
const SETTLED: [f64; 3] = [0.2, 0.0, 2.0];
const CHANGEABLE: [f64; 3] = [0.56, 0.0, 7.5];
const CLOUDY: [f64; 3] = [0.64, 0.0, 7.0];
const RAIN: [f64; 3] = [0.93, 0.55, 9.0];
const STORM: [f64; 3] = [1.0, 1.0, 20.0];
/// The waves' height in a calm, and what the wind adds.
const SWELL_M: f64 = 0.3;
const WAVE_M_PER_M_S: f64 = 0.13;
/// Height over length; a steeper wave would break.
const STEEPEST_WAVE: f64 = 1.0 / 7.0;
/// Fair weather's cover wanders by up to this much.
const WANDER: f64 = 0.09;
/// Each day's shower peaks within these hours, which leaves the day's best light alone.
const SHOWER_PEAK_H: [f64; 2] = [21.5, 26.5];
const SHOWER_HALF_H: f64 = 2.2;

impl Settings {
    pub fn conditions(&self) -> Conditions {
        let [cloud_cover, rainfall, speed_m_s] = match self.weather {
            Weather::Auto => drifting(self.fair_weather(), self.land().seed, self.time_h),
            Weather::Clear => CLEAR,
            Weather::Cloudy => CLOUDY,
            Weather::Rain => RAIN,
            Weather::Storm => STORM,
        };
        let speed_m_s = speed_m_s * self.wind;
        let wave_height_m =
            (self.waves * (SWELL_M + WAVE_M_PER_M_S * speed_m_s)).min(STEEPEST_WAVE * self.wavelength_m);
        Conditions { cloud_cover, rainfall, wind_m_s: DOWNWIND * speed_m_s, wave_height_m }
    }

    /// Each world of continents has its own, from calm and clear to cloudy.
    fn fair_weather(&self) -> [f64; 3] {
        let land = self.land();
        let [.., cloudiness] = land.seed.to_le_bytes().map(|byte| f64::from(byte) / 255.0);
        let own = |part: usize| SETTLED[part] + (CHANGEABLE[part] - SETTLED[part]) * cloudiness;
        if land.has_continents() { std::array::from_fn(own) } else { FAIR }
    }

    /// The day's mean wind, which carries the clouds. Were it to vary, they would have to leap.
    pub fn steady_wind_m_s(&self) -> f64 {
        if self.weather == Weather::Auto {
            self.fair_weather()[2] * self.wind
        } else {
            self.conditions().wind_m_s.length()
        }
    }
}

/// Repeats every day, so that nothing jumps at midnight.
fn drifting(fair: [f64; 3], seed: u32, time_h: f64) -> [f64; 3] {
    let [first, second, peak, _] = seed.to_le_bytes().map(|byte| f64::from(byte) / 255.0);
    let day = time_h / HOURS_PER_DAY;
    let wander = ((TAU * (2.0 * day + first)).sin() + (TAU * (3.0 * day + second)).sin()) / 2.0;
    let peak_h = SHOWER_PEAK_H[0] + peak * (SHOWER_PEAK_H[1] - SHOWER_PEAK_H[0]);
    let from_peak_h = (time_h - peak_h + HOURS_PER_DAY / 2.0).rem_euclid(HOURS_PER_DAY) - HOURS_PER_DAY / 2.0;
    let shower = 0.5 + 0.5 * (TAU / 2.0 * (from_peak_h / SHOWER_HALF_H).clamp(-1.0, 1.0)).cos();
    let towards_rain = |from: f64, part: usize, weight: f64| from + (RAIN[part] - from) * weight;
    // Rain waits until the sky has closed.
    let raining = (4.0 * shower - 3.0).max(0.0);
    [
        towards_rain(fair[0] + WANDER * wander, 0, shower),
        towards_rain(0.0, 1, raining),
        towards_rain(fair[2], 2, shower),
    ]
}
