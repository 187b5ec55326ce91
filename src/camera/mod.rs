//! From keys, mouse, wheel and sticks to the camera's motion.

mod drift;
mod easing;
mod flight;
mod ground;
mod input;
mod obstacles;
mod on_foot;
pub mod ride;
#[cfg(test)]
mod tests;
mod tour;
mod track;
mod valley_flight;

#[cfg(target_arch = "wasm32")]
pub use drift::Drift;
pub use flight::Flight;
pub use ground::CLEARANCE_M;
pub use input::Input;
pub use obstacles::Obstacle;
pub use ride::Waypoint;
pub use tour::Sight;
