// Valley glaciers. Ice covers a trough's floor from its head to a snout well under the snow line. The floor is itself
// the ice's surface, so the valleys around drain onto it, and only the tongue bulges out of it.
import constants::LAPSE_C_PER_M;
import package::lib::math::{ramp, sin_turns, square};
import package::lib::noise::WorldPos;
import package::terrain::generate::job::{band_weight, batch, seeded_noise};
import package::terrain::generate::v2::region::Region;
import package::terrain::generate::v2::valley::{INFINITY_M, Slope, Station, Valley, height_of};

struct Ice {
    /// How far the ice's edge lies above a point, less the height of the valley's slope there.
    edge_m: f32,
    /// Down its valley, and across it.
    at_m: vec2f,
    grade: f32,
}

fn no_ice() -> Ice {
    return Ice(-INFINITY_M, vec2f(0.0), 0.0);
}

const SNOW_LINE_AT_C = -2.0;

fn snow_line_m(region: Region) -> f32 {
    return ((region.temperature_c + batch.warmth_c - SNOW_LINE_AT_C) / LAPSE_C_PER_M + batch.sea_m) / batch.relief;
}

// For each level of the network: how far up the sides the ice reaches, and how far under the snow line its snout lies.
const ICE_M = array(120.0, 100.0, 80.0, 30.0, 0.0, 0.0);
const TONGUE_M = array(850.0, 560.0, 280.0, 0.0, 0.0, 0.0);
const MOST_ICE_M = 120.0;
/// The ice widens over this much of its floor's climb from the snout.
const WIDENING_M = 520.0;
const GLACIATED = vec2f(0.35, 0.8);

fn icy(region: Region) -> f32 {
    return ramp(GLACIATED, region.glaciation);
}

/// Of some ice and that of a valley, the one whose edge is further off.
fn deeper_ice(ice: Ice, valley: Valley, station: Station, slope: Slope, region: Region) -> Ice {
    let over_snout_m = slope.floor_m - max(snow_line_m(region) - TONGUE_M[valley.level], max(valley.lake_m, 0.0));
    let reach_m = ICE_M[valley.level] * icy(region) * saturate(over_snout_m / WIDENING_M);
    // The last term rounds the snout off, however flat the floor is.
    let edge_m = reach_m - slope.rise_m - height_of(slope) - SNOUT_ROUNDING * length(station.from_axis_m);
    if edge_m <= ice.edge_m {
        return ice;
    }
    return Ice(edge_m, station.at_m, (valley.head_height_m - valley.mouth_height_m) / valley.length_m);
}

const SNOUT_ROUNDING = 0.06;
/// The ice is a tongue between these heights over the snow line. It bulges by this much, at once from its edge, as a
/// crown
/// that went on rising would dam the valleys that join it.
const TONGUE_HEIGHTS_M = vec2f(50.0, -450.0);
const TONGUE_BULGE_M = 13.0;
const TONGUE_EDGE_M = 9.0;

const ICE_SALT = 380u;
const CREVASSE_OCTAVE = 6;
const CREVASSE_SPACING_M = 34.0;
const CREVASSE_DEPTH_M = 7.0;
/// The fraction of the spacing that is open, and the crevasses' size for the band limit.
const CREVASSE_WIDTH = 0.1;
const CREVASSE_WIDTH_OCTAVE = 3;
const CREVASSE_WANDER = 0.8;
/// The ice flows fastest in the middle, which bows the crevasses with this radius.
const CREVASSE_BOW_M = 900.0;
const CREVASSE_GRADE = 2.0;
const CREVASSED = vec2f(0.3, 0.75);
const HUMMOCK_M = 1.6;

/// Stripes of debris run down the ice where these two waves across it are high together.
const MORAINE_WAVELENGTHS_M = vec2f(410.0, 157.0);
const MORAINE_STRIPES = vec2f(1.1, 1.7);
/// Debris also lies this near to the ice's edge, and snow hides it between these heights over the snow line.
const MARGIN_ICE_M = vec2f(16.0, 3.0);
const BURIED_DEBRIS_M = vec2f(0.0, -300.0);
const MORAINE_WANDER = 0.2;
/// The rock's roughness is smoothed over this far from the edge.
const SMOOTHING_M = vec2f(0.0, 25.0);

struct IceSurface {
    height_m: f32,
    debris: f32,
}

/// `depth_m` is how far the ice's edge lies above the smooth floor, `floor_m`.
fn ice_surface(
    ice: Ice,
    depth_m: f32,
    floor_m: f32,
    rock_m: f32,
    pos: WorldPos,
    region: Region,
    band_limit_m: f32,
) -> IceSurface {
    let noise = seeded_noise(pos, CREVASSE_OCTAVE, ICE_SALT) * band_weight(CREVASSE_OCTAVE, band_limit_m);
    let down_m = ice.at_m.x + square(ice.at_m.y) / (2.0 * CREVASSE_BOW_M);
    let from_crevasse = abs(fract(down_m / CREVASSE_SPACING_M + CREVASSE_WANDER * noise.x) - 0.5);
    let opening =
        ramp(CREVASSED, noise.y + CREVASSE_GRADE * ice.grade) * band_weight(CREVASSE_WIDTH_OCTAVE, band_limit_m);
    let crevasse = saturate(opening - from_crevasse / CREVASSE_WIDTH);

    let over_snow_line_m = floor_m - snow_line_m(region);
    let turns = ice.at_m.y / MORAINE_WAVELENGTHS_M;
    let medial = ramp(MORAINE_STRIPES, sin_turns(turns.x) + sin_turns(turns.y) + MORAINE_WANDER * noise.y);
    let debris = max(medial, ramp(MARGIN_ICE_M, depth_m)) * ramp(BURIED_DEBRIS_M, over_snow_line_m);
    let relief_m = HUMMOCK_M * noise.x - CREVASSE_DEPTH_M * crevasse * (1.0 - debris);
    let bulge_m = TONGUE_BULGE_M * ramp(TONGUE_HEIGHTS_M, over_snow_line_m) * depth_m / (depth_m + TONGUE_EDGE_M);
    return IceSurface(mix(rock_m, floor_m + relief_m, ramp(SMOOTHING_M, depth_m)) + bulge_m, debris);
}
