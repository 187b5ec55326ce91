// Constants and small functions that all shaders use.

const PI = 3.14159265;
const TAU = 6.28318531;
const LUMA = vec3f(0.2126, 0.7152, 0.0722);
/// Keeps a divisor away from zero.
const TINY = 1e-6;
const UP = vec3f(0.0, 1.0, 0.0);

fn horizontal(xz: vec2f) -> vec3f {
    return vec3f(xz.x, 0.0, xz.y);
}

fn square(x: f32) -> f32 {
    return x * x;
}

/// A smooth step from `span.x` to `span.y`; unlike `smoothstep`, the span may run downwards.
fn ramp(span: vec2f, x: f32) -> f32 {
    let t = saturate((x - span.x) / (span.y - span.x));
    return t * t * (3.0 - 2.0 * t);
}

fn between(span: vec2f, t: f32) -> f32 {
    return mix(span.x, span.y, t);
}

/// Narrower spans would lose their mean to rounding.
const MIN_SPAN = 0.02;

/// The mean of `saturate` between two numbers.
fn mean_of_saturated(ends: vec2f) -> f32 {
    let span = max(abs(ends.x - ends.y), MIN_SPAN);
    let at = max(ends.x, ends.y) - vec2f(0.0, span);
    let integrals = 0.5 * saturate(at) * saturate(at) + max(at - 1.0, vec2f(0.0));
    return (integrals.x - integrals.y) / span;
}

/// The sine of whole turns. WGSL bounds the error of `sin` only between -pi and pi.
fn sin_turns(turns: f32) -> f32 {
    return sin(TAU * (turns - round(turns)));
}

/// Rotates and scales `v` as a product of complex numbers.
fn rotated(v: vec2f, by: vec2f) -> vec2f {
    return vec2f(v.x * by.x - v.y * by.y, v.x * by.y + v.y * by.x);
}

/// The unit vector at an angle in turns: its cosine and sine.
fn heading(turns: f32) -> vec2f {
    return vec2f(sin_turns(turns + 0.25), sin_turns(turns));
}

/// The R2 sequence (Roberts 2018; see https://www.martysmods.com/a-better-r2-sequence/). Dotted with a pixel's
/// coordinates, it spreads neighbours evenly from 0 to 1.
const DITHER_STEPS = vec2f(0.7548777, 0.5698403);

fn dither(pixel: vec2f, shift: f32) -> f32 {
    return fract(dot(pixel, DITHER_STEPS) + shift);
}

/// The golden angle, in turns.
const GOLDEN_TURN = 0.381966;

/// The nth of the `count` directions of a Fibonacci sphere, from the zenith down.
fn fibonacci_direction(n: i32, count: i32) -> vec3f {
    let sine = 1.0 - 2.0 * (f32(n) + 0.5) / f32(count);
    let horizontal = heading(f32(n) * GOLDEN_TURN) * sqrt(1.0 - sine * sine);
    return vec3f(horizontal.x, sine, horizontal.y);
}

fn lowest_bit(bits: u32) -> u32 {
    return bits & (~bits + 1u);
}
