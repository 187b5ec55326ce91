// The shape of the cloud layer, for the passes that draw it, shade by it and mirror it.
import constants::{CLOUD_BASE_M, CLOUD_PERIOD_M, CLOUD_THICKNESS_M};
import package::common::frame::{cloud_map, frame, repeating};
import package::common::math::{ramp, square};

/// Footprints of clouds, unevenness of their bases, high streaks, and wisps; each about 0.5 on average.
fn cloud_pattern(from_eye_m: vec2f) -> vec4f {
    return textureSampleLevel(cloud_map, repeating, (from_eye_m + frame.weather.cloud_origin_m) / CLOUD_PERIOD_M, 0.0);
}

/// Footprints and wisps as two noises about zero that stay with the land. `period_m` must divide `FAR_PERIOD_M`.
fn standing_noises(from_eye_m: vec2f, period_m: f32) -> vec2f {
    return textureSampleLevel(cloud_map, repeating, (from_eye_m + frame.far_origin_m) / period_m, 0.0).xw - 0.5;
}

/// The footprint above which there is cloud, under a clear sky and under a full one.
const CLOUD_THRESHOLD = vec2f(0.92, 0.06);
/// Closes the last gaps of an overcast sky, which is lit as if it had none.
const CLOSING = 0.13;
const HEIGHT_PER_FOOTPRINT = 2.3;

/// How high a cloud stands, as a share of the layer; negative where there is none.
fn cloud_top(footprint: f32) -> f32 {
    let excess = HEIGHT_PER_FOOTPRINT * (footprint + CLOSING * frame.weather.overcast - mix(CLOUD_THRESHOLD.x, CLOUD_THRESHOLD.y, frame.weather.cloud_cover));
    return excess * inverseSqrt(1.0 + square(max(excess, 0.0)));
}

/// Clouds this high cast no shadow, and a full one.
const SHADOW_TOPS = vec2f(0.12, 0.32);
/// Between single clouds, their bright sides fill in the rest.
const DEEPEST_SHADOW = 0.86;
const SHADOW_HEIGHT_SHARE = 0.15;
/// A low sun shines in under the layer.
const UNDERLIT_SINE = vec2f(0.02, 0.12);

/// The share of the key light that the clouds let through to a point.
fn under_clouds(from_eye_m: vec2f, altitude: f32) -> f32 {
    let below_m = CLOUD_BASE_M + SHADOW_HEIGHT_SHARE * CLOUD_THICKNESS_M - altitude;
    let top = cloud_top(cloud_pattern(from_eye_m + frame.key.xz * max(below_m, 0.0) / max(frame.key.y, UNDERLIT_SINE.y)).x);
    let shadow = ramp(SHADOW_TOPS, top + min(below_m, 0.0) / CLOUD_THICKNESS_M) * max(ramp(UNDERLIT_SINE, frame.key.y), frame.weather.overcast);
    return 1.0 - shadow * mix(DEEPEST_SHADOW, 1.0, frame.weather.overcast) * f32(frame.weather.cloud_cover > 0.0);
}
