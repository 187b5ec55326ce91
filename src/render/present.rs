//! Tone-maps the picture onto the target, at the target's size.

use super::Painter;
use crate::gpu::{Bindings, Depth, Drawing, Encoder, Stages, begin_drawing, shader};

impl Painter<'_> {
    pub fn present(&mut self, encoder: &mut Encoder, picture: &Bindings, gain: &Bindings, target: &wgpu::TextureView) {
        let [.., (_, glow)] = &self.targets.glows;
        let drawing = Drawing {
            groups: &[self.globals, picture, gain, glow],
            stages: Stages::Screen("develop"),
            formats: &[target.texture().format()],
            ..Default::default()
        };
        let mut pass = begin_drawing(encoder, "present", &[target], Depth::None);
        self.cover_screen(&mut pass, "present", shader!("render/present"), drawing);
    }
}
