//! A tile's heights as read back from the GPU, and what selection needs to know of them.

use glam::{DVec2, UVec2, Vec2};

use crate::shared::{PATCH_QUADS, TILE_QUADS};
use crate::terrain::tile::QUARTERS;

/// Heights along a tile's side.
pub const TILE_VERTICES: u32 = TILE_QUADS + 1;

#[derive(Clone, Copy, Debug)]
pub struct Quarter {
    pub low_m: f32,
    pub high_m: f32,
    /// A mesh that takes every nth height errs by at most about n times this.
    pub geometric_error_m: f32,
}

pub struct Heightfield {
    /// The top of ground or water.
    pub surface: HeightGrid,
    pub ground: HeightGrid,
    pub freezing_m: f32,
    /// A coarse grid of the temperature at sea level, and the humidity.
    pub climates: Vec<Vec2>,
}

impl Heightfield {
    /// Takes the numbers as the GPU sends them.
    pub fn new(numbers: &[f32]) -> Self {
        let (&freezing_m, numbers) = numbers.split_last().expect("a tile ends with its freezing level");
        let (heights_m, climates) = numbers.split_at(2 * TILE_VERTICES.pow(2) as usize);
        let climates = bytemuck::cast_slice(climates).to_vec();
        let (surface_m, ground_m) = heights_m.split_at(heights_m.len() / 2);
        Self { surface: HeightGrid::new(surface_m), ground: HeightGrid::new(ground_m), freezing_m, climates }
    }
}

pub struct HeightGrid {
    heights_m: Vec<f32>,
    pub quarters: [Quarter; 4],
}

impl HeightGrid {
    fn new(heights_m: &[f32]) -> Self {
        let quarters = QUARTERS.map(|quarter| measure(heights_m, quarter.as_uvec2() * PATCH_QUADS));
        Self { heights_m: heights_m.to_vec(), quarters }
    }

    /// The finest mesh's height, `within` the tile from 0 to 1.
    pub fn height_m(&self, within: DVec2) -> f64 {
        let grid = within * f64::from(TILE_QUADS);
        let corner = grid.as_uvec2().min(UVec2::splat(TILE_QUADS - 1));
        let rest = grid - corner.as_dvec2();
        let at =
            |step: UVec2| f64::from(self.heights_m[((corner.y + step.y) * TILE_VERTICES + corner.x + step.x) as usize]);
        let (side, most, least) = if rest.x > rest.y { (UVec2::X, rest.x, rest.y) } else { (UVec2::Y, rest.y, rest.x) };
        at(UVec2::ZERO) * (1.0 - most) + at(side) * (most - least) + at(UVec2::ONE) * least
    }
}

/// In plain numbers and comparisons: a wasm built for size would make calls of vectors, `min` and `max`.
fn measure(heights_m: &[f32], corner: UVec2) -> Quarter {
    let (mut low_m, mut high_m, mut geometric_error_m) = (f32::MAX, f32::MIN, 0.0);
    for y in 0..PATCH_QUADS + 1 {
        for x in 0..PATCH_QUADS + 1 {
            let vertex = ((corner.y + y) * TILE_VERTICES + corner.x + x) as usize;
            let height_m = heights_m[vertex];
            low_m = if height_m < low_m { height_m } else { low_m };
            high_m = if height_m > high_m { height_m } else { high_m };
            // The coarsest mesh that holds this vertex; the next one replaces it with an edge.
            let stride = 1 << (x | y | PATCH_QUADS).trailing_zeros();
            if stride < PATCH_QUADS {
                let odd = ((y & stride) * TILE_VERTICES + (x & stride)) as usize;
                let edge_m = (heights_m[vertex - odd] + heights_m[vertex + odd]) / 2.0;
                let error_m = (height_m - edge_m).abs() / (2 * stride) as f32;
                geometric_error_m = if error_m > geometric_error_m { error_m } else { geometric_error_m };
            }
        }
    }
    Quarter { low_m, high_m, geometric_error_m }
}
