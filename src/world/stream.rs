//! Keeps the tiles of the current view loaded and lit, a little work each frame.

use std::collections::VecDeque;
use std::rc::Rc;

use glam::{DVec2, Vec2};

use super::cache::Cache;
use super::heightfield::Heightfield;
use super::horizon::Horizons;
use super::locale::Locale;
use super::pages::Pages;
use super::plots::{PlantRanges, Plots};
use super::sampler::{Land, Sampler};
use super::select::{Budget, Patch, Selection, select};
use super::tile::{ROOT_LEVEL, TileId};
use super::tiles::{Atlas, Tiles};
use super::view::View;
use crate::gpu::{Bindings, Readback};
use crate::shared::{BATCH_JOBS, TILE_NUMBERS};

/// Batches of tiles started in one frame while the camera rests.
const RESTING_BATCHES: usize = 8;
/// Tiles whose shadows are renewed in one frame: in the background, and to finish a resting view.
const FEW_TRACINGS: usize = 2;
const MANY_TRACINGS: usize = 64;
const MOST_BATCHES_UNDER_WAY: usize = 16;
/// While the sun moves, shadows traced for a light this far round (in radians) still count as right.
const LIGHT_DRIFT_RAD: f32 = 0.035;
/// ...and are renewed, a few at a time, once it is this far round.
const LIGHT_STEP_RAD: f32 = 0.002;

/// What one frame asks of the world.
pub struct Demand {
    pub view: View,
    pub budget: Budget,
    pub plant_ranges_m: PlantRanges,
    /// The level direction of the key light.
    pub towards_light: Vec2,
    pub light_moves: bool,
    /// Whether the frame rate matters more than finishing the view.
    pub flying: bool,
    /// Time for new tiles to grow; infinite to show them at once.
    pub growth_s: f32,
}

pub struct World {
    sampler: Rc<Sampler>,
    land: Land,
    tiles: Tiles,
    pages: Pages,
    horizons: Horizons,
    cache: Cache,
    under_way: VecDeque<(Vec<TileId>, Readback)>,
    selection: Selection,
    plots: Plots,
    /// The tiles that the patches and the plots read.
    drawn: Vec<TileId>,
    loaded: usize,
    lit: usize,
}

impl Drop for World {
    /// Tracings that still wait would find their textures gone.
    fn drop(&mut self) {
        self.sampler.gpu.submit_waiting();
    }
}

impl World {
    /// The atlas holds `columns` squared tiles.
    pub fn new(sampler: Rc<Sampler>, land: Land, columns: u32) -> Self {
        let tiles = Tiles::new(&sampler, columns);
        Self {
            horizons: Horizons::new(&sampler.gpu, &tiles.atlas),
            pages: Pages::new(&sampler.gpu, &tiles.atlas),
            plots: Plots::default(),
            cache: Cache::new(columns * columns),
            under_way: VecDeque::new(),
            selection: Selection::default(),
            drawn: Vec::new(),
            loaded: 0,
            lit: 0,
            sampler,
            land,
            tiles,
        }
    }

    pub fn set_land(&mut self, land: Land) {
        if land != self.land {
            self.land = land;
            self.cache = Cache::new(self.cache.capacity);
            self.under_way.clear();
        }
    }

    pub fn update(&mut self, demand: &Demand) {
        self.sampler.gpu.submit_waiting();
        self.receive();
        self.cache.keep(&self.selection.wanted, demand.growth_s);
        self.selection = select(&demand.view, &self.cache, demand.budget, if self.land.is_sketch { 0.0 } else { 1.0 });
        self.cache.keep(&self.selection.wanted, 0.0);
        self.generate(if demand.flying { demand.budget.batches } else { RESTING_BATCHES });

        self.plots = Plots::choose(&demand.view, &self.cache, &self.selection, demand.plant_ranges_m);
        self.take_stock();
        self.pages.list(&self.sampler.gpu, &self.cache, &self.selection.wanted);
        if !self.land.is_sketch {
            self.renew_shadows(demand);
        }
    }

    /// Finds which of the wanted tiles are grown, and which are read.
    fn take_stock(&mut self) {
        let mut is_read = vec![false; self.cache.capacity as usize];
        for patch in &self.selection.patches {
            is_read[patch.slot as usize] = true;
            is_read[patch.parent_slot as usize] = true;
        }
        self.plots.plots.iter().flatten().for_each(|plot| is_read[plot.slot as usize] = true);
        self.loaded = 0;
        self.drawn.clear();
        for &id in &self.selection.wanted {
            let Some(tile) = self.cache.get(id) else { continue };
            self.loaded += usize::from(tile.newness == 0.0);
            self.drawn.extend(is_read[tile.slot as usize].then_some(id));
        }
    }

