// Gives the valleys of a finished level their rivers.
import constants::RIVER_LEVELS;
import package::common::noise::Place;
import package::world::land::channel::STREAM_M;
import package::world::land::region::region_at;
import package::world::land::valley::{CAPTURED, NOWHERE_M, floor_height, foot_of, slope_rise, valley_index, valleys};

/// How many valleys upstream are counted towards a river's width.
fn upstream_cells(level: i32) -> i32 {
    return select(select(0, 2, level < RIVER_LEVELS), 3, level == 0);
}

/// A river's growth in width with each valley upstream.
const WIDENING = 1.55;

const UNDERCUT_CHECKS = 4;
const CAPTURING_UNDERCUT_M = 8.0;

/// Whether another valley has taken the land from under a valley, whose river would then run along a wall.
fn is_undercut(job: u32, level: i32, cell: vec2i) -> bool {
    let own = valleys[valley_index(job, level, cell)];
    let cells = upstream_cells(level);
    var deepest = 0.0;
    for (var check = 0; check < UNDERCUT_CHECKS; check++) {
        let along = f32(check) / UNDERCUT_CHECKS;
        let place = Place(own.head_m, along * own.run_m);
        let steepness = region_at(place).steepness;
        for (var y = -cells; y <= cells; y++) {
            for (var x = -cells; x <= cells; x++) {
                var other = valleys[valley_index(job, level, cell + vec2i(x, y))];
                // Its river is being sized at this moment, and must not count.
                other.river_m = vec2f(0.0);
                let foot = foot_of(other, place);
                deepest = max(deepest, floor_height(own, along) - floor_height(other, foot.along) - slope_rise(other, foot, steepness));
            }
        }
    }
    return deepest > CAPTURING_UNDERCUT_M;
}

/// Sizes a river by the longest way upstream, which can only grow downstream.
fn swell(job: u32, level: i32, cell: vec2i) {
    let cells = upstream_cells(level);
    var longest = 0;
    for (var y = -cells; y <= cells; y++) {
        for (var x = -cells; x <= cells; x++) {
            var at = vec2i(x, y);
            for (var steps = 1; steps <= cells; steps++) {
                let outflow = valleys[valley_index(job, level, cell + at)].outflow;
                at += outflow;
                if all(outflow == vec2i(0)) || any(abs(at) > vec2i(cells)) {
                    break;
                }
                if all(at == vec2i(0)) {
                    longest = max(longest, steps);
                    break;
                }
            }
        }
    }
    let mouth = STREAM_M[level] * pow(WIDENING, f32(longest));
    var head = select(mouth / WIDENING, STREAM_M[level + 1], longest == 0);
    if longest == cells {
        // The count is full, so the valley upstream may be as wide already.
        head = mouth;
    }
    let index = valley_index(job, level, cell);
    valleys[index].river_m = vec2f(head, mouth);
    if level > 0 && longest == 0 && valleys[index].head_height_m < NOWHERE_M && is_undercut(job, level, cell) {
        valleys[index].basin_humidity = CAPTURED;
    }
}
