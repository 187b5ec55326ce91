// Sends a valley to a neighbour of its own level where that is the better way down, so that valleys branch.
import package::terrain::generate::v2::continent::grid::{D8_CODES, D8_NOWHERE, d8_offset};
import package::terrain::generate::v2::valley::{
    LEAST_WALL, MEANDER_BELT, bend_towards, exists, has_walls, valley_index, valleys,
};

/// A valley joins a neighbour only if the grade to it is at least this fraction of its own...
const JOIN_GRADE = 0.5;
/// ...and the distance at most this fraction of its own length, so that it cannot cross a coarser valley.
const JOIN_LENGTH = 0.9;
/// Valleys come in level over this many flood plains and then curve up, so that none is undercut by another's plain.
const JOIN_FLOODPLAINS = 1.6;
const MOST_JOIN_FLAT = 0.3;
const JOIN_EASE = 0.45;

/// Steepest descent: sends a valley to the steepest of its eligible neighbours. It changes nothing that they read.
fn join_valley(job: u32, level: i32, cell: vec2i) {
    let index = valley_index(job, level, cell);
    let own = valleys[index];
    if !exists(own) {
        return;
    }
    var steepest = JOIN_GRADE * (own.head_height_m - own.mouth_height_m) / own.length_m;
    var outflow = D8_NOWHERE;
    for (var code = 0u; code < D8_CODES; code++) {
        let other = &valleys[valley_index(job, level, cell + d8_offset(code))];
        let run_m = length(vec2f((*other).head_m - own.head_m));
        let grade = (own.head_height_m - (*other).head_height_m) / max(run_m, 1.0);
        let shares_basin = (*other).lake_m == own.lake_m && ((*other).river_m.y > 0.0) == (own.river_m.y > 0.0);
        let is_alike = ((*other).wall > LEAST_WALL) == has_walls(own);
        if shares_basin && is_alike && run_m < JOIN_LENGTH * own.length_m && grade > steepest {
            steepest = grade;
            outflow = code;
        }
    }
    if outflow != D8_NOWHERE {
        let next = &valleys[valley_index(job, level, cell + d8_offset(outflow))];
        let run = vec2f((*next).head_m - own.head_m);
        let chord = normalize(run);
        let crossed_m = JOIN_FLOODPLAINS * (*next).floodplain_m.x;
        valleys[index].outflow = outflow;
        valleys[index].chord = chord;
        valleys[index].length_m = length(run);
        valleys[index].bend = vec2f(bend_towards(chord, own.tangent), bend_towards(chord, (*next).tangent));
        valleys[index].mouth_height_m = (*next).head_height_m;
        valleys[index].flats = min(vec2f(own.flats.x * own.length_m, crossed_m) / length(run), vec2f(MOST_JOIN_FLAT));
        valleys[index].tarn_m = min(own.tarn_m, MEANDER_BELT * MOST_JOIN_FLAT * length(run));
        valleys[index].step_m = 0.0;
        valleys[index].fan.radius_m = 0.0;
        valleys[index].ease = JOIN_EASE;
    }
}
