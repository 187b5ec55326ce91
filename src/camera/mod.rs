//! From keys, mouse and wheel to the camera's motion.

mod easing;
mod flight;
mod ground;
mod input;
#[cfg(test)]
mod tests;

pub use flight::Flight;
pub use ground::CLEARANCE_M;
pub use input::Input;
