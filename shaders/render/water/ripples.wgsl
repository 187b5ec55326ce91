// What is finer than the sea's waves, and all that moves a lake or a river: ripples, gusts, and rings from rain.
// A flow map (Vlachos 2010, http://www.slideshare.net/alexvlachos/siggraph-2010-water-flow-in-portal-2) moves the
// ripples: here only the two finest trains, by the current that the tiles store.
import constants::{CLOCK_PERIOD_S, LAYER_TEXTURES, MATERIAL_RIPPLES, NEAR_PERIOD_M};
import package::lib::globals::{frame, shows};
import package::lib::math::{TINY, ramp, rotated, sin_turns};
import package::lib::noise::random4;
import package::lib::noise_texture::noise_at;
import package::render::terrain::material_sample::{Footprint, axes_at, planar_projection, sample_material};
import package::render::water::body::WaterBody;

/// The wind for which the ripples' steepness is given, and the fraction of it that is left in a calm.
const BREEZE_M_S = 6.0;
const MIN_WINDINESS = 0.15;

fn windiness() -> f32 {
    return max(sqrt(length(frame.weather.wind_m_s) / BREEZE_M_S), MIN_WINDINESS);
}

/// Gusts roughen lanes along the wind. Their noise drifts one period downwind in `CLOCK_PERIOD_S`.
const GUST_PERIODS_M = vec2f(8192.0, 2048.0);
/// The weights of its broad channel and of its fine one.
const GUST_NOISES = vec2f(0.65, 1.0);
/// A gust begins and is at full strength at these values of its noise, to which a breeze adds this.
const GUST_EDGE = vec2f(0.0, 0.75);
const GUST_IN_BREEZE = 0.3;
/// The noise has no mipmaps, so its fine channel fades as a pixel's footprint outgrows it.
const GUST_FADE_M = vec2f(50.0, 8.0);
/// Shallow water lies in the shelter of its shore.
const OPEN_DEPTH_M = vec2f(0.5, 7.0);

fn gust_at(from_eye_m: vec2f, footprint_m: f32, depth_m: f32) -> f32 {
    let drift = vec2f(frame.clock_s / CLOCK_PERIOD_S, 0.0);
    let noise = noise_at((from_eye_m + frame.far_origin_m) / GUST_PERIODS_M - drift).yz - 0.5;
    let strength = dot(noise, GUST_NOISES * vec2f(1.0, ramp(GUST_FADE_M, footprint_m))) + GUST_IN_BREEZE * windiness();
    let gust = ramp(GUST_EDGE, strength);
    return gust * gust * gust * ramp(OPEN_DEPTH_M, depth_m) * f32(shows(LAYER_TEXTURES));
}

/// Trains of ripples: log2 of the period, direction, periods drifted in `CLOCK_PERIOD_S`, and steepness. The first two
/// are the flow map's two phases: they cross-fade, each carried a short way by the current while it shows.
const RIPPLE_OCTAVES = vec3i(4, 4, 7);
const RIPPLE_ROTATIONS = array(vec2f(3.0, 1.0), vec2f(3.0, 2.0), vec2f(2.0, -1.0));
const RIPPLE_CYCLES = vec3f(16.0, 22.0, 9.0);
const GUSTY_RIPPLES = vec3f(0.11, 0.11, 0.012);
const CALM_RIPPLES = vec3f(0.014, 0.014, 0.007);
const FLOW_PERIOD_S = 2.0;
/// A current of 1 m/s steepens the ripples by this multiple.
const FLOW_STEEPENING = 4.0;

/// One train's gradient, a pattern with fine detail, and a smooth one.
fn ripple_train(footprint: Footprint, flow_offset_m: vec2f, octave: i32, cycles: f32, rotation: vec2f) -> vec4f {
    let drift_m = f32(1i << u32(octave)) * fract(cycles * frame.clock_s / CLOCK_PERIOD_S);
    let axes = axes_at(footprint, -vec2f(flow_offset_m.x + drift_m, flow_offset_m.y), octave, 0.0);
    let texel = sample_material(MATERIAL_RIPPLES, planar_projection(axes, rotation, log2(length(rotation))), 1.0);
    return vec4f(rotated(texel.zw, normalize(rotation)), 0.5 * texel.x, texel.y);
}

