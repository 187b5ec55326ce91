// The sky behind everything: the sky-view LUT, sun, moon, stars, Milky Way and cirrus, seen through fog and clouds.
import constants::{CLASS_SKY, LAYER_CLOUDS, LAYER_SKY, WIND_PERIOD_M};
import package::lib::fullscreen::ScreenTileVaryings;
import package::lib::globals::{altitude_m, frame, light, shows, view_ray};
import package::lib::math::{TAU, TINY, heading, ramp, rotated, square};
import package::lib::noise::{gradient_noise, random4};
import package::lib::noise_texture::noise_at;
import package::lib::targets::depth_buffer;
import package::render::sky::aerial_perspective::{fogged_sky, shadowed_sky};
import package::render::sky::atmosphere::{
    PLANET_M, SUNSET_SINE, SUN_COLOUR, henyey_greenstein, horizon_sine, transmittance_from,
};
import package::render::sky::cloud_layer::weather_at;
import package::render::sky::cloud_upsample::bilinear_clouds;
import package::render::sky::irradiance::key_light_at;
import package::render::sky::light_shafts::{SHAFT_RANGE_M, shafts_at_clip};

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
const MARIA_DARKENING = 0.55;
const MARIA_EDGE = vec2f(-0.2, 0.4);
const MARIA_SCALE = 170.0;

fn disc_coverage(angle: f32, radius: f32) -> f32 {
    return saturate(0.5 + (radius - angle) / frame.pixel_rad);
}

fn maria_noise(pos: vec2f) -> f32 {
    return gradient_noise(vec2i(floor(pos)), vec2i(floor(pos)) + 1, fract(pos), 0u).x;
}

fn sun_at(direction: vec3f) -> vec3f {
    let from_sun = distance(direction, frame.sun);
    let glare = SUN_GLARE_GAIN / square(1.0 + from_sun / SUN_GLARE_RAD)
        * ramp(SUNSET_SINE, frame.sun.y - horizon_sine(altitude_m()));
    return SUN_COLOUR * (SUN_DISC_GAIN * disc_coverage(from_sun, SUN_RADIUS_RAD) + glare);
}

fn moon_at(direction: vec3f) -> vec3f {
    let coverage = disc_coverage(distance(direction, frame.moon), MOON_RADIUS_RAD);
    if coverage <= 0.0 {
        return vec3f(0.0);
    }
    let across = normalize(cross(frame.moon, frame.pole));
    let face = MARIA_SCALE * vec2f(dot(direction, across), dot(direction, cross(across, frame.moon)));
    let maria = ramp(MARIA_EDGE, maria_noise(face) + 0.5 * maria_noise(3.0 * face));
    let outwards = (direction - frame.moon) / MOON_RADIUS_RAD;
    let normal = outwards - frame.moon * sqrt(saturate(1.0 - dot(outwards, outwards)));
    return MOON_DISC
        * coverage
        * max(ramp(TERMINATOR, dot(normal, frame.sun)), EARTHSHINE)
        * (1.0 - MARIA_DARKENING * maria);
}

/// Each face of a cube around the eye holds this many cells from its centre to its edge, one star each.
const STAR_CELLS = 46.0;
const BRIGHTEST_STAR = 0.036;
/// About this fraction of the stars are at least half as bright as the brightest.
const BRIGHT_STAR_FRACTION = 0.004;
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
const DUST_OFFSET_RAD = 0.16;
/// Periods of the noise texture, which gives its star clouds and its dust, for each unit of latitude.
const GALACTIC_NOISE_SCALE = 0.1373291;
const GALACTIC_DETAIL_SCALE = 5.0;

/// `celestial` is a direction in the frame that turns with the stars.
fn milky_way(celestial: vec3f) -> f32 {
    let latitude = dot(celestial, GALACTIC_POLE);
    let core = dot(celestial, GALACTIC_CORE);
    let longitude = atan2(dot(celestial, cross(GALACTIC_POLE, GALACTIC_CORE)), core + TINY) / TAU;
    let uv = vec2f(longitude, latitude * GALACTIC_NOISE_SCALE);
    let noise = noise_at(uv);
    let dust = exp(-square((latitude + DUST_OFFSET_RAD * (noise.x - 0.5)) / DUST_RAD)) * saturate(1.5 * noise.y);
    let detail = noise_at(GALACTIC_DETAIL_SCALE * uv).z;
    return exp(-square(latitude / MILKY_WAY_RAD))
        * (0.35 + noise.z)
        * (0.45 + detail)
        * (1.0 - 0.8 * dust)
        * (0.7 + 0.3 * core);
}

const CIRRUS_ALTITUDE_M = 9500.0;
/// The weather map is this many times as wide for the cirrus as for the cloud layer.
const CIRRUS_SCALE = 2.0;
const CIRRUS_STREAKS = vec2f(0.5, 1.25);
/// How far a broad noise gathers the streaks into patches.
const CIRRUS_PATCHES = 0.55;
/// Finer noise combs the streaks into fibres: its periods along them and across, its depth, and how far they bend it.
const CIRRUS_FIBRES = vec2f(2.0, 9.0);
const CIRRUS_FIBRE_DEPTH = 0.45;
const CIRRUS_FIBRE_WARP = 0.012;
const CIRRUS_FIBRE_FADE_M = vec2f(70000.0, 25000.0);
const CIRRUS_OPACITY = 0.26;
const CIRRUS_G = 0.55;
const CIRRUS_DIFFUSE = 0.14;
/// A level light comes through the layer itself and the haze under it, which leave this much of each channel.
const CIRRUS_GRAZING_LIGHT = vec3f(0.42, 0.2, 0.13);
const CIRRUS_GRAZING_SINES = vec2f(-0.03, 0.16);
const CIRRUS_FADE_M = vec2f(220000.0, 40000.0);

