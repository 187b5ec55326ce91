//! When and where lightning strikes. It follows from the clock alone, and there is none as the clock starts.

use std::f64::consts::{GOLDEN_RATIO, SQRT_2, TAU};

use glam::DVec2;

use crate::render::inputs::Clocks;
use crate::settings::{Layer, Settings, Weather};

/// Each interval this long has one strike, which begins within these seconds of it.
const INTERVAL_S: f64 = 4.0;
const ONSET_S: [f64; 2] = [1.0, 3.0];
/// A strike flashes twice, this far apart. WCAG 2.3.1 allows three flashes in any second.
const RESTRIKE_S: f64 = 0.36;
const RESTRIKE_BRIGHTNESS: f64 = 0.6;
const DECAY_S: f64 = 0.07;
/// A flash has ended after this many of those.
const LAST_DECAY: f64 = 4.0;
const DISTANCE_M: [f64; 2] = [3500.0, 11_000.0];

#[derive(Clone, Copy, Default)]
pub struct Lightning {
    /// From 0 to 1.
    pub flash: f64,
    pub from_eye_m: DVec2,
    /// Gives each bolt a shape of its own.
    pub number: u32,
}

impl Lightning {
    /// Only a storm has any, and not for a visitor who has asked for less motion.
    pub fn of(settings: &Settings, clocks: Clocks, reduces_motion: bool) -> Self {
        let flashes = settings.weather == Weather::Storm && !settings.is_off(Layer::Clouds) && !reduces_motion;
        if flashes { Self::at(clocks.animation_s) } else { Self::default() }
    }

    fn at(clock_s: f64) -> Self {
        let number = (clock_s / INTERVAL_S).floor();
        let spread = |[low, high]: [f64; 2], step: f64| low + (high - low) * (number * step).fract();
        let age_s = clock_s - number * INTERVAL_S - spread(ONSET_S, SQRT_2);
        let pulse =
            |age_s: f64| if (0.0..LAST_DECAY * DECAY_S).contains(&age_s) { (-age_s / DECAY_S).exp() } else { 0.0 };
        Self {
            flash: pulse(age_s) + RESTRIKE_BRIGHTNESS * pulse(age_s - RESTRIKE_S),
            from_eye_m: DVec2::from_angle(spread([0.0, TAU], GOLDEN_RATIO)) * spread(DISTANCE_M, TAU),
            number: number as u32,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Lightning;
    use crate::shared::CLOCK_PERIOD_S;

    #[test]
    fn no_second_has_more_than_three_flashes_and_the_first_has_none() {
        const STEPS_PER_S: u32 = 240;
        let flash =
            |step: u32| Lightning::at(f64::from(step % (STEPS_PER_S * CLOCK_PERIOD_S)) / f64::from(STEPS_PER_S)).flash;
        let steps = 1..STEPS_PER_S * (CLOCK_PERIOD_S + 8);
        let onsets: Vec<u32> = steps.filter(|&step| flash(step) > flash(step - 1)).collect();
        assert!(onsets.len() > 500 && onsets[0] >= STEPS_PER_S);
        assert!(onsets.windows(4).all(|four| four[3] - four[0] > STEPS_PER_S));
    }
}
