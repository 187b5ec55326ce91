// Fills the map of `shadow_heights.wgsl`. Along each row, the shadow's top is a running maximum of the ground's height
// as the light sees it (the line sweep of Timonen and Westerholm 2010). A workgroup takes a row.
import constants::{SHADOW_HEIGHTS_SIDE, TILE_LEVELS};
import package::lib::globals::{frame, planet_drop_m};
import package::lib::math::{TINY, rotated};
import package::render::sky::shadow_heights::{
    SHADOW_HEIGHTS_RANGE_M, near_eye, shadow_heights_place_m, towards_light,
};
import package::terrain::stream::page_table::{FINEST_QUAD_M, UNKNOWN_HEIGHT_M, surface_at};

@group(2) @binding(0) var shadow_heights_out: texture_storage_2d<rgba16float, write>;

const THREAD_TEXELS = 4u;
const SWEEP_THREADS = SHADOW_HEIGHTS_SIDE / THREAD_TEXELS;
/// Under a lower sun, the planet's own shadow takes over.
const MIN_LIGHT_TANGENT = 0.004;
/// Keeps the map within half floats.
const DEEPEST_SHADOW_M = 3000.0;

var<workgroup> highest_m: array<f32, SWEEP_THREADS>;

fn sweep_place_m(column: u32, row: u32) -> vec2f {
    return shadow_heights_place_m((vec2f(vec2u(column, row)) + 0.5) / SHADOW_HEIGHTS_SIDE);
}

/// What turns an altitude into the height at which a ray of light through it passes the eye.
fn light_shear_m(place_m: vec2f) -> f32 {
    return planet_drop_m(place_m) + place_m.x * max(frame.key.y / (length(frame.key.xz) + TINY), MIN_LIGHT_TANGENT);
}

@compute @workgroup_size(SWEEP_THREADS)
fn cs_sweep(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
    var grounds_m = vec4f();
    var own_m = UNKNOWN_HEIGHT_M;
    for (var n = 0u; n < THREAD_TEXELS; n++) {
        let place_m = sweep_place_m(THREAD_TEXELS * thread + n, group.x);
        let half_texel_m = 2.0 * sqrt(length(place_m) * SHADOW_HEIGHTS_RANGE_M) / SHADOW_HEIGHTS_SIDE;
        let level = clamp(i32(log2(half_texel_m / FINEST_QUAD_M)), 0, TILE_LEVELS - 1);
        let ground_m = max(surface_at(near_eye(rotated(place_m, towards_light())), level) - frame.sea_m, 0.0);
        grounds_m = vec4f(ground_m, grounds_m.xyz);
        own_m = max(own_m, ground_m - light_shear_m(place_m));
    }
    highest_m[thread] = own_m;
    workgroupBarrier();
    var top_m = UNKNOWN_HEIGHT_M;
    for (var other = thread + 1u; other < SWEEP_THREADS; other++) {
        top_m = max(top_m, highest_m[other]);
    }
    for (var n = 1u; n <= THREAD_TEXELS; n++) {
        let column = THREAD_TEXELS * (thread + 1u) - n;
        let shear_m = light_shear_m(sweep_place_m(column, group.x));
        let shadow_m = max(top_m + shear_m, grounds_m.x - DEEPEST_SHADOW_M);
        textureStore(shadow_heights_out, vec2u(column, group.x), vec4f(shadow_m, grounds_m.x, 0.0, 0.0));
        top_m = max(top_m, grounds_m.x - shear_m);
        grounds_m = grounds_m.yzwx;
    }
}
