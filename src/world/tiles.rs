//! The atlas of tiles, and the pass that fills it.

use wgpu::TextureFormat::{Rg32Float, Rgba8Unorm};
use wgpu::{BufferUsages, TextureUsages};

use super::heightfield::TILE_VERTICES;
use super::sampler::{Job, Land, Sampler};
use super::tile::TileId;
use crate::gpu::{Bindings, Buffer, Image, Readback, Shape, Slot, dispatch, shader};
use crate::shared::{BATCH_JOBS, BLOCK, SHADING_LAYERS, TILE_NUMBERS, TILE_TEXELS, TRAIT_LAYERS};

/// What each texture holds is told in `shaders/common/tile.wgsl` and `shaders/world/horizon.wgsl`.
pub struct Atlas {
    pub columns: u32,
    pub height: Image,
    pub shading: Image,
    pub traits: Image,
    pub horizon: Image,
}

impl Atlas {
    /// A slot's column and row.
    pub fn place(&self, slot: u32) -> [u32; 2] {
        [slot % self.columns, slot / self.columns]
    }
}

pub struct Tiles {
    pub atlas: Atlas,
    surfaces: Buffer,
    bindings: Bindings,
    pipeline: wgpu::ComputePipeline,
}

impl Tiles {
    pub fn new(sampler: &Sampler, columns: u32) -> Self {
        let gpu = &sampler.gpu;
        let image = |label, side: u32, format| {
            gpu.image(label, Shape::Flat([side * columns; 2]), format, TextureUsages::STORAGE_BINDING)
        };
        let stack = |label, side: u32, count| {
            gpu.image(label, Shape::Stack { side: side * columns, count }, Rgba8Unorm, TextureUsages::STORAGE_BINDING)
        };
        let atlas = Atlas {
            columns,
            height: image("tile heights", TILE_VERTICES, Rg32Float),
            shading: stack("tile shading", TILE_TEXELS + 1, SHADING_LAYERS),
            traits: stack("tile traits", TILE_VERTICES, TRAIT_LAYERS),
            horizon: image("tile horizons", TILE_VERTICES, Rgba8Unorm),
        };
        let bytes = BATCH_JOBS as usize * TILE_NUMBERS as usize * size_of::<f32>();
        let surfaces = gpu.buffer("surfaces", bytes, BufferUsages::STORAGE | BufferUsages::COPY_SRC);
        let bindings = gpu.bind_compute(
            "tiles",
            &[
                Slot::Output(&atlas.height),
                Slot::Output(&atlas.shading),
                Slot::Output(&atlas.traits),
                Slot::ReadWrite(&surfaces),
            ],
        );
        let pipeline = gpu.compute_pipeline(shader!("world/tiles"), "store_tile", &[&sampler.samples, &bindings]);
        Self { atlas, surfaces, bindings, pipeline }
    }

    /// Fills the slots of up to `BATCH_JOBS` tiles. Their heights come back in the same order.
    pub fn generate(&self, sampler: &Sampler, land: Land, tiles: &[(TileId, u32)]) -> Readback {
        let job = |&(id, slot): &(TileId, u32)| {
            let spacing_m = id.width_m() / f64::from(TILE_TEXELS);
            Job { slot: self.atlas.place(slot), ..Job::new(id.origin_m(), TILE_TEXELS + 1, spacing_m, spacing_m) }
        };
        let jobs: Vec<Job> = tiles.iter().map(job).collect();
        sampler.gpu.read_back(jobs.len() * TILE_NUMBERS as usize * size_of::<f32>(), |encoder, staging| {
            sampler.sample(encoder, land, &jobs);
            let groups = (TILE_TEXELS + 1).div_ceil(BLOCK);
            dispatch(encoder, &self.pipeline, &[&sampler.samples, &self.bindings], [groups, groups, jobs.len() as u32]);
            encoder.copy_buffer_to_buffer(&self.surfaces, 0, staging, 0, staging.size());
        })
    }
}
