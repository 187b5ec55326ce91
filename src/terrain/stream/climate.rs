//! The climate of the region around a position, which shapes its sky.

use glam::{DVec2, Vec2};

use super::cache::Cache;
use crate::shared::CLIMATE_QUADS;
use crate::terrain::tile::{QUARTERS, ROOT_LEVEL, TileId};

#[derive(Clone, Copy)]
pub struct Climate {
    /// At sea level.
    pub temperature_c: f64,
    pub humidity: f64,
}

impl Climate {
    /// Stands in until a tile has arrived.
    pub const MILD: Self = Self { temperature_c: 15.0, humidity: 0.55 };

    /// Reads the coarsest tile, so that it changes slowly in flight, and does not depend on what else is loaded.
    pub fn around(cache: &Cache, position_m: DVec2) -> Self {
        let root = TileId::containing(position_m, ROOT_LEVEL);
        let Some((_, heights)) = cache.ready(root) else { return Self::MILD };
        let grid = ((position_m - root.origin_m()) / root.width_m()).as_vec2() * CLIMATE_QUADS as f32;
        let corner = grid.floor().min(Vec2::splat(CLIMATE_QUADS as f32 - 1.0));
        let mut sum = Vec2::ZERO;
        for at in QUARTERS.map(|step| corner + step.as_vec2()) {
            let weight = (1.0 - (grid - at).abs()).element_product();
            sum += weight * heights.climates[at.y as usize * (CLIMATE_QUADS as usize + 1) + at.x as usize];
        }
        Self { temperature_c: sum.x.into(), humidity: sum.y.into() }
    }
}
