// Grows the valley network, coarse to fine. Each cell of each level holds one valley, which sprouts
// towards the coarser levels and may then join a neighbour instead.
import constants::RIVER_LEVELS;
import package::common::math::{TINY, between, ramp};
import package::common::noise::{Place, random4};
import package::world::job::batch;
import package::world::land::channel::{across, sway};
import package::world::land::climate::air_humidity;
import package::world::land::region::{Region, region_at};
import package::world::land::valley::{
    BELT_PLAINS, FOOT_PLAINS, JITTER, NOWHERE_M, Valley, cell_bits, cell_width_m, floor_height, foot_of, reach_m, search_cells, slope_rise,
    valley_index, valleys,
};

const NODE_SALT = 100u;
const LAKE_SALT = 120u;
/// Trunks stray less than other heads, so they never cross.
const TRUNK_JITTER = 0.32;
const TRUNK_UNEVENNESS_M = 4.0;

/// Half the width of a trunk's flood plain, in lowlands and in ranges.
const TRUNK_PLAIN_M = vec2f(400.0, 75.0);
const PLAIN_PER_LEVEL = 0.42;
const PLAIN_VARIETY = vec2f(0.5, 1.5);

// How high a head lies on the slope that it cuts into, for each level. At 1 it cuts nothing.
const LOWLAND_RISE = array(0.0, 0.05, 0.11, 0.24, 0.5, 0.85, 1.3, 1.3);
const RANGE_RISE = array(0.0, 0.24, 0.38, 0.52, 0.64, 0.73, 0.8, 0.86);
const CANYON_RISE = array(0.0, 0.012, 0.025, 0.05, 0.3, 0.6, 0.72, 0.8);
const RISE_VARIETY = vec2f(0.8, 1.2);
const RANGE_SHAPE = vec2f(0.05, 0.8);
/// Sand fills all but the great valleys.
const BURYING_DUNES = vec2f(0.05, 0.3);
const CANYON_SHAPE = vec2f(0.0, 0.5);

/// A tributary meets its parent this many of its lengths downstream, at an acute angle.
const JUNCTION_SLANT = 0.4;
/// So it reaches the water up to this many half-widths of the river early.
const JUNCTION_WIDTHS = 2.0;
/// The longest valley, as a share of its reach.
const LONGEST = 0.84;
const MOST_LEAD = 0.85;
const LEAST_BOW = 0.12;
/// Valleys that share a point tie there; the coarser and then the earlier one wins on every GPU.
const TIE_MARGIN_M = 0.05;

fn head_of(level: i32, cell: vec2i, dice: vec2f) -> vec2i {
    let jitter = select(JITTER, TRUNK_JITTER, level == 0);
    // Whole numbers all the way, so that heads are the same to the metre everywhere.
    let width = 1i << cell_bits(level).x;
    let stray = vec2i(round(dice * 255.0)) * 2 - 255;
    return (cell << cell_bits(level)) + width / 2 + stray * i32(jitter * f32(width)) / 255;
}

fn head_rise(level: i32, region: Region) -> f32 {
    let rise = mix(LOWLAND_RISE[level], RANGE_RISE[level], ramp(RANGE_SHAPE, region.uplift));
    let buried = ramp(BURYING_DUNES, region.dunes) * f32(level > 1);
    return mix(rise, CANYON_RISE[level], ramp(CANYON_SHAPE, region.plateau)) + 2.0 * buried;
}

/// A head keeps above a cone that falls from each coarser river, at this share of the steepness.
const SPARING_SLOPE = 0.7;

/// The coarser valley whose slope a place stands on, and the height of that slope.
struct Slope {
    valley: u32,
    height_m: f32,
    /// A head cut deeper than this would take the land from under a coarser valley.
    deepest_m: f32,
}

