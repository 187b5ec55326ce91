//! Fills the mip levels of a layered texture from its first, with a box filter.

use super::bindings::named;
use super::encoder::{ComputePass, workgroups};
use super::resources::{Resource, Texture};
use super::shaders::shader;

/// The levels of a texture. Kept between fills, they spare new views and bind groups.
pub struct MipChain {
    pub levels: Vec<Resource>,
    size: [u32; 2],
    layers: u32,
}

impl MipChain {
    pub fn of(texture: &Texture) -> Self {
        let levels = (0..texture.raw.mip_level_count()).map(|level| texture.mip(level)).collect();
        Self { levels, size: texture.size(), layers: texture.raw.depth_or_array_layers() }
    }

    pub fn fill(&self, pass: &mut ComputePass) {
        for level in 1..self.levels.len() {
            pass.dispatch(
                shader!("lib/mipmaps").entry("cs_downsample"),
                &named![finer_mip: self.levels[level - 1], coarser_mip: self.levels[level]],
                workgroups(self.size.map(|side| side >> level), self.layers),
            );
        }
    }
}
