// Finds the coarser valley on whose slope a position lies.
import package::lib::math::between;
import package::lib::noise::WorldPos;
import package::terrain::generate::v2::valley::{
    Block, INFINITY_M, block_around, cell_bits, height_of, nth_of_block, reaches, slope_at, station_of, valleys,
};

struct Hillside {
    parent: u32,
    height_m: f32,
    /// A lower head would undercut a coarser river.
    least_head_m: f32,
}

/// A head keeps above a cone that falls from each coarser river, at this fraction of the steepness.
const UNDERCUT_SLOPE = 0.7;
/// Valleys that share a point tie there. The coarser and then the earlier one wins on every GPU.
const TIE_MARGIN_M = 0.05;

fn next_in_reach(block: Block, start: i32, pos: WorldPos) -> i32 {
    var n = start;
    while n < block.side * block.side && !reaches(nth_of_block(block, n), pos) {
        n++;
    }
    return n;
}

fn hillside_under(job: u32, below_level: i32, pos: WorldPos, steepness: f32) -> Hillside {
    var hillside = Hillside(0u, INFINITY_M, -INFINITY_M);
    for (var level = 0; level < below_level; level++) {
        let block = block_around(job, level, pos.metres >> cell_bits(level));
        for (var n = next_in_reach(block, 0, pos); n < block.side * block.side; n = next_in_reach(block, n + 1, pos)) {
            let index = nth_of_block(block, n);
            let valley = valleys[index];
            let station = station_of(valley, pos);
            let slope = slope_at(valley, station, steepness);
            if valley.river_m.y > 0.0 {
                let beyond_m = max(length(station.from_axis_m) - between(valley.floodplain_m, station.along), 0.0);
                let limit_m = slope.floor_m - UNDERCUT_SLOPE * steepness * beyond_m;
                hillside.least_head_m = max(hillside.least_head_m, limit_m);
            }
            if height_of(slope) < hillside.height_m - TIE_MARGIN_M {
                hillside.parent = index;
                hillside.height_m = height_of(slope);
            }
        }
    }
    return hillside;
}
