// Temporal anti-aliasing: blends each jittered frame into the picture so far.
import package::common::frame::{Screen, clamped, frame, near_m, ray_through, uv_of};
import package::common::math::LUMA;

@group(1) @binding(0) var drawn: texture_2d<f32>;
@group(1) @binding(1) var depth_buffer: texture_depth_2d;
@group(1) @binding(2) var history: texture_2d<f32>;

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

/// Catmull-Rom from five bilinear samples, so that repeated resampling does not blur.
fn history_at(uv: vec2f) -> vec3f {
    let size = vec2f(textureDimensions(history));
    let centre = floor(uv * size - 0.5) + 0.5;
    let t = uv * size - centre;
    let before = -0.5 * t * (1.0 - t) * (1.0 - t);
    let after = -0.5 * t * t * (1.0 - t);
    let middle = 1.0 - before - after;
    let inner = centre + t * (0.5 + t * (2.0 - 1.5 * t)) / middle;
    let taps = array(
        vec3f(inner, middle.x * middle.y),
        vec3f(centre.x - 1.0, inner.y, before.x * middle.y),
        vec3f(centre.x + 2.0, inner.y, after.x * middle.y),
        vec3f(inner.x, centre.y - 1.0, middle.x * before.y),
        vec3f(inner.x, centre.y + 2.0, middle.x * after.y),
    );
    var sum = vec4f(0.0);
    for (var i = 0; i < 5; i++) {
        sum += taps[i].z * vec4f(textureSampleLevel(history, clamped, taps[i].xy / size, 0.0).rgb, 1.0);
    }
    return max(sum.rgb / sum.a, vec3f(0.0));
}

@fragment
fn blend_frames(screen: Screen) -> @location(0) vec4f {
    let pixel = vec2i(screen.position.xy);
    let fresh = compressed(textureLoad(drawn, pixel, 0).rgb);
    if frame.freshness >= 1.0 {
        return vec4f(expanded(fresh), 1.0);
    }
    if frame.moving == 0.0 {
        return vec4f(expanded(mix(compressed(textureLoad(history, pixel, 0).rgb), fresh, frame.freshness)), 1.0);
    }

    let last = vec2i(textureDimensions(drawn)) - 1;
    var low = fresh;
    var high = fresh;
    var nearest = textureLoad(depth_buffer, pixel, 0);
    for (var corner = 0; corner < 4; corner++) {
        let at = clamp(pixel + 2 * vec2i(corner & 1, corner >> 1u) - 1, vec2i(0), last);
        let neighbour = compressed(textureLoad(drawn, at, 0).rgb);
        low = min(low, neighbour);
        high = max(high, neighbour);
        nearest = max(nearest, textureLoad(depth_buffer, at, 0));
    }
    // Depth is the near distance over the distance, so it serves as a homogeneous coordinate.
    let before = frame.previous_clip_from_world * vec4f(ray_through(screen.clip), nearest / near_m());
    if any(abs(before.xy) >= vec2f(before.w)) {
        return vec4f(expanded(fresh), 1.0);
    }
    let old = clamp(compressed(history_at(uv_of(before.xy / before.w))), low, high);
    let travel = distance(uv_of(before.xy / before.w) * vec2f(last + 1), screen.position.xy);
    return vec4f(expanded(mix(old, fresh, frame.freshness + TRAVEL_FRESHNESS * saturate(travel))), 1.0);
}
