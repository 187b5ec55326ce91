//! The search in the land of `v=2`, whose nodes tell which districts to frame.

use std::ops::Range;

use glam::DVec2;

use super::composition::{Goal, Sun};
use super::district::{self, DISTRICT_M};
use super::subject::Subject;
use super::suitability::best_cells;
use super::{Outcome, provinces};
use crate::settings::PlaceKind::{self, *};
use crate::settings::{LandSettings, opening_hour};
use crate::terrain::query::TerrainQuery;

/// What a world may open on. Its seed chooses the first to try. Lakes, fjords and mountains look alike, so together they
/// are only five.
const OPENINGS: [PlaceKind; 18] = [
    Volcano, Fjord, Canyon, Coast, Lake, Delta, Dunes, Island, Canyon, River, Fjord, Coast, Glacier, Mountains, Delta,
    Island, Canyon, Lake,
];
/// One opening in six may be without water.
const DRY_OPENINGS: [PlaceKind; 3] = [Volcano, Dunes, Glacier];
const DISTRICTS_PER_CONTINENT: usize = 8;
/// Somebody is waiting for the first picture, and another kind of place will do as well.
const DISTRICTS_PER_OPENING: usize = 3;

fn goal_of(place: PlaceKind) -> Goal {
    let goal = Goal::of(if place == Coast { Subject::Cliffs } else { Subject::Named(place) });
    // A great river's bends are kilometres long.
    Goal { vantage_m: if place == River { 420.0 } else { goal.vantage_m }, ..goal }
}

/// The finest place of one kind on the continent at hand, in the light of the seed's own hour.
pub async fn opening(query: &TerrainQuery, from_m: DVec2) -> Outcome {
    let LandSettings { seed, warmth_c, .. } = query.land.settings;
    let nodes = query.continent(query.site_under(from_m)).await?;
    for place in OPENINGS.into_iter().cycle().skip(seed as usize % OPENINGS.len()).take(OPENINGS.len()) {
        let needs_water = !DRY_OPENINGS.contains(&place);
        let goal = Goal { sun: Sun::at(opening_hour(seed)), is_opening: true, needs_water, ..goal_of(place) };
        let candidates = best_cells(place, &nodes, warmth_c.into(), None, DISTRICTS_PER_OPENING);
        if let Some(found) = frame_any(query, goal, candidates).await? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// A near and fine place, on this continent or one beside it.
pub async fn nearest(query: &TerrainQuery, place: PlaceKind, from_m: DVec2) -> Outcome {
    let home = query.site_under(from_m);
    for site in std::iter::once(home).chain(home.neighbours()) {
        let nodes = query.continent(site).await?;
        let candidates =
            best_cells(place, &nodes, query.land.settings.warmth_c.into(), Some(from_m), DISTRICTS_PER_CONTINENT);
        if let Some(found) = frame_any(query, goal_of(place), candidates).await? {
            return Ok(Some(found));
        }
    }
    // The nodes know nothing of settings that move the coast or the climate.
    if place.needs_continents() { Ok(None) } else { provinces::nearest(query, Subject::Named(place), from_m).await }
}

/// A fine place on this continent, within a range of distances.
pub async fn within(query: &TerrainQuery, place: PlaceKind, from_m: DVec2, range_m: Range<f64>) -> Outcome {
    let nodes = query.continent(query.site_under(from_m)).await?;
    let mut candidates =
        best_cells(place, &nodes, query.land.settings.warmth_c.into(), Some(from_m), DISTRICTS_PER_OPENING);
    candidates.retain(|candidate_m| range_m.contains(&candidate_m.distance(from_m)));
    frame_any(query, goal_of(place), candidates).await
}

async fn frame_any(query: &TerrainQuery, goal: Goal, candidates: Vec<DVec2>) -> Outcome {
    for mut centre_m in candidates {
        if goal.subject == Subject::Named(Geyser) {
            centre_m += query.point(centre_m).await?.to_geyser_m.as_dvec2().clamp_length_max(DISTRICT_M);
        }
        if district::is_in_the_world(centre_m)
            && let Some(found) = district::frame(query, goal, centre_m).await?
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}
