//! Chooses the tiles that a view wants, and the patches of loaded tiles that draw it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use glam::{DVec2, DVec3, IVec2, Vec3Swizzles};
use rustc_hash::FxHashMap;

use super::cache::Cache;
use super::heightfield::{Heightfield, Quarter};
use super::meshing::{self, Need, SPARSEST_PATCH_TRIANGLES};
use super::tile::{QUARTERS, ROOT_LEVEL, TileId, tile_width_m};
use super::view::{Bounds, Swell, View};
use crate::shared::{TILE_LEVELS, TILE_QUADS, TILE_TEXELS, WAVE_REACH};

/// A tile's texels are this many pixels wide where its parent takes over.
const TEXEL_PX: f64 = 1.0;
/// Below this reach a tile could meet one that is two levels finer.
const SEAMLESS_REACH: f64 = 3.2;
/// In a small picture such a seam is under a pixel, so there the least reach follows the sharp one.
const LEAST_PER_SHARP_REACH: f64 = 1.2;
const LEAST_REACH: f64 = 1.4;
/// Near the eye the materials' textures carry the detail, so the finest levels reach less far.
const NEAR_REACH_SHARE: f64 = 0.55;
const NEAR_LEVELS: f64 = 5.0;
/// Out of sight, tiles are kept to this share of their reach: for shadows, collisions and turning round.
const UNSEEN_REACH_SHARE: f64 = 0.22;
/// The share of its reach at which a tile starts to fade into its parent.
const FADE_START: f64 = 0.75;
/// How far finer tiles may stray beyond a tile's heights, as a share of its width.
const STRAY_SHARE: f64 = 0.03;

#[derive(Clone, Copy, PartialEq)]
pub struct Budget {
    pub triangles: u32,
    /// The most widths of itself away that a tile is used.
    pub reach: f64,
    /// No mesh is made finer than to err by this many pixels.
    pub tolerance_px: f64,
    /// Batches of tiles started in one frame of a flight.
    pub batches: usize,
}

/// A quarter of a tile, to be drawn.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub tile: TileId,
    pub quarter: usize,
    pub slot: u32,
    pub parent_slot: u32,
    pub distance_m: f64,
    /// The distances between which the tile fades into its parent.
    pub fade_m: [f64; 2],
    pub newness: f32,
    /// log2 of the mesh's stride; a fraction flattens it towards the next coarser mesh.
    pub coarseness: f32,
}

#[derive(Default)]
pub struct Selection {
    /// Most urgent first, and parents before their children.
    pub wanted: Vec<TileId>,
    pub patches: Vec<Patch>,
    /// The distance within which each level is used.
    pub reaches_m: [f64; TILE_LEVELS as usize],
}

struct Selector<'a> {
    view: &'a View,
    cache: &'a Cache,
    reach: f64,
    least_reach: f64,
    /// The share of the reach that the cache has room for.
    afforded: f64,
}

/// What a tile takes over from the patch that it replaces.
#[derive(Clone, Copy)]
struct Inheritance {
    slot: u32,
    quarter: Quarter,
    distance_m: f64,
    need: f32,
}

/// The distance of each quarter of a tile, and whether it or anything finer within it can be seen.
type Looks = FxHashMap<TileId, [(f64, bool); 4]>;

/// `afforded` is the share of the reach to go for. With none, only the coarsest tiles are chosen.
pub fn select(view: &View, cache: &Cache, budget: Budget, afforded: f64) -> Selection {
    let sharp_reach = 1.0 / (view.pixel_rad * TEXEL_PX * f64::from(TILE_TEXELS));
    let least_reach = (LEAST_PER_SHARP_REACH * sharp_reach).clamp(LEAST_REACH, SEAMLESS_REACH);
    let mut selector = Selector { view, cache, reach: sharp_reach.min(budget.reach), least_reach, afforded };
    let most_tiles = cache.capacity.min(budget.triangles / (4 * SPARSEST_PATCH_TRIANGLES));
    let roots = roots(view);
    let mut looks = Looks::with_capacity_and_hasher(most_tiles as usize, Default::default());
    let wanted;
    (wanted, selector.afforded) = selector.wanted(&roots, most_tiles as usize, &mut looks);
    let mut found = Vec::with_capacity(2 * wanted.len());
    for root in roots {
        selector.gather(root, None, &looks, &mut found);
    }
    let (mut patches, needs): (Vec<_>, Vec<_>) = found.into_iter().unzip();
    for (patch, coarseness) in patches.iter_mut().zip(meshing::fit(&needs, budget)) {
        patch.coarseness = coarseness;
    }
    Selection { wanted, patches, reaches_m: std::array::from_fn(|level| selector.reach_m(level as u32)) }
}

fn roots(view: &View) -> Vec<TileId> {
    let eye = view.eye_m.xz();
    let [first, last] = [-view.range_m, view.range_m].map(|offset| TileId::containing(eye + offset, ROOT_LEVEL).at);
    (first.y..=last.y)
        .flat_map(|y| (first.x..=last.x).map(move |x| TileId { level: ROOT_LEVEL, at: IVec2::new(x, y) }))
        .filter(|root| eye.distance(eye.clamp(root.origin_m(), root.origin_m() + root.width_m())) < view.range_m)
        .collect()
}

pub fn quarter_bounds(id: TileId, quarter: usize, low_m: f32, high_m: f32) -> Bounds {
    let half_m = id.width_m() / 2.0;
    let corner = id.origin_m() + QUARTERS[quarter].as_dvec2() * half_m;
    let lifted = |flat: DVec2, height_m: f64| DVec3::new(flat.x, height_m, flat.y);
    Bounds { low_m: lifted(corner, low_m.into()), high_m: lifted(corner + half_m, high_m.into()) }
}

