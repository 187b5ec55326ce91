// The ground is the lowest of the slopes that rise from all valley floors: ridges stand where two
// slopes meet, and every point has a way down. Each block of samples first lists the few valleys
// that can matter to it.
import constants::{BLOCK_VALLEYS, JOB_BLOCKS};
import package::common::math::{TINY, between, square};
import package::common::noise::Place;
import package::world::job::batch;
import package::world::land::region::Region;
import package::world::land::valley::{
    NOWHERE_M, SEARCH_CELLS, TRUNK_SEARCH_CELLS, Valley, cell_bits, fade_rise, floor_height, foot_of, search_cells, side_rise, slope_rise, valley_index,
    valleys,
};

struct Block {
    /// Bounds of the block's samples in the valleys' plane.
    low_m: vec2i,
    high_m: vec2i,
    /// The least and the greatest steepness.
    steepness: vec2f,
    /// Slopes further than this above the lowest have no say.
    margin_m: f32,
    count: u32,
    members: array<u32, BLOCK_VALLEYS>,
}

@group(1) @binding(1) var<storage, read_write> blocks: array<Block>;

fn block_index(job: u32, at: vec2u) -> u32 {
    return (job * JOB_BLOCKS + at.y) * JOB_BLOCKS + at.x;
}

/// Distance from a river's bank is known up to here, in half-widths of the river.
const BANK_RANGE = 40.0;
const BANK_RANGE_M = 240.0;
/// Height above the nearest floor is known up to the rise over this distance.
const CLEARANCE_RUN_M = 30.0;

fn margin_for(region: Region) -> f32 {
    return max(region.rounding_m, CLEARANCE_RUN_M * region.steepness);
}

/// Goes through the block's surroundings twice: to find a height that the ground stays below, and
/// then to list the valleys that can come under it.
fn list_valleys(job: u32, index: u32) {
    let low = blocks[index].low_m;
    let high = blocks[index].high_m;
    let steepness = blocks[index].steepness;
    let centre = Place(low, 0.5 * vec2f(high - low));
    let radius = length(centre.offset);
    let levels = batch.jobs[job].network_levels;
    var ceiling = NOWHERE_M;
    var count = 0u;
    for (var turn = 0; turn < 2 * levels; turn++) {
        let level = turn % levels;
        let first = (low >> cell_bits(level)) - search_cells(level);
        let last = (high >> cell_bits(level)) + search_cells(level);
        for (var y = first.y; y <= last.y; y++) {
            for (var x = first.x; x <= last.x; x++) {
                let member = valley_index(job, level, vec2i(x, y));
                let valley = valleys[member];
                let foot = foot_of(valley, centre);
                let from_head = length(foot.from_head_m);
                if valley.head_height_m >= NOWHERE_M || from_head - radius > valley.reach_m {
                    continue;
                }
                let spread = radius / max(length(valley.run_m), 1.0);
                let basin = 8.0 * valley.dip_m * spread;
                if turn < levels {
                    let rise = side_rise(valley, foot.away_m + radius) + fade_rise(valley, square(from_head + radius));
                    ceiling = min(ceiling, floor_height(valley, max(foot.along - spread, 0.0)) + basin + steepness.y * rise);
                    continue;
                }
                let lowest = floor_height(valley, min(foot.along + spread, 1.0)) - basin
                    + steepness.x * side_rise(valley, foot.away_m - radius) - blocks[index].margin_m;
                let near_river = valley.river_m.y > 0.0 && foot.away_m - radius < valley.river_m.y + bank_range(valley.river_m.y);
                if lowest <= ceiling || near_river {
                    blocks[index].members[min(count, BLOCK_VALLEYS - 1u)] = member;
                    count++;
                }
            }
        }
    }
    blocks[index].count = count;
}

/// The valleys that one sample must consider: its block's list or, where that has overflowed, all in reach.
struct Candidates {
    job: u32,
    block: u32,
    place_m: vec2i,
    listed: bool,
    count: u32,
}

const TRUNK_SEARCH_SIDE = 2 * TRUNK_SEARCH_CELLS + 1;
const SEARCH_SIDE = 2 * SEARCH_CELLS + 1;

fn candidates_at(job: u32, block: u32, place: Place) -> Candidates {
    let listed = blocks[block].count <= BLOCK_VALLEYS;
    let in_reach = TRUNK_SEARCH_SIDE * TRUNK_SEARCH_SIDE + (batch.jobs[job].network_levels - 1) * SEARCH_SIDE * SEARCH_SIDE;
    return Candidates(job, block, place.metres + vec2i(floor(place.offset)), listed, select(u32(in_reach), blocks[block].count, listed));
}

