// Temporal anti-aliasing: blends each jittered frame into the picture so far.
import package::common::frame::{NEAR_M, Screen, clamped, frame, ray_through, uv_of};
import package::common::math::LUMA;

@group(1) @binding(0) var drawn: texture_2d<f32>;
@group(1) @binding(1) var depth_buffer: texture_depth_2d;
@group(1) @binding(2) var history: texture_2d<f32>;
@group(1) @binding(3) var nearest: sampler;

/// Keeps one very bright sample from outweighing its neighbours.
fn compressed(colour: vec3f) -> vec3f {
    return colour / (1.0 + dot(colour, LUMA));
}

fn expanded(colour: vec3f) -> vec3f {
    return colour / max(1.0 - dot(colour, LUMA), 1.0 / BRIGHTEST);
}

const BRIGHTEST = 64.0;
/// Each move of the old picture blurs it, so a pixel that travels takes this much more of the new one.
const TRAVEL_FRESHNESS = 0.14;

fn history_tap(uv: vec2f) -> vec4f {
    return vec4f(textureSampleLevel(history, clamped, uv, 0.0).rgb, 1.0);
}

/// Catmull-Rom from five bilinear samples, so that repeated resampling does not blur.
fn history_at(uv: vec2f) -> vec3f {
    let size = vec2f(textureDimensions(history));
    let centre = floor(uv * size - 0.5) + 0.5;
    let t = uv * size - centre;
    let before = -0.5 * t * (1.0 - t) * (1.0 - t);
    let after = -0.5 * t * t * (1.0 - t);
    let middle = 1.0 - before - after;
    let inner = centre + t * (0.5 + t * (2.0 - 1.5 * t)) / middle;
    let low = (centre - 1.0) / size;
    let high = (centre + 2.0) / size;
    let mid = inner / size;
    let sum = history_tap(mid) * (middle.x * middle.y)
        + (history_tap(vec2f(low.x, mid.y)) * before.x + history_tap(vec2f(high.x, mid.y)) * after.x) * middle.y
        + (history_tap(vec2f(mid.x, low.y)) * before.y + history_tap(vec2f(mid.x, high.y)) * after.y) * middle.x;
    return max(sum.rgb / sum.a, vec3f(0.0));
}

fn drawn_at(pixel: vec2u) -> vec3f {
    return compressed(textureLoad(drawn, pixel, 0).rgb);
}

/// For a picture that has not changed, or has no history.
@fragment
fn add_sample(screen: Screen) -> @location(0) vec4f {
    let pixel = vec2u(screen.position.xy);
    let fresh = drawn_at(pixel);
    return vec4f(expanded(select(mix(compressed(textureLoad(history, pixel, 0).rgb), fresh, frame.freshness), fresh, frame.freshness >= 1.0)), 1.0);
}

@fragment
fn follow_motion(screen: Screen) -> @location(0) vec4f {
    let pixel = vec2u(screen.position.xy);
    let size = textureDimensions(drawn);
    let corners = vec4u(max(pixel, vec2u(1u)) - 1u, min(pixel + 1u, size - 1u));
    let fresh = drawn_at(pixel);
    let near = mat4x3f(drawn_at(corners.xy), drawn_at(corners.zy), drawn_at(corners.xw), drawn_at(corners.zw));
    let low = min(min(min(near[0], near[1]), min(near[2], near[3])), fresh);
    let high = max(max(max(near[0], near[1]), max(near[2], near[3])), fresh);
    let depths = max(
        textureGather(depth_buffer, nearest, (screen.position.xy - 0.5) / vec2f(size)),
        textureGather(depth_buffer, nearest, (screen.position.xy + 0.5) / vec2f(size)),
    );
    // Depth is the near distance over the distance, so it serves as a homogeneous coordinate.
    let before = frame.previous_clip_from_world * vec4f(ray_through(screen.clip), max(max(depths.x, depths.y), max(depths.z, depths.w)) / NEAR_M);
    let was_seen = all(abs(before.xy) < vec2f(before.w));
    let uv = uv_of(select(screen.clip, before.xy / before.w, was_seen));
    let old = clamp(compressed(history_at(uv)), low, high);
    let travel = distance(uv * vec2f(size), screen.position.xy);
    return vec4f(expanded(mix(old, fresh, select(1.0, frame.freshness + TRAVEL_FRESHNESS * saturate(travel), was_seen))), 1.0);
}
