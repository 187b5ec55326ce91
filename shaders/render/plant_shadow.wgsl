// How much of the key light the plants let by.
import constants::CASCADES;
import package::common::frame::{frame, uv_of};
import package::common::math::{heading, ramp};
import package::flora::cascades::in_cascade;

@group(2) @binding(4) var shadow_maps: texture_depth_2d;
@group(2) @binding(5) var comparing: sampler_comparison;

/// A ball hands over to the next, or to no shadow, between these shares of its radius.
const HANDOVER = vec2f(0.82, 0.98);
/// In texels: how far a point steps towards the light, and how far its sample strays, for a soft edge.
const SHADOW_BIAS = 1.0;
const SHADOW_SOFTNESS = 0.6;

/// `dice` differs between neighbouring pixels, and from frame to frame.
fn past_plants(position: vec3f, dice: f32) -> f32 {
    var index = CASCADES - 1;
    for (var finer = CASCADES - 2; finer >= 0; finer--) {
        let ball = frame.flora.cascades[finer];
        index = select(index, finer, distance(position, ball.xyz) < ball.w * mix(HANDOVER.x, HANDOVER.y, dice));
    }
    let ball = frame.flora.cascades[index];
    let at = in_cascade(position + frame.key * SHADOW_BIAS * ball.w * frame.flora.shadow_texel, index);
    let uv = uv_of(at.xy + f32(frame.is_smoothed) * SHADOW_SOFTNESS * frame.flora.shadow_texel * heading(dice));
    let lit = textureSampleCompareLevel(shadow_maps, comparing, vec2f((uv.x + f32(index)) / CASCADES, uv.y), at.z);
    return max(lit, ramp(HANDOVER, distance(position, ball.xyz) / ball.w) * f32(index == CASCADES - 1));
}
