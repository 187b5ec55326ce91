//! Chooses the quarters of tiles that plants are sown on.

use bytemuck::{Pod, Zeroable};
use glam::{DVec3, IVec2};

use super::cache::Cache;
use super::select::{Selection, quarter_bounds};
use super::view::View;
use crate::shared::{FAR_TREE_LEVEL, GRASS_LEVEL, MOST_PLOTS, PLOT_KINDS, TREE_LEVEL, UNDERGROWTH_LEVEL};

const KINDS: usize = PLOT_KINDS as usize;
/// For grass, undergrowth, trees and far trees: the level of their tiles, and how far they and their shadows
/// reach beyond the ground.
const LEVELS: [u32; KINDS] = [GRASS_LEVEL, UNDERGROWTH_LEVEL, TREE_LEVEL, FAR_TREE_LEVEL];
const MARGINS_M: [f64; KINDS] = [2.0, 10.0, 100.0, 30.0];

/// The distances up to which each kind is drawn.
pub type PlantRanges = [f64; KINDS];

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Plot {
    pub origin_m: IVec2,
    pub slot: u32,
    pub quarter: u32,
}

#[derive(Default)]
pub struct Plots {
    /// No longer than was asked, nor than their tiles reach.
    pub ranges_m: PlantRanges,
    /// Nearest first.
    pub plots: [Vec<Plot>; KINDS],
}

impl Plots {
    pub fn choose(view: &View, cache: &Cache, selection: &Selection, asked_m: PlantRanges) -> Self {
        let mut chosen = Self::default();
        for kind in 0..KINDS {
            let range_m = asked_m[kind].min(selection.reaches_m[LEVELS[kind] as usize]);
            let mut found = Vec::new();
            for &id in selection.wanted.iter().filter(|id| id.level == LEVELS[kind]) {
                let Some((tile, heights)) = cache.ready(id) else { continue };
                for (quarter, own) in heights.ground.quarters.iter().enumerate() {
                    let bounds = quarter_bounds(id, quarter, own.low_m, own.high_m);
                    let distance_m = view.distance_m(bounds);
                    let is_ashore = f64::from(own.high_m) > view.swell.sea_m;
                    if is_ashore && distance_m < range_m && view.sees(bounds.grown(DVec3::splat(MARGINS_M[kind]))) {
                        let plot =
                            Plot { origin_m: id.origin_m().as_ivec2(), slot: tile.slot, quarter: quarter as u32 };
                        found.push((distance_m.to_bits(), plot));
                    }
                }
            }
            found.sort_by_key(|&(distance, _)| distance);
            found.truncate(MOST_PLOTS as usize);
            chosen.ranges_m[kind] = range_m;
            chosen.plots[kind] = found.into_iter().map(|(_, plot)| plot).collect();
        }
        chosen
    }

    pub fn is_empty(&self) -> bool {
        self.plots.iter().all(Vec::is_empty)
    }
}
