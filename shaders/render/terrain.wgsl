// Draws the land's depth, and which patch each pixel shows. Each mesh flattens into the next coarser
// one before it gives way, so that nothing pops.
import constants::{TILE_QUADS, WAVE_REACH};
import package::common::frame::{frame, is_submerged, planet_drop_m};
import package::common::math::TINY;
import package::common::surfels::PATCH;
import package::common::waves::waves_at;
import package::render::instance::{Instance, parent_share};

@group(1) @binding(0) var height_atlas: texture_2d<f32>;

struct Fragment {
    @builtin(position) clip: vec4f,
    @location(0) @interpolate(flat) number: u32,
}

/// The height to draw, and the depth of the sea there.
fn stored_height(slot: vec2f, quad: vec2f) -> vec2f {
    let heights = textureLoad(height_atlas, vec2u(slot * (TILE_QUADS + 1) + quad), 0).xy;
    let drawn = select(heights.x, heights.y, is_submerged());
    return vec2f(drawn, select(0.0, drawn - heights.y, drawn == frame.sea_m));
}

fn from_eye(instance: Instance, quad: vec2f) -> vec2f {
    // The sum is exact, so neighbours agree on their shared vertices to the last bit.
    return (instance.placing.xy + quad * instance.placing.z) - frame.eye_fraction_m;
}

fn blended_height(instance: Instance, quad: vec2f) -> vec2f {
    let in_parent = instance.corners.zw + 0.5 * quad;
    let parent = 0.5 * (stored_height(instance.slots.zw, floor(in_parent)) + stored_height(instance.slots.zw, ceil(in_parent)));
    let flat = from_eye(instance, quad);
    let share = parent_share(instance, vec3f(flat.x, parent.x - frame.eye_m, flat.y));
    return mix(stored_height(instance.slots.xy, instance.corners.xy + quad), parent, share);
}

/// The trains that are long enough to move the mesh.
const MESH_TRAINS = 4;
/// Around a low eye the waves flatten, so that none closes over it; they regain this share of the distance.
const RECOVERY = 0.2;

fn swell(flat: vec2f, depth_m: f32) -> f32 {
    let over_sea_m = abs(frame.eye_m - frame.sea_m);
    let distance = length(vec3f(flat, over_sea_m));
    let room = saturate((over_sea_m + RECOVERY * distance) / (2.0 * frame.sea.height_m + TINY));
    return room * waves_at(flat, depth_m, select(0, MESH_TRAINS, depth_m > 0.0), distance / WAVE_REACH).x;
}

/// `vertex` is a corner of the patch's finest grid, and 1 in z on the hem of the skirt.
@vertex
fn place_vertex(@location(4) vertex: vec4u, instance: Instance, @builtin(instance_index) number: u32) -> Fragment {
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
    let drop = planet_drop_m(flat) + f32(vertex.z) * instance.placing.w;
    return Fragment(frame.clip_from_world * vec4f(flat.x, height.x + swell(flat, height.y) - frame.eye_m - drop, flat.y, 1.0), number);
}

@fragment
fn name_patch(fragment: Fragment) -> @location(0) vec2u {
    return vec2u(PATCH, fragment.number);
}
