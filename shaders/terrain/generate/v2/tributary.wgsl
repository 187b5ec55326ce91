// The finer levels of the valley network, computed locally, akin to Dendry (Gaillard et al. 2019,
// https://github.com/mgaillard/Noise). Here the valleys carry heights, and are built coarse to fine into a buffer.
// Each cell of a level's jittered grid holds one valley. It sprouts, which is to run from its head to a valley of a
// coarser level, and may then join a neighbour of its own level instead.
import constants::RIVER_LEVELS;
import package::lib::math::{TINY, between, heading, ramp, rotated};
import package::lib::noise::{WorldPos, hash, random4};
import package::terrain::generate::job::batch;
import package::terrain::generate::v2::channel::{half_width_at, meandering_channel};
import package::terrain::generate::v2::continent::grid::D8_NOWHERE;
import package::terrain::generate::v2::cross_profile::{CANYON_COUNTRY, with_cross_profile};
import package::terrain::generate::v2::fan::fan_of;
import package::terrain::generate::v2::hillside::{Hillside, hillside_under};
import package::terrain::generate::v2::region::{Region, region_at};
import package::terrain::generate::v2::strata::under_caprock;
import package::terrain::generate::v2::undercut::{clear_of_parent, clear_of_rivers, sunk_into_slope};
import package::terrain::generate::v2::valley::{
    HEAD_JITTER, INFINITY_M, MEANDER_BELT, Station, Valley, bend_towards, cell_bits, exists, floor_height, from_head_to,
    reach_m, side_rise, station_of, valleys, winding_of,
};
import package::terrain::generate::v2::volcano::volcano_at;
import package::terrain::generate::v2::waterfall::with_waterfall;

const HEAD_SALT = 350u;
const SHAPE_SALT = 360u;

fn head_of(level: i32, cell: vec2i) -> vec2i {
    let width = 1i << cell_bits(level).x;
    let jitter = u32(HEAD_JITTER * f32(width));
    let bits = hash(cell, batch.seed + HEAD_SALT + u32(level));
    return (cell << cell_bits(level)) + width / 2 + vec2i(vec2u(bits, bits >> 16u) % (2u * jitter + 1u)) - i32(jitter);
}

// How high a head lies on the slope that it cuts into, for each level. At 1 it cuts nothing.
const LOWLAND_RISE = array(0.0, 0.06, 0.13, 0.27, 0.55, 0.91);
const RANGE_RISE = array(0.0, 0.24, 0.38, 0.52, 0.64, 0.74);
const GLACIAL_RISE = array(0.0, 0.3, 0.48, 0.68, 0.84, 0.99);
const CANYON_RISE = array(0.0, 0.25, 0.5, 0.72, 0.88, 0.97);
const RISE_VARIETY = vec2f(0.8, 1.19);
const RANGE_COUNTRY = vec2f(0.05, 0.55);
/// Sand fills all but the great valleys.
const BURYING_DUNES = vec2f(0.05, 0.3);

fn head_rise(level: i32, region: Region) -> f32 {
    var rise = mix(LOWLAND_RISE[level], RANGE_RISE[level], ramp(RANGE_COUNTRY, region.uplift));
    rise = mix(rise, GLACIAL_RISE[level], region.glaciation);
    rise = mix(rise, CANYON_RISE[level], ramp(CANYON_COUNTRY, region.plateau));
    return rise + 2.0 * ramp(BURYING_DUNES, region.dunes) * f32(level > 1);
}

/// A tributary meets its parent this many of its lengths downstream, at an acute angle.
const JUNCTION_SLANT = 0.38;
/// So it reaches the water up to this many half-widths of the river early.
const JUNCTION_WIDTHS = 2.0;
/// The longest valley, as a fraction of its reach.
const LONGEST_VALLEY = 0.84;
const MOST_FLAT = 0.8;
const MOST_CLEARING = 0.15;
const LEAST_EASE = 0.12;
/// The most that a valley's head turns from its chord, in turns.
const HEAD_TURN = 0.07;
/// Its mouth turns this much of the way towards its parent's direction.
const MOUTH_TURN = 0.45;
/// A hanging valley's lip lies this far up its parent's wall, and its stream has cut this much into that.
const HANGING_LIP = vec2f(0.35, 0.9);
const HANGING_STEP = 0.85;
const MOST_HANGING_FALL = 0.7;

