//! What the app asks the renderer to draw. Passes decide by this, and never by the uniforms.

use std::rc::Rc;

use glam::DVec3;

use super::quality::Resolution;
use crate::settings::{DebugView, Layer, Settings};
use crate::terrain::{TileStreamer, Trace, View};

/// The times that belong to the visit, not to the link.
#[derive(Clone, Copy, Default)]
pub struct Clocks {
    /// Drives ripples and rain, and wraps.
    pub animation_s: f64,
    /// Runs while the sun is held, so that the clouds drift on.
    pub held_s: f64,
}

/// How a frame joins the ones before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TaaSample {
    /// In the jitter sequence; 0 is the pixel's centre.
    pub index: u32,
    /// Without it, nothing that an earlier frame left may be used.
    pub has_history: bool,
    /// Whether the picture changes, so that the history must be reprojected and clamped.
    pub is_moving: bool,
    /// How far auto-exposure moves towards this frame's measurement.
    pub exposure_blend: f32,
}

pub struct FrameInputs<'a> {
    pub settings: &'a Settings,
    pub tiles: &'a TileStreamer,
    pub view: View,
    /// Where the tiles were chosen from: the eye, unless they are frozen.
    pub lod_eye_m: DVec3,
    pub resolution: Resolution,
    pub clocks: Clocks,
    pub taa: TaaSample,
    /// The visitor has asked for less motion, so nothing may flash.
    pub reduces_motion: bool,
    pub raindrop: Option<&'a Rc<Trace>>,
}

impl FrameInputs<'_> {
    pub fn shows(&self, layer: Layer) -> bool {
        !self.settings.is_off(layer)
    }

    pub fn is_shaded(&self) -> bool {
        self.settings.debug_view == DebugView::Shaded
    }

    /// False for the later samples of a still picture, which differ only by their jitter.
    pub fn is_new(&self) -> bool {
        self.taa.is_moving || self.taa.index == 0
    }

    pub fn is_underwater(&self) -> bool {
        self.view.depth_m > 0.0
    }
}
