// Draws the terrain into a visibility buffer: depth, and which patch each pixel shows. Geomorphing blends each mesh
// into the next coarser one before it gives way, so that nothing pops (Strugar 2010, CDLOD,
// https://github.com/fstrugar/CDLOD). Here vertices morph in height, not sideways, and skirts hide the cracks.
import constants::{ATTRIBUTE_SURFACE, TILE_QUADS, WAVE_RANGE_LENGTHS};
import package::lib::gbuffer::GBUFFER_PATCH;
import package::lib::globals::{frame, is_submerged, planet_drop_m};
import package::lib::math::{TINY, ramp};
import package::lib::surf::{surf_at, wave_gains};
import package::lib::waves::{main_wavelength_m, waves_at};
import package::render::terrain::atlas_lookup::attribute_atlas;
import package::render::terrain::instance::{PatchInstance, morph_factor};
import package::terrain::stream::page_table::height_atlas;
import package::terrain::tile::sea_exposure;

struct PatchVaryings {
    @builtin(position) clip: vec4f,
    @location(0) @interpolate(flat) patch_index: u32,
}

/// The height to draw, and the depth and the exposure of the sea there.
fn stored_height(slot: vec2f, quad: vec2f) -> vec3f {
    let texel = vec2u(slot * (TILE_QUADS + 1) + quad);
    let heights = textureLoad(height_atlas, texel, 0).xy;
    let drawn = select(heights.x, heights.y, is_submerged());
    if drawn != frame.sea_m {
        return vec3f(drawn, 0.0, 0.0);
    }
    return vec3f(drawn, drawn - heights.y, sea_exposure(textureLoad(attribute_atlas, texel, ATTRIBUTE_SURFACE, 0).z));
}

fn from_eye(instance: PatchInstance, quad: vec2f) -> vec2f {
    // The sum is exact, so neighbours agree on their shared vertices to the last bit.
    return (instance.placement.xy + quad * instance.placement.z) - frame.eye_fraction_m;
}

fn morphed_height(instance: PatchInstance, quad: vec2f) -> vec3f {
    let in_parent = instance.corners.zw + 0.5 * quad;
    let parent =
        0.5 * (stored_height(instance.slots.zw, floor(in_parent)) + stored_height(instance.slots.zw, ceil(in_parent)));
    let horizontal = from_eye(instance, quad);
    let morph = morph_factor(instance, vec3f(horizontal.x, parent.x - frame.eye_height_m, horizontal.y));
    return mix(stored_height(instance.slots.xy, instance.corners.xy + quad), parent, morph);
}

/// Around a low eye the waves are damped, so that none closes over it. Their headroom grows by this fraction of the
/// distance.
const WAVE_RECOVERY = 0.2;
/// The mesh follows waves as if its quads were this fraction of the distance.
const WAVE_QUAD_RAD = 0.012;
/// Waves leave the mesh between these fractions of their range, as the choice of meshes expects.
const WAVE_RANGE_FADE = vec2f(1.5, 0.5);

/// `sea` holds its depth and its exposure.
fn wave_height_m(horizontal: vec2f, sea: vec2f) -> f32 {
    let over_sea_m = abs(frame.eye_height_m - frame.sea_m);
    let distance = length(vec3f(horizontal, over_sea_m));
    let wave_scale = saturate((over_sea_m + WAVE_RECOVERY * distance) / (2.0 * frame.water.wave_height_m + TINY))
        * ramp(WAVE_RANGE_FADE, distance / (WAVE_RANGE_LENGTHS * main_wavelength_m()));
    if sea.x <= 0.0 || wave_scale <= 0.0 {
        return 0.0;
    }
    let open = waves_at(horizontal, wave_gains(sea.x, sea.y) * vec3f(1.0, 1.0, 0.0), WAVE_QUAD_RAD * distance);
    return wave_scale * (open.height_m + surf_at(horizontal, sea.x, sea.y).height_m);
}

/// `vertex` is a corner of the patch's finest grid, and 1 in z on the lower edge of the skirt.
@vertex
fn vs_patch(
    @location(4) vertex: vec4u,
    instance: PatchInstance,
    @builtin(instance_index) patch_index: u32,
) -> PatchVaryings {
    let quad = vec2f(vertex.xy);
    let stride = 1u << u32(instance.lod.w);
    // A vertex that the next coarser mesh lacks morphs onto the edge between its two neighbours.
    let odd = vec2f(vertex.xy & vec2u(stride));
    var height = morphed_height(instance, quad);
    if any(odd > vec2f(0.0)) && fract(instance.lod.w) > 0.0 {
        let edge = 0.5 * (morphed_height(instance, quad - odd) + morphed_height(instance, quad + odd));
        height = mix(height, edge, fract(instance.lod.w));
    }
    let horizontal = from_eye(instance, quad);
    let drop = planet_drop_m(horizontal) + f32(vertex.z) * instance.placement.w;
    return PatchVaryings(
        frame.clip_from_world
            * vec4f(
                horizontal.x,
                height.x + wave_height_m(horizontal, height.yz) - frame.eye_height_m - drop,
                horizontal.y,
                1.0,
            ),
        patch_index,
    );
}

@fragment
fn fs_patch(varyings: PatchVaryings) -> @location(0) vec2u {
    return vec2u(GBUFFER_PATCH, varyings.patch_index);
}
