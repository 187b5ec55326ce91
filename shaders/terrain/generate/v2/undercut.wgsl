// Fits a new valley to the coarser ones, so that no river is left on an embankment.
import constants::RIVER_LEVELS;
import package::lib::noise::WorldPos;
import package::terrain::generate::v2::hillside::Hillside;
import package::terrain::generate::v2::valley::{
    Block, INFINITY_M, Valley, block_around, cell_bits, cell_width_m, floor_height, from_head_to, height_of,
    nth_of_block, slope_at, station_of, valleys,
};

/// No side is gentler than this fraction of the steepness, however its valley winds.
const LEAST_SIDE = 0.6;
/// About the furthest that an axis lies from its chord, as a fraction of its length.
const WINDING_SLACK = 0.15;

/// A quick estimate: whether the sides of a valley could lie under a height, anywhere within a radius of a point.
fn may_reach_under(valley: Valley, point_m: vec2i, radius_m: f32, height_m: f32, steepness: f32) -> bool {
    let from_head_m = vec2f(point_m - valley.head_m);
    let from_chord_m =
        distance(from_head_m, clamp(dot(from_head_m, valley.chord), 0.0, valley.length_m) * valley.chord);
    let gap_m = from_chord_m - radius_m - WINDING_SLACK * valley.length_m
        - max(valley.floodplain_m.x, valley.floodplain_m.y) - valley.footslope_m;
    return min(valley.head_height_m, valley.mouth_height_m) + LEAST_SIDE * steepness * max(gap_m, 0.0) < height_m;
}

const CLEARING_TOLERANCE_M = 2.0;
const NARROWED_FOOTSLOPE = 0.1;

/// If a valley's side cuts under a point of a river, the valley is narrowed to a V, or else left out.
fn clear_of(valley: Valley, river: Valley, down_m: f32, steepness: f32) -> Valley {
    let station = station_of(valley, WorldPos(river.head_m, from_head_to(river, vec2f(down_m, 0.0))));
    let least_m = floor_height(river, down_m / river.length_m, 0.0) - CLEARING_TOLERANCE_M;
    var cleared = valley;
    for (var attempt = 0; attempt < 2 && height_of(slope_at(cleared, station, steepness)) < least_m; attempt++) {
        cleared.footslope_m *= NARROWED_FOOTSLOPE;
        if attempt > 0 {
            cleared.head_height_m = INFINITY_M;
            cleared.mouth_height_m = INFINITY_M;
            cleared.river_m.y = 0.0;
        }
    }
    return cleared;
}

/// How far down a river the point lies that is abreast of a fraction of a valley's chord.
fn abreast_m(river: Valley, valley: Valley, fraction: f32) -> f32 {
    return dot(vec2f(valley.head_m - river.head_m) + fraction * valley.length_m * valley.chord, river.chord);
}

/// The parent's floor is tried at these distances upstream of the junction, in the tributary's cells.
const PARENT_CHECKS = 4;
const PARENT_CHECK_CELLS = array(0.02, 0.05, 0.11, 0.22);

/// Where its parent falls steeply, a valley's side would cut under that river.
fn clear_of_parent(valley: Valley, parent: Valley, steepness: f32) -> Valley {
    var cleared = valley;
    for (var n = 0; n < PARENT_CHECKS; n++) {
        let down_m = abreast_m(parent, valley, 1.0) - PARENT_CHECK_CELLS[n] * cell_width_m(valley.level);
        cleared = clear_of(cleared, parent, max(down_m, 0.0), steepness);
    }
    return cleared;
}

/// A river is tried abreast of this many points of the valley, and then at its own step's lip.
const RIVER_CHECKS = 4;

/// The next river of a block that a valley may cut under.
fn next_endangered(block: Block, start: i32, valley: Valley, steepness: f32) -> i32 {
    var n = start;
    for (; n < block.side * block.side; n++) {
        let river = &valleys[nth_of_block(block, n)];
        let length_m = (*river).length_m;
        let middle_m = (*river).head_m + vec2i(0.5 * length_m * (*river).chord);
        if (*river).river_m.y > 0.0
            && may_reach_under(valley, middle_m, (0.5 + WINDING_SLACK) * length_m, (*river).head_height_m, steepness) {
            break;
        }
    }
    return n;
}

/// A trough or a cirque is so wide that it may also cut under a river that it does not join.
fn clear_of_rivers(job: u32, valley: Valley, steepness: f32) -> Valley {
    var cleared = valley;
    for (var level = 0; level < min(valley.level, RIVER_LEVELS); level++) {
        let block = block_around(job, level, valley.head_m >> cell_bits(level));
        var n = next_endangered(block, 0, valley, steepness);
        for (; n < block.side * block.side; n = next_endangered(block, n + 1, valley, steepness)) {
            let river = valleys[nth_of_block(block, n)];
            for (var check = 0; check <= RIVER_CHECKS; check++) {
                let beside_m = clamp(abreast_m(river, valley, f32(check) / (RIVER_CHECKS - 1)), 0.0, river.length_m);
                let down_m = select(beside_m, river.step_span.x * river.length_m, check == RIVER_CHECKS);
                let point_m = river.head_m + vec2i(down_m * river.chord);
                if may_reach_under(cleared, point_m, WINDING_SLACK * river.length_m, river.head_height_m, steepness) {
                    cleared = clear_of(cleared, river, down_m, steepness);
                }
            }
        }
    }
    return cleared;
}

const SINKING_CHECKS = 7;
/// Rather than sink by more than this fraction of its fall, a valley stays dry.
const MOST_SINKING = 0.45;

/// A trough's wall is concave, so a stream that runs straight down from its head would leave the ground. This lowers
/// it until it does not.
fn sunk_into_slope(valley: Valley, hillside: Hillside, steepness: f32) -> Valley {
    let parent = valleys[hillside.parent];
    var scale = 1.0;
    for (var check = 0; check <= SINKING_CHECKS; check++) {
        let along = select(f32(check) / SINKING_CHECKS * (1.0 - valley.flats.y), valley.step_span.x, check == 0);
        let pos = WorldPos(valley.head_m, from_head_to(valley, vec2f(along * valley.length_m, 0.0)));
        let room_m = height_of(slope_at(parent, station_of(parent, pos), steepness)) - valley.mouth_height_m;
        scale = min(scale, (room_m + 1.0) / (floor_height(valley, along, 0.0) - valley.mouth_height_m + 1.0));
    }
    var sunk = valley;
    let head_m = mix(valley.mouth_height_m, valley.head_height_m, scale);
    if scale < 1.0 - MOST_SINKING || (scale < 1.0 && head_m < hillside.least_head_m) {
        sunk.river_m.y = 0.0;
    } else {
        sunk.head_height_m = head_m;
        sunk.step_m *= scale;
    }
    return sunk;
}
