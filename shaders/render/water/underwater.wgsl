// Beer-Lambert absorption in water (pbrt-v3, https://github.com/mmp/pbrt-v3/blob/HEAD/src/media/homogeneous.cpp), and
// the view from under the surface, with Snell's window. Here absorption is weakened for a submerged eye, and the
// in-scatter is one estimate for the whole ray.
import package::lib::globals::{frame, light};
import package::lib::math::{PI, TAU, TINY, ramp, square};
import package::lib::waves::{main_waves, waves_at};
import package::render::lighting::brdf::f_schlick;
import package::render::sky::aerial_perspective::sky_colour;
import package::render::sky::atmosphere::{henyey_greenstein, transmittance_from};
import package::render::sky::cloud_layer::cloud_shadow;
import package::render::sky::irradiance::sky_ambient;
import package::render::water::body::{DEEP_FRESH, DEEP_SEA, FRESH_ABSORPTION, SEA_ABSORPTION};

/// An eye under water adapts to its colour and sees further than the surface suggests, so absorption is scaled by this.
const UNDERWATER_ABSORPTION_SCALE = 0.55;
/// However deep, this much of the daylight is left, so that the picture never goes black.
const MIN_DAYLIGHT = 0.12;

fn eye_is_at_sea() -> bool {
    return abs(frame.water.eye_depth_m + frame.eye_height_m - frame.sea_m) < AT_SEA_WITHIN_M;
}

const AT_SEA_WITHIN_M = 0.1;

fn water_transmittance(path_m: f32) -> vec3f {
    return exp(-UNDERWATER_ABSORPTION_SCALE * select(FRESH_ABSORPTION, SEA_ABSORPTION, eye_is_at_sea()) * path_m);
}

fn daylight_transmittance(depth_m: f32) -> vec3f {
    return mix(water_transmittance(depth_m), water_transmittance(1.0), MIN_DAYLIGHT);
}

const WATER_IOR = 1.333;
/// Seen from within, the in-scatter is this many times what deep water sends back up: all round, and towards the light.
const IN_SCATTER_GAINS = vec2f(2.0, 7.0);
const SHALLOWS_IN_SCATTER = vec3f(0.003, 0.016, 0.012);
const WATER_G = 0.6;
const REFRACTED_SUN_G = 0.93;
/// From below, any water shows the sea's shorter cascades, with these gains.
const UNDERSIDE_GAINS = vec3f(0.0, 1.0, 1.3);
/// Faces that reflect shallower water are brighter.
const INTERNAL_REFLECTION_CONTRAST = 2.5;

/// Crests focus the light into rays. They are sampled at this many steps, which grow from the first by this factor.
const RAY_STEPS = 8;
const FIRST_RAY_STEP_M = 2.0;
const RAY_STEP_GROWTH = 1.27;
const RAY_FOOTPRINT_M = 0.15;
const RAY_CONTRAST = 0.9;
/// They blur away by this depth.
const RAY_FADE_M = vec2f(45.0, 5.0);

/// A factor on the light that the water scatters towards the eye.
fn light_rays(direction: vec3f, refracted_key: vec3f, path_m: f32) -> f32 {
    let cascade = frame.water.cascades[2];
    let deviation_m = cascade.steepness * cascade.width_m / (TAU * main_waves(2u)) + TINY;
    var sum = 0.0;
    var distance_m = FIRST_RAY_STEP_M;
    for (var n = 0; n < RAY_STEPS; n++) {
        let depth_m = frame.water.eye_depth_m - direction.y * distance_m;
        let entry_m = direction.xz * distance_m + refracted_key.xz * depth_m / refracted_key.y;
        let crest = waves_at(entry_m, vec3f(0.0, 0.0, 1.0), RAY_FOOTPRINT_M).height_m / deviation_m;
        sum += crest * ramp(RAY_FADE_M, depth_m) * saturate(path_m / distance_m - 1.0);
        distance_m *= RAY_STEP_GROWTH;
    }
    return exp(RAY_CONTRAST * sum * inverseSqrt(f32(RAY_STEPS)));
}

