// Bind group 0 of every pass that draws. Positions are relative to the eye.
import constants::{CASCADES, NEAR_PLANE_CM, PLANET_RADIUS_M, WAVE_TRAINS};

struct Train {
    turns_per_m: vec2f,
    /// At the eye, in turns.
    phase: f32,
    group_phase: f32,
}

struct Sea {
    trains: array<Train, WAVE_TRAINS>,
    /// From trough to crest.
    height_m: f32,
    /// How deep the eye is under water, or zero.
    level_over_eye_m: f32,
    padding: vec2f,
}

struct Weather {
    /// The eye's x and z within the clouds' drifting pattern.
    cloud_origin_m: vec2f,
    wind_m_s: vec2f,
    cloud_cover: f32,
    /// 1 when the clouds leave no gap, and the same as far as the eye is under them.
    overcast: f32,
    shelter: f32,
    /// The light under rain clouds, against that under dry ones.
    daylight: f32,
    /// At the eye, and how wet it leaves the ground.
    rainfall: f32,
    wetting: f32,
    snowing: f32,
    /// Extinction of the fog at sea level, and the height over which it thins by e.
    fog_per_m: f32,
    fog_height_m: f32,
    /// Extinction of the mist in the valleys, the altitude of its top, and its depth.
    mist_per_m: f32,
    mist_top_m: f32,
    mist_depth_m: f32,
    cloud_steps: u32,
    /// Pixels along a texel of the picture of clouds.
    cloud_pixels: f32,
    /// 0 while that picture is not drawn.
    marches_clouds: u32,
    /// How far the eye has moved ahead through the clouds, within their period.
    cloud_travel_m: f32,
}

struct FloraRanges {
    /// The middle and the radius of the ball that each of the plants' shadow maps holds.
    cascades: array<vec4f, CASCADES>,
    light_right: vec3f,
    /// In radii of a ball.
    shadow_texel: f32,
    far_tree_range_m: f32,
    tree_range_m: f32,
    undergrowth_range_m: f32,
    grass_range_m: f32,
    /// Beyond this, grass thins with the square of the distance.
    full_grass_m: f32,
    /// A tree is a mesh within this many of its heights.
    mesh_heights: f32,
    casts_shadows: u32,
    padding: u32,
}

struct Frame {
    clip_from_world: mat4x4f,
    /// The previous frame's view of this frame's positions, without jitter.
    previous_clip_from_world: mat4x4f,
    /// `right` and `up` reach the edges of the picture from `forward`.
    right: vec3f,
    clock_s: f32,
    up: vec3f,
    /// The moon's light, as a share of a full one's.
    moonlight: f32,
    forward: vec3f,
    /// One bit for each layer that is switched off.
    off: u32,
    sun: vec3f,
    /// Height of the eye above y = 0.
    eye_m: f32,
    moon: vec3f,
    sea_m: f32,
    /// The sun by day and the moon by night.
    key: vec3f,
    /// Width of a pixel at a distance of one metre.
    pixel_rad: f32,
    /// The axis on which the stars turn, and how far they have turned.
    pole: vec3f,
    sky_turns: f32,
    /// The eye's x and z beyond its whole metres.
    eye_fraction_m: vec2f,
    /// The eye's x and z within the periods of the textures.
    near_origin_m: vec2f,
    far_origin_m: vec2f,
    /// In clip space.
    jitter: vec2f,
    /// This frame's share of the anti-aliased picture.
    freshness: f32,
    view_range_m: f32,
    /// How far the meter moves towards this frame's reading.
    adaptation: f32,
    /// A pixel's footprint that is longer than this many widths is cut short, for anti-aliasing to fill in.
    anisotropy: f32,
    filters_anisotropically: u32,
    /// Differs from frame to frame, from 0 to 1, so that anti-aliasing evens out what is dithered.
    stagger: f32,
    /// 1 when anti-aliasing follows.
    is_smoothed: u32,
    /// Where the tiles were chosen from: the eye, unless they are frozen.
    choosing_eye_m: vec3f,
    /// 0 for the shaded scene; otherwise a data view.
    showing: u32,
    weather: Weather,
    sea: Sea,
    flora: FloraRanges,
}

/// Worked out on the GPU from the sky, once a frame.
struct Light {
    /// Radiance of a white surface under the sky is `ambient + ambient_tilt * normal`.
    ambient: vec3f,
    exposure: f32,
    ambient_tilt: mat3x3f,
    /// The key light above the air.
    key_colour: vec3f,
    /// 0 by day, 1 at night.
    night: f32,
    /// The key light as it reaches the fog.
    fog_key: vec3f,
}

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> light: Light;
@group(0) @binding(2) var clamped: sampler;
/// Repeats in u alone, which runs around the horizon.
@group(0) @binding(3) var around: sampler;
@group(0) @binding(4) var transmittance_table: texture_2d<f32>;
@group(0) @binding(5) var sky_table: texture_2d<f32>;
@group(0) @binding(6) var haze_table: texture_3d<f32>;
@group(0) @binding(7) var cloud_map: texture_2d<f32>;
@group(0) @binding(8) var repeating: sampler;

// The bits follow `Layer` in src/scene.
const SKY = 1u;
const LIGHTING = 2u;
const TEXTURES = 3u;
const FOG = 4u;
const SHADOWS = 5u;
const CLOUDS = 7u;
const BLOOM = 8u;
const TREES = 9u;
const GEYSERS = 11u;

fn shows(layer: u32) -> bool {
    return ((frame.off >> layer) & 1u) == 0u;
}

fn is_submerged() -> bool {
    return frame.sea.level_over_eye_m > 0.0;
}

fn altitude_m() -> f32 {
    return max(frame.eye_m - frame.sea_m, 1.0);
}

/// Depth is this distance over the distance ahead.
const NEAR_M = NEAR_PLANE_CM / 100.0;

struct Screen {
    @builtin(position) position: vec4f,
    @location(0) clip: vec2f,
}

struct Cell {
    @builtin(position) position: vec4f,
    @location(0) clip: vec2f,
    /// What the cell shows.
    @location(1) @interpolate(flat) kinds: u32,
}

/// How far the planet's curve lowers a point.
fn planet_drop_m(from_eye_m: vec2f) -> f32 {
    return dot(from_eye_m, from_eye_m) / (2.0 * PLANET_RADIUS_M);
}

fn uv_of(clip: vec2f) -> vec2f {
    return vec2f(0.5, -0.5) * clip + 0.5;
}

/// The way through a point of the picture, one metre deep.
fn ray_through(clip: vec2f) -> vec3f {
    return frame.forward + clip.x * frame.right + clip.y * frame.up;
}
