// Reference tests of the sea's waves.
import constants::WAVE_MAP_SIDE;
import package::lib::globals::frame;
import package::lib::math::{DITHER_STEPS, heading, rotated, square};
import package::lib::waves::waves_at;
import package::render::water::relief::{WAVE_SHARPENING, wave_footprint_m};
import package::render::water::wave_spectrum::wave_amplitude;
import package::tests::cases::cases;

@group(1) @binding(0) var wave_displacements: texture_2d_array<f32>;

/// Keeps heights away from zero, as the tolerance is a fraction.
const OFFSET = 10.0;
const HALF_SIDE = WAVE_MAP_SIDE / 2;

/// A texel and its cascade. The FFT must give the sum of all waves.
@compute @workgroup_size(1)
fn wave_sum(@builtin(global_invocation_id) id: vec3u) {
    let args = vec3u(cases[id.x].xyz);
    var sum = 0.0;
    for (var n = 0; n < WAVE_MAP_SIDE * WAVE_MAP_SIDE; n++) {
        let crossings = vec2i(n % WAVE_MAP_SIDE, n / WAVE_MAP_SIDE) - HALF_SIDE;
        let turns = dot(vec2f(crossings), vec2f(args.xy)) / WAVE_MAP_SIDE;
        sum += rotated(wave_amplitude(args.z, crossings, frame.clock_s), heading(turns)).x;
    }
    cases[id.x] = OFFSET + vec4f(textureLoad(wave_displacements, args.xy, args.z, 0).x, sum, 0.0, 0.0);
}

const SURVEY_POINTS = 6000;
const SURVEY_WIDTH_M = 8000.0;

/// Four standard deviations of the surface's height must be the significant wave height.
@compute @workgroup_size(1)
fn significant_height(@builtin(global_invocation_id) id: vec3u) {
    var moments = vec2f();
    for (var n = 0; n < SURVEY_POINTS; n++) {
        let height_m = waves_at(SURVEY_WIDTH_M * fract(f32(n) * DITHER_STEPS), vec3f(1.0), 1e-3).height_m;
        moments += vec2f(height_m, square(height_m)) / SURVEY_POINTS;
    }
    cases[id.x] = vec4f(4.0 * sqrt(moments.y - square(moments.x)), frame.water.wave_height_m, 0.0, 0.0);
}

/// How far off the sea is, along it and down to it, and a cascade. Gives the slope that it adds, with the offset.
@compute @workgroup_size(1)
fn cascade_slope(@builtin(global_invocation_id) id: vec3u) {
    let args = cases[id.x];
    let gains = vec3f(vec3f(0.0, 1.0, 2.0) == args.zzz);
    let footprint_m = WAVE_SHARPENING * wave_footprint_m(vec3f(args.x, -args.y, 0.0));
    cases[id.x] = vec4f(OFFSET + length(waves_at(vec2f(args.x, 0.0), gains, footprint_m).slope));
}
