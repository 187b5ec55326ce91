//! Asks the GPU about any part of the land, whether it is in view or not.

use std::rc::Rc;

use bytemuck::{Pod, Zeroable};
use glam::{DVec2, IVec2, UVec2, Vec2};

use super::biome::{BIOMES, Biome};
use super::sampler::{FULL_NETWORK_SPACING_M, Job, Land, Sampler};
use crate::gpu::{ReadbackError, Slot, dispatch, shader};
use crate::scene::{Pose, WorldSettings};
use crate::shared::{BATCH_JOBS, BLOCK, JOB_SAMPLES, TILE_TEXELS};

const MOST_SIZE: u32 = 4097;
const SPACING_M: [f64; 2] = [0.01, 1024.0];
/// The grain of the finest tiles, which holds all the land's detail.
pub const FULL_DETAIL_M: f64 = 0.125;
/// A window that would take more jobs than this leaves out its finest valleys.
const MOST_JOBS_ALONG: u32 = 32;
/// A probe tells slopes, and so biomes, from points this far apart.
const PROBE_SPACING_M: f64 = 2.0;

#[derive(Debug, thiserror::Error)]
pub enum SurveyError {
    #[error("x and z must be numbers within 200,000 km of the origin, not {0} and {1}")]
    Position(f64, f64),
    #[error("size must be from 1 to {MOST_SIZE}, not {0}")]
    Size(u32),
    #[error("spacing must be from {least} to {most} m, not {0}", least = SPACING_M[0], most = SPACING_M[1])]
    Spacing(f64),
    #[error(transparent)]
    Lost(#[from] ReadbackError),
}

#[repr(C)]
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
pub struct Reading {
    pub height_m: f32,
    pub water_m: f32,
    pub temperature_c: f32,
    pub humidity: f32,
    pub uplift: f32,
    pub river_cover: f32,
    pub desert_forms: f32,
    pub biome: u32,
    pub to_geyser_m: Vec2,
    pub heat: f32,
    pub colour: u32,
}

impl Reading {
    pub fn kind(&self) -> Biome {
        BIOMES[self.biome as usize].0
    }

    pub fn is_wet(&self) -> bool {
        self.water_m > self.height_m
    }

    pub fn surface_m(&self) -> f64 {
        self.height_m.max(self.water_m).into()
    }
}

#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
pub struct Probe {
    pub height_m: f32,
    pub water_m: Option<f32>,
    pub temperature_c: f32,
    pub humidity: f32,
    pub biome: &'static str,
}

/// A point of an export or a map. Its colour is as `shaders/world/survey.wgsl` tells.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Sample {
    pub height_m: f32,
    pub colour: u32,
}

impl Sample {
    fn of(reading: &Reading) -> Self {
        Self { height_m: reading.height_m, colour: reading.colour }
    }
}

/// A square of samples.
#[derive(Clone, Copy)]
pub struct Window {
    pub centre_m: DVec2,
    pub size: u32,
    pub spacing_m: f64,
}

impl Window {
    pub fn place_m(&self, at: IVec2) -> DVec2 {
        self.centre_m + (at.as_dvec2() - f64::from(self.size - 1) / 2.0) * self.spacing_m
    }
}

#[derive(Clone)]
pub struct Survey {
    sampler: Rc<Sampler>,
    pub settings: WorldSettings,
    /// Told the share that is done of each read. When it answers false, the rest is left at zero.
    pub watcher: Option<Rc<dyn Fn(f32) -> bool>>,
}

const JOB_READINGS: usize = JOB_SAMPLES.pow(2) as usize;

impl Survey {
    #[cfg(not(target_arch = "wasm32"))]
    pub fn new(gpu: &crate::gpu::Gpu, settings: WorldSettings) -> Self {
        Self::sharing(Rc::new(Sampler::new(gpu)), settings)
    }

    pub fn sharing(sampler: Rc<Sampler>, settings: WorldSettings) -> Self {
        Self { sampler, settings, watcher: None }
    }

    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
    pub async fn probe(&self, x: f64, z: f64) -> Result<Probe, SurveyError> {
        let reading = self.point(checked_place(x, z)?).await?;
        Ok(Probe {
            height_m: reading.height_m,
            water_m: reading.is_wet().then_some(reading.water_m),
            temperature_c: reading.temperature_c,
            humidity: reading.humidity,
            biome: BIOMES[reading.biome as usize].1,
        })
    }

    /// The ground centred on `x`, `z`, in rows from north to south.
    pub async fn terrain(&self, x: f64, z: f64, size: u32, spacing_m: f64) -> Result<Vec<Sample>, SurveyError> {
        let centre_m = checked_place(x, z)?;
        if !(1..=MOST_SIZE).contains(&size) {
            return Err(SurveyError::Size(size));
        }
        if !(SPACING_M[0]..=SPACING_M[1]).contains(&spacing_m) {
            return Err(SurveyError::Spacing(spacing_m));
        }
        let mut grain_m = FULL_DETAIL_M;
        while size.div_ceil(job_side(spacing_m, grain_m)) > MOST_JOBS_ALONG {
            grain_m = 2.0 * grain_m.max(FULL_NETWORK_SPACING_M);
        }
        Ok(self.read(Window { centre_m, size, spacing_m }, grain_m, Sample::of).await?)
    }

