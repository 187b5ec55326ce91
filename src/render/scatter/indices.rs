//! The index buffer of all that is scattered: separate quads, and then the grids of a rock and of a stone.

use std::ops::Range;

use super::species::SHRUB_QUADS;
use crate::shared::{Bucket, GEYSER_PARTICLES, NEAR_TREE_QUADS, ROCK_GRID, STONE_STRIDE, TREE_QUADS};

const QUAD: [u32; 6] = [0, 1, 2, 2, 1, 3];
pub const QUAD_INDICES: u32 = QUAD.len() as u32;
const CUBE_FACES: u32 = 6;
const ROCK_INDICES: u32 = CUBE_FACES * ROCK_GRID.pow(2) * QUAD_INDICES;
const STONE_INDICES: u32 = ROCK_INDICES / STONE_STRIDE.pow(2);

fn cube_grid(stride: u32) -> impl Iterator<Item = u32> {
    let (row, cells) = (ROCK_GRID + 1, ROCK_GRID / stride);
    (0..CUBE_FACES * cells * cells).flat_map(move |cell| {
        let first = cell / (cells * cells) * row * row + stride * (cell / cells % cells * row + cell % cells);
        QUAD.map(|corner| first + stride * (corner / 2 * row + corner % 2))
    })
}

/// So many quads, and then the grids.
pub fn indices(quads: u32) -> Vec<u32> {
    let separate = (0..quads).flat_map(|quad| QUAD.map(|corner| 4 * quad + corner));
    separate.chain(cube_grid(1)).chain(cube_grid(STONE_STRIDE)).collect()
}

/// The indices of one entry of a bucket, in a buffer with so many quads.
pub fn index_range(bucket: Bucket, quads: u32) -> Range<u32> {
    let (rock, stone) = (quads * QUAD_INDICES, quads * QUAD_INDICES + ROCK_INDICES);
    match bucket {
        Bucket::NearTrees => 0..NEAR_TREE_QUADS * QUAD_INDICES,
        Bucket::Trees => 0..TREE_QUADS * QUAD_INDICES,
        Bucket::Shrubs => 0..SHRUB_QUADS * QUAD_INDICES,
        Bucket::Geysers => 0..GEYSER_PARTICLES * QUAD_INDICES,
        Bucket::Rocks => rock..stone,
        Bucket::Stones | Bucket::RockCasters => stone..stone + STONE_INDICES,
        Bucket::Impostors | Bucket::Casters | Bucket::Occluders | Bucket::Tufts | Bucket::Obstacles => 0..QUAD_INDICES,
    }
}

pub fn index_count(bucket: Bucket) -> u32 {
    index_range(bucket, 0).len() as u32
}
