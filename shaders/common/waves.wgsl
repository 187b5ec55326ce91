// The sea's waves: a few trains whose lengths and directions share no beat.
import constants::WAVE_GROUP_PERCENT;
import package::common::frame::frame;
import package::common::math::{TAU, TINY, heading, ramp, wave};

/// Sharpens crests and flattens troughs, as in a second-order Stokes wave.
const PEAKING = 0.18;
/// Waves reach their full height in water this many times as deep.
const SHOALING = 2.5;
const GROUP_RATE = WAVE_GROUP_PERCENT / 100.0;
/// How far a train swells and fades along its crests.
const GROUP_DEPTH = 0.55;

/// The rise of the surface and its gradient, from the first `trains` of waves. Those shorter than
/// `shortest_m` fade out.
fn waves_at(from_eye_m: vec2f, depth_m: f32, trains: i32, shortest_m: f32) -> vec3f {
    var sum = vec3f(0.0);
    var i = 0;
    loop {
        let train = frame.sea.trains[i];
        let turn = heading(dot(train.turns_per_m, from_eye_m) + train.phase);
        let group = wave(GROUP_RATE * dot(vec2f(-train.turns_per_m.y, train.turns_per_m.x), from_eye_m) + train.group_phase + 0.25);
        let shown = saturate(2.0 - 2.0 * shortest_m * length(train.turns_per_m)) * f32(i < trains);
        let rise = turn.x + PEAKING * (turn.x * turn.x - turn.y * turn.y);
        sum += train.amplitude_m * (1.0 + GROUP_DEPTH * group) * shown * vec3f(rise, -TAU * train.turns_per_m * turn.y * (1.0 + 4.0 * PEAKING * turn.x));
        continuing {
            i++;
            // Each train is shorter than the one before.
            break if i >= trains || shown == 0.0;
        }
    }
    return sum * ramp(vec2f(0.0, SHOALING * frame.sea.height_m + TINY), depth_m);
}
