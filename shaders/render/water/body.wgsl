// Reads the water at a point from the tile atlases, and gives its optical properties.
import constants::{ATTRIBUTE_FLOW, ATTRIBUTE_HABITAT, ATTRIBUTE_SURFACE, SHADING_SHAPE};
import package::lib::math::{between, ramp};
import package::render::terrain::atlas_lookup::{
    AtlasLookup, attribute_atlas, read_layer, shading_atlas, water_coverage,
};
import package::terrain::tile::{
    MAX_FLOW_M_S, SHELTERED_SEA, SILTY_C, WARMTH_RANGE_C, plunge_of, sea_exposure, unpack_signed, unpack_water_depth,
};

struct WaterBody {
    /// Of the pixel.
    coverage: f32,
    depth_m: f32,
    /// The x and z of the bed's normal, which point into deeper water.
    bed: vec2f,
    /// 1 at sea, 0 on lakes and rivers.
    sea: f32,
    /// 1 on the open sea, 0 in shelter.
    exposure: f32,
    flow_m_s: vec2f,
    rapids: f32,
    plunge: f32,
}

fn water_body_at(lookup: AtlasLookup) -> WaterBody {
    let shape = read_layer(shading_atlas, SHADING_SHAPE, lookup.texel_uv, lookup.morph);
    let surface = read_layer(attribute_atlas, ATTRIBUTE_SURFACE, lookup.vertex_uv, lookup.morph);
    let flow = read_layer(attribute_atlas, ATTRIBUTE_FLOW, lookup.vertex_uv, lookup.morph);
    return WaterBody(
        water_coverage(shape),
        unpack_water_depth(shape.w),
        unpack_signed(shape.xy),
        saturate((2.0 * surface.z - 1.0) / SHELTERED_SEA),
        sea_exposure(surface.z),
        MAX_FLOW_M_S * unpack_signed(flow.xy),
        flow.z,
        plunge_of(flow),
    );
}

/// The weights of rock flour and of silt.
fn suspension_at(lookup: AtlasLookup) -> vec2f {
    let turbidity = -unpack_signed(read_layer(attribute_atlas, ATTRIBUTE_FLOW, lookup.vertex_uv, lookup.morph).zw).y;
    let warmth = read_layer(attribute_atlas, ATTRIBUTE_HABITAT, lookup.vertex_uv, 0.0).x;
    let silty = ramp(SILTY_C, between(WARMTH_RANGE_C, warmth));
    return saturate(turbidity) * vec2f(1.0 - silty, silty);
}

/// Absorption per metre of water, and the colour that deep water scatters back.
const SEA_ABSORPTION = vec3f(0.36, 0.075, 0.06);
const FRESH_ABSORPTION = vec3f(0.5, 0.26, 0.36);
const DEEP_SEA = vec3f(0.002, 0.013, 0.028);
const DEEP_FRESH = vec3f(0.005, 0.014, 0.014);
/// The same for rock flour and for silt.
const SUSPENSION_EXTINCTIONS = vec2f(1.1, 2.2);
const SUSPENSION_COLOURS = mat2x3f(0.085, 0.17, 0.175, 0.115, 0.102, 0.052);
