// Places tufts: the sward near the eye, and tussocks that stand out of it and show from further off.
import constants::{
    BUCKET_TUFTS, FIRST_TUFT_TEXTURE, TEXTURE_DEAD_LEAVES, TEXTURE_OAK_LEAVES, TEXTURE_SHRUB_LEAVES,
    TEXTURE_SPRUCE_NEEDLES, TUFT_DAISIES, TUFT_GRASS, TUFT_HERBS, TUFT_REEDS, TUFT_SEEDING_GRASS, TUFT_SPIKES,
    TUFT_TUSSOCK,
};
import package::lib::globals::frame;
import package::lib::math::{TINY, between, ramp, square};
import package::lib::noise::noise2;
import package::render::scatter::candidates::{
    Candidate, Habitat, candidate_foot, candidate_random, horizon_terms_at, soil_of,
};
import package::render::scatter::culling::{append_to_bucket, is_in_frustum};
import package::render::scatter::plant::{MAX_PLANT_RADIUS, Plant, foot_from_eye};
import package::render::terrain::season::{YELLOWING, dormancy_at, seasonal_grass_colour, seasonal_snow};
import package::terrain::tile::{CLOSED_FOREST, forest_sky_visibility};

struct Tuft {
    /// Of the plants' texture.
    layer: u32,
    height_m: f32,
    /// In heights.
    half_width: f32,
    suppleness: f32,
    colour: vec3f,
    head_colour: vec3f,
}

/// A tuft grows in over this fraction of the squared distance at which it is culled.
const TUFT_GROW_IN = 0.35;
/// The exponent by which the tufts of a sward widen as they thin.
const TUFT_WIDENING = 0.2;
const TUFT_RANGE_FADE = vec2f(1.0, 0.5);
const TUFT_BRIGHTNESS_JITTER = 0.5;
/// In a sward, and on bare ground.
const TUFT_SIZE_JITTER = vec2f(0.6, 1.4);
/// On bare ground, whose colour is the soil's.
const BUNCHGRASS_COLOUR = vec3f(0.1, 0.082, 0.065);
/// Snow buries this much of a tuft.
const SNOW_DEPTH_M = 0.55;

/// Beyond `full_m`, tufts thin with the square of the distance, by their `threshold`, and widen to make up for it.
fn emit_tuft(candidate: Candidate, habitat: Habitat, tuft: Tuft, threshold: f32, full_m: f32, range_m: f32) {
    let foot = candidate_foot(candidate);
    let distance_m = length(foot_from_eye(foot));
    let growth = saturate((1.0 - threshold * square(distance_m / full_m)) / TUFT_GROW_IN);
    let random = candidate_random(candidate, 3u);
    let grown_m = tuft.height_m * exp(between(TUFT_SIZE_JITTER, habitat.bare) * (random.z - 0.5));
    let height_m = (grown_m - SNOW_DEPTH_M * seasonal_snow(habitat.warmth_c)) * sqrt(growth)
        * ramp(TUFT_RANGE_FADE, distance_m / range_m);
    let sparseness = max(habitat.bare, ramp(CLOSED_FOREST, habitat.forest));
    // On a steep slope a wide card would be sheared into a streak.
    let half_width = tuft.half_width * habitat.normal.y
        * pow(max(distance_m / full_m, 1.0), TUFT_WIDENING * (1.0 - sparseness));
    if height_m > 0.0 && is_in_frustum(foot_from_eye(foot), height_m * (1.0 + half_width)) {
        let horizon_terms = horizon_terms_at(candidate);
        let colour = seasonal_grass_colour(mix(tuft.colour, BUNCHGRASS_COLOUR, habitat.bare), habitat.warmth_c)
            * exp(TUFT_BRIGHTNESS_JITTER * (random.y - 0.5));
        append_to_bucket(BUCKET_TUFTS, Plant(
            vec4f(foot, height_m),
            vec4f(f32(tuft.layer) / 255.0, random.x, half_width / MAX_PLANT_RADIUS, sparseness),
            vec4f(sqrt(colour), tuft.suppleness),
            vec4f(sqrt(tuft.head_colour), horizon_terms.y * forest_sky_visibility(habitat.forest)),
            vec4f(0.5 + 0.5 * habitat.normal.xz, horizon_terms.x, 0.0),
        ));
    }
}