fn candidate(candidates: Candidates, n: u32) -> u32 {
    if candidates.listed {
        return blocks[candidates.block].members[n];
    }
    let past_trunks = i32(n) - TRUNK_SEARCH_SIDE * TRUNK_SEARCH_SIDE;
    let level = select(1 + past_trunks / (SEARCH_SIDE * SEARCH_SIDE), 0, past_trunks < 0);
    let within = select(past_trunks % (SEARCH_SIDE * SEARCH_SIDE), i32(n), past_trunks < 0);
    let side = 2 * search_cells(level) + 1;
    let step = vec2i(within % side, within / side) - search_cells(level);
    return valley_index(candidates.job, level, (candidates.place_m >> cell_bits(level)) + step);
}

fn bank_range(half_width_m: f32) -> f32 {
    return min(BANK_RANGE * half_width_m, BANK_RANGE_M);
}

struct Carving {
    /// The lowest slope. It falls along every river, whose surface follows it.
    height_m: f32,
    /// How far rounding the ridges lowers that.
    rounding_m: f32,
    /// 0 on a valley's floor, 1 well above it.
    clearance: f32,
    /// The direction downhill; it shrinks to nothing on ridges and floors.
    fall: vec2f,
    lake_m: f32,
    bank_m: f32,
    /// 1 at a river, falling to 0 further out the wider the river is.
    riverside: f32,
    /// How deep the beds of rivers are cut.
    channel_m: f32,
    /// The same for their water, which is shallower or gone where the climate is dry.
    wet_channel_m: f32,
    river_cover: f32,
}

/// Depth of a river 2 m wide; it grows with the square root of the width.
const CHANNEL_DEPTH_M = 0.55;
/// How far the water stands below the banks.
const FREEBOARD_M = 0.3;
const ROUNDING_PER_CLEARANCE = 1.6;

/// `dry_below_m` is the half-width below which a river's bed lies dry.
fn carve(candidates: Candidates, place: Place, region: Region, grain_m: f32, dry_below_m: f32) -> Carving {
    var carving: Carving;
    carving.height_m = NOWHERE_M;
    carving.bank_m = BANK_RANGE_M;
    var twice_risen = NOWHERE_M;
    let count = candidates.count;
    for (var i = 0u; i < count; i++) {
        let valley = valleys[candidate(candidates, i)];
        let foot = foot_of(valley, place);
        let rise = slope_rise(valley, foot, region.steepness);
        let height = floor_height(valley, foot.along) + rise;
        twice_risen = min(twice_risen, height + rise);
        if height < carving.height_m {
            carving.height_m = height;
            carving.lake_m = valley.lake_m;
        }
        if valley.river_m.y > 0.0 {
            let half_width = between(valley.river_m, foot.along);
            let bank = foot.away_m - half_width;
            let nearness = saturate(1.0 - bank / bank_range(half_width));
            let flow = saturate(2.0 * (half_width / dry_below_m - 1.0));
            let depth = CHANNEL_DEPTH_M * sqrt(half_width);
            let bowl = 1.0 - square(foot.away_m / half_width);
            // A river narrower than a sample still tints it, so that it never breaks into dots.
            let cover = (min(foot.away_m + grain_m, half_width) - max(foot.away_m - grain_m, -half_width)) / (2.0 * grain_m);
            carving.bank_m = min(carving.bank_m, mix(BANK_RANGE_M, bank, saturate(4.0 * nearness)));
            carving.riverside = max(carving.riverside, nearness);
            carving.channel_m = max(carving.channel_m, FREEBOARD_M * saturate(2.0 + 2.0 * bowl / (1.0 + 1.0 / half_width)));
            carving.wet_channel_m = max(carving.wet_channel_m, flow * depth * bowl);
            carving.river_cover = max(carving.river_cover, saturate(cover) * saturate(4.0 * flow));
        }
    }

    // Unlike the winner's own rise, this has no step at a ridge.
    let clearance_m = twice_risen - carving.height_m;
    carving.clearance = saturate(clearance_m / (CLEARANCE_RUN_M * region.steepness));
    let softness = min(ROUNDING_PER_CLEARANCE * clearance_m, region.rounding_m) + TINY;
    var total = 0.0;
    for (var i = 0u; i < count; i++) {
        let valley = valleys[candidate(candidates, i)];
        let foot = foot_of(valley, place);
        let above = floor_height(valley, foot.along) + slope_rise(valley, foot, region.steepness) - carving.height_m;
        let weight = square(square(saturate(1.0 - above / softness)));
        total += weight;
        carving.fall += weight * (foot.along * valley.run_m - foot.from_head_m) / (foot.away_m + 1.0);
    }
    // A soft minimum whose weights reach zero, so that unlisted valleys truly have no say.
    total = max(total, 1.0);
    carving.rounding_m = 0.25 * softness * log(total);
    carving.fall /= total;
    return carving;
}
