import constants::{CLOUD_PERIOD_M, SKY_CELL};
import package::common::air::{PLANET_M, SUNSET_SINE, SUN_COLOUR, forward_phase, horizon_sine, transmittance_from};
import package::common::cloud::cloud_pattern;
import package::common::frame::{CLOUDS, Cell, FOG, SKY, altitude_m, frame, light, ray_through, shows};
import package::common::haze::{fog_colour, fog_depth_to_space, mist_before, sky_colour};
import package::common::lighting::key_at;
import package::common::math::{TAU, TINY, heading, ramp, square, turned};
import package::common::noise::{gradient_noise, random4};
import package::render::cloud_cover::blurred_clouds;

// Both discs are drawn larger than life, as they look to the eye.
const SUN_RADIUS_RAD = 0.0075;
const MOON_RADIUS_RAD = 0.012;
/// Far below the truth, which would overflow half floats.
const SUN_DISC_GAIN = 40.0;
const SUN_GLARE_RAD = 0.014;
const SUN_GLARE_GAIN = 1.5;
const MOON_DISC = vec3f(0.05, 0.048, 0.043);
const TERMINATOR = vec2f(-0.03, 0.2);
const EARTHSHINE = 0.012;
const MOON_SEAS = 0.55;
const MOON_SHORES = vec2f(-0.2, 0.4);
const MOON_SEA_SCALE = 170.0;

fn disc(angle: f32, radius: f32) -> f32 {
    return saturate(0.5 + (radius - angle) / frame.pixel_rad);
}

fn blotches(at: vec2f) -> f32 {
    return gradient_noise(vec2i(floor(at)), vec2i(floor(at)) + 1, fract(at), 0u).x;
}

fn sun_at(direction: vec3f) -> vec3f {
    let from_sun = distance(direction, frame.sun);
    let glare = SUN_GLARE_GAIN / square(1.0 + from_sun / SUN_GLARE_RAD) * ramp(SUNSET_SINE, frame.sun.y - horizon_sine(altitude_m()));
    return SUN_COLOUR * (SUN_DISC_GAIN * disc(from_sun, SUN_RADIUS_RAD) + glare);
}

fn moon_at(direction: vec3f) -> vec3f {
    let moon = disc(distance(direction, frame.moon), MOON_RADIUS_RAD);
    if moon <= 0.0 {
        return vec3f(0.0);
    }
    let across = normalize(cross(frame.moon, frame.pole));
    let face = MOON_SEA_SCALE * vec2f(dot(direction, across), dot(direction, cross(across, frame.moon)));
    let seas = ramp(MOON_SHORES, blotches(face) + 0.5 * blotches(3.0 * face));
    let outwards = (direction - frame.moon) / MOON_RADIUS_RAD;
    let normal = outwards - frame.moon * sqrt(saturate(1.0 - dot(outwards, outwards)));
    return MOON_DISC * moon * max(ramp(TERMINATOR, dot(normal, frame.sun)), EARTHSHINE) * (1.0 - MOON_SEAS * seas);
}

/// Each face of a cube around the eye holds this many cells from its centre to its edge, one star each.
const STAR_CELLS = 46.0;
const BRIGHTEST_STAR = 0.036;
/// The share of stars that are at least half as bright as the brightest is about this.
const BRIGHT_SHARE = 0.004;
/// A star's brightness is that of a spot this wide, however many pixels it is spread over.
const STAR_RAD = 0.0009;
const COOL_STAR = vec3f(1.0, 0.78, 0.58);
const HOT_STAR = vec3f(0.72, 0.84, 1.0);
const STAR_INSET = 0.2;

const GALACTIC_POLE = vec3f(0.866, -0.2, 0.458);
const GALACTIC_CORE = vec3f(0.3, 0.94, -0.157);
const MILKY_WAY = vec3f(0.00052, 0.00048, 0.00048);
const MILKY_WAY_RAD = 0.16;
const MILKY_WAY_STARS = 3.0;
const DUST_RAD = 0.05;
const DUST_WANDER_RAD = 0.16;
/// The clouds' wisps serve as its star clouds and its dust.
const GALACTIC_PATTERN_M = 9000.0;
const GALACTIC_GRAIN = 5.0;

/// `fixed` is a direction among the stars.
fn milky_way(fixed: vec3f) -> f32 {
    let latitude = dot(fixed, GALACTIC_POLE);
    let core = dot(fixed, GALACTIC_CORE);
    let longitude = atan2(dot(fixed, cross(GALACTIC_POLE, GALACTIC_CORE)), core + TINY) / TAU;
    let pattern = cloud_pattern(vec2f(longitude * CLOUD_PERIOD_M, latitude * GALACTIC_PATTERN_M) - frame.weather.cloud_origin_m);
    let dust = exp(-square((latitude + DUST_WANDER_RAD * (pattern.x - 0.5)) / DUST_RAD)) * saturate(1.5 * pattern.y);
    let grain = cloud_pattern(GALACTIC_GRAIN * vec2f(longitude * CLOUD_PERIOD_M, latitude * GALACTIC_PATTERN_M) - frame.weather.cloud_origin_m).w;
    return exp(-square(latitude / MILKY_WAY_RAD)) * (0.35 + pattern.w) * (0.45 + grain) * (1.0 - 0.8 * dust) * (0.7 + 0.3 * core);
}

