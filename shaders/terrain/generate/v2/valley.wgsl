// One reach of the valley network: its curved axis, the long profile of its floor, and the slopes that rise from it.
import constants::{
    COARSE_TABLE_SIDE, MIDDLE_TABLE_SIDE, NETWORK_SIDE, TRUNK_CELL_LOG2, V2_JOB_VALLEYS, V2_NETWORK_LEVELS,
};
import package::lib::math::{TAU, TINY, between, heading, square};
import package::lib::noise::WorldPos;
import package::terrain::generate::job::batch;

struct Fan {
    /// Its apex: how far down the valley it lies, and its height.
    down_m: f32,
    apex_m: f32,
    /// Zero where there is no fan.
    radius_m: f32,
    slope: f32,
}

/// Each pair holds the value at the head, and that at the mouth.
struct Valley {
    head_m: vec2i,
    /// The direction and the length of the chord from the head to the mouth.
    chord: vec2f,
    length_m: f32,
    level: i32,
    /// The slope of the axis against the chord, towards the right.
    bend: vec2f,
    /// A wave on the axis: its greatest slope, and how many times it repeats.
    winding: vec2f,
    /// The direction in which the axis would best pass through the head.
    tangent: vec2f,
    /// Of the river's surface, or of the bed under a lake or the sea. They are no vector, as a valley that joins
    /// another writes the second while its neighbours read the first.
    head_height_m: f32,
    mouth_height_m: f32,
    /// Half the width of the flat floor, and of the river.
    floodplain_m: vec2f,
    river_m: vec2f,
    /// The fractions of the length that are level.
    flats: vec2f,
    /// A step in the floor: the fractions of the length at its lip and at its foot, and its height.
    step_span: vec2f,
    step_m: f32,
    /// The fraction of the length over which the floor steepens, upstream from the mouth.
    ease: f32,
    /// The width of the sides' concave foot.
    footslope_m: f32,
    /// A trough's or a canyon's wall: how much steeper it is than the slope above it, and its width.
    wall: f32,
    wall_m: f32,
    /// The level of the lake that it holds or opens into, and 1 if that is a salt flat.
    lake_m: f32,
    salt: f32,
    /// The humidity that decides whether its river flows, before the `wetness` setting.
    humidity: f32,
    /// The radius of the tarn at its head.
    tarn_m: f32,
    braiding: f32,
    fan: Fan,
    /// The D8 code of the cell of the same level that it flows into.
    outflow: u32,
    /// As its trunk's node has it.
    basin: u32,
}

@group(1) @binding(1) var<storage, read_write> valleys: array<Valley>;

/// The height of a valley that does not exist, and, negated, the level of no water.
const INFINITY_M = 1e6;
/// Makes any cell positive before a remainder is taken.
const CELL_BIAS = 1 << 24;

fn levels_of(job: u32) -> i32 {
    return min(batch.jobs[job].network_levels, V2_NETWORK_LEVELS);
}

/// Each level's table wraps around, so a cell finds its entry without knowing the job's window. The job's finest level
/// has the largest table, which comes first.
fn valley_index(job: u32, level: i32, cell: vec2i) -> u32 {
    const MIDDLE_START = NETWORK_SIDE * NETWORK_SIDE;
    const COARSE_START = MIDDLE_START + MIDDLE_TABLE_SIDE * MIDDLE_TABLE_SIDE;
    let biased = vec2u(cell + CELL_BIAS);
    var at = biased % COARSE_TABLE_SIDE;
    var index = COARSE_START + (u32(level) * COARSE_TABLE_SIDE + at.y) * COARSE_TABLE_SIDE + at.x;
    if level == levels_of(job) - 1 {
        at = biased % NETWORK_SIDE;
        index = at.y * NETWORK_SIDE + at.x;
    } else if level == levels_of(job) - 2 {
        at = biased % MIDDLE_TABLE_SIDE;
        index = MIDDLE_START + at.y * MIDDLE_TABLE_SIDE + at.x;
    }
    return job * V2_JOB_VALLEYS + index;
}

fn exists(valley: Valley) -> bool {
    return valley.head_height_m < INFINITY_M;
}

const LEAST_WALL = 0.3;

fn has_walls(valley: Valley) -> bool {
    return valley.wall > LEAST_WALL;
}

fn cell_bits(level: i32) -> vec2u {
    return vec2u(u32(TRUNK_CELL_LOG2 - level));
}

fn cell_width_m(level: i32) -> f32 {
    return f32(1i << cell_bits(level).x);
}

/// How many cells away a valley can shape the ground: a trunk, and any other.
const SEARCH_CELLS = vec2i(3, 2);
/// The greatest offset of a head from its cell's centre, in cells.
const HEAD_JITTER = 0.4;

fn search_cells(level: i32) -> i32 {
    return SEARCH_CELLS[min(level, 1)];
}

/// The cells of one level that are searched around a cell, row by row.
struct Block {
    job: u32,
    level: i32,
    first: vec2i,
    side: i32,
}