const GRASS_HEIGHT_M = vec2f(0.24, 0.42);
const GRASS_MOISTURE = vec2f(0.1, 0.55);
const GRASS_WARMTH_C = vec2f(-2.0, 9.0);
const COLD_GRASS_SCALE = 0.45;
const DORMANT_GRASS_SCALE = 0.65;
/// The fraction of the grass that is left under a closed forest, and on bare soil.
const FOREST_GRASS_DENSITY = 0.015;
const BARE_GRASS_DENSITY = 0.02;
const SEED_COLOUR = vec3f(0.15, 0.13, 0.075);

fn grass_height_m(habitat: Habitat) -> f32 {
    return between(GRASS_HEIGHT_M, ramp(GRASS_MOISTURE, habitat.moisture))
        * mix(COLD_GRASS_SCALE, 1.0, ramp(GRASS_WARMTH_C, habitat.warmth_c))
        * mix(1.0, DORMANT_GRASS_SCALE, dormancy_at(habitat.warmth_c));
}

/// `bare` is the weight of bare ground that counts against it.
fn grass_density(habitat: Habitat, bare: f32) -> f32 {
    return soil_of(habitat) * mix(1.0, BARE_GRASS_DENSITY, bare) * square(1.0 - habitat.gravel)
        * mix(1.0, FOREST_GRASS_DENSITY, ramp(CLOSED_FOREST, habitat.forest)) * f32(habitat.water == 0.0);
}

const REED_WATER_DISTANCE_M = vec2f(3.5, 1.0);
const REED_MAX_DEPTH_M = 0.35;
const REED_NOISE_SPAN = vec2f(0.2, 0.6);
const REED =
    Tuft(FIRST_TUFT_TEXTURE + TUFT_REEDS, 1.45, 0.45, 0.3, vec3f(0.05, 0.066, 0.024), vec3f(0.07, 0.05, 0.035));
/// In a marsh, reeds are what gives the ground its colour, and they are this much darker than its mean.
const MARSH_REED_SHADE = 0.85;

fn reed_of(habitat: Habitat) -> Tuft {
    var reed = REED;
    reed.colour = mix(reed.colour, MARSH_REED_SHADE * habitat.colour, habitat.marsh);
    return reed;
}

/// On the steepest bank that reeds grow on.
const REED_MIN_NORMAL_Y = 0.93;

fn reed_density(habitat: Habitat, noise: f32) -> f32 {
    let can_grow = !habitat.at_sea && habitat.depth_m < REED_MAX_DEPTH_M && habitat.normal.y > REED_MIN_NORMAL_Y
        && habitat.sand * habitat.bare < 1.0;
    return max(ramp(REED_WATER_DISTANCE_M, habitat.water_distance_m), habitat.marsh) * f32(can_grow)
        * ramp(REED_NOISE_SPAN, noise + habitat.marsh * REED_NOISE_SPAN.y) * (1.0 - habitat.snow)
        * ramp(GRASS_WARMTH_C, habitat.warmth_c) * (1.0 - habitat.gravel);
}

