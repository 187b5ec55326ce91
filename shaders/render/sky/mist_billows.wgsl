// The top of the valley mist, ray-marched into the cloud buffer. As in `cloud_march.wgsl`, a ray samples its signed
// depth, and integrates the density exactly between samples. It is lit once, where it is stopped on average.
import constants::LAYER_FOG;
import package::lib::globals::{frame, light, shows};
import package::lib::math::{TINY, between, mean_of_saturated, ramp, square};
import package::render::sky::aerial_perspective::with_aerial_perspective;
import package::render::sky::cloud_march::{CLEAR_AIR, CloudRay, MIN_TRANSMITTANCE, altitude_crossings, position_along};
import package::render::sky::light_shafts::shafts_at;
import package::render::sky::mist::{BILLOW_RELIEF, MIST_RANGE_M, mist_overlook, mist_top_colour};
import package::render::sky::shadow_heights::shadow_heights_at;
import package::render::sky::shape_noise::{cloud_noise_at, in_drifting_air};

fn billow_relief_m() -> f32 {
    return BILLOW_RELIEF * frame.weather.mist_depth_m;
}

/// Billows thin out towards the eye, so that a flyer among them still sees the way.
const CLEARING_M = vec2f(100.0, 900.0);

/// The distances between which a ray is among the billows. If it never is, the first is not the less.
fn billow_span_m(ray: CloudRay) -> vec2f {
    let top = altitude_crossings(ray, frame.weather.mist_top_m + billow_relief_m());
    let floor_m = frame.weather.mist_top_m - billow_relief_m();
    let floor = altitude_crossings(ray, min(floor_m, ray.altitude - 0.5 * billow_relief_m()));
    let end_m = select(top.y, floor.x, floor.x > 0.0 && floor.x < floor.y);
    let is_drawn = frame.weather.mist_per_m * mist_overlook() > 0.0 && shows(LAYER_FOG);
    return vec2f(max(top.x, CLEARING_M.x), min(end_m, MIST_RANGE_M.x) * f32(is_drawn));
}

/// The periods of three scales of noise, and their heights in the billows' relief. The noise has no mipmaps, so each
/// fades out between these multiples of its period.
const BILLOW_PERIODS_M = vec3f(4096.0, 1024.0, 256.0);
const BILLOW_HEIGHTS = vec3f(0.95, 0.6, 0.25);
const BILLOW_RANGE = vec2f(24.0, 8.0);
/// Each scale shifts the next by this fraction of that one's period.
const BILLOW_WARP = 0.35;
/// Mist lies in flatter lumps than a cloud does.
const BILLOW_SQUASH = vec3f(1.0, 1.8, 1.0);
const BILLOW_MEAN_TOP = -0.1;

/// How deep a point lies in the mist, in the billows' relief; negative above it.
fn billow_depth(pos: vec3f) -> f32 {
    var depth = BILLOW_MEAN_TOP + (frame.weather.mist_top_m - pos.y) / billow_relief_m();
    var at = BILLOW_SQUASH * in_drifting_air(pos);
    var periods_m = BILLOW_PERIODS_M;
    var heights = BILLOW_HEIGHTS;
    for (var n = 0; n < 3; n++) {
        let noise = cloud_noise_at(at, periods_m.x);
        depth += heights.x * (noise.w - noise.x) * ramp(BILLOW_RANGE, length(pos.xz) / periods_m.x);
        periods_m = periods_m.yzx;
        heights = heights.yzx;
        at += BILLOW_WARP * periods_m.x * noise.yzw;
    }
    return depth;
}

/// A billow is lit by how much shallower it is this far towards the light, in its relief.
const BILLOW_LIGHT_STEP = 0.5;
const BILLOW_FACING = vec2f(0.75, -0.35);
/// The sky's light in the troughs, and on the crests.
const BILLOW_AMBIENT = vec2f(0.75, 1.3);
/// Half the height of a shadow's edge, in the relief. Light scatters on under the top, which softens it.
const MIST_PENUMBRA = 0.5;

fn billow_lighting(pos: vec3f) -> vec2f {
    let relief_m = billow_relief_m();
    let facing = ramp(BILLOW_FACING, billow_depth(pos + BILLOW_LIGHT_STEP * relief_m * frame.key));
    let shadow = ramp(vec2f(MIST_PENUMBRA, -MIST_PENUMBRA), (shadow_heights_at(pos.xz).x - pos.y) / relief_m);
    let height = saturate(0.5 + 0.5 * (pos.y - frame.weather.mist_top_m) / relief_m);
    return vec2f(between(BILLOW_AMBIENT, height), facing * shadow);
}

/// Against the steps of the clouds.
const BILLOW_STEPS = 0.3;
/// A grazing ray takes up to this many times those steps, at distances that all such rays share. With steps of its own,
/// each row of the picture would hit other billows, and they would look sliced.
const GRAZING_STEPS = 2.5;
/// They are this many times as dense as the mist below, and thicken over this depth.
const BILLOW_DENSITY = 7.0;
const BILLOW_EDGE_DEPTH = 0.55;
/// As soft particles do, they fade before the land behind them, between these fractions of its distance.
const BILLOW_LAND_FADE = vec2f(1.0, 0.5);

/// Returns the pre-exposed in-scatter, and the transmittance in alpha.
fn march_billows(ray: CloudRay, start: f32, land_m: f32) -> vec4f {
    let span_end = billow_span_m(ray).y;
    let end = min(span_end, land_m);
    let steps = ceil(GRAZING_STEPS * BILLOW_STEPS * ray.steps);
    let growth = pow(min(pow(span_end / start, GRAZING_STEPS), MIST_RANGE_M.x / CLEARING_M.x), 1.0 / steps);
    let extinction_per_m = BILLOW_DENSITY * frame.weather.mist_per_m * mist_overlook();
    var transmittance = 1.0;
    var distance_sum = 0.0;
    var distance = start;
    var previous = billow_depth(position_along(ray, start));
    for (var n = 0.0; n < steps && distance < end && transmittance > MIN_TRANSMITTANCE; n += 1.0) {
        let step_m = min(distance * growth, end) - distance;
        distance += step_m;
        let current = billow_depth(position_along(ray, distance));
        let ends = vec2f(previous, current) / BILLOW_EDGE_DEPTH;
        let optical_depth = extinction_per_m * step_m * mean_of_saturated(ends)
            * ramp(CLEARING_M, distance) * ramp(MIST_RANGE_M, distance)
            * square(ramp(BILLOW_LAND_FADE, distance / land_m));
        let outside = max(-ends, vec2f()) / (abs(ends.x) + abs(ends.y) + TINY);
        let fraction = mix(outside.x, 1.0 - outside.y, inverseSqrt(4.0 + optical_depth * optical_depth));
        let weight = transmittance * (1.0 - exp(-optical_depth));
        distance_sum += weight * (distance - step_m * (1.0 - fraction));
        transmittance -= weight;
        previous = current;
    }
    if transmittance >= 1.0 {
        return CLEAR_AIR;
    }
    distance = max(distance_sum / (1.0 - transmittance), start);
    let pos = position_along(ray, distance);
    let colour = mist_top_colour(ray.direction, billow_lighting(pos));
    let opacity = saturate((1.0 - transmittance) / (1.0 - MIN_TRANSMITTANCE));
    let seen = with_aerial_perspective(colour, ray.direction * distance, pos.y, shafts_at(ray.direction * distance));
    return vec4f(seen * light.exposure * opacity, 1.0 - opacity);
}
