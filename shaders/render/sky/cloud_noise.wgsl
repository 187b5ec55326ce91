// Bakes the clouds' two tiling textures: a 2D weather map of gradient-noise fBm, and 3D shape noise of Worley fBm
// (Hillaire, Tileable Volume Noise, https://github.com/sebh/TileableVolumeNoise). Here one small texture is read at
// several scales, and also holds a value noise that warps the next scale and tears its edges.
import constants::WORKGROUP_SIDE;
import package::lib::noise::{periodic_noise, random4};

@group(0) @binding(0) var weather_map_out: texture_storage_2d<rgba16float, write>;
@group(0) @binding(1) var shape_noise_out: texture_storage_3d<rgba8unorm, write>;

const MAP_OCTAVES = 6u;
const MAP_CELLS = 4;
/// Each octave's amplitude in the coverage: fields of cloud, then single clouds, then their lobes.
const COVERAGE_AMPLITUDES = array(0.19, 0.2, 0.21, 0.16, 0.11, 0.07);
const BASE_AMPLITUDES = array(0.4, 0.3, 0.2, 0.1, 0.05, 0.0);
const STREAK_AMPLITUDES = array(0.4, 0.26, 0.2, 0.15, 0.11, 0.08);
/// Cirrus is stretched in x and squeezed in y by this factor, and domain-warped by this fraction of the map.
const STREAK_STRETCH = 2;
const STREAK_WARP = 0.07;
/// The middle and the radius of each storm cell, in the map. Noise warps their outlines by this much.
const STORM_CELLS =
    array(vec3f(0.1, 0.2, 0.1), vec3f(0.52, 0.08, 0.075), vec3f(0.36, 0.63, 0.085), vec3f(0.8, 0.52, 0.08));
const WIDEST_STORM_CELL = 0.1;
const STORM_WARP = 0.06;

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_weather_map(@builtin(global_invocation_id) id: vec3u) {
    let uv = vec2f(id.xy) / vec2f(textureDimensions(weather_map_out));
    var sum = vec4f(0.5);
    for (var octave = 0u; octave < MAP_OCTAVES; octave++) {
        let cells = MAP_CELLS << octave;
        let isotropic = periodic_noise(uv, vec2i(cells), octave);
        let streaked =
            periodic_noise(uv + STREAK_WARP * sum.y, vec2i(cells / STREAK_STRETCH, cells * STREAK_STRETCH), ~octave).x;
        let amplitudes = vec4f(COVERAGE_AMPLITUDES[octave], BASE_AMPLITUDES[octave], STREAK_AMPLITUDES[octave], 0.0);
        sum += amplitudes * vec4f(isotropic, streaked, 0.0);
    }
    let warped = uv + STORM_WARP * (sum.xy - 0.5);
    sum.w = -1.0 / WIDEST_STORM_CELL;
    for (var n = 0; n < 4; n++) {
        let from_cell = fract(warped - STORM_CELLS[n].xy + 0.5) - 0.5;
        sum.w = max(sum.w, (STORM_CELLS[n].z - length(from_cell)) / WIDEST_STORM_CELL);
    }
    textureStore(weather_map_out, id.xy, sum);
}

const SHAPE_OCTAVES = 3u;
const SHAPE_CELLS = 4;
const SHAPE_GAIN = 0.5;
const SHAPE_SCALE = 0.96;

/// The squared distance to the nearest feature point: round lumps with creases between.
fn worley_noise(uvw: vec3f, cells: i32) -> f32 {
    let pos = uvw * f32(cells);
    var nearest = 1.0;
    for (var neighbour = 0; neighbour < 27; neighbour++) {
        let cell = vec3i(floor(pos)) + vec3i(neighbour % 3, neighbour / 3 % 3, neighbour / 9) - 1;
        let wrapped_cell = (cell + cells) % cells;
        let offset = vec3f(cell) + random4(wrapped_cell.xy, u32(wrapped_cell.z * cells + cells)).xyz - pos;
        nearest = min(nearest, dot(offset, offset));
    }
    return nearest;
}

/// Three channels of value noise, from -1 to 1.
fn value_noise(uvw: vec3f, cells: i32) -> vec3f {
    let pos = uvw * f32(cells);
    let fade = smoothstep(vec3f(0.0), vec3f(1.0), fract(pos));
    var sum = vec3f();
    for (var n = 0; n < 8; n++) {
        let corner = vec3i(n, n >> 1u, n >> 2u) & vec3i(1);
        let cell = (vec3i(floor(pos)) + corner) % cells;
        let weights = mix(1.0 - fade, fade, vec3f(corner));
        sum += weights.x * weights.y * weights.z * (2.0 * random4(cell.xy, ~u32(cell.z * cells + cells)).xyz - 1.0);
    }
    return sum;
}

const WISP_CELLS = 7;
/// Of the two channels that warp, and of the one that tears.
const WISP_GAINS = vec3f(0.45, 0.45, 0.7);
const WISP_SCALE = 0.36;

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_shape_noise(@builtin(global_invocation_id) id: vec3u) {
    let uvw = vec3f(id) / vec3f(textureDimensions(shape_noise_out));
    var billows = 0.0;
    var wisps = vec3f();
    for (var octave = 0u; octave < SHAPE_OCTAVES; octave++) {
        billows += pow(SHAPE_GAIN, f32(octave)) * worley_noise(uvw, SHAPE_CELLS << octave);
        wisps += pow(WISP_GAINS, vec3f(f32(octave))) * value_noise(uvw, WISP_CELLS << octave);
    }
    textureStore(shape_noise_out, id, vec4f(SHAPE_SCALE * billows, 0.5 + WISP_SCALE * wisps));
}
