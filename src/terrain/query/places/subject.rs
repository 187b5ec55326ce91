//! What each kind of place looks like in a sample grid.

use glam::{DVec2, IVec2};

use super::sample_grid::SampleGrid;
use crate::settings::PlaceKind;
use crate::shared::Biome;
use crate::terrain::query::Sample;

/// Uplift in the heart of a range, and at least this much for some kilometres around.
const RANGE_HEART: f32 = 0.85;
const RANGE_FLANK: f32 = 0.5;
const RANGE_SAMPLES: i32 = 5;
/// An opening view has green valleys under its peaks.
const GREEN_HUMIDITY: f32 = 0.5;
const GREEN_VALLEY_C: f32 = 7.0;
/// The fraction of a coarse sample that a river worth a visit covers.
const WIDE_RIVER_COVERAGE: f32 = 0.022;
/// The same as the sum, over nine samples, of their cover times their spacing.
const WIDE_RIVER_SPAN_M: f32 = 40.0;
const DESERT_FORMS: f32 = 0.97;
const CANYON_COUNTRY: f32 = 0.5;
const DUNE_SEA: f32 = 0.8;
/// Where it is colder, snow hides a glacier's ice and moraines.
const BARE_ICE_C: f32 = 0.8;
const CLIFF_TOP_M: f32 = 25.0;
const ISLAND_HILLS_M: f32 = 100.0;
const DELTA_PLAIN_M: f32 = 5.0;
/// How far up a volcano, from the edge of its apron, its summit begins, and from where it is seen whole.
const SUMMIT: f32 = 0.75;
const FOOT: std::ops::Range<f32> = 0.3..0.55;

#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Named(PlaceKind),
    /// A coast from the top of a headland.
    Cliffs,
    /// A range with green valleys and white peaks.
    Showpiece,
    AnyLand,
}

impl Subject {
    /// Whether a sample is the thing itself.
    pub fn is(self, sample: &Sample) -> bool {
        use Biome::{AlpineMeadow, BroadleafForest, ConiferForest, Grassland, Rainforest};
        let biome = sample.kind();
        match self {
            Self::Named(PlaceKind::Mountains) => sample.uplift > RANGE_HEART && !sample.is_wet(),
            Self::Named(PlaceKind::Coast) | Self::Cliffs => biome == Biome::Sea,
            Self::Named(PlaceKind::River) => {
                sample.river_coverage > WIDE_RIVER_COVERAGE && !matches!(biome, Biome::Sea | Biome::Lake)
            }
            Self::Named(PlaceKind::Lake) => biome == Biome::Lake,
            Self::Named(PlaceKind::Forest) => matches!(biome, ConiferForest | BroadleafForest | Rainforest),
            Self::Named(PlaceKind::Meadow) => matches!(biome, Grassland | AlpineMeadow),
            Self::Named(PlaceKind::Desert) => biome == Biome::Desert,
            Self::Named(PlaceKind::Snow) => biome == Biome::Snow,
            Self::Named(PlaceKind::Geyser) => sample.heat > 0.0,
            Self::Named(PlaceKind::Glacier) => sample.ice > 0.5,
            Self::Named(PlaceKind::Fjord) => biome == Biome::Sea,
            Self::Named(PlaceKind::Waterfall) => sample.waterfall_m > 0.0,
            Self::Named(PlaceKind::Volcano) => sample.volcano > SUMMIT,
            Self::Named(PlaceKind::Delta) => (0.0..DELTA_PLAIN_M).contains(&sample.height_m),
            Self::Named(PlaceKind::Canyon) => sample.desert_forms > CANYON_COUNTRY && sample.river_coverage > 0.0,
            Self::Named(PlaceKind::Dunes) => sample.dunes > DUNE_SEA,
            Self::Named(PlaceKind::Island) => sample.height_m - sample.water_m > ISLAND_HILLS_M,
            Self::Showpiece => sample.uplift > RANGE_FLANK && biome != Biome::Sea,
            Self::AnyLand => biome != Biome::Sea,
        }
    }

