// The terrain or the stone under a pixel, as the season leaves it, before its materials are sampled.
import constants::{
    ATTRIBUTE_FLOW, ATTRIBUTE_HABITAT, ATTRIBUTE_SURFACE, LAYER_WATER, SHADING_COLOUR, SHADING_COVER, SHADING_SHAPE,
};
import package::lib::gbuffer::{GBufferTexel, HORIZON_EXCESS_RANGE, MAX_STONE_BRIGHTNESS, SURFACE_STONE};
import package::lib::globals::{frame, is_submerged, shows};
import package::lib::math::{UP, between, ramp};
import package::lib::noise_texture::{noise_at, world_noise};
import package::render::terrain::atlas_lookup::{
    AtlasLookup, attribute_atlas, read_horizon, read_layer, shading_atlas, water_coverage,
};
import package::render::terrain::material_blend::MaterialWeights;
import package::render::terrain::season::{seasonal_grass_colour, seasonal_snow};
import package::terrain::albedo::{LAKE_ICE_COLOUR, MOSS_COLOUR};
import package::terrain::tile::{
    MIN_SEA_WETNESS, WARMTH_RANGE_C, unpack_horizon, unpack_normal, unpack_signed, unpack_water_depth,
};

struct GroundPoint {
    weights: MaterialWeights,
    normal: vec3f,
    sky_visibility: f32,
    horizon_excess: f32,
    is_under_water: bool,
    /// From 0 to 1: how far the water over it hides its materials.
    hidden: f32,
}

/// The normal's y over which moss comes to cap a stone, and over which the season's snow comes to lie.
const STONE_MOSS_NORMAL_Y = vec2f(-0.5, 1.1);
const SNOW_NORMAL_Y = vec2f(0.42, 0.78);
/// On the sides of a stone that stands in snow.
const SNOW_IN_CRACKS = 0.22;

fn stone_point_of(texel: GBufferTexel, from_eye_m: vec2f) -> GroundPoint {
    let cap = 2.0 * texel.albedo.g - 1.0;
    var weights = MaterialWeights();
    weights.rock = 1.0 - saturate(-cap) * ramp(STONE_MOSS_NORMAL_Y, texel.normal.y);
    weights.snow = saturate(cap) * max(ramp(SNOW_NORMAL_Y, texel.normal.y), SNOW_IN_CRACKS);
    // Moss has the fine grain of soil, and no blades.
    weights.soft_colour = MOSS_COLOUR;
    weights.bare = 1.0;
    weights.sandstone = texel.albedo.r;
    // A block weathers with the cliff that it stands out of.
    weights.stone_brightness =
        MAX_STONE_BRIGHTNESS * texel.albedo.b * weathering_at(from_eye_m, f32(texel.kind == SURFACE_STONE));
    let horizon_excess = between(HORIZON_EXCESS_RANGE, texel.horizon_excess);
    return GroundPoint(weights, texel.normal, texel.sky_visibility, horizon_excess, false, 0.0);
}

/// Water freezes where it is this much colder than snow needs, unless it is the sea or flows faster than this
/// fraction of the fastest current.
const FREEZING_MARGIN_C = 1.5;
const MAX_FROZEN_FLOW = 0.05;
/// The wind sweeps ice bare in patches.
const ICE_DRIFT_PERIOD_M = 2048.0;
const ICE_DRIFT_STRETCH = vec2f(1.0, 4.0);
const ICE_DRIFTS = vec2f(-0.55, 0.25);
/// Crowns keep this fraction of the snow off a forest's floor.
const SNOW_INTERCEPTION = 0.25;
/// A river's steep, wet banks are of earth, by this weight, and not of stone.
const EARTH_BANKS = 0.62;
const STEEP_BANK_NORMAL_Y = vec2f(0.97, 0.85);
const FRESH_BANK_WETNESS = vec2f(0.0, 0.08);
/// Turf among rocks is thin, and shows its humus.
const LEDGE_DARKENING = vec3f(0.25, 0.5, 0.1);

/// Weathering darkens a cliff in broad stains, between these factors.
const WEATHERING_PERIOD_M = 2048.0;
const WEATHERING_NOISE = vec2f(-0.3, 0.3);
const WEATHERED_BRIGHTNESS = vec2f(0.52, 1.15);

