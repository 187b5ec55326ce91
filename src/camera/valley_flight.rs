//! A flight with no pilot: it steers for low ground, and climbs in good time for what it cannot avoid.

use glam::{DVec2, Vec3Swizzles};

use crate::settings::Pose;

const SPEED_M_S: f64 = 70.0;
const CRUISING_M: f64 = 150.0;
/// Above the tallest tree.
pub const MIN_CLEARANCE_M: f64 = 50.0;
const CLIMB_GRADIENT: f64 = 0.3;
const CLIMB_LAG_S: f64 = 2.0;
const FASTEST_SINK_M_S: f64 = 25.0;
const LOOKOUTS_M: [f64; 7] = [0.0, 120.0, 280.0, 500.0, 800.0, 1300.0, 2000.0];
const BEARINGS_DEG: [f64; 9] = [-80.0, -55.0, -34.0, -16.0, 0.0, 16.0, 34.0, 55.0, 80.0];
/// A bearing's appeal falls by e for this much mean height of its ground, and for this much turning.
const CHOOSINESS_M: f64 = 28.0;
const RELUCTANCE_DEG: f64 = 60.0;
/// The open sea is dull, so it counts as ground this much higher.
const SEA_PENALTY_M: f64 = 90.0;
const TURN_S: f64 = 5.0;
const TURN_LAG_S: f64 = 1.5;
const PITCH_DEG: f64 = -7.0;
const PITCH_LAG_S: f64 = 3.0;

#[derive(Default)]
pub struct ValleyFlight {
    turn_deg_s: f64,
    climb_m_s: f64,
}

impl ValleyFlight {
    pub fn fly(&mut self, pose: &mut Pose, dt_s: f64, sea_m: f64, surface: &dyn Fn(DVec2) -> f64) {
        let here_m = pose.position.xz();
        let below_m = surface(here_m);
        if below_m.is_nan() {
            return;
        }
        let along = |bearing_deg: f64| {
            let way = DVec2::from_angle(bearing_deg.to_radians()).rotate(pose.ahead().xz());
            LOOKOUTS_M.map(|distance_m| {
                Some(surface(here_m + way * distance_m)).filter(|height_m| height_m.is_finite()).unwrap_or(below_m)
            })
        };
        let costs = BEARINGS_DEG.map(|bearing_deg| {
            let heights_m =
                along(bearing_deg).map(|height_m| if height_m <= sea_m { sea_m + SEA_PENALTY_M } else { height_m });
            heights_m.iter().sum::<f64>() / LOOKOUTS_M.len() as f64 / CHOOSINESS_M + bearing_deg.abs() / RELUCTANCE_DEG
        });
        let least = costs.into_iter().fold(f64::INFINITY, f64::min);
        let appeals = costs.map(|cost| (least - cost).exp());
        let bearing_deg = appeals.iter().zip(BEARINGS_DEG).map(|(appeal, deg)| appeal * deg).sum::<f64>()
            / appeals.iter().sum::<f64>();
        let needed =
            along(0.0).into_iter().zip(LOOKOUTS_M).map(|(height_m, distance_m)| height_m - CLIMB_GRADIENT * distance_m);
        let goal_m = CRUISING_M + needed.fold(below_m, f64::max);

        let towards = |lag_s: f64| 1.0 - (-dt_s / lag_s).exp();
        self.turn_deg_s += (bearing_deg / TURN_S - self.turn_deg_s) * towards(TURN_LAG_S);
        let climb_m_s = ((goal_m - pose.position.y) / CLIMB_LAG_S).max(-FASTEST_SINK_M_S);
        self.climb_m_s += (climb_m_s - self.climb_m_s) * towards(CLIMB_LAG_S / 4.0);
        pose.yaw_deg = (pose.yaw_deg + self.turn_deg_s * dt_s).rem_euclid(360.0);
        pose.pitch_deg += (PITCH_DEG - pose.pitch_deg) * towards(PITCH_LAG_S);
        // Too low, as on starting from the ground, it rises before it goes on.
        let headway = ((pose.position.y - below_m) / MIN_CLEARANCE_M - 1.0).clamp(0.0, 1.0);
        let step_m = (pose.ahead() * SPEED_M_S * headway).with_y(self.climb_m_s) * dt_s;
        pose.position = (pose.position + step_m).clamp(Pose::MIN_POSITION, Pose::MAX_POSITION);
    }
}
