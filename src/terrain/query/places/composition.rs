//! Judges views as a photographer would, from a coarse sample grid.

use std::f64::consts::TAU;

use glam::{DVec2, Vec3Swizzles};

use super::sample_grid::SampleGrid;
use super::subject::Subject;
use crate::settings::Ephemeris;
use crate::shared::{Biome, CLOUD_BASE_M};

/// Rays all round the eye; a picture spans `PICTURE_RAYS` of them.
const RAYS: usize = 32;
const PICTURE_RAYS: usize = 7;
const NEAREST_M: f64 = 200.0;
const FURTHEST_M: f64 = 14_000.0;
const STEP_GROWTH: f64 = 1.12;
/// The foot of the picture, as rise over run.
const LOWEST_RISE: f64 = -0.45;
/// Foreground, middle distance and background end here.
const DEPTHS_M: [f64; 3] = [1500.0, 4500.0, f64::MAX];
/// A skyline is grand up to this rise, and a wall above it.
const GRAND_RISE: f64 = 0.17;
const SHADOW_DISTANCES_M: [f64; 6] = [260.0, 550.0, 1000.0, 1700.0, 2800.0, 4500.0];
/// Ground this close fills the picture with one dull slope.
const CROWDING_VANTAGES: f64 = 2.6;
/// The skyline sits this far above the picture's centre.
const SKYLINE_ABOVE_CENTRE_DEG: f64 = 11.0;
const IDEAL_WATER_FRACTION: f64 = 0.3;

// What each quality adds to a view's score.
const DEPTH_SCORE: f64 = 3.0;
const LAYER_SCORE: f64 = 0.22;
const SKYLINE_SCORE: f64 = 9.0;
const WALL_SCORE: f64 = -25.0;
const SUBJECT_SCORE: f64 = 4.0;
const WATER_SCORE: f64 = 3.0;
const SNOW_SCORE: f64 = 4.0;
const SIDE_LIGHT_SCORE: f64 = 1.0;
const SUNLIGHT_SCORE: f64 = 3.0;
const CROWDING_SCORE: f64 = -14.0;
/// For each metre over this altitude, where clouds would hide the land. Released cameras depend on it, so it does
/// not follow the clouds that are drawn.
const CLOUDED_ABOVE_M: f64 = 2300.0;
const CLOUDED_SCORE: f64 = -0.01;

/// What a world's first picture must have: room under the clouds, no more of a wall than this, and this much water.
const CLOUD_CLEARANCE_M: f64 = 150.0;
const HIGHEST_SKYLINE: f64 = 0.3;
const MOST_CROWDING: f64 = 0.12;
const LEAST_WATER_FRACTION: f64 = 0.03;

/// Light from the side gives shape.
#[derive(Clone, Copy)]
pub struct Sun {
    pub yaw_deg: f64,
    /// Rise over run.
    rise: f64,
}

impl Sun {
    /// At the default hour. Released cameras depend on these rounded numbers.
    pub const AFTERNOON: Self = Self { yaw_deg: 257.0, rise: 0.35 };

    pub fn at(time_h: f64) -> Self {
        let sun = Ephemeris::at(time_h, 0.0).sun;
        Self { yaw_deg: sun.x.atan2(-sun.z).to_degrees(), rise: sun.y / sun.xz().length() }
    }

    pub fn lights(self, grid: &SampleGrid, position_m: DVec2) -> bool {
        let (height_m, towards_sun) = (grid.near(position_m).surface_m(), heading(self.yaw_deg));
        SHADOW_DISTANCES_M.iter().all(|&distance_m| {
            grid.near(position_m + towards_sun * distance_m).surface_m() < height_m + self.rise * distance_m
        })
    }
}

/// The picture that is wanted.
#[derive(Clone, Copy)]
pub struct Goal {
    pub subject: Subject,
    /// The camera's height above the surface.
    pub vantage_m: f64,
    pub sun: Sun,
    /// An opening refuses a view that any other search would only rank low.
    pub is_opening: bool,
    pub needs_water: bool,
}

impl Goal {
    pub fn of(subject: Subject) -> Self {
        Self { subject, vantage_m: subject.vantage_m(), sun: Sun::AFTERNOON, is_opening: false, needs_water: false }
    }
}

#[derive(Clone, Copy)]
pub struct Framing {
    pub position_m: DVec2,
    pub yaw_deg: f64,
    pub pitch_deg: f64,
    pub score: f64,
}

/// What one column of the picture shows. Amounts are heights in the picture.
#[derive(Clone, Copy, Default)]
struct Column {
    depths: [f64; 3],
    subject: f64,
    water: f64,
    /// Those too narrow for the samples count by their coverage.
    rivers: f64,
    snow: f64,
    sunlit: f64,
    crowding: f64,
    layers: f64,
    skyline: f64,
}

pub fn heading(yaw_deg: f64) -> DVec2 {
    let (east, north) = yaw_deg.to_radians().sin_cos();
    DVec2::new(east, -north)
}

