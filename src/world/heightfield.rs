//! A tile's heights as read back from the GPU, and what selection needs to know of them.

use glam::{DVec2, UVec2};

use super::tile::QUARTERS;
use crate::shared::TILE_QUADS;

/// Heights along a tile's side.
pub const TILE_VERTICES: u32 = TILE_QUADS + 1;
/// Quads along the side of a patch, which is a quarter of a tile, at its finest.
pub const PATCH_QUADS: u32 = TILE_QUADS / 2;

#[derive(Clone, Copy, Debug)]
pub struct Quarter {
    pub low_m: f32,
    pub high_m: f32,
    /// A mesh that takes every nth height errs by at most about n times this.
    pub roughness_m: f32,
}

pub struct Heightfield {
    /// The top of ground or water.
    pub surface: Relief,
    pub ground: Relief,
    pub freezing_m: f32,
}

impl Heightfield {
    /// Takes the numbers as the GPU sends them.
    pub fn new(numbers: &[f32]) -> Self {
        let (freezing_m, heights_m) = numbers.split_last().expect("a tile ends with its freezing level");
        let (surface_m, ground_m) = heights_m.split_at(heights_m.len() / 2);
        Self { surface: Relief::new(surface_m), ground: Relief::new(ground_m), freezing_m: *freezing_m }
    }
}

pub struct Relief {
    heights_m: Vec<f32>,
    pub quarters: [Quarter; 4],
}

impl Relief {
    fn new(heights_m: &[f32]) -> Self {
        let quarters = QUARTERS.map(|quarter| measure(heights_m, quarter.as_uvec2() * PATCH_QUADS));
        Self { heights_m: heights_m.to_vec(), quarters }
    }

    /// The finest mesh's height, `within` the tile from 0 to 1.
    pub fn height_m(&self, within: DVec2) -> f64 {
        let grid = within * f64::from(TILE_QUADS);
        let corner = grid.as_uvec2().min(UVec2::splat(TILE_QUADS - 1));
        let rest = grid - corner.as_dvec2();
        let at = |step: UVec2| f64::from(height_at(&self.heights_m, corner + step));
        let (side, most, least) = if rest.x > rest.y { (UVec2::X, rest.x, rest.y) } else { (UVec2::Y, rest.y, rest.x) };
        at(UVec2::ZERO) * (1.0 - most) + at(side) * (most - least) + at(UVec2::ONE) * least
    }
}

fn height_at(heights_m: &[f32], at: UVec2) -> f32 {
    heights_m[(at.y * TILE_VERTICES + at.x) as usize]
}

fn measure(heights_m: &[f32], corner: UVec2) -> Quarter {
    let mut quarter = Quarter { low_m: f32::MAX, high_m: f32::MIN, roughness_m: 0.0 };
    for y in 0..=PATCH_QUADS {
        for x in 0..=PATCH_QUADS {
            let vertex = UVec2::new(x, y);
            let height_m = height_at(heights_m, corner + vertex);
            quarter.low_m = quarter.low_m.min(height_m);
            quarter.high_m = quarter.high_m.max(height_m);
            // The coarsest mesh that holds this vertex; the next one replaces it with an edge.
            let stride = 1 << (x | y | PATCH_QUADS).trailing_zeros();
            if stride < PATCH_QUADS {
                let odd = vertex & stride;
                let edge_m =
                    (height_at(heights_m, corner + vertex - odd) + height_at(heights_m, corner + vertex + odd)) / 2.0;
                quarter.roughness_m = quarter.roughness_m.max((height_m - edge_m).abs() / (2 * stride) as f32);
            }
        }
    }
    quarter
}
