// The rivers near a point: their level, banks, bars, bed, coverage and current.
import package::lib::math::{TINY, between, ramp, square};
import package::lib::noise::WorldPos;
import package::terrain::generate::climate::with_wetness;
import package::terrain::generate::job::batch;
import package::terrain::generate::v2::channel::{braid_plain_m, channel_at};
import package::terrain::generate::v2::candidates::{
    BANK_RANGE_M, Candidates, bank_range_m, candidate_index, shows_river,
};
import package::terrain::generate::v2::valley::{
    INFINITY_M, Station, Valley, bank_height_m, floor_height, most_stretch, plunge_along, reaches, right_of,
    station_of, valleys,
};

struct Rivers {
    /// The least rise from any bank, with that river's level and without.
    lowest_m: vec2f,
    /// The least height of ground that can carry the rivers nearby, and the greatest that their banks leave.
    flank_m: f32,
    bank_top_m: f32,
    bank_m: f32,
    /// 1 at a river's bed, falling to 0 further out the wider the river is.
    riverside: f32,
    /// The same for rivers that flow.
    watered: f32,
    depth_m: f32,
    /// The fraction of the sample that water covers.
    coverage: f32,
    /// The weight of bare gravel, on point bars and braid plains.
    bars: f32,
    /// The direction of the nearest water, which is zero if it is still.
    downstream: vec2f,
    /// Its fall over its run, and a weight that is 1 at the foot of a fall and 0 from the end of its plunge pool. They
    /// are half floats, since every sample of a batch stores this struct.
    grade_and_plunge: u32,
    /// The height of the step that it falls over within this sample.
    waterfall_m: f32,
}

/// The depth of a river 2 m wide. It grows with the square root of the width.
const CHANNEL_DEPTH_M = 0.55;
/// The deepest line lies towards the cut bank.
const THALWEG_SHIFT = 0.6;
/// The humidity that the rivers of each level need. A trunk's is a byte, which must not tie with these.
const FLOWING_HUMIDITY = array(0.20197, 0.36, 0.5, 0.64);
/// The distance to a bank fades to "far" over this outer fraction of the range in which it is known.
const BANK_FADE = 0.25;
/// Where two rivers touch, the higher one falls into the lower this steeply, and so never dams it.
const WATERFALL_SLOPE = 6.0;
/// Where a deeper valley passes close by, a river's flank falls to it this steeply.
const FLANK_SLOPE = 0.4;
/// A bank reaches the flood plain within this many of its heights: where it is cut, and on a straight reach.
const BANK_RUN = vec2f(0.7, 3.0);
/// The width of a point bar, in half-widths of its river.
const POINT_BAR = 2.2;
const BAR_EDGE = vec2f(1.0, 0.75);
/// A braid plain's bars stand this fraction of the bank's height out of the water.
const BRAID_BAR_HEIGHT = 0.3;
const GRADE_RUN_M = 6.0;
/// A step that is gentler than this, over its whole length, is only a run of rapids.
const WATERFALL_GRADE = 0.45;
/// The length of a plunge pool: at least, and for each metre of its fall.
const PLUNGE_POOL_M = vec2f(10.0, 0.7);
/// A river fades out as a lake or the sea covers its flood plain this deep.
const SUBMERGED_M = vec2f(3.0, 0.5);

fn no_rivers() -> Rivers {
    var rivers: Rivers;
    rivers.lowest_m = vec2f(INFINITY_M);
    rivers.bank_m = BANK_RANGE_M;
    rivers.flank_m = -INFINITY_M;
    rivers.bank_top_m = INFINITY_M;
    return rivers;
}

/// The water's surface, which only ever falls along a river.
fn river_level_m(rivers: Rivers) -> f32 {
    return rivers.lowest_m.x - rivers.lowest_m.y;
}

/// The slopes' detail fades in over this distance from a river's bank.
const DETAIL_FADE_M = vec2f(0.5, 45.0);
/// By a brook it does so sooner, before the distance to that bank is no longer known.
const DETAIL_RIVERSIDE = vec2f(0.98, 0.25);

fn detail_weight(rivers: Rivers) -> f32 {
    return max(ramp(DETAIL_FADE_M, rivers.bank_m), ramp(DETAIL_RIVERSIDE, rivers.riverside));
}

/// The sea floor may undercut a river before its mouth. It then follows the ground down, in place of running out to sea
/// on an embankment. `weight` is 1 on the coast.
fn lowered_to_shore(rivers: Rivers, ground_m: f32, weight: f32) -> Rivers {
    let excess_m = weight * max(river_level_m(rivers) - ground_m, 0.0) * f32(rivers.riverside > 0.0);
    var lowered = rivers;
    lowered.lowest_m.x -= excess_m;
    lowered.flank_m -= excess_m;
    return lowered;
}

