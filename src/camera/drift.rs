//! The gentle drift of a camera that nobody has touched yet. It is Perlin noise over time, so it never goes far.

use glam::DVec3;
use noise::core::perlin::perlin_2d;
use noise::permutationtable::PermutationTable;

use crate::settings::Pose;
use crate::shared::ramp;

/// Of x, y and z in metres, and of the yaw and the pitch in degrees.
const AMPLITUDES: [f64; 5] = [160.0, 40.0, 160.0, 7.0, 1.5];
const PERIOD_S: f64 = 28.0;
const EASE_IN_S: f64 = 5.0;
/// Each of those follows a line of its own through the noise. Off the lattice, they do not all pass through zero together.
const LINE_STEP: [f64; 2] = [0.37, 1.3];

pub struct Drift {
    noise: PermutationTable,
    time_s: f64,
    noise_time: f64,
}

impl Default for Drift {
    fn default() -> Self {
        Self { noise: PermutationTable::new(0), time_s: 0.0, noise_time: 0.0 }
    }
}

impl Drift {
    pub fn advance(&mut self, pose: &mut Pose, dt_s: f64) {
        let before = self.noise_time;
        self.time_s += dt_s;
        self.noise_time += ramp([0.0, EASE_IN_S], self.time_s) * dt_s / PERIOD_S;
        let [x, y, z, yaw_deg, pitch_deg] = std::array::from_fn(|channel| {
            let [shift, line] = LINE_STEP.map(|step| step * (channel + 1) as f64);
            let at = |time: f64| perlin_2d([time + shift, line].into(), &self.noise);
            AMPLITUDES[channel] * (at(self.noise_time) - at(before))
        });
        pose.position += DVec3::new(x, y, z);
        pose.yaw_deg = (pose.yaw_deg + yaw_deg).rem_euclid(360.0);
        pose.pitch_deg += pitch_deg;
    }
}
