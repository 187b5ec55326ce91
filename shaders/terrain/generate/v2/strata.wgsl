// Beds of rock: a plateau's caprock, a canyon's cliffs and benches, and the ledges where beds crop out on a slope.
// Each remaps heights monotonically, so the land still drains.
import package::lib::math::{between, ramp};
import package::lib::noise::random4;
import package::terrain::generate::job::batch;
import package::terrain::generate::v2::region::Region;

const BED_SALT = 370u;

const CAPPED_COUNTRY = vec2f(0.0, 0.3);
/// At a plateau's edge the caprock stands this far over the plain, as mesas and buttes.
const MESA_HEIGHT_M = 170.0;
/// The fraction of the slope that is left on top, so that it still drains.
const TOP_SLOPE = 0.08;
const RIM_M = 5.0;

fn under_caprock(height_m: f32, region: Region) -> f32 {
    let over_m = height_m - region.caprock_m - MESA_HEIGHT_M;
    let excess_m = 0.5 * (over_m + length(vec2f(over_m, RIM_M)));
    return height_m - ramp(CAPPED_COUNTRY, region.plateau) * (1.0 - TOP_SLOPE) * excess_m;
}

/// The hardest beds give this fraction of their thickness to a cliff, which takes this fraction of the slope.
const CLIFF_SHARE = 0.72;
const CLIFF_WIDTH = 0.09;
const CLIFF_PLACE = vec2f(0.2, 0.88);

/// What a cliff and a bench in each bed add to a height. Beds are numbered by `depth_m`, which follows their dip.
/// `blur_m` is the height across one sample.
fn bed_relief_m(depth_m: f32, thickness_m: f32, softness: f32, blur_m: f32) -> f32 {
    let beds = depth_m / thickness_m;
    let random = random4(vec2i(i32(floor(beds)), i32(thickness_m)), batch.seed + BED_SALT);
    let place = between(CLIFF_PLACE, random.x);
    let half_width = CLIFF_WIDTH + blur_m / thickness_m;
    let cliff = ramp(saturate(place + vec2f(-half_width, half_width)), fract(beds));
    let hardness = saturate((random.y - softness) / (1.0 - softness)) * saturate(2.0 - 4.0 * blur_m / thickness_m);
    return CLIFF_SHARE * sqrt(hardness) * thickness_m * (cliff - fract(beds));
}

const CANYON_BEDS_M = array(317.0, 83.0, 13.0);
const CANYON_BED_SOFTNESS = array(-0.3, 0.55, 0.3);
const CANYON_OUTCROPS = array(vec2f(-2.0, 0.2), vec2f(-0.3, 0.6), vec2f(-0.8, 0.3));
const CANYON_BED_WEIGHTS = array(0.9, 0.6, 0.55);

/// `weight` fades the benches out at a valley's floor. `outcrop` is noise that buries the thick beds' cliffs, and the
/// thin ones', under talus.
fn with_benches(height_m: f32, region: Region, weight: f32, outcrop: vec2f, band_limit_m: f32) -> f32 {
    var benched_m = height_m;
    for (var n = 0; n < 3; n++) {
        let depth_m = benched_m - region.caprock_m - MESA_HEIGHT_M;
        benched_m += weight * CANYON_BED_WEIGHTS[n] * ramp(CAPPED_COUNTRY, region.plateau)
            * ramp(CANYON_OUTCROPS[n], outcrop[min(n, 1)] + outcrop.x)
            * bed_relief_m(depth_m, CANYON_BEDS_M[n], CANYON_BED_SOFTNESS[n], region.steepness * band_limit_m);
    }
    return under_caprock(benched_m, region);
}

const LEDGE_BEDS_M = array(47.0, 9.0, 2.3);
const LEDGE_SOFTNESS = 0.5;
const LEDGE_SLOPE = vec2f(0.45, 0.85);
const BEDDED_ROCK = vec2f(-0.35, 0.45);
/// Beds are folded this far up and down by the noise of the rock's hardness.
const FOLD_M = 520.0;

/// `outcrop` is from about -1 to 1, and breaks a ledge off along the slope.
fn ledges_m(height_m: f32, region: Region, slope: f32, outcrop: vec2f, band_limit_m: f32) -> f32 {
    let weight = ramp(LEDGE_SLOPE, slope) * ramp(BEDDED_ROCK, region.bedding) * (1.0 - region.plateau);
    var sum_m = 0.0;
    for (var n = 0; n < 3 && weight > 0.0; n++) {
        let depth_m = height_m + sum_m + FOLD_M * region.hardness;
        sum_m += weight * saturate(0.6 + outcrop[min(n, 1)])
            * bed_relief_m(depth_m, LEDGE_BEDS_M[n], LEDGE_SOFTNESS, slope * band_limit_m);
    }
    return sum_m;
}