    /// Traces the tiles that have no horizons yet. Put off until they are drawn, which many never are.
    pub fn prepare_drawing(&mut self, towards_light: Vec2) {
        let untraced = |id: &TileId| self.cache.get(*id).is_some_and(|tile| tile.traced.is_none());
        let ids: Vec<TileId> = self.drawn.iter().copied().filter(untraced).collect();
        self.horizons.trace(&self.sampler.gpu, &self.pages, &mut self.cache, &ids, towards_light);
    }

    fn receive(&mut self) {
        while let Some(outcome) = self.under_way.front_mut().and_then(|(_, readback)| readback.poll::<f32>()) {
            let (ids, _) = self.under_way.pop_front().expect("the front was just polled");
            // Reading fails only on a lost device, which the platform replaces along with this world.
            for (id, heights) in ids.into_iter().zip(outcome.unwrap_or_default().chunks(TILE_NUMBERS as usize)) {
                let tile = self.cache.get_mut(id).expect("tiles under way are never evicted");
                tile.heights = Some(Heightfield::new(heights));
            }
        }
    }

    fn generate(&mut self, batches: usize) {
        let room = batches.min(MOST_BATCHES_UNDER_WAY - self.under_way.len()) * BATCH_JOBS as usize;
        let missing: Vec<TileId> =
            self.selection.wanted.iter().copied().filter(|&id| self.cache.get(id).is_none()).take(room).collect();
        let placed: Vec<_> = missing.into_iter().filter_map(|id| Some((id, self.cache.insert(id)?))).collect();
        for batch in placed.chunks(BATCH_JOBS as usize) {
            let readback = self.tiles.generate(&self.sampler, self.land, batch);
            self.under_way.push_back((batch.iter().map(|&(id, _)| id).collect(), readback));
        }
    }

    fn renew_shadows(&mut self, demand: &Demand) {
        let (step, drift) = if demand.light_moves { (LIGHT_STEP_RAD, LIGHT_DRIFT_RAD) } else { (0.0, 0.0) };
        let mut due = Vec::new();
        for &id in &self.drawn {
            let traced = self.cache.get(id).and_then(|tile| tile.traced);
            let turn = traced.map_or(f32::MAX, |traced| traced.towards_light.distance(demand.towards_light));
            let outdated = traced.is_none_or(|traced| traced.neighbourhood != self.pages.neighbourhood);
            if outdated || turn > step {
                due.push((!(outdated || turn > drift), traced.map(|traced| traced.round), id));
            }
        }
        let wrong = due.iter().filter(|(right_enough, ..)| !right_enough).count();
        // While a resting view loads, every new tile would outdate the work again.
        let count = match (demand.flying, self.is_loaded()) {
            (false, false) => 0,
            (false, true) if wrong > 0 => MANY_TRACINGS,
            _ => FEW_TRACINGS,
        };
        let take_most_due = || {
            let most_due = (0..due.len()).min_by_key(|&index| (due[index].0, due[index].1))?;
            Some(due.remove(most_due).2)
        };
        let ids: Vec<TileId> = std::iter::from_fn(take_most_due).take(count).collect();
        self.horizons.trace(&self.sampler.gpu, &self.pages, &mut self.cache, &ids, demand.towards_light);
        self.lit = self.drawn.len() - wrong.saturating_sub(count);
    }

    pub fn is_loaded(&self) -> bool {
        self.loaded == self.selection.wanted.len()
    }

    pub fn is_complete(&self) -> bool {
        self.is_loaded() && self.lit == self.drawn.len()
    }

    /// Whether there is ground, however coarse, in every direction.
    pub fn is_covered(&self) -> bool {
        let mut roots = self.selection.wanted.iter().filter(|id| id.level == ROOT_LEVEL);
        roots.all(|&root| self.cache.ready(root).is_some())
    }

    /// From 0 to 1. It can fall back, since each level of tiles reveals the next.
    pub fn progress(&self) -> f32 {
        (self.loaded + self.lit) as f32 / (self.selection.wanted.len() + self.drawn.len()).max(1) as f32
    }

    pub fn atlas(&self) -> &Atlas {
        &self.tiles.atlas
    }

    pub fn pages(&self) -> &Bindings {
        &self.pages.bindings
    }

    pub fn plots(&self) -> &Plots {
        &self.plots
    }

    pub fn patches(&self) -> &[Patch] {
        &self.selection.patches
    }

    pub fn tiles_drawn(&self) -> usize {
        self.drawn.len()
    }

    pub fn locale(&self, place_m: DVec2) -> Locale {
        Locale::around(&self.cache, place_m)
    }

    /// The level of the finest grown tile at a place, and the ground's height there as it is drawn.
    pub fn ground(&self, place_m: DVec2) -> Option<(u32, f64)> {
        self.cache.height(place_m, |heights| &heights.ground)
    }

    /// The height of the water at a place, or of the ground where it is dry.
    pub fn surface_m(&self, place_m: DVec2) -> Option<f64> {
        self.cache.height(place_m, |heights| &heights.surface).map(|(_, surface_m)| surface_m)
    }
}
