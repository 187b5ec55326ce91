// From a pixel of land back to the tiles that it was drawn from.
import constants::{TILE_QUADS, TILE_TEXELS};
import package::common::frame::{clamped, frame, near_m, planet_drop_m, ray_through};
import package::render::instance::{Instance, parent_share};

@group(1) @binding(0) var<storage, read> instances: array<Instance>;
@group(1) @binding(1) var shading_atlas: texture_2d_array<f32>;
@group(1) @binding(2) var trait_atlas: texture_2d_array<f32>;
@group(1) @binding(3) var horizon_atlas: texture_2d<f32>;
@group(3) @binding(0) var surfels: texture_2d<u32>;
@group(3) @binding(1) var depth_buffer: texture_depth_2d;

/// Stands in for the depth of the sky, where a neighbouring pixel shows it.
const LEAST_DEPTH = 1e-8;

/// From the eye; then the height above zero.
fn point_under(pixel: vec2u, clip: vec2f) -> vec4f {
    let position = ray_through(clip - frame.jitter) * near_m() / max(textureLoad(depth_buffer, pixel, 0), LEAST_DEPTH);
    return vec4f(position, frame.eye_m + position.y + planet_drop_m(position.xz));
}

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
