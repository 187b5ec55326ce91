// Valley mist: a level layer, integrated in closed form. For an eye above it, `mist_billows.wgsl` draws its top.
import constants::LAYER_FOG;
import package::lib::globals::{altitude_m, frame, light, shows};
import package::lib::math::{PI, TINY, mean_of_saturated, ramp, square};
import package::render::sky::atmosphere::henyey_greenstein;

/// The mist thickens from its top down over this fraction of its depth.
const MIST_SOFTNESS = 0.14;
/// Billows stand this fraction of its depth above its top and below it.
const BILLOW_RELIEF = 0.3;
/// Its level suits the land around the eye, and no further.
const MIST_RANGE_M = vec2f(45000.0, 12000.0);
/// The eye goes from within the mist to overlooking it between these heights above the top, in its depths.
const OVERLOOK_HEIGHTS = vec2f(-0.45, -0.15);

/// From 0 for an eye within the mist to 1 for one that sees its billows.
fn mist_overlook() -> f32 {
    return ramp(OVERLOOK_HEIGHTS, (altitude_m() - frame.weather.mist_top_m) / frame.weather.mist_depth_m);
}

/// Haze softens its edge on the hills. It has this fraction of the density, and rises this many depths above the top.
const MIST_HAZE = vec2f(0.22, 0.9);

/// On the way to a point at `distance` and `altitude`, without the billows.
fn mist_transmittance(distance: f32, altitude: f32) -> f32 {
    let depth_m = frame.weather.mist_depth_m;
    let below_m = frame.weather.mist_top_m - BILLOW_RELIEF * depth_m * mist_overlook() - vec2f(altitude_m(), altitude);
    let entry_m = distance * saturate(-below_m.x / (max(altitude_m() - altitude, 0.0) + TINY));
    let layer = mean_of_saturated(below_m / (MIST_SOFTNESS * depth_m));
    let haze = MIST_HAZE.x * mist_overlook() * square(mean_of_saturated(1.0 + below_m / (MIST_HAZE.y * depth_m)));
    let density = ramp(MIST_RANGE_M, entry_m) * (layer + haze);
    return exp(-frame.weather.mist_per_m * distance * density);
}

/// The gain on the sky's light, and that on the key light: all round, and forwards.
const MIST_AMBIENT = 1.7;
const MIST_KEY = vec2f(0.1, 0.4);
const MIST_G = 0.5;

/// The light that its top scatters. `lighting` holds factors on the sky's light and on the key light.
fn mist_top_colour(direction: vec3f, lighting: vec2f) -> vec3f {
    let phase = dot(MIST_KEY, vec2f(1.0, henyey_greenstein(dot(direction, frame.key), MIST_G)))
        + max(frame.key.y, 0.0) / PI;
    return MIST_AMBIENT * light.ambient * lighting.x + light.fog_key * phase * lighting.y;
}

/// The lighting of the mist that shows between the billows.
const MIST_FLOOR_LIGHTING = vec2f(0.8, 0.12);
/// Towards the horizon it takes on the fog's colour, so that it meets the sky without a seam.
const MIST_LOOKING_DOWN = vec2f(0.0, -0.07);

fn mist_colour(direction: vec3f, fog: vec3f) -> vec3f {
    let weight = mist_overlook() * ramp(MIST_LOOKING_DOWN, direction.y);
    return mix(fog, mist_top_colour(direction, MIST_FLOOR_LIGHTING), weight);
}

/// Light scatters on through mist, so its extinction is only this fraction of a view ray's.
const MIST_LIGHT_EXTINCTION_RATIO = 0.6;
const LOWEST_MIST_SINE = 0.1;

/// The mist's transmittance for the key light, down to an altitude.
fn mist_shadow(altitude: f32) -> f32 {
    let depth_m = max(frame.weather.mist_top_m - 0.5 * MIST_SOFTNESS * frame.weather.mist_depth_m - altitude, 0.0);
    return exp(
        -MIST_LIGHT_EXTINCTION_RATIO * frame.weather.mist_per_m * depth_m * f32(shows(LAYER_FOG))
            / max(frame.key.y, LOWEST_MIST_SINE),
    );
}
