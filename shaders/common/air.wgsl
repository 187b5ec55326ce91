// What the air is made of, and how its tables are laid out (after Hillaire 2020).
import constants::PLANET_RADIUS_M;
import package::common::frame::{altitude_m, clamped, transmittance_table};
import package::common::math::{PI, TINY, ramp, square};

const PLANET_M = f32(PLANET_RADIUS_M);
const AIR_TOP_M = 80000.0;
const RAYLEIGH_PER_M = vec3f(6.3e-6, 12.8e-6, 30.5e-6);
const RAYLEIGH_HEIGHT_M = 8000.0;
const MIE_PER_M = 8e-6;
/// Haze soaks up blue more than red, which reddens a low sun.
const MIE_ABSORPTION = vec3f(0.02, 0.3, 0.65);
const MIE_HEIGHT_M = 1700.0;
const MIE_FORWARDNESS = 0.74;
const OZONE_PER_M = vec3f(1.6e-6, 1.85e-6, 0.07e-6);
const OZONE_PEAK_M = 25000.0;
const OZONE_HALF_WIDTH_M = 15000.0;

/// In units that keep both noon and night within half floats.
const SUN_COLOUR = vec3f(104.0, 98.0, 95.0);
/// Far brighter and bluer than the real moon, as a dark-adapted eye sees it.
const MOON_COLOUR = vec3f(0.024, 0.032, 0.05);

struct Air {
    rayleigh: vec3f,
    mie: f32,
    extinction: vec3f,
}

fn air_at(altitude: f32) -> Air {
    let above = max(altitude, 0.0);
    let rayleigh = RAYLEIGH_PER_M * exp(-above / RAYLEIGH_HEIGHT_M);
    let mie = MIE_PER_M * exp(-above / MIE_HEIGHT_M);
    let ozone = OZONE_PER_M * saturate(1.0 - abs(above - OZONE_PEAK_M) / OZONE_HALF_WIDTH_M);
    return Air(rayleigh, mie, rayleigh + mie * (1.0 + MIE_ABSORPTION) + ozone);
}

fn rayleigh_phase(cosine: f32) -> f32 {
    return 3.0 / (16.0 * PI) * (1.0 + cosine * cosine);
}

/// Henyey and Greenstein's phase function.
fn forward_phase(cosine: f32, forwardness: f32) -> f32 {
    let spread = 1.0 + square(forwardness) - 2.0 * forwardness * cosine;
    return (1.0 - square(forwardness)) / (4.0 * PI * spread * sqrt(spread));
}

/// The altitude after a distance along a ray, written so that the planet's radius does not swamp it.
fn altitude_along(altitude: f32, sine: f32, distance: f32) -> f32 {
    let radius = PLANET_M + altitude;
    let growth = distance * (distance + 2.0 * radius * sine);
    return altitude + growth / (radius + sqrt(max(radius * radius + growth, 0.0)));
}

fn distance_to_space(altitude: f32, sine: f32) -> f32 {
    let lead = (PLANET_M + altitude) * sine;
    return sqrt(lead * lead + (AIR_TOP_M - altitude) * (2.0 * PLANET_M + AIR_TOP_M + altitude)) - lead;
}

/// The sine of the sea horizon's elevation.
fn horizon_sine(altitude: f32) -> f32 {
    return -sqrt(altitude * (2.0 * PLANET_M + altitude)) / (PLANET_M + altitude);
}

/// The sun's disc and refraction spread a sunset over this much elevation.
const SUNSET_SINE = vec2f(-0.012, 0.006);

/// The share of light from space that reaches an altitude from an elevation.
fn transmittance_from(altitude: f32, sine: f32) -> vec3f {
    let above = clamp(altitude, 0.0, AIR_TOP_M);
    let over_horizon = sine - horizon_sine(above);
    let uv = sqrt(vec2f(max(over_horizon, 0.0) / (1.0 - horizon_sine(above)), above / AIR_TOP_M));
    return textureSampleLevel(transmittance_table, clamped, uv, 0.0).rgb * ramp(SUNSET_SINE, over_horizon);
}

/// The sky's tables run around the compass in u, and crowd towards the horizon in v. The compass is
/// measured along a square that stands on its corner, which needs no arc tangent.
fn sky_uv(direction: vec3f) -> vec2f {
    let horizon = horizon_sine(altitude_m());
    let over = direction.y - horizon;
    let share = over / (1.0 - sign(over) * horizon);
    let turn = select(-0.25, 0.25, direction.z >= 0.0) * (1.0 - direction.x / (abs(direction.x) + abs(direction.z) + TINY));
    return vec2f(turn, 0.5 + 0.5 * sign(share) * sqrt(abs(share)));
}

fn sky_direction(uv: vec2f) -> vec3f {
    let horizon = horizon_sine(altitude_m());
    let root = 2.0 * uv.y - 1.0;
    let sine = horizon + root * abs(root) * (1.0 - sign(root) * horizon);
    let turn = uv.x - round(uv.x);
    let east = 1.0 - 4.0 * abs(turn);
    let flat = normalize(vec2f(east, sign(turn) * (1.0 - abs(east)))) * sqrt(saturate(1.0 - sine * sine));
    return vec3f(flat.x, sine, flat.y);
}

/// The haze table's slices crowd towards the eye by the fourth power, out to this distance.
const HAZE_RANGE_M = 400000.0;
