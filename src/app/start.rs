//! The first pictures of an app that somebody is waiting for: sketches, which come sooner.

use glam::Vec3Swizzles;

use super::{App, land_of};
use crate::render::drawing_size;
use crate::scene::{Placement, Pose};
use crate::world::needs_search;

/// From nearer, a sketch would show one bare slope.
const LEAST_HEIGHT_M: f64 = 2500.0;
const OVERVIEW_PITCH_DEG: f64 = -10.0;
const FIRST_FRAME: u64 = 1;

#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// A search for the camera's place can take seconds, so a sketch from over its start comes before it.
    Overview,
    /// The frame of this number is a sketch from over the camera's place.
    Sketch(u64),
    Over,
}

impl Start {
    fn due_frame(self) -> u64 {
        if let Self::Sketch(frame) = self { frame } else { FIRST_FRAME }
    }
}

impl App {
    pub fn sketching(self) -> Self {
        let searches = needs_search(self.scene.world(), self.scene.placement);
        Self { start: if searches { Start::Overview } else { Start::Sketch(FIRST_FRAME) }, ..self }
    }

    pub(super) fn sketches(&self) -> bool {
        self.start != Start::Over
    }

    fn has_due_frame(&self) -> bool {
        self.pacing.frames_finished >= self.start.due_frame()
    }

    /// Whether the GPU has finished a frame of the camera's own place.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
    pub fn has_picture(&self) -> bool {
        self.start != Start::Overview && self.has_due_frame()
    }

    pub(super) fn follow_start(&mut self) {
        if self.sketches() && self.has_due_frame() {
            self.start = if self.start == Start::Overview { Start::Sketch(self.frames + 1) } else { Start::Over };
            self.exposures.cut();
            // A sketch does not follow the mouse, and its moves would swing the view all at once.
            self.input.forget_look();
        }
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

    /// Answers as `update_view` does.
    pub(super) fn update_sketch(&mut self, has_room: bool, target_size: [u32; 2]) -> Option<bool> {
        if !has_room || self.frames == self.start.due_frame() {
            return None;
        }
        self.world.set_land(land_of(&self.scene, true));
        let (eye, size) = (self.sketching_eye(), drawing_size(&self.scene, self.governor.rung, target_size));
        let view = self.view_from(&eye, size);
        self.view = Some((view, size));
        self.update_world(view, false);
        // Tiles that have just come may call for another height.
        Some(self.world.is_covered() && eye == self.sketching_eye())
    }
}
