// Of the 200 valleys within reach of a sample, few can shape it. Squares of blocks list those that can
// matter to them, and each block then picks from its square's list.
import constants::{BLOCK_VALLEYS, JOB_BLOCKS};
import package::common::math::square;
import package::common::noise::Place;
import package::world::land::channel::{belt_m, spring_m};
import package::world::land::valley::{
    NOWHERE_M, bank_range, cell_bits, fade_rise, floor_height, foot_of, reach_m, search_cells, side_rise, valley_index,
    valleys,
};

struct Extent {
    /// Bounds of the samples in the valleys' plane.
    low_m: vec2i,
    high_m: vec2i,
    /// The least and the greatest steepness.
    steepness: vec2f,
    /// Slopes further than this above the lowest have no say.
    margin_m: f32,
}

struct Block {
    extent: Extent,
    count: u32,
    members: array<u32, BLOCK_VALLEYS>,
}

@group(1) @binding(1) var<storage, read_write> blocks: array<Block>;

const JOB_SQUARES = JOB_BLOCKS / 2;

fn block_index(job: u32, at: vec2u) -> u32 {
    return job * (JOB_BLOCKS * JOB_BLOCKS + JOB_SQUARES * JOB_SQUARES) + at.y * JOB_BLOCKS + at.x;
}

fn square_index(job: u32, at: vec2u) -> u32 {
    return block_index(job, vec2u(0u, JOB_BLOCKS)) + at.y * JOB_SQUARES + at.x;
}

fn merged(a: Extent, b: Extent) -> Extent {
    let steepness = vec2f(min(a.steepness.x, b.steepness.x), max(a.steepness.y, b.steepness.y));
    return Extent(min(a.low_m, b.low_m), max(a.high_m, b.high_m), steepness, max(a.margin_m, b.margin_m));
}

fn centre_of(extent: Extent) -> Place {
    return Place(extent.low_m, 0.5 * vec2f(extent.high_m - extent.low_m));
}

/// The steepest that a lake's bed can be, in dips per length of its valley, twice over.
const BASIN_SLOPE = 8.0;
/// Distance from a winding river is understated by up to this factor.
const BANK_SLACK = 1.1;

/// The lowest and the highest that a valley's slope can be within an extent. A river nearby counts as lowest.
fn height_span(member: u32, extent: Extent) -> vec2f {
    let valley = valleys[member];
    let centre = centre_of(extent);
    let radius = length(centre.offset);
    let foot = foot_of(valley, centre);
    let from_head = length(foot.from_head_m);
    let spread = radius / max(length(valley.run_m), 1.0);
    let basin = BASIN_SLOPE * valley.dip_m * spread;
    let least_rise = side_rise(valley, foot.away_m - radius) + fade_rise(valley, square(max(from_head - radius, 0.0)));
    let most_rise = side_rise(valley, foot.away_m + radius) + fade_rise(valley, square(from_head + radius));
    let lowest = floor_height(valley, min(foot.along + spread, 1.0)) - basin + extent.steepness.x * least_rise;
    let highest = floor_height(valley, max(foot.along - spread, 0.0)) + basin + extent.steepness.y * most_rise;
    let stray_m = max(belt_m(valley), spring_m(valley));
    let near_river = valley.river_m.y > 0.0 && foot.away_m - radius < stray_m + valley.river_m.y + BANK_SLACK * bank_range(valley.river_m.y);
    return vec2f(select(lowest - extent.margin_m, -NOWHERE_M, near_river), highest);
}

/// Lists the valleys whose reach touches a square. `Job::new` keeps squares small enough for them to fit.
fn list_in_reach(job: u32, levels: i32, index: u32) {
    let extent = blocks[index].extent;
    let centre = centre_of(extent);
    var count = 0u;
    for (var level = 0; level < levels; level++) {
        let first = (extent.low_m >> cell_bits(level)) - search_cells(level);
        let last = (extent.high_m >> cell_bits(level)) + search_cells(level);
        for (var y = first.y; y <= last.y; y++) {
            for (var x = first.x; x <= last.x; x++) {
                let member = valley_index(job, level, vec2i(x, y));
                let outside = max(abs(vec2f(valleys[member].head_m - centre.metres) - centre.offset) - centre.offset, vec2f(0.0));
                if length(outside) < reach_m(level) && valleys[member].head_height_m < NOWHERE_M && count < BLOCK_VALLEYS {
                    blocks[index].members[count] = member;
                    count++;
                }
            }
        }
    }
    blocks[index].count = count;
}

/// Fills a list with those of `source` that can come under the lowest slope. The two may be the same.
fn narrow(source: u32, index: u32) {
    let extent = blocks[index].extent;
    let count = blocks[source].count;
    var lowest: array<f32, BLOCK_VALLEYS>;
    var ceiling = NOWHERE_M;
    for (var i = 0u; i < count; i++) {
        let span = height_span(blocks[source].members[i], extent);
        lowest[i] = span.x;
        ceiling = min(ceiling, span.y);
    }
    var kept = 0u;
    for (var i = 0u; i < count; i++) {
        if lowest[i] <= ceiling {
            blocks[index].members[kept] = blocks[source].members[i];
            kept++;
        }
    }
    blocks[index].count = kept;
}
