// The plants' shadow maps: three views from the light, each of a larger ball in front of the eye.
import package::common::frame::frame;

/// Plants this far beyond a ball, towards the light, still keep their order.
const CASTER_ROOM_M = 150.0;

/// x and y from -1 to 1; z from 0 to 1, growing towards the light.
fn in_ball(position: vec3f, ball: vec4f) -> vec3f {
    let seen = (position - ball.xyz) * mat3x3f(frame.flora.light_right, cross(frame.key, frame.flora.light_right), frame.key);
    return vec3f(seen.xy / ball.w, 0.5 + 0.5 * seen.z / (ball.w + CASTER_ROOM_M));
}
