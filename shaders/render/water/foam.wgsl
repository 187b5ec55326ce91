// Foam: that of rapids, falls and boulders' wakes, and the lace that any foam dissolves into. A `pattern` holds two
// noises from the ripples: fine in x, coarse in y.
import constants::{CLOCK_PERIOD_S, NEAR_PLANE_M};
import package::lib::gbuffer::{KIND_SHIFT, SURFACE_STONE};
import package::lib::globals::{frame, uv_from_clip};
import package::lib::math::{TINY, between, horizontal, ramp, sin_turns};
import package::lib::noise_texture::noise_at;
import package::lib::targets::{depth_buffer, gbuffer};
import package::render::water::body::WaterBody;

/// Even a calm river carries flecks of foam, which show its current.
const FLECKS = 0.07;
/// A steep river drops from pool to pool, or from afar it would look like a road. The spacings of its falls are
/// incommensurate, so that they do not repeat.
const POOL_AND_FALL = vec2f(0.22, 0.72);
const FALL_SPACINGS_M = vec3f(7.3, 19.0, 47.0);
const FALLING = vec2f(-0.9, 1.3);

/// A river falls freely where the sine of its bed's slope is this great. Its foam is then streaks that fall.
const SHEER_BED = vec2f(0.68, 0.88);
/// The periods of their noise, across and down, and how many of those pass in `CLOCK_PERIOD_S`.
const STREAK_PERIODS_M = vec2f(32.0, 256.0);
const STREAK_CYCLES = 44.0;
const STREAK_FOAM = 1.6;

fn rapids_at(body: WaterBody, position_m: vec3f) -> f32 {
    let falls = position_m.y / FALL_SPACINGS_M;
    let stepped = between(POOL_AND_FALL, ramp(FALLING, sin_turns(falls.x) + sin_turns(falls.y) + sin_turns(falls.z)));
    let plan_m = position_m.xz + frame.far_origin_m;
    let across_m = select(plan_m.x, plan_m.y, abs(body.flow_m_s.x) > abs(body.flow_m_s.y));
    let fallen = vec2f(0.0, STREAK_CYCLES * frame.clock_s / CLOCK_PERIOD_S);
    let streaks = STREAK_FOAM * noise_at(vec2f(across_m, position_m.y) / STREAK_PERIODS_M + fallen).z;
    return body.rapids * mix(stepped, streaks, ramp(SHEER_BED, length(body.bed)));
}

/// Water looks for a stone at these times upstream: piled up before it, and twice in its wake.
const WAKE_TIMES_S = vec3f(-0.12, 0.2, 0.65);
const WAKE_FOAM = vec3f(0.6, 0.75, 0.45);
const WAKE_RANGE_M = vec2f(90.0, 40.0);
/// A stone this much nearer or further only hides the place.
const WAKE_DEPTH_TOLERANCE_M = 0.9;
const WAKE_WANDER = 0.9;

/// Finds the stones that stand in a river in the G-buffer.
fn wake_at(body: WaterBody, position: vec3f, pattern: vec2f) -> f32 {
    let strength = saturate(length(body.flow_m_s)) * ramp(WAKE_RANGE_M, length(position));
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

/// Foam dissolves into a lace, along the lines where the fine pattern is zero.
const LACE = 2.3;
const LACE_EDGE = vec2f(0.0, 0.55);
/// The coarse pattern gathers thin foam in streaks.
const FOAM_CLUMPING = 2.2;
/// The lace is too fine to show in a footprint this wide.
const LACE_FADE_M = vec2f(0.1, 0.8);

/// The coverage of a pixel by foam whose mean coverage is about `amount`.
fn foam_lace(amount: f32, pattern: vec2f, footprint_m: f32) -> f32 {
    let clumped = saturate(amount * (1.0 + FOAM_CLUMPING * pattern.y * (1.0 - amount)));
    let lace = ramp(LACE_EDGE, clumped - LACE * abs(pattern.x) * (1.0 - clumped));
    return mix(lace, ramp(vec2f(0.0, 1.0), clumped), ramp(LACE_FADE_M, footprint_m));
}
