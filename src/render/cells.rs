//! Sorts the picture's square cells by what they show, so that each shader runs only where it is needed.

use super::{CELL_FORMAT, Painter};
use crate::gpu::{Depth, Drawing, Encoder, Shader, Stages, begin_drawing, shader};
use crate::shared::{CELL_KINDS, CELL_VERTICES};

/// The cells that show one of some kinds, and none of others.
pub struct Cells {
    pub with: u32,
    pub without: u32,
}

impl Cells {
    pub fn with(kinds: u32) -> Self {
        Self { with: kinds, without: 0 }
    }
}

impl Painter<'_> {
    /// `entry` is `sort_surfaces` before shading, or `find_water` after it.
    pub fn sort_cells(&mut self, encoder: &mut Encoder, entry: &'static str) {
        let groups = &[self.globals, &self.targets.sorting];
        let drawing = Drawing { groups, stages: Stages::Screen(entry), formats: &[CELL_FORMAT], ..Default::default() };
        let mut pass = begin_drawing(encoder, "cells", &[&self.targets.cells.view], Depth::None);
        self.cover_screen(&mut pass, "cells", shader!("render/cells"), drawing);
    }

    pub fn cover_cells(
        &mut self,
        pass: &mut wgpu::RenderPass,
        name: &'static str,
        cells: Cells,
        shader: Shader,
        drawing: Drawing,
    ) {
        let [columns, rows] = self.targets.cells.size();
        let choice = cells.with | cells.without << CELL_KINDS;
        self.gpu.draw_with(pass, shader, drawing);
        pass.draw(0..CELL_VERTICES * columns * rows, choice..choice + 1);
        self.work.count_draw(name, 2 * columns * rows);
    }
}
