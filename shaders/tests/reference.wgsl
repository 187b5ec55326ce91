// Reference tests: each entry point gives a shader function's result beside a brute-force one.
import package::lib::globals::frame;
import package::lib::math::{TAU, mean_of_saturated};
import package::render::sky::aerial_perspective::fog_optical_depth;
import package::render::sky::atmosphere::{
    MIE_G, PLANET_M, henyey_greenstein, medium_at, rayleigh_phase, sky_lut_direction, sky_lut_uv, transmittance_from,
};
import package::terrain::generate::v1::network::is_under_slope;
import package::terrain::tile::{pack_horizon, unpack_horizon};
import package::tests::cases::cases;

const STEPS = 8000;
const AIR_STEP_M = 120.0;

fn step_fraction(step: i32) -> f32 {
    return (f32(step) + 0.5) / STEPS;
}

/// Altitude, sine of the elevation, channel.
@compute @workgroup_size(1)
fn transmittance(@builtin(global_invocation_id) id: vec3u) {
    let args = cases[id.x];
    var optical_depth = vec3f(0.0);
    for (var i = 0; i < STEPS; i++) {
        let offset_m = vec2f(sqrt(1.0 - args.y * args.y), args.y) * AIR_STEP_M * (f32(i) + 0.5);
        optical_depth += AIR_STEP_M * medium_at(length(offset_m + vec2f(0.0, PLANET_M + args.x)) - PLANET_M).extinction;
    }
    cases[id.x] = vec4f(transmittance_from(args.x, args.y)[u32(args.z)], exp(-optical_depth[u32(args.z)]), 0.0, 0.0);
}

/// Two altitudes and the distance between them.
@compute @workgroup_size(1)
fn fog(@builtin(global_invocation_id) id: vec3u) {
    let args = cases[id.x];
    var optical_depth = 0.0;
    for (var i = 0; i < STEPS; i++) {
        optical_depth += frame.weather.fog_per_m
            * exp(-mix(args.x, args.y, step_fraction(i)) / frame.weather.fog_height_m)
            * args.z
            / STEPS;
    }
    cases[id.x] = vec4f(fog_optical_depth(args.x, args.y, args.z), optical_depth, 0.0, 0.0);
}

/// The depths within mist or cloud at the two ends of a ray segment.
@compute @workgroup_size(1)
fn mean_density(@builtin(global_invocation_id) id: vec3u) {
    let ends = cases[id.x].xy;
    var sum = 0.0;
    for (var i = 0; i < STEPS; i++) {
        sum += saturate(mix(ends.x, ends.y, step_fraction(i))) / STEPS;
    }
    cases[id.x] = vec4f(mean_of_saturated(ends), sum, 0.0, 0.0);
}

/// 0 for the Rayleigh phase function, 1 for Henyey-Greenstein. Each must integrate to one over the sphere.
@compute @workgroup_size(1)
fn phase(@builtin(global_invocation_id) id: vec3u) {
    var sum = 0.0;
    for (var i = 0; i < STEPS; i++) {
        let cosine = 2.0 * step_fraction(i) - 1.0;
        sum += mix(rayleigh_phase(cosine), henyey_greenstein(cosine, MIE_G), cases[id.x].x) * 2.0 * TAU / STEPS;
    }
    cases[id.x] = vec4f(sum, 1.0, 0.0, 0.0);
}

/// A uv in the sky-view LUT, and which of its coordinates must survive the round trip through a direction.
@compute @workgroup_size(1)
fn sky_mapping(@builtin(global_invocation_id) id: vec3u) {
    let args = cases[id.x];
    cases[id.x] = vec4f(fract(sky_lut_uv(sky_lut_direction(args.xy)))[u32(args.z)], args[u32(args.z)], 0.0, 0.0);
}

/// Two horizons and the second one's weight, under a filter that rounds to bytes.
@compute @workgroup_size(1)
fn filtered_horizon(@builtin(global_invocation_id) id: vec3u) {
    let args = cases[id.x];
    let filtered = mix(pack_horizon(args.x, 0.0), pack_horizon(args.y, 0.0), args.z);
    cases[id.x] = vec4f(unpack_horizon(unpack4x8unorm(pack4x8unorm(filtered))), mix(args.x, args.y, args.z), 0.0, 0.0);
}

/// A head's mean rise, its random number, and 1 if it must make a valley.
@compute @workgroup_size(1)
fn valley_head(@builtin(global_invocation_id) id: vec3u) {
    let args = cases[id.x];
    cases[id.x] = vec4f(f32(is_under_slope(args.x, args.y)), args.z, 0.0, 0.0);
}