    /// Whether a sample of a sample grid at about a kilometre's spacing is worth a closer look.
    pub fn is_likely(self, grid: &SampleGrid, at: IVec2) -> bool {
        let here = grid.at(at);
        let count = |step, test: &dyn Fn(&Sample) -> bool| grid.around(at, step).filter(|sample| test(sample)).count();
        let in_range =
            || count(RANGE_SAMPLES, &|sample| sample.uplift > RANGE_FLANK && sample.kind() != Biome::Sea) == 8;
        match self {
            Self::Named(PlaceKind::Mountains) => self.is(here) && in_range(),
            Self::Named(PlaceKind::Coast) => {
                !here.is_wet() && count(1, &|r| self.is(r)) > 0 && count(4, &|r| self.is(r)) >= 3
            }
            Self::Named(PlaceKind::River | PlaceKind::Lake) => self.is(here),
            Self::Named(PlaceKind::Desert) => self.is(here) && count(3, &|r| r.desert_forms > DESERT_FORMS) == 8,
            Self::Named(PlaceKind::Geyser) => {
                !here.is_wet() && f64::from(here.to_geyser_m.abs().max_element()) <= grid.window.spacing_m / 2.0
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

    /// Where to look closer, for a likely sample.
    pub fn candidate_m(self, grid: &SampleGrid, at: IVec2) -> DVec2 {
        let way_m =
            if self == Self::Named(PlaceKind::Geyser) { grid.at(at).to_geyser_m.as_dvec2() } else { DVec2::ZERO };
        grid.window.position_m(at) + way_m
    }

    /// Whether the camera may stand over a sample, in a sample grid of any spacing.
    pub fn holds(self, grid: &SampleGrid, at: IVec2) -> bool {
        let here = grid.at(at);
        match self {
            Self::Named(PlaceKind::Coast) | Self::Cliffs => {
                self.is_underfoot(here) && grid.around(at, 1).any(|sample| self.is(sample))
            }
            Self::Named(PlaceKind::River) => {
                let cover: f32 = grid.around(at, 1).map(|sample| sample.river_coverage).sum();
                self.is(here) && (here.river_coverage + cover) * grid.window.spacing_m as f32 > WIDE_RIVER_SPAN_M
            }
            Self::Named(PlaceKind::Volcano | PlaceKind::Canyon | PlaceKind::Delta) => self.is_underfoot(here),
            Self::Named(PlaceKind::Glacier) => self.is(here) && here.temperature_c > BARE_ICE_C,
            Self::Named(PlaceKind::Island) => {
                self.is_underfoot(here)
                    && (1..=3).flat_map(|ring| grid.around(at, 3 * ring)).all(|sample| self.is_underfoot(sample))
            }
            _ => self.is(here) && grid.around(at, 1).all(|sample| self.is(sample)),
        }
    }

    /// Whether an exact sample under the camera bears that out.
    pub fn is_underfoot(self, sample: &Sample) -> bool {
        match self {
            Self::Named(PlaceKind::Coast) => !sample.is_wet(),
            Self::Cliffs => sample.height_m - sample.water_m > CLIFF_TOP_M,
            Self::Named(PlaceKind::River) => sample.kind() == Biome::River,
            Self::Named(PlaceKind::Volcano) => FOOT.contains(&sample.volcano),
            Self::Named(PlaceKind::Canyon) => sample.desert_forms > CANYON_COUNTRY,
            Self::Named(PlaceKind::Delta | PlaceKind::Island) => sample.kind() == Biome::Sea,
            _ => self.is(sample),
        }
    }

    /// A river fills little of even its best view, so that little counts for more.
    pub fn rarity(self) -> f64 {
        match self {
            Self::Named(PlaceKind::River | PlaceKind::Volcano) => 10.0,
            Self::Named(PlaceKind::Canyon | PlaceKind::Island | PlaceKind::Glacier) => 4.0,
            _ => 1.0,
        }
    }

    /// Whether it is one thing, which belongs in the middle of the picture.
    pub fn is_single(self) -> bool {
        matches!(self, Self::Named(PlaceKind::Volcano | PlaceKind::Island | PlaceKind::Glacier))
    }

    /// Water under the camera must be in the picture.
    pub fn highest_pitch_deg(self) -> f64 {
        if matches!(self, Self::Named(PlaceKind::River | PlaceKind::Coast | PlaceKind::Delta) | Self::Cliffs) {
            -12.0
        } else {
            90.0
        }
    }

    /// The camera's height above the surface.
    pub fn vantage_m(self) -> f64 {
        match self {
            Self::Named(PlaceKind::Mountains) | Self::Showpiece | Self::AnyLand => 420.0,
            Self::Named(PlaceKind::Delta) => 1700.0,
            Self::Named(PlaceKind::Island) => 900.0,
            Self::Named(PlaceKind::Fjord | PlaceKind::Volcano) => 380.0,
            Self::Named(PlaceKind::Snow | PlaceKind::Forest | PlaceKind::Glacier | PlaceKind::Canyon) => 260.0,
            Self::Named(PlaceKind::Coast | PlaceKind::Desert) => 170.0,
            Self::Named(PlaceKind::River | PlaceKind::Lake | PlaceKind::Dunes) | Self::Cliffs => 120.0,
            Self::Named(PlaceKind::Meadow | PlaceKind::Geyser | PlaceKind::Waterfall) => 25.0,
        }
    }
}
