// What the passes before have drawn: bind group 1 of the passes that shade.
import package::common::frame::{NEAR_M, frame, planet_drop_m, ray_through};

@group(1) @binding(0) var surfels: texture_2d<u32>;
@group(1) @binding(1) var depth_buffer: texture_depth_2d;
@group(1) @binding(2) var cells: texture_2d<u32>;
/// Light that the clouds add, and the share of what lies behind that they let by.
@group(1) @binding(3) var clouds: texture_2d<f32>;
/// The shaded picture without its water. Alpha is 0 on dry pixels, and on wet ones 1 plus the key light's share.
@group(1) @binding(4) var shaded: texture_2d<f32>;
@group(1) @binding(5) var nearest: sampler;

/// Stands in for the depth of the sky, where a neighbouring pixel shows it.
const LEAST_DEPTH = 1e-8;

/// From the eye; then the height above zero.
fn point_under(pixel: vec2u, clip: vec2f) -> vec4f {
    let position = ray_through(clip - frame.jitter) * (NEAR_M / max(textureLoad(depth_buffer, pixel, 0), LEAST_DEPTH));
    return vec4f(position, frame.eye_m + position.y + planet_drop_m(position.xz));
}
