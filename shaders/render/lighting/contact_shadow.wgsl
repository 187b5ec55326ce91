// Screen-space contact shadows: a few steps through the depth buffer towards the key light. They give the ground the
// shadows of pebbles, grass and ledges, which are too small for the shadow maps or beyond them.
import constants::NEAR_PLANE_M;
import package::lib::globals::{frame, uv_from_clip};
import package::lib::math::{TINY, ramp};
import package::lib::targets::depth_buffer;

const CONTACT_STEPS = 4.0;
/// The ray's length is this, and this fraction of its distance from the eye.
const CONTACT_RAY = vec2f(0.2, 0.022);
/// The ray starts this many pixels above the surface.
const CONTACT_BIAS_PIXELS = 1.5;
/// What lies in front of the ray is taken to be this many of its lengths thick.
const CONTACT_THICKNESS = vec2f(1.6, 0.8);
const CONTACT_FADE_M = vec2f(700.0, 350.0);

/// The key light's visibility. `random` moves the steps along the ray.
fn contact_shadow(position: vec3f, normal: vec3f, random: f32) -> f32 {
    let distance_m = length(position);
    let ray_m = CONTACT_RAY.x + CONTACT_RAY.y * distance_m;
    let start = frame.clip_from_world
        * vec4f(position + CONTACT_BIAS_PIXELS * frame.render_pixel_rad * distance_m * normal, 1.0);
    let ray = frame.clip_from_world * vec4f(ray_m * frame.key, 0.0);
    var occlusion = 0.0;
    for (var n = 0.0; n < CONTACT_STEPS && distance_m < CONTACT_FADE_M.x && frame.has_ssao != 0u; n += 1.0) {
        let t = (n + random) / CONTACT_STEPS;
        let clip = start + t * t * ray;
        let pixel = min(saturate(uv_from_clip(clip.xy / clip.w)) * frame.render_size, frame.render_size - 1.0);
        let in_front_m = clip.w - NEAR_PLANE_M / (textureLoad(depth_buffer, vec2u(pixel), 0) + TINY * TINY);
        occlusion = max(occlusion, f32(in_front_m > 0.0) * ramp(CONTACT_THICKNESS, in_front_m / ray_m));
    }
    return 1.0 - occlusion * ramp(CONTACT_FADE_M, distance_m);
}
