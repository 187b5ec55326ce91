// The render targets of earlier passes: bind group 1 of the passes that shade.
import constants::NEAR_PLANE_M;
import package::lib::globals::{frame, planet_drop_m, view_ray};

@group(1) @binding(0) var gbuffer: texture_2d<u32>;
@group(1) @binding(1) var depth_buffer: texture_depth_2d;
@group(1) @binding(2) var screen_tiles: texture_2d<u32>;
/// The clouds' in-scatter, and in alpha their transmittance.
@group(1) @binding(3) var cloud_buffer: texture_2d<f32>;
/// The lit scene without its water. Alpha is 0 on land, and on water pixels 1 plus the key light's visibility.
@group(1) @binding(4) var opaque_colour: texture_2d<f32>;
/// This frame in linear light, before TAA. Alpha is the reactive mask: water and steam change faster than TAA follows.
@group(1) @binding(6) var scene_colour: texture_2d<f32>;

/// Stands in for the depth of the sky, where a neighbouring pixel shows it.
const MIN_DEPTH = 1e-8;

/// The position relative to the eye, and in w its height above y = 0, without the planet's curve.
fn position_from_depth(pixel: vec2u, clip: vec2f) -> vec4f {
    let position = view_ray(clip - frame.jitter)
        * (NEAR_PLANE_M / max(textureLoad(depth_buffer, pixel, 0), MIN_DEPTH));
    return vec4f(position, frame.eye_height_m + position.y + planet_drop_m(position.xz));
}
