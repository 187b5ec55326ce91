//! The settings' named values. Each `NAMES` follows the order of its enum.

pub use crate::shared::{DebugView, Layer};

/// A kind of landscape that `at=` can go to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlaceKind {
    Mountains,
    Coast,
    River,
    Lake,
    Forest,
    Meadow,
    Desert,
    Snow,
    Geyser,
    Glacier,
    Fjord,
    Waterfall,
    Volcano,
    Delta,
    Canyon,
    Dunes,
    Island,
}

impl PlaceKind {
    pub const ALL: [Self; 17] = [
        Self::Mountains,
        Self::Coast,
        Self::River,
        Self::Lake,
        Self::Forest,
        Self::Meadow,
        Self::Desert,
        Self::Snow,
        Self::Geyser,
        Self::Glacier,
        Self::Fjord,
        Self::Waterfall,
        Self::Volcano,
        Self::Delta,
        Self::Canyon,
        Self::Dunes,
        Self::Island,
    ];
    pub(super) const NAMES: [&str; Self::ALL.len()] = [
        "mountains",
        "coast",
        "river",
        "lake",
        "forest",
        "meadow",
        "desert",
        "snow",
        "geyser",
        "glacier",
        "fjord",
        "waterfall",
        "volcano",
        "delta",
        "canyon",
        "dunes",
        "island",
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// Whether only the land of continents has it.
    pub fn needs_continents(self) -> bool {
        self as usize > Self::Geyser as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quality {
    Auto,
    Low,
    Medium,
    High,
}

impl Quality {
    pub(super) const ALL: [Self; 4] = [Self::Auto, Self::Low, Self::Medium, Self::High];
    pub(super) const NAMES: [&str; Self::ALL.len()] = ["auto", "low", "medium", "high"];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weather {
    Auto,
    Clear,
    Cloudy,
    Rain,
    Storm,
}

impl Weather {
    pub(super) const ALL: [Self; 5] = [Self::Auto, Self::Clear, Self::Cloudy, Self::Rain, Self::Storm];
    pub(super) const NAMES: [&str; Self::ALL.len()] = ["auto", "clear", "cloudy", "rain", "storm"];
}

impl Layer {
    pub(super) const NAMES: [&str; Self::ALL.len()] = [
        "terrain", "sky", "lighting", "textures", "fog", "shadows", "water", "clouds", "bloom", "trees", "grass",
        "geysers", "shafts",
    ];
}

/// How the camera moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Fly,
    Walk,
    Drive,
    Tour,
    Ride,
}

impl Mode {
    pub const ALL: [Self; 5] = [Self::Fly, Self::Walk, Self::Drive, Self::Tour, Self::Ride];
    pub(super) const NAMES: [&str; Self::ALL.len()] = ["fly", "walk", "drive", "tour", "ride"];

    /// Whether the camera flies by itself, until somebody steers.
    pub fn is_piloted(self) -> bool {
        matches!(self, Self::Tour | Self::Ride)
    }
}

impl DebugView {
    pub(super) const NAMES: [&str; Self::ALL.len()] =
        ["shaded", "wireframe", "lod", "normals", "height", "slope", "temperature", "humidity", "biome", "basins"];
}

/// What `land=` makes the heights with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    Watershed,
    Perlin,
    Diamond,
}

impl Generator {
    pub const ALL: [Self; 3] = [Self::Watershed, Self::Perlin, Self::Diamond];
    pub(super) const NAMES: [&str; Self::ALL.len()] = ["watershed", "perlin", "diamond"];
}
