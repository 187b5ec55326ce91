//! Shadows and rain in the air: a map of the height of the terrain's shadow, and a volume that fills the frustum.

use wgpu::TextureUsages;

use crate::gpu::{Encoder, Gpu, Named, Shape, Texture, named, shader, workgroups};
use crate::render::pass_names;
use crate::render::targets::{HDR_FORMAT, Targets};
use crate::shared::SHADOW_HEIGHTS_SIDE;

pub struct LightShafts {
    shadow_heights: Texture,
}

impl LightShafts {
    pub fn new(gpu: &Gpu) -> Self {
        let shape = Shape::D2([SHADOW_HEIGHTS_SIDE; 2]);
        Self { shadow_heights: gpu.texture("shadow heights", shape, HDR_FORMAT, TextureUsages::STORAGE_BINDING) }
    }

    pub fn resources(&self) -> [Named; 1] {
        named![shadow_heights: self.shadow_heights]
    }

    /// Follows the shadow maps, which it reads.
    pub fn trace(&self, encoder: &mut Encoder, targets: &Targets) {
        let outputs = named![shadow_heights_out: self.shadow_heights, light_shafts_out: targets.light_shafts];
        let mut pass = encoder.compute_pass(pass_names::SHAFTS);
        let sweep = shader!("render/sky/shadow_height_sweep").entry("cs_sweep");
        pass.dispatch(sweep, &outputs, [SHADOW_HEIGHTS_SIDE, 1, 1]);
        let march = shader!("render/lighting/light_shaft_march").entry("cs_march");
        pass.dispatch(march, &outputs, workgroups(targets.light_shafts.size(), 1));
    }
}