    /// The same with only the detail that the spacing can show, which is far quicker.
    #[cfg(target_arch = "wasm32")]
    pub async fn overview(&self, x: f64, z: f64, size: u32, spacing_m: f64) -> Result<Vec<Sample>, SurveyError> {
        Ok(self.read(Window { centre_m: checked_place(x, z)?, size, spacing_m }, spacing_m, Sample::of).await?)
    }

    pub async fn point(&self, centre_m: DVec2) -> Result<Reading, ReadbackError> {
        let window = Window { centre_m, size: 1, spacing_m: PROBE_SPACING_M };
        Ok(self.read(window, FULL_DETAIL_M, |reading| *reading).await?[0])
    }

    /// One value of each reading, row by row. Features narrower than `grain_m` are left out.
    pub async fn read<T: Pod>(
        &self,
        window: Window,
        grain_m: f64,
        pick: fn(&Reading) -> T,
    ) -> Result<Vec<T>, ReadbackError> {
        let side = job_side(window.spacing_m, grain_m).min(window.size);
        let starts = || (0..window.size).step_by(side as usize);
        let corners: Vec<UVec2> = starts().flat_map(|y| starts().map(move |x| UVec2::new(x, y))).collect();
        let mut values = vec![T::zeroed(); window.size.pow(2) as usize];
        let batches = corners.len().div_ceil(BATCH_JOBS as usize);
        for (batch, corners) in corners.chunks(BATCH_JOBS as usize).enumerate() {
            if self.watcher.as_ref().is_some_and(|watcher| !watcher(batch as f32 / batches as f32)) {
                break;
            }
            let job = |corner: &UVec2| Job::new(window.place_m(corner.as_ivec2()), side, window.spacing_m, grain_m);
            let readings = self.run(&corners.iter().map(job).collect::<Vec<_>>(), side).await?;
            for (corner, readings) in corners.iter().zip(readings.chunks((side * JOB_SAMPLES) as usize)) {
                let rows = values.chunks_mut(window.size as usize).skip(corner.y as usize);
                for (row, readings) in rows.zip(readings.chunks(JOB_SAMPLES as usize)) {
                    for (value, reading) in row[corner.x as usize..].iter_mut().zip(&readings[..side as usize]) {
                        *value = pick(reading);
                    }
                }
            }
        }
        Ok(values)
    }

    /// Gives `side` rows of each job.
    async fn run(&self, jobs: &[Job], side: u32) -> Result<Vec<Reading>, ReadbackError> {
        let Sampler { gpu, samples, .. } = &*self.sampler;
        let usage = wgpu::BufferUsages::STORAGE | wgpu::BufferUsages::COPY_SRC;
        let rows = (jobs.len() as u32 - 1) * JOB_SAMPLES + side;
        let readings = gpu.buffer("readings", (rows * JOB_SAMPLES) as usize * size_of::<Reading>(), usage);
        let bindings = gpu.bind_compute("survey", &[Slot::ReadWrite(&readings)]);
        let pipeline = gpu.compute_pipeline(shader!("world/survey"), "take_readings", &[samples, &bindings]);
        let job_bytes = (side * JOB_SAMPLES) as usize * size_of::<Reading>();
        let readback = gpu.read_back(jobs.len() * job_bytes, |encoder, staging| {
            self.sampler.sample(encoder, Land { settings: self.settings, drained: false, is_sketch: false }, jobs);
            let groups = side.div_ceil(BLOCK);
            dispatch(encoder, &pipeline, &[samples, &bindings], [groups, groups, jobs.len() as u32]);
            for job in 0..jobs.len() {
                let source = job * JOB_READINGS * size_of::<Reading>();
                encoder.copy_buffer_to_buffer(
                    &readings,
                    source as u64,
                    staging,
                    (job * job_bytes) as u64,
                    job_bytes as u64,
                );
            }
        });
        readback.finish(gpu).await
    }
}

fn checked_place(x: f64, z: f64) -> Result<DVec2, SurveyError> {
    let inside = |coordinate: f64| coordinate.abs() <= Pose::MAX_POSITION.x;
    (inside(x) && inside(z)).then_some(DVec2::new(x, z)).ok_or(SurveyError::Position(x, z))
}

/// The samples along a job's side: with those around them, no wider than a tile of this grain.
fn job_side(spacing_m: f64, grain_m: f64) -> u32 {
    let widest_m = f64::from(JOB_SAMPLES - 1) * grain_m.max(FULL_NETWORK_SPACING_M);
    ((widest_m / spacing_m) as u32).saturating_sub(1).clamp(1, TILE_TEXELS + 1)
}
