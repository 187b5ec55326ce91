// Whittaker-style biomes from thresholds of temperature and moisture, as in Red Blob Games' mapgen2:
// https://github.com/redblobgames/mapgen2/blob/26c7a74175/biomes.js
// Here water and land cover decide first, and a biome is only a label: the ground's colour blends continuously.
import constants::{
    BIOME_ALPINE_MEADOW, BIOME_BEACH, BIOME_BROADLEAF_FOREST, BIOME_CONIFER_FOREST, BIOME_DESERT, BIOME_GRASSLAND,
    BIOME_LAKE, BIOME_RAINFOREST, BIOME_RIVER, BIOME_SAVANNA, BIOME_SEA, BIOME_SNOW, BIOME_STEPPE, BIOME_TUNDRA,
    BIOME_WETLAND, GAMMA,
};
import package::lib::math::{TINY, ramp};
import package::terrain::generate::cover::LandCover;

// Where one biome gives way to the next; the name changes half way.
const TO_TUNDRA_C = vec2f(3.0, 0.0);
const TO_ALPINE_C = vec2f(8.0, 4.0);
const TO_BROADLEAF_C = vec2f(7.5, 12.5);
const TO_TROPICS_C = vec2f(18.0, 23.0);
const TO_STEPPE_MOISTURE = vec2f(0.5, 0.27);
/// Water this close to the level of a lake or the sea is part of it.
const STILL_WITHIN_M = 0.001;
const ALPINE_UPLIFT = 0.2;

fn mostly(weight: f32) -> bool {
    return weight > 0.5;
}

fn biome_of(cover: LandCover) -> u32 {
    let ground = cover.ground;
    let tropical = mostly(ramp(TO_TROPICS_C, cover.warmth_c));
    if ground.water_m > ground.height_m {
        let is_still = ground.shore_m - (ground.height_m - ground.water_m) < STILL_WITHIN_M;
        return select(BIOME_RIVER, select(BIOME_SEA, BIOME_LAKE, mostly(ground.lake)), is_still);
    } else if mostly(max(cover.snow, ground.ice)) {
        return BIOME_SNOW;
    } else if mostly(cover.beach) {
        return BIOME_BEACH;
    } else if mostly(cover.marsh) {
        return BIOME_WETLAND;
    } else if mostly(cover.forest) {
        return select(
            select(BIOME_CONIFER_FOREST, BIOME_BROADLEAF_FOREST, mostly(ramp(TO_BROADLEAF_C, cover.warmth_c))),
            BIOME_RAINFOREST,
            tropical,
        );
    } else if mostly(ramp(TO_TUNDRA_C, cover.warmth_c)) {
        return BIOME_TUNDRA;
    } else if mostly(cover.bare) {
        return BIOME_DESERT;
    } else if mostly(ramp(TO_STEPPE_MOISTURE, cover.moisture)) {
        return select(BIOME_STEPPE, BIOME_SAVANNA, tropical);
    } else if mostly(ramp(TO_ALPINE_C, cover.warmth_c)) && ground.uplift > ALPINE_UPLIFT {
        return BIOME_ALPINE_MEADOW;
    }
    return BIOME_GRASSLAND;
}

// Linear albedos.
const GRASSLAND_COLOUR = vec3f(0.062, 0.082, 0.027);
const ALPINE_COLOUR = vec3f(0.064, 0.08, 0.03);
const TUNDRA_COLOUR = vec3f(0.095, 0.088, 0.052);
const STEPPE_COLOUR = vec3f(0.148, 0.136, 0.068);
const SAVANNA_COLOUR = vec3f(0.195, 0.158, 0.078);
const WETLAND_COLOUR = vec3f(0.075, 0.09, 0.032);
const COLD_SOIL_COLOUR = vec3f(0.14, 0.125, 0.105);
const DESERT_SOIL_COLOUR = vec3f(0.28, 0.215, 0.145);
const RED_SOIL_COLOUR = vec3f(0.24, 0.145, 0.092);
const BEACH_COLOUR = vec3f(0.46, 0.39, 0.27);
const SILT_COLOUR = vec3f(0.17, 0.14, 0.095);
const DUNE_COLOUR = vec3f(0.5, 0.32, 0.165);
const SALT_COLOUR = vec3f(0.56, 0.54, 0.5);
const ASH_COLOUR = vec3f(0.062, 0.052, 0.048);
const ICE_COLOUR = vec3f(0.37, 0.41, 0.44);
const CREVASSE_COLOUR = vec3f(0.18, 0.26, 0.31);
const CREVASSE_CONCAVITY = vec2f(0.05, 0.5);
/// How much noise shifts each channel: one noise dries the plants, the other varies their brightness.
const DRYNESS_TINT = vec3f(0.24, 0.1, 0.14);
const BRIGHTNESS_VARIETY = 0.22;
const BARE_VARIETY = 0.7;
const SAND_VARIETY = 0.3;

