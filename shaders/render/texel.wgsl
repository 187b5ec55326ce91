// Reads the baked materials at a point of the ground.
import constants::NEAR_PERIOD_M;
import package::common::frame::frame;
import package::common::material::{SLOPE_RANGE, TONE_RANGE};
import package::common::math::TINY;

@group(3) @binding(0) var materials: texture_2d_array<f32>;
@group(3) @binding(1) var tiling: sampler;

struct Spot {
    /// x and z from the eye; y above zero.
    position: vec3f,
    /// How the point moves from one pixel to the next.
    across: vec3f,
    down: vec3f,
    /// The side of a square that stands in for that footprint.
    blur_m: f32,
    /// The mip level of a texture that is one metre wide.
    level: f32,
    distance_m: f32,
    to_eye: vec3f,
}

/// A footprint longer than this many pixels spans a skyline, and says nothing of the ground.
const LONGEST_FOOTPRINT = 24.0;

/// `point` is from `point_under`.
fn spot_at(point: vec4f) -> Spot {
    let across = dpdxCoarse(point.xyz);
    let down = dpdyCoarse(point.xyz);
    let distance = length(point.xyz);
    let sides = vec2f(length(across), length(down)) + TINY;
    let held = select(sides, vec2f(distance * frame.pixel_rad), sides > vec2f(LONGEST_FOOTPRINT * distance * frame.pixel_rad));
    // What the filter cannot cover of a long footprint is left, in part, to anti-aliasing.
    let kept = min(held, vec2f(sqrt(frame.anisotropy * held.x * held.y)));
    let blur_m = max(kept.x, kept.y);
    let level = log2(blur_m * f32(textureDimensions(materials).x));
    return Spot(point.xwz, across * (kept.x / sides.x), down * (kept.y / sides.y), blur_m, level, distance, point.xyz / -distance);
}

/// The world's axes at a spot, in periods of a texture. Each holds its value, and how that changes
/// across and down a pixel.
struct Axes {
    x: vec3f,
    y: vec3f,
    z: vec3f,
    level: f32,
}

/// The period is 2^`octave` metres, so that the texture does not jump when the origin wraps. The
/// footprint is made 2^`blur` times as wide.
fn axes_at(spot: Spot, shift_m: vec2f, octave: i32, blur: f32) -> Axes {
    let period_m = f32(1i << u32(octave));
    let flat = spot.position.xz + shift_m + select(frame.far_origin_m, frame.near_origin_m, period_m <= NEAR_PERIOD_M);
    let scale = vec3f(1.0, vec2f(exp2(blur))) / period_m;
    return Axes(
        scale * vec3f(flat.x, spot.across.x, spot.down.x),
        scale * vec3f(spot.position.y, spot.across.y, spot.down.y),
        scale * vec3f(flat.y, spot.across.z, spot.down.z),
        spot.level + blur - f32(octave),
    );
}

/// A read of a texture, by two such axes.
struct Tap {
    u: vec3f,
    v: vec3f,
    level: f32,
}

/// The turn must be a whole-number vector, for the same reason. `turn_octave` is log2 of its length.
fn from_above(axes: Axes, turn: vec2f, turn_octave: f32) -> Tap {
    return Tap(turn.x * axes.x + turn.y * axes.z, turn.x * axes.z - turn.y * axes.x, axes.level + turn_octave);
}

const TEXEL_RANGES = vec4f(TONE_RANGE, 1.0, vec2f(2.0 * SLOPE_RANGE));
const MEAN_TEXEL = vec4f(1.0, 0.5, vec2f(SLOPE_RANGE));

/// How far the tone and the height are from their means, and the slope along u and v; all times `weight`.
fn texel_at(material: i32, tap: Tap, weight: f32) -> vec4f {
    var bytes = vec4f(0.0);
    if weight > 0.0 {
        let uv = vec2f(tap.u.x, tap.v.x);
        if frame.filters_anisotropically != 0u {
            bytes = textureSampleGrad(materials, tiling, uv, material, vec2f(tap.u.y, tap.v.y), vec2f(tap.u.z, tap.v.z));
        } else {
            bytes = textureSampleLevel(materials, tiling, uv, material, tap.level);
        }
    }
    return weight * (bytes * TEXEL_RANGES - MEAN_TEXEL);
}
