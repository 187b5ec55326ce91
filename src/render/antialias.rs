//! Blends each jittered frame into the picture so far.

use super::targets::Targets;
use super::{Exposure, HDR_FORMAT, Painter};
use crate::gpu::{Depth, Drawing, Encoder, Stages, begin_drawing, shader};

impl Painter<'_> {
    /// Leaves the picture in the free spare, which must then change places with the other.
    pub fn antialias(&mut self, encoder: &mut Encoder, exposure: Exposure) {
        let Targets { spares, .. } = self.targets;
        let entry = if exposure.moving && exposure.freshness < 1.0 { "follow_motion" } else { "add_sample" };
        let groups = &[self.globals, &spares[1].blending];
        let drawing = Drawing { groups, stages: Stages::Screen(entry), formats: &[HDR_FORMAT], ..Default::default() };
        let mut pass = begin_drawing(encoder, "antialias", &[&spares[0].image.view], Depth::None);
        self.cover_screen(&mut pass, "antialias", shader!("render/antialias"), drawing);
    }
}
