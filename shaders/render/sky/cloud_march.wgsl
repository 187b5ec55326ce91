// Volumetric clouds, ray-marched (Schneider and Vos 2015,
// https://www.guerrilla-games.com/read/the-real-time-volumetric-cloudscapes-of-horizon-zero-dawn).
// Here a ray samples its signed depth within a cloud, and integrates the density exactly between samples, so that its
// steps need neither dither nor blur.
import constants::CLOUD_BASE_M;
import package::lib::globals::{frame, light, planet_drop_m};
import package::lib::math::{PI, TINY, UP, between, mean_of_saturated, ramp, square};
import package::render::sky::aerial_perspective::with_aerial_perspective;
import package::render::sky::atmosphere::{PLANET_M, henyey_greenstein};
import package::render::sky::cloud_layer::{cloud_top, weather_at};
import package::render::sky::cloud_lighting::{CloudPoint, cloud_light};
import package::render::sky::cloud_shape::{MEAN_EROSION, MIN_EROSION, body_depth, extra_erosion, height_over_base};
import package::render::sky::irradiance::{key_light_at, sky_ambient};
import package::render::sky::light_shafts::shafts_at;
import package::render::sky::shadow_heights::{shadow_heights_at, terrain_light};

/// It starts over or under the eye.
struct CloudRay {
    direction: vec3f,
    altitude: f32,
    steps: f32,
    is_on_screen: bool,
}

const FURTHEST_M = 120000.0;
const FADE_OUT_M = vec2f(120000.0, 70000.0);
/// Rays take their samples on shells around the eye, which neighbours have in common, and which stay behind in the
/// clouds as the eye moves ahead. Samples that slid along the rays would show as streaks, and flicker in flight. The
/// gap between shells is this multiple of the distance from this far behind the eye, over the number of steps.
const GAP_TIMES_STEPS = 2.0;
const SHELLS_FROM_M = 900.0;
/// Gaps are powers of two. Over this part of an octave, every other shell slides onto the next.
const SHELLS_MERGING = vec2f(0.6, 1.0);

/// The shell that a skip, or else a number of gaps, leads to: its distance before and after it has slid.
fn next_shell(from_m: f32, skip_m: f32, gaps: f32, steps: f32) -> vec2f {
    let octave = log2((SHELLS_FROM_M + from_m + skip_m) * GAP_TIMES_STEPS / steps);
    let gap_m = exp2(floor(octave));
    let index = floor((from_m + frame.weather.cloud_travel_m + max(skip_m, gaps * gap_m)) / gap_m + 0.25);
    let shell_m = index * gap_m - frame.weather.cloud_travel_m;
    let own_octave = log2((SHELLS_FROM_M + shell_m) * GAP_TIMES_STEPS / steps);
    return shell_m + vec2f(0.0, gap_m * 2.0 * fract(0.5 * index) * ramp(SHELLS_MERGING, own_octave - floor(octave)));
}

/// The distances at which a ray crosses an altitude, on the planet's curve; the same where it never does.
fn altitude_crossings(ray: CloudRay, altitude: f32) -> vec2f {
    let half_b = PLANET_M * ray.direction.y;
    return -half_b + vec2f(-1.0, 1.0) * sqrt(max(half_b * half_b + 2.0 * PLANET_M * (altitude - ray.altitude), 0.0));
}

fn position_along(ray: CloudRay, distance: f32) -> vec3f {
    let pos = ray.direction * distance;
    return vec3f(pos.x, pos.y + ray.altitude + planet_drop_m(pos.xz), pos.z);
}

/// The distances between which a ray is within the layer. If it never is, the first is not the less.
fn layer_span_m(ray: CloudRay) -> vec2f {
    let top = altitude_crossings(ray, CLOUD_BASE_M + frame.weather.cloud_thickness_m);
    let base = altitude_crossings(ray, CLOUD_BASE_M);
    let dips_under = base.x > 0.0 && base.x < base.y;
    let start = max(top.x, select(0.0, base.y, ray.altitude < CLOUD_BASE_M));
    return vec2f(start, min(select(top.y, base.x, dips_under), FURTHEST_M) * f32(frame.weather.cloud_cover > 0.0));
}

/// Erosion moves a base this many times less than a side: in open air, and against a mountain, where a level base would
/// draw a line across the slope.
const BASE_SHARPNESS = vec2f(4.0, 0.8);
const BASE_CLEARANCE_M = vec2f(800.0, 100.0);
/// Above this height over its base, a cloud is as deep as its body.
const BASE_REACH = 0.6;

fn base_depth(pos: vec3f, over_base: f32) -> f32 {
    if over_base <= 0.0 || over_base >= BASE_REACH {
        return over_base * select(1.0, BASE_SHARPNESS.x, over_base > 0.0);
    }
    let clearance_m = pos.y - shadow_heights_at(pos.xz).y;
    let clinging = ramp(BASE_CLEARANCE_M, clearance_m) * (1.0 - square(over_base / BASE_REACH));
    return over_base * between(BASE_SHARPNESS, clinging);
}

/// The depth over which a cloud's edge thickens, where it decays and where it grows. It grows from these heights over
/// its base, in a cloud that stands this high.
const EDGE_DEPTHS = vec2f(0.42, 0.025);
const GROWING_HEIGHTS = vec2f(-0.12, 0.3);
const GROWING_TOPS = vec2f(0.12, 0.62);

fn edge_depth(over_base: f32, weather: vec4f) -> f32 {
    let growth = ramp(GROWING_HEIGHTS, over_base) * ramp(GROWING_TOPS, max(cloud_top(weather), over_base));
    return exp2(between(log2(EDGE_DEPTHS), growth));
}

