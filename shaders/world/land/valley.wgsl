// One straight reach of valley floor, and the slopes that rise from it.
import constants::{NETWORK_LEVELS, NETWORK_SIDE, TRUNK_OCTAVE};
import package::common::math::{TINY, square};
import package::common::noise::Place;

struct Valley {
    head_m: vec2i,
    /// From the head to the mouth.
    run_m: vec2f,
    head_height_m: f32,
    mouth_height_m: f32,
    /// The share of the length, at the mouth, that crosses the parent's flood plain and stays flat.
    lead: f32,
    /// The share of the length over which the floor then steepens.
    bow: f32,
    /// Half the width of the flat floor.
    plain_m: f32,
    reach_m: f32,
    /// How far a lake's bed sinks below the floor.
    dip_m: f32,
    /// The level of the lake that this valley holds or opens into.
    lake_m: f32,
    /// The air's humidity at the head of the trunk that this valley feeds, before the `wetness` setting.
    basin_humidity: f32,
    level: i32,
    /// Half the river's width at the head and at the mouth.
    river_m: vec2f,
    /// The step to the cell of the same level that this valley flows into; zero when it has none.
    outflow: vec2i,
}

@group(1) @binding(0) var<storage, read_write> valleys: array<Valley>;

/// The height of a valley that does not exist, and, negated, the level of no water.
const NOWHERE_M = 1e6;
/// Makes any cell positive before the remainder is taken.
const CELL_BIAS = NETWORK_SIDE * 1000000;

/// Tables wrap around, so a cell finds its entry without knowing the job's window.
fn valley_index(job: u32, level: i32, cell: vec2i) -> u32 {
    let at = vec2u(cell + CELL_BIAS) % NETWORK_SIDE;
    return ((job * NETWORK_LEVELS + u32(level)) * NETWORK_SIDE + at.y) * NETWORK_SIDE + at.x;
}

fn cell_bits(level: i32) -> vec2u {
    return vec2u(u32(TRUNK_OCTAVE - level));
}

fn cell_width_m(level: i32) -> f32 {
    return f32(1i << cell_bits(level).x);
}

const TRUNK_SEARCH_CELLS = 3;
const SEARCH_CELLS = 2;

/// How many cells away a valley of this level can shape the ground.
fn search_cells(level: i32) -> i32 {
    return select(SEARCH_CELLS, TRUNK_SEARCH_CELLS, level == 0);
}

/// How far a head may stray from its cell's centre, in cells.
const JITTER = 0.4;

/// No valley of a level has any effect further than this from its head.
fn reach_m(level: i32) -> f32 {
    return (f32(search_cells(level)) + 0.5 - JITTER) * cell_width_m(level);
}

/// Stands for the humidity of a valley that a deeper one has cut through. It and its tributaries lie dry.
const CAPTURED = -100.0;

/// Distance from a river's bank is known up to here, in half-widths of the river.
const BANK_RANGE = 40.0;
const BANK_RANGE_M = 240.0;

fn bank_range(half_width_m: f32) -> f32 {
    return min(BANK_RANGE * half_width_m, BANK_RANGE_M);
}

struct Foot {
    /// 0 at the head, 1 at the mouth.
    along: f32,
    away_m: f32,
    from_head_m: vec2f,
}

/// The point of a valley's floor that is nearest to a place.
fn foot_of(valley: Valley, place: Place) -> Foot {
    let from_head = vec2f(place.metres - valley.head_m) + place.offset;
    let along = saturate(dot(from_head, valley.run_m) / (dot(valley.run_m, valley.run_m) + TINY));
    return Foot(along, length(from_head - along * valley.run_m), from_head);
}

/// Starts level and tends to a slope of one, over about `ease`.
fn eased(x: f32, ease: f32) -> f32 {
    return x * x / (x + ease + TINY);
}

fn floor_height(valley: Valley, along: f32) -> f32 {
    let climb = eased(max(1.0 - along - valley.lead, 0.0), valley.bow) / eased(1.0 - valley.lead, valley.bow);
    let basin = 4.0 * along * (1.0 - along);
    return valley.mouth_height_m + climb * (valley.head_height_m - valley.mouth_height_m) - basin * valley.dip_m;
}

/// The concave foot of a slope, in widths of the flood plain.
const FOOT_PLAINS = 1.2;
/// The river meanders over this share of its flood plain, which is level from side to side.
const BELT_PLAINS = 0.8;
/// The rest tilts towards it by this share of the steepness.
const PLAIN_TILT = 0.03;

/// Sides steepen away from the floor, by twice this over the valley's reach. So a small valley's cut runs
/// out smoothly in the slope above it, which would otherwise end in a step at the limit of its reach.
const STEEPENING_PER_REACH = 0.53;

/// Height above the floor at a distance from it, for a steepness of one.
fn side_rise(valley: Valley, away_m: f32) -> f32 {
    let beyond_river = max(away_m - valley.river_m.y, 0.0);
    let side = eased(max(beyond_river - valley.plain_m, 0.0), FOOT_PLAINS * valley.plain_m);
    return side * (1.0 + STEEPENING_PER_REACH * side / valley.reach_m) + PLAIN_TILT * max(beyond_river - BELT_PLAINS * valley.plain_m, 0.0);
}

/// The squared share of the reach at which a valley's slopes start to give way to others.
const FADE_START = 0.72;

/// Extra rise that makes a valley lose to its neighbours before the search loses sight of it.
fn fade_rise(valley: Valley, from_head_squared: f32) -> f32 {
    let over = max(from_head_squared / square(valley.reach_m) - FADE_START, 0.0) / (1.0 - FADE_START);
    return select(over * over * valley.reach_m, NOWHERE_M, over >= 1.0);
}

fn slope_rise(valley: Valley, foot: Foot, steepness: f32) -> f32 {
    return steepness * (side_rise(valley, foot.away_m) + fade_rise(valley, dot(foot.from_head_m, foot.from_head_m)));
}
