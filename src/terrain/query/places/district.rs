//! Finds the best view of a subject within a district.

use glam::{DVec2, DVec3, IVec2};

use super::composition::{Framing, Goal, best_framing};
use super::sample_grid::SampleGrid;
use super::subject::Subject;
use super::{Outcome, geyser, waterfall};
use crate::gpu::ReadbackError;
use crate::settings::{PlaceKind, Pose};
use crate::terrain::query::{FULL_DETAIL_M, TerrainQuery, Window};

const DISTRICT: Window = Window { centre_m: DVec2::ZERO, size: 129, spacing_m: 256.0 };
pub const DISTRICT_M: f64 = DISTRICT.size as f64 * DISTRICT.spacing_m;
const FIELD: Window = Window { centre_m: DVec2::ZERO, size: 97, spacing_m: 8.0 };
/// The camera may stand this many samples from the district's centre.
const STANDING_SAMPLES: i32 = 16;
pub const STANDING_RANGE_M: f64 = STANDING_SAMPLES as f64 * DISTRICT.spacing_m;
const MAX_STANDPOINTS: usize = 250;
const FIELDS_PER_DISTRICT: usize = 3;
/// The camera clears the ground around it by this fraction of its vantage, less that fraction of the distance.
const CLEARANCE_FRACTION: f64 = 0.25;

pub fn is_in_the_world(centre_m: DVec2) -> bool {
    centre_m.abs().max_element() < Pose::MAX_POSITION.x - DISTRICT_M
}

pub async fn frame(query: &TerrainQuery, goal: Goal, centre_m: DVec2) -> Outcome {
    match goal.subject {
        Subject::Named(PlaceKind::Geyser) => geyser::frame_geyser(query, centre_m).await,
        Subject::Named(PlaceKind::Waterfall) => waterfall::frame_waterfall(query, centre_m).await,
        _ => frame_landscape(query, goal, centre_m).await,
    }
}

async fn frame_landscape(query: &TerrainQuery, goal: Goal, centre_m: DVec2) -> Outcome {
    let window = Window { centre_m, ..DISTRICT };
    let district = SampleGrid::new(query, window, DISTRICT.spacing_m / 2.0).await?;
    let margin = DISTRICT.size as i32 / 2 - STANDING_SAMPLES;
    let standpoints: Vec<IVec2> = district.points(margin).filter(|&at| goal.subject.holds(&district, at)).collect();
    let some = standpoints.iter().step_by(standpoints.len().div_ceil(MAX_STANDPOINTS).max(1));
    let sea_m = query.land.settings.sea_m.into();
    let mut framings: Vec<Framing> =
        some.filter_map(|&at| best_framing(&district, goal, window.position_m(at), sea_m)).collect();
    framings.sort_by(|a, b| b.score.total_cmp(&a.score));
    for Framing { position_m, yaw_deg, pitch_deg, .. } in framings.into_iter().take(FIELDS_PER_DISTRICT) {
        if let Some(position) = stand(query, goal, position_m).await? {
            let pitch_deg = pitch_deg.min(goal.subject.highest_pitch_deg());
            return Ok(Some(Pose { position, yaw_deg, pitch_deg, ..Pose::default() }));
        }
    }
    Ok(None)
}

/// The nearest spot that is truly over the subject, at a height that clears the ground around it.
async fn stand(query: &TerrainQuery, goal: Goal, centre_m: DVec2) -> Result<Option<DVec3>, ReadbackError> {
    let Goal { subject, vantage_m, .. } = goal;
    let field = SampleGrid::new(query, Window { centre_m, ..FIELD }, FULL_DETAIL_M).await?;
    let spots = field.points(1).filter(|&at| subject.holds(&field, at) && subject.is_underfoot(field.at(at)));
    let places = spots.map(|at| field.window.position_m(at));
    let Some(position_m) = places.min_by(|a, b| a.distance(centre_m).total_cmp(&b.distance(centre_m))) else {
        return Ok(None);
    };
    let underfoot = query.point(position_m).await?;
    let clearing = |at| {
        field.at(at).surface_m() + CLEARANCE_FRACTION * (vantage_m - field.window.position_m(at).distance(position_m))
    };
    let y = field.points(0).map(clearing).fold(underfoot.surface_m() + vantage_m, f64::max);
    Ok(subject.is_underfoot(&underfoot).then_some(DVec3::new(position_m.x, y, position_m.y)))
}
