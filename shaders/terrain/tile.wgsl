// How a tile's values are packed into bytes.
import package::lib::math::ramp;

// The shading atlas has a value for each texel, in these layers:
//   SHADING_SHAPE      normal (x, z), coverage of water, depth of water
//   SHADING_COLOUR     square root of the soft ground's colour, coverage of forest
//   SHADING_COVER      weights of rock, snow, gravel and bare ground
// The attribute atlas has a value for each vertex:
//   ATTRIBUTE_SURFACE  sand; sandstone; 0 dry, 0.5 wet, 0.6 sheltered sea and 1 open sea; kind of trees
//   ATTRIBUTE_FLOW     the current (x, z), how much it foams, and the heat of a geothermal field or, negated, the
//                      water's turbidity
//   ATTRIBUTE_HABITAT  warmth, moisture, the distance to water, and the biome's index

const MIN_SEA_WETNESS = 0.55;
/// The part of the way from wet ground to open sea at which sheltered sea lies.
const SHELTERED_SEA = 0.2;
/// Turbid water is milky with rock flour under this warmth, and brown with silt over it.
const SILTY_C = vec2f(11.0, 14.0);
const WARMTH_RANGE_C = vec2f(-10.0, 35.0);
const WATER_DISTANCE_RANGE_M = 32.0;
const MAX_FLOW_M_S = 3.0;
/// The current of a calm river, and of rapids.
const CURRENT_M_S = vec2f(0.8, 2.6);
/// The deepest water that a tile tells apart from deeper.
const MAX_WATER_DEPTH_M = 64.0;

/// Keeps more precision near zero.
fn pack_signed(v: vec2f) -> vec2f {
    return 0.5 + 0.5 * sign(v) * sqrt(abs(v));
}

fn unpack_signed(bytes: vec2f) -> vec2f {
    let v = 2.0 * bytes - 1.0;
    return v * abs(v);
}

fn unpack_normal(bytes: vec2f) -> vec3f {
    let horizontal = unpack_signed(bytes);
    return normalize(vec3f(horizontal.x, sqrt(saturate(1.0 - dot(horizontal, horizontal))), horizontal.y));
}

/// Three bytes each hold a third of this span of the horizon's sine. Unlike a high and a low byte, they
/// stay exact under a filter that rounds to bytes.
const HORIZON_SINES = vec2f(-0.3, 1.0);

fn pack_horizon(sine: f32, sky_visibility: f32) -> vec4f {
    let thirds = 3.0 * (sine - HORIZON_SINES.x) / (HORIZON_SINES.y - HORIZON_SINES.x);
    return vec4f(saturate(thirds - vec3f(0.0, 1.0, 2.0)), sky_visibility);
}

fn unpack_horizon(bytes: vec4f) -> f32 {
    return mix(HORIZON_SINES.x, HORIZON_SINES.y, (bytes.x + bytes.y + bytes.z) / 3.0);
}

/// The forest coverages between which the canopy closes, and the sky visibility under a closed one.
const CLOSED_FOREST = vec2f(0.55, 1.0);
const CANOPY_SKY_VISIBILITY = 0.55;

fn forest_sky_visibility(forest: f32) -> f32 {
    return mix(1.0, CANOPY_SKY_VISIBILITY, ramp(CLOSED_FOREST, forest));
}

fn pack_water_depth(depth_m: f32) -> f32 {
    return sqrt(saturate(depth_m / MAX_WATER_DEPTH_M));
}

fn unpack_water_depth(byte: f32) -> f32 {
    return byte * byte * MAX_WATER_DEPTH_M;
}

/// Water that foams more than its current explains lies in the plunge pool under a fall.
fn plunge_of(flow: vec4f) -> f32 {
    let speed_m_s = MAX_FLOW_M_S * length(unpack_signed(flow.xy));
    return saturate(flow.z - saturate((speed_m_s - CURRENT_M_S.x) / (CURRENT_M_S.y - CURRENT_M_S.x)));
}

/// 1 on the open sea, and 0 in shelter and on fresh water.
fn sea_exposure(wetness: f32) -> f32 {
    return saturate((2.0 * wetness - 1.0 - SHELTERED_SEA) / (1.0 - SHELTERED_SEA));
}
