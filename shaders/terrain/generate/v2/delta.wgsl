// A great river's delta: a low fan of silt in the sea, cut by distributaries that fork as they near its edge.
import package::lib::math::{TINY, between, ramp, sin_turns};
import package::lib::noise::{WorldPos, random4};
import package::terrain::generate::job::fbm;
import package::terrain::generate::v2::region::{Delta, trunk_node_under, trunk_nodes};
import package::terrain::generate::v2::valley::right_of;

const DELTA_SALT = 430u;
/// The fractions of the radius at which the distributaries fork.
const FORKS = 4;
const FORK_RADII = array(0.03, 0.24, 0.46, 0.68);
/// A branch reaches its own bearing this far after its fork.
const PARTING_RADII = 0.42;
/// It is a river of its own this many times as soon.
const PARTING = 4.0;
/// The bearings of the first two branches, in radians. Each later fork is this much narrower.
const FIRST_FORK_RAD = 0.62;
const FORK_NARROWING = 0.52;
const FORK_VARIETY = vec2f(0.6, 1.4);
/// The share of the flow that one branch of a fork takes.
const FORK_SHARE = vec2f(0.2, 0.8);
const MEANDER_RAD = 0.035;
const MEANDERS = vec2f(3.0, 7.0);

struct Distributary {
    /// Negative within it.
    bank_m: f32,
    half_width_m: f32,
    /// 0 on the line between two branches, where the nearest one changes.
    ownership: f32,
}

/// Goes down the tree of forks, always on the side of the position, which is given in polar coordinates.
fn nearest_distributary(delta: Delta, radii: f32, bearing_rad: f32) -> Distributary {
    var course_rad = 0.0;
    var flow = 1.0;
    var ownership = 1.0;
    var branch = 1;
    var spread_rad = FIRST_FORK_RAD;
    for (var fork = 0; fork < FORKS; fork++) {
        let random = random4(delta.apex_m + vec2i(branch, 0), DELTA_SALT);
        let parted = saturate((radii - FORK_RADII[fork]) / PARTING_RADII);
        course_rad +=
            MEANDER_RAD * sin_turns(between(MEANDERS, random.z) * radii + random.w) * saturate(PARTING * parted);
        let is_right = bearing_rad > course_rad;
        let share = between(FORK_SHARE, select(random.x, 1.0 - random.x, is_right));
        let turn = select(-between(FORK_VARIETY, random.y), between(FORK_VARIETY, 1.0 - random.y), is_right);
        let aside_rad = turn * spread_rad * parted * (2.0 - parted);
        ownership *=
            mix(1.0, saturate(abs(bearing_rad - course_rad) / (abs(aside_rad) + TINY)), saturate(PARTING * parted));
        course_rad += aside_rad;
        flow *= mix(1.0, share, saturate(PARTING * parted));
        branch = 2 * branch + i32(is_right);
        spread_rad *= FORK_NARROWING;
    }
    let half_width_m = delta.half_width_m * sqrt(flow);
    let bank_m = abs(bearing_rad - course_rad) * radii * delta.radius_m - half_width_m;
    return Distributary(bank_m, half_width_m, ownership);
}

/// The plain's height at the apex. It falls to the sea at the edge, and the delta's front goes on falling.
const APEX_HEIGHT_M = 7.0;
const FRONT_DEPTH_M = 900.0;
/// The edge lies at these fractions of the radius between the distributaries, and along their levees.
const EDGE_RADII = vec2f(0.6, 0.8);
const LEVEE_HALF_WIDTHS = 9.0;
const FAN_BEARING_RAD = vec2f(2.1, 1.1);
const MARSH_OCTAVES = vec2i(11, 6);
const MARSH_GAIN = 0.62;
const MARSH_RADII = 0.13;
const DISTRIBUTARY_DEPTH_M = 6.0;
const DISTRIBUTARY_BANK = 0.3;
/// Distributaries do not cut into land above these heights.
const HIGH_GROUND_M = vec2f(16.0, 8.0);
const FRONT_FADE_RADII = vec2f(1.0, 0.9);

fn with_delta(height_m: f32, job: u32, pos: WorldPos, band_limit_m: f32) -> f32 {
    let delta = trunk_nodes[trunk_node_under(job, pos)].delta;
    let from_apex_m = vec2f(pos.metres - delta.apex_m) + pos.offset;
    if length(from_apex_m) >= delta.radius_m {
        return height_m;
    }
    let radii = length(from_apex_m) / delta.radius_m;
    let bearing_rad = atan2(dot(from_apex_m, right_of(delta.seawards)), dot(from_apex_m, delta.seawards) + TINY);
    let nearest = nearest_distributary(delta, radii, bearing_rad);
    let levee = nearest.ownership * exp(-max(nearest.bank_m, 0.0) / (LEVEE_HALF_WIDTHS * nearest.half_width_m));
    let edge = between(EDGE_RADII, levee) * ramp(FAN_BEARING_RAD, abs(bearing_rad))
        + MARSH_RADII * (1.0 - levee) * fbm(pos, MARSH_OCTAVES, MARSH_GAIN, band_limit_m, DELTA_SALT).x;
    let beyond = max(radii - edge, 0.0);
    let fan_m = APEX_HEIGHT_M * (edge - radii) - FRONT_DEPTH_M * beyond * beyond;
    let silted_m = mix(height_m, max(height_m, fan_m), ramp(FRONT_FADE_RADII, radii));
    let bed_m = max(DISTRIBUTARY_BANK * nearest.bank_m, -DISTRIBUTARY_DEPTH_M);
    return mix(silted_m, min(silted_m, bed_m), ramp(HIGH_GROUND_M, silted_m) * ramp(FRONT_FADE_RADII, radii));
}

const PLUME_RADII = vec2f(0.85, 0.3);

/// The weight of the silt in the water off a delta.
fn delta_plume(job: u32, pos: WorldPos, band_limit_m: f32) -> f32 {
    let delta = trunk_nodes[trunk_node_under(job, pos)].delta;
    let radii = length(vec2f(pos.metres - delta.apex_m) + pos.offset) / (delta.radius_m + TINY);
    if radii >= 1.0 {
        return 0.0;
    }
    let swirls = MARSH_RADII * fbm(pos, MARSH_OCTAVES, MARSH_GAIN, band_limit_m, DELTA_SALT).y;
    return ramp(PLUME_RADII, radii + swirls - MARSH_RADII) * ramp(FRONT_FADE_RADII, radii);
}