const CIRRUS_ALTITUDE_M = 9500.0;
/// The high layer's pattern is this many times as wide as the low one's.
const CIRRUS_SPREAD = 2.0;
const CIRRUS_STREAKS = vec2f(0.5, 1.25);
const CIRRUS_OPACITY = 0.22;
const CIRRUS_FORWARDNESS = 0.55;
const CIRRUS_DIFFUSE = 0.14;
const CIRRUS_FADE_M = vec2f(220000.0, 40000.0);

fn with_cirrus(behind: vec3f, direction: vec3f) -> vec3f {
    let lead = PLANET_M * direction.y;
    let distance = sqrt(lead * lead + 2.0 * PLANET_M * max(CIRRUS_ALTITUDE_M - altitude_m(), 0.0)) - lead;
    let from_eye = direction.xz * distance;
    let pattern = cloud_pattern((from_eye + frame.weather.cloud_origin_m * CIRRUS_SPREAD) / CIRRUS_SPREAD - frame.weather.cloud_origin_m);
    let key = key_at(from_eye, CIRRUS_ALTITUDE_M);
    let lit = key * (CIRRUS_DIFFUSE + forward_phase(dot(direction, frame.key), CIRRUS_FORWARDNESS));
    let near = ramp(CIRRUS_FADE_M, distance) * saturate(distance / CIRRUS_ALTITUDE_M) * (1.0 - frame.weather.shelter);
    return behind + lit * CIRRUS_OPACITY * ramp(CIRRUS_STREAKS, pattern.z) * near;
}

fn stars(direction: vec3f) -> vec3f {
    let east = vec3f(1.0, 0.0, 0.0);
    let equatorial = turned(vec2f(direction.x, dot(direction, cross(frame.pole, east))), heading(frame.sky_turns));
    var fixed = vec3f(equatorial, dot(direction, frame.pole));
    let glow = milky_way(fixed);
    var face = 0u;
    // Rolls the longest axis into z.
    for (; face < 2u && abs(fixed.z) < max(abs(fixed.x), abs(fixed.y)); face++) {
        fixed = fixed.yzx;
    }
    let cell = floor(fixed.xy / fixed.z * STAR_CELLS);
    let dice = random4(vec2i(cell), 2u * face + u32(fixed.z > 0.0));
    let spot = cell + mix(vec2f(STAR_INSET), vec2f(1.0 - STAR_INSET), dice.xy);
    let angle = distance(fixed * sign(fixed.z), normalize(vec3f(spot / STAR_CELLS, 1.0)));
    let width = max(0.6 * frame.pixel_rad, 0.5 * STAR_RAD);
    let brightness = BRIGHTEST_STAR * BRIGHT_SHARE / (BRIGHT_SHARE + dice.z / (1.0 + MILKY_WAY_STARS * glow));
    return MILKY_WAY * glow + mix(COOL_STAR, HOT_STAR, dice.w) * brightness * square(STAR_RAD / width) * exp(-square(angle / width));
}

/// The mist ends this far off.
const THROUGH_MIST_M = 10000.0;

/// `beyond` is what shines from outside the air, besides the sun.
fn sky_over(cell: Cell, direction: vec3f, beyond: vec3f) -> vec4f {
    let lights = (beyond + sun_at(direction)) * transmittance_from(altitude_m(), direction.y) * (1.0 - frame.weather.shelter);
    var colour = sky_colour(direction) + lights;
    if shows(CLOUDS) {
        colour = with_cirrus(colour, direction);
    }
    if shows(FOG) {
        let depth = fog_depth_to_space(direction.y) + mist_before(direction * THROUGH_MIST_M, altitude_m() + direction.y * THROUGH_MIST_M).x;
        colour = mix(fog_colour(direction, 0.0), colour, exp(-depth));
    }
    colour *= light.exposure * f32(shows(SKY));
    // Other cells get their clouds along with their ground.
    if cell.kinds == SKY_CELL {
        let cloud = blurred_clouds(cell.position.xy);
        colour = colour * cloud.a + cloud.rgb;
    }
    return vec4f(colour, 0.0);
}

@fragment
fn shade_day(cell: Cell) -> @location(0) vec4f {
    return sky_over(cell, normalize(ray_through(cell.clip - frame.jitter)), vec3f(0.0));
}

@fragment
fn shade_night(cell: Cell) -> @location(0) vec4f {
    let direction = normalize(ray_through(cell.clip - frame.jitter));
    return sky_over(cell, direction, moon_at(direction) + light.night * stars(direction));
}
