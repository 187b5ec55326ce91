//! The kinds of country, numbered as in `shaders/world/biome.wgsl`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Biome {
    Sea,
    Lake,
    River,
    Snow,
    Tundra,
    AlpineMeadow,
    ConiferForest,
    BroadleafForest,
    Rainforest,
    Grassland,
    Steppe,
    Savanna,
    Desert,
    Wetland,
    Beach,
}

pub const BIOMES: [(Biome, &str); 15] = [
    (Biome::Sea, "sea"),
    (Biome::Lake, "lake"),
    (Biome::River, "river"),
    (Biome::Snow, "snow"),
    (Biome::Tundra, "tundra"),
    (Biome::AlpineMeadow, "alpine meadow"),
    (Biome::ConiferForest, "conifer forest"),
    (Biome::BroadleafForest, "broadleaf forest"),
    (Biome::Rainforest, "rainforest"),
    (Biome::Grassland, "grassland"),
    (Biome::Steppe, "steppe"),
    (Biome::Savanna, "savanna"),
    (Biome::Desert, "desert"),
    (Biome::Wetland, "wetland"),
    (Biome::Beach, "beach"),
];
