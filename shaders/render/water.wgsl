// Water is shaded in the terrain's own pass, over the bed that lies under the same pixel. So a far
// shore cannot z-fight, and a stream narrower than the mesh still shows.
import constants::CLOCK_PERIOD_S;
import package::common::frame::{FOG, LIGHTING, TEXTURES, frame, light, shows};
import package::common::haze::{fog_depth_to_space, fogged, sky_colour};
import package::common::lighting::{fresnel, highlight, sky_light};
import package::common::material::RIPPLES;
import package::common::math::{PI, between, ramp, square};
import package::render::texel::{Spot, from_above};

/// Three trains of ripples: period, direction, periods travelled per turn of the clock, and steepness.
const RIPPLE_PERIODS_M = array(16.0, 128.0, 1024.0);
const RIPPLE_TURNS = array(vec2f(3.0, 1.0), vec2f(2.0, -1.0), vec2f(3.0, 2.0));
const RIPPLE_LAPS = array(22.0, 9.0, 2.0);
const SEA_RIPPLES = array(0.2, 0.26, 0.12);
const CALM_RIPPLES = array(0.1, 0.035, 0.008);

/// Light lost per metre of water, and the colour that deep water sends back.
const SEA_ABSORPTION = vec3f(0.36, 0.075, 0.06);
const FRESH_ABSORPTION = vec3f(0.6, 0.3, 0.36);
const DEEP_SEA = vec3f(0.003, 0.016, 0.034);
const DEEP_FRESH = vec3f(0.006, 0.02, 0.02);
/// Light passes the depth twice, and at a slant.
const PATH_PER_DEPTH = 2.3;
/// Ripples too small to see roughen the surface instead.
const ROUGHNESS = vec2f(0.16, 0.36);
const ROUGHENING_M = vec2f(0.0, 3000.0);
/// At a grazing angle the faces of the ripples that lean towards the eye are the ones that show.
const LEAN = vec2f(0.025, 0.11);
const LOWEST_REFLECTION = 0.01;
const FOAM_DEPTH_M = vec2f(0.5, 0.0);
const FOAM_ALBEDO = 0.6;
const FOAM_EDGE = vec2f(0.75, 1.25);
/// The land that a low reflection meets, where little sky is open.
const BANK_ALBEDO = vec3f(0.05, 0.065, 0.04);
const BANK_BLUR = 0.06;

/// `bed` is the lit ground beneath; `sea` is 1 on open sea and 0 on lakes and rivers.
fn water_colour(bed: vec3f, depth_m: f32, sea: f32, spot: Spot, to_eye: vec3f, key: vec3f, unshadowed: f32, openness: f32) -> vec3f {
    var slope = vec3f(0.0);
    var froth = 0.0;
    for (var train = 0; train < 3 && shows(TEXTURES); train++) {
        var drifted = spot;
        drifted.position.x -= RIPPLE_PERIODS_M[train] * fract(RIPPLE_LAPS[train] * frame.clock_s / CLOCK_PERIOD_S);
        let ripples = from_above(RIPPLES, drifted, RIPPLE_PERIODS_M[train], RIPPLE_TURNS[train]);
        slope += ripples.slope * mix(CALM_RIPPLES[train], SEA_RIPPLES[train], sea);
        froth += ripples.tint.x / 3.0;
    }
    let normal = normalize(vec3f(0.0, 1.0, 0.0) - slope);
    let rough = ramp(ROUGHENING_M, spot.distance_m);
    let leaning = normalize(normal + vec3f(to_eye.x, 0.0, to_eye.z) * between(LEAN, sea));

    var daylight = key * unshadowed * max(frame.key.y, 0.0) / PI + sky_light(vec3f(0.0, 1.0, 0.0));
    if !shows(LIGHTING) {
        daylight = vec3f(1.0 / light.exposure);
    }
    let clear = exp(-mix(FRESH_ABSORPTION, SEA_ABSORPTION, sea) * PATH_PER_DEPTH * depth_m);
    var colour = mix(mix(DEEP_FRESH, DEEP_SEA, sea) * daylight, bed, clear);
    if !shows(LIGHTING) {
        return colour;
    }

    var mirrored = reflect(-to_eye, leaning);
    mirrored.y = max(abs(mirrored.y), LOWEST_REFLECTION);
    let skyline = sqrt(saturate(1.0 - openness));
    let reflection = mix(BANK_ALBEDO * daylight, sky_colour(normalize(mirrored)), saturate(0.5 + (mirrored.y - skyline) / BANK_BLUR));
    colour = mix(colour, reflection, fresnel(dot(leaning, to_eye)));
    colour += key * unshadowed * highlight(normal, to_eye, between(ROUGHNESS, rough * (0.5 + 0.5 * sea)));
    let foam = sea * ramp(FOAM_EDGE, froth * ramp(FOAM_DEPTH_M, depth_m));
    return mix(colour, FOAM_ALBEDO * daylight, foam);
}