/// How far down its parent a tributary joins it. It keeps to its own side of a waterfall, and from below one so far off
/// that it does not undercut the lip.
fn junction_m(parent: Valley, station: Station, steepness: f32) -> f32 {
    let slanted_m = station.at_m.x + JUNCTION_SLANT * abs(station.at_m.y);
    let lip_m = parent.step_span.x * parent.length_m;
    let clear_m = min(parent.step_m / steepness, MOST_CLEARING * parent.length_m);
    if parent.step_m <= 0.0 {
        return slanted_m;
    } else if station.at_m.x < lip_m + 0.5 * clear_m {
        return min(slanted_m, lip_m - parent.floodplain_m.y);
    }
    return max(slanted_m, lip_m + clear_m);
}

/// Leads a valley down the slope under its head to that slope's floor, if it can get there.
fn led_to_parent(tributary: Valley, hillside: Hillside, region: Region, rise: f32, random: vec2f) -> Valley {
    let parent = valleys[hillside.parent];
    let station = station_of(parent, WorldPos(tributary.head_m, vec2f(0.0)));
    let distance_m = length(station.from_axis_m);
    var aim = station;
    aim.at_m.x = clamp(junction_m(parent, station, region.steepness), 0.0, parent.length_m);
    let floodplain_m = between(parent.floodplain_m, aim.at_m.x / parent.length_m);
    aim.at_m.y = clamp(station.at_m.y, -MEANDER_BELT * floodplain_m, MEANDER_BELT * floodplain_m);
    // A stream crosses the flood plain to its river. A gully ends at the plain's edge, or it would cut into it.
    let is_stream = tributary.level < RIVER_LEVELS && parent.river_m.y > 0.0;
    var along = aim.at_m.x / parent.length_m;
    var early_m = JUNCTION_SLANT * floodplain_m;
    if is_stream {
        let channel = meandering_channel(parent, aim, false);
        aim.at_m = channel.nearest_m;
        along = channel.along;
        early_m = JUNCTION_WIDTHS * channel.half_width_m;
    }
    let run = from_head_to(parent, aim.at_m) + vec2f(parent.head_m - tributary.head_m);
    let mouth_m = floor_height(parent, max(along - early_m / parent.length_m, 0.0), 0.0);
    let top_m = under_caprock(hillside.height_m, region);
    if length(run) > LONGEST_VALLEY * reach_m(tributary.level) || top_m <= mouth_m || distance_m <= floodplain_m {
        return tributary;
    }

    var valley = tributary;
    valley.length_m = max(length(run), 1.0);
    valley.chord = run / valley.length_m;
    valley.tangent = rotated(valley.chord, heading(HEAD_TURN * (2.0 * random.x - 1.0)));
    valley.bend =
        vec2f(bend_towards(valley.chord, valley.tangent), MOUTH_TURN * bend_towards(valley.chord, parent.chord));
    valley.head_height_m = clamp(hillside.least_head_m, mix(mouth_m, top_m, rise), top_m);
    valley.mouth_height_m = mouth_m;
    let crossed = (floodplain_m - abs(aim.at_m.y)) / (distance_m - abs(aim.at_m.y) + TINY);
    valley.flats.y = clamp(crossed, 0.0, MOST_FLAT);
    valley.ease = LEAST_EASE + parent.footslope_m / distance_m;
    valley.lake_m = parent.lake_m;
    valley.salt = parent.salt;
    valley.basin = parent.basin;
    valley.humidity = select(parent.humidity, min(parent.humidity, region.humidity), parent.level == 0);
    // For now, the most that its river may grow to.
    valley.river_m.y = f32(is_stream) * half_width_at(parent, along);

    let lip_m = floodplain_m + parent.wall_m * between(HANGING_LIP, random.y);
    if lip_m < MOST_FLAT * distance_m {
        let wall_m = region.steepness * side_rise(parent, floodplain_m, lip_m).x;
        let fall_m = valley.head_height_m - mouth_m;
        valley.step_span = vec2f(1.0 - lip_m / distance_m, 1.0 - valley.flats.y);
        valley.step_m = region.glaciation * min(HANGING_STEP * wall_m, MOST_HANGING_FALL * fall_m);
    }
    return valley;
}

