//! Exponential easing, solved exactly so that the length of a step does not matter.

use glam::DVec3;

/// Below this fraction of full speed a released control stops dead, and the view can stop drawing.
const REST: f64 = 2e-3;

#[derive(Default)]
pub struct Eased {
    value: DVec3,
}

impl Eased {
    pub fn value(&self) -> DVec3 {
        self.value
    }

    /// Follows `target` for `dt_s`, and returns the value's integral over that time, in seconds.
    ///
    /// The value is `target + gap * exp(-t / lag_s)`, whose integral has a closed form.
    pub fn follow(&mut self, target: DVec3, lag_s: f64, dt_s: f64) -> DVec3 {
        let gap = self.value - target;
        let decay = (-dt_s / lag_s).exp();
        self.value = target + gap * decay;
        if target == DVec3::ZERO && self.value.length() < REST {
            self.value = DVec3::ZERO;
        }
        target * dt_s + gap * lag_s * (1.0 - decay)
    }
}
