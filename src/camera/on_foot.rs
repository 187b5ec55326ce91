//! Walking and driving: the camera keeps to the ground, or floats on the water.

use glam::{DVec2, DVec3, Vec3Swizzles};

use super::easing::Eased;
use super::input::Keys;
use super::obstacles::{Obstacle, slide_past};
use crate::settings::Pose;

pub const EYE_M: f64 = 1.7;
const WALK_M_S: f64 = 2.2;
const RUN: f64 = 4.0;
const STEP_LAG_S: f64 = 0.12;

const TOP_SPEED_M_S: f64 = 45.0;
const REVERSE_M_S: f64 = 6.0;
const ENGINE_M_S2: f64 = 8.0;
const BRAKES_M_S2: f64 = 20.0;
const ROLLING_M_S2: f64 = 1.5;
const TIGHTEST_TURN_M: f64 = 7.0;
const FASTEST_TURN_DEG_S: f64 = 55.0;
/// The view tilts with the slope between here and this far ahead, and takes this long to follow it.
const LOOK_AHEAD_M: f64 = 14.0;
const TILT_LAG_S: f64 = 0.4;

#[derive(Default)]
pub struct OnFoot {
    stride: Eased,
    speed_m_s: f64,
}

/// Where the surface is not loaded yet, the camera waits at its height.
pub fn stand(pose: &mut Pose, surface: &impl Fn(DVec2) -> f64) {
    // Whole centimetres, which a link holds exactly.
    let eye_m = ((surface(pose.position.xz()) + EYE_M) * 100.0).round() / 100.0;
    if eye_m.is_finite() {
        pose.position.y = eye_m;
    }
}

fn shift(pose: &mut Pose, by_m: DVec3) {
    pose.position = (pose.position + by_m).clamp(Pose::MIN_POSITION, Pose::MAX_POSITION);
}

impl OnFoot {
    pub fn walk(&mut self, pose: &mut Pose, keys: Keys, dt_s: f64, obstacles: &[Obstacle]) {
        let pace = if keys.boosts() { RUN } else { 1.0 };
        let stride_s = self.stride.follow(keys.travel().with_y(0.0) * pace, STEP_LAG_S, dt_s);
        let step_m = WALK_M_S * (pose.right() * stride_s.x + pose.ahead() * stride_s.z);
        shift(pose, slide_past(obstacles, pose.position.xz(), step_m.xz()).extend(0.0).xzy());
    }

    pub fn drive(&mut self, pose: &mut Pose, keys: Keys, dt_s: f64, surface: &impl Fn(DVec2) -> f64) {
        let DVec2 { x: wheel, y: pedal } = (keys.turn() + keys.travel().xz()).clamp(DVec2::NEG_ONE, DVec2::ONE);
        let (goal_m_s, force_m_s2) = if pedal == 0.0 {
            (0.0, ROLLING_M_S2)
        } else if pedal * self.speed_m_s < 0.0 {
            (0.0, BRAKES_M_S2 * pedal.abs())
        } else {
            (pedal * if pedal > 0.0 { TOP_SPEED_M_S } else { REVERSE_M_S }, ENGINE_M_S2)
        };
        self.speed_m_s += (goal_m_s - self.speed_m_s).clamp(-force_m_s2 * dt_s, force_m_s2 * dt_s);
        if self.speed_m_s == 0.0 {
            return;
        }
        let turn_deg_s = (self.speed_m_s / TIGHTEST_TURN_M).to_degrees().clamp(-FASTEST_TURN_DEG_S, FASTEST_TURN_DEG_S);
        pose.yaw_deg = (pose.yaw_deg + wheel * turn_deg_s * dt_s).rem_euclid(360.0);
        shift(pose, pose.ahead() * self.speed_m_s * dt_s);
        let here_m = pose.position.xz();
        let slope_deg =
            ((surface(here_m + pose.ahead().xz() * LOOK_AHEAD_M) - surface(here_m)) / LOOK_AHEAD_M).atan().to_degrees();
        if slope_deg.is_finite() {
            pose.pitch_deg += (slope_deg - pose.pitch_deg) * dt_s / TILT_LAG_S;
        }
    }
}