fn slope_under(job: u32, below_level: i32, place: Place, steepness: f32) -> Slope {
    var lowest = Slope(0u, NOWHERE_M, -NOWHERE_M);
    for (var level = 0; level < below_level; level++) {
        let home = place.metres >> cell_bits(level);
        let cells = search_cells(level);
        for (var y = -cells; y <= cells; y++) {
            for (var x = -cells; x <= cells; x++) {
                let index = valley_index(job, level, home + vec2i(x, y));
                if length(vec2f(valleys[index].head_m - place.metres)) >= reach_m(level) {
                    continue;
                }
                let valley = valleys[index];
                let foot = foot_of(valley, place);
                let floor = floor_height(valley, foot.along);
                let height = floor + slope_rise(valley, foot, steepness);
                let spared = floor - SPARING_SLOPE * steepness * max(foot.away_m - valley.plain_m, 0.0);
                lowest.deepest_m = max(lowest.deepest_m, select(spared, -NOWHERE_M, valley.head_height_m >= NOWHERE_M || level >= RIVER_LEVELS));
                if height < lowest.height_m - TIE_MARGIN_M {
                    lowest = Slope(index, height, lowest.deepest_m);
                }
            }
        }
    }
    return lowest;
}

/// Leads a valley down the slope under its head to that slope's floor, if it can get there.
fn branched(shoot: Valley, slope: Slope, rise: f32) -> Valley {
    let parent = valleys[slope.valley];
    let parent_m = max(length(parent.run_m), 1.0);
    let foot = foot_of(parent, Place(shoot.head_m, vec2f(0.0)));
    // Measured from where the head truly lies, so that one beyond the parent's own head does not run alongside it.
    let slant_m = JUNCTION_SLANT * abs(dot(foot.from_head_m, across(parent)));
    let along = saturate((dot(foot.from_head_m, parent.run_m) / parent_m + slant_m) / parent_m);
    let plain_m = parent.river_m.y + parent.plain_m;
    // A stream crosses the flood plain to its river. A gully ends at the plain's edge, or it would scratch it.
    let is_stream = shoot.level < RIVER_LEVELS;
    let to_axis = along * parent.run_m - foot.from_head_m;
    let run = select(to_axis * (1.0 - BELT_PLAINS * plain_m / (foot.away_m + TINY)), to_axis + sway(parent, along).x * across(parent), is_stream);
    // Slanting in, a valley meets the water or the plain upstream of its junction, and must not lie below that.
    let early_m = select(JUNCTION_SLANT * plain_m, JUNCTION_WIDTHS * parent.river_m.y, is_stream);
    let mouth_height = floor_height(parent, max(along - early_m / parent_m, 0.0));
    let fall = slope.height_m - mouth_height;

    var valley = shoot;
    if length(run) < LONGEST * valley.reach_m && fall > 0.0 && foot.away_m > plain_m {
        valley.run_m = run;
        valley.mouth_height_m = mouth_height;
        valley.head_height_m = clamp(slope.deepest_m, mouth_height + rise * fall, slope.height_m);
        valley.lead = min(parent.plain_m / foot.away_m, MOST_LEAD) * f32(is_stream);
        valley.bow = LEAST_BOW + FOOT_PLAINS * parent.plain_m / foot.away_m;
        valley.lake_m = parent.lake_m;
        valley.basin_humidity = parent.basin_humidity;
    }
    return valley;
}

fn sprout(job: u32, level: i32, cell: vec2i) {
    let dice = random4(cell, batch.seed + NODE_SALT + u32(level));
    var valley: Valley;
    valley.head_m = head_of(level, cell, dice.xy);
    let head = Place(valley.head_m, vec2f(0.0));
    let region = region_at(head);
    valley.reach_m = reach_m(level);
    valley.plain_m = between(TRUNK_PLAIN_M, region.uplift) * pow(PLAIN_PER_LEVEL, f32(level))
        * between(PLAIN_VARIETY, dice.z);
    valley.level = level;
    valley.lake_m = -NOWHERE_M;
    valley.head_height_m = NOWHERE_M;
    valley.mouth_height_m = NOWHERE_M;

    let rise = head_rise(level, region) * between(RISE_VARIETY, dice.w);
    if level == 0 {
        valley.head_height_m = region.base_m + TRUNK_UNEVENNESS_M * dice.w;
        valley.basin_humidity = air_humidity(head, region);
        // `join` needs the steepness to size a lake, and a trunk has no other use for `bow`.
        valley.bow = region.steepness;
    } else if rise < 1.0 {
        valley = branched(valley, slope_under(job, level, head, region.steepness), rise);
    }
    valleys[valley_index(job, level, cell)] = valley;
}

