// The instance data that the scatter pass writes for a plant, boulder or geyser, and the wind that moves plants.
import constants::{CLOCK_PERIOD_S, FAR_PERIOD_M, NEAR_PLANE_M};
import package::lib::globals::{frame, planet_drop_m, render_scale};
import package::lib::math::{TINY, sin_turns};

struct Plant {
    /// x and z from the eye, y above zero; w: the plant's height.
    foot: vec4f,
    /// x: its model or kind over 255; y: its yaw in turns; z: its radius over `MAX_PLANT_RADIUS`;
    /// w: its LOD: up to 0.5 the mesh fades in over the impostor, and from there to 1 it gains its near detail.
    form: vec4f,
    /// Square root of the leaves' colour; w: how easily it bends.
    leaf: vec4f,
    /// Square root of the wood's or the flower's colour; w: sky visibility.
    wood: vec4f,
    /// xy: a tree's lean, or the ground's normal (x, z) under anything else; z: packed horizon excess; w: its snow.
    stance: vec4f,
}

struct PackedPlant {
    foot: vec4f,
    bytes: vec4u,
}

/// In heights.
const MAX_PLANT_RADIUS = 2.0;

fn model_of(plant: Plant) -> u32 {
    return u32(round(255.0 * plant.form.x));
}

/// Scrambles a plant's yaw into a second random number.
const SEED_MULTIPLIER = 37u;

fn seed_of(plant: Plant) -> f32 {
    return f32(u32(round(255.0 * plant.form.y)) * SEED_MULTIPLIER % 256u) / 255.0;
}

fn ground_normal_of(plant: Plant) -> vec3f {
    let xz = 2.0 * plant.stance.xy - 1.0;
    return vec3f(xz.x, sqrt(max(1.0 - dot(xz, xz), TINY)), xz.y);
}

/// How much higher the ground lies at an offset from the foot.
fn ground_rise(plant: Plant, offset_m: vec2f) -> f32 {
    let normal = ground_normal_of(plant);
    return -dot(offset_m, normal.xz) / normal.y;
}

fn foot_from_eye(foot: vec3f) -> vec3f {
    return vec3f(foot.x, foot.y - frame.eye_height_m - planet_drop_m(foot.xz), foot.z);
}

/// A sine that fits the clock's period, at about `hertz`.
fn oscillation(hertz: f32, phase: f32, clock_s: f32) -> f32 {
    return sin_turns(round(hertz * CLOCK_PERIOD_S) * (clock_s / CLOCK_PERIOD_S) + phase);
}

/// Two fronts that roll downwind, and a slow wave that warps them. In whole waves per `FAR_PERIOD_M`, so they repeat.
const GUST_WAVES = array(vec2f(-700.0, 170.0), vec2f(-1900.0, -610.0), vec2f(130.0, 470.0));
const GUST_HERTZ = vec3f(0.21, 0.5, 0.03);
const GUST_AMPLITUDES = vec3f(0.45, 0.25, 0.35);
/// Plants bend half as far as they can in this wind.
const HALF_BEND_WIND_M_S = 10.0;

/// The wind's push at a position, with a length from 0 to nearly 2.
fn wind_push_at(from_eye_m: vec2f, clock_s: f32) -> vec2f {
    let uv = (from_eye_m + frame.far_origin_m) / FAR_PERIOD_M;
    let warp = GUST_AMPLITUDES.z * oscillation(GUST_HERTZ.z, dot(uv, GUST_WAVES[2]), clock_s);
    let fronts = vec2f(
        oscillation(GUST_HERTZ.x, dot(uv, GUST_WAVES[0]) + warp, clock_s),
        oscillation(GUST_HERTZ.y, dot(uv, GUST_WAVES[1]) - warp, clock_s),
    );
    return frame.weather.wind_m_s / (length(frame.weather.wind_m_s) + HALF_BEND_WIND_M_S)
        * (1.0 + dot(GUST_AMPLITUDES.xy, fronts));
}

/// From a vertex to where it would be on screen if it stood `offset_m` away, as it did a frame ago. In output pixels,
/// with y down. The camera's own motion is left to TAA.
fn motion_vector(clip: vec4f, offset_m: vec3f) -> vec2f {
    let previous = clip + frame.clip_from_world * vec4f(offset_m, 0.0);
    let change = previous.xy / max(previous.w, NEAR_PLANE_M) - clip.xy / max(clip.w, NEAR_PLANE_M);
    return change * vec2f(0.5, -0.5) * frame.render_size / render_scale();
}
