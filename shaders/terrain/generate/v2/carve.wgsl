// Carves the valleys. The ground is a smooth minimum of the slopes that rise from all valley floors: ridges stand
// where two slopes meet, and every point has a way down.
import package::lib::math::{TINY, between, ramp};
import package::lib::noise::WorldPos;
import package::terrain::generate::v2::candidates::{Candidates, candidate_index};
import package::terrain::generate::v2::fan::{FanSurface, higher_fan};
import package::terrain::generate::v2::glacier::{Ice, MOST_ICE_M, deeper_ice, icy, no_ice};
import package::terrain::generate::v2::region::Region;
import package::terrain::generate::v2::valley::{
    INFINITY_M, height_of, least_height_m, reaches, slope_at, station_of, valleys,
};
import package::terrain::generate::v2::waterfall::{buttress_at, with_buttress};

/// The width over which ridges are rounded, in lowlands and in ranges.
const ROUNDING_WIDTH_M = vec2f(300.0, 16.0);
const SHARPENING_STEEPNESS = vec2f(0.1, 0.46);
/// Slopes have a say in the fall line, and in the height above the floor, up to the rise over this distance.
const NEIGHBOURHOOD_M = 130.0;
/// Among dunes, and in canyons.
const DESERT_NEIGHBOURHOODS_M = vec2f(420.0, 400.0);

fn rounding_m(region: Region) -> f32 {
    return region.steepness * between(ROUNDING_WIDTH_M, ramp(SHARPENING_STEEPNESS, region.steepness));
}

fn neighbourhood_m(region: Region) -> f32 {
    return region.steepness * NEIGHBOURHOOD_M;
}

/// Slopes further than this above the lowest have no effect.
fn carving_margin_m(region: Region) -> f32 {
    let in_deserts_m = region.steepness * dot(DESERT_NEIGHBOURHOODS_M, vec2f(region.dunes, region.plateau));
    return max(max(rounding_m(region), neighbourhood_m(region)), max(in_deserts_m, MOST_ICE_M * icy(region)));
}

/// The four lowest slopes, in order.
struct LowestSlopes {
    heights_m: vec4f,
    gradients_x: vec4f,
    gradients_y: vec4f,
}

fn inserted(sorted: vec4f, value: f32, is_before: vec4<bool>) -> vec4f {
    return select(sorted, select(vec4f(value), sorted.xxyz, vec4<bool>(false, is_before.xyz)), is_before);
}

fn with_slope(lowest: LowestSlopes, height_m: f32, gradient: vec2f) -> LowestSlopes {
    let is_before = vec4f(height_m) < lowest.heights_m;
    return LowestSlopes(
        inserted(lowest.heights_m, height_m, is_before),
        inserted(lowest.gradients_x, gradient.x, is_before),
        inserted(lowest.gradients_y, gradient.y, is_before),
    );
}

/// The weights of the slopes within `blend_m` of the lowest. They reach zero, so culled valleys have no effect.
fn slope_weights(lowest: LowestSlopes, blend_m: f32) -> vec4f {
    let nearness = saturate(1.0 - (lowest.heights_m - lowest.heights_m.x) / (blend_m + TINY));
    return nearness * nearness;
}

/// The uphill gradient, blended across ridges. The fourth slope has no weight, so none jumps as a fifth replaces it.
fn blended_gradient(lowest: LowestSlopes, blend_m: f32) -> vec2f {
    let raw = slope_weights(lowest, blend_m);
    let weights = raw - raw.w + vec4f(TINY, 0.0, 0.0, 0.0);
    return vec2f(dot(weights, lowest.gradients_x), dot(weights, lowest.gradients_y)) / dot(weights, vec4f(1.0));
}

struct Carving {
    /// The lowest slope, with its ridges rounded.
    height_m: f32,
    /// The height above the nearest floor, as far as it is known.
    clearance_m: f32,
    /// The same, as far as it is known among dunes and in canyons.
    far_clearance_m: f32,
    /// The surface of the highest fan.
    fan: FanSurface,
    lake_m: f32,
    /// The index of the valley whose slope is lowest.
    valley: u32,
    /// The level of a lake whose basin ends nearby, and how near: 1 on the divide.
    rim_m: f32,
    rim: f32,
    ice: Ice,
    /// Positive under a glacier.
    ice_depth_m: f32,
}

const ROUNDING_PER_CLEARANCE = 1.6;
/// A divide this far above a lake holds it unaided.
const LEAKING_DIVIDE_M = 0.3;

/// Also gives the lowest slopes, whose gradients steer the gullies. `buttress_weight` is 0 at a river's bank, as the
/// water wears a step back furthest where it falls.
fn carve(
    candidates: Candidates,
    pos: WorldPos,
    region: Region,
    buttress_weight: f32,
    band_limit_m: f32,
    lowest: ptr<function, LowestSlopes>,
) -> Carving {
    var carving: Carving;
    (*lowest).heights_m = vec4f(INFINITY_M);
    carving.ice = no_ice();
    carving.fan.height_m = -INFINITY_M;
    // The lowest slope if each rose twice as steeply.
    var doubled_m = INFINITY_M;
    // The height and the lake of the lowest slope, and of the lowest in another lake's basin or in none.
    var basin = vec2f(INFINITY_M, -INFINITY_M);
    var other_basin = basin;
    let margin_m = carving_margin_m(region);
    for (var n = 0u; n < candidates.count; n++) {
        let index = candidate_index(candidates, n);
        if reaches(index, pos) {
            let valley = valleys[index];
            let station = station_of(valley, pos);
            if valley.fan.radius_m > 0.0 {
                carving.fan = higher_fan(carving.fan, valley, station);
            }
            if least_height_m(valley, station, region.steepness) < basin.x + margin_m {
                var buttress = 0.0;
                if valley.step_m > 0.0 {
                    buttress = buttress_weight * buttress_at(pos, band_limit_m);
                }
                let slope = slope_at(with_buttress(valley, buttress), station, region.steepness);
                let own = vec2f(height_of(slope), valley.lake_m);
                *lowest = with_slope(*lowest, own.x, slope.gradient);
                doubled_m = min(doubled_m, own.x + slope.rise_m);
                let higher = select(own, basin, own.x < basin.x);
                other_basin = select(other_basin, higher, own.y != basin.y && higher.x < other_basin.x);
                carving.valley = select(carving.valley, index, own.x < basin.x);
                basin = select(basin, own, own.x < basin.x);
                if region.glaciation > 0.0 {
                    carving.ice = deeper_ice(carving.ice, valley, station, slope, region);
                }
            }
        }
    }

    // Unlike the lowest slope's own rise, this has no step at a ridge.
    carving.clearance_m = min(doubled_m - basin.x, neighbourhood_m(region));
    carving.far_clearance_m = min(doubled_m - basin.x, margin_m);
    let blend_m = min(ROUNDING_PER_CLEARANCE * carving.clearance_m, rounding_m(region));
    let weights = slope_weights(*lowest, blend_m);
    carving.height_m = basin.x - 0.25 * blend_m * log(dot(weights, weights));
    carving.ice_depth_m = carving.ice.edge_m + basin.x;
    carving.lake_m = basin.y;
    carving.rim_m = max(basin.y, other_basin.y);
    carving.rim = ramp(vec2f(neighbourhood_m(region), 0.0), other_basin.x - basin.x)
        * ramp(vec2f(LEAKING_DIVIDE_M, 0.0), other_basin.x - carving.rim_m);
    return carving;
}
