//! The atmosphere's LUTs (Hillaire 2020, <https://github.com/sebh/UnrealEngineSkyAtmosphere>). Transmittance and
//! multiple scattering are filled once. The sky view, the aerial perspective and the frame's `light` follow the sun
//! and the eye's altitude. Unlike Hillaire's, the aerial-perspective LUT spans all directions and not the frustum,
//! so turning the camera does not outdate it.

use glam::{Vec2, Vec3};

use super::weather::Weather;
use crate::gpu::{ComputePass, Encoder, Gpu, Shader, Shape, Texture, named, shader, workgroups};
use crate::render::globals::Globals;
use crate::render::inputs::FrameInputs;
use crate::render::pass_names;
use crate::render::targets::HDR_FORMAT;
use crate::settings::Ephemeris;

const LUTS: Shader = shader!("render/sky/luts");
const MULTIPLE_SCATTERING_SIZE: [u32; 2] = [32, 16];
/// In a moving picture the LUTs serve until the sun has turned this far, or the eye has climbed this
/// fraction of the air's first kilometre and its altitude, or the weather has changed by this much.
const STALE_TURN_RAD: f32 = 2e-4;
const STALE_CLIMB: f32 = 0.002;
const FIRST_AIR_M: f32 = 1000.0;
const STALE_WEATHER: f32 = 0.002;

/// What the LUTs and the light follow from.
#[derive(Clone, Copy, PartialEq)]
struct Conditions {
    lights: [Vec3; 2],
    /// Of the eye and of the mist's top.
    altitudes_m: Vec2,
    /// Shelter and daylight.
    weather: Vec2,
}

impl Conditions {
    fn of(frame: &FrameInputs, weather: &Weather) -> Self {
        let Ephemeris { sun, moon, .. } = Ephemeris::of(frame.settings);
        Self {
            lights: [sun.as_vec3(), moon.as_vec3()],
            altitudes_m: Vec2::new(frame.view.eye_m.y as f32 - frame.settings.land().sea_m, weather.mist_top_m as f32),
            weather: Vec2::new(weather.shelter as f32, weather.daylight as f32),
        }
    }

    fn is_close_to(&self, other: &Self) -> bool {
        let climb_m = STALE_CLIMB * (self.altitudes_m.x.abs() + FIRST_AIR_M);
        (0..2).all(|light| self.lights[light].abs_diff_eq(other.lights[light], STALE_TURN_RAD))
            && self.altitudes_m.abs_diff_eq(other.altitudes_m, climb_m)
            && self.weather.abs_diff_eq(other.weather, STALE_WEATHER)
    }
}

pub struct Atmosphere {
    multiple_scattering_lut: Texture,
    filled_for: Option<Conditions>,
}

impl Atmosphere {
    pub fn new(gpu: &Gpu) -> Self {
        let (shape, usage) = (Shape::D2(MULTIPLE_SCATTERING_SIZE), wgpu::TextureUsages::STORAGE_BINDING);
        let multiple_scattering_lut = gpu.texture("multiple-scattering LUT", shape, HDR_FORMAT, usage);
        Self { multiple_scattering_lut, filled_for: None }
    }

    /// Fills the LUTs that never change. The pass must share the globals.
    pub fn bake(&self, pass: &mut ComputePass, globals: &Globals) {
        self.fill(pass, "cs_transmittance", &globals.transmittance_lut);
        self.fill(pass, "cs_multiple_scattering", &self.multiple_scattering_lut);
    }

    fn fill(&self, pass: &mut ComputePass, entry: &'static str, lut: &Texture) {
        let resources =
            named![lut_out: lut, aerial_perspective_out: lut, multiple_scattering_lut: self.multiple_scattering_lut];
        pass.dispatch(LUTS.entry(entry), &resources, workgroups(lut.size(), 1));
    }

    /// Does nothing while the LUTs of an earlier frame still serve.
    pub fn update_luts(&mut self, encoder: &mut Encoder, globals: &Globals, frame: &FrameInputs, weather: &Weather) {
        let wanted = Conditions::of(frame, weather);
        if self.filled_for.is_some_and(|held| held == wanted || (frame.taa.is_moving && held.is_close_to(&wanted))) {
            return;
        }
        self.filled_for = Some(wanted);
        let mut pass = encoder.compute_pass(pass_names::ATMOSPHERE);
        self.fill(&mut pass, "cs_sky_view", &globals.sky_view_lut);
        self.fill(&mut pass, "cs_aerial_perspective", &globals.aerial_perspective_lut);
        pass.dispatch(shader!("render/sky/light").entry("cs_light"), &named![light_out: globals.light], [1; 3]);
    }
}
