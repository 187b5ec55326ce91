// Shades the nooks between near things, such as under a fern or at a trunk's foot, from the picture's depth.
import package::common::frame::{LIGHTING, NEAR_M, SHADOWS, frame, shows};
import package::common::math::{TINY, heading, ramp};
import package::render::targets::depth_buffer;

/// Each pair of samples reaches this share as far as the one before, and is turned from it.
const CONTACT_PAIRS = 2;
const CONTACT_REACH_M = 0.55;
const NEXT_REACH = 0.35;
const NEXT_TURN = 0.29;
/// The first reaches further, the further off the surface is.
const REACH_PER_M = 0.02;
const WIDEST_CONTACT_RAD = 0.09;
const CONTACT_FADE_M = vec2f(110.0, 45.0);
/// In reaches: how far in front a neighbour starts to shade, and shades most; and where it is too far off.
const LOOMING = vec2f(0.05, 0.6);
const DETACHED = vec2f(9.0, 2.5);
const DEEPEST_CONTACT = 0.85;

/// A factor on a surface's light. Anti-aliasing evens out the `dice`.
fn contact_light(pixel: vec2f, dice: f32) -> f32 {
    let depth = textureLoad(depth_buffer, vec2u(pixel), 0);
    let distance = NEAR_M / (depth + TINY * TINY);
    // Both of a pair stay in the picture, so that on a plane their depths still cancel.
    let room = floor(min(pixel, vec2f(textureDimensions(depth_buffer)) - pixel));
    var reach_m = min(CONTACT_REACH_M + REACH_PER_M * distance, WIDEST_CONTACT_RAD * distance);
    let is_shown = frame.is_smoothed != 0u && shows(SHADOWS) && shows(LIGHTING);
    var hidden = 0.0;
    for (var n = 0; n < CONTACT_PAIRS && distance < CONTACT_FADE_M.x && is_shown; n++) {
        let way = heading(0.5 * dice + NEXT_TURN * f32(n)) * reach_m / (distance * frame.pixel_rad);
        let step = round(clamp(way, -room, room));
        let pair = vec2f(textureLoad(depth_buffer, vec2u(pixel + step), 0), textureLoad(depth_buffer, vec2u(pixel - step), 0));
        let ahead = (pair / depth - 1.0) * distance / reach_m;
        hidden += ramp(LOOMING, 0.5 * (ahead.x + ahead.y)) * ramp(DETACHED, max(ahead.x, ahead.y));
        reach_m *= NEXT_REACH;
    }
    return 1.0 - DEEPEST_CONTACT * ramp(CONTACT_FADE_M, distance) * hidden / CONTACT_PAIRS;
}
