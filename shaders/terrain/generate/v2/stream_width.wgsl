// Sets the widths of a finished level's streams, and dries those that a deeper valley has captured.
import constants::RIVER_LEVELS;
import package::lib::noise::WorldPos;
import package::terrain::generate::v2::continent::grid::{D8_NOWHERE, d8_offset};
import package::terrain::generate::v2::region::region_at;
import package::terrain::generate::v2::undercut::may_reach_under;
import package::terrain::generate::v2::valley::{
    Block, Valley, block_around, cell_bits, floor_height, from_head_to, has_walls, height_of, levels_of, nth_of_block,
    slope_at, station_of, valley_index, valleys,
};

const UPSTREAM_CELLS = 2;

/// How many cells around a valley must be joined before its stream can be sized.
fn upstream_cells(level: i32) -> i32 {
    return select(0, UPSTREAM_CELLS, level > 0 && level < RIVER_LEVELS);
}

/// The longest chain of valleys that ends at a cell, as far as it is counted. It can only grow downstream.
fn valleys_upstream(job: u32, level: i32, cell: vec2i) -> i32 {
    const SIDE = 2 * UPSTREAM_CELLS + 1;
    var longest = 0;
    for (var n = 0; n < SIDE * SIDE; n++) {
        var at = vec2i(n % SIDE, n / SIDE) - UPSTREAM_CELLS;
        for (var steps = 1; steps <= UPSTREAM_CELLS && all(abs(at) <= vec2i(UPSTREAM_CELLS)); steps++) {
            let outflow = valleys[valley_index(job, level, cell + at)].outflow;
            at += d8_offset(outflow);
            longest = max(longest, steps * i32(outflow != D8_NOWHERE && all(at == vec2i(0))));
        }
    }
    return longest;
}

const UNDERCUT_CHECKS = 6;
const CAPTURING_UNDERCUT_M = 2.5;

/// The next valley of a block that may cut under a stream.
fn next_threat(block: Block, start: i32, own_index: u32, middle_m: vec2i, steepness: f32) -> i32 {
    let least_m = valleys[own_index].head_height_m - CAPTURING_UNDERCUT_M;
    let radius_m = 0.5 * valleys[own_index].length_m;
    var n = start;
    for (; n < block.side * block.side; n++) {
        let index = nth_of_block(block, n);
        if index != own_index && valleys[index].mouth_height_m < least_m
            && may_reach_under(valleys[index], middle_m, radius_m, least_m, steepness) {
            break;
        }
    }
    return n;
}

/// Whether one valley undercuts another, whose stream would then run along a wall.
fn undercuts(valley: Valley, own: Valley, steepness: f32) -> bool {
    var deepest_m = 0.0;
    for (var check = -i32(own.step_m > 0.0); check < UNDERCUT_CHECKS; check++) {
        let along = select(f32(check) / UNDERCUT_CHECKS, own.step_span.x, check < 0);
        let pos = WorldPos(own.head_m, from_head_to(own, vec2f(along * own.length_m, 0.0)));
        let ground_m = height_of(slope_at(valley, station_of(valley, pos), steepness));
        deepest_m = max(deepest_m, floor_height(own, along, 0.0) - ground_m);
    }
    return deepest_m > CAPTURING_UNDERCUT_M;
}

/// Coarser valleys can undercut only one that lies between walls.
fn is_captured(job: u32, own_level: i32, cell: vec2i) -> bool {
    let own = valley_index(job, own_level, cell);
    let middle_m = valleys[own].head_m + vec2i(0.5 * valleys[own].length_m * valleys[own].chord);
    let steepness = region_at(job, WorldPos(middle_m, vec2f(0.0))).steepness;
    for (var level = own_level; level >= select(own_level, 0, has_walls(valleys[own])); level--) {
        let block = block_around(job, level, select(middle_m >> cell_bits(level), cell, level == own_level));
        var n = next_threat(block, 0, own, middle_m, steepness);
        for (; n < block.side * block.side; n = next_threat(block, n + 1, own, middle_m, steepness)) {
            if undercuts(valleys[nth_of_block(block, n)], valleys[own], steepness) {
                return true;
            }
        }
    }
    return false;
}

/// At the mouth of a headwater, for each level.
const HEADWATER_HALF_WIDTH_M = array(0.0, 2.3, 1.1, 0.5);
/// A stream's growth in width with each valley upstream.
const WIDENING = 1.45;

fn size_stream(job: u32, level: i32, cell: vec2i) {
    let index = valley_index(job, level, cell);
    let most_m = valleys[index].river_m.y;
    if most_m <= 0.0 {
        return;
    }
    // Between walls a stream is so often undercut that only the last of a chain flows, which can be dried by itself.
    let is_walled = has_walls(valleys[index]);
    // The streams of a job's finest level are a hundredth of its samples' width, and no valley hangs from them.
    if (is_walled && valleys[index].outflow != D8_NOWHERE) || level == levels_of(job) - 1 {
        valleys[index].river_m = vec2f(0.0);
        return;
    }
    let upstream = select(valleys_upstream(job, level, cell), 0, is_walled);
    let mouth_m = HEADWATER_HALF_WIDTH_M[level] * pow(WIDENING, f32(upstream));
    // With a full count, the valley upstream may be as wide already.
    let head_m = mouth_m * select(f32(upstream > 0) / WIDENING, 1.0, upstream == UPSTREAM_CELLS);
    let flows = upstream > 0 || !is_captured(job, level, cell);
    valleys[index].river_m =
        f32(flows) * min(vec2f(head_m, mouth_m), vec2f(max(most_m, HEADWATER_HALF_WIDTH_M[level])));
}
