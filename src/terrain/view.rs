//! What the camera can see.

use glam::DVec3;

use crate::settings::Pose;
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
    /// The width of an output pixel one metre ahead.
    pub pixel_rad: f64,
    pub range_m: f64,
    /// How far the eye is under water, or zero. From there the bed is drawn in place of the surface.
    pub depth_m: f64,
    pub waves: WaveBounds,
    /// Normals of the frustum's sides, pointing inwards.
    sides: [DVec3; 4],
}

/// The waves that the sea's mesh must follow.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct WaveBounds {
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
    pub fn new(pose: &Pose, roll_deg: f64, [width, height]: [u32; 2], waves: WaveBounds, depth_m: f64) -> Self {
        let half_height = (pose.fov_deg.to_radians() / 2.0).tan();
        let half_width = half_height * f64::from(width) / f64::from(height);
        let (sin_roll, cos_roll) = roll_deg.to_radians().sin_cos();
        let (forward, right) = (pose.forward(), pose.right() * cos_roll - pose.up() * sin_roll);
        let up = right.cross(forward);
        let horizon_m = (2.0 * f64::from(PLANET_RADIUS_M) * (pose.position.y - waves.sea_m).max(0.0)).sqrt();
        Self {
            eye_m: pose.position,
            forward,
            right: right * half_width,
            up: up * half_height,
            pixel_rad: 2.0 * half_height / f64::from(height),
            depth_m,
            waves,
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
        *self == Self { waves: self.waves, ..*other }
    }

    // These two run thousands of times a frame. A build that is optimised for size would make a call
    // of every operation on a vector, so they work on plain numbers.
    pub fn distance_m(&self, Bounds { low_m, high_m }: Bounds) -> f64 {
        let x = gap(low_m.x - self.eye_m.x, high_m.x - self.eye_m.x);
        let y = gap(low_m.y - self.eye_m.y, high_m.y - self.eye_m.y);
        let z = gap(low_m.z - self.eye_m.z, high_m.z - self.eye_m.z);
        (x * x + y * y + z * z).sqrt()
    }

    /// Whether any of a box may be in the picture, once the planet's curve has lowered it.
    pub fn sees(&self, Bounds { low_m, high_m }: Bounds) -> bool {
        let [west, east] = [low_m.x - self.eye_m.x, high_m.x - self.eye_m.x];
        let [north, south] = [low_m.z - self.eye_m.z, high_m.z - self.eye_m.z];
        let nearest_m2 = gap(west, east).powi(2) + gap(north, south).powi(2);
        let furthest_m2 = greater(-west, east).powi(2) + greater(-north, south).powi(2);
        let drop_per_m2 = 0.5 / f64::from(PLANET_RADIUS_M);
        let low = low_m.y - self.eye_m.y - furthest_m2 * drop_per_m2;
        let high = high_m.y - self.eye_m.y - nearest_m2 * drop_per_m2;
        let reaches_in = |&DVec3 { x, y, z }: &DVec3| {
            greater(x * west, x * east) + greater(y * low, y * high) + greater(z * north, z * south) >= 0.0
        };
        nearest_m2 < self.range_m * self.range_m && self.sides.iter().all(reaches_in)
    }
}

/// Unlike `f64::max`, this needs no call in wasm.
#[inline(always)]
fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// From zero to the nearest point of a range.
#[inline(always)]
fn gap(low: f64, high: f64) -> f64 {
    greater(greater(low, -high), 0.0)
}
