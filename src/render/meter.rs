//! Measures the drawn picture, and keeps the gain that exposes it well.

use wgpu::BufferUsages;

use crate::gpu::{Bindings, Buffer, Encoder, Gpu, Image, Slot, dispatch, shader};

pub struct Meter {
    gain: Buffer,
    /// Reads the gain.
    pub reading: Bindings,
    bindings: Bindings,
    pipeline: wgpu::ComputePipeline,
}

fn bind(gpu: &Gpu, drawn: &Image, gain: &Buffer) -> Bindings {
    gpu.bind_compute("meter", &[Slot::Texture(drawn), Slot::ReadWrite(gain)])
}

impl Meter {
    pub fn new(gpu: &Gpu, globals: &Bindings, drawn: &Image) -> Self {
        let gain = gpu.buffer_with("gain", &[1.0f32], BufferUsages::STORAGE | BufferUsages::UNIFORM);
        let bindings = bind(gpu, drawn, &gain);
        let pipeline = gpu.compute_pipeline(shader!("render/meter"), "meter", &[globals, &bindings]);
        Self { reading: gpu.bind_drawing("gain", &[Slot::Uniform(&gain)]), gain, bindings, pipeline }
    }

    pub fn point_at(&mut self, gpu: &Gpu, drawn: &Image) {
        self.bindings = bind(gpu, drawn, &self.gain);
    }

    pub fn measure(&self, encoder: &mut Encoder, globals: &Bindings) {
        encoder.stage = "meter";
        dispatch(encoder, &self.pipeline, &[globals, &self.bindings], [1; 3]);
    }
}
