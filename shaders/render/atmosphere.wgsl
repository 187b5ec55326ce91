// Fills the air's tables: two once, and the sky, the haze and the light whenever the sun or the eye moves.
import constants::BLOCK;
import package::common::air::{
    AIR_TOP_M, HAZE_RANGE_M, MIE_FORWARDNESS, MOON_COLOUR, PLANET_M, SUN_COLOUR, air_at, altitude_along,
    distance_to_space, forward_phase, horizon_sine, rayleigh_phase, sky_direction, transmittance_from,
};
import package::common::frame::{Light, altitude_m, clamped, frame};
import package::common::haze::clear_sky;
import package::common::math::{LUMA, PI, heading, ramp, square};

@group(0) @binding(7) var glow_table: texture_2d<f32>;
@group(0) @binding(8) var table_out: texture_storage_2d<rgba16float, write>;
@group(0) @binding(9) var haze_out: texture_storage_3d<rgba16float, write>;
@group(0) @binding(10) var<storage, read_write> light_out: Light;

fn table_uv(texel: vec2u, size: vec2u) -> vec2f {
    return (vec2f(texel) + 0.5) / vec2f(size);
}

const TRANSMITTANCE_STEPS = 48;

@compute @workgroup_size(BLOCK, BLOCK)
fn fill_transmittance(@builtin(global_invocation_id) id: vec3u) {
    let uv = table_uv(id.xy, textureDimensions(table_out));
    let altitude = square(uv.y) * AIR_TOP_M;
    let sine = mix(horizon_sine(altitude), 1.0, square(uv.x));
    let length = distance_to_space(altitude, sine);
    var depth = vec3f(0.0);
    for (var i = 0; i < TRANSMITTANCE_STEPS; i++) {
        // Steps grow with distance, as the air thins.
        let root = (f32(i) + 0.5) / TRANSMITTANCE_STEPS;
        depth += air_at(altitude_along(altitude, sine, root * root * length)).extinction * 2.0 * root;
    }
    textureStore(table_out, id.xy, vec4f(exp(-depth * length / TRANSMITTANCE_STEPS), 1.0));
}

/// How far a ray goes before it meets the sea or leaves the air.
fn ray_length(altitude: f32, sine: f32) -> f32 {
    if sine >= horizon_sine(altitude) {
        return distance_to_space(altitude, sine);
    }
    let lead = (PLANET_M + altitude) * sine;
    return -lead - sqrt(max(lead * lead - altitude * (2.0 * PLANET_M + altitude), 0.0));
}

/// The sine of a light's elevation as seen from a distance along a ray.
fn sine_along(towards: vec3f, altitude: f32, direction: vec3f, distance: f32) -> f32 {
    return dot(towards, normalize(vec3f(0.0, PLANET_M + altitude, 0.0) + direction * distance));
}

const GOLDEN_TURN = 0.381966;

/// The nth of `count` directions spread evenly over the sphere, from the zenith down.
fn spread_direction(n: i32, count: i32) -> vec3f {
    let sine = 1.0 - 2.0 * (f32(n) + 0.5) / f32(count);
    let flat = heading(f32(n) * GOLDEN_TURN) * sqrt(1.0 - sine * sine);
    return vec3f(flat.x, sine, flat.y);
}

const GLOW_DIRECTIONS = 48;
const GLOW_STEPS = 16;
const PLANET_ALBEDO = 0.14;

