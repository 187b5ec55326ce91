// Turns the sea's spectrum into its maps, by an inverse FFT and choppy displacement (Tessendorf 2001, Simulating Ocean
// Water). Here the displaced surface is resampled into a heightfield, so that no mesh has to move sideways.
import constants::{WAVE_MAP_SIDE, WORKGROUP_SIDE};
import package::lib::globals::{frame, repeat_sampler};
import package::lib::math::{TAU, TINY, between, heading, ramp, rotated};
import package::lib::waves::{WAVE_MAP_RANGES, main_waves};
import package::render::water::wave_spectrum::wave_amplitude;

/// How long before this frame the step ends, and how long it is.
@group(1) @binding(0) var<uniform> wave_step_s: vec2f;
@group(1) @binding(1) var<storage, read_write> wave_rows: array<vec4f>;
@group(1) @binding(2) var<storage, read_write> wave_foam: array<f32>;
/// For each particle of the surface: its height, its displacement along u and v, and its foam.
@group(1) @binding(3) var wave_displacements_out: texture_storage_2d_array<rgba16float, write>;
@group(1) @binding(4) var wave_displacements: texture_2d_array<f32>;
@group(1) @binding(5) var wave_maps_out: texture_storage_2d_array<rgba8unorm, write>;

const FFT_THREADS = WAVE_MAP_SIDE / 2u;

/// Two complex numbers each, which hold four real fields.
var<workgroup> line: array<vec4f, WAVE_MAP_SIDE>;

fn bit_reversed(n: u32) -> u32 {
    return reverseBits(n) >> (countLeadingZeros(u32(WAVE_MAP_SIDE)) + 1u);
}

/// Radix 2, from bit-reversed order.
fn inverse_fft(thread: u32) {
    for (var span = 1u; span < WAVE_MAP_SIDE; span *= 2u) {
        workgroupBarrier();
        let offset = thread & (span - 1u);
        let first = 2u * thread - offset;
        let twiddle = heading(0.5 * f32(offset) / f32(span));
        let even = line[first];
        let odd = vec4f(rotated(line[first + span].xy, twiddle), rotated(line[first + span].zw, twiddle));
        line[first] = even + odd;
        line[first + span] = even - odd;
    }
    workgroupBarrier();
}

fn wave_index(layer: u32, x: u32, y: u32) -> u32 {
    return (layer * WAVE_MAP_SIDE + y) * WAVE_MAP_SIDE + x;
}

@compute @workgroup_size(FFT_THREADS)
fn cs_rows(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
    let clock_s = frame.clock_s - wave_step_s.x;
    for (var x = thread; x < WAVE_MAP_SIDE; x += FFT_THREADS) {
        let crossings = vec2i((vec2u(x, group.x) + FFT_THREADS) % WAVE_MAP_SIDE) - i32(FFT_THREADS);
        let count = length(vec2f(crossings));
        let direction = vec2f(crossings) / (count + TINY);
        // Hermitian, so that its transform is real.
        let height = 0.5 * (wave_amplitude(group.y, crossings, clock_s)
            + wave_amplitude(group.y, -crossings, clock_s) * vec2f(1.0, -1.0));
        line[bit_reversed(x)] = vec4f(
            rotated(height, vec2f(1.0, count / main_waves(group.y))),
            rotated(height, vec2f(-direction.y, direction.x)),
        );
    }
    inverse_fft(thread);
    for (var x = thread; x < WAVE_MAP_SIDE; x += FFT_THREADS) {
        wave_rows[wave_index(group.y, x, group.x)] = line[x];
    }
}

/// Particles move sideways by this many times their rise, but not so far that the surface would fold.
const CHOPPINESS = 2.6;
const MAX_CHOP = 0.25;
/// A crest breaks where the surface is compressed by so many standard deviations, in a breeze and in a storm.
const BREAKING_COMPRESSION = vec2f(4.0, 1.75);
const BREAKING_WIND_M_S = vec2f(0.0, 20.0);
/// Waves that are gentler than this never break.
const BREAKING_STEEPNESS = vec2f(0.02, 0.06);
/// For each cascade: how much foam a breaking crest makes, and the time in which that falls by e.
const FOAM_YIELDS = vec3f(1.0, 0.4, 0.0);
const FOAM_LIFE_S = vec3f(3.0, 1.2, 1.0);

@compute @workgroup_size(FFT_THREADS)
fn cs_columns(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
    let layer = group.y;
    for (var y = thread; y < WAVE_MAP_SIDE; y += FFT_THREADS) {
        line[bit_reversed(y)] = wave_rows[wave_index(layer, group.x, y)];
    }
    inverse_fft(thread);
    let steepness = frame.water.cascades[layer].steepness;
    let chop = min(CHOPPINESS * steepness, MAX_CHOP) / (TAU * main_waves(layer));
    let threshold = between(BREAKING_COMPRESSION, ramp(BREAKING_WIND_M_S, length(frame.weather.wind_m_s)));
    let most_foam = FOAM_YIELDS[layer] * ramp(BREAKING_STEEPNESS, steepness);
    for (var y = thread; y < WAVE_MAP_SIDE; y += FFT_THREADS) {
        let index = wave_index(layer, group.x, y);
        let old_foam = wave_foam[index] * exp(-wave_step_s.y / FOAM_LIFE_S[layer]);
        wave_foam[index] = max(old_foam, most_foam * saturate(line[y].y - threshold));
        let particle = vec4f(line[y].x, chop * line[y].zw, wave_foam[index]);
        textureStore(wave_displacements_out, vec2u(group.x, y), layer, particle);
    }
}

const INVERSION_STEPS = 3;

fn wave_particle(uv: vec2f, layer: u32) -> vec4f {
    return textureSampleLevel(wave_displacements, repeat_sampler, uv, layer, 0.0);
}

/// The least determinant of the displacement's Jacobian, which bounds the slope beside a crest.
const MIN_JACOBIAN = 0.35;

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_resample(@builtin(global_invocation_id) id: vec3u) {
    const STEP = vec2f(0.5 / WAVE_MAP_SIDE, 0.0);
    let uv = (vec2f(id.xy) + 0.5) / WAVE_MAP_SIDE;
    // Finds the particle that has come to lie here.
    var rest = uv;
    for (var n = 0; n < INVERSION_STEPS; n++) {
        rest = uv - wave_particle(rest, id.z).yz;
    }
    let along_u = (wave_particle(rest + STEP, id.z) - wave_particle(rest - STEP, id.z)).xyz * WAVE_MAP_SIDE;
    let along_v = (wave_particle(rest + STEP.yx, id.z) - wave_particle(rest - STEP.yx, id.z)).xyz * WAVE_MAP_SIDE;
    let normal = cross(along_u.yzx + vec3f(1.0, 0.0, 0.0), along_v.yzx + vec3f(0.0, 1.0, 0.0));
    let slope = -normal.xy / (max(normal.z, MIN_JACOBIAN) * TAU * main_waves(id.z));
    let own = wave_particle(rest, id.z);
    textureStore(wave_maps_out, id.xy, id.z, vec4f(0.5 + 0.5 * vec3f(own.x, slope) / WAVE_MAP_RANGES, own.w));
}
