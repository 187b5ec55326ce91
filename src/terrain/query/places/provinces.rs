//! The search in any land: samples ever wider rings of provinces, and frames the nearest district that may do.

use glam::{DVec2, IVec2};

use super::Outcome;
use super::composition::Goal;
use super::district::{self, STANDING_RANGE_M};
use super::sample_grid::SampleGrid;
use super::subject::Subject;
use crate::settings::PlaceKind;
use crate::terrain::query::{TerrainQuery, Window};

const PROVINCE: Window = Window { centre_m: DVec2::ZERO, size: 129, spacing_m: 1024.0 };
const PROVINCE_M: f64 = (PROVINCE.size - 1) as f64 * PROVINCE.spacing_m;
/// Rings of provinces searched around the first.
const RINGS: i32 = 5;
const SHOWPIECE_RINGS: i32 = 2;
pub const REACH_M: f64 = (RINGS as f64 + 0.5) * PROVINCE_M;
const DISTRICTS_PER_RING: usize = 8;

pub async fn opening(query: &TerrainQuery, from_m: DVec2) -> Outcome {
    match search(query, Subject::Showpiece, from_m, SHOWPIECE_RINGS).await? {
        None => nearest(query, Subject::Named(PlaceKind::Mountains), from_m).await,
        found => Ok(found),
    }
}

pub async fn nearest(query: &TerrainQuery, subject: Subject, from_m: DVec2) -> Outcome {
    search(query, subject, from_m, RINGS).await
}

pub async fn search(query: &TerrainQuery, subject: Subject, from_m: DVec2, rings: i32) -> Outcome {
    let mut candidates: Vec<DVec2> = Vec::new();
    for ring in 0..=rings {
        for step in (-ring..=ring).flat_map(|y| (-ring..=ring).map(move |x| IVec2::new(x, y))) {
            if step.abs().max_element() == ring {
                let centre_m = from_m.round() + step.as_dvec2() * PROVINCE_M;
                let province = SampleGrid::new(query, Window { centre_m, ..PROVINCE }, PROVINCE.spacing_m).await?;
                let likely = province.points(0).filter(|&at| subject.is_likely(&province, at));
                candidates.extend(likely.map(|at| subject.candidate_m(&province, at)));
            }
        }
        candidates.retain(|&candidate| district::is_in_the_world(candidate));
        for _ in 0..DISTRICTS_PER_RING {
            let by_distance = |a: &&DVec2, b: &&DVec2| a.distance(from_m).total_cmp(&b.distance(from_m));
            let Some(&nearest) = candidates.iter().min_by(by_distance) else { break };
            if let Some(found) = district::frame(query, Goal::of(subject), nearest).await? {
                return Ok(Some(found));
            }
            candidates.retain(|other| other.distance(nearest) > STANDING_RANGE_M);
        }
    }
    Ok(None)
}
