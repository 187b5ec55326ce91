//! Fills the lists of plants to draw, and counts them.

use std::collections::VecDeque;

use bytemuck::{Pod, Zeroable};
use glam::{IVec2, Vec3Swizzles};
use wgpu::BufferUsages;
use wgpu::util::DrawIndexedIndirectArgs as Draw;

use super::models::{FIRST_TUFT_INDEX, QUAD_INDICES, TUFT_INDICES};
use crate::gpu::{Bindings, Buffer, Encoder, Gpu, Readback, Slot, dispatch, shader};
use crate::render::Sight;
use crate::shared::{
    BLOCK, CASTER_LIST, GEYSER_LIST, GEYSER_PARTICLES, IMPOSTOR_LIST, MOST_PLOTS, PLANT_LISTS, PLOT_KINDS, SHRUB_LIST,
    SHRUB_QUADS, TILE_TEXELS, TREE_LIST, TREE_QUADS, TUFT_LIST,
};
use crate::world::{Plot, World};

/// A number for each list.
pub type Counts = [u32; PLANT_LISTS as usize];

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Sowing {
    pub eye_m: IVec2,
    pub seed: u32,
    pub padding: u32,
    pub lists: [[u32; 4]; PLANT_LISTS as usize],
    pub plots: [[Plot; MOST_PLOTS as usize]; PLOT_KINDS as usize],
}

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

pub struct Sower {
    sowing: Buffer,
    pub plants: Buffer,
    draws: Buffer,
    capacities: Counts,
    bindings: Bindings,
    under_way: VecDeque<Readback>,
    /// The lists' lengths in the last frame that the GPU has finished.
    pub counts: Counts,
}

impl Sower {
    pub fn new(gpu: &Gpu, world: &World, species: &Buffer, capacities: Counts) -> Self {
        let usage = BufferUsages::STORAGE | BufferUsages::COPY_SRC;
        let sowing = gpu.uniform::<Sowing>("sowing");
        let bytes = capacities.iter().sum::<u32>() as usize * size_of::<PackedPlant>();
        let plants = gpu.buffer("plants", bytes, usage | BufferUsages::VERTEX);
        let draws = gpu.buffer_with("plant draws", &empty_draws(), usage | BufferUsages::INDIRECT);
        let atlas = world.atlas();
        let bindings = gpu.bind_compute(
            "sowing",
            &[
                Slot::Uniform(&sowing),
                Slot::Uniform(species),
                Slot::Texture(&atlas.shading),
                Slot::Texture(&atlas.traits),
                Slot::Texture(&atlas.horizon),
                Slot::ReadWrite(&plants),
                Slot::ReadWrite(&draws),
            ],
        );
        Self { sowing, plants, draws, capacities, bindings, under_way: VecDeque::new(), counts: Counts::default() }
    }

    pub fn first_of(&self, list: u32) -> u32 {
        self.capacities[..list as usize].iter().sum()
    }

    pub fn sow(&self, gpu: &Gpu, encoder: &mut Encoder, globals: &Bindings, sight: &Sight) {
        let mut sowing = Sowing {
            eye_m: sight.view.eye_m.xz().floor().as_ivec2(),
            seed: sight.scene.world().seed,
            lists: std::array::from_fn(|list| [self.first_of(list as u32), self.capacities[list], 0, 0]),
            ..Zeroable::zeroed()
        };
        encoder.stage = "sowing";
        let groups = &[globals, sight.world.pages(), &self.bindings];
        let side = TILE_TEXELS / 2 / BLOCK;
        // Trees stand on every other texel.
        let passes = [("sow_grass", side), ("sow_undergrowth", side), ("sow_trees", side / 2)];
        for ((plots, room), (entry, rows)) in sight.world.plots().plots.iter().zip(&mut sowing.plots).zip(passes) {
            room[..plots.len()].copy_from_slice(plots);
            if !plots.is_empty() {
                let pipeline = gpu.compute_pipeline(shader!("flora/sowing"), entry, groups);
                dispatch(encoder, &pipeline, groups, [side, rows, plots.len() as u32]);
            }
        }
        gpu.write(&self.sowing, &[sowing]);
        gpu.write(&self.draws, &empty_draws());
    }

    pub fn draw(&self, pass: &mut wgpu::RenderPass, list: u32) {
        let first = u64::from(self.first_of(list)) * PLANT_LAYOUT.array_stride;
        pass.set_vertex_buffer(0, self.plants.slice(first..));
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
            for (count, draw) in self.counts.iter_mut().zip(outcome.unwrap_or_default()) {
                *count = draw.instance_count;
            }
        }
    }
}

fn empty_draws() -> [Draw; PLANT_LISTS as usize] {
    std::array::from_fn(|list| Draw {
        index_count: index_count(list as u32),
        first_index: if list as u32 == TUFT_LIST { FIRST_TUFT_INDEX } else { 0 },
        ..Default::default()
    })
}
