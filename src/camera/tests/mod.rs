mod controls;
mod modes;
mod motion;
mod piloted;

use glam::DVec3;

use super::{Flight, Input};
use crate::settings::{Mode, Pose, Settings};

/// A camera that starts above the origin, facing north.
struct Pilot {
    pose: Pose,
    mode: Mode,
    input: Input,
    flight: Flight,
    surface: fn(f64, f64) -> f64,
}

impl Pilot {
    fn new(height_m: f64, held: &[&str]) -> Self {
        let mut input = Input::default();
        for code in held {
            assert!(input.key(code, true), "{code}");
        }
        let pose = Pose { position: DVec3::Y * height_m, ..Pose::default() };
        Self { pose, mode: Mode::Fly, input, flight: Flight::default(), surface: |_, _| 0.0 }
    }

    fn frame(&mut self, dt_s: f64) -> Pose {
        let mut settings = Settings::default();
        (settings.pose, settings.mode) = (self.pose, self.mode);
        self.flight.steer(&mut settings, &mut self.input, dt_s, self.surface);
        (self.pose, self.mode) = (settings.pose, settings.mode);
        self.pose
    }

    fn run(&mut self, seconds: u32, rate_hz: u32) -> Pose {
        for _ in 0..seconds * rate_hz {
            self.frame(1.0 / f64::from(rate_hz));
        }
        self.pose
    }

    fn steady_speed_m_s(&mut self) -> f64 {
        self.run(2, 10).position.distance(self.run(1, 10).position)
    }
}