fn weathering_at(from_eye_m: vec2f, rock: f32) -> f32 {
    if rock <= 0.0 {
        return 1.0;
    }
    let noise = world_noise(from_eye_m, WEATHERING_PERIOD_M);
    return between(WEATHERED_BRIGHTNESS, ramp(WEATHERING_NOISE, noise.x + noise.y));
}

/// The swash runs over bare ground at the sea's edge.
fn is_swash_zone(attributes: vec4f, cover: vec4f) -> bool {
    return attributes.z > MIN_SEA_WETNESS && cover.w > 0.5 && shows(LAYER_WATER);
}

/// From these depths, even the clearest sea returns too little light to show what its bed is made of.
const HIDING_DEPTHS_M = vec2f(10.0, 20.0);

fn terrain_point_at(lookup: AtlasLookup, from_eye_m: vec2f) -> GroundPoint {
    let shape = read_layer(shading_atlas, SHADING_SHAPE, lookup.texel_uv, lookup.morph);
    let colour = read_layer(shading_atlas, SHADING_COLOUR, lookup.texel_uv, lookup.morph);
    let cover = read_layer(shading_atlas, SHADING_COVER, lookup.texel_uv, lookup.morph);
    let attributes = read_layer(attribute_atlas, ATTRIBUTE_SURFACE, lookup.vertex_uv, lookup.morph);
    let horizon = read_horizon(lookup);
    let normal = unpack_normal(shape.xy);
    let is_fresh = attributes.z <= MIN_SEA_WETNESS;
    let bank = ramp(FRESH_BANK_WETNESS, attributes.z) * f32(is_fresh);
    let stony = 1.0 - EARTH_BANKS * bank * ramp(STEEP_BANK_NORMAL_Y, normal.y) * (1.0 - cover.w);
    let weights = MaterialWeights(
        colour.rgb * colour.rgb * (1.0 - LEDGE_DARKENING * cover.x * (1.0 - cover.w)),
        colour.a,
        cover.x * stony,
        cover.y,
        cover.z * stony,
        cover.w,
        attributes.x,
        attributes.y,
        saturate(2.0 * attributes.z),
        attributes.w,
        weathering_at(from_eye_m, cover.x),
        0.0,
    );
    let horizon_excess = unpack_horizon(horizon) - frame.key.y;
    let is_wet = water_coverage(shape) > 0.0 || is_swash_zone(attributes, cover);
    let hidden = ramp(HIDING_DEPTHS_M, unpack_water_depth(shape.w)) * f32(is_wet && !is_submerged());
    var point = GroundPoint(weights, normal, horizon.w, horizon_excess, is_wet, hidden);
    if frame.season.cooling_c <= 0.0 {
        return point;
    }
    let habitat = read_layer(attribute_atlas, ATTRIBUTE_HABITAT, lookup.vertex_uv, lookup.morph);
    let warmth_c = between(WARMTH_RANGE_C, habitat.x);
    if !point.is_under_water {
        let grass_colour = seasonal_grass_colour(weights.soft_colour, warmth_c);
        point.weights.soft_colour = mix(grass_colour, weights.soft_colour, weights.bare);
        let lying = ramp(SNOW_NORMAL_Y, point.normal.y) * (1.0 - SNOW_INTERCEPTION * weights.forest);
        point.weights.snow = max(weights.snow, seasonal_snow(warmth_c) * lying);
    } else if seasonal_snow(warmth_c + FREEZING_MARGIN_C) > 0.5 && is_fresh && !is_submerged() {
        let flow = unpack_signed(read_layer(attribute_atlas, ATTRIBUTE_FLOW, lookup.vertex_uv, lookup.morph).xy);
        if length(flow) < MAX_FROZEN_FLOW {
            let drifts = noise_at((from_eye_m + frame.far_origin_m) * ICE_DRIFT_STRETCH / ICE_DRIFT_PERIOD_M).yz - 0.5;
            point.weights = MaterialWeights();
            point.weights.soft_colour = LAKE_ICE_COLOUR;
            point.weights.bare = 1.0;
            point.weights.sand = 1.0;
            point.weights.wetness = 1.0;
            point.weights.snow = ramp(ICE_DRIFTS, drifts.x + 0.5 * drifts.y);
            point.normal = UP;
            point.is_under_water = false;
            point.hidden = 0.0;
        }
    }
    return point;
}
