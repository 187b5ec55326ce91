// Fits a new valley to its parent, so that neither one's river is left on an embankment.
import package::lib::noise::WorldPos;
import package::terrain::generate::v2::hillside::Hillside;
import package::terrain::generate::v2::valley::{
    INFINITY_M, Valley, cell_width_m, floor_height, from_head_to, height_of, slope_at, station_of, valleys,
};

/// The parent's floor is tried at these distances upstream of the junction, in the tributary's cells.
const CLEARING_CHECKS = array(0.02, 0.05, 0.11, 0.22);
const CLEARING_TOLERANCE_M = 2.0;
const NARROWED_FOOTSLOPE = 0.1;

/// Where its parent falls steeply, a valley's side would cut under that river. It is narrowed to a V, or else left out.
fn clear_of_parent(valley: Valley, parent: Valley, steepness: f32) -> Valley {
    let mouth_m = station_of(parent, WorldPos(valley.head_m, valley.length_m * valley.chord)).at_m.x;
    var cleared = valley;
    for (var n = 0; n < 4; n++) {
        let down_m = max(mouth_m - CLEARING_CHECKS[n] * cell_width_m(valley.level), 0.0);
        let station = station_of(valley, WorldPos(parent.head_m, from_head_to(parent, vec2f(down_m, 0.0))));
        let least_m = floor_height(parent, down_m / parent.length_m, 0.0) - CLEARING_TOLERANCE_M;
        if height_of(slope_at(cleared, station, steepness)) < least_m {
            cleared.footslope_m = NARROWED_FOOTSLOPE * valley.footslope_m;
            if height_of(slope_at(cleared, station, steepness)) < least_m {
                cleared.head_height_m = INFINITY_M;
                cleared.mouth_height_m = INFINITY_M;
                cleared.river_m.y = 0.0;
                break;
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
