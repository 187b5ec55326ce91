//! What the passes of one frame share, and the count of their work.

use super::targets::Targets;
use crate::gpu::{Bindings, Drawing, Gpu, Shader};

/// What a frame drew, counted as it was recorded.
#[derive(Clone, Default)]
pub struct Work {
    pub triangles: u32,
    pub draw_calls: u32,
    pub passes: Vec<&'static str>,
}

impl Work {
    pub fn count_draw(&mut self, name: &'static str, triangles: u32) {
        self.triangles += triangles;
        self.draw_calls += 1;
        self.name_pass(name);
    }

    pub fn name_pass(&mut self, name: &'static str) {
        if !self.passes.contains(&name) {
            self.passes.push(name);
        }
    }
}

/// A pass that keeps nothing between frames is a method of this, in a file of its own.
pub struct Painter<'a> {
    pub gpu: &'a Gpu,
    /// Group 0 of every pass.
    pub globals: &'a Bindings,
    pub targets: &'a Targets,
    pub work: Work,
}

impl Painter<'_> {
    pub fn cover_screen(&mut self, pass: &mut wgpu::RenderPass, name: &'static str, shader: Shader, drawing: Drawing) {
        self.gpu.draw_with(pass, shader, drawing);
        pass.draw(0..3, 0..1);
        self.work.count_draw(name, 1);
    }
}
