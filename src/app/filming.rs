//! A film's frames are a fixed time apart, however long each takes, and none is drawn before all its tiles are there.

use super::App;

#[derive(Clone, Copy)]
pub(super) struct Filming {
    frame_s: f64,
    /// Whether the last frame has been drawn, so that time may move on.
    is_due: bool,
}

impl Filming {
    /// The time that passes in this step.
    pub fn take_step_s(&mut self) -> f64 {
        if std::mem::take(&mut self.is_due) { self.frame_s } else { 0.0 }
    }

    pub fn frame_drawn(&mut self) {
        self.is_due = true;
    }
}

#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
impl App {
    /// Starts a film with frames so far apart, or ends it.
    pub fn film(&mut self, frame_s: Option<f64>) {
        self.filming = frame_s.map(|frame_s| Filming { frame_s, is_due: false });
    }

    /// Moves the camera as a flight would, and so keeps the history that a link would drop.
    pub fn move_camera(&mut self, [x, y, z, yaw_deg, pitch_deg]: [f64; 5]) {
        let pose = &mut self.settings.pose;
        (pose.position, pose.yaw_deg, pose.pitch_deg) = ([x, y, z].into(), yaw_deg.rem_euclid(360.0), pitch_deg);
        self.state.time_passed(0.0, true);
    }
}
