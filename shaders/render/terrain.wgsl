// Draws patches, each a quarter of a tile. Two blends keep everything continuous: a tile's data fades
// into its parent's with distance, and a patch's mesh flattens into the next coarser one.
import constants::{PLANET_RADIUS_M, TILE_QUADS, TILE_TEXELS};
import package::common::air::transmittance_from;
import package::common::frame::{SHADOWS, clamped, frame, light, shows};
import package::common::haze::through_air;
import package::common::lighting::shade;
import package::common::math::{TINY, ramp};
import package::common::tile::{COLOUR_LAYER, COVER_LAYER, SHAPE_LAYER, unpack_depth, unpack_signed};
import package::render::ground::{Blend, Spot, ground_surface};
import package::render::water::water_colour;

@group(1) @binding(0) var height_atlas: texture_2d<f32>;
@group(1) @binding(1) var shading_atlas: texture_2d_array<f32>;
@group(1) @binding(2) var trait_atlas: texture_2d<f32>;
@group(1) @binding(3) var horizon_atlas: texture_2d<f32>;

struct Instance {
    /// The patch's corner from the eye's whole metres, the width of a quad, the depth of the skirt.
    @location(0) placing: vec4f,
    /// The slots of the tile and of its parent.
    @location(1) slots: vec4f,
    /// The patch's corner within each, in their quads.
    @location(2) corners: vec4f,
    /// The distances between which the parent takes over, its least share, and log2 of the mesh's stride.
    @location(3) blending: vec4f,
}

struct Fragment {
    @builtin(position) clip: vec4f,
    /// From the eye, with the planet's curve; then the true height.
    @location(0) position: vec4f,
    /// Quads from the corners of the tile and of its parent.
    @location(1) quads: vec4f,
    @location(2) @interpolate(flat) slots: vec4f,
    @location(3) @interpolate(flat) blending: vec3f,
    @location(4) key: vec3f,
}

fn parent_share(blending: vec3f, flat_position: vec3f) -> f32 {
    return max(ramp(blending.xy, length(flat_position)), blending.z);
}

fn stored_height(slot: vec2f, quad: vec2f) -> f32 {
    return textureLoad(height_atlas, vec2u(slot * (TILE_QUADS + 1) + quad), 0).x;
}

fn from_eye(instance: Instance, quad: vec2f) -> vec2f {
    // The sum is exact, so neighbours agree on their shared vertices to the last bit.
    return (instance.placing.xy + quad * instance.placing.z) - frame.eye_fraction_m;
}

fn blended_height(instance: Instance, quad: vec2f) -> f32 {
    let in_parent = instance.corners.zw + 0.5 * quad;
    let parent = 0.5 * (stored_height(instance.slots.zw, floor(in_parent)) + stored_height(instance.slots.zw, ceil(in_parent)));
    let flat = from_eye(instance, quad);
    let share = parent_share(instance.blending.xyz, vec3f(flat.x, parent - frame.eye_m, flat.y));
    return mix(stored_height(instance.slots.xy, instance.corners.xy + quad), parent, share);
}

/// `vertex` is a corner of the patch's finest grid, and 1 in z on the hem of the skirt.
@vertex
fn place_vertex(@location(4) vertex: vec4u, instance: Instance) -> Fragment {
    let quad = vec2f(vertex.xy);
    let stride = 1u << u32(instance.blending.w);
    // A vertex that the next coarser mesh lacks sinks onto the edge between its two neighbours.
    let odd = vec2f(vertex.xy & vec2u(stride));
    var height = blended_height(instance, quad);
    if any(odd > vec2f(0.0)) && fract(instance.blending.w) > 0.0 {
        let edge = 0.5 * (blended_height(instance, quad - odd) + blended_height(instance, quad + odd));
        height = mix(height, edge, fract(instance.blending.w));
    }
    let flat = from_eye(instance, quad);
    let position = vec3f(flat.x, height - frame.eye_m - dot(flat, flat) / (2.0 * PLANET_RADIUS_M), flat.y);
    let hem = vec3f(0.0, f32(vertex.z) * instance.placing.w, 0.0);
    let key_sine = frame.key.y + dot(flat, frame.key.xz) / PLANET_RADIUS_M;
    return Fragment(
        frame.clip_from_world * vec4f(position - hem, 1.0),
        vec4f(position, height),
        instance.corners + vec4f(quad, 0.5 * quad),
        instance.slots,
        instance.blending.xyz,
        light.key_colour * transmittance_from(height - frame.sea_m, key_sine),
    );
}

