// Foam: that of rapids, falls and boulders' wakes, and the lace that any foam dissolves into. A `pattern` holds two
// noises from the ripples: fine in x, coarse in y.
import constants::{CLOCK_PERIOD_S, NEAR_PLANE_M};
import package::lib::gbuffer::{KIND_SHIFT, SURFACE_STONE};
import package::lib::globals::{frame, uv_from_clip};
import package::lib::math::{TINY, between, horizontal, ramp, sin_turns};
import package::lib::targets::{depth_buffer, gbuffer};
import package::render::sky::shape_noise::cloud_noise_at;
import package::render::water::body::WaterBody;

/// Even a calm river carries flecks of foam, which show its current.
const FLECKS = 0.14;
/// A steep river drops from pool to pool, or from afar it would look like a road. The spacings of its falls are
/// incommensurate, so that they do not repeat.
const POOL_AND_FALL = vec2f(0.16, 0.78);
const FALL_SPACINGS_M = vec3f(7.3, 19.0, 47.0);
const FALLING = vec2f(-0.6, 1.5);

/// A river falls freely where the sine of its bed's slope is this great.
const SHEER_BED = vec2f(0.45, 0.8);
/// Its foam at its thin edges, where it frays, and from this depth on.
const FREE_FALL_FOAM = vec2f(0.3, 0.82);
const FULL_FALL_DEPTH_M = 0.9;

fn free_fall(body: WaterBody) -> f32 {
    return ramp(SHEER_BED, length(body.bed)) * body.rapids;
}

fn rapids_at(body: WaterBody, height_m: f32) -> f32 {
    let falls = height_m / FALL_SPACINGS_M;
    let stepped = between(POOL_AND_FALL, ramp(FALLING, sin_turns(falls.x) + sin_turns(falls.y) + sin_turns(falls.z)));
    let falling = between(FREE_FALL_FOAM, saturate(body.depth_m / FULL_FALL_DEPTH_M));
    return max(body.rapids * mix(stepped, falling, free_fall(body)), body.plunge);
}

/// Falling water breaks into strands and clumps. The periods of their noise, across and down, how many of those pass in
/// `CLOCK_PERIOD_S`, and how many times finer the clumps are.
const STRAND_PERIODS_M = vec2f(8.0, 256.0);
const STRAND_CYCLES = 44.0;
const CLUMP_SCALES = vec3f(2.0, 14.0, 2.0);
const STRAND_WEIGHTS = vec2f(0.9, 0.55);

fn falling_lace(position_m: vec3f) -> f32 {
    let plan = (position_m.xz + frame.near_origin_m) / STRAND_PERIODS_M.x;
    let down = position_m.y / STRAND_PERIODS_M.y + fract(STRAND_CYCLES * frame.clock_s / CLOCK_PERIOD_S);
    let at = vec3f(plan.x, down, plan.y);
    return dot(STRAND_WEIGHTS, vec2f(cloud_noise_at(at, 1.0).w, cloud_noise_at(at * CLUMP_SCALES, 1.0).w));
}

/// Water looks for a stone at these times upstream: piled up before it, and twice in its wake.
const WAKE_TIMES_S = vec3f(-0.12, 0.2, 0.65);
const WAKE_FOAM = vec3f(0.6, 0.75, 0.45);
const WAKE_CURRENT_M_S = vec2f(0.6, 1.3);
const WAKE_RANGE_M = vec2f(90.0, 40.0);
/// A stone this much nearer or further only hides the place.
const WAKE_DEPTH_TOLERANCE_M = 0.9;
const WAKE_WANDER = 0.9;