const EXTINCTION_PER_M = 0.04;
/// Where a texel is this wide, clouds are half as dense and their edges twice as deep, so that no edge is jagged.
const SOFTENING_M = 40.0;
/// Where a texel is this wide, only the first scale of noise shows. Each next one comes in at a quarter of the width.
const COARSEST_SCALE_M = 600.0;
const NOISE_SCALES = vec2f(1.0, 4.0);
const SINGLE_SCATTER_G = 0.72;
const SINGLE_SCATTER_GAIN = 0.8;
/// The fraction of the key light that the land sends back.
const LAND_BOUNCE = 0.07;
/// Steps grow by up to this factor as the transmittance falls, since what they find shows less.
const OCCLUDED_STEP_SCALE = 3.5;
/// Empty-space skipping: metres skipped for each unit of depth outside the body, and outside the eroded cloud.
const SKIP_M = vec2f(1500.0, 500.0);
/// Far above cumulus, its depth falls faster than the distance to it grows.
const LONGEST_SKIP_M = 2500.0;
const MIN_TRANSMITTANCE = 0.02;
const CLEAR_AIR = vec4f(0.0, 0.0, 0.0, 1.0);

fn noise_scales(texel_m: f32) -> f32 {
    return clamp(1.0 + 0.5 * log2(COARSEST_SCALE_M / (texel_m + TINY)), NOISE_SCALES.x, NOISE_SCALES.y);
}

/// Returns the pre-exposed in-scatter, and the transmittance in alpha.
fn march_clouds(ray: CloudRay, start: f32, end: f32) -> vec4f {
    let single_scatter = SINGLE_SCATTER_GAIN * henyey_greenstein(dot(ray.direction, frame.key), SINGLE_SCATTER_G);
    let texel_rad = frame.render_pixel_rad * frame.weather.cloud_downscale;
    var transmittance = 1.0;
    // Sums, weighted by the opacity that each step adds: the factors on the key light and the sky's, and the distance.
    var sums = vec3f(0.0);
    var shell_m = vec2f(start);
    var distance = start;
    // The last sample's depth within the eroded cloud, its height over the base, its body's depth and its erosion.
    var previous = vec4f(0.0);
    for (var i = 1.0; i <= ray.steps && distance < end && transmittance > MIN_TRANSMITTANCE; i += 1.0) {
        let step_start = distance;
        distance = clamp(shell_m.y, step_start, end);
        let step_m = distance - step_start;
        let pos = position_along(ray, distance);
        let weather = weather_at(pos.xz);
        let over_base = height_over_base(pos.y, weather);
        let body = body_depth(pos, weather);
        let scales = noise_scales(distance * texel_rad);
        var depth = body;
        var erosion = 0.0;
        if body > 0.0 {
            depth = min(body, base_depth(pos, over_base));
            erosion = extra_erosion(pos, over_base, scales * f32(depth > 0.0)) * saturate(depth / MIN_EROSION);
        }
        let current = vec4f(depth - MEAN_EROSION - erosion, over_base, body, erosion);
        let sharpness = 1.0 / (1.0 + distance * texel_rad / SOFTENING_M);
        let ends = vec2f(previous.x, current.x) * sharpness / edge_depth(over_base, weather);
        let optical_depth =
            EXTINCTION_PER_M * sharpness * step_m * mean_of_saturated(ends) * ramp(FADE_OUT_M, distance);
        if optical_depth > 0.0 {
            // The step is lit in the part of it that is in cloud, and towards its front if it is thick.
            let outside = max(-ends, vec2f(0.0)) / (abs(ends.x) + abs(ends.y) + TINY);
            let fraction = mix(outside.x, 1.0 - outside.y, inverseSqrt(4.0 + square(0.5 * optical_depth)));
            let lit_distance = distance - step_m * (1.0 - fraction);
            let lit = mix(previous, current, fraction);
            let point = CloudPoint(position_along(ray, lit_distance), lit.y, lit.z, lit.w, scales);
            let weight = transmittance * (1.0 - exp(-optical_depth));
            sums += weight * vec3f(cloud_light(point, single_scatter, sqrt(sharpness)), lit_distance);
            transmittance -= weight;
        }
        previous = current;
        let skip_m = min(max((MIN_EROSION - depth) * SKIP_M.x, -current.x * SKIP_M.y), LONGEST_SKIP_M);
        // The last steps stretch, so that every ray reaches its end.
        let stretched = (end - distance) * square(square(i / ray.steps)) / max(ray.steps - i, 1.0);
        let gaps = mix(OCCLUDED_STEP_SCALE, 1.0, transmittance);
        shell_m = next_shell(shell_m.x, max(skip_m, stretched), gaps, ray.steps);
    }
    if transmittance >= 1.0 {
        return CLEAR_AIR;
    }

    let means = sums / (1.0 - transmittance);
    let position = ray.direction * max(means.z, 1.0);
    let altitude = position_along(ray, means.z).y;
    let key = key_light_at(position.xz, altitude);
    let bounce = LAND_BOUNCE * key * max(frame.key.y, 0.0) / PI * (1.0 - frame.weather.overcast);
    let colour = key * means.x * terrain_light(position.xz, altitude) + (sky_ambient(UP) + bounce) * means.y;
    let opacity = saturate((1.0 - transmittance) / (1.0 - MIN_TRANSMITTANCE));
    let seen = with_aerial_perspective(colour, position, altitude, shafts_at(position) * f32(ray.is_on_screen));
    return vec4f(seen * light.exposure * opacity, 1.0 - opacity);
}
