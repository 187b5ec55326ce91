// Adapts the exposure to what the picture holds, as a camera's meter would: down on snow, up in shade.
import constants::BLOCK;
import package::common::frame::{LIGHTING, frame, light, shows};
import package::common::math::{LUMA, TINY, square};

@group(1) @binding(0) var drawn: texture_2d<f32>;
@group(1) @binding(1) var<storage, read_write> gain: f32;

const SPOTS_PER_THREAD = 4u;
/// The light of a well-exposed picture, and the most that one spot can count for.
const WELL_EXPOSED = 0.22;
const BRIGHTEST_SPOT = 3.0;
/// The share of the error, in stops, that is made up for.
const CORRECTION = 0.6;
const LEAST_GAIN = 0.6;
/// By day, by night, and under a closed sky. The last two must stay dark.
const MOST_GAIN = vec3f(3.8, 2.0, 1.4);

var<workgroup> sums: array<f32, BLOCK * BLOCK>;

@compute @workgroup_size(BLOCK, BLOCK)
fn meter(@builtin(local_invocation_id) id: vec3u, @builtin(local_invocation_index) own: u32) {
    let side = BLOCK * SPOTS_PER_THREAD;
    var sum = 0.0;
    for (var n = 0u; n < SPOTS_PER_THREAD * SPOTS_PER_THREAD; n++) {
        let spot = id.xy * SPOTS_PER_THREAD + vec2u(n % SPOTS_PER_THREAD, n / SPOTS_PER_THREAD);
        let colour = textureLoad(drawn, (2u * spot + 1u) * textureDimensions(drawn) / (2u * side), 0).rgb;
        sum += sqrt(clamp(dot(colour, LUMA), 0.0, BRIGHTEST_SPOT));
    }
    sums[own] = sum;
    workgroupBarrier();
    if own == 0u {
        for (var other = 1; other < BLOCK * BLOCK; other++) {
            sum += sums[other];
        }
        let wanted = pow(WELL_EXPOSED / (square(sum / f32(side * side)) + TINY), CORRECTION);
        let allowed = clamp(wanted, LEAST_GAIN, mix(mix(MOST_GAIN.x, MOST_GAIN.y, light.night), MOST_GAIN.z, frame.weather.shelter));
        gain = mix(gain, select(1.0, allowed, shows(LIGHTING)), frame.adaptation);
    }
}
