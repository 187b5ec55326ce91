// What water does to light, and the view from under it.
import constants::WAVE_TRAINS;
import package::common::air::{forward_phase, transmittance_from};
import package::common::cloud::under_clouds;
import package::common::frame::{frame, light};
import package::common::haze::sky_colour;
import package::common::lighting::{fresnel, sky_light};
import package::common::math::{PI, TINY, square};
import package::common::waves::waves_at;

/// Light lost per metre of water, and the colour that deep water sends back.
const SEA_ABSORPTION = vec3f(0.36, 0.075, 0.06);
const FRESH_ABSORPTION = vec3f(0.6, 0.3, 0.36);
const DEEP_SEA = vec3f(0.003, 0.016, 0.034);
const DEEP_FRESH = vec3f(0.006, 0.02, 0.02);

/// An eye under water adapts to its colour, and sees about this much further than the surface suggests.
const DIVING_CLARITY = 0.55;
/// However deep, this much of the daylight is left, so that the picture never goes black.
const LEAST_DAYLIGHT = 0.12;

fn eye_is_at_sea() -> bool {
    return abs(frame.sea.level_over_eye_m + frame.eye_m - frame.sea_m) < AT_SEA_WITHIN_M;
}

const AT_SEA_WITHIN_M = 0.1;

fn through_water(metres: f32) -> vec3f {
    return exp(-DIVING_CLARITY * select(FRESH_ABSORPTION, SEA_ABSORPTION, eye_is_at_sea()) * metres);
}

fn daylight_at(depth_m: f32) -> vec3f {
    return mix(through_water(depth_m), through_water(1.0), LEAST_DAYLIGHT);
}

const WATER_INDEX = 1.333;
/// Seen from within, water glows this many times as much as it sends back up; more towards the light.
const GLOW_WITHIN = vec2f(2.0, 7.0);
const SHALLOWS_GLOW = vec3f(0.002, 0.02, 0.008);
const MURK_FORWARDNESS = 0.6;
const SUN_THROUGH_WAVES = 0.93;
/// From below, the surface shows this much of the slope of the waves, which stand in for its ripples too.
const RIPPLING = 1.3;
/// Faces that mirror shallower water are brighter.
const MIRRORED_SHEEN = 2.5;
const RIPPLE_SCALE = 14.0;

/// `behind` is the exposed colour of the bed or the sky, `distance_m` away along `direction`.
fn under_water(behind: vec3f, direction: vec3f, distance_m: f32) -> vec3f {
    let depth_m = frame.sea.level_over_eye_m;
    let key = light.key_colour * transmittance_from(0.0, frame.key.y) * under_clouds(vec2f(0.0), 0.0) * light.exposure;
    let daylight = key * max(frame.key.y, 0.0) / PI + sky_light(vec3f(0.0, 1.0, 0.0)) * light.exposure;
    let bent_key = -refract(-frame.key, vec3f(0.0, 1.0, 0.0), 1.0 / WATER_INDEX);
    let brightness = GLOW_WITHIN.x * exp(direction.y) + GLOW_WITHIN.y * forward_phase(dot(direction, bent_key), MURK_FORWARDNESS);
    let glow = (select(DEEP_FRESH, DEEP_SEA, eye_is_at_sea()) + SHALLOWS_GLOW * through_water(depth_m)) * daylight * daylight_at(depth_m);

    let to_surface_m = depth_m / max(direction.y, TINY);
    var colour = behind;
    if to_surface_m < distance_m {
        let slope = RIPPLING * waves_at(RIPPLE_SCALE * direction.xz * to_surface_m, 1.0 / TINY, WAVE_TRAINS, RIPPLE_SCALE * frame.pixel_rad * to_surface_m).yz;
        let down = normalize(vec3f(slope.x, -1.0, slope.y));
        // Beyond Snell's window the ray cannot leave, and the surface mirrors the depths.
        let outside = refract(direction, down, WATER_INDEX);
        let escaping = 1.0 - fresnel(-dot(outside, down));
        let skywards = normalize(vec3f(outside.x, abs(outside.y) + TINY, outside.z));
        let sky = sky_colour(skywards) * light.exposure + key * forward_phase(dot(skywards, frame.key), SUN_THROUGH_WAVES) / square(PI);
        colour = mix(glow * GLOW_WITHIN.x * exp(MIRRORED_SHEEN * (reflect(direction, down).y + direction.y)), sky, escaping);
    }
    return mix(glow * brightness, colour, through_water(min(to_surface_m, distance_m)));
}