/// Adds a valley's river. `cone_m` is the height of a volcano, which lifts rivers and not the sea, and `radius_m` is
/// half the sample's width.
fn with_river(before: Rivers, valley: Valley, station: Station, cone_m: f32, radius_m: f32) -> Rivers {
    var rivers = before;
    let floodplain_m = between(valley.floodplain_m, station.along);
    let range_m = bank_range_m(valley.river_m.y);
    if length(station.from_axis_m) > floodplain_m + most_stretch(valley) * range_m + radius_m {
        return rivers;
    }
    let channel = channel_at(valley, station, 2.0 * radius_m);
    let floor_m = floor_height(valley, channel.along, 0.0);
    let level_m = max(floor_m, max(valley.lake_m - cone_m, batch.sea_m / batch.relief - cone_m));
    let height_m = bank_height_m(floodplain_m);
    let presence = ramp(SUBMERGED_M, level_m - floor_m - height_m);
    if presence <= 0.0 {
        return rivers;
    }
    let is_running = floor_m >= level_m;
    let bank_m = channel.bank_m;
    let nearness = presence * saturate(1.0 - bank_m / range_m);
    let flows = f32(with_wetness(valley.humidity) > FLOWING_HUMIDITY[valley.level]);
    let distance_m = bank_m + channel.half_width_m;
    // A river narrower than a sample still tints it, so that it never breaks into dots.
    let covered_m =
        min(distance_m + radius_m, channel.half_width_m) - max(distance_m - radius_m, -channel.half_width_m);
    let cross_section = (1.0 - square(distance_m / channel.half_width_m)) * (1.0 - THALWEG_SHIFT * channel.inside);

    let bar_m = POINT_BAR * channel.half_width_m * max(channel.inside, 0.0);
    let run_m = height_m * between(BANK_RUN, saturate(1.0 + channel.inside)) + bar_m;
    let braided = ramp(BAR_EDGE, length(station.from_axis_m) / (braid_plain_m(valley, station.along) + TINY));
    let climb = max(bank_m, 0.0) / run_m;
    let beyond_m = WATERFALL_SLOPE * max(bank_m - run_m, 0.0);
    let bank_rise_m = mix(height_m * climb + beyond_m, BRAID_BAR_HEIGHT * height_m * saturate(climb), braided);
    rivers.bank_top_m = min(rivers.bank_top_m, level_m + bank_rise_m);
    let bars = max(braided, ramp(BAR_EDGE, climb) * saturate(bar_m / height_m));
    rivers.bars = max(rivers.bars, f32(is_running) * bars);

    if bank_m < rivers.bank_m {
        let direction = channel.direction + vec2f(0.0, station.shear * channel.direction.x);
        rivers.downstream = direction.x * valley.chord + direction.y * right_of(valley.chord);
        let upstream_m = floor_height(valley, channel.along - GRADE_RUN_M / valley.length_m, 0.0);
        let grade = max(upstream_m - level_m, 0.0) / GRADE_RUN_M;
        let beside_step_m =
            valley.length_m * max(valley.step_span.x - channel.along, channel.along - plunge_along(valley));
        let is_sheer =
            valley.step_m > WATERFALL_GRADE * (valley.step_span.y - valley.step_span.x) * valley.length_m;
        rivers.waterfall_m = flows * valley.step_m * f32(beside_step_m < radius_m && is_running && is_sheer);
        let pool_m = dot(PLUNGE_POOL_M, vec2f(1.0, valley.step_m));
        let plunge = saturate(1.0 - beside_step_m / pool_m) * f32(is_sheer && channel.along > plunge_along(valley));
        rivers.grade_and_plunge = pack2x16float(vec2f(grade, plunge));
    }
    rivers.lowest_m = min(rivers.lowest_m, WATERFALL_SLOPE * max(bank_m, 0.0) + vec2f(level_m, 0.0));
    let flank_m = level_m + 0.5 * height_m - FLANK_SLOPE * max(bank_m - run_m, 0.0) / (nearness + TINY);
    rivers.flank_m = max(rivers.flank_m, select(-INFINITY_M, flank_m, is_running));
    rivers.bank_m = min(rivers.bank_m, mix(BANK_RANGE_M, bank_m, saturate(nearness / BANK_FADE)));
    rivers.riverside = max(rivers.riverside, nearness);
    rivers.watered = max(rivers.watered, flows * nearness);
    rivers.depth_m =
        max(rivers.depth_m, flows * presence * CHANNEL_DEPTH_M * sqrt(channel.half_width_m) * cross_section);
    rivers.coverage = max(rivers.coverage, flows * presence * saturate(covered_m / (2.0 * radius_m)));
    return rivers;
}

/// Skipping in a loop of its own lets neighbouring threads reach their rivers together.
fn next_river(candidates: Candidates, start: u32, pos: WorldPos, band_limit_m: f32) -> u32 {
    var n = start;
    for (; n < candidates.count; n++) {
        let index = candidate_index(candidates, n);
        if shows_river(index, band_limit_m) && reaches(index, pos) {
            break;
        }
    }
    return n;
}

fn rivers_at(candidates: Candidates, pos: WorldPos, cone_m: f32, band_limit_m: f32) -> Rivers {
    var rivers = no_rivers();
    var n = next_river(candidates, 0u, pos, band_limit_m);
    while n < candidates.count {
        let valley = valleys[candidate_index(candidates, n)];
        rivers = with_river(rivers, valley, station_of(valley, pos), cone_m, 0.5 * band_limit_m);
        n = next_river(candidates, n + 1u, pos, band_limit_m);
    }
    return rivers;
}
