//! What the camera can see.

use glam::{DVec2, DVec3, Vec3Swizzles};

use crate::scene::Pose;
use crate::shared::PLANET_RADIUS_M;

/// Peaks stay visible this far beyond the sea's horizon.
const BEYOND_HORIZON_M: f64 = 140_000.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub eye_m: DVec3,
    pub forward: DVec3,
    /// From the picture's centre to its right and top edges, one metre ahead.
    pub right: DVec3,
    pub up: DVec3,
    /// The width of a pixel one metre ahead.
    pub pixel_rad: f64,
    pub range_m: f64,
    /// How far the eye is under water, or zero. From there the bed is drawn in place of the surface.
    pub depth_m: f64,
    pub swell: Swell,
    /// Normals of the frustum's sides, pointing inwards.
    sides: [DVec3; 4],
}

/// The waves that the sea's mesh must follow.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Swell {
    pub sea_m: f64,
    pub height_m: f64,
    pub length_m: f64,
}

/// A box with its sides along the axes.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub low_m: DVec3,
    pub high_m: DVec3,
}

impl Bounds {
    pub fn grown(self, margin_m: DVec3) -> Self {
        Self { low_m: self.low_m - margin_m, high_m: self.high_m + margin_m }
    }
}

impl View {
    pub fn new(pose: &Pose, [width, height]: [u32; 2], swell: Swell, depth_m: f64) -> Self {
        let half_height = (pose.fov_deg.to_radians() / 2.0).tan();
        let half_width = half_height * f64::from(width) / f64::from(height);
        let (forward, right, up) = (pose.forward(), pose.right(), pose.up());
        let horizon_m = (2.0 * f64::from(PLANET_RADIUS_M) * (pose.position.y - swell.sea_m).max(0.0)).sqrt();
        Self {
            eye_m: pose.position,
            forward,
            right: right * half_width,
            up: up * half_height,
            pixel_rad: 2.0 * half_height / f64::from(height),
            depth_m,
            swell,
            range_m: horizon_m + BEYOND_HORIZON_M,
            sides: [
                forward * half_width + right,
                forward * half_width - right,
                forward * half_height + up,
                forward * half_height - up,
            ],
        }
    }

    pub fn is_from_the_same_eye_as(&self, other: &Self) -> bool {
        *self == Self { swell: self.swell, ..*other }
    }

    pub fn distance_m(&self, bounds: Bounds) -> f64 {
        self.eye_m.distance(self.eye_m.clamp(bounds.low_m, bounds.high_m))
    }

    /// Whether any of a box may be in the picture, once the planet's curve has lowered it.
    pub fn sees(&self, bounds: Bounds) -> bool {
        let (mut low, mut high) = (bounds.low_m - self.eye_m, bounds.high_m - self.eye_m);
        let nearest = DVec2::ZERO.clamp(low.xz(), high.xz());
        let furthest = low.xz().abs().max(high.xz().abs());
        let drop_m = |offset: DVec2| offset.length_squared() / (2.0 * f64::from(PLANET_RADIUS_M));
        low.y -= drop_m(furthest);
        high.y -= drop_m(nearest);
        nearest.length() < self.range_m
            && self.sides.iter().all(|side| side.dot(DVec3::select(side.cmpgt(DVec3::ZERO), high, low)) >= 0.0)
    }
}