/// Finds the stones that stand in a river in the G-buffer.
fn wake_at(body: WaterBody, position: vec3f, pattern: vec2f) -> f32 {
    let strength = ramp(WAKE_CURRENT_M_S, length(body.flow_m_s)) * ramp(WAKE_RANGE_M, length(position));
    let upstream = -horizontal(body.flow_m_s + WAKE_WANDER * pattern.x * vec2f(-body.flow_m_s.y, body.flow_m_s.x));
    var foam = 0.0;
    for (var n = 0; n < 3 && strength > 0.0; n++) {
        let clip = frame.clip_from_world * vec4f(position + upstream * WAKE_TIMES_S[n] * (1.0 + pattern.x), 1.0);
        let pixel = vec2u(saturate(uv_from_clip(clip.xy / max(clip.w, TINY))) * (frame.render_size - 1.0));
        let is_stone = textureLoad(gbuffer, pixel, 0).x >> KIND_SHIFT == SURFACE_STONE;
        let error_m = abs(NEAR_PLANE_M / (textureLoad(depth_buffer, pixel, 0) + TINY) - clip.w);
        foam = max(foam, WAKE_FOAM[n] * f32(is_stone && error_m < WAKE_DEPTH_TOLERANCE_M));
    }
    return strength * foam;
}

fn river_foam(body: WaterBody, rapids: f32, position: vec3f, pattern: vec2f) -> f32 {
    let flecks = FLECKS * saturate(length(body.flow_m_s));
    return max(max(rapids, flecks) * (1.0 + pattern.y), wake_at(body, position, pattern));
}

/// The periods of the cells of a sea's foam, and how often they are renewed in `CLOCK_PERIOD_S`.
const FOAM_CELL_PERIODS_M = vec2f(16.0, 4.0);
const FOAM_CELL_CYCLES = 24.0;
/// Its lace is veins along the zero lines of a noise: their height and their sharpness. The large cells and the small
/// ones add to it by these weights.
const FOAM_VEINS = vec2f(0.27, -2.1);
const FOAM_CELL_WEIGHTS = vec2f(0.4, 0.35);
/// Waves carry it to and fro by this much for each unit of their slope.
const FOAM_SWAY_M = 1.2;

/// From about -0.5 to 0.5, and highest on the walls between the cells.
fn sea_lace(from_eye_m: vec2f, slope: vec2f) -> f32 {
    let rise_m = FOAM_CELL_PERIODS_M.x * fract(FOAM_CELL_CYCLES * frame.clock_s / CLOCK_PERIOD_S);
    let at = vec3f(from_eye_m + frame.near_origin_m - FOAM_SWAY_M * slope, rise_m);
    let large = cloud_noise_at(at, FOAM_CELL_PERIODS_M.x);
    let small = cloud_noise_at(at + large.yzw, FOAM_CELL_PERIODS_M.y);
    return dot(FOAM_VEINS, vec2f(1.0, abs(large.w + 0.5 * small.w))) + dot(FOAM_CELL_WEIGHTS, vec2f(large.x, small.x));
}

/// A river's foam lies along the lines where the fine pattern is zero.
const RIVER_LACE = vec2f(0.32, -1.7);

fn river_lace(pattern: vec2f) -> f32 {
    return dot(RIVER_LACE, vec2f(1.0, abs(pattern.x)));
}

/// Foam shows and is opaque where the sum of its amount and its lace passes these.
const LACE_EDGE = vec2f(0.46, 0.92);
/// The coarse pattern gathers thin foam in streaks.
const FOAM_CLUMPING = 2.2;
/// The lace is too fine to show in a footprint this wide.
const LACE_FADE_M = vec2f(0.15, 1.0);
const THINNEST_FOAM = 0.1;

/// The coverage of a pixel by foam whose mean coverage is about `amount`.
fn foam_coverage(amount: f32, lace: f32, pattern: vec2f, footprint_m: f32) -> f32 {
    let clumped = saturate(amount * (1.0 + FOAM_CLUMPING * pattern.y * (1.0 - amount)));
    let near = ramp(LACE_EDGE, clumped + lace) * saturate(clumped / THINNEST_FOAM);
    return mix(near, clumped * clumped, ramp(LACE_FADE_M, footprint_m));
}
