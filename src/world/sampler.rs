//! Runs the land's definition over a batch of windows. Tiles and surveys both start here.

use std::cell::RefCell;

use bytemuck::{Pod, Zeroable};
use glam::{DVec2, IVec2, Vec2};
use wgpu::BufferUsages;

use super::imported::Import;
use crate::gpu::{Bindings, Buffer, CHOICE_BYTES, Encoder, Gpu, Slot, dispatch, shader};
use crate::scene::{Generator, WorldSettings};
use crate::shared::{
    BATCH_JOBS, BLOCK, BLOCK_SAMPLES, BLOCK_VALLEYS, JOB_BLOCKS, JOB_SAMPLES, NETWORK_LEVELS, NETWORK_SIDE,
    NETWORK_THREADS, RIVER_LEVELS, TRUNK_OCTAVE,
};

// Sizes of the structs that only shaders touch.
pub const GROUND_BYTES: u32 = 72;
pub const SITE_BYTES: u32 = 48;
pub const VALLEY_BYTES: u32 = 72;
pub const BLOCK_BYTES: u32 = (36 + 4 * BLOCK_VALLEYS).next_multiple_of(8);
pub const WINDOW_BYTES: u32 = 16;

/// A level of the network is sampled only where its cells are at least this many samples wide.
const SAMPLES_PER_CELL: f64 = 4.0;
/// The widest spacing at which a full job holds every level of the network.
pub const FULL_NETWORK_SPACING_M: f64 = (1 << (TRUNK_OCTAVE + 1 - NETWORK_LEVELS)) as f64 / SAMPLES_PER_CELL;
/// With trunks alone, ridges would stand kilometres too high.
const FEWEST_LEVELS: u32 = 2;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Job {
    pub origin_m: IVec2,
    pub origin_offset_m: Vec2,
    pub slot: [u32; 2],
    pub spacing_m: f32,
    pub grain_m: f32,
    pub side: u32,
    pub network_levels: u32,
    pub block_side: u32,
    pub square_side: u32,
}

impl Job {
    /// `side` samples each way from `first_m`, and one more all round. Features narrower than
    /// `grain_m` are left out; the job must be no wider than a tile of that grain.
    pub fn new(first_m: DVec2, side: u32, spacing_m: f64, grain_m: f64) -> Self {
        let origin_m = first_m - spacing_m;
        let levels = f64::from(TRUNK_OCTAVE + 1) - (grain_m * SAMPLES_PER_CELL).log2();
        let samples_per_cell = SAMPLES_PER_CELL * grain_m.max(FULL_NETWORK_SPACING_M) / spacing_m;
        Self {
            origin_m: origin_m.floor().as_ivec2(),
            origin_offset_m: (origin_m - origin_m.floor()).as_vec2(),
            spacing_m: spacing_m as f32,
            grain_m: grain_m as f32,
            side: side + 2,
            network_levels: (levels as u32).clamp(FEWEST_LEVELS, NETWORK_LEVELS),
            // About as wide as the finest cells at most, which bounds the valleys within their reach.
            block_side: (samples_per_cell.ceil() as u32).min(BLOCK_SAMPLES),
            square_side: if samples_per_cell < 0.5 { 1 } else { 2 },
            ..Zeroable::zeroed()
        }
    }
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Batch {
    pub seed: u32,
    pub sea_m: f32,
    pub relief: f32,
    pub warmth_c: f32,
    pub wetness: f32,
    pub drained: u32,
    pub shape: [f32; 2],
    pub generator: u32,
    pub padding: [u32; 3],
    pub jobs: [Job; BATCH_JOBS as usize],
}

#[derive(Clone, Copy, PartialEq)]
pub struct Land {
    pub settings: WorldSettings,
    /// Its water is left out.
    pub drained: bool,
    /// Its valleys are left out, for a first picture.
    pub is_sketch: bool,
}

pub struct Sampler {
    pub gpu: Gpu,
    /// Group 0 of the passes that use the samples.
    pub samples: Bindings,
    pub import: RefCell<Import>,
    batch: Buffer,
    scratch: Bindings,
    _buffers: [Buffer; 6],
}

impl Sampler {
    pub fn new(gpu: &Gpu) -> Self {
        let per_job = |label, bytes: u32| gpu.buffer(label, (BATCH_JOBS * bytes) as usize, BufferUsages::STORAGE);
        let batch = gpu.uniform::<Batch>("batch");
        let grounds = per_job("grounds", JOB_SAMPLES.pow(2) * GROUND_BYTES);
        let valleys = per_job("valleys", NETWORK_LEVELS * NETWORK_SIDE.pow(2) * VALLEY_BYTES);
        let blocks = per_job("blocks", (JOB_BLOCKS.pow(2) + (JOB_BLOCKS / 2).pow(2)) * BLOCK_BYTES);
        let sites = per_job("sites", JOB_SAMPLES.pow(2) * SITE_BYTES);
        let windows = per_job("windows", NETWORK_LEVELS * WINDOW_BYTES);
        let levels = gpu.choices("levels", NETWORK_LEVELS);

        let samples = gpu.bind_compute("samples", &[Slot::Uniform(&batch), Slot::ReadWrite(&grounds)]);
        let scratch = gpu.bind_compute(
            "sampler",
            &[
                Slot::ReadWrite(&valleys),
                Slot::ReadWrite(&blocks),
                Slot::ReadWrite(&sites),
                Slot::ReadWrite(&windows),
                Slot::Choice(&levels),
            ],
        );
        Self {
            gpu: gpu.clone(),
            import: Import::none(gpu).into(),
            samples,
            batch,
            scratch,
            _buffers: [grounds, valleys, blocks, sites, windows, levels],
        }
    }

