//! Draws a data view in place of the shaded scene.

use bytemuck::{Pod, Zeroable};

use super::targets::Targets;
use super::{HDR_FORMAT, Work, depth_test};
use crate::gpu::{Bindings, Buffer, Depth, Drawing, Encoder, Gpu, Slot, begin_drawing, shader};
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
    gpu: Gpu,
    palette: Buffer,
    bindings: Bindings,
}

impl Inspect {
    pub fn new(gpu: &Gpu) -> Self {
        let palette = gpu.uniform::<Palette>("palette");
        Self { gpu: gpu.clone(), bindings: gpu.bind_shading("palette", &[Slot::Uniform(&palette)]), palette }
    }

    pub fn draw(
        &self,
        encoder: &mut Encoder,
        showing: Showing,
        [globals, tiles]: [&Bindings; 2],
        targets: &Targets,
        work: &mut Work,
    ) {
        let legend = showing.legend();
        let mut palette = Palette {
            range: legend.range.unwrap_or_default(),
            last: legend.stops.len() as f32 - 1.0,
            ..Zeroable::zeroed()
        };
        for (stop, (_, colour)) in palette.stops.iter_mut().zip(legend.stops) {
            *stop = (colour << 8).to_be_bytes().map(|byte| f32::from(byte) / 255.0);
        }
        self.gpu.write(&self.palette, &[palette]);

        let groups = &[globals, tiles, &self.bindings, &targets.shading];
        let depth = Some(depth_test(wgpu::CompareFunction::Less, false));
        let drawing = Drawing { groups, formats: &[HDR_FORMAT], depth, ..Default::default() };
        let pipeline = self.gpu.render_pipeline(shader!("render/inspect"), drawing);
        let mut pass = begin_drawing(encoder, "inspect", &[&targets.drawn.view], Depth::Kept(&targets.depth.view));
        for (index, bindings) in (0..).zip(groups) {
            pass.set_bind_group(index, &bindings.group, &[]);
        }
        work.cover_screen(&mut pass, "inspect", &pipeline);
    }
}
