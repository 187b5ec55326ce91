//! The lists of plants to draw, which the GPU fills, and their lengths.

use std::collections::VecDeque;

use bytemuck::{Pod, Zeroable};
use wgpu::BufferUsages;
use wgpu::util::DrawIndexedIndirectArgs as Draw;

use crate::gpu::{Buffer, Encoder, Gpu, Readback};
use crate::shared::{
    BLADE_VERTICES, CASTER_LIST, GEYSER_LIST, GEYSER_PARTICLES, IMPOSTOR_LIST, PLANT_LISTS, SHRUB_LIST, SHRUB_QUADS,
    TREE_LIST, TREE_QUADS, TUFT_BLADES, TUFT_LIST,
};

/// A number for each list.
pub type Counts = [u32; PLANT_LISTS as usize];

const QUAD: [u32; 6] = [0, 1, 2, 2, 1, 3];
/// Two pairs of vertices and a tip.
const BLADE: [u32; 9] = [0, 1, 2, 2, 1, 3, 2, 3, 4];
const QUAD_INDICES: u32 = QUAD.len() as u32;
const TUFT_INDICES: u32 = TUFT_BLADES * BLADE.len() as u32;
const DRAW_WORDS: u32 = (size_of::<Draw>() / size_of::<u32>()) as u32;

/// Explained in `shaders/flora/plant.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct PackedPlant {
    pub foot: [f32; 4],
    pub bytes: [[u8; 4]; 4],
}

pub const PLANT_LAYOUT: wgpu::VertexBufferLayout = wgpu::VertexBufferLayout {
    array_stride: size_of::<PackedPlant>() as u64,
    step_mode: wgpu::VertexStepMode::Instance,
    attributes: &wgpu::vertex_attr_array![0 => Float32x4, 1 => Unorm8x4, 2 => Unorm8x4, 3 => Unorm8x4, 4 => Unorm8x4],
};

/// The indices of one entry of a list.
pub fn index_count(list: u32) -> u32 {
    match list {
        TREE_LIST => TREE_QUADS * QUAD_INDICES,
        SHRUB_LIST => SHRUB_QUADS * QUAD_INDICES,
        GEYSER_LIST => GEYSER_PARTICLES * QUAD_INDICES,
        TUFT_LIST => TUFT_INDICES,
        IMPOSTOR_LIST | CASTER_LIST => QUAD_INDICES,
        _ => unreachable!("there is no such list"),
    }
}

/// Whether each entry of a list is an instance. The other lists are drawn as one long mesh.
pub fn is_instanced(list: u32) -> bool {
    [TREE_LIST, SHRUB_LIST, GEYSER_LIST].contains(&list)
}

pub struct Lists {
    pub plants: Buffer,
    pub draws: Buffer,
    /// Explained in `shaders/flora/plots.wgsl`.
    pub rooms: Buffer,
    /// Quads, and then blades.
    pub indices: Buffer,
    first_blade_index: u32,
    capacities: Counts,
    pub under_way: VecDeque<Readback>,
    /// The lists' lengths in the last frame that the GPU has finished.
    pub counts: Counts,
}

fn first_of(capacities: &Counts, list: u32) -> u32 {
    capacities[..list as usize].iter().sum()
}

impl Lists {
    pub fn new(gpu: &Gpu, capacities: Counts) -> Self {
        let usage = BufferUsages::STORAGE | BufferUsages::COPY_SRC;
        let room = |list| {
            let (word, step) = if is_instanced(list) { (1, 1) } else { (0, index_count(list)) };
            [first_of(&capacities, list), capacities[list as usize], list * DRAW_WORDS + word, step]
        };
        let rooms: Vec<[u32; 4]> = (0..PLANT_LISTS).map(room).collect();
        let quads = capacities[IMPOSTOR_LIST as usize];
        let blades = capacities[TUFT_LIST as usize] * TUFT_BLADES;
        let mut indices: Vec<u32> = (0..quads).flat_map(|quad| QUAD.map(|corner| 4 * quad + corner)).collect();
        indices.extend((0..blades).flat_map(|blade| BLADE.map(|corner| BLADE_VERTICES * blade + corner)));
        let bytes = capacities.iter().sum::<u32>() as usize * size_of::<PackedPlant>();
        let draw_bytes = PLANT_LISTS as usize * size_of::<Draw>();
        Self {
            plants: gpu.buffer("plants", bytes, usage | BufferUsages::VERTEX),
            draws: gpu.buffer("plant draws", draw_bytes, usage | BufferUsages::INDIRECT | BufferUsages::COPY_DST),
            rooms: gpu.buffer_with("plant lists", &rooms, BufferUsages::UNIFORM),
            indices: gpu.buffer_with("plant indices", &indices, BufferUsages::INDEX),
            first_blade_index: quads * QUAD_INDICES,
            capacities,
            under_way: VecDeque::new(),
            counts: Counts::default(),
        }
    }

    pub fn first_of(&self, list: u32) -> u32 {
        first_of(&self.capacities, list)
    }

    pub fn empty(&self, gpu: &Gpu) {
        let draw = |list| Draw {
            index_count: if is_instanced(list) { index_count(list) } else { 0 },
            instance_count: (!is_instanced(list)).into(),
            first_index: if list == TUFT_LIST { self.first_blade_index } else { 0 },
            ..Default::default()
        };
        gpu.write(&self.draws, &(0..PLANT_LISTS).map(draw).collect::<Vec<_>>());
    }

    pub fn draw(&self, pass: &mut wgpu::RenderPass, list: u32) {
        if is_instanced(list) {
            let first = u64::from(self.first_of(list)) * PLANT_LAYOUT.array_stride;
            pass.set_vertex_buffer(0, self.plants.slice(first..));
        }
        pass.set_index_buffer(self.indices.slice(..), wgpu::IndexFormat::Uint32);
        pass.draw_indexed_indirect(&self.draws, u64::from(list) * size_of::<Draw>() as u64);
    }

    /// Asks for the lengths of the lists that were last submitted.
    pub fn count(&mut self, gpu: &Gpu) {
        let copy = |encoder: &mut Encoder, staging: &wgpu::Buffer| {
            encoder.copy_buffer_to_buffer(&self.draws, 0, staging, 0, None);
        };
        self.under_way.push_back(gpu.read_back(self.draws.size() as usize, copy));
    }

    pub fn receive_counts(&mut self) {
        while let Some(outcome) = self.under_way.front_mut().and_then(Readback::poll::<Draw>) {
            self.under_way.pop_front();
            for (list, draw) in (0..).zip(outcome.unwrap_or_default()) {
                self.counts[list as usize] = draw.instance_count * draw.index_count / index_count(list);
            }
        }
    }
}
