// Land cover: what grows or lies on the ground, from its climate and its shape.
import constants::LISTS_TREES;
import package::lib::math::{TAU, TINY, ramp, sin_turns, square};
import package::terrain::generate::job::{Ground, batch, fbm, grounds, sample_index, sample_pos};
import package::terrain::generate::vents::{Vents, vents_near};

struct LandCover {
    ground: Ground,
    normal: vec3f,
    /// Rise over run.
    slope: f32,
    /// Positive in dips, negative on crests.
    concavity: f32,
    /// The climate as plants feel it: shifted by aspect, hollows and noise.
    warmth_c: f32,
    moisture: f32,
    /// Two channels each of broad and of fine fBm, from about -1 to 1.
    macro_noise: vec2f,
    detail_noise: vec2f,
    // Weights from 0 to 1. Each lies over the ones before it.
    bare: f32,
    sand: f32,
    marsh: f32,
    forest: f32,
    gravel: f32,
    rock: f32,
    snow: f32,
    beach: f32,
    /// Damp silt on a river's sand bar.
    silt: f32,
    ash: f32,
    /// Bare rock that the waves keep dark.
    splash_zone: f32,
    /// The crust of a geothermal field, and the hot water that runs over it from a vent.
    heat: f32,
    runoff: f32,
    vents: Vents,
}

const MACRO_SALT = 30u;
const DETAIL_SALT = 31u;
const MACRO_OCTAVES = vec2i(11, 4);
const MACRO_GAIN = 0.72;
const MACRO_SCALE = 0.75;
const DETAIL_OCTAVES = vec2i(7, -1);
const DETAIL_GAIN = 0.85;
const DETAIL_SCALE = 0.6;

/// Slopes that face the noon sun, in the south, are warmer and drier.
const ASPECT_C = 3.2;
const ASPECT_MOISTURE = 0.13;
const NOISE_WARMTH_C = 1.3;
const NOISE_MOISTURE = 0.09;
const HOLLOW_MOISTURE = 0.07;

const PLANT_MOISTURE = vec2f(0.3, 0.08);
const PLANT_WARMTH_C = vec2f(1.0, -3.5);
const TREE_LINE_C = vec2f(2.6, 4.2);
const FOREST_MOISTURE = vec2f(0.51, 0.59);
/// Heat dries the soil, so a forest needs more rain there.
const FOREST_MOISTURE_PER_C = 0.006;
const MILD_C = 12.0;
const CLEARINGS = 0.17;
/// However wet it is, a forest has glades.
const GLADES = vec2f(-1.05, -0.7);
/// Short of a forest, lone trees and bushes give up to this coverage.
const SCRUB = 0.36;
const SCRUB_MOISTURE = vec2f(-0.5, 0.55);
const DESERT_THINNING = 0.4;
/// The banks of a river that flows are at least this moist, and trees line them as if it rained this much more.
const RIPARIAN_MOISTURE = 0.5;
const RIPARIAN_FOREST = 0.36;
const RIPARIAN_BANK_M = vec2f(70.0, 15.0);
const RIPARIAN_EDGE_M = 30.0;
const RIPARIAN_FLOW_M_S = 0.5;
const FOREST_SLOPE = vec2f(1.05, 0.8);
const FLOOD_MEADOW_SLOPE = vec2f(0.1, 0.02);
const FLOOD_MEADOW = 0.1;

const MARSH_MOISTURE = vec2f(0.74, 0.84);
const MARSH_SLOPE = vec2f(0.035, 0.015);
const MARSH_BANK_M = vec2f(220.0, 90.0);
const MARSH_SHORE_M = vec2f(3.0, 1.0);

