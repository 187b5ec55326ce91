//! Draws the raindrop's path over the finished picture.

use std::rc::Rc;

use bytemuck::{Pod, Zeroable};
use glam::{IVec2, Vec3Swizzles};

use crate::gpu::{Buffer, Colour, Depth, Encoder, Gpu, RenderPipeline, named, shader};
use crate::render::inputs::FrameInputs;
use crate::render::pass_names;
use crate::settings::Mode;
use crate::shared::PATH_STEPS;
use crate::terrain::Trace;

/// Pulses would crowd without end at the drop, so distances count from this far before it.
const LEAD_IN_M: f64 = 60.0;
const VERTICES_PER_SEGMENT: u32 = 6;

pub const fn pipeline(target_format: wgpu::TextureFormat) -> RenderPipeline {
    let shader = shader!("render/post/raindrop");
    RenderPipeline {
        blend: Some(wgpu::BlendState::ALPHA_BLENDING),
        ..RenderPipeline::new(shader.entry("vs_path"), shader.entry("fs_path"), Some(target_format))
    }
}

/// Explained in `shaders/render/post/raindrop.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct PathPoint {
    pub steps: IVec2,
    pub height_m: f32,
    pub log_along: f32,
    pub half_width_m: f32,
    pub padding: f32,
}

fn upload(gpu: &Gpu, trace: &Trace) -> Buffer {
    let (mut along_m, mut before_m) = (LEAD_IN_M, trace.path[0].position);
    let points = trace.path.iter().map(|point| {
        along_m += std::mem::replace(&mut before_m, point.position).distance(point.position);
        PathPoint {
            steps: (point.position.xz() * f64::from(PATH_STEPS)).as_ivec2(),
            height_m: point.position.y as f32,
            log_along: along_m.log2() as f32,
            half_width_m: point.half_width_m as f32,
            padding: 0.0,
        }
    });
    gpu.buffer_with("raindrop", &Vec::from_iter(points), wgpu::BufferUsages::STORAGE)
}

#[derive(Default)]
pub struct RaindropPath(Option<(Rc<Trace>, Buffer)>);

impl RaindropPath {
    pub fn draw(&mut self, encoder: &mut Encoder, frame: &FrameInputs, target: &wgpu::TextureView) {
        self.0.take_if(|(own, _)| frame.raindrop.is_none_or(|trace| !Rc::ptr_eq(own, trace)));
        let Some(trace) = frame.raindrop else { return };
        let (_, points) = self.0.get_or_insert_with(|| (trace.clone(), upload(encoder.gpu, trace)));
        // From the first point within the view's range to the last.
        let [eye_x, _, eye_z] = frame.view.eye_m.to_array();
        let is_in_range = |point: &crate::camera::Waypoint| {
            (point.position.x - eye_x).powi(2) + (point.position.z - eye_z).powi(2) < frame.view.range_m.powi(2)
        };
        let (Some(first), Some(last)) =
            (trace.path.iter().position(is_in_range), trace.path.iter().rposition(is_in_range))
        else {
            return;
        };
        let style = if frame.settings.mode == Mode::Ride { 2..4 } else { 0..2 };
        let mut pass = encoder.render_pass(pass_names::RAINDROP, Colour::Load(target), Depth::None);
        pass.set_pipeline(pass_names::RAINDROP, pipeline(target.texture().format()), &named![path_points: points]);
        pass.draw(VERTICES_PER_SEGMENT * first as u32..VERTICES_PER_SEGMENT * (last as u32 + 1), style);
    }
}
