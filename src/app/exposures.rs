//! Decides whether a frame is needed, and how it joins the frames before it.

use crate::render::Exposure;

/// A moving picture's newest frame has this share in it.
const MOVING_FRESHNESS: f32 = 0.12;
const MOVING_SAMPLES: u32 = 8;
/// The time that the meter takes to follow a moving picture.
const ADAPTATION_S: f64 = 0.6;

#[derive(Clone, Copy, PartialEq)]
pub enum Motion {
    /// Tiles or shadows are still to come.
    Loading,
    /// All is loaded, but the camera or a clock runs.
    Running,
    Still,
}

#[derive(Default)]
pub struct Exposures {
    has_history: bool,
    moving_frames: u32,
    since_frame_s: f64,
    /// Frames of a still picture. They start afresh, so it does not depend on what came before.
    still_frames: u32,
    /// The first frame that showed the view with all its detail.
    pub settled_by: Option<u64>,
}

impl Exposures {
    /// The picture has changed too much for old frames to be of use.
    pub fn cut(&mut self) {
        *self = Self::default();
    }

    /// What the picture shows has changed since the last frame.
    pub fn disturb(&mut self) {
        self.still_frames = 0;
        self.settled_by = None;
    }

    pub fn wait(&mut self, dt_s: f64) {
        self.since_frame_s += dt_s;
    }

    pub fn is_finished(&self, samples: u32) -> bool {
        self.still_frames >= samples
    }

    pub fn next(&mut self, motion: Motion, samples: u32, frame: u64) -> Exposure {
        let has_history = std::mem::replace(&mut self.has_history, true);
        let adaptation = 1.0 - (-std::mem::take(&mut self.since_frame_s) / ADAPTATION_S).exp() as f32;
        let exposure = if motion == Motion::Still {
            self.settled_by = self.settled_by.filter(|_| self.still_frames > 0);
            self.still_frames += 1;
            let share = 1.0 / self.still_frames as f32;
            Exposure { sample: self.still_frames - 1, freshness: share, adaptation: share, moving: false }
        } else {
            self.still_frames = 0;
            self.moving_frames = (self.moving_frames + 1) % MOVING_SAMPLES.min(samples);
            let (freshness, adaptation) = if has_history { (MOVING_FRESHNESS, adaptation) } else { (1.0, 1.0) };
            Exposure { sample: self.moving_frames, freshness, adaptation, moving: true }
        };
        if motion == Motion::Running || self.is_finished(samples) {
            self.settled_by.get_or_insert(frame);
        }
        exposure
    }
}

#[test]
fn a_picture_that_has_just_come_to_rest_is_settled_only_by_its_last_sample() {
    let mut exposures = Exposures::default();
    let settled_by = [Motion::Running, Motion::Still, Motion::Still].into_iter().zip(1..).map(|(motion, frame)| {
        exposures.next(motion, 2, frame);
        exposures.settled_by
    });
    assert_eq!(Vec::from_iter(settled_by), [Some(1), None, Some(3)]);
}
