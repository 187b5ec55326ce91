// Works out the frame's `Light` from the sky-view LUT: ambient light, key light and base exposure.
// The ambient light is spherical-harmonics irradiance (Ramamoorthi and Hanrahan 2001,
// https://scholar.archive.org/work/gy5a3vcclrbnhap4vsug6fwmai), with four coefficients in place of nine.
import constants::MOONRISE_SINE;
import package::lib::globals::{Light, altitude_m, frame};
import package::lib::math::{LUMA, PI, fibonacci_direction, ramp};
import package::render::sky::aerial_perspective::clear_sky;
import package::render::sky::atmosphere::{MOON_COLOUR, SUN_COLOUR, transmittance_from};

@group(1) @binding(0) var<storage, read_write> light_out: Light;

const AMBIENT_DIRECTIONS = 192;
/// Exposure at noon, and the light that it suits.
const NOON_EXPOSURE = 0.068;
const NOON_LIGHT = 27.0;
/// The fraction of a change in light, in stops, that the exposure makes up for.
const ADAPTATION = 0.8;
/// The eye adapts no further than to this, and night is shown darker than it could be.
const DARKEST_LIGHT = 0.0009;
const NIGHT_EXPOSURE = 0.43;
/// Keeps the land readable on a moonless night.
const NIGHT_FILL = vec3f(0.00062, 0.00095, 0.0018);
/// A low sun lights slopes more than level ground, so the exposure takes it to stand at least this high.
const MIN_EXPOSURE_SINE = 0.3;
/// The moon takes over as key light while the sun sinks through these elevations.
const MOONRISE_SINES = vec2f(MOONRISE_SINE, -0.16);
const OVERCAST_TRANSMITTANCE = vec3f(0.25, 0.29, 0.36);
/// Fog lit by a red sun alone would look like dust.
const FOG_DESATURATION = 0.4;
const NIGHTFALL_SINE = vec2f(-0.06, -0.22);

@compute @workgroup_size(1)
fn cs_light() {
    // The first two bands of spherical harmonics, convolved with the cosine.
    var mean = vec3f(0.0);
    var tilt = mat3x3f();
    for (var n = 0; n < AMBIENT_DIRECTIONS / 2; n++) {
        let direction = fibonacci_direction(n, AMBIENT_DIRECTIONS);
        let radiance = clear_sky(direction) / AMBIENT_DIRECTIONS;
        mean += radiance;
        tilt += mat3x3f(radiance * direction.x, radiance * direction.y, radiance * direction.z) * 2.0;
    }
    let by_moon = frame.sun.y < MOONRISE_SINE;
    let key_colour = select(SUN_COLOUR, MOON_COLOUR * frame.moonlight * ramp(MOONRISE_SINES, frame.sun.y), by_moon);
    let arriving = key_colour * transmittance_from(altitude_m(), frame.key.y) / PI;
    let above_clouds = dot(arriving * max(frame.key.y, 0.0) + mean + tilt[1], LUMA);
    let grey = 0.5 * above_clouds * OVERCAST_TRANSMITTANCE * frame.weather.daylight;
    let shelter = frame.weather.shelter;
    mean = mix(mean, grey, shelter);
    tilt = tilt * (1.0 - shelter) + mat3x3f(vec3f(0.0), grey * shelter, vec3f(0.0));
    let key = arriving * max(frame.key.y, MIN_EXPOSURE_SINE) * (1.0 - shelter);
    let night = ramp(NIGHTFALL_SINE, frame.sun.y);
    let exposure = NOON_EXPOSURE
        * pow(NOON_LIGHT / (dot(key + mean + tilt[1], LUMA) + DARKEST_LIGHT), ADAPTATION)
        * mix(1.0, NIGHT_EXPOSURE, night)
        * mix(1.0, frame.weather.daylight, shelter);
    let at_fog = key_colour * transmittance_from(frame.weather.mist_top_m, frame.key.y) * (1.0 - shelter);
    let fog_key = mix(at_fog, vec3f(dot(at_fog, LUMA)), FOG_DESATURATION);
    light_out = Light(mean + NIGHT_FILL, exposure, tilt, key_colour, night, fog_key);
}