const BEACH_M = vec2f(1.9, 1.1);
const LAKE_BEACH_SCALE = 5.0;
const SHELTERED_BEACH_SCALE = 16.0;
const BEACH_SLOPE_LIMIT = vec2f(0.45, 0.2);
/// Noise widens and narrows a beach by about e to this power. A shore this steep, give or take noise, has none, but
/// bare rock up to this height.
const BEACH_VARIETY = 0.9;
const ROCKY_SHORE_SLOPE = vec2f(0.1, 0.24);
const ROCKY_SHORE_NOISE = 0.12;
const SPLASH_ZONE_M = vec2f(3.6, 1.8);
const DUNE_SAND = vec2f(0.1, 0.5);
/// No rock shows in the thick of the dunes, however steep they are.
const DUNE_SEA = vec2f(0.5, 0.9);
const DUNE_MOISTURE = vec2f(0.6, 0.35);
const SUBMERGED_GRAVEL_M = vec2f(-1.5, -0.6);
const RIVER_GRAVEL_M = vec2f(1.3, -0.7);
/// Noise moves its edge by this much, so that bars take turns with banks that are green to the water.
const GRAVEL_BAR_M = 3.0;

const CLIFF_SLOPE = vec2f(0.74, 1.1);
/// Without plants to hold the soil, rock shows on gentler slopes.
const BARE_CLIFF_SHIFT = 0.3;
const CREST_ROCK = 0.35;
const NOISE_ROCK = 0.2;
/// Desert pavement: the greatest coverage of loose stones on bare ground.
const PAVEMENT = 0.55;
const SCREE_SLOPE = vec2f(0.3, 0.6);
const SCREE_WARMTH_C = vec2f(4.0, -1.0);

const SEDIMENT = vec2f(0.35, 0.75);
const SEDIMENT_NOISE = 0.4;
/// Far from the mountains a river carries sand, and no gravel.
const SANDY_BARS_UPLIFT = vec2f(0.4, 0.25);
/// A point bar grows in ridges along its bank, of these two periods, and noise bends them by these parts of a period.
const SCROLL_PERIODS_M = vec2f(61.0, 17.0);
const SCROLL_WINDING = vec2f(0.9, 0.25);
/// A period starts to show when it spans this many samples, and shows fully with this many more.
const SCROLL_SAMPLES = vec2f(2.0, 4.0);
/// Silt settles in the swales between them and within this distance of the water. Grass takes the deepest swales.
const SWALE_SILT = vec2f(-0.9, 1.5);
const SILTY_BANK_M = vec2f(14.0, 1.0);
const SWALE_GRASS = vec2f(0.55, 1.5);
/// Ash covers a volcano from this far up, and reaches further down its ravines and by noise.
const ASH_CONE = vec2f(0.72, 0.86);
const ASH_SPREAD = vec2f(0.12, 0.06);

const SNOW_LINE_C = vec2f(-1.2, -2.6);
const FIRN_LINE_C = vec2f(0.5, -4.5);
const GULLY_SNOW_C = 1.3;
const SNOW_SLOPE = vec2f(1.05, 0.7);
/// Deep cold lets snow cling to steeper faces.
const SNOW_CLING_PER_C = 0.022;

const HOT_RADIUS_M = vec2f(185.0, 150.0);
const HOT_EDGE_M = 45.0;
const HOT_SLOPE = vec2f(0.42, 0.26);
const HOT_SHORE_M = vec2f(0.5, 2.0);
const RUNOFF_M = vec2f(19.0, 5.0);
const RUNOFF_FINGERS = 5.0;
const RUNOFF_FINGERS_M = 8.0;
const FINGER_WINDING = 0.12;
/// A great geyser's runoff spreads this many times as far.
const GREAT_RUNOFF = 3.6;

const IMPORTED_GREEN = vec2f(0.0, 0.04);
const IMPORTED_FOREST = vec2f(0.33, 0.22);

/// The distance to a lake or the sea is the height above it over the slope, which counts as at least this.
const MIN_SHORE_SLOPE = 0.12;
/// No tree stands this near to water, so grass grows there. From afar the crowns hide it.
const VERGE_M = vec2f(9.0, 4.0);
const VERGE_BAND_LIMIT_M = vec2f(3.0, 0.5);

