// Alluvial fans and debris cones, where a steep valley opens onto the floor of a wider one.
import package::lib::math::{TINY, between, square};
import package::lib::noise::WorldPos;
import package::terrain::generate::v2::valley::{
    Fan, INFINITY_M, Station, Valley, floor_height, from_head_to, height_of, reach_m, slope_at, station_of,
};

/// For each level of the network: a small catchment builds a steep cone.
const FAN_SLOPES = array(0.0, 0.08, 0.14, 0.24, 0.34, 0.45);
/// On a floor that falls faster than this fraction of its slope, a fan would spread across the river.
const MOST_FLOOR_GRADE = 0.4;
const LEAST_FLOOR_M = 25.0;
/// The toe lies this fraction of the flood plain's half-width from its axis.
const FAN_TOE = vec2f(0.15, 0.7);
/// The apex lies no further up the valley than this.
const HIGHEST_APEX = 0.4;
const APEX_BISECTIONS = 5;
/// A fan ends within this many of its radii, however the floor falls.
const FAN_RANGE = 1.7;

/// The fan whose apex lies on the ground, and whose toe lies on the parent's floor.
fn fan_of(valley: Valley, parent: Valley, steepness: f32, random: f32) -> Fan {
    let slope = FAN_SLOPES[valley.level];
    let grade = (parent.head_height_m - parent.mouth_height_m) / parent.length_m;
    var fan = Fan();
    if parent.floodplain_m.y < LEAST_FLOOR_M || grade > MOST_FLOOR_GRADE * slope {
        return fan;
    }
    var span = vec2f(HIGHEST_APEX, 1.0);
    for (var n = 0; n < APEX_BISECTIONS; n++) {
        let along = between(span, 0.5);
        let down_m = along * valley.length_m;
        let station = station_of(parent, WorldPos(valley.head_m, from_head_to(valley, vec2f(down_m, 0.0))));
        let side = slope_at(parent, station, steepness);
        let apex_m = min(floor_height(valley, along, 0.0), height_of(side));
        let radius_m = (apex_m - side.floor_m) / slope;
        let room_m =
            length(station.from_axis_m) - between(FAN_TOE, random) * between(parent.floodplain_m, station.along);
        if radius_m < min(room_m, (reach_m(valley.level) - down_m) / FAN_RANGE) {
            fan = Fan(down_m, apex_m, max(radius_m, 0.0));
            span.y = along;
        } else {
            span.x = along;
        }
    }
    return fan;
}

/// How far a position lies outside the range of a valley's fan.
fn beyond_fan_m(valley: Valley, station: Station) -> f32 {
    return distance(station.at_m, vec2f(valley.fan.down_m, 0.0)) - FAN_RANGE * valley.fan.radius_m;
}

/// A fan is this much steeper at its apex than on average.
const FAN_CONCAVITY = 0.2;

fn fan_height_m(valley: Valley, station: Station) -> f32 {
    let radii = distance(station.at_m, vec2f(valley.fan.down_m, 0.0)) / (valley.fan.radius_m + TINY);
    if radii >= FAN_RANGE {
        return -INFINITY_M;
    }
    // The last term sinks it out of sight before its range ends.
    let fall =
        radii + FAN_CONCAVITY * radii * saturate(1.0 - radii) + square(max(radii - 1.0, 0.0)) / (FAN_RANGE - radii);
    return valley.fan.apex_m - FAN_SLOPES[valley.level] * valley.fan.radius_m * fall;
}
