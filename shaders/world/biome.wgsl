// Names and colours for the mixes of cover. The numbers follow `Biome` in src/world/biome.rs.
import package::common::math::{GAMMA, TINY, ramp};
import package::world::cover::Cover;

const SEA = 0u;
const LAKE = 1u;
const RIVER = 2u;
const SNOW = 3u;
const TUNDRA = 4u;
const ALPINE_MEADOW = 5u;
const CONIFER_FOREST = 6u;
const BROADLEAF_FOREST = 7u;
const RAINFOREST = 8u;
const GRASSLAND = 9u;
const STEPPE = 10u;
const SAVANNA = 11u;
const DESERT = 12u;
const WETLAND = 13u;
const BEACH = 14u;

// Where one biome gives way to the next; the name changes half way.
const TO_TUNDRA_C = vec2f(3.0, 0.0);
const TO_ALPINE_C = vec2f(8.0, 4.0);
const TO_BROADLEAF_C = vec2f(7.5, 12.5);
const TO_TROPICS_C = vec2f(18.0, 23.0);
const TO_STEPPE_MOISTURE = vec2f(0.5, 0.27);
/// Water this close to the level of a lake or the sea is part of it.
const STILL_WITHIN_M = 0.001;
const ALPINE_UPLIFT = 0.2;

fn mostly(share: f32) -> bool {
    return share > 0.5;
}

fn biome_of(cover: Cover) -> u32 {
    let ground = cover.ground;
    let tropical = mostly(ramp(TO_TROPICS_C, cover.warmth_c));
    if ground.water_m > ground.height_m {
        let is_still = ground.shore_m - (ground.height_m - ground.water_m) < STILL_WITHIN_M;
        return select(RIVER, select(SEA, LAKE, mostly(ground.lake)), is_still);
    } else if mostly(cover.snow) {
        return SNOW;
    } else if mostly(cover.beach) {
        return BEACH;
    } else if mostly(cover.marsh) {
        return WETLAND;
    } else if mostly(cover.forest) {
        return select(select(CONIFER_FOREST, BROADLEAF_FOREST, mostly(ramp(TO_BROADLEAF_C, cover.warmth_c))), RAINFOREST, tropical);
    } else if mostly(ramp(TO_TUNDRA_C, cover.warmth_c)) {
        return TUNDRA;
    } else if mostly(cover.bare) {
        return DESERT;
    } else if mostly(ramp(TO_STEPPE_MOISTURE, cover.moisture)) {
        return select(STEPPE, SAVANNA, tropical);
    } else if mostly(ramp(TO_ALPINE_C, cover.warmth_c)) && ground.uplift > ALPINE_UPLIFT {
        return ALPINE_MEADOW;
    }
    return GRASSLAND;
}

// Linear albedos.
const GRASSLAND_COLOUR = vec3f(0.085, 0.115, 0.043);
const ALPINE_COLOUR = vec3f(0.088, 0.108, 0.046);
const TUNDRA_COLOUR = vec3f(0.115, 0.1, 0.06);
const STEPPE_COLOUR = vec3f(0.185, 0.165, 0.082);
const SAVANNA_COLOUR = vec3f(0.23, 0.18, 0.08);
const WETLAND_COLOUR = vec3f(0.075, 0.09, 0.032);
const COLD_SOIL_COLOUR = vec3f(0.14, 0.125, 0.105);
const DESERT_SOIL_COLOUR = vec3f(0.33, 0.245, 0.155);
const RED_SOIL_COLOUR = vec3f(0.29, 0.17, 0.1);
const BEACH_COLOUR = vec3f(0.46, 0.39, 0.27);
const DUNE_COLOUR = vec3f(0.5, 0.32, 0.165);
/// How much mottling shifts each channel: one noise dries the plants, the other shades them.
const PARCHING = vec3f(0.24, 0.1, 0.14);
const SHADING = 0.22;
const BARE_VARIETY = 0.7;
const SAND_VARIETY = 0.3;

/// 0 for conifers, 0.5 for broadleaf trees, 1 for rainforest.
fn foliage(cover: Cover) -> f32 {
    return 0.5 * (ramp(TO_BROADLEAF_C, cover.warmth_c) + ramp(TO_TROPICS_C, cover.warmth_c) * ramp(TO_STEPPE_MOISTURE.yx, cover.moisture));
}

const SINTER_COLOUR = vec3f(0.36, 0.335, 0.28);
const SULPHUR_COLOUR = vec3f(0.42, 0.27, 0.06);
const RUST_COLOUR = vec3f(0.3, 0.125, 0.04);
const THROAT_COLOUR = vec3f(0.02, 0.09, 0.11);
const THROAT_M = vec2f(1.3, 0.7);
/// Old runoff winds over the crust along the zero line of a noise.
const STAINS = vec2f(0.3, 0.0);
const STAIN_SHARE = 0.3;
const CRUST_SHADING = 0.45;

/// Mats of microbes colour the runoff by its heat: rust at its cool edge, then yellow, then bare sinter.
fn crust_colour(cover: Cover) -> vec3f {
    let warmth = max(cover.runoff, STAIN_SHARE * ramp(STAINS, abs(cover.mottle.y + 0.5 * cover.patches.x)));
    var colour = mix(SINTER_COLOUR, RUST_COLOUR, saturate(3.0 * warmth));
    colour = mix(mix(colour, SULPHUR_COLOUR, saturate(3.0 * warmth - 1.0)), SINTER_COLOUR, saturate(3.0 * warmth - 2.0));
    return mix(colour * exp(CRUST_SHADING * cover.mottle.x), THROAT_COLOUR, ramp(THROAT_M, length(cover.vents.to_near_m)));
}

/// The colour of the soft ground: low plants, soil and sand.
fn soft_colour(cover: Cover) -> vec3f {
    let tropics = ramp(TO_TROPICS_C, cover.warmth_c);
    var colour = mix(GRASSLAND_COLOUR, ALPINE_COLOUR, ramp(TO_ALPINE_C, cover.warmth_c));
    colour = mix(colour, mix(STEPPE_COLOUR, SAVANNA_COLOUR, tropics), ramp(TO_STEPPE_MOISTURE, cover.moisture));
    colour = mix(colour, TUNDRA_COLOUR, ramp(TO_TUNDRA_C, cover.warmth_c));
    colour = mix(colour, WETLAND_COLOUR, cover.marsh);

    var soil = mix(DESERT_SOIL_COLOUR, RED_SOIL_COLOUR, cover.ground.sandstone * saturate(0.6 + cover.patches.x));
    soil = mix(soil, COLD_SOIL_COLOUR, ramp(TO_ALPINE_C, cover.warmth_c));
    colour = mix(colour, mix(soil, mix(DUNE_COLOUR, BEACH_COLOUR, cover.beach), cover.sand), cover.bare);

    let variety = mix(1.0, BARE_VARIETY, cover.bare) * mix(1.0, SAND_VARIETY, cover.sand);
    colour *= exp(variety * (PARCHING * (cover.mottle.x - cover.patches.y) + SHADING * cover.mottle.y));
    let paint = pow(unpack4x8unorm(cover.ground.paint).rgb + TINY, vec3f(GAMMA));
    return select(mix(colour, crust_colour(cover), cover.heat), paint, cover.ground.paint != 0u);
}
