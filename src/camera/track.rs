//! A camera's planned motion, as keyframes a quarter of a second apart, and its playback over the land.

use glam::{DVec2, DVec3, Vec3Swizzles};

use crate::settings::Pose;
use crate::shared::ramp;

pub const KEY_S: f64 = 0.25;

/// The eye's x, y and z, its yaw and pitch in degrees, and the level distance to its subject. The yaw does not wrap.
pub type Key = [f64; 6];

pub fn key(eye_m: DVec3, yaw_deg: f64, pitch_deg: f64, range_m: f64) -> Key {
    [eye_m.x, eye_m.y, eye_m.z, yaw_deg, pitch_deg, range_m]
}

/// The heading of a direction, within half a turn of `near_deg`.
pub fn heading_near(way: DVec2, near_deg: f64) -> f64 {
    near_deg + (way.x.atan2(-way.y).to_degrees() - near_deg + 180.0).rem_euclid(360.0) - 180.0
}

pub fn direction_of(yaw_deg: f64) -> DVec3 {
    Pose { yaw_deg, ..Pose::default() }.ahead()
}

/// At the reference height the land passes at this many heights a second, and faster by this power of the height.
const REFERENCE_M: f64 = 20.0;
const HEIGHTS_PER_S: f64 = 0.5;
const PACE_POWER: f64 = 0.25;

pub fn speed_at(height_m: f64) -> f64 {
    HEIGHTS_PER_S * height_m * (height_m / REFERENCE_M).powf(PACE_POWER)
}

fn blend(keys: &[Key], first: isize, weights: &mut dyn Iterator<Item = f64>) -> Key {
    let (mut sum, mut total) = (Key::default(), 0.0);
    for (index, weight) in (first..).zip(weights) {
        let key = &keys[index.clamp(0, keys.len() as isize - 1) as usize];
        sum.iter_mut().zip(key).for_each(|(sum, value)| *sum += weight * value);
        total += weight;
    }
    sum.map(|sum| sum / total)
}

/// A Gaussian filter over time, which holds the first and the last key beyond the ends.
pub fn smoothed(keys: &[Key], sigma_s: f64) -> Vec<Key> {
    let radius = (3.0 * sigma_s / KEY_S) as isize;
    let weights = || (-radius..=radius).map(|step| (-0.5 * (step as f64 * KEY_S / sigma_s).powi(2)).exp());
    (0..keys.len() as isize).map(|index| blend(keys, index - radius, &mut weights())).collect()
}

/// Above the tallest tree.
const CLEARANCE_M: f64 = 40.0;
/// The eye rises for land that it will reach within these times: not yet at all, and in full.
const LOOK_AHEAD_S: [f64; 2] = [6.0, 2.0];
/// Of the critically damped spring that lifts it.
const LIFT_RATE: f64 = 1.8;

pub struct Track {
    keys: Vec<Key>,
    pub time_s: f64,
    /// A plan does not know the land beside its way, so the eye is lifted over that as it goes.
    lift_m: f64,
    climb_m_s: f64,
}

impl Track {
    pub fn new(keys: Vec<Key>) -> Self {
        Self { keys, time_s: 0.0, lift_m: 0.0, climb_m_s: 0.0 }
    }

    pub fn duration_s(&self) -> f64 {
        (self.keys.len() - 1) as f64 * KEY_S
    }

    pub fn has_ended(&self) -> bool {
        self.time_s >= self.duration_s()
    }

    /// A cubic B-spline, so that not even the acceleration jumps.
    fn at(&self, time_s: f64) -> (DVec3, Key) {
        let (index, t) = ((time_s / KEY_S) as isize, (time_s / KEY_S).fract());
        let inner = |t: f64| 4.0 + t * t * (3.0 * t - 6.0);
        let key =
            blend(&self.keys, index - 1, &mut [(1.0 - t).powi(3), inner(t), inner(1.0 - t), t.powi(3)].into_iter());
        (DVec3::from_slice(&key), key)
    }

    /// When the eye passes a position, or under it, as it may have been lifted.
    pub fn time_at(&self, position_m: DVec3) -> Option<f64> {
        const STEP_S: f64 = KEY_S / 8.0;
        /// In distances to the subject.
        const NEAR: f64 = 0.15;
        let mut nearest = (NEAR, None);
        for time_s in (0..=(self.duration_s() / STEP_S) as u32).map(|step| f64::from(step) * STEP_S) {
            let (eye_m, [.., range_m]) = self.at(time_s);
            let ranges = eye_m.distance(position_m.with_y(position_m.y.min(eye_m.y))) / range_m;
            if ranges < nearest.0 {
                nearest = (ranges, Some(time_s));
            }
        }
        nearest.1
    }

    fn needed_lift_m(&self, surface: &dyn Fn(DVec2) -> f64) -> f64 {
        let first_s = (self.time_s / KEY_S).floor() * KEY_S;
        let times_s = (0..=(LOOK_AHEAD_S[0] / KEY_S) as u32).map(|step| first_s + f64::from(step) * KEY_S);
        let lifts_m = times_s.map(|time_s| {
            let (eye_m, _) = self.at(time_s);
            (surface(eye_m.xz()) + CLEARANCE_M - eye_m.y) * ramp(LOOK_AHEAD_S, time_s - self.time_s)
        });
        // This skips the NaN of land that is not loaded.
        lifts_m.fold(0.0, f64::max)
    }

    pub fn play(&mut self, pose: &mut Pose, dt_s: f64, surface: &dyn Fn(DVec2) -> f64) {
        self.time_s = (self.time_s + dt_s).min(self.duration_s());
        let gap_m = self.needed_lift_m(surface) - self.lift_m;
        self.climb_m_s += LIFT_RATE * (LIFT_RATE * gap_m - 2.0 * self.climb_m_s) * dt_s;
        self.lift_m += self.climb_m_s * dt_s;
        self.place(pose);
    }

    /// Stands where it has got to, clear of the land as it is known now.
    pub fn hold(&mut self, pose: &mut Pose, surface: &dyn Fn(DVec2) -> f64) {
        (self.lift_m, self.climb_m_s) = (self.needed_lift_m(surface), 0.0);
        self.place(pose);
    }

    fn place(&self, pose: &mut Pose) {
        let (eye_m, [.., yaw_deg, pitch_deg, range_m]) = self.at(self.time_s);
        pose.position = (eye_m + DVec3::Y * self.lift_m).clamp(Pose::MIN_POSITION, Pose::MAX_POSITION);
        pose.yaw_deg = yaw_deg.rem_euclid(360.0);
        // It keeps its subject in view.
        pose.pitch_deg = (pitch_deg.to_radians().tan() - self.lift_m / range_m).atan().to_degrees();
    }
}
