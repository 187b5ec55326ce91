// Bakes the two tiling textures that clouds are made of.
import constants::BLOCK;
import package::common::noise::{gradient_noise, random4};

@group(0) @binding(0) var map_out: texture_storage_2d<rgba16float, write>;
@group(0) @binding(1) var billows_out: texture_storage_3d<rgba8unorm, write>;

const MAP_OCTAVES = 6u;
const MAP_CELLS = 4;
/// Each octave's part in the footprints: fields of cloud, then single clouds, then their lobes.
const FOOTPRINT_OCTAVES = array(0.13, 0.15, 0.24, 0.2, 0.11, 0.05);
const BASE_OCTAVES = array(0.4, 0.3, 0.2, 0.1, 0.05, 0.0);
const STREAK_OCTAVES = array(0.4, 0.26, 0.2, 0.15, 0.11, 0.08);
const WISP_OCTAVES = array(0.0, 0.0, 0.15, 0.3, 0.3, 0.25);
/// High streaks are this many times longer than wide, and bent by this share of the map.
const STREAK_STRETCH = 2;
const STREAK_BEND = 0.07;

fn periodic_noise(uv: vec2f, cells: vec2i, salt: u32) -> vec2f {
    let at = fract(uv + random4(cells, salt).xy) * vec2f(cells);
    let cell = vec2i(floor(at));
    return gradient_noise(cell % cells, (cell + 1) % cells, fract(at), salt);
}

@compute @workgroup_size(BLOCK, BLOCK)
fn bake_map(@builtin(global_invocation_id) id: vec3u) {
    let uv = vec2f(id.xy) / vec2f(textureDimensions(map_out));
    var sum = vec4f(0.5);
    for (var octave = 0u; octave < MAP_OCTAVES; octave++) {
        let cells = MAP_CELLS << octave;
        let round = periodic_noise(uv, vec2i(cells), octave);
        let streaked = periodic_noise(uv + STREAK_BEND * sum.y, vec2i(cells / STREAK_STRETCH, cells * STREAK_STRETCH), ~octave).x;
        let parts = vec4f(FOOTPRINT_OCTAVES[octave], BASE_OCTAVES[octave], STREAK_OCTAVES[octave], WISP_OCTAVES[octave]);
        sum += parts * vec4f(round, streaked, round.y);
    }
    textureStore(map_out, id.xy, sum);
}

const BILLOW_OCTAVES = 3u;
const BILLOW_CELLS = 4;
const BILLOW_GAIN = 0.42;
const BILLOW_SCALE = 1.05;

/// The squared distance to the nearest of scattered points, after Worley: round lumps with creases between.
fn crease(uvw: vec3f, cells: i32) -> f32 {
    let at = uvw * f32(cells);
    var nearest = 1.0;
    for (var near = 0; near < 27; near++) {
        let cell = vec3i(floor(at)) + vec3i(near % 3, near / 3 % 3, near / 9) - 1;
        let own = (cell + cells) % cells;
        let away = vec3f(cell) + random4(own.xy, u32(own.z * cells + cells)).xyz - at;
        nearest = min(nearest, dot(away, away));
    }
    return nearest;
}

@compute @workgroup_size(BLOCK, BLOCK)
fn bake_billows(@builtin(global_invocation_id) id: vec3u) {
    let uvw = vec3f(id) / vec3f(textureDimensions(billows_out));
    var sum = 0.0;
    for (var octave = 0u; octave < BILLOW_OCTAVES; octave++) {
        sum += pow(BILLOW_GAIN, f32(octave)) * crease(uvw, BILLOW_CELLS << octave);
    }
    textureStore(billows_out, id, vec4f(BILLOW_SCALE * sum));
}
