//! Measures the drawn picture, and keeps the gain that exposes it well.

use wgpu::BufferUsages;

use super::Painter;
use crate::gpu::{Bindings, Buffer, Encoder, Gpu, Image, Slot, dispatch, shader};

pub struct Meter {
    gain: Buffer,
    /// Reads the gain.
    pub reading: Bindings,
    bindings: Bindings,
}

fn bind(gpu: &Gpu, drawn: &Image, gain: &Buffer) -> Bindings {
    gpu.bind_compute("meter", &[Slot::Texture(drawn), Slot::ReadWrite(gain)])
}

impl Meter {
    pub fn new(gpu: &Gpu, drawn: &Image) -> Self {
        let gain = gpu.buffer_with("gain", &[1.0f32], BufferUsages::STORAGE | BufferUsages::UNIFORM);
        let bindings = bind(gpu, drawn, &gain);
        Self { reading: gpu.bind_drawing("gain", &[Slot::Uniform(&gain)]), gain, bindings }
    }

    pub fn point_at(&mut self, gpu: &Gpu, drawn: &Image) {
        self.bindings = bind(gpu, drawn, &self.gain);
    }

    pub fn measure(&self, painter: &mut Painter, encoder: &mut Encoder) {
        let groups = &[painter.globals, &self.bindings];
        encoder.stage = "meter";
        dispatch(encoder, &painter.gpu.compute_pipeline(shader!("render/meter"), "meter", groups), groups, [1; 3]);
        painter.work.name_pass("meter");
    }
}
