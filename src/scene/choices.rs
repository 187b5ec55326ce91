//! The settings' named values. Each `NAMES` follows the order of its enum.

/// A kind of landscape that `at=` can go to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Mountains,
    Coast,
    River,
    Lake,
    Forest,
    Meadow,
    Desert,
    Snow,
    Geyser,
}

impl Place {
    pub const ALL: [Self; 9] = [
        Self::Mountains,
        Self::Coast,
        Self::River,
        Self::Lake,
        Self::Forest,
        Self::Meadow,
        Self::Desert,
        Self::Snow,
        Self::Geyser,
    ];
    pub(super) const NAMES: [&str; Self::ALL.len()] =
        ["mountains", "coast", "river", "lake", "forest", "meadow", "desert", "snow", "geyser"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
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

/// A part of the picture that `off=` can leave out. `layer as u32` is its bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    Terrain,
    Sky,
    Lighting,
    Textures,
    Fog,
    Shadows,
    Water,
    Clouds,
    Bloom,
    Trees,
    Grass,
    Geysers,
}

impl Layer {
    pub const ALL: [Self; 12] = [
        Self::Terrain,
        Self::Sky,
        Self::Lighting,
        Self::Textures,
        Self::Fog,
        Self::Shadows,
        Self::Water,
        Self::Clouds,
        Self::Bloom,
        Self::Trees,
        Self::Grass,
        Self::Geysers,
    ];
    pub(super) const NAMES: [&str; Self::ALL.len()] = [
        "terrain", "sky", "lighting", "textures", "fog", "shadows", "water", "clouds", "bloom", "trees", "grass",
        "geysers",
    ];
}
