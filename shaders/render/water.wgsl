// Water is shaded along with the bed that lies under the same pixel. So a far shore cannot z-fight,
// and a stream narrower than the mesh still shows.
import constants::{CLOCK_PERIOD_S, WAVE_TRAINS};
import package::common::frame::{LIGHTING, TEXTURES, frame, is_submerged, light, shows};
import package::common::lighting::{fresnel, highlight, sky_light};
import package::common::material::RIPPLES;
import package::common::math::{LUMA, PI, TINY, between, ramp};
import package::common::waves::waves_at;
import package::render::depths::{DEEP_FRESH, DEEP_SEA, FRESH_ABSORPTION, SEA_ABSORPTION, daylight_at};
import package::render::texel::{Spot, from_above};

/// A body of water at one point.
struct Body {
    depth_m: f32,
    /// 1 on open sea, 0 on lakes and rivers.
    sea: f32,
    flow_m_s: vec2f,
    rapids: f32,
}

/// Trains of ripples: period, direction, periods drifted per turn of the clock, and steepness. The
/// first two take turns, each carried a short way by the current while it shows.
const RIPPLE_TRAINS = 4;
const RIPPLE_PERIODS_M = array(16.0, 16.0, 128.0, 1024.0);
const RIPPLE_TURNS = array(vec2f(3.0, 1.0), vec2f(3.0, 2.0), vec2f(2.0, -1.0), vec2f(3.0, 2.0));
const RIPPLE_LAPS = array(16.0, 22.0, 9.0, 2.0);
const SEA_RIPPLES = array(0.2, 0.2, 0.18, 0.07);
const CALM_RIPPLES = array(0.05, 0.05, 0.018, 0.003);
const CARRY_S = 2.0;
/// A current of 1 m/s steepens the ripples by this share.
const CHURN = 2.0;
/// The wind for which the ripples' steepness is given, and the least share of it that is left in a calm.
const BREEZE_M_S = 6.0;
const CALM = 0.15;

/// The gradient of the ripples, and a pattern for foam that averages one.
fn ripples_at(spot: Spot, body: Body) -> vec3f {
    var sum = vec3f(0.0, 0.0, 1.0);
    for (var train = 0; train < RIPPLE_TRAINS && shows(TEXTURES); train++) {
        let age = fract(frame.clock_s / CARRY_S + 0.5 * f32(train)) - 0.5;
        let is_carried = train < 2;
        let share = select(1.0, sqrt(1.0 - 2.0 * abs(age)), is_carried);
        var shift = body.flow_m_s * age * CARRY_S * f32(is_carried);
        shift.x += RIPPLE_PERIODS_M[train] * fract(RIPPLE_LAPS[train] * frame.clock_s / CLOCK_PERIOD_S);
        var drifted = spot;
        drifted.position -= vec3f(shift.x, 0.0, shift.y);
        let ripples = from_above(RIPPLES, drifted, RIPPLE_PERIODS_M[train], RIPPLE_TURNS[train]);
        sum += share * vec3f(ripples.slope.xz * mix(CALM_RIPPLES[train], SEA_RIPPLES[train], body.sea), 0.5 * (ripples.tint.x - 1.0));
    }
    let windiness = max(sqrt(length(frame.weather.wind_m_s) / BREEZE_M_S), CALM);
    return vec3f(sum.xy * (windiness + CHURN * length(body.flow_m_s)), sum.z);
}

/// Surf reaches out to water this deep, and this much more for each metre of the waves' height.
const SURF_DEPTH_M = vec2f(0.5, 1.3);
/// Lines of surf between there and the shore, and how many pass per turn of the clock.
const SURF_LINES = 2.6;
const SURF_LAPS = 140.0;
const SURF_RAGGEDNESS = 0.22;
const SURF_FRONT = vec2f(0.0, 0.08);
const SHORE_FOAM = vec2f(0.2, 0.0);
/// Crests break above this share of the waves' height, in a breeze and in a storm.
const BREAKING = vec2f(0.95, 0.25);
const BREAKING_WIND_M_S = vec2f(7.0, 24.0);
const FOAM_EDGE = vec2f(0.45, 1.15);
/// Even a calm river carries flecks of foam, which show its current.
const FLECKS = 0.38;
const FOAM_ALBEDO = 0.62;

