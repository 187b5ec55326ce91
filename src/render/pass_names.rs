//! The names of a frame's passes and draws. `watershed.stats().passes` gives them to scripts, so a released one
//! cannot change.

pub const ATMOSPHERE: &str = "atmosphere";
pub const SCATTER: &str = "sowing";
pub const SHADOWS: &str = "shadows";
pub const TERRAIN: &str = "terrain";
pub const PLANTS: &str = "plants";
pub const CLOUDS: &str = "clouds";
pub const SHAFTS: &str = "shafts";
pub const WAVES: &str = "waves";
pub const REFLECTIONS: &str = "reflections";
pub const TILE_CLASSIFY: &str = "cells";
pub const DEFERRED: &str = "ground";
pub const SKY: &str = "sky";
pub const WATER: &str = "water";
pub const PRECIPITATION: &str = "rain";
pub const GEYSERS: &str = "geysers";
pub const AUTO_EXPOSURE: &str = "meter";
pub const DEBUG_VIEW: &str = "inspect";
pub const TAA: &str = "antialias";
pub const BLOOM: &str = "bloom";
pub const TONEMAP: &str = "present";
pub const RAINDROP: &str = "raindrop";

// Render passes that hold several of the above. They are timed, but not listed.
pub const GEOMETRY: &str = "surfaces";
pub const SHADING: &str = "shading";