/// Of a square's two diagonals only the shorter may carry a trunk.
fn crosses_no_trunk(job: u32, cell: vec2i, step: vec2i, run: vec2i) -> bool {
    let other = valleys[valley_index(job, 0, cell + vec2i(step.x, 0))].head_m
        - valleys[valley_index(job, 0, cell + vec2i(0, step.y))].head_m;
    return step.x == 0 || step.y == 0 || dot(run, run) < dot(other, other);
}

const LAKE_CHANCE = 0.11;
/// A lake is as deep as its valley's side rises over this distance.
const LAKE_DEPTH_RUN_M = vec2f(70.0, 260.0);
/// The length of the lake in a basin with no way out, in cells.
const SINK_LAKE_CELLS = 0.33;
const LOWEST_LAKE_M = 3.0;
/// The steepest valley that can hold a lake, as a share of its sides' steepness.
const LAKE_GRADE = 0.06;

fn dig_lake(index: u32, cell: vec2i, is_sink: bool) {
    let dice = random4(cell, batch.seed + LAKE_SALT);
    let valley = valleys[index];
    let steepness = valley.bow;
    let fall = valley.head_height_m - valley.mouth_height_m;
    let dammed = dice.x < LAKE_CHANCE && fall < LAKE_GRADE * steepness * length(valley.run_m);
    valleys[index].bow = JOIN_BOW;
    if is_sink {
        valleys[index].run_m = SINK_LAKE_CELLS * cell_width_m(0) * normalize(dice.zw - 0.5);
    }
    if (is_sink && valley.mouth_height_m > 0.0) || (dammed && valley.mouth_height_m > LOWEST_LAKE_M) {
        valleys[index].lake_m = valley.mouth_height_m;
        valleys[index].lead = 0.0;
        valleys[index].bow = 0.0;
        valleys[index].dip_m = 0.5 * fall + steepness * between(LAKE_DEPTH_RUN_M, dice.y);
    }
}

/// A valley joins a neighbour only if the way there is this steep, as a share of its own way down.
const JOIN_GRADE = 0.5;
/// ...and no longer than this share of it, so that it cannot cross a coarser valley.
const JOIN_LENGTH = 0.9;

/// Valleys come in level over this many flood plains and then curve up, so that where several converge,
/// none is undercut by another's plain.
const JOIN_PLAINS = 3.0;
const MOST_JOIN_LEAD = 0.25;
const JOIN_BOW = 0.45;

/// Sends a valley to its steepest fit neighbour. Valleys that join each other branch like real ones.
fn join(job: u32, level: i32, cell: vec2i) {
    let index = valley_index(job, level, cell);
    let own = valleys[index];
    if own.head_height_m >= NOWHERE_M {
        return;
    }
    let own_length = length(own.run_m);
    var steepest = 0.0;
    if level > 0 {
        steepest = JOIN_GRADE * (own.head_height_m - own.mouth_height_m) / own_length;
    }
    var outflow = vec2i(0);
    for (var y = -1; y <= 1; y++) {
        for (var x = -1; x <= 1; x++) {
            let step = vec2i(x, y);
            let neighbour = valley_index(job, level, cell + step);
            let run = valleys[neighbour].head_m - own.head_m;
            let run_length = length(vec2f(run));
            let grade = (own.head_height_m - valleys[neighbour].head_height_m) / max(run_length, 1.0);
            var fits = run_length < JOIN_LENGTH * own_length && valleys[neighbour].lake_m == own.lake_m
                && valleys[neighbour].basin_humidity == own.basin_humidity;
            if level == 0 {
                fits = crosses_no_trunk(job, cell, step, run);
            }
            if fits && grade > steepest {
                steepest = grade;
                outflow = step;
            }
        }
    }
    let joins = any(outflow != vec2i(0));
    if joins || level == 0 {
        let next = valley_index(job, level, cell + outflow);
        valleys[index].outflow = outflow;
        valleys[index].run_m = vec2f(valleys[next].head_m - own.head_m);
        valleys[index].mouth_height_m = valleys[next].head_height_m;
        valleys[index].lead = min(JOIN_PLAINS * own.plain_m / (length(valleys[index].run_m) + 1.0), MOST_JOIN_LEAD);
    }
    if level == 0 {
        dig_lake(index, cell, !joins);
    } else if joins {
        valleys[index].bow = JOIN_BOW;
    }
}
