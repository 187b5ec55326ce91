//! Keeps a walker out of trunks and boulders.

use glam::DVec2;

/// The eye keeps this far from an obstacle's edge.
pub const BODY_RADIUS_M: f64 = 0.35;

/// An upright cylinder.
#[derive(Clone, Copy, Debug)]
pub struct Obstacle {
    pub centre_m: DVec2,
    pub radius_m: f64,
}

/// What is left of a short step from `from_m`, which slides along what it meets. A walker who starts inside an
/// obstacle, as a link can place one, is not pushed out but can walk out.
pub fn slide_past(obstacles: &[Obstacle], from_m: DVec2, step_m: DVec2) -> DVec2 {
    let depth_m =
        |obstacle: &Obstacle, at_m: DVec2| obstacle.radius_m + BODY_RADIUS_M - at_m.distance(obstacle.centre_m);
    let met = |step_m: DVec2| {
        obstacles.iter().find(|obstacle| depth_m(obstacle, from_m + step_m) > depth_m(obstacle, from_m).max(0.0))
    };
    let Some(obstacle) = met(step_m) else { return step_m };
    let along_m = step_m.reject_from(from_m - obstacle.centre_m);
    if met(along_m).is_none() { along_m } else { DVec2::ZERO }
}
