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

/// What is left of a short step from `from_m`, which slides along what it meets. An obstacle that the walker is already
/// inside, as a link can have it, neither pushes nor holds.
pub fn slide_past(obstacles: &[Obstacle], from_m: DVec2, step_m: DVec2) -> DVec2 {
    let holds = |obstacle: &Obstacle, at_m: DVec2| at_m.distance(obstacle.centre_m) < obstacle.radius_m + BODY_RADIUS_M;
    let met = |step_m| obstacles.iter().find(|obstacle| holds(obstacle, from_m + step_m) && !holds(obstacle, from_m));
    let Some(obstacle) = met(step_m) else { return step_m };
    let along_m = step_m.reject_from(from_m - obstacle.centre_m);
    if met(along_m).is_none() { along_m } else { DVec2::ZERO }
}
