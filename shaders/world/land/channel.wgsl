// The winding course of a river over its valley's flat floor.
import constants::RIVER_LEVELS;
import package::common::math::{TAU, TINY, between, heading, ramp, square};
import package::common::noise::random4;
import package::world::land::valley::{BELT_PLAINS, Foot, Valley};

/// Half-widths after the first valley on each level. At its head, a river is as wide as the tributaries
/// that can meet there.
const STREAM_M = array(9.0, 3.0, 1.2, 0.5, 0.3);

/// A first valley's river reaches back from the head over the level floor, and thins to a spring.
fn spring_m(valley: Valley) -> f32 {
    return select(0.0, BELT_PLAINS * valley.plain_m, valley.river_m.x <= STREAM_M[min(valley.level + 1, RIVER_LEVELS)]);
}

fn behind_head_m(valley: Valley, foot: Foot) -> f32 {
    return max(-dot(foot.from_head_m, valley.run_m) / (length(valley.run_m) + TINY), 0.0);
}

fn half_width_m(valley: Valley, foot: Foot) -> f32 {
    let spring = spring_m(valley);
    let left = select(1.0, saturate(1.0 - behind_head_m(valley, foot) / spring), spring > 0.0);
    return max(between(valley.river_m, sqrt(foot.along)) * left, THINNEST_M);
}

const THINNEST_M = 0.05;

/// The length and the reach of a meander, in half-widths of its river.
const MEANDER_LENGTH = 30.0;
const MEANDER_REACH = 7.5;
/// Steep streams run straight.
const MEANDER_GRADE = vec2f(0.16, 0.01);
/// Three waves that share no beat: their lengths' inverses, and their heights, which sum to one.
const MEANDER_RATES = vec3f(0.37, 1.0, 1.71);
const MEANDER_SHARES = vec3f(0.42, 0.44, 0.14);
/// A river returns to its valley's axis at both ends, where it meets others, over this many meanders.
const RETURN_MEANDERS = 0.4;

/// How far a river can stray from its valley's axis.
fn belt_m(valley: Valley) -> f32 {
    let grade = (valley.head_height_m - valley.mouth_height_m) / (length(valley.run_m) + TINY);
    return min(BELT_PLAINS * valley.plain_m, MEANDER_REACH * valley.river_m.y) * ramp(MEANDER_GRADE, grade);
}

/// The direction to the right of the flow.
fn across(valley: Valley) -> vec2f {
    return vec2f(-valley.run_m.y, valley.run_m.x) / (length(valley.run_m) + TINY);
}

/// How far to the right of the axis the river lies, and how fast that changes downstream.
fn sway(valley: Valley, along: f32) -> vec2f {
    let meander_m = MEANDER_LENGTH * valley.river_m.y + TINY;
    let meanders = length(valley.run_m) / meander_m;
    let turns = MEANDER_RATES * along * meanders + random4(valley.head_m, 0u).xyz;
    let waves = mat3x2f(heading(turns.x), heading(turns.y), heading(turns.z));
    let side = (waves * MEANDER_SHARES).y;
    let swing = TAU * (waves * (MEANDER_SHARES * MEANDER_RATES)).x;
    let free = ramp(vec2f(0.0, RETURN_MEANDERS), min(along, 1.0 - along) * meanders);
    return belt_m(valley) * free * vec2f(side, swing / meander_m);
}

/// The direction of the current.
fn downstream(valley: Valley, along: f32) -> vec2f {
    let right = across(valley);
    return normalize(vec2f(right.y, -right.x) + sway(valley, along).y * right + TINY);
}

/// The slant of the course counts in full only within about this many half-widths of it.
const SLANT_RANGE = 8.0;

/// The distance from a place to the middle of the river.
fn from_channel_m(valley: Valley, foot: Foot) -> f32 {
    let right_m = dot(foot.from_head_m, across(valley));
    let course = sway(valley, foot.along);
    let beside_m = right_m - course.x;
    let slant = course.y / (1.0 + square(beside_m / (SLANT_RANGE * valley.river_m.y + TINY)));
    let beyond_end_m = length(foot.from_head_m - foot.along * valley.run_m - right_m * across(valley))
        - min(behind_head_m(valley, foot), spring_m(valley));
    return length(vec2f(beyond_end_m, beside_m * inverseSqrt(1.0 + slant * slant)));
}