/// 0 for conifers, 0.5 for broadleaf trees, 1 for rainforest.
fn foliage(cover: LandCover) -> f32 {
    return 0.5 * (
        ramp(TO_BROADLEAF_C, cover.warmth_c)
            + ramp(TO_TROPICS_C, cover.warmth_c) * ramp(TO_STEPPE_MOISTURE.yx, cover.moisture)
    );
}

const SINTER_COLOUR = vec3f(0.36, 0.335, 0.28);
const SULPHUR_COLOUR = vec3f(0.42, 0.27, 0.06);
const RUST_COLOUR = vec3f(0.3, 0.125, 0.04);
const THROAT_COLOUR = vec3f(0.02, 0.09, 0.11);
const THROAT_M = vec2f(1.3, 0.7);
/// Old runoff winds over the crust along the zero line of a noise.
const STAINS = vec2f(0.3, 0.0);
const STAIN_WEIGHT = 0.3;
const CRUST_VARIETY = 0.45;

/// Mats of microbes colour the runoff by its heat: rust at its cool edge, then yellow, then bare sinter.
fn crust_colour(cover: LandCover) -> vec3f {
    let warmth = max(cover.runoff, STAIN_WEIGHT * ramp(STAINS, abs(cover.detail_noise.y + 0.5 * cover.macro_noise.x)));
    var colour = mix(SINTER_COLOUR, RUST_COLOUR, saturate(3.0 * warmth));
    colour = mix(
        mix(colour, SULPHUR_COLOUR, saturate(3.0 * warmth - 1.0)),
        SINTER_COLOUR,
        saturate(3.0 * warmth - 2.0),
    );
    return mix(
        colour * exp(CRUST_VARIETY * cover.detail_noise.x),
        THROAT_COLOUR,
        ramp(THROAT_M, length(cover.vents.to_near_m)),
    );
}

/// The colour of the soft ground: low plants, soil and sand.
fn soft_colour(cover: LandCover) -> vec3f {
    let tropics = ramp(TO_TROPICS_C, cover.warmth_c);
    var colour = mix(GRASSLAND_COLOUR, ALPINE_COLOUR, ramp(TO_ALPINE_C, cover.warmth_c));
    colour = mix(colour, mix(STEPPE_COLOUR, SAVANNA_COLOUR, tropics), ramp(TO_STEPPE_MOISTURE, cover.moisture));
    colour = mix(colour, TUNDRA_COLOUR, ramp(TO_TUNDRA_C, cover.warmth_c));
    colour = mix(colour, WETLAND_COLOUR, cover.marsh);

    var soil = mix(DESERT_SOIL_COLOUR, RED_SOIL_COLOUR, cover.ground.sandstone * saturate(0.6 + cover.macro_noise.x));
    soil = mix(soil, COLD_SOIL_COLOUR, ramp(TO_ALPINE_C, cover.warmth_c));
    let sand = mix(mix(DUNE_COLOUR, BEACH_COLOUR, cover.beach), SILT_COLOUR, cover.silt);
    colour = mix(colour, mix(soil, sand, cover.sand), cover.bare);
    colour = mix(mix(colour, ASH_COLOUR, cover.ash), SALT_COLOUR, cover.ground.salt);
    colour = mix(colour, mix(ICE_COLOUR, CREVASSE_COLOUR, ramp(CREVASSE_CONCAVITY, cover.concavity)), cover.ground.ice);

    let variety = mix(1.0, BARE_VARIETY, cover.bare) * mix(1.0, SAND_VARIETY, cover.sand);
    colour *= exp(
        variety
            * (DRYNESS_TINT * (cover.detail_noise.x - cover.macro_noise.y) + BRIGHTNESS_VARIETY * cover.detail_noise.y),
    );
    let given_albedo = pow(unpack4x8unorm(cover.ground.given_colour).rgb + TINY, vec3f(GAMMA));
    return select(mix(colour, crust_colour(cover), cover.heat), given_albedo, cover.ground.given_colour != 0u);
}
