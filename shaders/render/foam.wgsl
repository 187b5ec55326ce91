// White water: surf, breaking crests and rapids. A `pattern` is the ripples' fine one and their coarse one.
import constants::CLOCK_PERIOD_S;
import package::common::frame::frame;
import package::common::math::{TINY, between, ramp, square, wave};
import package::render::body::Body;

/// Surf reaches out to water this deep, and this much more for each metre of the waves' height.
const SURF_DEPTH_M = vec2f(0.5, 1.3);
/// Lines of surf between there and the shore, on a gentle bed and a steep one, and how many pass per turn of the clock.
const SURF_LINES = vec2f(6.0, 1.7);
const STEEP_BED = vec2f(0.025, 0.06);
const SURF_LAPS = 140.0;
/// How far the fine and the coarse pattern bend a line, and how much the coarse one breaks it up.
const SURF_RAGGEDNESS = vec2f(0.08, 0.16);
const SURF_GAPS = 0.6;
const SURF_FRONT = vec2f(0.0, 0.06);
/// The foam that the last line has left.
const SPENT_FOAM = 0.31;
/// The wash along the shore reaches this share of the surf's depth, and this many times as deep by a cliff.
const WASH = vec2f(0.08, 0.0);
const CLIFF_WASH = 16.0;
const WASH_FOAM = 0.7;
/// A wave's face darkens the water before its line.
const WAVE_FACE = vec2f(0.7, 0.97);
const FACE_SHADE = -0.45;
/// Faces show from this many times as deep as the waves break.
const FEELING_GROUND = vec2f(2.2, 0.6);

/// Foam and face, at a share of the way behind a line. It has a sharp front towards the shore, and trails off.
fn surf_line(behind: f32) -> vec2f {
    let front = ramp(SURF_FRONT, behind);
    return vec2f(mix(SPENT_FOAM, 1.0, front * square(1.0 - behind) * (1.0 - behind)), max(ramp(WAVE_FACE, behind), 1.0 - front));
}

/// The surf's foam, and the logarithm of the shade of its waves' faces.
fn surf_at(body: Body, pattern: vec2f) -> vec2f {
    let outwards = body.depth_m / (SURF_DEPTH_M.x + SURF_DEPTH_M.y * frame.sea.height_m);
    let behind = fract(SURF_LINES * sqrt(outwards) + dot(SURF_RAGGEDNESS, pattern) + SURF_LAPS * frame.clock_s / CLOCK_PERIOD_S);
    let line = mix(surf_line(behind.x), surf_line(behind.y), ramp(STEEP_BED, body.shelving));
    let broken = sqrt(saturate(1.0 - outwards * exp(SURF_GAPS * pattern.y)));
    let wash = WASH_FOAM * ramp(WASH, outwards / mix(1.0, CLIFF_WASH, body.shelving));
    return vec2f(max(line.x * broken, wash), FACE_SHADE * body.sea * line.y * ramp(FEELING_GROUND, outwards) * saturate(body.depth_m));
}

/// Crests break above this share of the waves' height, in a breeze and in a storm.
const BREAKING = vec2f(0.8, 0.02);
const BREAKING_WIND_M_S = vec2f(7.0, 24.0);
/// How far the coarse pattern gathers them in groups.
const CAP_GROUPS = 0.5;
const WHITEST_CAPS = 0.66;
const FOAM_EDGE = vec2f(0.45, 1.15);
/// Even a calm river carries flecks of foam, which show its current.
const FLECKS = 0.38;
/// A steep river drops from pool to pool, or from afar it would look like a road. Its falls come at
/// heights that share no beat.
const POOL_AND_FALL = vec2f(0.5, 0.86);
const FALL_SPACINGS_M = vec3f(7.3, 19.0, 47.0);
const FALLING = vec2f(-0.9, 1.3);

fn rapids_at(body: Body, height_m: f32) -> f32 {
    let falls = height_m / FALL_SPACINGS_M;
    return body.rapids * between(POOL_AND_FALL, ramp(FALLING, wave(falls.x) + wave(falls.y) + wave(falls.z)));
}

/// Foam dissolves into a lace, along the lines where the fine pattern is zero.
const LACE = 2.2;
const LACE_GAIN = 1.6;
/// Over a level shoal the surf has no lines of its own, and follows the waves' crests.
const SURF_ON_CRESTS = 2.0;

fn foam_at(body: Body, surf: f32, rapids: f32, rise_m: f32, pattern: vec2f) -> f32 {
    let breaking = between(BREAKING, ramp(BREAKING_WIND_M_S, length(frame.weather.wind_m_s)));
    let crest = rise_m / (frame.sea.height_m + TINY);
    let caps = WHITEST_CAPS * saturate(2.0 * (crest + pattern.y * CAP_GROUPS - breaking));
    let stream = max(rapids, FLECKS * saturate(length(body.flow_m_s)));
    let at_sea = saturate(max(surf * (1.0 + SURF_ON_CRESTS * crest), caps));
    return ramp(FOAM_EDGE, mix(stream * (1.0 + pattern.x + pattern.y), at_sea * LACE_GAIN * (1.0 - LACE * (1.0 - at_sea) * abs(pattern.x)), body.sea));
}