fn with_cirrus(behind: vec3f, direction: vec3f) -> vec3f {
    let half_b = PLANET_M * direction.y;
    let distance = sqrt(half_b * half_b + 2.0 * PLANET_M * max(CIRRUS_ALTITUDE_M - altitude_m(), 0.0)) - half_b;
    let from_eye = direction.xz * distance;
    let drifted_m = from_eye / CIRRUS_SCALE + frame.weather.wind_origin_m;
    let noise = weather_at(from_eye / CIRRUS_SCALE);
    let patches = CIRRUS_PATCHES * (noise.y - 1.0 + 0.5 * frame.weather.cirrus);
    let fibre_uv = CIRRUS_FIBRES * (drifted_m / WIND_PERIOD_M + CIRRUS_FIBRE_WARP * noise.yz);
    let fibres = CIRRUS_FIBRE_DEPTH * (noise_at(fibre_uv).z - 0.5) * ramp(CIRRUS_FIBRE_FADE_M, distance);
    let key = key_light_at(from_eye, CIRRUS_ALTITUDE_M);
    let lit = key * (CIRRUS_DIFFUSE + henyey_greenstein(dot(direction, frame.key), CIRRUS_G))
        * mix(CIRRUS_GRAZING_LIGHT, vec3f(1.0), ramp(CIRRUS_GRAZING_SINES, frame.key.y));
    let fade = ramp(CIRRUS_FADE_M, distance) * saturate(distance / CIRRUS_ALTITUDE_M) * (1.0 - frame.weather.shelter);
    return behind + lit * CIRRUS_OPACITY * sqrt(frame.weather.cirrus)
        * ramp(CIRRUS_STREAKS, noise.z + patches + fibres) * fade;
}

fn stars(direction: vec3f) -> vec3f {
    let east = vec3f(1.0, 0.0, 0.0);
    let equatorial = rotated(vec2f(direction.x, dot(direction, cross(frame.pole, east))), heading(frame.sky_turns));
    var celestial = vec3f(equatorial, dot(direction, frame.pole));
    let galaxy = milky_way(celestial);
    var face = 0u;
    // Rolls the longest axis into z.
    for (; face < 2u && abs(celestial.z) < max(abs(celestial.x), abs(celestial.y)); face++) {
        celestial = celestial.yzx;
    }
    let cell = floor(celestial.xy / celestial.z * STAR_CELLS);
    let random = random4(vec2i(cell), 2u * face + u32(celestial.z > 0.0));
    let star_pos = cell + mix(vec2f(STAR_INSET), vec2f(1.0 - STAR_INSET), random.xy);
    let angle = distance(celestial * sign(celestial.z), normalize(vec3f(star_pos / STAR_CELLS, 1.0)));
    let width = max(0.6 * frame.render_pixel_rad, 0.5 * STAR_RAD);
    let brightness =
        BRIGHTEST_STAR * BRIGHT_STAR_FRACTION / (BRIGHT_STAR_FRACTION + random.z / (1.0 + MILKY_WAY_STARS * galaxy));
    return MILKY_WAY * galaxy
        + mix(COOL_STAR, HOT_STAR, random.w) * brightness * square(STAR_RAD / width) * exp(-square(angle / width));
}

/// `from_space` is what shines from outside the air, besides the sun.
fn shade_sky(screen_tile: ScreenTileVaryings, direction: vec3f, from_space: vec3f) -> vec4f {
    let lights = (from_space + sun_at(direction))
        * transmittance_from(altitude_m(), direction.y)
        * (1.0 - frame.weather.shelter);
    let shafts = shafts_at_clip(screen_tile.clip, SHAFT_RANGE_M);
    var colour = shadowed_sky(direction, shafts.x) + lights;
    if shows(LAYER_CLOUDS) && frame.weather.cirrus > 0.0 {
        colour = with_cirrus(colour, direction);
    }
    colour = fogged_sky(colour, direction, shafts) * light.exposure * f32(shows(LAYER_SKY));
    // Screen tiles that also show ground get their clouds from the depth-aware upsample.
    if screen_tile.classes == CLASS_SKY {
        let cloud = bilinear_clouds(screen_tile.position.xy);
        colour = colour * cloud.a + cloud.rgb;
    }
    return vec4f(colour, 0.0);
}

/// Only a screen tile that also shows ground has to look.
fn shows_ground(screen_tile: ScreenTileVaryings) -> bool {
    return screen_tile.classes != CLASS_SKY && textureLoad(depth_buffer, vec2u(screen_tile.position.xy), 0) > 0.0;
}

@fragment
fn fs_day(screen_tile: ScreenTileVaryings) -> @location(0) vec4f {
    if shows_ground(screen_tile) {
        discard;
    }
    return shade_sky(screen_tile, normalize(view_ray(screen_tile.clip - frame.jitter)), vec3f(0.0));
}

@fragment
fn fs_night(screen_tile: ScreenTileVaryings) -> @location(0) vec4f {
    if shows_ground(screen_tile) {
        discard;
    }
    let direction = normalize(view_ray(screen_tile.clip - frame.jitter));
    return shade_sky(screen_tile, direction, moon_at(direction) + light.night * stars(direction));
}