const CLUMP_OCTAVE = 0;
const DRIFT_OCTAVE = 3;
const DRIFT_RAGGEDNESS = 0.5;
const CLUMP_HEIGHT_VARIATION = 0.6;
const DRIFT_HEIGHT_VARIATION = 0.45;
const SWARD_HALF_WIDTH = 0.62;
const SWARD_REED_DENSITY = 0.08;
/// Low, broad-leaved herbs grow in clusters on a moist forest's floor, and a few dwarf shrubs in a meadow.
const HERB_DENSITIES = vec2f(0.05, 0.7);
const HERB_NOISE_SPAN = vec2f(-0.3, 0.35);
const HERB_MOISTURE = vec2f(0.3, 0.45);
const HERB = Tuft(FIRST_TUFT_TEXTURE + TUFT_HERBS, 0.24, 0.65, 0.15, vec3f(0.05, 0.085, 0.028), vec3f());
const TWIG_COLOUR = vec3f(0.1, 0.08, 0.06);
const SEEDLING = Tuft(0u, 0.5, 0.5, 0.3, vec3f(0.065, 0.105, 0.03), TWIG_COLOUR);
const HERB_THRESHOLDS = vec2f(0.5, 0.95);
/// Seeding grass and flowers grow in drifts, where one channel of noise is high or low.
const SEEDING_NOISE = vec2f(0.5, -0.9);
const SEEDING_DENSITY = 0.6;
const FLOWER_NOISE = vec2f(0.1, 0.7);
const FLOWER_DENSITY = 0.2;
const FLOWER_MOISTURE = vec2f(0.3, 0.45);
const STALK_SCALE = 1.45;
/// The first three have rays, and the others spikes.
const FLOWER_COLOURS = array(
    vec3f(0.55, 0.55, 0.5),
    vec3f(0.52, 0.37, 0.03),
    vec3f(0.5, 0.42, 0.06),
    vec3f(0.13, 0.09, 0.24),
    vec3f(0.25, 0.1, 0.15),
);
const FLOWER_KINDS = vec2u(3u, 5u);

/// Fallen sprays, with their dead leaves.
const LITTER = Tuft(0u, 0.7, 0.5, 0.0, vec3f(0.095, 0.062, 0.036), TWIG_COLOUR);
const LITTER_DENSITY = 0.75;
const NEEDLE_LITTER_BELOW_C = 9.5;

fn with_stalks(grass: Tuft, kind: u32) -> Tuft {
    var tuft = grass;
    tuft.layer = FIRST_TUFT_TEXTURE + kind;
    tuft.height_m *= STALK_SCALE;
    tuft.half_width /= STALK_SCALE;
    return tuft;
}

/// By a number from about 0 to 1: a herb, a dwarf shrub or a tree's seedling.
fn herb_of(choice: f32) -> Tuft {
    var tuft = HERB;
    if choice > HERB_THRESHOLDS.x {
        tuft = SEEDLING;
        tuft.layer = select(TEXTURE_SHRUB_LEAVES, TEXTURE_OAK_LEAVES, choice > HERB_THRESHOLDS.y);
    }
    return tuft;
}

fn place_sward(candidate: Candidate, habitat: Habitat, threshold: f32) {
    let random = candidate_random(candidate, 1u);
    let clump = noise2(candidate.pos, CLUMP_OCTAVE, candidate.salt);
    let drift = noise2(candidate.pos, DRIFT_OCTAVE, candidate.salt);
    let ragged_drift = drift.x + DRIFT_RAGGEDNESS * clump.y;
    let density = grass_density(habitat, habitat.bare);
    let awake = 1.0 - dormancy_at(habitat.warmth_c);
    let herbs = between(HERB_DENSITIES, ramp(CLOSED_FOREST, habitat.forest)) * soil_of(habitat) * awake
        * ramp(HERB_MOISTURE, habitat.moisture) * ramp(HERB_NOISE_SPAN, ragged_drift)
        * (1.0 - habitat.gravel) * (1.0 - habitat.bare) * f32(habitat.water == 0.0);
    let flowers = FLOWER_DENSITY * frame.season.flowers * density * ramp(FLOWER_MOISTURE, habitat.moisture)
        * ramp(FLOWER_NOISE, ragged_drift);

    let height_m = grass_height_m(habitat) * exp(DRIFT_HEIGHT_VARIATION * drift.y);
    var tuft = Tuft(FIRST_TUFT_TEXTURE + TUFT_GRASS, height_m, SWARD_HALF_WIDTH, 1.0, habitat.colour, SEED_COLOUR);
    if random.y < SWARD_REED_DENSITY * reed_density(habitat, drift.y) {
        tuft = reed_of(habitat);
    } else if random.w < herbs {
        tuft = herb_of(mix(HERB_THRESHOLDS.y, random.z + clump.x, f32(habitat.forest > CLOSED_FOREST.x)));
    } else if mix(saturate(0.5 - clump.x), random.x, density) >= density {
        // Thin grass gathers in clumps, and litter lies between them.
        if random.z >= LITTER_DENSITY * ramp(CLOSED_FOREST, habitat.forest) * f32(habitat.water == 0.0) {
            return;
        }
        tuft = LITTER;
        tuft.layer = select(TEXTURE_DEAD_LEAVES, TEXTURE_SPRUCE_NEEDLES, habitat.warmth_c < NEEDLE_LITTER_BELOW_C);
    } else if habitat.bare > 0.5 {
        tuft.layer = FIRST_TUFT_TEXTURE + TUFT_TUSSOCK;
    } else if random.z < flowers {
        let flower = u32(f32(FLOWER_KINDS.y) * fract(drift.y + 0.5 * square(random.y))) % FLOWER_KINDS.y;
        tuft = with_stalks(tuft, select(TUFT_SPIKES, TUFT_DAISIES, flower < FLOWER_KINDS.x));
        tuft.head_colour = FLOWER_COLOURS[flower];
    } else if 1.0 - random.z < SEEDING_DENSITY * ramp(SEEDING_NOISE, drift.x) * (1.0 - frame.season.spring) {
        tuft = with_stalks(tuft, TUFT_SEEDING_GRASS);
    }
    tuft.height_m *= exp(CLUMP_HEIGHT_VARIATION * clump.x);
    tuft.colour *= exp(YELLOWING * (clump.y + drift.y));
    emit_tuft(candidate, habitat, tuft, threshold, frame.scatter.full_grass_m, frame.scatter.grass_range_m);
}

