// The tiling 3D noise of clouds and mist. `cloud_noise.wgsl` fills it.
import package::lib::globals::{frame, repeat_sampler};
import package::lib::math::horizontal;

@group(0) @binding(13) var shape_noise: texture_3d<f32>;

/// The creases between billows, two channels that warp, and wisps, each about zero on average. `period_m` must divide
/// `WIND_PERIOD_M`.
fn cloud_noise_at(pos: vec3f, period_m: f32) -> vec4f {
    return textureSampleLevel(shape_noise, repeat_sampler, pos / period_m, 0.0) - 0.5;
}

fn in_drifting_air(pos: vec3f) -> vec3f {
    return pos + horizontal(frame.weather.wind_origin_m);
}