/// Light that has scattered more than once, taken to be the same in all directions.
@compute @workgroup_size(BLOCK, BLOCK)
fn fill_glow(@builtin(global_invocation_id) id: vec3u) {
    let uv = table_uv(id.xy, textureDimensions(table_out));
    let altitude = square(uv.y) * AIR_TOP_M;
    let sun_sine = (2.0 * uv.x - 1.0) * abs(2.0 * uv.x - 1.0);
    let sun = vec3f(sqrt(1.0 - square(sun_sine)), sun_sine, 0.0);
    var second = vec3f(0.0);
    var returned = vec3f(0.0);
    for (var n = 0; n < GLOW_DIRECTIONS; n++) {
        let direction = spread_direction(n, GLOW_DIRECTIONS);
        let length = ray_length(altitude, direction.y);
        var through = vec3f(1.0);
        for (var i = 0; i < GLOW_STEPS; i++) {
            let root = (f32(i) + 0.5) / GLOW_STEPS;
            let distance = root * root * length;
            let here = altitude_along(altitude, direction.y, distance);
            let air = air_at(here);
            let kept = exp(-air.extinction * 2.0 * root * length / GLOW_STEPS);
            let scattered = through * (1.0 - kept) * (air.rayleigh + air.mie) / air.extinction;
            second += scattered * transmittance_from(here, sine_along(sun, altitude, direction, distance)) / (4.0 * PI);
            returned += scattered;
            through *= kept;
        }
        if direction.y < horizon_sine(altitude) {
            second += through * PLANET_ALBEDO / PI * max(sun_sine, 0.0) * transmittance_from(0.0, sun_sine);
        }
    }
    textureStore(table_out, id.xy, vec4f(SUN_COLOUR * second / (GLOW_DIRECTIONS - returned), 1.0));
}

fn scattered_from(towards: vec3f, direction: vec3f, distance: f32, here: f32, rayleigh: vec3f, mie: f32) -> vec3f {
    let sine = sine_along(towards, altitude_m(), direction, distance);
    let cosine = dot(towards, direction);
    let uv = vec2f(0.5 + 0.5 * sign(sine) * sqrt(abs(sine)), sqrt(saturate(here / AIR_TOP_M)));
    let glow = textureSampleLevel(glow_table, clamped, uv, 0.0).rgb / SUN_COLOUR;
    let phased = rayleigh * rayleigh_phase(cosine) + mie * forward_phase(cosine, MIE_FORWARDNESS);
    return transmittance_from(here, sine) * phased + glow * (rayleigh + mie);
}

struct Ray {
    radiance: vec3f,
    through: vec3f,
}

/// The night sky's own faint light, and what thick air adds to it, which sets far ridges and the horizon off.
const AIRGLOW = vec3f(0.00005, 0.00009, 0.00019);
const NIGHT_HAZE = vec3f(0.00024, 0.00033, 0.00046);
/// Above this elevation the sun drowns the moon's light.
const MOONLESS_SINE = 0.05;

/// Carries a ray from the eye on through one stretch of air.
fn advance(ray: Ray, direction: vec3f, from_m: f32, to_m: f32) -> Ray {
    let distance = 0.5 * (from_m + to_m);
    let here = altitude_along(altitude_m(), direction.y, distance);
    let air = air_at(here);
    var source = SUN_COLOUR * scattered_from(frame.sun, direction, distance, here, air.rayleigh, air.mie);
    if frame.sun.y < MOONLESS_SINE {
        source += MOON_COLOUR * frame.moonlight * scattered_from(frame.moon, direction, distance, here, air.rayleigh, air.mie);
    }
    let kept = exp(-air.extinction * (to_m - from_m));
    return Ray(ray.radiance + ray.through * (1.0 - kept) * (source / air.extinction + NIGHT_HAZE), ray.through * kept);
}

const SKY_STEPS = 20;

@compute @workgroup_size(BLOCK, BLOCK)
fn fill_sky(@builtin(global_invocation_id) id: vec3u) {
    let direction = sky_direction(table_uv(id.xy, textureDimensions(table_out)));
    let length = ray_length(altitude_m(), direction.y);
    var ray = Ray(AIRGLOW, vec3f(1.0));
    for (var i = 0; i < SKY_STEPS; i++) {
        ray = advance(ray, direction, length * square(f32(i) / SKY_STEPS), length * square(f32(i + 1) / SKY_STEPS));
    }
    textureStore(table_out, id.xy, vec4f(ray.radiance, 1.0));
}