fn foam_at(body: Body, rise_m: f32, pattern: f32) -> f32 {
    let outwards = body.depth_m / (SURF_DEPTH_M.x + SURF_DEPTH_M.y * frame.sea.height_m);
    // Each line has a sharp front towards the shore, and trails off behind.
    let behind = fract(SURF_LINES * sqrt(outwards) + SURF_RAGGEDNESS * pattern + SURF_LAPS * frame.clock_s / CLOCK_PERIOD_S);
    let surf = max(ramp(SURF_FRONT, behind) * (1.0 - behind) * sqrt(saturate(1.0 - outwards)), ramp(SHORE_FOAM, outwards));
    let breaking = between(BREAKING, ramp(BREAKING_WIND_M_S, length(frame.weather.wind_m_s)));
    let caps = saturate(2.0 * (rise_m / (frame.sea.height_m + TINY) - breaking));
    return ramp(FOAM_EDGE, pattern * mix(max(body.rapids, FLECKS * saturate(length(body.flow_m_s))), max(surf, caps), body.sea));
}

/// Light passes the depth twice, and at a slant.
const PATH_PER_DEPTH = 2.3;
/// Ripples too small to see roughen the surface instead.
const ROUGHNESS = vec2f(0.13, 0.34);
const ROUGHENING_M = vec2f(0.0, 3000.0);
const CALM_ROUGHENING = 0.3;
/// At a grazing angle the faces that lean towards the eye are the ones that show; on lakes and at sea.
const LEAN = vec2f(0.002, 0.1);
/// Of the ripples' slope, this share bends reflections; more would only shred them.
const MIRROR_RIPPLES = vec2f(0.3, 0.6);
const MOST_MIRRORING = 0.9;
/// Waves are shaded down to this many pixels' footprint.
const SHORTEST_WAVE = 5.0;
/// Light that passes through a crest, for each metre of its rise.
const CREST_GLOW = vec3f(0.001, 0.011, 0.01);

/// Ripples focus the sun into a net of lines on the bed.
const CAUSTICS = 0.9;
const CAUSTIC_SHARPNESS = 4.0;
const MEAN_FOCUS = 0.25;
const CAUSTIC_FADE_M = vec2f(70.0, 15.0);

struct Water {
    /// All but what is mirrored, which is mixed in once the rest of the picture is drawn.
    colour: vec3f,
    tilt: vec2f,
    mirroring: f32,
}

/// `ground` is the lit bed.
fn water_at(ground: vec3f, body: Body, spot: Spot, key: vec3f) -> Water {
    let to_eye = spot.to_eye;
    let ripples = ripples_at(spot, body);
    let focus = max(1.0 - CAUSTIC_SHARPNESS * abs(ripples.z - 1.0), 0.0);
    let sunlit = saturate(dot(key, LUMA) * light.exposure);
    let bed = ground * (1.0 + CAUSTICS * sunlit * (focus * focus - MEAN_FOCUS) * saturate(body.depth_m) * ramp(CAUSTIC_FADE_M, spot.distance_m + body.depth_m));
    if is_submerged() {
        return Water(bed * daylight_at(body.depth_m), vec2f(0.0), 0.0);
    }
    let waves = body.sea * waves_at(spot.position.xz, body.depth_m, select(0, WAVE_TRAINS, body.sea > 0.0), SHORTEST_WAVE * spot.blur_m);
    let slope = ripples.xy + waves.yz;
    let lean = to_eye.xz * between(LEAN, body.sea);
    let tilt = clamp(lean - ripples.xy * between(MIRROR_RIPPLES, body.sea) - waves.yz, vec2f(-1.0), vec2f(1.0));

    let daylight = select(vec3f(1.0 / light.exposure), key * max(frame.key.y, 0.0) / PI + sky_light(vec3f(0.0, 1.0, 0.0)), shows(LIGHTING));
    let clear = exp(-mix(FRESH_ABSORPTION, SEA_ABSORPTION, body.sea) * PATH_PER_DEPTH * body.depth_m);
    var colour = mix((mix(DEEP_FRESH, DEEP_SEA, body.sea) + CREST_GLOW * saturate(waves.x)) * daylight, bed, clear);
    if !shows(LIGHTING) {
        return Water(colour, vec2f(0.0), 0.0);
    }

    let foam = foam_at(body, waves.x, ripples.z);
    let mirroring = min(fresnel(dot(normalize(vec3f(tilt.x, 1.0, tilt.y)), to_eye)), MOST_MIRRORING) * (1.0 - foam);
    let roughness = between(ROUGHNESS, ramp(ROUGHENING_M, spot.distance_m) * mix(CALM_ROUGHENING, 1.0, body.sea));
    colour += key * highlight(normalize(vec3f(-slope.x, 1.0, -slope.y)), to_eye, roughness) / (1.0 - mirroring);
    return Water(mix(colour, FOAM_ALBEDO * daylight, foam), tilt, mirroring);
}
