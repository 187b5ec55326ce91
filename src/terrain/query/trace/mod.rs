//! Traces a raindrop's path. It descends the sampled land until it meets a trunk river, if the land has continents,
//! and from there follows the courses of the trunks.

mod descent;
mod grid;
mod simplify;
mod trunks;

use glam::{DVec2, IVec2, Vec3Swizzles};

use super::TerrainQuery;
use crate::camera::Waypoint;
use crate::gpu::ReadbackError;
use descent::{Stop, descend};
use trunks::Trunks;

/// Samples lie this far apart at first, and twice as far in each later stage. The widest still holds every stream.
const SPACINGS_M: [f64; 2] = [4.0, 16.0];
/// Far more than the longest river of any land needs.
const MOST_STAGES: usize = 64;

#[derive(Default)]
pub struct Trace {
    /// On the ground or the water. Where it leaves a hollow, it rises.
    pub path: Vec<Waypoint>,
    pub reaches_sea: bool,
    /// Off its trunk's mouth.
    pub open_sea_m: Option<DVec2>,
    /// The cell of each trunk node that it passes, with the index of its first point in that reach.
    pub reaches: Vec<(IVec2, usize)>,
}

impl Trace {
    /// The water's level at each point, which never climbs, as the water fills a hollow before it flows on.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
    pub fn levels_m(&self) -> Vec<f64> {
        let mut levels_m: Vec<f64> = self.path.iter().map(|point| point.position.y).collect();
        for index in (1..levels_m.len()).rev() {
            levels_m[index - 1] = levels_m[index - 1].max(levels_m[index]);
        }
        levels_m
    }

    /// Each part starts where the one before has ended.
    fn extend(&mut self, part: &[Waypoint]) {
        self.path.pop();
        simplify::append(&mut self.path, part);
    }

    fn end_m(&self) -> Option<DVec2> {
        self.path.last().map(|point| point.position.xz())
    }
}

pub async fn trace(query: TerrainQuery, drop_m: DVec2) -> Result<Trace, ReadbackError> {
    let mut trace = Trace::default();
    let mut trunks = None;
    if query.land.has_continents() {
        trunks = Some(Trunks::new(query.continent(query.site_under(drop_m)).await?));
    }
    let [mut spacing_m, widest_m] = SPACINGS_M;
    for _ in 0..MOST_STAGES {
        let (part, stop) = descend(&query, trace.end_m().unwrap_or(drop_m), spacing_m, trunks.as_mut()).await?;
        trace.extend(&part);
        trace.reaches_sea = stop == Stop::Sea;
        match stop {
            Stop::Sea | Stop::Lake => break,
            Stop::Stuck if spacing_m == widest_m => break,
            Stop::Stuck | Stop::Far => spacing_m = widest_m.min(2.0 * spacing_m),
            Stop::Trunk(junction) => {
                let trunks = trunks.take().expect("only they have junctions");
                let course = trunks.follow(&query, junction, part[part.len() - 1]).await?;
                for (cell, reach) in &course.reaches {
                    trace.reaches.push((*cell, trace.path.len() - 1));
                    trace.extend(reach);
                }
                trace.open_sea_m = course.open_sea_m;
                if course.open_sea_m.is_none() {
                    break;
                }
                // Where the sea has been lowered, the water runs on over its floor.
                spacing_m = widest_m;
            }
        }
    }
    Ok(trace)
}
