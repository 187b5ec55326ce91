// How a tile's values are squeezed into bytes.
import package::common::math::ramp;

// The layers with a value for each texel.
/// Normal (x, z), share under water, depth of water.
const SHAPE_LAYER = 0;
/// Square root of the soft ground's colour, share of forest.
const COLOUR_LAYER = 1;
/// Shares of rock, snow, gravel and bare ground.
const COVER_LAYER = 2;

// The layers with a value for each vertex.
/// Sand; sandstone; 0 dry, 0.5 wet and 1 open sea; kind of trees.
const TRAIT_LAYER = 0;
/// The current (x, z), how much it foams, and the heat of a geothermal field.
const FLOW_LAYER = 1;
/// Warmth, moisture, the distance to water, and the biome's number.
const HABITAT_LAYER = 2;

const WARMTH_C = vec2f(-10.0, 35.0);
const ROOM_M = 32.0;
const FASTEST_FLOW_M_S = 3.0;
/// The deepest water that a tile tells apart from deeper.
const DEEPEST_M = 64.0;

/// Keeps more precision near zero.
fn pack_signed(v: vec2f) -> vec2f {
    return 0.5 + 0.5 * sign(v) * sqrt(abs(v));
}

fn unpack_signed(bytes: vec2f) -> vec2f {
    let v = 2.0 * bytes - 1.0;
    return v * abs(v);
}

fn unpack_normal(bytes: vec2f) -> vec3f {
    let tilt = unpack_signed(bytes);
    return normalize(vec3f(tilt.x, sqrt(saturate(1.0 - dot(tilt, tilt))), tilt.y));
}

/// Three bytes each hold a third of this span of the horizon's sine. Unlike a high and a low byte, they
/// stay exact under a filter that rounds to bytes.
const HORIZON_SINES = vec2f(-0.3, 1.0);

fn pack_horizon(sine: f32, openness: f32) -> vec4f {
    let thirds = 3.0 * (sine - HORIZON_SINES.x) / (HORIZON_SINES.y - HORIZON_SINES.x);
    return vec4f(saturate(thirds - vec3f(0.0, 1.0, 2.0)), openness);
}

fn unpack_horizon(bytes: vec4f) -> f32 {
    return mix(HORIZON_SINES.x, HORIZON_SINES.y, (bytes.x + bytes.y + bytes.z) / 3.0);
}

/// The shares of forest between which its roof closes, and the share of the sky that then gets through.
const CLOSED_FOREST = vec2f(0.55, 1.0);
const UNDER_ROOF = 0.55;

fn forest_openness(forest: f32) -> f32 {
    return mix(1.0, UNDER_ROOF, ramp(CLOSED_FOREST, forest));
}

fn pack_depth(depth_m: f32) -> f32 {
    return sqrt(saturate(depth_m / DEEPEST_M));
}

fn unpack_depth(byte: f32) -> f32 {
    return byte * byte * DEEPEST_M;
}
