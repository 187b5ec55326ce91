//! The Rust half of the shaders' `ramp`.

/// A smoothstep from 0 at the first value to 1 at the second, which may be the less.
pub fn ramp([from, to]: [f64; 2], x: f64) -> f64 {
    let t = ((x - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}