impl Selector<'_> {
    /// The distance within which tiles of a level are used.
    fn reach_m(&self, level: u32) -> f64 {
        let share = NEAR_REACH_SHARE + (1.0 - NEAR_REACH_SHARE) * (f64::from(level) / NEAR_LEVELS).min(1.0);
        (self.reach * share).max(self.least_reach) * self.afforded * tile_width_m(level)
    }

    fn quarters(&self, heights: &Heightfield) -> [Quarter; 4] {
        let Swell { sea_m, height_m, .. } = self.view.swell;
        if self.view.depth_m > 0.0 {
            return heights.ground.quarters;
        }
        heights.surface.quarters.map(|mut quarter| {
            if f64::from(quarter.low_m) <= sea_m {
                quarter.low_m -= height_m as f32;
                quarter.high_m = quarter.high_m.max((sea_m + height_m) as f32);
            }
            quarter
        })
    }

    /// What the waves add to a quarter's roughness. It fades with distance as they do.
    fn wave_roughness_m(&self, id: TileId, quarter: Quarter, distance_m: f64) -> f32 {
        let Swell { sea_m, height_m, length_m } = self.view.swell;
        let left = (1.5 - distance_m / (f64::from(WAVE_REACH) * length_m)).clamp(0.0, 1.0);
        let quad_m = id.width_m() / f64::from(TILE_QUADS);
        if f64::from(quarter.low_m) < sea_m { (left * height_m * (quad_m / length_m).min(1.0)) as f32 } else { 0.0 }
    }

    fn look_at(&self, id: TileId, heights: &Heightfield) -> [(f64, bool); 4] {
        let quarters = self.quarters(heights);
        std::array::from_fn(|quarter| {
            let bounds = quarter_bounds(id, quarter, quarters[quarter].low_m, quarters[quarter].high_m);
            let stray_m = DVec3::Y * STRAY_SHARE * id.width_m();
            (self.view.distance_m(bounds), self.view.sees(bounds.grown(stray_m)))
        })
    }

    /// Also gives the share of the reach within which none had to be left out.
    fn wanted(&self, roots: &[TileId], most: usize, looks: &mut Looks) -> (Vec<TileId>, f64) {
        // Urgencies are never negative, so their bits sort as they do.
        let entry = |urgency: f64, id: TileId| (Reverse(urgency.to_bits()), id.level, id.at.to_array());
        let mut queue: BinaryHeap<_> = roots.iter().map(|&root| entry(0.0, root)).collect();
        let mut wanted = Vec::new();
        while let Some((Reverse(urgency), level, at)) = queue.pop() {
            if wanted.len() == most {
                return (wanted, f64::from_bits(urgency));
            }
            let id = TileId { level, at: at.into() };
            wanted.push(id);
            let Some((_, heights)) = self.cache.ready(id) else { continue };
            let look = self.look_at(id, heights);
            looks.insert(id, look);
            for (quarter, (distance_m, seen)) in look.into_iter().enumerate() {
                let Some(child) = id.child(quarter) else { break };
                let reach_m = self.reach_m(child.level) * if seen { 1.0 } else { UNSEEN_REACH_SHARE };
                if distance_m < reach_m {
                    queue.push(entry(distance_m / reach_m, child));
                }
            }
        }
        (wanted, self.afforded)
    }

    /// Adds the patches that draw a tile. Returns false if it is not there to be drawn.
    fn gather(&self, id: TileId, parent: Option<Inheritance>, looks: &Looks, found: &mut Vec<(Patch, Need)>) -> bool {
        let Some((look, (tile, heights))) = looks.get(&id).zip(self.cache.ready(id)) else { return false };
        // A root has no parent to fade into, so its fade lies beyond all sight.
        let reach_m = if parent.is_some() { self.reach_m(id.level) } else { 4.0 * self.view.range_m };
        let fade_m = [FADE_START * reach_m, reach_m];
        let newness = if parent.is_some() { tile.newness } else { 0.0 };
        for (quarter, own) in self.quarters(heights).into_iter().enumerate() {
            let (distance_m, seen) = look[quarter];
            let seen_as_parent = |parent: Inheritance| {
                let (low_m, high_m) = (own.low_m.min(parent.quarter.low_m), own.high_m.max(parent.quarter.high_m));
                self.view.sees(quarter_bounds(id, quarter, low_m, high_m))
            };
            if !seen && !parent.is_some_and(seen_as_parent) {
                continue;
            }
            let need = meshing::need(
                own.roughness_m + self.wave_roughness_m(id, own, distance_m),
                id.width_m(),
                distance_m,
                self.view.pixel_rad,
            );
            let inheritance = Inheritance { slot: tile.slot, quarter: own, distance_m, need };
            let replaced = id.child(quarter).is_some_and(|child| {
                newness == 0.0
                    && distance_m < self.reach_m(child.level)
                    && self.gather(child, Some(inheritance), looks, found)
            });
            if !replaced {
                let parent = parent.unwrap_or(inheritance);
                let faded = ((parent.distance_m - fade_m[0]) / (fade_m[1] - fade_m[0])).clamp(0.0, 1.0) as f32;
                found.push((
                    Patch {
                        tile: id,
                        quarter,
                        slot: tile.slot,
                        parent_slot: parent.slot,
                        distance_m,
                        fade_m,
                        newness,
                        coarseness: 0.0,
                    },
                    Need { own: need, parent: parent.need, parent_share: faded.max(newness) },
                ));
            }
        }
        true
    }
}