/// Where the tile and its parent lie in an atlas whose tiles have `intervals` texels along a side.
fn atlas_uv(size: vec2u, intervals: f32, fragment: Fragment) -> vec4f {
    let within = clamp(fragment.quads, vec4f(0.0), vec4f(TILE_QUADS)) * intervals / TILE_QUADS;
    return (fragment.slots * (intervals + 1.0) + within + 0.5) / vec2f(size).xyxy;
}

fn read_shading(layer: i32, fragment: Fragment, share: f32) -> vec4f {
    let uv = atlas_uv(textureDimensions(shading_atlas), TILE_TEXELS, fragment);
    let own = textureSampleLevel(shading_atlas, clamped, uv.xy, layer, 0.0);
    if share <= 0.0 {
        return own;
    }
    return mix(own, textureSampleLevel(shading_atlas, clamped, uv.zw, layer, 0.0), share);
}

fn read_vertices(atlas: texture_2d<f32>, fragment: Fragment, share: f32) -> vec4f {
    let uv = atlas_uv(textureDimensions(atlas), TILE_QUADS, fragment);
    let own = textureSampleLevel(atlas, clamped, uv.xy, 0.0);
    if share <= 0.0 {
        return own;
    }
    return mix(own, textureSampleLevel(atlas, clamped, uv.zw, 0.0), share);
}

/// The key light sets behind a ridge over this much elevation: its disc, and the error of the horizon.
const PENUMBRA_SINE = vec2f(-0.035, 0.012);
const WATER_EDGE = vec2f(0.0, 0.9);
/// Water thins to nothing over this depth, so that a shore has no hard line.
const WATER_FILM_M = vec2f(0.0, 0.06);

/// One side of a pixel's footprint, kept from blurring the other.
fn cut_short(side: vec3f, other: vec3f) -> vec3f {
    return side * min(sqrt(frame.anisotropy * length(other) / (length(side) + TINY)), 1.0);
}

@fragment
fn shade_terrain(fragment: Fragment) -> @location(0) vec4f {
    let position = fragment.position.xyz;
    let height = fragment.position.w;
    let distance = length(position);
    let to_eye = -position / distance;
    let share = parent_share(fragment.blending, vec3f(position.x, height - frame.eye_m, position.z));

    let shape = read_shading(SHAPE_LAYER, fragment, share);
    let colour = read_shading(COLOUR_LAYER, fragment, share);
    let cover = read_shading(COVER_LAYER, fragment, share);
    let traits = read_vertices(trait_atlas, fragment, share);
    let horizon = read_vertices(horizon_atlas, fragment, share);

    let tilt = unpack_signed(shape.xy);
    let normal = normalize(vec3f(tilt.x, sqrt(saturate(1.0 - dot(tilt, tilt))), tilt.y));
    let on_ground = vec3f(position.x, height, position.z);
    let across = dpdx(position);
    let down = dpdy(position);
    let spot = Spot(on_ground, cut_short(across, down), cut_short(down, across), normal, distance);
    let horizon_sine = 2.0 * (horizon.x + horizon.y / 255.0) - 1.0;
    let unshadowed = select(1.0, ramp(PENUMBRA_SINE, frame.key.y - horizon_sine), shows(SHADOWS));

    let blend = Blend(colour.rgb * colour.rgb, colour.a, cover.x, cover.y, cover.z, cover.w, traits.x, traits.y, saturate(2.0 * traits.z), traits.w);
    var lit = shade(ground_surface(blend, spot, horizon.z), to_eye, fragment.key, unshadowed);
    let depth = unpack_depth(shape.w);
    let water = ramp(WATER_EDGE, shape.z) * ramp(WATER_FILM_M, depth);
    if water > 0.0 {
        lit = mix(lit, water_colour(lit, depth, saturate(2.0 * traits.z - 1.0), spot, to_eye, fragment.key, unshadowed, horizon.z), water);
    }
    return vec4f(through_air(lit, position, height - frame.sea_m) * light.exposure, 1.0);
}