/// The distance to water.
fn water_distance_m(ground: Ground, slope: f32) -> f32 {
    return min(ground.bank_m, ground.shore_m / max(slope, MIN_SHORE_SLOPE));
}

fn neighbour_height(job: u32, at: vec2u, step: vec2i) -> f32 {
    return grounds[sample_index(job, vec2u(vec2i(at) + step))].height_m;
}

/// Positive in the swales of a point bar, and negative on its scroll bars.
fn swale_depth(cover: LandCover, band_limit_m: f32) -> f32 {
    let winding = dot(SCROLL_WINDING, vec2f(cover.macro_noise.y, cover.detail_noise.x));
    let turns = cover.ground.bank_m / SCROLL_PERIODS_M + winding;
    let resolved = saturate((SCROLL_PERIODS_M / band_limit_m - SCROLL_SAMPLES.x) / SCROLL_SAMPLES.y);
    return 0.5 * dot(resolved, vec2f(sin_turns(turns.x), sin_turns(turns.y))) + cover.detail_noise.y;
}

/// `at` must have a sample on each side. `shore_variety` is 1 for the picture. It is 0 for queries, whose biomes decide
/// the cameras of released links.
fn land_cover_at(job: u32, at: vec2u, shore_variety: f32) -> LandCover {
    let spacing = batch.jobs[job].spacing_m;
    let band_limit_m = batch.jobs[job].band_limit_m;
    let pos = sample_pos(job, at);
    let ground = grounds[sample_index(job, at)];
    let forward = vec2f(neighbour_height(job, at, vec2i(1, 0)), neighbour_height(job, at, vec2i(0, 1)))
        - ground.height_m;
    let backward = vec2f(neighbour_height(job, at, vec2i(-1, 0)), neighbour_height(job, at, vec2i(0, -1)))
        - ground.height_m;
    let gradient = (forward - backward) / (2.0 * spacing);

    var cover: LandCover;
    cover.ground = ground;
    cover.normal = normalize(vec3f(-gradient.x, 1.0, -gradient.y));
    // One-sided slopes stay steep across a knife ridge, where the central difference is zero.
    cover.slope = length(0.5 * (abs(forward) + abs(backward))) / spacing;
    cover.concavity = clamp(dot(forward + backward, vec2f(1.0)) / spacing, -1.0, 1.0);
    cover.macro_noise = MACRO_SCALE * fbm(pos, MACRO_OCTAVES, MACRO_GAIN, band_limit_m, MACRO_SALT);
    cover.detail_noise = DETAIL_SCALE * fbm(pos, DETAIL_OCTAVES, DETAIL_GAIN, band_limit_m, DETAIL_SALT);
    cover.warmth_c = ground.temperature_c
        + ASPECT_C * cover.normal.z
        + NOISE_WARMTH_C * (cover.macro_noise.x + cover.detail_noise.x);
    cover.moisture = ground.humidity
        - ASPECT_MOISTURE * cover.normal.z
        + NOISE_MOISTURE * (cover.macro_noise.y + 0.5 * cover.detail_noise.y)
        + HOLLOW_MOISTURE * ground.hollow * saturate(cover.slope / SCREE_SLOPE.x);
    let riparian = ramp(RIPARIAN_BANK_M, ground.bank_m + RIPARIAN_EDGE_M * cover.detail_noise.y)
        * saturate(RIPARIAN_BANK_M.x / band_limit_m)
        * saturate(length(ground.flow_m_s) / RIPARIAN_FLOW_M_S);
    cover.moisture += riparian * max(RIPARIAN_MOISTURE - cover.moisture, 0.0);

    let shore_noise = shore_variety * (cover.macro_noise.x + cover.detail_noise.y);
    let rocky = shore_variety * ramp(ROCKY_SHORE_SLOPE, cover.slope + ROCKY_SHORE_NOISE * shore_noise);
    let shore = ground.shore_m * exp(BEACH_VARIETY * shore_noise) * mix(1.0, LAKE_BEACH_SCALE, ground.lake)
        * mix(1.0, SHELTERED_BEACH_SCALE, ground.shelter)
        + 0.5 * cover.detail_noise.x;
    let sediment = ramp(SEDIMENT, ground.sediment * (1.0 + SEDIMENT_NOISE * cover.detail_noise.y));
    let sand_bar = sediment * ramp(SANDY_BARS_UPLIFT, ground.uplift) * ramp(FLOOD_MEADOW_SLOPE, cover.slope);
    cover.beach = max(ramp(BEACH_M, shore) * (1.0 - rocky), sand_bar);
    let surf_zone_m = ground.shore_m * exp(-BEACH_VARIETY * shore_noise);
    cover.splash_zone = rocky * ramp(SPLASH_ZONE_M, surf_zone_m * mix(1.0, LAKE_BEACH_SCALE, ground.lake));
    cover.ash = ramp(ASH_CONE, ground.volcano + dot(ASH_SPREAD, vec2f(ground.hollow, cover.macro_noise.y)));
    cover.sand = max(cover.beach, ramp(DUNE_SAND, ground.dunes) * ramp(DUNE_MOISTURE, cover.moisture));
    cover.bare = max(cover.sand, max(ramp(PLANT_MOISTURE, cover.moisture), ramp(PLANT_WARMTH_C, cover.warmth_c)));
    cover.bare = max(cover.bare, max(cover.ash, cover.splash_zone));
    cover.marsh = ramp(MARSH_MOISTURE, cover.moisture) * ramp(MARSH_SLOPE, cover.slope) * (1.0 - cover.bare)
        * max(ramp(MARSH_BANK_M, ground.bank_m), ramp(MARSH_SHORE_M, ground.shore_m));

    let scree = ramp(SCREE_SLOPE, cover.slope) * max(ramp(SCREE_WARMTH_C, cover.warmth_c), 0.5 * cover.bare);
    let pavement = PAVEMENT * cover.bare * saturate(0.4 + cover.macro_noise.y + cover.detail_noise.y);
    let river_bed = ramp(RIVER_GRAVEL_M, ground.bank_m + 1.5 * cover.detail_noise.y + GRAVEL_BAR_M * shore_noise)
        * saturate(2.0 / band_limit_m)
        * ramp(SUBMERGED_GRAVEL_M, ground.shore_m);
    cover.gravel = max(
        max(river_bed, cover.beach * (1.0 - ramp(BEACH_SLOPE_LIMIT, cover.slope))),
        max(scree * saturate(0.5 + ground.hollow + cover.detail_noise.y), pavement) * (1.0 - cover.sand),
    );
    cover.gravel = max(cover.gravel * (1.0 - cover.ash), sediment * (1.0 - cover.sand));
    let rock_slope = cover.slope + BARE_CLIFF_SHIFT * cover.bare * (1.0 - 2.0 * ground.dunes)
        - CREST_ROCK * cover.concavity + NOISE_ROCK * (cover.detail_noise.x + cover.macro_noise.x);
    cover.rock = max(ramp(CLIFF_SLOPE, rock_slope), cover.splash_zone);

    let forest_moisture = cover.moisture
        - FOREST_MOISTURE_PER_C * (cover.warmth_c - MILD_C)
        + CLEARINGS * cover.macro_noise.x
        - FLOOD_MEADOW * ramp(FLOOD_MEADOW_SLOPE, cover.slope);
    let scrub = SCRUB
        * ramp(SCRUB_MOISTURE, forest_moisture)
        * saturate(0.5 + cover.detail_noise.x + ground.hollow * saturate(cover.slope / SCREE_SLOPE.x));
    let outside_glades = ramp(GLADES, cover.macro_noise.x + cover.detail_noise.y);
    cover.forest = max(ramp(FOREST_MOISTURE, forest_moisture + RIPARIAN_FOREST * riparian) * outside_glades, scrub)
        * ramp(TREE_LINE_C, cover.warmth_c)
        * ramp(FOREST_SLOPE, cover.slope)
        * (1.0 - max(max(max(cover.sand, cover.ash), cover.marsh), max(cover.gravel, DESERT_THINNING * cover.bare)));

    let swale = swale_depth(cover, band_limit_m);
    let near_water = ramp(SILTY_BANK_M, ground.bank_m);
    cover.silt = sand_bar * max(ramp(SWALE_SILT, swale), near_water);
    cover.bare *= 1.0 - shore_variety * sand_bar * ramp(SWALE_GRASS, swale) * (1.0 - near_water);

    cover.vents = vents_near(pos, batch.seed);
    cover.heat =
        ramp(HOT_RADIUS_M, length(cover.vents.to_great_m) + HOT_EDGE_M * (cover.detail_noise.x + cover.macro_noise.y))
        * ramp(HOT_SLOPE, cover.slope)
        * (1.0 - ground.vent_absence)
        * ramp(HOT_SHORE_M, min(ground.shore_m, ground.bank_m));
    let from_vent_m = min(length(cover.vents.to_near_m), length(cover.vents.to_great_m) / GREAT_RUNOFF);
    let bearing = atan2(cover.vents.to_great_m.y, cover.vents.to_great_m.x + TINY) / TAU;
    let finger = square(
        sin_turns(RUNOFF_FINGERS * bearing + cover.macro_noise.y + FINGER_WINDING * cover.detail_noise.y),
    );
    cover.runoff = cover.heat
        * ramp(
            RUNOFF_M,
            from_vent_m
                + RUNOFF_FINGERS_M
                    * (0.5 * abs(cover.detail_noise.x) + finger * saturate(from_vent_m / RUNOFF_FINGERS_M)),
        );
    cover.forest *= (1.0 - cover.heat)
        * (1.0 - ramp(VERGE_M, water_distance_m(ground, cover.slope)) * ramp(VERGE_BAND_LIMIT_M, band_limit_m));
    cover.gravel *= 1.0 - cover.heat;
    cover.rock *= 1.0 - max(cover.forest, cover.heat);

    let snow_warmth = cover.warmth_c - GULLY_SNOW_C * (ground.hollow + cover.concavity);
    let snow_slope = cover.slope - CREST_ROCK * cover.concavity + SNOW_CLING_PER_C * max(cover.warmth_c, -MILD_C);
    cover.snow = ramp(SNOW_LINE_C, snow_warmth)
        * ramp(SNOW_SLOPE, snow_slope)
        * f32(ground.shore_m > 0.0)
        * (1.0 - cover.heat);
    // Under the snow line a glacier is bare ice, with stones only on its moraines.
    cover.snow = mix(cover.snow, ramp(FIRN_LINE_C, cover.warmth_c) * (1.0 - sediment), ground.ice);
    cover.gravel = mix(cover.gravel, sediment, ground.ice);
    cover.forest *= 1.0 - max(ground.ice, ground.salt);
    cover.gravel *= 1.0 - ground.salt;
    cover.rock *= 1.0 - max(ground.ice, ramp(DUNE_SEA, ground.dunes));
    cover.bare = max(cover.bare, max(ground.ice, ground.salt));
    if ground.given_colour != 0u {
        // A colour map shows everywhere but under the trees, and those stand only where it is dark green.
        let colour = unpack4x8unorm(ground.given_colour).rgb;
        let green = ramp(IMPORTED_GREEN, colour.g - max(colour.r, colour.b));
        cover.forest = green * ramp(IMPORTED_FOREST, colour.g) * ramp(FOREST_SLOPE, cover.slope) * (1.0 - cover.beach);
        cover.bare = 1.0 - green;
        cover.rock = 0.0;
        cover.gravel = 0.0;
        cover.snow = 0.0;
        cover.heat = 0.0;
    }
    cover.forest *= f32((batch.options & LISTS_TREES) == 0u);
    return cover;
}
