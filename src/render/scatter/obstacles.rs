//! Reads back the trunks and boulders around the eye, so that a walker can be kept out of them.

use glam::{DVec2, DVec3, Vec3Swizzles};

use super::buckets::{Buckets, PackedPlant};
use crate::camera::Obstacle;
use crate::gpu::{Encoder, Readback};

/// Only one list is on its way at a time.
#[derive(Default)]
pub struct Obstacles {
    /// With the eye that its positions are relative to.
    in_flight: Option<(Readback, DVec2)>,
    known: Vec<Obstacle>,
}

impl Obstacles {
    pub fn request(&mut self, encoder: &mut Encoder, buckets: &Buckets, eye_m: DVec3) {
        self.in_flight.get_or_insert_with(|| (buckets.read_obstacles(encoder), eye_m.xz()));
    }

    pub fn latest(&mut self) -> &[Obstacle] {
        if let Some((readback, eye_m)) = &mut self.in_flight
            && let Some(outcome) = readback.poll::<PackedPlant>()
        {
            let obstacle = |PackedPlant { foot: [x, _, z, radius_m], .. }| Obstacle {
                centre_m: *eye_m + DVec2::new(x.into(), z.into()),
                radius_m: radius_m.into(),
            };
            let placed = outcome.unwrap_or_default().into_iter().map(obstacle);
            self.known = placed.filter(|obstacle| obstacle.radius_m > 0.0).collect();
            self.in_flight = None;
        }
        &self.known
    }
}
