// Draws trees, shrubs and dead wood as meshes, which give way to their impostors in a dithered cross-fade.
import package::lib::globals::{frame, render_scale};
import package::lib::math::{PI, between, heading, ramp, rotated};
import package::lib::screen_noise::screen_dither;
import package::render::scatter::buckets::plant_in_bucket;
import package::render::scatter::model::{ModelVertex, model_vertex};
import package::render::scatter::plant::{
    Plant, foot_from_eye, ground_rise, model_of, motion_vector, oscillation, seed_of, wind_push_at,
};
import package::render::scatter::plant_material::{
    PlantMaterial, UNDER_CANOPY_SKY_VISIBILITY, bend_of, is_shrub, material_of, plant_gbuffer, size_of, width_scale_at,
};
import package::render::scatter::plant_texture::{card_brightness, is_bark, sample_plant_texture, tilted_normal};
import package::terrain::albedo::MOSS_COLOUR;

struct PlantMeshVaryings {
    @builtin(position) clip: vec4f,
    /// w: baked sky visibility.
    @location(0) normal: vec4f,
    @location(1) texcoord: vec4f,
    /// x: the height up the plant, from 0 to 1; y: how well moss grows here; z: how far it is from filling the lens.
    @location(2) place: vec3f,
    @location(3) motion: vec2f,
    @location(4) @interpolate(flat) leaf: vec4f,
    @location(5) @interpolate(flat) wood: vec4f,
    @location(6) @interpolate(flat) params: vec4f,
}

const FLUTTER_M = 0.1;
const FLUTTER_HERTZ = 1.1;

/// How far the plant's lean and the wind move a vertex.
fn sway_of(plant: Plant, vertex: ModelVertex, clock_s: f32) -> vec3f {
    let gust = wind_push_at(plant.foot.xz, clock_s);
    let height = vertex.position.y;
    let flutter = FLUTTER_M * plant.leaf.w * length(gust) * vertex.texcoord.y * f32(!is_bark(vertex.texcoord.z))
        * oscillation(FLUTTER_HERTZ, PI * vertex.texcoord.w + plant.form.y, clock_s);
    return plant.foot.w * height * bend_of(plant, gust * height, clock_s)
        + flutter * vec3f(vertex.normal.y, 1.0, vertex.normal.x);
}

/// Moss grows under a canopy. It climbs this far up a trunk, and higher on the north side and in furrows.
const MOSS_CLIMB_M = vec2f(0.3, 2.5);
const MOSS_ON_NORTH_AND_TOP = vec3f(0.0, 0.5, -0.45);
const MOSS_IN_FURROWS = 0.6;
/// Takes away all that the rest can add.
const MOSS_IN_THE_OPEN = 2.0;
const MOSS_EDGE = vec2f(0.2, 1.6);
/// Leaves nearer than this are left out one by one, so that they never fill the lens. A low plant cannot fill it.
const LENS_CLEARANCE_M = 2.4;
const LENS_CLEARANCE_HEIGHTS = 0.75;
/// Bark that faces away by more than this is seen from within, and is left out too.
const INSIDE_FACING = 0.6;
/// From within or under a crown, its inner leaves are seen by the light that comes through them. They regain this
/// fraction of their brightness, between these distances in heights of the plant.
const INNER_LIGHT = 0.42;
const INNER_LIGHT_HEIGHTS = vec2f(1.7, 0.4);

@vertex
fn vs_mesh(@builtin(instance_index) instance: u32, @builtin(vertex_index) index: u32) -> PlantMeshVaryings {
    let plant = plant_in_bucket(instance);
    let vertex = model_vertex(model_of(plant), index);
    let detail = saturate(2.0 * plant.form.w - 1.0);
    let local = vertex.position + vertex.from_middle * (vertex.coarse_scale - 1.0) * (1.0 - detail);
    let yaw = heading(plant.form.y);
    let size = size_of(plant);
    let offset_m = size.x * rotated(local.xz, yaw) * width_scale_at(seed_of(plant), local.x, local.y);
    let rise_m = size.y * local.y + ground_rise(plant, offset_m) * f32(is_shrub(plant));
    let sway = sway_of(plant, vertex, frame.clock_s);
    let position = foot_from_eye(plant.foot.xyz) + vec3f(offset_m.x, rise_m, offset_m.y) + sway;
    let clip = frame.clip_from_world * vec4f(position, 1.0);
    let normal_xz = rotated(vertex.normal.xz, yaw);
    let normal = vec3f(normal_xz.x, vertex.normal.y, normal_xz.y);

    let material = material_of(plant);
    let climb = sqrt(max(size.y * local.y, 0.0) / between(MOSS_CLIMB_M, seed_of(plant)));
    let moss = 1.0 + dot(MOSS_ON_NORTH_AND_TOP, normal) - climb
        - MOSS_IN_THE_OPEN * (1.0 - ramp(UNDER_CANOPY_SKY_VISIBILITY, plant.wood.w));
    let clearance = select(
        2.0 * length(position) / min(LENS_CLEARANCE_M, LENS_CLEARANCE_HEIGHTS * size.y) - 1.0,
        1.0 + INSIDE_FACING - dot(normal, normalize(position)) * f32(!is_shrub(plant)),
        is_bark(vertex.texcoord.z),
    );
    return PlantMeshVaryings(
        clip,
        vec4f(normal, mix(vertex.normal.w, 1.0, INNER_LIGHT * ramp(INNER_LIGHT_HEIGHTS, length(position) / size.y))),
        vertex.texcoord,
        vec3f(local.y * f32(!is_shrub(plant)), moss, clearance),
        motion_vector(clip, sway_of(plant, vertex, frame.previous_clock_s) - sway),
        material.leaf,
        material.wood,
        material.params,
    );
}

/// TAA resolves leaves that are finer than the mip level that would show them without aliasing.
const LEAF_LOD_BIAS = -0.5;

@fragment
fn fs_mesh(in: PlantMeshVaryings) -> @location(0) vec2u {
    let random = screen_dither(in.clip.xy, in.params.w);
    let texel = sample_plant_texture(in.texcoord, log2(render_scale()) + LEAF_LOD_BIAS);
    let needed_clearance = select(0.5 + 0.5 * texel.tilt, 1.0, is_bark(in.texcoord.z));
    if !texel.is_opaque || random >= in.params.y || in.place.z < needed_clearance {
        discard;
    }
    let moss = in.params.y * ramp(MOSS_EDGE, in.place.y + MOSS_IN_FURROWS * (1.0 - texel.brightness));
    return plant_gbuffer(
        PlantMaterial(in.leaf, vec4f(mix(in.wood.rgb, MOSS_COLOUR, moss), in.wood.w), in.params),
        texel.wood,
        card_brightness(texel, in.texcoord) * in.normal.w,
        tilted_normal(texel, in.normal.xyz),
        in.place.x,
        in.motion,
    );
}
