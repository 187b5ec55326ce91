//! The shadow maps, a layer for each cascade, and the map of the crowns' occlusion. Scatter draws into them, and
//! deferred shading reads them.

use crate::gpu::{Colour, Depth, Encoder, Gpu, Named, RenderPass, Resource, Shape, Texture, named};
use crate::render::pass_names;
use crate::render::quality::Preset;
use crate::shared::CASCADES;

pub const SHADOW_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Depth16Unorm;
pub const OCCLUSION_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::R8Unorm;

pub struct ShadowMaps {
    texture: Texture,
    layers: [wgpu::TextureView; CASCADES as usize],
    sampler: Resource,
    occlusion: Texture,
}

impl ShadowMaps {
    pub fn new(gpu: &Gpu, preset: &Preset) -> Self {
        let shape = Shape::Array { side: preset.plants.shadow_side, layers: CASCADES };
        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT;
        let texture = gpu.texture("shadow maps", shape, SHADOW_FORMAT, usage);
        let sampler = gpu.sampler(&wgpu::SamplerDescriptor {
            label: Some("shadow"),
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            compare: Some(wgpu::CompareFunction::GreaterEqual),
            ..Default::default()
        });
        let occlusion =
            gpu.texture("occlusion", Shape::D2([preset.plants.occlusion_side(); 2]), OCCLUSION_FORMAT, usage);
        Self { layers: std::array::from_fn(|cascade| texture.layer(cascade as u32)), texture, sampler, occlusion }
    }

    pub fn resources(&self) -> [Named; 3] {
        named![shadow_maps: self.texture, shadow_sampler: self.sampler, occlusion_map: self.occlusion]
    }

    pub fn begin_occlusion<'a>(&self, encoder: &'a mut Encoder) -> RenderPass<'a> {
        encoder.render_pass(pass_names::SHADOWS, Colour::Clear(&self.occlusion.view), Depth::None)
    }

    pub fn begin<'a>(&self, encoder: &'a mut Encoder, cascade: usize) -> RenderPass<'a> {
        encoder.render_pass(pass_names::SHADOWS, Colour::None, Depth::Clear(&self.layers[cascade]))
    }
}
