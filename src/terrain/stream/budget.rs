//! What a quality preset lets the terrain spend.

/// GPU time on a 2020 laptop's integrated GPU, by the model of `docs/performance.md`.
const TILE_MS: f64 = 0.5;
const CONTINENT_TILE_MS: f64 = 1.0;
const TRACE_MS: f64 = 0.1;
/// Enough to keep up with the sun, however many tiles are missing.
pub const MIN_TRACES: usize = 2;

#[derive(Clone, Copy, PartialEq)]
pub struct LodBudget {
    pub triangles: u32,
    /// The longest LOD range: the distance within which a tile is used, in its own widths.
    pub range: f64,
    /// No mesh is made finer than this screen-space error.
    pub tolerance_px: f64,
    /// The GPU time that one frame gives to new tiles and horizon maps.
    pub streaming_ms: f64,
}

impl LodBudget {
    pub fn tiles(&self, has_continents: bool) -> usize {
        let tile_ms = if has_continents { CONTINENT_TILE_MS } else { TILE_MS };
        (((self.streaming_ms - MIN_TRACES as f64 * TRACE_MS) / tile_ms) as usize).max(1)
    }

    /// In a frame that generates no tile.
    pub fn traces(&self) -> usize {
        ((self.streaming_ms / TRACE_MS) as usize).max(MIN_TRACES)
    }
}
