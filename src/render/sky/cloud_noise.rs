//! The weather map and the shape noise that clouds are made of, baked once.

use wgpu::{TextureFormat, TextureUsages};

use crate::gpu::{ComputePass, Gpu, Named, Shape, Texture, named, shader, workgroups};
use crate::render::targets::HDR_FORMAT;

const WEATHER_MAP_SIZE: [u32; 2] = [512, 512];
const SHAPE_NOISE_SIDE: u32 = 64;

pub struct CloudNoise {
    weather_map: Texture,
    shape_noise: Texture,
}

impl CloudNoise {
    /// They are blank until they are baked.
    pub fn new(gpu: &Gpu) -> Self {
        let usage = TextureUsages::STORAGE_BINDING;
        Self {
            weather_map: gpu.texture("weather map", Shape::D2(WEATHER_MAP_SIZE), HDR_FORMAT, usage),
            shape_noise: gpu.texture("shape noise", Shape::D3([SHAPE_NOISE_SIDE; 3]), TextureFormat::Rgba8Unorm, usage),
        }
    }

    pub fn resources(&self) -> [Named; 2] {
        named![weather_map: self.weather_map, shape_noise: self.shape_noise]
    }

    pub fn bake(&self, pass: &mut ComputePass) {
        let shader = shader!("render/sky/cloud_noise");
        let outputs = &named![weather_map_out: self.weather_map, shape_noise_out: self.shape_noise];
        pass.dispatch(shader.entry("cs_weather_map"), outputs, workgroups(WEATHER_MAP_SIZE, 1));
        pass.dispatch(shader.entry("cs_shape_noise"), outputs, workgroups([SHAPE_NOISE_SIDE; 2], SHAPE_NOISE_SIDE));
    }
}
