// Ambient occlusion by crowns, from a map of the ground ahead of the eye into which each is drawn from above.
import package::lib::globals::{clamp_sampler, frame, uv_from_clip};
import package::lib::math::{TINY, ramp};

@group(2) @binding(8) var occlusion_map: texture_2d<f32>;

const OCCLUSION_MAP_FADE = vec2f(1.0, 0.6);
/// Light comes in from the side and through gaps, so crowns hide at most this fraction of what a forest leaves.
const MAX_CROWN_OCCLUSION = 0.7;

/// From -1 to 1.
fn occlusion_map_position(from_eye_m: vec2f) -> vec2f {
    return (from_eye_m - frame.shadows.occlusion_centre_m) / (frame.shadows.occlusion_radius_m + TINY);
}

/// The fraction of the sky that crowns hide from the ground.
fn crown_occlusion_at(from_eye_m: vec2f) -> f32 {
    let position = occlusion_map_position(from_eye_m);
    let weight = ramp(OCCLUSION_MAP_FADE, length(position)) * f32(frame.shadows.are_drawn);
    let covered = textureSampleLevel(occlusion_map, clamp_sampler, uv_from_clip(position), 0.0).x;
    return weight * MAX_CROWN_OCCLUSION * covered;
}
