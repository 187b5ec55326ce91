//! Keeps each tile's horizons, which give shadows and open sky, in step with the light.

use bytemuck::{Pod, Zeroable};
use glam::{IVec2, Vec2};

use super::cache::{Cache, Tracing};
use super::heightfield::TILE_VERTICES;
use super::pages::Pages;
use super::tile::TileId;
use super::tiles::Atlas;
use crate::gpu::{Bindings, Buffer, Gpu, Slot, dispatch, shader};
use crate::shared::{BLOCK, HORIZON_JOBS};

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct HorizonJob {
    pub origin_m: IVec2,
    pub slot: u32,
    pub level: u32,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct HorizonBatch {
    pub towards_light: Vec2,
    pub padding: [u32; 2],
    pub jobs: [HorizonJob; HORIZON_JOBS as usize],
}

pub struct Horizons {
    batch: Buffer,
    bindings: Bindings,
}

impl Horizons {
    pub fn new(gpu: &Gpu, atlas: &Atlas) -> Self {
        let batch = gpu.uniform::<HorizonBatch>("horizon batch");
        let bindings = gpu.bind_compute("horizon", &[Slot::Uniform(&batch), Slot::Output(&atlas.horizon)]);
        Self { batch, bindings }
    }

    pub fn trace(&self, gpu: &Gpu, pages: &Pages, cache: &mut Cache, ids: &[TileId], towards_light: Vec2) {
        let tracing = Tracing { towards_light, neighbourhood: pages.neighbourhood, round: cache.round };
        for ids in ids.chunks(HORIZON_JOBS as usize) {
            let mut batch = HorizonBatch { towards_light, ..Zeroable::zeroed() };
            for (job, &id) in batch.jobs.iter_mut().zip(ids) {
                let tile = cache.get_mut(id).expect("only cached tiles are traced");
                tile.traced = Some(tracing);
                *job = HorizonJob { origin_m: id.origin_m().as_ivec2(), slot: tile.slot, level: id.level };
            }
            gpu.submit_waiting();
            gpu.write(&self.batch, &[batch]);
            let groups = &[&self.bindings, &pages.bindings];
            let pipeline = gpu.compute_pipeline(shader!("world/horizon"), "trace_horizons", groups);
            let side = TILE_VERTICES.div_ceil(BLOCK);
            gpu.submit_later("horizons", |encoder| {
                dispatch(encoder, &pipeline, groups, [side, side, ids.len() as u32])
            });
        }
    }
}