/// Each train's weight in the fine pattern, and in the coarse one.
const FINE_PATTERN_WEIGHTS = vec3f(1.0, 1.0, 0.45);
const COARSE_PATTERN_WEIGHTS = vec3f(0.0, 0.0, 1.0);

/// The gradient of the ripples, and a fine and a coarse pattern that average zero. `chop` is 1 in a gust.
fn ripples_at(footprint: Footprint, body: WaterBody, chop: f32) -> vec4f {
    let phases = fract(frame.clock_s / FLOW_PERIOD_S + vec2f(0.0, 0.5)) - 0.5;
    let weights = vec3f(sqrt(1.0 - 2.0 * abs(phases)), 1.0) * f32(shows(LAYER_TEXTURES));
    let run_m = body.flow_m_s * FLOW_PERIOD_S;
    let trains = mat3x4f(
        ripple_train(footprint, run_m * phases.x, RIPPLE_OCTAVES.x, RIPPLE_CYCLES.x, RIPPLE_ROTATIONS[0]),
        ripple_train(footprint, run_m * phases.y, RIPPLE_OCTAVES.y, RIPPLE_CYCLES.y, RIPPLE_ROTATIONS[1]),
        ripple_train(footprint, vec2f(0.0), RIPPLE_OCTAVES.z, RIPPLE_CYCLES.z, RIPPLE_ROTATIONS[2]),
    );
    let slope = (trains * (weights * mix(CALM_RIPPLES, GUSTY_RIPPLES, chop))).xy;
    return vec4f(
        slope * (windiness() + FLOW_STEEPENING * length(body.flow_m_s)),
        (trains * (weights * FINE_PATTERN_WEIGHTS)).z,
        (trains * (weights * COARSE_PATTERN_WEIGHTS)).w,
    );
}

/// Each cell of two grids has a drop this often, whose ring spreads to its edge.
const RING_CELL_M = 0.5;
const RING_GRIDS = 2;
const RINGS_PER_S = 1.5;
/// A ring's greatest radius and the half-width of its train of ripples, in cells, and their number.
const RING_RADIUS = 0.3;
const RING_WIDTH = 0.09;
const RING_RIPPLES = 1.2;
const RING_SLOPE = 0.45;
const RING_FADE_M = vec2f(0.07, 0.015);

fn rain_rings(from_eye_m: vec2f, footprint_m: f32) -> vec2f {
    let strength = RING_SLOPE * ramp(RING_FADE_M, footprint_m) * (1.0 - frame.weather.snowing);
    var slope = vec2f();
    for (var grid = 0; grid < RING_GRIDS && strength * frame.weather.rainfall > 0.0; grid++) {
        let pos = (from_eye_m + frame.near_origin_m) / RING_CELL_M + f32(grid) / RING_GRIDS;
        let cell = vec2i(floor(pos)) & vec2i(i32(NEAR_PERIOD_M / RING_CELL_M) - 1);
        let life = RINGS_PER_S * frame.clock_s + random4(cell, u32(grid)).x;
        let random = random4(cell, u32(life) * RING_GRIDS + u32(grid));
        let from_drop = fract(pos) - 0.5 - (random.xy - 0.5) * (1.0 - 2.0 * (RING_RADIUS + RING_WIDTH));
        let across = (length(from_drop) - RING_RADIUS * sqrt(fract(life))) / RING_WIDTH;
        slope += normalize(from_drop + TINY) * sin_turns(RING_RIPPLES * across) * saturate(1.0 - across * across)
            * (1.0 - fract(life)) * f32(random.z < frame.weather.rainfall);
    }
    return strength * slope;
}
