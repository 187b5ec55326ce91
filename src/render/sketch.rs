//! Shades the first picture, in place of all that is slow to bake or to compile.

use super::{HDR_FORMAT, Painter};
use crate::gpu::{Bindings, Depth, Drawing, Encoder, Stages, begin_drawing, shader};

/// A sketch has no detail that more pixels would show.
const LONGEST_SIDE: u32 = 480;

pub fn sketch_size(size: [u32; 2]) -> [u32; 2] {
    let pixels = size[0].max(size[1]).div_ceil(LONGEST_SIDE);
    size.map(|side| side.div_ceil(pixels))
}

impl Painter<'_> {
    pub fn sketch(&mut self, encoder: &mut Encoder, tiles: &Bindings) {
        let groups = &[self.globals, &self.targets.surfaces, tiles];
        let stages = Stages::Screen("shade_sketch");
        let drawing = Drawing { groups, stages, formats: &[HDR_FORMAT], ..Default::default() };
        let mut pass = begin_drawing(encoder, "sketch", &[&self.targets.drawn.view], Depth::None);
        self.cover_screen(&mut pass, "sketch", shader!("render/sketch"), drawing);
    }
}
