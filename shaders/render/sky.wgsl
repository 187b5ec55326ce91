import package::common::air::{SUNSET_SINE, SUN_COLOUR, horizon_sine, transmittance_from};
import package::common::frame::{FOG, SKY, Screen, altitude_m, frame, light, ray_through, screen_corner, shows};
import package::common::haze::{fog_depth_to_space, fogged, sky_colour};
import package::common::math::{heading, ramp, square, turned};
import package::common::noise::{gradient_noise, random4};

@vertex
fn cover_screen(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

// Both discs are drawn larger than life, as they look to the eye.
const SUN_RADIUS_RAD = 0.0075;
const MOON_RADIUS_RAD = 0.012;
/// Far below the truth, which would overflow half floats.
const SUN_DISC_GAIN = 40.0;
const SUN_GLARE_RAD = 0.014;
const SUN_GLARE_GAIN = 1.5;
const MOON_DISC = vec3f(0.05, 0.048, 0.043);
const MOON_SEAS = 0.55;
const MOON_SEA_SCALE = 170.0;

fn disc(angle: f32, radius: f32) -> f32 {
    return saturate(0.5 + (radius - angle) / frame.pixel_rad);
}

fn blotches(at: vec2f) -> f32 {
    return gradient_noise(vec2i(floor(at)), vec2i(floor(at)) + 1, fract(at), 0u).x;
}

fn sun_and_moon(direction: vec3f) -> vec3f {
    let from_sun = distance(direction, frame.sun);
    let glare = SUN_GLARE_GAIN / square(1.0 + from_sun / SUN_GLARE_RAD) * ramp(SUNSET_SINE, frame.sun.y - horizon_sine(altitude_m()));
    var radiance = SUN_COLOUR * (SUN_DISC_GAIN * disc(from_sun, SUN_RADIUS_RAD) + glare);
    let moon = disc(distance(direction, frame.moon), MOON_RADIUS_RAD);
    if moon > 0.0 {
        let across = normalize(cross(frame.moon, frame.pole));
        let face = MOON_SEA_SCALE * vec2f(dot(direction, across), dot(direction, cross(across, frame.moon)));
        let seas = smoothstep(-0.2, 0.4, blotches(face) + 0.5 * blotches(3.0 * face));
        radiance += MOON_DISC * moon * (1.0 - MOON_SEAS * seas);
    }
    return radiance;
}

/// Each face of a cube around the eye holds this many cells from its centre to its edge, one star each.
const STAR_CELLS = 46.0;
const BRIGHTEST_STAR = 0.045;
/// The share of stars that are at least half as bright as the brightest is about this.
const BRIGHT_SHARE = 0.004;
/// A star's brightness is that of a spot this wide, however many pixels it is spread over.
const STAR_RAD = 0.0009;
const COOL_STAR = vec3f(1.0, 0.78, 0.58);
const HOT_STAR = vec3f(0.72, 0.84, 1.0);
const STAR_INSET = 0.2;

fn stars(direction: vec3f) -> vec3f {
    let east = vec3f(1.0, 0.0, 0.0);
    let equatorial = turned(vec2f(direction.x, dot(direction, cross(frame.pole, east))), heading(frame.sky_turns));
    var fixed = vec3f(equatorial, dot(direction, frame.pole));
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
    let brightness = BRIGHTEST_STAR * BRIGHT_SHARE / (BRIGHT_SHARE + dice.z);
    return mix(COOL_STAR, HOT_STAR, dice.w) * brightness * square(STAR_RAD / width) * exp(-square(angle / width));
}

@fragment
fn shade_sky(screen: Screen) -> @location(0) vec4f {
    if !shows(SKY) {
        return vec4f(0.0, 0.0, 0.0, 1.0);
    }
    let direction = normalize(ray_through(screen.clip - frame.jitter));
    var beyond = sun_and_moon(direction);
    if light.night > 0.0 {
        beyond += light.night * stars(direction);
    }
    var colour = sky_colour(direction) + beyond * transmittance_from(altitude_m(), direction.y);
    if shows(FOG) {
        colour = fogged(colour, direction, fog_depth_to_space(direction.y));
    }
    return vec4f(colour * light.exposure, 1.0);
}
