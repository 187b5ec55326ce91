//! The tour: a flight from one fine place to the next, with a shot of its own at each. While no next place is known, it
//! follows the valleys.

use glam::{DVec2, DVec3, Vec3Swizzles};

use super::track::{KEY_S, Key, Track, direction_of, heading_near, key, smoothed, speed_at};
use super::valley_flight::ValleyFlight;
use crate::settings::Pose;
use crate::shared::ramp;

/// A well-composed view, and its eye's height above the surface.
#[derive(Clone, Copy)]
pub struct Sight {
    pub pose: Pose,
    pub above_m: f64,
}

/// A move of the camera past a sight, each from where it starts to where it ends.
struct Shot {
    /// In distances to the subject.
    forward: [f64; 2],
    up: [f64; 2],
    /// Around the subject.
    orbit_deg: [f64; 2],
}

/// A dolly in, an arc, a crane up, the other arc, and a descent.
const SHOTS: [Shot; 5] = [
    Shot { forward: [-0.25, 0.2], up: [0.06, 0.0], orbit_deg: [0.0, 0.0] },
    Shot { forward: [0.0, 0.0], up: [0.02, 0.02], orbit_deg: [-18.0, 18.0] },
    Shot { forward: [0.1, -0.15], up: [0.0, 0.25], orbit_deg: [4.0, -4.0] },
    Shot { forward: [-0.1, 0.1], up: [0.05, 0.0], orbit_deg: [20.0, -14.0] },
    Shot { forward: [-0.15, 0.1], up: [0.25, 0.0], orbit_deg: [-6.0, 3.0] },
];
const SHOT_S: f64 = 16.0;
/// A sight's subject is taken to lie this many of its heights away, within these distances.
const SUBJECT_HEIGHTS: f64 = 7.0;
const SUBJECT_M: [f64; 2] = [200.0, 3000.0];

/// Between sights it climbs at this gradient, from at least the first height to at most the second.
const CLIMB_GRADIENT: f64 = 0.25;
const HEIGHTS_M: [f64; 2] = [120.0, 5000.0];
const CRUISING_PITCH_DEG: f64 = -13.0;
/// It takes this long to turn towards its next sight, and again to turn into the shot.
const TURN_S: f64 = 11.0;
const SIGMA_S: f64 = 1.2;
/// The valley flight comes to rest, and gathers speed, over this time.
const BRAKING_S: f64 = 2.5;

fn shot_key(sight: Sight, shot: &Shot, progress: f64) -> Key {
    let [forward, up, orbit_deg] =
        [shot.forward, shot.up, shot.orbit_deg].map(|[from, to]| from + (to - from) * progress);
    let Pose { position, yaw_deg, pitch_deg, .. } = sight.pose;
    let subject_m = (SUBJECT_HEIGHTS * sight.above_m).clamp(SUBJECT_M[0], SUBJECT_M[1]);
    let way = direction_of(yaw_deg) - (1.0 - forward) * direction_of(yaw_deg + orbit_deg) + up * DVec3::Y;
    // It looks only half way down to its subject, which keeps the horizon in the picture.
    key(position + subject_m * way, yaw_deg + orbit_deg, pitch_deg - 0.5 * up.atan().to_degrees(), subject_m)
}

/// From rest at `from`, which is `above_m` over the surface, to rest at the end of the shot.
fn plan(from: &Pose, above_m: f64, mut sight: Sight, shot: &Shot) -> Track {
    let to_m = DVec3::from_slice(&shot_key(sight, shot, 0.0));
    let length_m = from.position.xz().distance(to_m.xz()).max(1.0);
    let bearing_deg = heading_near((to_m - from.position).xz(), from.yaw_deg);
    sight.pose.yaw_deg = heading_near(sight.pose.ahead().xz(), bearing_deg);
    let [.., to_yaw_deg, to_pitch_deg, to_range_m] = shot_key(sight, shot, 0.0);

    let (mut way, mut along_m) = (Vec::new(), 0.0);
    while along_m < length_m {
        let [climbed_m, to_descend_m] = [along_m, length_m - along_m].map(|run_m| CLIMB_GRADIENT * run_m);
        let height_m = (above_m + climbed_m).min(sight.above_m + to_descend_m).clamp(HEIGHTS_M[0], HEIGHTS_M[1]);
        let rise_m = climbed_m.min(to_descend_m).min(HEIGHTS_M[1]);
        way.push((from.position.lerp(to_m, along_m / length_m) + rise_m * DVec3::Y, rise_m));
        along_m += KEY_S * speed_at(height_m);
    }
    // A short way is stretched, so that the camera has the time to turn.
    let count = way.len().max((2.0 * TURN_S / KEY_S) as usize);
    let rest = (3.0 * SIGMA_S / KEY_S) as usize + 1;
    let mut keys = vec![key(from.position, from.yaw_deg, from.pitch_deg, to_range_m); rest];
    for index in 0..count {
        let (eye_m, rise_m) = way[index * way.len() / count];
        let [out, into] = [index, count - index].map(|keys| 1.0 - ramp([0.0, TURN_S], keys as f64 * KEY_S));
        let turned = |from: f64, cruising: f64, to: f64| cruising + (from - cruising) * out + (to - cruising) * into;
        let pitch_deg = turned(from.pitch_deg, CRUISING_PITCH_DEG, to_pitch_deg);
        let range_m = to_range_m + SUBJECT_HEIGHTS * rise_m;
        keys.push(key(eye_m, turned(from.yaw_deg, bearing_deg, to_yaw_deg), pitch_deg, range_m));
    }
    let shot_keys = (SHOT_S / KEY_S) as usize;
    keys.extend((0..shot_keys + rest).map(|index| shot_key(sight, shot, (index as f64 / shot_keys as f64).min(1.0))));
    Track::new(smoothed(&keys, SIGMA_S))
}

#[derive(Default)]
pub struct Tour {
    /// Where to go once the present shot has ended.
    pub next: Option<Sight>,
    /// Where the present shot is.
    pub present: Option<Sight>,
    track: Option<Track>,
    shots: usize,
    valley_flight: ValleyFlight,
    /// Of the valley flight, from 0 to 1.
    pace: f64,
}

impl Tour {
    pub fn fly(&mut self, pose: &mut Pose, dt_s: f64, sea_m: f64, surface: &dyn Fn(DVec2) -> f64) {
        if let Some(track) = self.track.as_mut().filter(|track| !track.has_ended()) {
            return track.play(pose, dt_s, surface);
        }
        self.present = None;
        self.pace = (self.pace + if self.next.is_some() { -dt_s } else { dt_s } / BRAKING_S).clamp(0.0, 1.0);
        self.valley_flight.fly(pose, dt_s * ramp([0.0, 1.0], self.pace), sea_m, surface);
        if let Some(sight) = self.next.take_if(|_| self.pace == 0.0) {
            let above_m = (pose.position.y - surface(pose.position.xz())).max(0.0);
            self.track = Some(plan(pose, above_m, sight, &SHOTS[self.shots % SHOTS.len()]));
            (self.present, self.valley_flight) = (Some(sight), ValleyFlight::default());
            self.shots += 1;
        }
    }
}