fn block_around(job: u32, level: i32, cell: vec2i) -> Block {
    return Block(job, level, cell - search_cells(level), 2 * search_cells(level) + 1);
}

fn nth_of_block(block: Block, n: i32) -> u32 {
    return valley_index(block.job, block.level, block.first + vec2i(n % block.side, n / block.side));
}

/// No valley has any effect further than this from its head.
fn reach_m(level: i32) -> f32 {
    return (f32(search_cells(level)) + 0.5 - HEAD_JITTER) * cell_width_m(level);
}

fn reaches(index: u32, pos: WorldPos) -> bool {
    let from_head_m = length(vec2f(pos.metres - valleys[index].head_m) + pos.offset);
    return from_head_m < reach_m(valleys[index].level) && valleys[index].head_height_m < INFINITY_M;
}

fn right_of(direction: vec2f) -> vec2f {
    return vec2f(-direction.y, direction.x);
}

const MOST_BEND = 0.62;

/// The slope against a chord that follows a direction as nearly as it may.
fn bend_towards(chord: vec2f, direction: vec2f) -> f32 {
    return clamp(dot(direction, right_of(chord)) / max(dot(direction, chord), TINY), -MOST_BEND, MOST_BEND);
}

const MOST_WINDING = 0.8;

/// `random` is from 0 to 1, and `waves` the span of the wave's repeats.
fn winding_of(random: vec2f, waves: vec2f) -> vec2f {
    let signed = 2.0 * random.x - 1.0;
    return vec2f(MOST_WINDING * sign(signed) * sqrt(abs(signed)), between(waves, random.y));
}

/// Beyond its ends the axis straightens over about this fraction of its length, so that no crease starts there.
const STRAIGHTENING = 0.15;

/// How far to the right of the chord the axis lies, and its slope there. It is a cubic Hermite curve with a wave on it.
fn axis_offset(valley: Valley, fraction: f32) -> vec2f {
    let t = saturate(fraction);
    let wave = valley.winding.x * heading(valley.winding.y * (t - 0.5)) / vec2f(1.0, TAU * valley.winding.y + TINY);
    let middle = 4.0 * t * (1.0 - t);
    let offset = t * (1.0 - t) * dot(valley.bend, vec2f(1.0 - t, -t)) + middle * middle * wave.y;
    let slope = dot(valley.bend, vec2f((1.0 - t) * (1.0 - 3.0 * t), t * (3.0 * t - 2.0)))
        + middle * (middle * wave.x + 8.0 * (1.0 - 2.0 * t) * wave.y);
    let fade = STRAIGHTENING / (STRAIGHTENING + abs(fraction - t));
    return vec2f(valley.length_m * (offset + slope * (fraction - t) * fade), slope * fade * fade);
}

/// The most that a distance from the axis can change for each metre in the valleys' plane.
fn most_stretch(valley: Valley) -> f32 {
    let shear = 0.5 * (max(abs(valley.bend.x), abs(valley.bend.y)) + abs(valley.winding.x));
    return shear + sqrt(1.0 + shear * shear);
}

/// A position as one valley sees it. Its plane is sheared so that the axis is straight.
struct Station {
    /// Along the chord from the head, and to the right of the axis.
    at_m: vec2f,
    shear: f32,
    /// Of the nearest point of the axis: 0 at the head, and 1 at the mouth.
    along: f32,
    from_axis_m: vec2f,
    from_head_m: f32,
}

fn station_of(valley: Valley, pos: WorldPos) -> Station {
    let from_head = vec2f(pos.metres - valley.head_m) + pos.offset;
    let down_m = dot(from_head, valley.chord);
    let axis = axis_offset(valley, down_m / valley.length_m);
    let at_m = vec2f(down_m, dot(from_head, right_of(valley.chord)) - axis.x);
    let along = saturate(down_m / valley.length_m);
    return Station(at_m, axis.y, along, at_m - vec2f(along * valley.length_m, 0.0), length(from_head));
}

/// The way from the head to a point of the sheared plane.
fn from_head_to(valley: Valley, at_m: vec2f) -> vec2f {
    return at_m.x * valley.chord + (at_m.y + axis_offset(valley, at_m.x / valley.length_m).x) * right_of(valley.chord);
}

/// Starts level and tends to a slope of one, over about `ease`. Gives the value and the slope.
fn soft_ramp(x: f32, ease: f32) -> vec2f {
    let part = x / (x + ease + TINY);
    return part * vec2f(x, 2.0 - part);
}

/// A step is longer by this much for each metre beyond the flat floor, which leaves a gorge below it.
const STEP_SPREAD = 2.0;
/// It is a power of the distance from its foot: so high that it is sheer at the lip, but not beyond the gorge.
const STEP_POWER = vec2f(6.0, 1.5);
const GORGE_M = 160.0;
/// The fall has cut back into it in a horseshoe, whose sides have this slope from about this far off the axis.
const HORSESHOE = 0.8;
const HORSESHOE_M = 25.0;
/// The water falls freely over this fraction of it, and lands in a pool.
const SHEER_FRACTION = 0.4;

