//! Tone-maps the picture onto the target, at the target's size.

use super::Work;
use crate::gpu::{Bindings, Buffer, Depth, Drawing, Encoder, Gpu, Slot, begin_drawing, shader};

pub struct Present {
    pipeline: wgpu::RenderPipeline,
    gain: Bindings,
}

impl Present {
    pub fn new(gpu: &Gpu, globals: &Bindings, picture: &Bindings, gain: &Buffer, format: wgpu::TextureFormat) -> Self {
        let gain = gpu.bind_drawing("gain", &[Slot::Uniform(gain)]);
        let drawing = Drawing { groups: &[globals, picture, &gain, picture], formats: &[format], ..Default::default() };
        Self { pipeline: gpu.render_pipeline(shader!("render/present"), drawing), gain }
    }

    pub fn draw(
        &self,
        encoder: &mut Encoder,
        globals: &Bindings,
        picture: &Bindings,
        glow: &Bindings,
        target: &wgpu::TextureView,
        work: &mut Work,
    ) {
        let mut pass = begin_drawing(encoder, "present", &[target], Depth::None);
        pass.set_bind_group(0, &globals.group, &[]);
        pass.set_bind_group(1, &picture.group, &[]);
        pass.set_bind_group(2, &self.gain.group, &[]);
        pass.set_bind_group(3, &glow.group, &[]);
        work.cover_screen(&mut pass, "present", &self.pipeline);
    }
}
