//! Keeps each tile's horizons, which give shadows and open sky, in step with the light.

use bytemuck::{Pod, Zeroable};
use glam::{IVec2, Vec2};

use super::cache::{Cache, Tracing};
use super::heightfield::TILE_VERTICES;
use super::tile::TileId;
use super::tiles::Atlas;
use crate::gpu::{Bindings, Buffer, Gpu, Slot, dispatch, shader};
use crate::shared::{BLOCK, HORIZON_JOBS, PAGE_SIDE, TILE_LEVELS};

const TAG_BITS: u32 = 10;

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
    pub atlas_columns: u32,
    pub padding: u32,
    pub jobs: [HorizonJob; HORIZON_JOBS as usize],
}

pub struct Horizons {
    atlas_columns: u32,
    batch: Buffer,
    pages: Buffer,
    table: Vec<u32>,
    /// Counts changes to the table.
    pub neighbourhood: u64,
    bindings: Bindings,
    pipeline: wgpu::ComputePipeline,
}

impl Horizons {
    pub fn new(gpu: &Gpu, atlas: &Atlas) -> Self {
        let batch = gpu.uniform::<HorizonBatch>("horizon batch");
        let table = vec![0; (TILE_LEVELS * PAGE_SIDE.pow(2)) as usize];
        let pages = gpu.buffer_with("pages", &table, wgpu::BufferUsages::STORAGE);
        let nearest =
            gpu.device.create_sampler(&wgpu::SamplerDescriptor { label: Some("nearest"), ..Default::default() });
        let bindings = gpu.bind_compute(
            "horizon",
            &[
                Slot::Uniform(&batch),
                Slot::Read(&pages),
                Slot::Texture(&atlas.height),
                Slot::Nearest(&nearest),
                Slot::Output(&atlas.horizon),
            ],
        );
        let pipeline = gpu.compute_pipeline(shader!("world/horizon"), "trace_horizons", &[&bindings]);
        Self { atlas_columns: atlas.columns, batch, pages, table, neighbourhood: 0, bindings, pipeline }
    }

    /// Lets rays meet the wanted tiles and no others, so that shadows do not depend on the way here.
    pub fn set_neighbourhood(&mut self, gpu: &Gpu, cache: &Cache, wanted: &[TileId]) {
        let mut table = vec![0; self.table.len()];
        for (id, tile) in wanted.iter().filter_map(|&id| Some((id, cache.get(id)?))) {
            let at = id.at.as_uvec2() % PAGE_SIDE;
            let tag = id.at.as_uvec2() % (1 << TAG_BITS);
            table[((id.level * PAGE_SIDE + at.y) * PAGE_SIDE + at.x) as usize] =
                ((tile.slot + 1) << TAG_BITS | tag.y) << TAG_BITS | tag.x;
        }
        if table != self.table {
            gpu.write(&self.pages, &table);
            self.table = table;
            self.neighbourhood += 1;
        }
    }

    pub fn trace(&self, gpu: &Gpu, cache: &mut Cache, ids: &[TileId], towards_light: Vec2) {
        let tracing = Tracing { towards_light, neighbourhood: self.neighbourhood, round: cache.round };
        for ids in ids.chunks(HORIZON_JOBS as usize) {
            let mut batch = HorizonBatch { towards_light, atlas_columns: self.atlas_columns, ..Zeroable::zeroed() };
            for (job, &id) in batch.jobs.iter_mut().zip(ids) {
                let tile = cache.get_mut(id).expect("only cached tiles are traced");
                tile.traced = Some(tracing);
                *job = HorizonJob { origin_m: id.origin_m().as_ivec2(), slot: tile.slot, level: id.level };
            }
            gpu.write(&self.batch, &[batch]);
            let groups = TILE_VERTICES.div_ceil(BLOCK);
            gpu.submit("horizons", |encoder| {
                dispatch(encoder, &self.pipeline, &[&self.bindings], [groups, groups, ids.len() as u32])
            });
        }
    }
}
