// One thing that stands on the land, as sowing hands it to drawing, and the wind that moves it.
import constants::{CLOCK_PERIOD_S, FAR_PERIOD_M};
import package::common::frame::{frame, planet_drop_m};
import package::common::math::wave;

struct Plant {
    /// x and z from the eye, y above zero; then its height.
    @location(0) foot: vec4f,
    /// Its model or kind over 255, its turn, its radius over `WIDEST` heights, and the share that its mesh draws.
    @location(1) form: vec4f,
    /// Square root of the leaves' colour, and how easily it bends.
    @location(2) leaf: vec4f,
    /// Square root of the wood's or the flower's colour, and the open share of the sky.
    @location(3) wood: vec4f,
    /// Its lean (x, z), how far the land's horizon stands over the light, and a number of its own.
    @location(4) stance: vec4f,
}

struct PackedPlant {
    foot: vec4f,
    bytes: vec4u,
}

const WIDEST = 2.0;

// Kinds of tufts.
const BLADES = 0u;
const FLOWERS = 1u;
const REEDS = 2u;
const HERBS = 3u;

fn model_of(plant: Plant) -> u32 {
    return u32(round(255.0 * plant.form.x));
}

fn foot_from_eye(foot: vec3f) -> vec3f {
    return vec3f(foot.x, foot.y - frame.eye_m - planet_drop_m(foot.xz), foot.z);
}

/// A sine that fits the clock's period, at about `hertz`.
fn beat(hertz: f32, phase: f32) -> f32 {
    return wave(round(hertz * CLOCK_PERIOD_S) * (frame.clock_s / CLOCK_PERIOD_S) + phase);
}

/// Fronts that roll downwind, and a slow wave that bends them: whole waves in the textures' far period.
const GUST_WAVES = array(vec2f(-700.0, 170.0), vec2f(-1900.0, -610.0), vec2f(130.0, 470.0));
const GUST_HERTZ = vec3f(0.21, 0.5, 0.03);
const GUST_SHARES = vec3f(0.45, 0.25, 0.35);
/// Plants bend half as far as they can in this wind.
const STIFF_WIND_M_S = 10.0;

/// The wind's push on a place, from 0 to nearly 2.
fn gust_at(from_eye_m: vec2f) -> vec2f {
    let at = (from_eye_m + frame.far_origin_m) / FAR_PERIOD_M;
    let bend = GUST_SHARES.z * beat(GUST_HERTZ.z, dot(at, GUST_WAVES[2]));
    let fronts = vec2f(beat(GUST_HERTZ.x, dot(at, GUST_WAVES[0]) + bend), beat(GUST_HERTZ.y, dot(at, GUST_WAVES[1]) - bend));
    return frame.weather.wind_m_s / (length(frame.weather.wind_m_s) + STIFF_WIND_M_S) * (1.0 + dot(GUST_SHARES.xy, fronts));
}
