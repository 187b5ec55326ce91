//! Shades the water over its bed, or the whole view from under it.

use super::cells::Cells;
use super::ground::Ground;
use super::{HDR_FORMAT, Painter};
use crate::gpu::{Drawing, Encoder, Stages, shader};
use crate::shared::WATER_CELL;

impl Painter<'_> {
    /// Keeps the picture of the bed for the water to read.
    pub fn prepare_water(&mut self, encoder: &mut Encoder, is_in_air: bool) {
        let (drawn, spare) = (&self.targets.drawn, &self.targets.spares[0].image);
        let size = drawn.texture.size();
        encoder.copy_texture_to_texture(drawn.texture.as_image_copy(), spare.texture.as_image_copy(), size);
        if is_in_air {
            self.sort_cells(encoder, "find_water");
        }
    }

    pub fn water(&mut self, pass: &mut wgpu::RenderPass, ground: &Ground, is_in_air: bool) {
        let groups = &ground.groups(self.globals, self.targets);
        let drawing = |stages| Drawing { groups, stages, formats: &[HDR_FORMAT], ..Default::default() };
        let shader = shader!("render/water");
        if is_in_air {
            self.cover_cells(pass, "water", Cells::with(WATER_CELL), shader, drawing(Stages::Cells("shade_water")));
        } else {
            self.cover_screen(pass, "water", shader, drawing(Stages::Screen("dive")));
        }
    }
}
