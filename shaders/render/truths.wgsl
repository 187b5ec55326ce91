// For tests alone: each entry point gives a shader function's answer beside a brute-force one.
import package::common::air::{MIE_FORWARDNESS, PLANET_M, air_at, forward_phase, rayleigh_phase, sky_direction, sky_uv, transmittance_from};
import package::common::frame::frame;
import package::common::haze::fog_depth;
import package::common::math::{TAU, mean_of_saturated};
import package::common::tile::{pack_horizon, unpack_horizon};

/// Each case goes in as its arguments, and comes out as the answer and the truth.
@group(1) @binding(0) var<storage, read_write> cases: array<vec4f>;

const STEPS = 8000;
const AIR_STEP_M = 120.0;

fn share_of(step: i32) -> f32 {
    return (f32(step) + 0.5) / STEPS;
}

/// Altitude, sine of the elevation, channel.
@compute @workgroup_size(1)
fn transmittance(@builtin(global_invocation_id) id: vec3u) {
    let given = cases[id.x];
    var depth = vec3f(0.0);
    for (var i = 0; i < STEPS; i++) {
        let way = vec2f(sqrt(1.0 - given.y * given.y), given.y) * AIR_STEP_M * (f32(i) + 0.5);
        depth += AIR_STEP_M * air_at(length(way + vec2f(0.0, PLANET_M + given.x)) - PLANET_M).extinction;
    }
    cases[id.x] = vec4f(transmittance_from(given.x, given.y)[u32(given.z)], exp(-depth[u32(given.z)]), 0.0, 0.0);
}

/// Two altitudes and the distance between them.
@compute @workgroup_size(1)
fn fog(@builtin(global_invocation_id) id: vec3u) {
    let given = cases[id.x];
    var depth = 0.0;
    for (var i = 0; i < STEPS; i++) {
        depth += frame.weather.fog_per_m * exp(-mix(given.x, given.y, share_of(i)) / frame.weather.fog_height_m) * given.z / STEPS;
    }
    cases[id.x] = vec4f(fog_depth(given.x, given.y, given.z), depth, 0.0, 0.0);
}

/// The depths within mist or cloud at the two ends of a stretch.
@compute @workgroup_size(1)
fn mean_density(@builtin(global_invocation_id) id: vec3u) {
    let ends = cases[id.x].xy;
    var sum = 0.0;
    for (var i = 0; i < STEPS; i++) {
        sum += saturate(mix(ends.x, ends.y, share_of(i))) / STEPS;
    }
    cases[id.x] = vec4f(mean_of_saturated(ends), sum, 0.0, 0.0);
}

/// 0 for the air's phase function, 1 for the haze's. Each must spread all the light that it takes.
@compute @workgroup_size(1)
fn phase(@builtin(global_invocation_id) id: vec3u) {
    var sum = 0.0;
    for (var i = 0; i < STEPS; i++) {
        let cosine = 2.0 * share_of(i) - 1.0;
        sum += mix(rayleigh_phase(cosine), forward_phase(cosine, MIE_FORWARDNESS), cases[id.x].x) * 2.0 * TAU / STEPS;
    }
    cases[id.x] = vec4f(sum, 1.0, 0.0, 0.0);
}

/// A place in the sky's table, and which of its coordinates must survive the way there and back.
@compute @workgroup_size(1)
fn sky_mapping(@builtin(global_invocation_id) id: vec3u) {
    let given = cases[id.x];
    cases[id.x] = vec4f(fract(sky_uv(sky_direction(given.xy)))[u32(given.z)], given[u32(given.z)], 0.0, 0.0);
}

/// Two horizons and the second one's share, under a filter that rounds to bytes.
@compute @workgroup_size(1)
fn filtered_horizon(@builtin(global_invocation_id) id: vec3u) {
    let given = cases[id.x];
    let filtered = mix(pack_horizon(given.x, 0.0), pack_horizon(given.y, 0.0), given.z);
    cases[id.x] = vec4f(unpack_horizon(unpack4x8unorm(pack4x8unorm(filtered))), mix(given.x, given.y, given.z), 0.0, 0.0);
}
