// The layers of the baked textures. Colours are factors on a tile's own, so that they average to one.
const GRASS = 0;
const FOREST_FLOOR = 1;
const SOIL = 2;
const SAND = 3;
const GRAVEL = 4;
const GRANITE = 5;
const SANDSTONE = 6;
const SNOW = 7;
const CANOPY = 8;
const RIPPLES = 9;

/// A stored 1 stands for this factor.
const TINT_RANGE = 2.5;
/// A stored 1 stands for this rise over run, and 0 for its opposite.
const SLOPE_RANGE = 2.0;
