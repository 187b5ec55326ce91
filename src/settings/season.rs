//! The time of year. It changes the look and the sun's path, and not the land or its climate.

use std::f64::consts::TAU;

use bytemuck::{Pod, Zeroable};

use super::Settings;

pub const MONTHS_PER_YEAR: f64 = 12.0;
/// Months count from the start of January, and each season's name means the middle of its middle month.
pub const SEASON_NAMES: [(&str, f64); 4] = [("spring", 3.5), ("summer", SUMMER), ("autumn", 9.5), ("winter", 0.5)];
pub const SUMMER: f64 = 6.5;

/// The sun's declination in summer, and half of its fall to winter. The sun keeps lower than the Earth's, since every
/// link's hour was chosen under this summer sun.
const SUMMER_DECLINATION_DEG: f64 = 3.0;
const DECLINATION_SWING_DEG: f64 = 10.0;

/// Explained in `shaders/lib/globals.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
pub struct Season {
    pub cooling_c: f32,
    pub leaf_fraction: f32,
    pub spring: f32,
    pub autumn: f32,
    pub blossom: f32,
    pub flowers: f32,
    pub dormancy: f32,
    pub drought: f32,
}

/// The fields of `Season` in the middle of each month from January on.
#[rustfmt::skip]
const MONTHS: [[f32; 8]; 12] = [
    [16.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.85, 0.9],
    [15.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.85, 1.0],
    [10.0, 0.0, 1.0, 0.0, 0.3, 0.1, 0.55, 1.0],
    [ 5.0, 0.6, 1.0, 0.0, 0.9, 0.8, 0.1,  0.6],
    [ 3.0, 1.0, 0.7, 0.0, 0.3, 1.0, 0.0,  0.2],
    [ 1.0, 1.0, 0.2, 0.0, 0.0, 1.0, 0.0,  0.0],
    [ 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0,  0.0],
    [ 0.2, 1.0, 0.0, 0.0, 0.0, 0.7, 0.1,  0.0],
    [ 1.0, 1.0, 0.0, 0.3, 0.0, 0.3, 0.25, 0.0],
    [ 3.0, 0.9, 0.0, 0.9, 0.0, 0.0, 0.5,  0.2],
    [ 7.5, 0.2, 0.0, 1.0, 0.0, 0.0, 0.7,  0.5],
    [13.5, 0.0, 0.0, 1.0, 0.0, 0.0, 0.8,  0.75],
];
/// Each change in the leaves bakes the plants again, so they come and go in this many steps.
const LEAF_STEPS: f32 = 10.0;

pub fn sun_declination_deg(month: f64) -> f64 {
    SUMMER_DECLINATION_DEG - DECLINATION_SWING_DEG * (1.0 - (TAU * (month - SUMMER) / MONTHS_PER_YEAR).cos())
}

impl Settings {
    pub fn season(&self) -> Season {
        let since_mid_january = (self.month - 0.5).rem_euclid(MONTHS_PER_YEAR);
        let [before, after] = [0, 1].map(|step| MONTHS[(since_mid_january as usize + step) % MONTHS.len()]);
        let fraction = since_mid_january.fract() as f32;
        let season: Season =
            bytemuck::cast(std::array::from_fn::<_, 8, _>(|n| before[n] + (after[n] - before[n]) * fraction));
        Season { leaf_fraction: (season.leaf_fraction * LEAF_STEPS).round() / LEAF_STEPS, ..season }
    }
}