fn plunge_along(valley: Valley) -> f32 {
    return between(valley.step_span, SHEER_FRACTION);
}

/// The floor's height, as the slope this far from the axis sees it. It never rises downstream.
fn floor_height(valley: Valley, along: f32, aside_m: f32) -> f32 {
    let sloping = 1.0 - valley.flats.x - valley.flats.y;
    let climbed = clamp(1.0 - along - valley.flats.y, 0.0, sloping);
    let climb = soft_ramp(climbed, valley.ease).x / soft_ramp(sloping, valley.ease).x;
    let beyond_m = max(aside_m - valley.floodplain_m.y, 0.0);
    let retreat = HORSESHOE * soft_ramp(min(aside_m, GORGE_M), HORSESHOE_M).x / valley.length_m;
    let foot = min(valley.step_span.y + retreat + STEP_SPREAD * beyond_m / valley.length_m, 1.0);
    let lip = min(valley.step_span.x + retreat, mix(valley.step_span.x, foot, 0.5));
    let stepped = saturate((foot - along) / (foot - lip + TINY));
    return valley.mouth_height_m + climb * (valley.head_height_m - valley.mouth_height_m - valley.step_m)
        + pow(max(stepped, TINY), between(STEP_POWER, saturate(beyond_m / GORGE_M))) * valley.step_m;
}

/// The river keeps to this fraction of its flood plain, which is level from side to side.
const MEANDER_BELT = 0.85;
/// The rest tilts towards it by this fraction of the steepness.
const FLOODPLAIN_TILT = 0.03;
/// A wall's shoulder is rounded over this fraction of its width.
const SHOULDER = 0.2;
/// Sides steepen by twice this over the reach. So a small valley runs out smoothly in the slope above it.
const SIDE_STEEPENING = 0.45;

/// Height above the floor at a distance from the axis, and its slope, for a steepness of one.
fn side_rise(valley: Valley, floodplain_m: f32, distance_m: f32) -> vec2f {
    let beyond_m = max(distance_m - floodplain_m, 0.0);
    let side = (1.0 + valley.wall) * soft_ramp(beyond_m, valley.footslope_m)
        - valley.wall * soft_ramp(max(beyond_m - valley.wall_m, 0.0), SHOULDER * valley.wall_m);
    let steepening = SIDE_STEEPENING * side.x / reach_m(valley.level);
    let tilt_m = FLOODPLAIN_TILT * max(distance_m - MEANDER_BELT * floodplain_m, 0.0);
    return side * (1.0 + vec2f(1.0, 2.0) * steepening) + vec2f(tilt_m, 0.0);
}

/// The squared fraction of the reach at which `cutoff_rise` starts.
const CUTOFF_START = 0.72;

/// Extra rise that lifts a valley's slope above its neighbours' before it leaves the searched cells.
fn cutoff_rise(valley: Valley, from_head_m: f32) -> f32 {
    let over = max(square(from_head_m / reach_m(valley.level)) - CUTOFF_START, 0.0) / (1.0 - CUTOFF_START);
    return select(over * over * reach_m(valley.level), INFINITY_M, over >= 1.0);
}

/// A constant, and a factor on the root of the flood plain's half-width.
const BANK_HEIGHT_M = vec2f(0.2, 0.04);

/// How far a flood plain stands above its river.
fn bank_height_m(floodplain_m: f32) -> f32 {
    return BANK_HEIGHT_M.x + BANK_HEIGHT_M.y * sqrt(floodplain_m);
}

struct Slope {
    floor_m: f32,
    rise_m: f32,
    /// Uphill, in the valleys' plane.
    gradient: vec2f,
}

fn slope_at(valley: Valley, station: Station, steepness: f32) -> Slope {
    let distance_m = length(station.from_axis_m);
    let floodplain_m = between(valley.floodplain_m, station.along);
    let side = steepness * side_rise(valley, floodplain_m, distance_m);
    let uphill = side.y * station.from_axis_m / (distance_m + TINY);
    let grade = (valley.head_height_m - valley.mouth_height_m) / valley.length_m;
    return Slope(
        floor_height(valley, station.along, distance_m) + bank_height_m(floodplain_m),
        side.x + steepness * cutoff_rise(valley, station.from_head_m),
        (uphill.x - uphill.y * station.shear - grade) * valley.chord + uphill.y * right_of(valley.chord),
    );
}

fn height_of(slope: Slope) -> f32 {
    return slope.floor_m + slope.rise_m;
}

/// A bound under `slope_at`, at a fraction of its cost.
fn least_height_m(valley: Valley, station: Station, steepness: f32) -> f32 {
    let rise_m = side_rise(valley, between(valley.floodplain_m, station.along), length(station.from_axis_m)).x;
    return min(valley.head_height_m, valley.mouth_height_m) + steepness * rise_m;
}
