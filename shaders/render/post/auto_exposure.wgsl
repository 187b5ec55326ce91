// Auto-exposure: a gain that falls on snow and rises in shade, from a reduction of the frame's luminance, adapted over
// time (Pettineo and Neubelt, https://github.com/TheRealMJP/BakingLab/blob/HEAD/BakingLab/LuminanceReduction.hlsl).
// Here one workgroup averages the square roots of a sparse grid of samples, not logarithms, and corrects only in part.
import constants::{LAYER_LIGHTING, WORKGROUP_SIDE};
import package::lib::globals::{frame, light, shows};
import package::lib::math::{LUMA, TINY, ramp, square};
import package::lib::targets::scene_colour;

@group(2) @binding(0) var<storage, read_write> exposure_gain: f32;

const SAMPLES_PER_THREAD_SIDE = 4u;
/// The mean luminance of a well-exposed frame, and the most that one sample can count for.
const TARGET_LUMINANCE = 0.22;
const MAX_SAMPLE_LUMINANCE = 3.0;
/// The fraction of the error, in stops, that is made up for.
const CORRECTION = 0.6;
const MIN_GAIN = 0.6;
/// By day, by night, and under an overcast sky. The last two must stay dark.
const MAX_GAIN = vec3f(5.0, 2.0, 1.4);

/// A low sun's sky would burn out and lose its colour, so the gain lifts the root mean square no higher than this.
/// That limit fades out between these sines of the sun's elevation.
const MAX_RMS_LUMINANCE = 0.3;
const HIGH_SUN = vec2f(0.06, 0.22);

var<workgroup> sums: array<vec2f, WORKGROUP_SIDE * WORKGROUP_SIDE>;

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_auto_exposure(@builtin(local_invocation_id) id: vec3u, @builtin(local_invocation_index) thread: u32) {
    let side = WORKGROUP_SIDE * SAMPLES_PER_THREAD_SIDE;
    var sum = vec2f();
    for (var n = 0u; n < SAMPLES_PER_THREAD_SIDE * SAMPLES_PER_THREAD_SIDE; n++) {
        let grid_pos =
            id.xy * SAMPLES_PER_THREAD_SIDE + vec2u(n % SAMPLES_PER_THREAD_SIDE, n / SAMPLES_PER_THREAD_SIDE);
        let colour =
            textureLoad(scene_colour, (2u * grid_pos + 1u) * vec2u(frame.render_size) / (2u * side), 0).rgb;
        let luminance = clamp(dot(colour, LUMA), 0.0, MAX_SAMPLE_LUMINANCE);
        sum += vec2f(sqrt(luminance), square(min(luminance, 1.0)));
    }
    sums[thread] = sum;
    workgroupBarrier();
    if thread == 0u {
        for (var other = 1; other < WORKGROUP_SIDE * WORKGROUP_SIDE; other++) {
            sum += sums[other];
        }
        let means = sum / f32(side * side);
        var wanted = pow(TARGET_LUMINANCE / (square(means.x) + TINY), CORRECTION);
        wanted = mix(min(wanted, MAX_RMS_LUMINANCE / sqrt(means.y + TINY)), wanted, ramp(HIGH_SUN, frame.sun.y));
        let allowed =
            clamp(wanted, MIN_GAIN, mix(mix(MAX_GAIN.x, MAX_GAIN.y, light.night), MAX_GAIN.z, frame.weather.shelter));
        exposure_gain = mix(exposure_gain, select(1.0, allowed, shows(LAYER_LIGHTING)), frame.exposure_blend);
    }
}