// Half the flood plain, for each level.
const LOWLAND_FLOODPLAIN_M = array(0.0, 110.0, 48.0, 20.0, 9.0, 4.0);
const RANGE_FLOODPLAIN_M = array(0.0, 24.0, 11.0, 5.0, 2.2, 1.0);
const CIRQUE_FLOOR_M = array(0.0, 150.0, 110.0, 40.0, 2.0, 1.0);
const CIRQUE_COUNTRY = vec2f(0.4, 0.9);
const FLOOR_VARIETY = vec2f(0.5, 1.5);
const MOST_CIRQUE_FLAT = 0.18;
const STREAM_WAVES = vec2f(1.2, 2.6);
const STREAM_WINDING = 0.7;
const TARN_CHANCE = 0.55;
const LEAST_TARN_M = 30.0;
/// No stream rises on a cone this high.
const DRY_CONE_M = 4.0;
/// Its lavas and ash bury the valleys.
const BURYING_CONE_M = vec2f(5.0, 120.0);
const FINEST_WATERFALL_LEVEL = 2;

fn sprout_valley(job: u32, level: i32, cell: vec2i) -> Valley {
    let random = random4(cell, batch.seed + SHAPE_SALT + u32(level));
    var valley: Valley;
    valley.head_m = head_of(level, cell);
    valley.level = level;
    valley.length_m = 1.0;
    valley.head_height_m = INFINITY_M;
    valley.mouth_height_m = INFINITY_M;
    valley.outflow = D8_NOWHERE;
    let head = WorldPos(valley.head_m, vec2f(0.0));
    let region = region_at(job, head);
    let cone_m = volcano_at(job, head).height_m;
    let rise = head_rise(level, region) * between(RISE_VARIETY, random.x) + ramp(BURYING_CONE_M, cone_m);
    if rise >= 1.0 {
        return valley;
    }
    let floodplain_m = mix(LOWLAND_FLOODPLAIN_M[level], RANGE_FLOODPLAIN_M[level], ramp(RANGE_COUNTRY, region.uplift));
    let floors_m = vec2f(mix(floodplain_m, RANGE_FLOODPLAIN_M[level], ramp(CANYON_COUNTRY, region.plateau)));
    let cirque_m = CIRQUE_FLOOR_M[level] * ramp(CIRQUE_COUNTRY, region.glaciation);
    valley.floodplain_m = max(floors_m, vec2f(cirque_m, 0.0)) * between(FLOOR_VARIETY, random.y);
    let hillside = hillside_under(job, level, head, region.steepness);
    valley = led_to_parent(with_cross_profile(valley, region), hillside, region, rise, random.zw);
    if cone_m > DRY_CONE_M {
        valley.river_m.y = 0.0;
    }
    valley.winding = winding_of(random4(valley.head_m, batch.seed + SHAPE_SALT).xy, STREAM_WAVES);
    valley.winding.x *= STREAM_WINDING * f32(valley.river_m.y > 0.0) * (1.0 - region.glaciation);
    valley.flats.x = min(cirque_m * between(FLOOR_VARIETY, random.y) / valley.length_m, MOST_CIRQUE_FLAT);
    let has_tarn = random.z < TARN_CHANCE && valley.flats.x * valley.length_m > LEAST_TARN_M;
    valley.tarn_m = f32(has_tarn) * MEANDER_BELT * valley.flats.x * valley.length_m;
    if valley.step_m == 0.0 && valley.river_m.y > 0.0 && level <= FINEST_WATERFALL_LEVEL {
        valley = with_waterfall(valley, region);
    }
    if exists(valley) && valleys[hillside.parent].river_m.y > 0.0 {
        valley = clear_of_parent(valley, valleys[hillside.parent], region.steepness);
    }
    if exists(valley) && valley.river_m.y > 0.0 && valley.wall > 0.0 {
        valley = sunk_into_slope(valley, hillside, region.steepness);
    }
    if exists(valley) && region.glaciation > 0.0 {
        valley = clear_of_rivers(job, valley, region.steepness);
    }
    if exists(valley) {
        valley.fan = fan_of(valley, valleys[hillside.parent], region.steepness, random.xy);
    }
    return valley;
}
