// From a pixel of land back to the tiles that it was drawn from.
import constants::{TILE_QUADS, TILE_TEXELS};
import package::common::frame::{clamped, frame};
import package::common::math::ramp;
import package::common::tile::unpack_depth;
import package::render::instance::{Instance, parent_share};

@group(2) @binding(0) var<storage, read> instances: array<Instance>;
@group(2) @binding(1) var shading_atlas: texture_2d_array<f32>;
@group(2) @binding(2) var trait_atlas: texture_2d_array<f32>;
@group(2) @binding(3) var horizon_atlas: texture_2d<f32>;

struct Lookup {
    /// In the atlases with a value for each texel and for each vertex: in the tile, and in its parent.
    texel_uv: vec4f,
    vertex_uv: vec4f,
    /// Within the patch.
    quad: vec2f,
    /// The parent's.
    share: f32,
}

fn atlas_uv(size: vec2u, intervals: f32, slots: vec4f, within: vec4f) -> vec4f {
    return (slots * (intervals + 1.0) + within * intervals + 0.5) / vec2f(size).xyxy;
}

fn look_up(instance: Instance, point: vec4f) -> Lookup {
    let quad = (point.xz + frame.eye_fraction_m - instance.placing.xy) / instance.placing.z;
    let within = saturate((instance.corners + vec4f(quad, 0.5 * quad)) / TILE_QUADS);
    return Lookup(
        atlas_uv(textureDimensions(shading_atlas), TILE_TEXELS, instance.slots, within),
        atlas_uv(textureDimensions(trait_atlas), TILE_QUADS, instance.slots, within),
        quad,
        parent_share(instance, vec3f(point.x, point.w - frame.eye_m, point.z)),
    );
}

fn read_layer(atlas: texture_2d_array<f32>, layer: i32, uv: vec4f, share: f32) -> vec4f {
    let own = textureSampleLevel(atlas, clamped, uv.xy, layer, 0.0);
    if share <= 0.0 {
        return own;
    }
    return mix(own, textureSampleLevel(atlas, clamped, uv.zw, layer, 0.0), share);
}

fn read_horizon(lookup: Lookup) -> vec4f {
    let own = textureSampleLevel(horizon_atlas, clamped, lookup.vertex_uv.xy, 0.0);
    if lookup.share <= 0.0 {
        return own;
    }
    return mix(own, textureSampleLevel(horizon_atlas, clamped, lookup.vertex_uv.zw, 0.0), lookup.share);
}

const WATER_EDGE = vec2f(0.0, 0.9);
/// Water thins to nothing over this depth, so that a shore has no hard line.
const WATER_FILM_M = vec2f(0.0, 0.06);

/// The share of a pixel that water covers.
fn water_share(shape: vec4f) -> f32 {
    return ramp(WATER_EDGE, shape.z) * ramp(WATER_FILM_M, unpack_depth(shape.w));
}