/// The lens is a dome of this radius, which the surface cuts in a waterline: a dark meniscus of this height.
const LENS_RADIUS_M = 0.45;
const MENISCUS_M = 0.006;
const MENISCUS_SHADE = 0.45;
/// Ripples move it by this height for each unit of their slope, at this many times their true scale.
const WATERLINE_RIPPLE_M = 0.12;
const WATERLINE_RIPPLE_SCALE = 2.0;

/// How far the lens is out of the water in a direction.
fn lens_emersion_m(direction: vec3f) -> f32 {
    let at = LENS_RADIUS_M * direction;
    let ripple = waves_at(WATERLINE_RIPPLE_SCALE * at.xz, UNDERSIDE_GAINS, RAY_FOOTPRINT_M).slope.x;
    return at.y - frame.water.eye_depth_m + WATERLINE_RIPPLE_M * ripple;
}

/// `behind` is the pre-exposed colour of the bed or the sky, `distance_m` away along `direction`.
fn underwater_colour(behind: vec3f, direction: vec3f, distance_m: f32) -> vec3f {
    let depth_m = frame.water.eye_depth_m;
    let key = light.key_colour * transmittance_from(0.0, frame.key.y) * cloud_shadow(vec2f(0.0), 0.0) * light.exposure;
    let daylight = key * max(frame.key.y, 0.0) / PI + sky_ambient(vec3f(0.0, 1.0, 0.0)) * light.exposure;
    let refracted_key = -refract(-frame.key, vec3f(0.0, 1.0, 0.0), 1.0 / WATER_IOR);
    let to_surface_m = depth_m / max(direction.y, TINY);
    let sunlit = saturate(key.g * max(frame.key.y, 0.0) / (PI * daylight.g + TINY));
    let rays = mix(1.0, light_rays(direction, refracted_key, min(to_surface_m, distance_m)), sunlit);
    let brightness = IN_SCATTER_GAINS.x * exp(direction.y) * sqrt(sqrt(rays))
        + IN_SCATTER_GAINS.y * henyey_greenstein(dot(direction, refracted_key), WATER_G) * rays;
    let in_scatter =
        (select(DEEP_FRESH, DEEP_SEA, eye_is_at_sea()) + SHALLOWS_IN_SCATTER * water_transmittance(depth_m))
        * daylight
        * daylight_transmittance(depth_m);

    var colour = behind;
    if to_surface_m < distance_m {
        let footprint_m = frame.pixel_rad * to_surface_m * inverseSqrt(direction.y);
        let slope = waves_at(direction.xz * to_surface_m, UNDERSIDE_GAINS, footprint_m).slope;
        let normal = normalize(vec3f(slope.x, -1.0, slope.y));
        // Beyond Snell's window, total internal reflection shows the deep water.
        let refracted = refract(direction, normal, WATER_IOR);
        let fresnel_transmittance = 1.0 - f_schlick(-dot(refracted, normal));
        let skywards = normalize(vec3f(refracted.x, abs(refracted.y) + TINY, refracted.z));
        let sky = sky_colour(skywards) * light.exposure
            + key * henyey_greenstein(dot(skywards, frame.key), REFRACTED_SUN_G) / square(PI);
        colour = mix(
            in_scatter
                * IN_SCATTER_GAINS.x
                * exp(INTERNAL_REFLECTION_CONTRAST * (reflect(direction, normal).y + direction.y)),
            sky,
            fresnel_transmittance,
        );
    }
    colour = mix(in_scatter * brightness, colour, water_transmittance(min(to_surface_m, distance_m)));
    if depth_m < LENS_RADIUS_M {
        let emersion = lens_emersion_m(direction) / MENISCUS_M;
        colour = mix(colour, behind, saturate(emersion)) * (1.0 - MENISCUS_SHADE * exp(-square(emersion)));
    }
    return colour;
}
