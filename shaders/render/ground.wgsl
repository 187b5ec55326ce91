// Shades the land and its water, once a pixel, however small the triangles were.
import constants::{PLANET_RADIUS_M, TILE_QUADS, TILE_TEXELS};
import package::common::air::transmittance_from;
import package::common::cloud::under_clouds;
import package::common::frame::{SHADOWS, Screen, Shaded, clamped, frame, light, near_m, ray_through, shows};
import package::common::haze::{shaded_air, through_air};
import package::common::lighting::shade;
import package::common::math::ramp;
import package::common::tile::{COLOUR_LAYER, COVER_LAYER, FASTEST_FLOW_M_S, SHAPE_LAYER, pack_signed, unpack_depth, unpack_signed};
import package::render::instance::{Instance, parent_share};
import package::render::surfacing::{Blend, ground_surface};
import package::render::texel::spot_at;
import package::render::water::{Body, water_at};

@group(1) @binding(0) var<storage, read> instances: array<Instance>;
@group(1) @binding(1) var shading_atlas: texture_2d_array<f32>;
@group(1) @binding(2) var trait_atlas: texture_2d<f32>;
@group(1) @binding(3) var horizon_atlas: texture_2d<f32>;
@group(1) @binding(4) var flow_atlas: texture_2d<f32>;
@group(3) @binding(0) var patch_numbers: texture_2d<u32>;
@group(3) @binding(1) var depth_buffer: texture_depth_2d;

/// Where a point lies in its tile and in the parent, from 0 to 1, and the parent's share.
struct Lookup {
    slots: vec4f,
    within: vec4f,
    share: f32,
}

fn atlas_uv(size: vec2u, intervals: f32, lookup: Lookup) -> vec4f {
    return (lookup.slots * (intervals + 1.0) + lookup.within * intervals + 0.5) / vec2f(size).xyxy;
}

fn read_shading(layer: i32, uv: vec4f, share: f32) -> vec4f {
    let own = textureSampleLevel(shading_atlas, clamped, uv.xy, layer, 0.0);
    if share <= 0.0 {
        return own;
    }
    return mix(own, textureSampleLevel(shading_atlas, clamped, uv.zw, layer, 0.0), share);
}

fn read_vertices(atlas: texture_2d<f32>, uv: vec4f, share: f32) -> vec4f {
    let own = textureSampleLevel(atlas, clamped, uv.xy, 0.0);
    if share <= 0.0 {
        return own;
    }
    return mix(own, textureSampleLevel(atlas, clamped, uv.zw, 0.0), share);
}

/// The key light sets behind a ridge over this much elevation: its disc, and the error of the horizon.
const PENUMBRA_SINE = vec2f(-0.035, 0.012);
const RAIN_WETNESS = 0.7;
const WATER_EDGE = vec2f(0.0, 0.9);
/// Water thins to nothing over this depth, so that a shore has no hard line.
const WATER_FILM_M = vec2f(0.0, 0.06);
/// Stands in for the depth of the sky, where a neighbouring pixel shows it.
const LEAST_DEPTH = 1e-8;

@fragment
fn shade_ground(screen: Screen) -> Shaded {
    let pixel = vec2u(screen.position.xy);
    let position = ray_through(screen.clip - frame.jitter) * near_m() / max(textureLoad(depth_buffer, pixel, 0), LEAST_DEPTH);
    let height = frame.eye_m + position.y + dot(position.xz, position.xz) / (2.0 * PLANET_RADIUS_M);
    let instance = instances[textureLoad(patch_numbers, pixel, 0).x];
    let quad = (position.xz + frame.eye_fraction_m - instance.placing.xy) / instance.placing.z;
    let share = parent_share(instance, vec3f(position.x, height - frame.eye_m, position.z));
    let lookup = Lookup(instance.slots, saturate((instance.corners + vec4f(quad, 0.5 * quad)) / TILE_QUADS), share);

    let texel_uv = atlas_uv(textureDimensions(shading_atlas), TILE_TEXELS, lookup);
    let vertex_uv = atlas_uv(textureDimensions(trait_atlas), TILE_QUADS, lookup);
    let shape = read_shading(SHAPE_LAYER, texel_uv, share);
    let colour = read_shading(COLOUR_LAYER, texel_uv, share);
    let cover = read_shading(COVER_LAYER, texel_uv, share);
    let traits = read_vertices(trait_atlas, vertex_uv, share);
    let horizon = read_vertices(horizon_atlas, vertex_uv, share);

    let tilt = unpack_signed(shape.xy);
    let normal = normalize(vec3f(tilt.x, sqrt(saturate(1.0 - dot(tilt, tilt))), tilt.y));
    let spot = spot_at(position, height, dpdxCoarse(position), dpdyCoarse(position), normal);
    let to_eye = -position / spot.distance_m;
    let horizon_sine = 2.0 * (horizon.x + horizon.y / 255.0) - 1.0;
    let unshadowed = select(1.0, ramp(PENUMBRA_SINE, frame.key.y - horizon_sine) * under_clouds(position.xz, height - frame.sea_m), shows(SHADOWS));
    let key = light.key_colour * transmittance_from(height - frame.sea_m, frame.key.y + dot(position.xz, frame.key.xz) / PLANET_RADIUS_M);

    let blend = Blend(colour.rgb * colour.rgb, colour.a, cover.x, cover.y, cover.z, cover.w, traits.x, traits.y, max(saturate(2.0 * traits.z), RAIN_WETNESS * frame.weather.wetting), traits.w);
    var lit = shade(ground_surface(blend, spot, horizon.z), to_eye, key, unshadowed);
    let depth = unpack_depth(shape.w);
    let water = ramp(WATER_EDGE, shape.z) * ramp(WATER_FILM_M, depth);
    var mirror = vec4f(0.0);
    if water > 0.0 {
        let flow = read_vertices(flow_atlas, vertex_uv, share);
        let body = Body(depth, saturate(2.0 * traits.z - 1.0), FASTEST_FLOW_M_S * unpack_signed(flow.xy), flow.z);
        let surface = water_at(lit, body, spot, to_eye, key * unshadowed);
        lit = mix(lit, surface.colour, water);
        mirror = vec4f(pack_signed(surface.tilt), sqrt(water * surface.mirroring), 0.0);
    }
    return Shaded(vec4f(through_air(lit, position, height - frame.sea_m, shaded_air(position, select(-1.0, horizon_sine, shows(SHADOWS)))) * light.exposure, 1.0), mirror);
}
