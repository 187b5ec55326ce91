//! Draws a data view in place of the shaded scene.

use bytemuck::{Pod, Zeroable};

use super::{HDR_FORMAT, Painter, depth_test};
use crate::gpu::{Bindings, Buffer, Depth, Drawing, Encoder, Gpu, Slot, Stages, begin_drawing, shader};
use crate::scene::Showing;
use crate::shared::LEGEND_STOPS;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Palette {
    pub stops: [[f32; 4]; LEGEND_STOPS as usize],
    pub range: [f32; 2],
    pub last: f32,
    pub padding: f32,
}

pub struct Inspect {
    palette: Buffer,
    bindings: Bindings,
}

impl Inspect {
    pub fn new(gpu: &Gpu) -> Self {
        let palette = gpu.uniform::<Palette>("palette");
        Self { bindings: gpu.bind_drawing("palette", &[Slot::Uniform(&palette)]), palette }
    }

    pub fn draw(&self, painter: &mut Painter, encoder: &mut Encoder, showing: Showing, tiles: &Bindings) {
        let legend = showing.legend();
        let mut palette = Palette {
            range: legend.range.unwrap_or_default(),
            last: legend.stops.len() as f32 - 1.0,
            ..Zeroable::zeroed()
        };
        for (stop, (_, colour)) in palette.stops.iter_mut().zip(legend.stops) {
            *stop = (colour << 8).to_be_bytes().map(|byte| f32::from(byte) / 255.0);
        }
        painter.gpu.write(&self.palette, &[palette]);

        let targets = painter.targets;
        let drawing = Drawing {
            groups: &[painter.globals, &targets.surfaces, tiles, &self.bindings],
            stages: Stages::Screen("inspect"),
            formats: &[HDR_FORMAT],
            depth: Some(depth_test(wgpu::CompareFunction::Less, false)),
            ..Default::default()
        };
        let mut pass = begin_drawing(encoder, "inspect", &[&targets.drawn.view], Depth::Kept(&targets.depth.view));
        painter.cover_screen(&mut pass, "inspect", shader!("render/inspect"), drawing);
    }
}
