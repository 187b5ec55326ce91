//! Frames a field's great geyser, with the whole of its plume in the picture.

use glam::{DVec2, DVec3};

use super::Outcome;
use super::composition::{Sun, heading};
use super::sample_grid::SampleGrid;
use crate::settings::Pose;
use crate::shared::{TILE_TEXELS, TREE_LEVEL};
use crate::terrain::query::{TerrainQuery, Window};
use crate::terrain::tile::tile_width_m;

const SIZE: u32 = 65;
const SURROUNDINGS: Window = Window { centre_m: DVec2::ZERO, size: 33, spacing_m: 256.0 };
const STANDOFF_M: f64 = 80.0;
const EYE_M: f64 = 11.0;
/// The picture's middle lies this far up the plume.
const AIM_M: f64 = 15.0;
const STANDPOINTS: u32 = 16;
/// Within this many samples of the grid's edge the land may do as it likes; inside, it must be this level.
const LEVEL_MARGIN: i32 = 18;
const MAX_RELIEF_M: f64 = 7.0;
const SIGHT_CHECKS: u32 = 8;
/// Well above the heat at which a vent is active, and then over most of the way to the eye.
const SURE_HEAT: f32 = 0.9;
const OPEN_HEAT: f64 = 0.7;
/// The sun is best this far round from straight ahead, and a metre of climb or fall costs as much as this.
const BEST_SUN_DEG: f64 = 115.0;
const DEG_PER_M: f64 = 4.0;

/// `None` where the vent is dead, as under water or on a steep slope, or cannot be seen well.
pub async fn frame_geyser(query: &TerrainQuery, vent_m: DVec2) -> Outcome {
    // The very samples that the geyser is scattered from.
    let spacing_m = tile_width_m(TREE_LEVEL) / f64::from(TILE_TEXELS);
    let field = SampleGrid::new(query, Window { centre_m: vent_m, size: SIZE, spacing_m }, spacing_m).await?;
    let vent = field.near(vent_m);
    let is_level = |at| (field.at(at).surface_m() - vent.surface_m()).abs() < MAX_RELIEF_M;
    if vent.heat < SURE_HEAT || !field.points(LEVEL_MARGIN).all(is_level) {
        return Ok(None);
    }
    let surroundings =
        SampleGrid::new(query, Window { centre_m: vent_m, ..SURROUNDINGS }, SURROUNDINGS.spacing_m).await?;
    let framing = |standpoint: u32| {
        let yaw_deg = 360.0 * f64::from(standpoint) / f64::from(STANDPOINTS);
        let position_m = vent_m - STANDOFF_M * heading(yaw_deg);
        let rise_m = field.near(position_m).surface_m() - vent.surface_m();
        let mut heat = 0.0;
        for fraction in (1..=SIGHT_CHECKS).map(|check| f64::from(check) / f64::from(SIGHT_CHECKS)) {
            let between = field.near(vent_m.lerp(position_m, fraction));
            heat += f64::from(between.heat) / f64::from(SIGHT_CHECKS);
            if between.surface_m() > vent.surface_m() + fraction * (rise_m + EYE_M) {
                return None;
            }
        }
        let from_sun_deg = heading(yaw_deg).angle_to(heading(Sun::AFTERNOON.yaw_deg)).abs().to_degrees();
        let score = -(from_sun_deg - BEST_SUN_DEG).abs() - DEG_PER_M * rise_m.abs();
        let pitch_deg = ((AIM_M - rise_m - EYE_M) / STANDOFF_M).atan().to_degrees();
        let eye_m = DVec3::new(position_m.x, vent.surface_m() + rise_m + EYE_M, position_m.y);
        (heat > OPEN_HEAT).then_some((Pose { position: eye_m, yaw_deg, pitch_deg, ..Pose::default() }, score))
    };
    let best = (0..STANDPOINTS).filter_map(framing).max_by(|(_, a), (_, b)| a.total_cmp(b)).map(|(pose, _)| pose);
    Ok(best.filter(|_| Sun::AFTERNOON.lights(&surroundings, vent_m)))
}
