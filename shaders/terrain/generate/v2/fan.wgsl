// Alluvial fans and debris cones, where a steep valley opens onto the floor of a wider one.
import package::lib::math::{TAU, TINY, between, ramp, sin_turns, square};
import package::lib::noise::{WorldPos, random4};
import package::terrain::generate::v2::valley::{
    Fan, INFINITY_M, Station, Valley, floor_height, from_head_to, height_of, reach_m, slope_at, station_of,
};

/// The steepest fan of each level of the network: a small catchment builds a steep cone.
const FAN_SLOPES = array(0.0, 0.1, 0.16, 0.26, 0.36, 0.46);
/// On a floor that falls faster than this fraction of its slope, a fan would spread across the river.
const MOST_FLOOR_GRADE = 0.4;
const LEAST_FLOOR_M = 18.0;
/// The toe lies this fraction of the flood plain's half-width from its axis.
const FAN_TOE = vec2f(0.1, 0.6);
/// The gravel at the apex is this deep, in half-widths of the flood plain or of a trough's floor.
const FAN_FILL = vec2f(0.08, 0.2);
/// It is no deeper than this over a dry floor, and over a stream's, which cuts a trench through it.
const MOST_FILL_M = vec2f(40.0, 12.0);
/// The apex lies no further up the valley than this.
const HIGHEST_APEX = 0.4;
const APEX_BISECTIONS = 5;
/// A fan ends within this many of its radii, however the floor falls.
const FAN_RANGE = 1.7;

/// The fan whose apex lies where its valley becomes deep enough to hold it, and whose toe lies on the parent's floor.
fn fan_of(valley: Valley, parent: Valley, steepness: f32, random: vec2f) -> Fan {
    var fan = Fan();
    if parent.floodplain_m.y < LEAST_FLOOR_M {
        return fan;
    }
    let grade = (parent.head_height_m - parent.mouth_height_m) / parent.length_m;
    let floor_m = max(parent.floodplain_m.y, 0.5 * parent.footslope_m);
    let fill_m = min(between(FAN_FILL, random.y) * floor_m, MOST_FILL_M[u32(valley.river_m.y > 0.0)]);
    var span = vec2f(HIGHEST_APEX, 1.0);
    for (var n = 0; n < APEX_BISECTIONS; n++) {
        let along = between(span, 0.5);
        let down_m = along * valley.length_m;
        let station = station_of(parent, WorldPos(valley.head_m, from_head_to(valley, vec2f(down_m, 0.0))));
        let side = slope_at(parent, station, steepness);
        let filled_m = floor_height(valley, along, 0.0) + fill_m;
        let apex_m = min(filled_m, height_of(side));
        let radius_m =
            length(station.from_axis_m) - between(FAN_TOE, random.x) * between(parent.floodplain_m, station.along);
        let slope = (apex_m - side.floor_m) / max(radius_m, TINY);
        let fits = slope < FAN_SLOPES[valley.level] && FAN_RANGE * radius_m < reach_m(valley.level) - down_m;
        if fits && grade < MOST_FLOOR_GRADE * slope {
            fan = Fan(down_m, apex_m, radius_m, slope);
        }
        span = select(vec2f(along, span.y), vec2f(span.x, along), radius_m <= 0.0 || (fits && apex_m < filled_m));
    }
    return fan;
}

/// How far a position lies outside the range of a valley's fan.
fn beyond_fan_m(valley: Valley, station: Station) -> f32 {
    return distance(station.at_m, vec2f(valley.fan.down_m, 0.0)) - FAN_RANGE * valley.fan.radius_m;
}

/// A fan is this much steeper at its apex than on average.
const FAN_CONCAVITY = 0.2;

/// Floods spread gravel in washes that radiate from the apex: how many there are in a turn, coarse and fine, and how
/// far the fine ones wind.
const WASHES = vec2f(7.0, 23.0);
const WASH_WINDING = 0.1;
const WASH_EDGE = vec2f(-0.3, 1.0);
/// The apex is all gravel, and plants gain on it towards the toe.
const WASH_TAPER = 1.1;

struct FanSurface {
    height_m: f32,
    /// The weight of fresh gravel.
    wash: f32,
}

fn higher_fan(other: FanSurface, valley: Valley, station: Station) -> FanSurface {
    let from_apex_m = station.at_m - vec2f(valley.fan.down_m, 0.0);
    let range = length(from_apex_m) / (valley.fan.radius_m + TINY);
    if range >= FAN_RANGE {
        return other;
    }
    // Behind the apex it fills the valley, which it would otherwise dam.
    let radii = length(vec2f(max(from_apex_m.x, 0.0), from_apex_m.y)) / (valley.fan.radius_m + TINY);
    // The last term sinks it out of sight before its range ends.
    let fall =
        radii + FAN_CONCAVITY * radii * saturate(1.0 - radii) + square(max(range - 1.0, 0.0)) / (FAN_RANGE - range);
    let height_m = valley.fan.apex_m - valley.fan.slope * valley.fan.radius_m * fall;
    if height_m <= other.height_m {
        return other;
    }
    let turns = WASHES * atan2(from_apex_m.y, from_apex_m.x + TINY) / TAU + random4(valley.head_m, 0u).zw;
    let washes = sin_turns(turns.x) + sin_turns(turns.y + WASH_WINDING * sin_turns(radii + turns.x));
    return FanSurface(height_m, ramp(WASH_EDGE, 0.5 * washes + WASH_TAPER * (1.0 - range)));
}
