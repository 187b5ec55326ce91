//! Which kinds of cloud the sky holds, by the weather, the seed, the hour and the region's climate.

use std::f64::consts::TAU;

use crate::settings::{Settings, Weather};
use crate::shared::ramp;
use crate::terrain::Climate;

/// Convection builds through the morning, and dies down in the evening.
const CONVECTION_H: [[f64; 2]; 2] = [[7.0, 14.5], [23.0, 17.0]];
/// The height of cumulus, as a fraction of the layer's thickness, without convection and with the most.
const CUMULUS_HEIGHTS: [f64; 2] = [0.5, 1.1];
/// Warm air rises into towers, and cold air settles into sheets.
const WARM_C: [f64; 2] = [6.0, 24.0];
const HUMID: [f64; 2] = [0.1, 0.5];
/// A desert keeps this fraction of the fair weather's cloud cover.
const DESERT_COVER: f64 = 0.6;
/// The instability at which towers begin and are at their tallest, and likewise the stability for sheets.
const TOWERING: [f64; 2] = [0.42, 0.85];
const LAYERING: [f64; 2] = [0.4, 0.8];
/// Of a daily wave from 0 to 1.
const CIRRUS_WAVE: [f64; 2] = [0.45, 1.0];
/// Towers rain once they are this tall.
const SHOWERING: [f64; 2] = [0.3, 0.7];
const CLOUDY_TOWERS: f64 = 0.7;
const RAIN_TOWERS: f64 = 0.3;

/// Each is about 0 to 1. `shaders/lib/globals.wgsl` explains those that it shares.
#[derive(Clone, Copy, Debug)]
pub struct CloudTypes {
    /// A factor on the cloud cover.
    pub cover: f64,
    pub cumulus_height: f64,
    pub sheet: f64,
    pub towers: f64,
    pub cirrus: f64,
    pub showers: f64,
}

impl CloudTypes {
    /// `overcast` is that of the weather before the climate has its say.
    pub fn of(settings: &Settings, climate: Climate, overcast: f64) -> Self {
        let [high, low, instability, _] = settings.land().seed.reverse_bits().to_le_bytes().map(f64::from);
        let daily_wave =
            |cycles: f64, byte: f64| 0.5 + 0.5 * (TAU * (cycles * settings.time_h / 24.0 + byte / 256.0)).sin();
        let convection = ramp(CONVECTION_H[0], settings.time_h) * ramp(CONVECTION_H[1], settings.time_h);
        let warmth = ramp(WARM_C, climate.temperature_c - f64::from(settings.season().cooling_c));
        let humidity = ramp(HUMID, climate.humidity);
        let fair_towers = ramp(TOWERING, convection * humidity * (warmth + instability / 255.0) / 2.0);
        let fair_sheet = ramp(LAYERING, (2.0 * daily_wave(2.0, low) + (1.0 - warmth) + (1.0 - convection)) / 4.0);
        let (cover, sheet, towers) = match settings.weather {
            Weather::Auto => (DESERT_COVER + (1.0 - DESERT_COVER) * humidity.max(overcast), fair_sheet, fair_towers),
            Weather::Clear => (1.0, 0.0, 0.0),
            Weather::Cloudy => (1.0, fair_sheet, CLOUDY_TOWERS * convection),
            Weather::Rain => (1.0, 1.0, RAIN_TOWERS),
            Weather::Storm => (1.0, 0.0, 1.0),
        };
        Self {
            cover,
            cumulus_height: (CUMULUS_HEIGHTS[0] + (CUMULUS_HEIGHTS[1] - CUMULUS_HEIGHTS[0]) * convection).max(overcast),
            sheet: sheet * (1.0 - towers) * (1.0 - overcast),
            towers,
            cirrus: ramp(CIRRUS_WAVE, daily_wave(1.0, high)),
            showers: ramp(SHOWERING, towers).max(settings.conditions().rainfall),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::settings::tests::opened;

    fn skies(hour: f64, climate: Climate) -> Vec<CloudTypes> {
        (0..100).map(|seed| CloudTypes::of(&opened(&format!("v=2&seed={seed}&time={hour}")), climate, 0.0)).collect()
    }

    #[test]
    fn skies_differ_by_seed_hour_and_climate() {
        let [tropics, desert, arctic] = [(26.0, 0.8), (26.0, 0.05), (3.0, 0.6)]
            .map(|(temperature_c, humidity)| Climate { temperature_c, humidity });
        let count = |hour, climate, has: fn(&CloudTypes) -> bool| skies(hour, climate).into_iter().filter(has).count();
        let towering = |hour, climate| count(hour, climate, |sky| sky.towers > 0.5);
        assert!(towering(16.0, tropics) > 50);
        assert_eq!([towering(7.0, tropics), towering(16.0, desert), towering(16.0, arctic)], [0; 3]);
        assert!(count(7.0, arctic, |sky| sky.sheet > 0.5) > 50 && count(16.0, tropics, |sky| sky.sheet > 0.5) < 10);
        assert!((30..70).contains(&count(12.0, Climate::MILD, |sky| sky.cirrus == 0.0)));
        assert!(skies(12.0, desert)[0].cover < 0.7 * skies(12.0, tropics)[0].cover);
    }

    #[test]
    fn no_sky_jumps_at_midnight() {
        for (late, early) in skies(23.999, Climate::MILD).into_iter().zip(skies(0.0, Climate::MILD)) {
            let parts = |sky: CloudTypes| [sky.cumulus_height, sky.sheet, sky.towers, sky.cirrus];
            assert!(parts(late).into_iter().zip(parts(early)).all(|(late, early)| (late - early).abs() < 0.01));
        }
    }
}
