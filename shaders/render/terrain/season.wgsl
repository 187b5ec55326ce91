// What the time of year does to a place, by its warmth in summer.
import package::lib::globals::frame;
import package::lib::math::{LUMA, between, ramp};
import package::terrain::albedo::{SNOW_COLOUR, canopy_colour};

/// How a plant's colour varies towards yellow.
const YELLOWING = vec3f(0.42, 0.18, 0.02);
const SPRING_TINT = vec3f(1.45, 1.55, 0.9);

/// The tropics have a dry season in place of autumn and winter.
const TROPICS_C = vec2f(17.0, 22.0);
/// Autumn comes earlier where it is colder: at this warmth on time, and by this fraction for each degree less.
const AUTUMN_WARMTH_C = 11.0;
const AUTUMN_PER_C = 0.07;

/// How far deciduous leaves have turned, from 0 to 1.
fn autumn_at(warmth_c: f32) -> f32 {
    return saturate(frame.season.autumn * (1.0 + AUTUMN_PER_C * (AUTUMN_WARMTH_C - warmth_c)));
}

/// How far grass has died back, from 0 to 1.
fn dormancy_at(warmth_c: f32) -> f32 {
    return mix(frame.season.dormancy, frame.season.drought, ramp(TROPICS_C, warmth_c));
}

/// Dead grass is this much lighter than it was, in each channel.
const DORMANT_GRASS = vec3f(1.6, 1.2, 0.68);
const FRESH_GRASS_TINT = vec3f(0.95, 1.06, 0.95);

fn seasonal_grass_colour(colour: vec3f, warmth_c: f32) -> vec3f {
    let fresh = colour * mix(vec3f(1.0), FRESH_GRASS_TINT, frame.season.spring);
    return mix(fresh, DORMANT_GRASS * dot(colour, LUMA), dormancy_at(warmth_c));
}

/// The season's warmths over which snow comes to lie. It needs this much cooling, so that summer's snow is the land
/// cover's own.
const SEASONAL_SNOW_C = vec2f(0.5, -3.0);
const FULL_WINTER_COOLING_C = 2.0;

/// The weight of the season's snow on level ground.
fn seasonal_snow(warmth_c: f32) -> f32 {
    return ramp(SEASONAL_SNOW_C, warmth_c - frame.season.cooling_c)
        * saturate(frame.season.cooling_c / FULL_WINTER_COOLING_C);
}

const AUTUMN_CANOPY_COLOUR = vec3f(0.062, 0.042, 0.009);
const BARE_CANOPY_COLOUR = vec3f(0.026, 0.024, 0.018);
/// Conifer forests have this fraction of larch and birch.
const DECIDUOUS_AMONG_CONIFERS = 0.15;
/// Snow on boughs, and seen between them, covers this fraction of a canopy.
const CANOPY_SNOW = 0.04;
/// About the warmth at which conifers grow, and rainforest.
const CANOPY_WARMTH_C = vec2f(5.0, 23.0);

/// `foliage` is as in `canopy_colour`. `variation` is about zero, and differs between stands and between crowns.
fn seasonal_canopy_colour(foliage: f32, snow: f32, variation: f32) -> vec3f {
    let summer = canopy_colour(foliage);
    let deciduous = saturate(min(DECIDUOUS_AMONG_CONIFERS + 2.0 * foliage + variation, 2.0 - 2.0 * foliage));
    let turned = autumn_at(between(CANOPY_WARMTH_C, foliage)) * saturate(1.0 + variation);
    let leaves = mix(summer * mix(vec3f(1.0), SPRING_TINT, frame.season.spring), AUTUMN_CANOPY_COLOUR, turned);
    let crowns = mix(summer, mix(BARE_CANOPY_COLOUR, leaves, frame.season.leaf_fraction), deciduous);
    return mix(crowns, SNOW_COLOUR, CANOPY_SNOW * snow);
}
