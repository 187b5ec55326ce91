//! What each kind of place looks like in a chart.

use glam::{DVec2, IVec2};

use super::chart::Chart;
use crate::scene::Place;
use crate::world::biome::Biome;
use crate::world::survey::Reading;

/// Uplift in the heart of a range, and at least this much for some kilometres around.
const RANGE_HEART: f32 = 0.85;
const RANGE_FLANK: f32 = 0.5;
const RANGE_SAMPLES: i32 = 5;
/// An opening view has green valleys under its peaks.
const GREEN_HUMIDITY: f32 = 0.5;
const GREEN_VALLEY_C: f32 = 7.0;
/// The share of a coarse sample that a river worth a visit covers.
const WIDE_RIVER_COVER: f32 = 0.022;
/// The same as the sum, over nine samples, of their cover times their spacing.
const WIDE_RIVER_SPAN_M: f32 = 40.0;
const DESERT_FORMS: f32 = 0.97;

#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Named(Place),
    /// A range with green valleys and white peaks.
    Showpiece,
    AnyLand,
}

impl Subject {
    /// Whether a reading is the thing itself.
    pub fn is(self, reading: &Reading) -> bool {
        use Biome::{AlpineMeadow, BroadleafForest, ConiferForest, Grassland, Rainforest};
        let biome = reading.kind();
        match self {
            Self::Named(Place::Mountains) => reading.uplift > RANGE_HEART && !reading.is_wet(),
            Self::Named(Place::Coast) => biome == Biome::Sea,
            Self::Named(Place::River) => {
                reading.river_cover > WIDE_RIVER_COVER && !matches!(biome, Biome::Sea | Biome::Lake)
            }
            Self::Named(Place::Lake) => biome == Biome::Lake,
            Self::Named(Place::Forest) => matches!(biome, ConiferForest | BroadleafForest | Rainforest),
            Self::Named(Place::Meadow) => matches!(biome, Grassland | AlpineMeadow),
            Self::Named(Place::Desert) => biome == Biome::Desert,
            Self::Named(Place::Snow) => biome == Biome::Snow,
            Self::Named(Place::Geyser) => reading.heat > 0.0,
            Self::Showpiece => reading.uplift > RANGE_FLANK && biome != Biome::Sea,
            Self::AnyLand => biome != Biome::Sea,
        }
    }

    /// Whether a sample of a chart at about a kilometre's spacing is worth a closer look.
    pub fn promises(self, chart: &Chart, at: IVec2) -> bool {
        let here = chart.at(at);
        let count =
            |step, test: &dyn Fn(&Reading) -> bool| chart.around(at, step).filter(|reading| test(reading)).count();
        let in_range =
            || count(RANGE_SAMPLES, &|reading| reading.uplift > RANGE_FLANK && reading.kind() != Biome::Sea) == 8;
        match self {
            Self::Named(Place::Mountains) => self.is(here) && in_range(),
            Self::Named(Place::Coast) => {
                !here.is_wet() && count(1, &|r| self.is(r)) > 0 && count(4, &|r| self.is(r)) >= 3
            }
            Self::Named(Place::River | Place::Lake) => self.is(here),
            Self::Named(Place::Desert) => self.is(here) && count(3, &|r| r.desert_forms > DESERT_FORMS) == 8,
            Self::Named(Place::Geyser) => {
                !here.is_wet() && f64::from(here.to_geyser_m.abs().max_element()) <= chart.window.spacing_m / 2.0
            }
            Self::Showpiece => {
                here.uplift > RANGE_HEART
                    && here.humidity > GREEN_HUMIDITY
                    && count(3, &|r| r.temperature_c > GREEN_VALLEY_C) >= 3
                    && in_range()
                    && (1..=4).any(|step| count(step, &|r| r.kind() == Biome::Snow) >= 2)
            }
            _ => self.is(here) && count(1, &|r| self.is(r)) >= 6,
        }
    }

    /// Where to look closer, for a sample that promises.
    pub fn lead_m(self, chart: &Chart, at: IVec2) -> DVec2 {
        let way_m = if self == Self::Named(Place::Geyser) { chart.at(at).to_geyser_m.as_dvec2() } else { DVec2::ZERO };
        chart.window.place_m(at) + way_m
    }

    /// Whether the camera may stand over a sample, in a chart of any spacing.
    pub fn holds(self, chart: &Chart, at: IVec2) -> bool {
        let here = chart.at(at);
        match self {
            Self::Named(Place::Coast) => !here.is_wet() && chart.around(at, 1).any(|reading| self.is(reading)),
            Self::Named(Place::River) => {
                let cover: f32 = chart.around(at, 1).map(|reading| reading.river_cover).sum();
                self.is(here) && (here.river_cover + cover) * chart.window.spacing_m as f32 > WIDE_RIVER_SPAN_M
            }
            _ => self.is(here) && chart.around(at, 1).all(|reading| self.is(reading)),
        }
    }

    /// Whether an exact reading under the camera bears that out.
    pub fn is_underfoot(self, reading: &Reading) -> bool {
        match self {
            Self::Named(Place::Coast) => !reading.is_wet(),
            Self::Named(Place::River) => reading.kind() == Biome::River,
            _ => self.is(reading),
        }
    }

    /// A river fills little of even its best view, so that little counts for more.
    pub fn rarity(self) -> f64 {
        if self == Self::Named(Place::River) { 10.0 } else { 1.0 }
    }

    /// Water under the camera must be in the picture.
    pub fn highest_pitch_deg(self) -> f64 {
        if matches!(self, Self::Named(Place::River | Place::Coast)) { -12.0 } else { 90.0 }
    }

    /// The camera's height above the surface.
    pub fn vantage_m(self) -> f64 {
        match self {
            Self::Named(Place::Mountains) | Self::Showpiece | Self::AnyLand => 420.0,
            Self::Named(Place::Snow | Place::Forest) => 260.0,
            Self::Named(Place::Coast | Place::Desert) => 170.0,
            Self::Named(Place::River | Place::Lake) => 120.0,
            Self::Named(Place::Meadow | Place::Geyser) => 25.0,
        }
    }
}