const TUSSOCKS_PER_M2 = 0.7;
const TALL_REEDS_PER_M2 = 0.5;
const TUSSOCK_NOISE = vec2f(-0.7, 1.0);
const TUSSOCK_SCALES = vec2f(1.2, 2.3);
/// Bunchgrass minds bare ground this much less than a sward does.
const TUSSOCK_BARE_WEIGHT = 0.8;
const TUSSOCK_SUPPLENESS = 0.5;
const TUSSOCK_TINT = vec3f(0.78, 0.76, 0.72);
/// Tussocks start to thin this many times as far off as the sward, and reach this fraction of the undergrowth's range.
const TUSSOCK_RANGES = vec2f(8.0, 0.9);

fn tussock_ranges_m() -> vec2f {
    return TUSSOCK_RANGES * vec2f(frame.scatter.full_grass_m, frame.scatter.undergrowth_range_m);
}

/// No tussock shows on this candidate from further off.
fn furthest_tussock_m(candidate: Candidate) -> f32 {
    let ranges_m = tussock_ranges_m();
    return min(ranges_m.x * inverseSqrt(candidate_random(candidate, 5u).z + TINY), ranges_m.y);
}

/// Tussocks gather where `noise` is high.
fn place_tussock(candidate: Candidate, habitat: Habitat, noise: vec2f) {
    let random = candidate_random(candidate, 5u);
    let density = TUSSOCKS_PER_M2 * grass_density(habitat, TUSSOCK_BARE_WEIGHT * habitat.bare)
        * square(ramp(TUSSOCK_NOISE, noise.x)) * ramp(GRASS_WARMTH_C, habitat.warmth_c);
    let height_m = grass_height_m(habitat) * between(TUSSOCK_SCALES, random.y);
    let colour = habitat.colour * TUSSOCK_TINT * exp(YELLOWING * noise.y);
    var tuft =
        Tuft(FIRST_TUFT_TEXTURE + TUFT_TUSSOCK, height_m, SWARD_HALF_WIDTH, TUSSOCK_SUPPLENESS, colour, SEED_COLOUR);
    if random.w < TALL_REEDS_PER_M2 * reed_density(habitat, noise.y) {
        tuft = reed_of(habitat);
    } else if random.x >= density {
        return;
    }
    let ranges_m = tussock_ranges_m();
    emit_tuft(candidate, habitat, tuft, random.z, ranges_m.x, ranges_m.y);
}
