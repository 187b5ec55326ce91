//! The textures that clouds are made of, baked once.

use wgpu::{TextureFormat, TextureUsages};

use super::HDR_FORMAT;
use crate::gpu::{Bindings, Gpu, Image, Shape, Slot, dispatch, shader};
use crate::shared::BLOCK;

const MAP_SIDE: u32 = 512;
const BILLOWS_SIDE: u32 = 48;

pub struct CloudNoise {
    pub map: Image,
    billows: Image,
    /// Reads the billows.
    pub bindings: Bindings,
}

impl CloudNoise {
    /// They are blank until they are baked.
    pub fn new(gpu: &Gpu) -> Self {
        let usage = TextureUsages::STORAGE_BINDING;
        let map = gpu.image("cloud map", Shape::Flat([MAP_SIDE; 2]), HDR_FORMAT, usage);
        let billows = gpu.image("billows", Shape::Volume([BILLOWS_SIDE; 3]), TextureFormat::Rgba8Unorm, usage);
        Self { bindings: gpu.bind_drawing("billows", &[Slot::Texture(&billows)]), map, billows }
    }

    pub fn bake(&self, gpu: &Gpu) {
        let outputs = gpu.bind_compute("cloud noise", &[Slot::Output(&self.map), Slot::Output(&self.billows)]);
        let shader = shader!("render/cloud_noise");
        gpu.submit("cloud noise", |encoder| {
            for (entry, side, depth) in [("bake_map", MAP_SIDE, 1), ("bake_billows", BILLOWS_SIDE, BILLOWS_SIDE)] {
                let pipeline = gpu.compute_pipeline(shader, entry, &[&outputs]);
                dispatch(encoder, &pipeline, &[&outputs], [side / BLOCK, side / BLOCK, depth]);
            }
        });
    }
}
