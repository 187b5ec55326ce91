//! Spreads the picture's light into a small, soft copy.

use super::{HDR_FORMAT, Painter};
use crate::gpu::{Bindings, Depth, Drawing, Encoder, Stages, begin_drawing, shader};

impl<'a> Painter<'a> {
    pub fn bloom(&mut self, encoder: &mut Encoder, mut source: &'a Bindings) {
        for (image, reading) in &self.targets.glows {
            let groups = &[self.globals, source];
            let stages = Stages::Screen("spread");
            let drawing = Drawing { groups, stages, formats: &[HDR_FORMAT], ..Default::default() };
            let mut pass = begin_drawing(encoder, "bloom", &[&image.view], Depth::None);
            self.cover_screen(&mut pass, "bloom", shader!("render/bloom"), drawing);
            source = reading;
        }
    }
}
