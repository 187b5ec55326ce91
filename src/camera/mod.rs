//! From keys, mouse, wheel and sticks to the camera's motion.

mod easing;
mod flight;
mod ground;
mod input;
mod obstacles;
mod on_foot;
#[cfg(test)]
mod tests;
mod tour;

pub use flight::Flight;
pub use ground::CLEARANCE_M;
pub use input::Input;
pub use obstacles::Obstacle;
