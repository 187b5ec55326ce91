// The table of `src/render/flora/species.rs`, which explains its fields.
import constants::MODELS;

struct Species {
    leaf_colour: vec3f,
    radius: f32,
    wood_colour: vec3f,
    suppleness: f32,
    height_m: vec2f,
    forks: vec2f,
    tips: vec2f,
    card: vec2f,
    trunk_radius: f32,
    trunk_taper: f32,
    trunk_bend: f32,
    limb_radius: f32,
    cone: f32,
    arch: f32,
    elbow: f32,
    bare_limb: f32,
    scatter: f32,
    spread: f32,
    droop: f32,
    roll: f32,
    limbs: u32,
    sides: u32,
    segments: u32,
    clumps: u32,
    quads: u32,
    spray: u32,
    bark: u32,
    padding: u32,
}

alias SpeciesTable = array<Species, MODELS>;

const SPRUCE = 0u;
const PINE = 1u;
const BIRCH = 2u;
const OAK = 3u;
const BEECH = 4u;
const KAPOK = 5u;
const PALM = 6u;
const ACACIA = 7u;
const CACTUS = 8u;
const BUSH = 9u;
const FERN = 10u;
const BOULDER = 11u;

// The layers of the texture of sprays and barks, after two of broad leaves.
const NEEDLE_TUFTS = 2u;
const BOUGH = 3u;
const FROND = 4u;
const FURROWED_BARK = 5u;
const PAPER_BARK = 6u;
const RIBBED_SKIN = 7u;
