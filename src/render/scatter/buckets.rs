//! The indirect-draw buckets: a run of instances that the GPU appends to, and the arguments of its draw.

use std::collections::VecDeque;

use bytemuck::{Pod, Zeroable};
use wgpu::BufferUsages;
use wgpu::util::DrawIndexedIndirectArgs as Draw;

use super::indices::{QUAD_INDICES, index_count, index_range, indices};
use crate::gpu::{Buffer, ComputePass, Encoder, Gpu, Named, Readback, RenderPass, named, shader};
use crate::shared::{Bucket, WORKGROUP_SIDE};

/// A number for each bucket.
pub type Counts = [u32; Bucket::COUNT];

const DRAW_WORDS: u32 = (size_of::<Draw>() / size_of::<u32>()) as u32;

/// Explained in `shaders/render/scatter/plant.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct PackedPlant {
    pub foot: [f32; 4],
    pub bytes: [[u8; 4]; 4],
}

/// These are drawn from a sorted copy. `shaders/render/scatter/sort.wgsl` lists them too.
const SORTED: [Bucket; 4] = [Bucket::NearTrees, Bucket::Trees, Bucket::Shrubs, Bucket::Geysers];

/// Many small instances are slow, so a bucket of single quads is drawn as one long mesh.
fn is_instanced(bucket: Bucket) -> bool {
    index_count(bucket) > QUAD_INDICES
}

pub struct Buckets {
    pub plants: Buffer,
    draws: Buffer,
    /// Explained in `shaders/render/scatter/buckets.wgsl`.
    layout: Buffer,
    /// Each holds the index of the first plant that its bucket draws.
    firsts: [Buffer; Bucket::COUNT],
    pub indices: Buffer,
    capacities: Counts,
    pub counts_in_flight: VecDeque<Readback>,
    /// The buckets' lengths in the last frame that was counted.
    pub counts: Counts,
}

/// The room for a bucket's sorted copy, which follows the plants as they were appended.
fn sorted_room(capacities: &Counts, bucket: Bucket) -> u32 {
    if SORTED.contains(&bucket) { capacities[bucket as usize] } else { 0 }
}

fn room_for(capacities: &Counts, buckets: &[Bucket]) -> u32 {
    buckets.iter().map(|&bucket| capacities[bucket as usize] + sorted_room(capacities, bucket)).sum()
}

fn first_appended(capacities: &Counts, bucket: Bucket) -> u32 {
    room_for(capacities, &Bucket::ALL[..bucket as usize])
}

fn first_drawn(capacities: &Counts, bucket: Bucket) -> u32 {
    first_appended(capacities, bucket) + sorted_room(capacities, bucket)
}

/// Of the longest mesh.
fn quads(capacities: &Counts) -> u32 {
    capacities[Bucket::Impostors as usize]
}

impl Buckets {
    pub fn new(gpu: &Gpu, capacities: Counts) -> Self {
        let usage = BufferUsages::STORAGE | BufferUsages::COPY_SRC | BufferUsages::COPY_DST;
        let layout = Bucket::ALL.map(|bucket| {
            let (word, step) = if is_instanced(bucket) { (1, 1) } else { (0, index_count(bucket)) };
            [first_appended(&capacities, bucket), capacities[bucket as usize], bucket as u32 * DRAW_WORDS + word, step]
        });
        let bytes = room_for(&capacities, &Bucket::ALL) as usize * size_of::<PackedPlant>();
        let draw_bytes = Bucket::COUNT * size_of::<Draw>();
        Self {
            plants: gpu.buffer("plants", bytes, usage),
            draws: gpu.buffer("plant draws", draw_bytes, usage | BufferUsages::INDIRECT),
            layout: gpu.buffer_with("buckets", &layout, BufferUsages::UNIFORM),
            firsts: Bucket::ALL.map(|bucket| {
                gpu.buffer_with("first plant", &[first_drawn(&capacities, bucket)], BufferUsages::UNIFORM)
            }),
            indices: gpu.buffer_with("plant indices", &indices(quads(&capacities)), BufferUsages::INDEX),
            capacities,
            counts_in_flight: VecDeque::new(),
            counts: Counts::default(),
        }
    }

    pub fn resources(&self) -> [Named; 4] {
        named![plants: self.plants, plants_out: self.plants, draws: self.draws, buckets: self.layout]
    }

    /// Tells a vertex shader which bucket it draws.
    pub fn selecting(&self, bucket: Bucket) -> [Named; 1] {
        named![first_plant: self.firsts[bucket as usize]]
    }

    #[cfg(test)]
    pub fn first_of(&self, bucket: Bucket) -> u32 {
        first_drawn(&self.capacities, bucket)
    }

    pub fn clear(&self, gpu: &Gpu) {
        let empty = |bucket| Draw {
            index_count: if is_instanced(bucket) { index_count(bucket) } else { 0 },
            instance_count: (!is_instanced(bucket)).into(),
            first_index: index_range(bucket, quads(&self.capacities)).start,
            ..Default::default()
        };
        gpu.write(&self.draws, &Bucket::ALL.map(empty));
        gpu.write(&self.plants, &vec![PackedPlant::zeroed(); self.capacities[Bucket::Obstacles as usize] as usize]);
    }

    /// They come first, and those that are unused are zero.
    pub fn read_obstacles(&self, encoder: &mut Encoder) -> Readback {
        let count = self.capacities[Bucket::Obstacles as usize] as usize;
        encoder.read_start(&self.plants, count * size_of::<PackedPlant>())
    }

    pub fn sort(&self, pass: &mut ComputePass) {
        let longest = SORTED.into_iter().fold(0, |longest, bucket| self.capacities[bucket as usize].max(longest));
        let size = [longest.div_ceil(WORKGROUP_SIDE.pow(2)), SORTED.len() as u32, 1];
        pass.dispatch(shader!("render/scatter/sort").entry("cs_sort"), &self.resources(), size);
    }

    pub fn draw(&self, pass: &mut RenderPass, bucket: Bucket) {
        pass.set_index_buffer(&self.indices, wgpu::IndexFormat::Uint32);
        pass.draw_indexed_indirect(&self.draws, bucket as u64 * size_of::<Draw>() as u64);
    }

    /// Asks for the lengths that the commands so far leave the buckets with.
    pub fn request_counts(&mut self, encoder: &mut Encoder) {
        self.counts_in_flight.push_back(encoder.read_start(&self.draws, self.draws.size() as usize));
    }

    pub fn receive_counts(&mut self) {
        while let Some(outcome) = self.counts_in_flight.front_mut().and_then(Readback::poll::<Draw>) {
            self.counts_in_flight.pop_front();
            for (bucket, draw) in Bucket::ALL.into_iter().zip(outcome.unwrap_or_default()) {
                self.counts[bucket as usize] = draw.instance_count * draw.index_count / index_count(bucket);
            }
        }
    }
}
