// How much of the key light the plants let by.
import constants::CASCADES;
import package::common::frame::{frame, uv_of};
import package::common::math::{heading, ramp};
import package::flora::cascades::in_ball;

@group(2) @binding(4) var shadow_maps: texture_depth_2d_array;
@group(2) @binding(5) var comparing: sampler_comparison;

/// A ball hands over to the next, or the last to the mean shadow, between these shares of its radius.
const HANDOVER = vec2f(0.82, 0.98);
const LAST_HANDOVER = vec2f(0.4, HANDOVER.y);
/// In texels: how far a point steps towards the light, and how far its sample strays, for a soft edge.
const SHADOW_BIAS = 1.0;
const SHADOW_SOFTNESS = 0.6;
/// Gaps too fine for a shadow map let this much by.
const THROUGH_CROWNS = 0.04;

/// `dice` differs between neighbouring pixels, and from frame to frame.
fn past_plants(position: vec3f, dice: f32, mean: f32) -> f32 {
    let handover = mix(HANDOVER.x, HANDOVER.y, dice);
    let balls = frame.flora.cascades;
    let is_within = vec2f(distance(position, balls[0].xyz), distance(position, balls[1].xyz)) < handover * vec2f(balls[0].w, balls[1].w);
    let index = select(select(2, 1, is_within.y), 0, is_within.x);
    let ball = select(select(balls[2], balls[1], is_within.y), balls[0], is_within.x);
    let at = in_ball(position + frame.key * SHADOW_BIAS * ball.w * frame.flora.shadow_texel, ball);
    let uv = uv_of(at.xy + f32(frame.is_smoothed) * SHADOW_SOFTNESS * frame.flora.shadow_texel * heading(dice));
    let lit = textureSampleCompareLevel(shadow_maps, comparing, uv, index, at.z);
    return mix(mix(THROUGH_CROWNS, 1.0, lit), mean, ramp(LAST_HANDOVER, distance(position, ball.xyz) / ball.w) * f32(index == CASCADES - 1));
}
