// What the air between the eye and a surface does to its colour. Every pass uses these.
import package::common::air::{HAZE_RANGE_M, PLANET_M, forward_phase, sky_uv, transmittance_from};
import package::common::frame::{FOG, altitude_m, around, frame, haze_table, light, shows, sky_table};
import package::common::math::{PI, between, ramp, square};

const FOG_HEIGHT_M = 320.0;
const FOG_FORWARDNESS = 0.55;
/// The share of the key light that survives the way down through the fog.
const FOG_KEY_SHARE = 0.3;
/// Thick fog takes on the colour of the sky this far up the table, so that the two meet unseen.
const FOG_SKY_V = 0.56;
const FOG_SKY_SHARE = 0.75;
/// Below this climb, in scale heights, a ray counts as level.
const LEVEL_RAY = 1e-3;
/// Red and blue are dimmed by about these powers of what green is.
const DIMMING_POWERS = vec3f(0.58, 1.0, 2.0);
/// The share of the true haze that is shown, towards the horizon and downwards. Eyes and photographers
/// both discount the veil, which drawn in full washes the land out.
const HAZE_SHARE = vec2f(0.85, 0.3);
const LOOKING_DOWN = vec2f(0.0, -0.3);
const FADE_OUT = vec2f(0.7, 1.0);

fn sky_colour(direction: vec3f) -> vec3f {
    return textureSampleLevel(sky_table, around, sky_uv(direction), 0.0).rgb;
}

/// Optical depth of the fog along a straight way between two altitudes.
fn fog_depth(from_m: f32, to_m: f32, length_m: f32) -> f32 {
    let climb = max(abs(to_m - from_m) / FOG_HEIGHT_M, LEVEL_RAY);
    let lowest = max(min(from_m, to_m), 0.0);
    return frame.fog_per_m * length_m * exp(-lowest / FOG_HEIGHT_M) * (1.0 - exp(-climb)) / climb;
}

/// The same for a ray that never lands. The planet's curve ends even a level one.
fn fog_depth_to_space(sine: f32) -> f32 {
    let lowest = max(altitude_m() - 0.5 * PLANET_M * square(min(sine, 0.0)), 0.0);
    let path = FOG_HEIGHT_M * inverseSqrt(square(max(sine, 0.0)) + 2.0 * FOG_HEIGHT_M / (PI * PLANET_M));
    return frame.fog_per_m * exp(-lowest / FOG_HEIGHT_M) * path;
}

fn fogged(colour: vec3f, direction: vec3f, depth: f32) -> vec3f {
    let horizon = textureSampleLevel(sky_table, around, vec2f(sky_uv(direction).x, FOG_SKY_V), 0.0).rgb;
    let key = light.key_colour * transmittance_from(FOG_HEIGHT_M, frame.key.y);
    let lit = light.ambient + FOG_KEY_SHARE * key * (forward_phase(dot(direction, frame.key), FOG_FORWARDNESS) + max(frame.key.y, 0.0) / PI);
    return mix(mix(lit, horizon, FOG_SKY_SHARE), colour, exp(-depth));
}

/// The colour that reaches the eye from a surface at `position`, which lies at `surface_altitude_m`.
fn through_air(colour: vec3f, position: vec3f, surface_altitude_m: f32) -> vec3f {
    if !shows(FOG) {
        return colour;
    }
    let distance = length(position);
    let direction = position / distance;
    let slices = f32(textureDimensions(haze_table).z);
    let slice = pow(distance * between(HAZE_SHARE, ramp(LOOKING_DOWN, direction.y)) / HAZE_RANGE_M, 1.0 / 3.0) * (slices - 1.0);
    let haze = textureSampleLevel(haze_table, around, vec3f(sky_uv(direction), (slice + 0.5) / slices), 0.0);
    var seen = colour * pow(vec3f(haze.a), DIMMING_POWERS) + haze.rgb;
    let far = ramp(FADE_OUT, distance / frame.view_range_m);
    var depth = fog_depth(altitude_m(), surface_altitude_m, distance);
    if far > 0.0 {
        seen = mix(seen, sky_colour(direction), far);
        depth = mix(depth, fog_depth_to_space(direction.y), far);
    }
    return fogged(seen, direction, depth);
}
