//! Fills the sea's cascades from its spectrum, by FFT, and keeps their foam from frame to frame.

use glam::Vec2;
use wgpu::{BufferUsages, TextureFormat, TextureUsages};

use super::waves::visible_cascades;
use crate::gpu::{
    Buffer, ComputePass, Encoder, Gpu, MipChain, Named, Shader, Shape, Texture, named, shader, workgroups,
};
use crate::render::inputs::FrameInputs;
use crate::render::pass_names;
use crate::render::targets::HDR_FORMAT;
use crate::shared::{WAVE_CASCADES, WAVE_MAP_SIDE};

const SHADER: Shader = shader!("render/water/wave_fft");
/// A picture without history first runs the waves through the last seconds, so that a link always gives the same foam.
const WARM_UP_STEPS: usize = 10;
const WARM_UP_STEP_S: f32 = 0.5;
/// Long enough for any foam to have gone.
const LONG_AGO_S: f32 = 1e4;
/// The swash reaches no higher above the sea.
const SWASH_M: f32 = 1.0;

pub struct WaveMaps {
    maps: Texture,
    mips: MipChain,
    displacements: Texture,
    rows: Buffer,
    foam: Buffer,
    /// How long before this frame a step ends, and how long it is. The first is for the frame itself.
    steps: [Buffer; WARM_UP_STEPS],
    /// The clock when they were filled, if that was for the previous frame.
    filled_s: Option<f64>,
}

impl WaveMaps {
    pub fn new(gpu: &Gpu) -> Self {
        let (side, layers, usage) = (WAVE_MAP_SIDE, WAVE_CASCADES, TextureUsages::STORAGE_BINDING);
        let maps = gpu.texture("wave maps", Shape::MippedArray { side, layers }, TextureFormat::Rgba8Unorm, usage);
        let per_texel =
            |name| gpu.buffer(name, (side * side * layers * SHADER.size_of(name)) as usize, BufferUsages::STORAGE);
        let step = |n: usize| {
            let length_s = if n == WARM_UP_STEPS - 1 { LONG_AGO_S } else { WARM_UP_STEP_S };
            gpu.buffer_with("wave step", &[n as f32 * WARM_UP_STEP_S, length_s], BufferUsages::UNIFORM)
        };
        Self {
            mips: MipChain::of(&maps),
            maps,
            displacements: gpu.texture("wave displacements", Shape::Array { side, layers }, HDR_FORMAT, usage),
            rows: per_texel("wave_rows"),
            foam: per_texel("wave_foam"),
            steps: std::array::from_fn(step),
            filled_s: None,
        }
    }

    pub fn resources(&self) -> [Named; 1] {
        named![wave_maps: self.maps]
    }

    /// Does nothing while no sea is in view. A moving picture leaves out the cascades that are too fine to show.
    pub fn update(&mut self, encoder: &mut Encoder, frame: &FrameInputs) {
        let sea_m = frame.tiles.nearest_below_m(frame.settings.land().sea_m + SWASH_M);
        let nearest_m = if frame.is_underwater() { Some(0.0) } else { sea_m };
        let clock_s = frame.clocks.animation_s;
        let before_s = std::mem::replace(&mut self.filled_s, nearest_m.map(|_| clock_s));
        if let Some(nearest_m) = nearest_m.filter(|_| frame.is_new() || before_s.is_none()) {
            // The clock may have wrapped.
            let since_s = before_s.filter(|_| frame.taa.has_history).map(|before_s| (clock_s - before_s).max(0.0));
            let cascades = since_s.map_or(WAVE_CASCADES, |_| visible_cascades(&frame.view, nearest_m));
            self.fill(encoder, since_s.map(|since_s| since_s as f32), cascades);
        }
    }

    /// `since_s` is the time since the foam was last advanced. Without it, the foam starts afresh.
    fn fill(&self, encoder: &mut Encoder, since_s: Option<f32>, cascades: u32) {
        encoder.gpu.write(&self.steps[0], &[Vec2::new(0.0, since_s.unwrap_or(WARM_UP_STEP_S))]);
        let mut pass = encoder.compute_pass(pass_names::WAVES);
        let count = if since_s.is_some() { 1 } else { WARM_UP_STEPS };
        for step in self.steps[..count].iter().rev() {
            self.transform(&mut pass, step, cascades);
        }
        let resources = named![wave_displacements: self.displacements, wave_maps_out: self.mips.levels[0]];
        pass.dispatch(SHADER.entry("cs_resample"), &resources, workgroups(self.maps.size(), cascades));
        self.mips.fill(&mut pass);
    }

    fn transform(&self, pass: &mut ComputePass, step: &Buffer, cascades: u32) {
        let resources = named![
            wave_step_s: *step,
            wave_rows: self.rows,
            wave_foam: self.foam,
            wave_displacements_out: self.displacements,
        ];
        for entry in ["cs_rows", "cs_columns"] {
            pass.dispatch(SHADER.entry(entry), &resources, [WAVE_MAP_SIDE, cascades, 1]);
        }
    }

    #[cfg(test)]
    pub fn foam(&self, gpu: &Gpu) -> Vec<u8> {
        let texels: Vec<[u8; 4]> = gpu.read_texture(&self.maps).expect("the device is alive");
        texels.iter().map(|texel| texel[3]).collect()
    }

    #[cfg(test)]
    pub fn displacements(&self) -> [Named; 1] {
        named![wave_displacements: self.displacements]
    }
}
