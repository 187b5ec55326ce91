//! From keys, mouse and wheel to the camera's motion.

mod easing;
mod flight;
mod ground;
mod input;
#[cfg(test)]
mod tests;

pub use flight::Flight;
pub use input::Input;
