//! The first pictures of an app that somebody is waiting for: sketches, which come sooner.

use glam::Vec3Swizzles;

use super::{App, land_of};
use crate::render::drawing_size;
use crate::scene::{Placement, Pose};
use crate::world::needs_search;

/// From nearer, a sketch would show one bare slope.
const LEAST_HEIGHT_M: f64 = 2500.0;
const OVERVIEW_PITCH_DEG: f64 = -10.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// A search for the camera's place can take seconds, so a sketch from over its start comes before it.
    Overview,
    /// The frame of this number is a sketch from over the camera's place.
    Sketch(u64),
    Over,
}

impl App {
    pub fn sketching(self) -> Self {
        let searches = needs_search(self.scene.world(), self.scene.placement);
        Self { start: if searches { Start::Overview } else { Start::Sketch(1) }, ..self }
    }

    pub(super) fn sketches(&self) -> bool {
        self.start != Start::Over
    }

    /// Whether the GPU has finished a frame from the camera's own place.
    pub fn has_picture(&self) -> bool {
        match self.start {
            Start::Overview => false,
            Start::Sketch(frame) => self.pacing.frames_finished >= frame,
            Start::Over => self.pacing.frames_finished > 0,
        }
    }

    /// Moves on once the GPU has finished the picture that was due.
    pub(super) fn follow_start(&mut self) {
        let next = match self.start {
            Start::Overview if self.pacing.frames_finished > 0 => Start::Sketch(self.frames + 1),
            Start::Sketch(_) if self.has_picture() => Start::Over,
            _ => return,
        };
        self.start = next;
        self.exposures.cut();
    }

    fn sketching_eye(&self) -> Pose {
        let mut eye = self.scene.pose;
        let surface_m = self.world.surface_m(eye.position.xz()).unwrap_or(0.0);
        eye.position.y = eye.position.y.max(surface_m + LEAST_HEIGHT_M);
        if self.scene.placement != Placement::Exact {
            eye.pitch_deg = OVERVIEW_PITCH_DEG;
        }
        eye
    }

    /// Returns whether to draw the sketch now.
    pub(super) fn update_sketch(&mut self, target_size: [u32; 2]) -> bool {
        let due = if let Start::Sketch(frame) = self.start { frame } else { 1 };
        if self.frames == due {
            return false;
        }
        self.world.set_land(land_of(&self.scene, true));
        let (eye, size) = (self.sketching_eye(), drawing_size(&self.scene, self.governor.rung, target_size));
        let view = self.view_from(&eye, size);
        self.view = Some((view, size));
        self.update_world(view, false);
        // Tiles that have just come may call for another height.
        let draws = self.world.is_covered() && eye == self.sketching_eye();
        if !draws {
            self.pacing.end_step(&self.gpu, None);
        }
        draws
    }
}
