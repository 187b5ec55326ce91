// The sea's waves: a few trains whose lengths and directions share no beat.
import constants::{FAR_PERIOD_M, WAVE_GROUP_PERCENT};
import package::common::cloud::standing_noises;
import package::common::frame::frame;
import package::common::math::{TAU, TINY, heading, ramp, turned, wave};

/// Each train's amplitude against the last one's, and the first one's against the waves' height.
const LOWERING = 0.78;
const FIRST_AMPLITUDE = 0.2;
/// Sharpens crests and flattens troughs, as in a second-order Stokes wave.
const PEAKING = 0.18;
/// Waves reach their full height in water this many times as deep.
const SHOALING = 2.5;
const GROUP_RATE = WAVE_GROUP_PERCENT / 100.0;
/// How far a train swells and fades along its crests.
const GROUP_DEPTH = 0.4;
const MOST_SWELLING = 1.7;
/// The clouds' noise, shrunk to this period, bends the crests by about this much and makes each train
/// stronger here and weaker there. From one train to the next it is turned by the golden angle.
const CURRENTS_PERIOD_M = FAR_PERIOD_M / 4.0;
const BENDING_M = 38.0;
const PATCHINESS = 2.2;
const NEXT_CURRENTS = vec2f(-0.737, 0.675);

/// The rise of the surface and its gradient, from the first `trains` of waves. Those shorter than
/// `shortest_m` fade out.
fn waves_at(from_eye_m: vec2f, depth_m: f32, trains: i32, shortest_m: f32) -> vec3f {
    var sum = vec3f(0.0);
    var i = 0;
    var currents = vec2f(0.0);
    if trains > 0 {
        currents = standing_noises(from_eye_m, CURRENTS_PERIOD_M);
    }
    var amplitude_m = FIRST_AMPLITUDE * frame.sea.height_m;
    loop {
        let train = frame.sea.trains[i];
        let turn = heading(dot(train.turns_per_m, from_eye_m) + train.phase + BENDING_M * currents.x * length(train.turns_per_m));
        let group = wave(GROUP_RATE * dot(vec2f(-train.turns_per_m.y, train.turns_per_m.x), from_eye_m) + train.group_phase + 0.25);
        let shown = saturate(2.0 - 2.0 * shortest_m * length(train.turns_per_m)) * f32(i < trains);
        let rise = turn.x + PEAKING * (turn.x * turn.x - turn.y * turn.y);
        sum += amplitude_m * clamp(1.0 + GROUP_DEPTH * group + PATCHINESS * currents.y, 0.0, MOST_SWELLING) * shown * vec3f(rise, -TAU * train.turns_per_m * turn.y * (1.0 + 4.0 * PEAKING * turn.x));
        continuing {
            i++;
            currents = turned(currents, NEXT_CURRENTS);
            amplitude_m *= LOWERING;
            // Each train is shorter than the one before.
            break if i >= trains || shown == 0.0;
        }
    }
    return sum * ramp(vec2f(0.0, SHOALING * frame.sea.height_m + TINY), depth_m);
}
