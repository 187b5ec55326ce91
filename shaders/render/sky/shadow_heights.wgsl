// The terrain's shadow on the air, as a map of the altitude up to which it reaches. The map lies around the eye with
// its u towards the light, and its texels grow with the root of the distance.
import constants::LAYER_SHADOWS;
import package::lib::globals::{clamp_sampler, frame, shows};
import package::lib::math::{TINY, ramp, rotated};
import package::lib::noise::WorldPos;

/// The altitudes of the shadow's top and of the ground.
@group(0) @binding(11) var shadow_heights: texture_2d<f32>;

const SHADOW_HEIGHTS_RANGE_M = 50000.0;

fn near_eye(from_eye_m: vec2f) -> WorldPos {
    return WorldPos(frame.eye_metres, frame.eye_fraction_m + from_eye_m);
}

fn towards_light() -> vec2f {
    return normalize(frame.key.xz + TINY);
}

/// A place of the map, along the light's direction and across it.
fn shadow_heights_place_m(uv: vec2f) -> vec2f {
    return SHADOW_HEIGHTS_RANGE_M * (2.0 * uv - 1.0) * abs(2.0 * uv - 1.0);
}

fn shadow_heights_at(from_eye_m: vec2f) -> vec2f {
    let place = rotated(from_eye_m, towards_light() * vec2f(1.0, -1.0)) / SHADOW_HEIGHTS_RANGE_M;
    return textureSampleLevel(shadow_heights, clamp_sampler, 0.5 + 0.5 * sign(place) * sqrt(abs(place)), 0.0).xy;
}

/// Half the height of the shadow's edge, and how that grows with the distance.
const SHADOW_EDGE_M = vec2f(4.0, 0.008);
const SHADOW_HEIGHTS_FADE = vec2f(1.0, 0.7);

/// The key light's visibility past the terrain, from a point in the air.
fn terrain_light(from_eye_m: vec2f, altitude: f32) -> f32 {
    let distance_m = length(from_eye_m);
    let under = (shadow_heights_at(from_eye_m).x - altitude) / dot(SHADOW_EDGE_M, vec2f(1.0, distance_m));
    return 1.0 - ramp(vec2f(-1.0, 1.0), under) * ramp(SHADOW_HEIGHTS_FADE, distance_m / SHADOW_HEIGHTS_RANGE_M)
        * f32(shows(LAYER_SHADOWS));
}