fn ray_yaw_deg(ray: usize) -> f64 {
    (TAU * ray as f64 / RAYS as f64).to_degrees()
}

fn look(grid: &SampleGrid, goal: Goal, position_m: DVec2, eye_m: f64, direction: DVec2) -> Column {
    let Goal { subject, vantage_m, sun, .. } = goal;
    let mut column = Column { skyline: LOWEST_RISE, ..Column::default() };
    let mut hidden = false;
    let mut distance_m = NEAREST_M;
    while distance_m < FURTHEST_M {
        let sample = grid.near(position_m + direction * distance_m);
        let shown = (sample.surface_m() - eye_m) / distance_m - column.skyline;
        if shown > 0.0 {
            column.skyline += shown;
            column.depths[DEPTHS_M.partition_point(|&end_m| end_m < distance_m)] += shown;
            column.subject += shown * f64::from(u8::from(subject.is(sample))) * subject.rarity();
            column.water += shown * f64::from(u8::from(sample.is_wet()));
            column.rivers += shown * f64::from(sample.river_coverage);
            column.snow += shown * f64::from(u8::from(sample.kind() == Biome::Snow));
            column.sunlit += shown * f64::from(u8::from(sun.lights(grid, position_m + direction * distance_m)));
            column.crowding += shown * f64::from(u8::from(distance_m < CROWDING_VANTAGES * vantage_m));
            column.layers += f64::from(u8::from(hidden));
        }
        hidden = shown <= 0.0;
        distance_m *= STEP_GROWTH;
    }
    column
}

fn judge(columns: &[Column], goal: Goal, position_m: DVec2, yaw_deg: f64) -> Option<Framing> {
    let mean = |value: &dyn Fn(&Column) -> f64| columns.iter().map(value).sum::<f64>() / columns.len() as f64;
    let skyline = mean(&|column| column.skyline);
    let land = (skyline - LOWEST_RISE).max(f64::EPSILON);
    // Greatest when foreground, middle distance and background have equal parts of the picture.
    let depth: f64 = (0..DEPTHS_M.len()).map(|band| (mean(&|column| column.depths[band]) / land).sqrt()).sum();
    let water = mean(&|column| column.water) / land;
    let faces_wall = skyline > HIGHEST_SKYLINE || mean(&|column| column.crowding) > MOST_CROWDING;
    let is_dry = water + mean(&|column| column.rivers) / land < LEAST_WATER_FRACTION;
    if (goal.is_opening && faces_wall) || (goal.needs_water && is_dry) {
        return None;
    }
    let shown =
        if goal.subject.is_single() { columns[columns.len() / 2].subject } else { mean(&|column| column.subject) };
    let score = DEPTH_SCORE * depth
        + LAYER_SCORE * mean(&|column| column.layers)
        + SKYLINE_SCORE * skyline.min(GRAND_RISE)
        + WALL_SCORE * mean(&|column| (column.skyline - GRAND_RISE).max(0.0))
        + SUBJECT_SCORE * (shown / land).sqrt()
        + WATER_SCORE
            * (water / IDEAL_WATER_FRACTION).sqrt().min((1.0 - water) / (1.0 - IDEAL_WATER_FRACTION) * 2.0 - 1.0)
        + SNOW_SCORE * (mean(&|column| column.snow) / land).sqrt().min(0.5)
        + SUNLIGHT_SCORE * mean(&|column| column.sunlit) / land
        + CROWDING_SCORE * mean(&|column| column.crowding)
        + SIDE_LIGHT_SCORE * (yaw_deg - goal.sun.yaw_deg).to_radians().sin().abs();
    let pitch_deg = skyline.max(0.0).atan().to_degrees() - SKYLINE_ABOVE_CENTRE_DEG;
    Some(Framing { position_m, yaw_deg, pitch_deg, score })
}

/// The best way to face from a place.
pub fn best_framing(grid: &SampleGrid, goal: Goal, position_m: DVec2, sea_m: f64) -> Option<Framing> {
    let eye_m = grid.near(position_m).surface_m() + goal.vantage_m;
    if goal.is_opening && eye_m - sea_m > f64::from(CLOUD_BASE_M) - CLOUD_CLEARANCE_M {
        return None;
    }
    let mut columns: Vec<Column> =
        (0..RAYS).map(|ray| look(grid, goal, position_m, eye_m, heading(ray_yaw_deg(ray)))).collect();
    columns.extend_from_within(..PICTURE_RAYS - 1);
    let framings = columns.windows(PICTURE_RAYS).enumerate();
    let best = framings
        .filter_map(|(first, columns)| judge(columns, goal, position_m, ray_yaw_deg((first + PICTURE_RAYS / 2) % RAYS)))
        .max_by(|a, b| a.score.total_cmp(&b.score))?;
    Some(Framing { score: best.score + CLOUDED_SCORE * (eye_m - sea_m - CLOUDED_ABOVE_M).max(0.0), ..best })
}
