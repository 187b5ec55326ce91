//! The air's tables and the light that follows from them. With the frame's uniform they make up
//! group 0 of every pass that draws.

use glam::{Vec2, Vec3};
use wgpu::BufferUsages;

use super::HDR_FORMAT;
use super::frame::Frame;
use crate::gpu::Slot::{Filter, Output, ReadWrite, Texture, Uniform, Unused};
use crate::gpu::{Bindings, Buffer, Encoder, Gpu, Image, Shape, dispatch_in, shader};
use crate::shared::BLOCK;

const TRANSMITTANCE_SIZE: [u32; 2] = [128, 48];
const GLOW_SIZE: [u32; 2] = [32, 16];
const SKY_SIZE: [u32; 2] = [96, 64];
const HAZE_SIZE: [u32; 3] = [48, 48, 24];
pub const LIGHT_BYTES: u32 = 96;
/// In a moving picture the tables serve until the sun has turned this far, or the eye has climbed this
/// share of the air's first kilometre and its altitude, or the weather has changed by this much.
const STALE_TURN_RAD: f32 = 2e-4;
const STALE_CLIMB: f32 = 0.002;
const FIRST_AIR_M: f32 = 1000.0;
const STALE_WEATHER: f32 = 0.002;

/// What the tables and the light follow from.
#[derive(Clone, Copy, PartialEq)]
struct Conditions {
    lights: [Vec3; 2],
    /// Of the eye and of the mist's top.
    altitudes_m: Vec2,
    /// Shelter and daylight.
    weather: Vec2,
}

impl Conditions {
    fn of(frame: &Frame) -> Self {
        Self {
            lights: [frame.sun, frame.moon],
            altitudes_m: Vec2::new(frame.eye_m - frame.sea_m, frame.weather.mist_top_m),
            weather: Vec2::new(frame.weather.shelter, frame.weather.daylight),
        }
    }

    fn is_close_to(&self, other: &Self) -> bool {
        let climb_m = STALE_CLIMB * (self.altitudes_m.x.abs() + FIRST_AIR_M);
        (0..2).all(|light| self.lights[light].abs_diff_eq(other.lights[light], STALE_TURN_RAD))
            && self.altitudes_m.abs_diff_eq(other.altitudes_m, climb_m)
            && self.weather.abs_diff_eq(other.weather, STALE_WEATHER)
    }
}

struct Filling {
    bindings: Bindings,
    pipeline: wgpu::ComputePipeline,
    groups: [u32; 3],
}

fn fill(encoder: &mut Encoder, fillings: &[Filling]) {
    let mut pass = encoder.compute();
    for Filling { bindings, pipeline, groups } in fillings {
        dispatch_in(&mut pass, pipeline, &[bindings], *groups);
    }
}

pub struct Atmosphere {
    pub globals: Bindings,
    frame: Buffer,
    fillings: [Filling; 3],
    filled_for: Option<Conditions>,
    _light: Buffer,
    _tables: [Image; 4],
}

impl Atmosphere {
    pub fn new(gpu: &Gpu, cloud_map: &Image) -> Self {
        let table = |label, shape| gpu.image(label, shape, HDR_FORMAT, wgpu::TextureUsages::STORAGE_BINDING);
        let transmittance = table("transmittance", Shape::Flat(TRANSMITTANCE_SIZE));
        let glow = table("glow", Shape::Flat(GLOW_SIZE));
        let sky = table("sky", Shape::Flat(SKY_SIZE));
        let haze = table("haze", Shape::Volume(HAZE_SIZE));
        let frame = gpu.uniform::<Frame>("frame");
        let light = gpu.buffer("light", LIGHT_BYTES as usize, BufferUsages::UNIFORM | BufferUsages::STORAGE);
        let clamped = gpu.sampler("clamped", [false, false], 1);
        let around = gpu.sampler("around", [true, false], 1);

        let shader = shader!("render/atmosphere");
        // A pass cannot read the table that it writes, so each names its own bindings from 4 on.
        let filling = |entry, own: Vec<_>, [width, height]: [u32; 2]| {
            let mut slots = vec![Uniform(&frame), Unused, Filter(&clamped), Filter(&around)];
            slots.extend(own);
            let bindings = gpu.bind_compute(entry, &slots);
            let pipeline = gpu.compute_pipeline(shader, entry, &[&bindings]);
            Filling { bindings, pipeline, groups: [width.div_ceil(BLOCK), height.div_ceil(BLOCK), 1] }
        };
        let once = [
            filling(
                "fill_transmittance",
                vec![Unused, Unused, Unused, Unused, Output(&transmittance)],
                TRANSMITTANCE_SIZE,
            ),
            filling("fill_glow", vec![Texture(&transmittance), Unused, Unused, Unused, Output(&glow)], GLOW_SIZE),
        ];
        gpu.submit("air", |encoder| fill(encoder, &once));
        let fillings = [
            filling("fill_sky", vec![Texture(&transmittance), Unused, Unused, Texture(&glow), Output(&sky)], SKY_SIZE),
            filling(
                "fill_haze",
                vec![Texture(&transmittance), Unused, Unused, Texture(&glow), Unused, Output(&haze)],
                haze.size(),
            ),
            filling(
                "meter_light",
                vec![Texture(&transmittance), Texture(&sky), Unused, Unused, Unused, Unused, ReadWrite(&light)],
                [1, 1],
            ),
        ];
        let globals = gpu.bind_drawing(
            "globals",
            &[
                Uniform(&frame),
                Uniform(&light),
                Filter(&clamped),
                Filter(&around),
                Texture(&transmittance),
                Texture(&sky),
                Texture(&haze),
                Texture(cloud_map),
                Filter(&gpu.sampler("repeating", [true, true], 1)),
            ],
        );
        Self { globals, frame, fillings, filled_for: None, _light: light, _tables: [transmittance, glow, sky, haze] }
    }

    /// Sets the frame's uniform. Returns whether the tables had to be filled again.
    pub fn prepare(&mut self, gpu: &Gpu, encoder: &mut Encoder, frame: &Frame, is_moving: bool) -> bool {
        gpu.write(&self.frame, &[*frame]);
        let wanted = Conditions::of(frame);
        let outdated = !self.filled_for.is_some_and(|held| held == wanted || (is_moving && held.is_close_to(&wanted)));
        if outdated {
            self.filled_for = Some(wanted);
            encoder.stage = "atmosphere";
            fill(encoder, &self.fillings);
        }
        outdated
    }
}