    /// Records the passes that sample up to `BATCH_JOBS` jobs. Submit before sampling again.
    pub fn sample(&self, encoder: &mut Encoder, land: Land, jobs: &[Job]) {
        let WorldSettings { seed, sea_m, relief, warmth_c, wetness, generator, shape, import } = land.settings;
        let generator = if import > 0 { Generator::ALL.len() as u32 } else { generator as u32 };
        let mut batch = Batch {
            seed,
            sea_m,
            relief,
            warmth_c,
            wetness,
            shape,
            generator,
            drained: land.drained.into(),
            ..Zeroable::zeroed()
        };
        batch.jobs[..jobs.len()].copy_from_slice(jobs);
        self.gpu.write(&self.batch, &[batch]);

        let most = |of: fn(&Job) -> u32| jobs.iter().map(of).max().unwrap_or(0);
        let blocks = most(|job| job.side.div_ceil(job.block_side));
        let squares = most(|job| job.side.div_ceil(job.block_side * job.square_side));
        let levels = most(|job| job.network_levels);
        let [per_sample, per_block, per_square] =
            [most(|job| job.side), blocks, squares].map(|side| [side.div_ceil(BLOCK); 2]);
        let per_cell = [NETWORK_THREADS / BLOCK.pow(2), 1];

        encoder.stage = "land";
        if generator != Generator::Watershed as u32 {
            let groups = &[&self.samples, &self.import.borrow().bindings];
            let pipeline = self.gpu.compute_pipeline(shader!("world/plain"), "shape_plain", groups);
            return dispatch(encoder, &pipeline, groups, [per_sample[0], per_sample[1], jobs.len() as u32]);
        }
        if land.is_sketch {
            let pipeline = self.gpu.compute_pipeline(shader!("world/sketch"), "sketch_land", &[&self.samples]);
            return dispatch(encoder, &pipeline, &[&self.samples], [per_sample[0], per_sample[1], jobs.len() as u32]);
        }
        let mut pass = encoder.compute();
        pass.set_bind_group(0, &self.samples.group, &[]);
        let mut run = |entry, level: u32, [x, y]: [u32; 2]| {
            pass.set_pipeline(&self.gpu.compute_pipeline(
                shader!("world/sampler"),
                entry,
                &[&self.samples, &self.scratch],
            ));
            pass.set_bind_group(1, &self.scratch.group, &[level * CHOICE_BYTES]);
            pass.dispatch_workgroups(x, y, jobs.len() as u32);
        };
        run("locate", 0, per_sample);
        run("bound_blocks", 0, per_square);
        run("frame_windows", 0, [1, 1]);
        for level in 0..levels {
            run("sprout_valleys", level, per_cell);
            run("join_valleys", level, per_cell);
            if level < RIVER_LEVELS {
                run("swell_rivers", level, per_cell);
            }
        }
        run("list_for_squares", 0, per_square);
        run("list_for_blocks", 0, per_block);
        run("shape", 0, per_sample);
    }
}
