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
    /// The eye's x and z within the periods of the small textures and of the large ones.
    origins: vec4f,
    /// How the point moves from one pixel to the next.
    across: vec3f,
    down: vec3f,
    /// The side of a square that stands in for that footprint.
    blur_m: f32,
    /// Texels along a texture, or 0 where the sampler filters anisotropically and finds the level itself.
    texels: f32,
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
    let texels = f32(textureDimensions(materials).x * (1u - frame.filters_anisotropically));
    let origins = vec4f(frame.near_origin_m, frame.far_origin_m);
    return Spot(point.xwz, origins, across * (kept.x / sides.x), down * (kept.y / sides.y), max(kept.x, kept.y), texels, distance, point.xyz / -distance);
}

struct Texel {
    tone: f32,
    height: f32,
    /// The gradient of the bumps, in the world.
    slope: vec3f,
}

/// Samples a material along two axes of the world, a `shift` away from the spot and with its footprint
/// times `blur`. The axes must be whole-number vectors of one length and the period a power of two, so
/// that the texture does not jump when the origin wraps.
fn projected(material: i32, spot: Spot, shift: vec3f, blur: f32, period_m: f32, u: vec3f, v: vec3f) -> Texel {
    let origin = select(spot.origins.zw, spot.origins.xy, period_m <= NEAR_PERIOD_M);
    let axes = mat2x3f(u, v);
    let uv = (spot.position + shift + vec3f(origin.x, 0.0, origin.y)) * axes / period_m;
    let turn = length(u);
    let per_m = blur / period_m;
    var bytes: vec4f;
    if spot.texels == 0.0 {
        bytes = textureSampleGrad(materials, tiling, uv, material, spot.across * axes * per_m, spot.down * axes * per_m);
    } else {
        bytes = textureSampleLevel(materials, tiling, uv, material, log2(spot.blur_m * per_m * turn * spot.texels));
    }
    return Texel(bytes.x * TONE_RANGE, bytes.y, axes * ((2.0 * bytes.zw - 1.0) * (SLOPE_RANGE / turn)));
}
