// Which plant a habitat favours, how likely it is, and how well it grows.
import package::common::math::{TINY, between, ramp, square};
import package::common::woods::stocking_of;
import package::flora::plots::Habitat;
import package::flora::species::{ACACIA, BEECH, BIRCH, BOULDER, BUSH, CACTUS, FERN, KAPOK, OAK, PALM, PINE, SPRUCE};

struct Choice {
    model: u32,
    chance: f32,
    /// A factor on the species' height.
    vigour: f32,
}

/// Each tree feels the climate a little differently, so kinds mingle at their borders.
const OWN_WARMTH_C = 4.0;
const OWN_MOISTURE = 0.08;
const CONIFERS_BELOW_C = 10.0;
const TROPICS_ABOVE_C = 20.5;
const THORNS_ABOVE_C = 16.0;
const DRY_BELOW = 0.42;
const RAINFOREST_ABOVE = 0.58;
const DESERT_BELOW = 0.17;
const WATERSIDE_M = 28.0;
/// Where a slow noise passes these values, the second kind of a forest takes over, and then the third.
const STANDS = vec2f(0.15, -0.55);
const MINGLING = 0.9;
/// The share of the seats that each species fills in a closed forest.
const CROWDING = array(0.85, 0.7, 0.8, 0.48, 0.58, 0.7, 0.8, 0.7, 1.0);
const CACTUS_CHANCE = 0.14;
/// The nearest vertex, which knows the distance to water, can lie this far from a tree.
const TREE_ROOM_M = 7.0;
/// The upward part of the ground's normal on the steepest slope that holds a tree.
const STEEPEST_STAND = 0.72;
const DWARFING_C = vec2f(2.0, 7.0);
const DWARF = 0.4;
const THIRST = vec2f(0.15, 0.55);
const THIRSTY = 0.6;
const SAPLINGS = 0.22;
const SAPLING_SIZES = vec2f(0.3, 0.85);
/// Tall bushes take this share of the trees' places by water, and less of it wherever else a wood lets light in.
const THICKETS = 0.7;
const EDGE_THICKETS = 0.45;
const WATERSIDE_THICKETS_M = vec2f(26.0, 12.0);
const FOREST_EDGE = vec2f(1.0, 0.7);
const THICKET_SIZE = 3.8;

/// `stand` is a noise from -1 to 1 that changes over some tens of metres.
fn tree_for(habitat: Habitat, stand: f32, dice: vec4f, age_dice: vec2f) -> Choice {
    let warmth_c = habitat.warmth_c + OWN_WARMTH_C * (dice.x - 0.5);
    let moisture = habitat.moisture + OWN_MOISTURE * (dice.y - 0.5);
    let mingled = stand + MINGLING * (dice.z - 0.5);
    let rank = u32(mingled > STANDS.x) + 2u * u32(mingled < STANDS.y);
    var kinds = vec3u(BEECH, OAK, BIRCH);
    if moisture < DRY_BELOW && habitat.room_m > WATERSIDE_M {
        kinds = select(vec3u(PINE, select(PINE, OAK, warmth_c > CONIFERS_BELOW_C), PINE), vec3u(select(ACACIA, CACTUS, moisture < DESERT_BELOW)), warmth_c > THORNS_ABOVE_C);
    } else if warmth_c < CONIFERS_BELOW_C {
        kinds = vec3u(SPRUCE, select(SPRUCE, PINE, dice.z > 0.5), BIRCH);
    } else if warmth_c > TROPICS_ABOVE_C {
        kinds = select(vec3u(KAPOK, select(KAPOK, BEECH, dice.y > 0.5), PALM), vec3u(PALM, ACACIA, PALM), moisture < RAINFOREST_ABOVE);
    }
    let model = kinds[rank];
    let chance = select(CROWDING[model] * stocking_of(habitat.forest), CACTUS_CHANCE * habitat.forest, model == CACTUS);
    let has_footing = habitat.room_m > TREE_ROOM_M && habitat.normal.y > STEEPEST_STAND && habitat.forest > 0.0;
    let thirst = select(mix(THIRSTY, 1.0, ramp(THIRST, habitat.moisture)), 1.0, model >= PALM);
    let edge = max(ramp(WATERSIDE_THICKETS_M, habitat.room_m), EDGE_THICKETS * ramp(FOREST_EDGE, habitat.forest));
    let is_thicket = age_dice.y < THICKETS * edge && model != CACTUS;
    let age = select(1.0, between(SAPLING_SIZES, age_dice.x / SAPLINGS), age_dice.x < SAPLINGS);
    let vigour = mix(DWARF, 1.0, ramp(DWARFING_C, habitat.warmth_c)) * thirst * select(age, THICKET_SIZE, is_thicket);
    return Choice(select(model, BUSH, is_thicket), select(0.0, chance, has_footing), vigour);
}

// Chances for each square metre.
const BOULDERS_ON_SCREE = 0.09;
const BOULDERS_ELSEWHERE = 0.0012;
const FERNS = 0.3;
const BUSHES = 0.05;
const FERN_MOISTURE = vec2f(0.42, 0.62);
const FERN_SHADE = vec2f(0.5, 0.9);
/// Bushes like the open side of a forest's edge, and thin out under its roof.
const BUSH_LIGHT = 0.8;
const UNDERGROWTH_ROOM_M = 2.0;
const STEEPEST_REST = 0.74;
const DEEPEST_BOULDER_M = 1.5;
/// A few boulders are many times the size of the rest.
const BOULDER_SIZES = vec2f(1.0, 7.0);

/// `roll` decides between the kinds, and `patchiness` from -1 to 1 gathers them in groups.
fn undergrowth_for(habitat: Habitat, patchiness: f32, roll: f32, dice: vec4f) -> Choice {
    let rests = f32(habitat.normal.y > STEEPEST_REST) * (1.0 - habitat.snow) * (1.0 - habitat.heat) * square(1.0 + patchiness);
    let boulders = rests * (BOULDERS_ON_SCREE * square(habitat.gravel) + BOULDERS_ELSEWHERE) * (1.0 - habitat.sand) * f32(habitat.depth_m < DEEPEST_BOULDER_M);
    if roll < boulders {
        return Choice(BOULDER, boulders, between(BOULDER_SIZES, pow(dice.x + TINY, BOULDER_SIZES.y)));
    }
    let soil = rests * f32(habitat.room_m > UNDERGROWTH_ROOM_M) * (1.0 - habitat.rock);
    let bushes = boulders + soil * BUSHES * habitat.forest * (1.0 - BUSH_LIGHT * habitat.forest);
    if roll < bushes {
        return Choice(BUSH, bushes, mix(DWARF, 1.0, ramp(THIRST, habitat.moisture) * ramp(DWARFING_C, habitat.warmth_c)));
    }
    return Choice(FERN, bushes + soil * FERNS * ramp(FERN_MOISTURE, habitat.moisture) * ramp(FERN_SHADE, habitat.forest), 1.0);
}