@compute @workgroup_size(BLOCK, BLOCK)
fn fill_haze(@builtin(global_invocation_id) id: vec3u) {
    let size = textureDimensions(haze_out);
    let direction = sky_direction(table_uv(id.xy, size.xy));
    var ray = Ray(vec3f(0.0), vec3f(1.0));
    var come_m = 0.0;
    for (var slice = 0u; slice < size.z; slice++) {
        let root = f32(slice) / f32(size.z - 1u);
        let distance = HAZE_RANGE_M * square(square(root));
        ray = advance(ray, direction, come_m, distance);
        come_m = distance;
        textureStore(haze_out, vec3u(id.xy, slice), vec4f(ray.radiance, ray.through.g));
    }
}

const AMBIENT_DIRECTIONS = 192;
/// Exposure at noon, and the light that it suits.
const NOON_EXPOSURE = 0.068;
const NOON_LIGHT = 27.0;
/// The share of a change in light, in stops, that the exposure makes up for.
const ADAPTATION = 0.8;
/// The eye adapts no further than to this, and night is shown darker than it could be.
const DARKEST_LIGHT = 0.0009;
const NIGHT_EXPOSURE = 0.47;
/// Keeps the land readable on a moonless night.
const NIGHT_FILL = vec3f(0.00062, 0.00095, 0.0018);
/// A low sun lights slopes more than level ground, so it meters as if it stood this high.
const METERED_SINE = 0.3;
/// The moon takes over as key light while the sun sinks through these elevations.
const MOONRISE_SINE = vec2f(-0.09, -0.16);
/// The share of the light that a closed sky lets through.
const OVERCAST_LIGHT = vec3f(0.25, 0.29, 0.36);
/// Fog lit by a red sun alone would look like dust.
const FOG_PALING = 0.4;
const NIGHTFALL_SINE = vec2f(-0.06, -0.22);

@compute @workgroup_size(1)
fn meter_light() {
    // The first two bands of spherical harmonics, convolved with the cosine.
    var mean = vec3f(0.0);
    var tilt = mat3x3f();
    for (var n = 0; n < AMBIENT_DIRECTIONS / 2; n++) {
        let direction = spread_direction(n, AMBIENT_DIRECTIONS);
        let radiance = clear_sky(direction) / AMBIENT_DIRECTIONS;
        mean += radiance;
        tilt += mat3x3f(radiance * direction.x, radiance * direction.y, radiance * direction.z) * 2.0;
    }
    let by_moon = frame.sun.y < MOONRISE_SINE.x;
    let key_colour = select(SUN_COLOUR, MOON_COLOUR * frame.moonlight * ramp(MOONRISE_SINE, frame.sun.y), by_moon);
    let arriving = key_colour * transmittance_from(altitude_m(), frame.key.y) / PI;
    let above_clouds = dot(arriving * max(frame.key.y, 0.0) + mean + tilt[1], LUMA);
    let grey = 0.5 * above_clouds * OVERCAST_LIGHT * frame.weather.daylight;
    let shelter = frame.weather.shelter;
    mean = mix(mean, grey, shelter);
    tilt = tilt * (1.0 - shelter) + mat3x3f(vec3f(0.0), grey * shelter, vec3f(0.0));
    let key = arriving * max(frame.key.y, METERED_SINE) * (1.0 - shelter);
    let night = ramp(NIGHTFALL_SINE, frame.sun.y);
    let exposure = NOON_EXPOSURE * pow(NOON_LIGHT / (dot(key + mean + tilt[1], LUMA) + DARKEST_LIGHT), ADAPTATION) * mix(1.0, NIGHT_EXPOSURE, night) * mix(1.0, frame.weather.daylight, shelter);
    let at_fog = key_colour * transmittance_from(frame.weather.mist_top_m, frame.key.y) * (1.0 - shelter);
    let fog_key = mix(at_fog, vec3f(dot(at_fog, LUMA)), FOG_PALING);
    light_out = Light(mean + NIGHT_FILL, exposure, tilt, key_colour, night, fog_key);
}
