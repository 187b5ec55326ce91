// The slow fields that say what kind of country a place lies in.
import package::common::math::{TINY, between, ramp, square};
import package::common::noise::{Place, moved};
import package::world::job::{field, fractal, resolved};

struct Region {
    /// Height of the trunk valleys' floors.
    base_m: f32,
    /// Rise over run of the valley sides.
    steepness: f32,
    /// Ridges are rounded over this much height.
    rounding_m: f32,
    /// Positive inland, negative at sea.
    continent: f32,
    /// How close the crest of a range is, and the same where there is land for it to lift.
    crest: f32,
    uplift: f32,
    plateau: f32,
    dunes: f32,
    /// The climate's own dryness, from about -1 to 1.
    dryness: f32,
}

const CONTINENT_SALT = 1u;
const RANGE_SALT = 2u;
const COUNTRY_SALT = 3u;
const BEND_SALT = 4u;
const MEANDER_SALT = 5u;

const CONTINENT_OCTAVES = vec2i(17, 14);
const CONTINENT_GAIN = 0.58;
/// Tips the balance towards land.
const LAND_BIAS = 0.24;
const LOWLAND_RISE_M = 170.0;
const SHELF_FALL_M = 260.0;
const ABYSS = vec2f(-0.15, -0.9);
const ABYSS_DEPTH_M = 1400.0;

const RANGE_OCTAVES = vec2i(16, 14);
const RANGE_GAIN = 0.36;
/// Ranges follow the zero line of a noise, out to this value of it.
const RANGE_HALF_WIDTH = 0.62;
const RANGE_PRESENCE = vec2f(-0.55, 0.1);
const RANGE_INLAND = vec2f(-0.3, 0.2);
const RANGE_FLOOR_M = 1200.0;
const RANGE_FLOOR_INLAND = vec2f(-0.05, 0.5);

const COUNTRY_OCTAVE = 15;
const HILL_COUNTRY = vec2f(-0.5, 0.25);
const LOWLAND_STEEPNESS = vec2f(0.055, 0.29);
const RANGE_STEEPNESS = 0.44;
const CANYON_STEEPNESS = 0.95;
/// Harder rock stands steeper, by up to this share.
const HARDNESS = 0.18;
const HARDNESS_OCTAVE = 12;
/// Sides steepen before the floors rise, or a trunk would fall faster than its own sides.
const STEEPENING = vec2f(0.0, 0.55);
const SEA_FLOOR_SMOOTHING = vec2f(-0.1, -0.55);
const SEA_FLOOR_STEEPNESS = 0.1;
/// Width over which ridges are rounded, in lowlands and in ranges.
const ROUNDING_WIDTH_M = vec2f(300.0, 14.0);
const SHARPENING = vec2f(0.0, 0.7);

const ARID = vec2f(0.15, 0.42);
const PLATEAU_COUNTRY = vec2f(-0.15, 0.2);
const DUNE_COUNTRY = vec2f(-0.1, -0.35);
const OUTSIDE_RANGES = vec2f(0.3, 0.04);
const WELL_INLAND = vec2f(0.03, 0.2);
/// Canyon walls steepen only where the plateau's flat top is already in place.
const CANYON_WALLS = vec2f(0.3, 0.85);

/// How close a place is to the crest of a range, 0 to 1, before the sea has its say.
fn range_crest(place: Place) -> f32 {
    let line = fractal(place, RANGE_OCTAVES, RANGE_GAIN, TINY, RANGE_SALT);
    return ramp(vec2f(RANGE_HALF_WIDTH, 0.0), abs(line.x)) * ramp(RANGE_PRESENCE, line.y);
}

fn region_at(place: Place) -> Region {
    let land = fractal(place, CONTINENT_OCTAVES, CONTINENT_GAIN, TINY, CONTINENT_SALT);
    let country = field(place, COUNTRY_OCTAVE, COUNTRY_SALT);
    var region: Region;
    region.continent = land.x + LAND_BIAS;
    region.dryness = land.y;
    region.crest = range_crest(place);
    region.uplift = region.crest * ramp(RANGE_INLAND, region.continent);

    let arid = ramp(ARID, region.dryness) * ramp(OUTSIDE_RANGES, region.uplift) * ramp(WELL_INLAND, region.continent);
    region.plateau = arid * ramp(PLATEAU_COUNTRY, country.y);
    region.dunes = arid * ramp(DUNE_COUNTRY, country.y);

    region.base_m = region.continent * select(SHELF_FALL_M, LOWLAND_RISE_M, region.continent > 0.0)
        - ABYSS_DEPTH_M * ramp(ABYSS, region.continent)
        + RANGE_FLOOR_M * square(region.uplift) * ramp(RANGE_FLOOR_INLAND, region.continent);

    let walls = ramp(CANYON_WALLS, region.plateau);
    var steepness = between(LOWLAND_STEEPNESS, ramp(HILL_COUNTRY, country.x) * (1.0 - region.dunes));
    steepness = mix(steepness, RANGE_STEEPNESS, ramp(STEEPENING, region.uplift));
    steepness *= 1.0 + HARDNESS * field(place, HARDNESS_OCTAVE, COUNTRY_SALT).x;
    steepness = mix(steepness, CANYON_STEEPNESS, walls);
    region.steepness = mix(steepness, SEA_FLOOR_STEEPNESS, ramp(SEA_FLOOR_SMOOTHING, region.continent));
    region.rounding_m = region.steepness * between(ROUNDING_WIDTH_M, max(ramp(SHARPENING, region.uplift), walls));
    return region;
}

// Valleys are straight in their own plane, which is bent on its way to the world. Each step moves
// points by too little to fold the plane, so what drained before still drains.
const BEND_OCTAVES = vec2i(12, 10);
const BEND_SHARE = 0.115;
const MEANDER_OCTAVES = vec2i(9, 6);
/// Displacement as a share of the octave's width, on plains and on steep land.
const MEANDER_SHARE = vec2f(0.16, 0.09);
const MEANDER_STEEPNESS = vec2f(0.07, 0.24);
const WIGGLE_OCTAVES = vec2i(5, 3);
const WIGGLE_SHARE = 0.09;

fn displaced(start: Place, octaves: vec2i, share: f32, grain_m: f32, salt: u32) -> Place {
    var place = start;
    for (var octave = octaves.x; octave >= octaves.y; octave--) {
        let reach_m = share * exp2(f32(octave)) * resolved(octave, grain_m);
        if reach_m <= 0.0 {
            break;
        }
        place = moved(place, reach_m * field(place, octave, salt));
    }
    return place;
}

fn bent(place: Place, grain_m: f32) -> Place {
    return displaced(place, BEND_OCTAVES, BEND_SHARE, grain_m, BEND_SALT);
}

fn meandered(place: Place, region: Region, grain_m: f32) -> Place {
    let share = between(MEANDER_SHARE, ramp(MEANDER_STEEPNESS, region.steepness));
    let winding = displaced(place, MEANDER_OCTAVES, share, grain_m, MEANDER_SALT);
    return displaced(winding, WIGGLE_OCTAVES, WIGGLE_SHARE, grain_m, MEANDER_SALT);
}
