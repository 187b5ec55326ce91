//! The land: which tiles a view wants, their making and caching, and questions put to the GPU.

mod biome;
mod cache;
mod heightfield;
mod horizon;
mod imported;
mod locale;
mod meshing;
mod pages;
mod places;
mod plots;
mod sampler;
mod select;
mod stream;
mod survey;
#[cfg(test)]
mod tests;
mod tile;
mod tiles;
mod view;

#[cfg(test)]
pub use biome::BIOMES;
pub use heightfield::PATCH_QUADS;
pub use imported::{Heightmap, Import};
pub use meshing::{MESHES, mesh_triangles};
pub use places::{Found, find, needs_search};
pub use plots::{PlantRanges, Plot, Plots};
pub use sampler::{Land, Sampler};
pub use select::{Budget, Patch};
pub use stream::{Demand, World};
#[cfg(target_arch = "wasm32")]
pub use survey::Sample;
pub use survey::Survey;
#[cfg(test)]
pub use survey::Window;
pub use tile::QUARTERS;
pub use tiles::Atlas;
pub use view::{Swell, View};
