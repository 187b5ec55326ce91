// The shape across a valley, from the country that it lies in: a river's V, a glacier's U, or a canyon.
import package::lib::math::{between, ramp};
import package::terrain::generate::v2::region::Region;
import package::terrain::generate::v2::valley::Valley;

/// In half-widths of the flood plain, of which no more than so much counts.
const RIVER_FOOTSLOPE = 1.1;
const WIDEST_FOOTSLOPE_M = 500.0;

// For each level of the network.
const TROUGH_FOOTSLOPE_M = array(520.0, 420.0, 300.0, 170.0, 80.0, 6.0);
const TROUGH_WALL = array(1.15, 1.1, 1.05, 0.9, 0.6, 0.1);
const TROUGH_WALL_M = array(950.0, 800.0, 620.0, 380.0, 190.0, 60.0);
const CANYON_WALL = array(0.25, 0.5, 0.7, 0.7, 0.6, 0.5);
const CANYON_WALL_M = 1500.0;
const CANYON_COUNTRY = vec2f(0.05, 0.5);

fn with_cross_profile(valley: Valley, region: Region) -> Valley {
    let canyon = ramp(CANYON_COUNTRY, region.plateau);
    let river_footslope_m = min(RIVER_FOOTSLOPE * valley.floodplain_m.y, WIDEST_FOOTSLOPE_M);
    var shaped = valley;
    shaped.footslope_m = mix(river_footslope_m, TROUGH_FOOTSLOPE_M[valley.level], region.glaciation);
    shaped.wall = max(region.glaciation * TROUGH_WALL[valley.level], canyon * CANYON_WALL[valley.level]);
    shaped.wall_m = between(vec2f(TROUGH_WALL_M[valley.level], CANYON_WALL_M), canyon);
    return shaped;
}
