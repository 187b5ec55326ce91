// Reads the baked materials at a point of the ground.
import constants::NEAR_PERIOD_M;
import package::common::frame::frame;
import package::common::material::{SLOPE_RANGE, TINT_RANGE};
import package::common::math::TINY;

@group(2) @binding(0) var material_colours: texture_2d_array<f32>;
@group(2) @binding(1) var material_reliefs: texture_2d_array<f32>;
@group(2) @binding(2) var tiling: sampler;

struct Spot {
    /// x and z from the eye; y above zero.
    position: vec3f,
    /// How the point moves from one pixel to the next.
    across: vec3f,
    down: vec3f,
    /// The side of a square that stands in for that footprint.
    blur_m: f32,
    normal: vec3f,
    distance_m: f32,
    to_eye: vec3f,
}

/// A footprint longer than this many pixels spans a skyline, and says nothing of the ground.
const LONGEST_FOOTPRINT = 24.0;

fn spot_at(from_eye: vec3f, height_m: f32, across: vec3f, down: vec3f, normal: vec3f) -> Spot {
    let distance = length(from_eye);
    let sides = vec2f(length(across), length(down)) + TINY;
    let held = select(sides, vec2f(distance * frame.pixel_rad), sides > vec2f(LONGEST_FOOTPRINT * distance * frame.pixel_rad));
    // What the filter cannot cover of a long footprint is left, in part, to anti-aliasing.
    let kept = min(held, vec2f(sqrt(frame.anisotropy * held.x * held.y)));
    let position = vec3f(from_eye.x, height_m, from_eye.z);
    return Spot(position, across * kept.x / sides.x, down * kept.y / sides.y, max(kept.x, kept.y), normal, distance, -from_eye / distance);
}

fn sharpened(spot: Spot, factor: f32) -> Spot {
    return Spot(spot.position, factor * spot.across, factor * spot.down, factor * spot.blur_m, spot.normal, spot.distance_m, spot.to_eye);
}

struct Texel {
    tint: vec3f,
    height: f32,
    /// The gradient of the bumps, in the world.
    slope: vec3f,
    roughness: f32,
}

fn mixed(a: Texel, b: Texel, share: f32) -> Texel {
    return Texel(mix(a.tint, b.tint, share), mix(a.height, b.height, share), mix(a.slope, b.slope, share), mix(a.roughness, b.roughness, share));
}

/// Samples a material along two axes of the world. They must be whole-number vectors of one length and
/// the period a power of two, so that the texture does not jump when the origin wraps.
fn projected(material: i32, spot: Spot, period_m: f32, u: vec3f, v: vec3f) -> Texel {
    let origin = select(frame.far_origin_m, frame.near_origin_m, period_m <= NEAR_PERIOD_M);
    let axes = mat2x3f(u, v) * (1.0 / period_m);
    let uv = (spot.position + vec3f(origin.x, 0.0, origin.y)) * axes;
    var colour: vec4f;
    var relief: vec4f;
    if frame.filters_anisotropically != 0u {
        colour = textureSampleGrad(material_colours, tiling, uv, material, spot.across * axes, spot.down * axes);
        relief = textureSampleGrad(material_reliefs, tiling, uv, material, spot.across * axes, spot.down * axes);
    } else {
        let level = log2(spot.blur_m * length(axes[0]) * f32(textureDimensions(material_colours).x));
        colour = textureSampleLevel(material_colours, tiling, uv, material, level);
        relief = textureSampleLevel(material_reliefs, tiling, uv, material, level);
    }
    let slope = (2.0 * relief.xy - 1.0) * SLOPE_RANGE / length(u);
    return Texel(colour.rgb * TINT_RANGE, colour.a, slope.x * u + slope.y * v, relief.z);
}

fn from_above(material: i32, spot: Spot, period_m: f32, turn: vec2f) -> Texel {
    return projected(material, spot, period_m, vec3f(turn.x, 0.0, turn.y), vec3f(-turn.y, 0.0, turn.x));
}
