// Bakes the impostor atlas. See wojtekpil, Godot Octahedral Impostors,
// https://github.com/wojtekpil/Godot-Octahedral-Impostors
// Here the views are not a grid over a hemisphere, but a few elevations from one side, with no colour or depth.
import constants::IMPOSTOR_VIEWS;
import package::lib::math::{UP, between};
import package::render::scatter::impostor_views::{
    LEAF_TONES, MAX_TONE_BRIGHTNESS, WOOD_TONES, impostor_elevation, impostor_extent, impostor_uv,
};
import package::render::scatter::model::model_vertex;
import package::render::scatter::plant_texture::{card_brightness, sample_plant_texture, tilted_normal};

struct ImpostorBakeVaryings {
    @builtin(position) clip: vec4f,
    @location(0) view_xy: vec2f,
    /// In view space; w: sky visibility.
    @location(1) normal: vec4f,
    @location(2) texcoord: vec4f,
}

/// Keeps a model within the depth range.
const DEPTH_SCALE = 0.25;
/// A view stays empty beyond this, so that it does not bleed into the next.
const GUTTER_START = 0.98;
/// Cards are sampled finely, so that a crown breaks into leaves and not into blurred cards.
const BAKE_LOD_BIAS = -1.5;

@vertex
fn vs_bake(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> ImpostorBakeVaryings {
    let vertex = model_vertex(instance / IMPOSTOR_VIEWS, index);
    let elevation = impostor_elevation(instance % IMPOSTOR_VIEWS);
    let view_axes = mat3x3f(vec3f(1.0, 0.0, 0.0), vec3f(0.0, elevation.x, -elevation.y), vec3f(0.0, elevation.yx));
    let view_space = (vertex.position * vec3f(1.0, 2.0, 1.0) - UP) * view_axes;
    let view_xy = view_space.xy / impostor_extent(elevation);
    let clip = (impostor_uv(instance % IMPOSTOR_VIEWS, view_xy) - 0.5) * vec2f(2.0, -2.0);
    return ImpostorBakeVaryings(
        vec4f(clip, 0.5 + DEPTH_SCALE * view_space.z, 1.0),
        view_xy,
        vec4f(vertex.normal.xyz * view_axes, vertex.normal.w),
        vertex.texcoord,
    );
}

@fragment
fn fs_bake(in: ImpostorBakeVaryings) -> @location(0) vec4f {
    let texel = sample_plant_texture(in.texcoord, BAKE_LOD_BIAS);
    if !texel.is_opaque || any(abs(in.view_xy) > vec2f(GUTTER_START)) {
        discard;
    }
    let is_wood = texel.wood > 0.5;
    let brightness = card_brightness(texel, in.texcoord) * in.normal.w / MAX_TONE_BRIGHTNESS[u32(is_wood)];
    let tone = between(select(LEAF_TONES, WOOD_TONES, is_wood), saturate(brightness));
    return vec4f(0.5 + 0.5 * tilted_normal(texel, in.normal.xyz).xy, tone, 1.0);
}
