// Valley mist: a layer whose top is a heightfield of billows. A ray finds where it enters them, and is integrated in
// closed form from there.
import constants::LAYER_FOG;
import package::lib::globals::{altitude_m, frame, light, shows};
import package::lib::math::{PI, TINY, horizontal, mean_of_saturated, ramp};
import package::render::sky::atmosphere::henyey_greenstein;
import package::render::sky::shadow_heights::{shadow_heights_at, towards_light};
import package::render::sky::shape_noise::{cloud_noise_at, in_drifting_air};

/// The mist thickens from its top down over this fraction of its depth, and billows displace its top by this one.
const MIST_SOFTNESS = 0.14;
const MIST_DISPLACEMENT = 0.32;
/// It is thinner between them.
const MIST_PATCHINESS = 2.0;
/// The periods of three scales of billows, and their heights. The noise has no mipmaps, so each fades out between
/// these multiples of its period.
const BILLOW_PERIODS_M = vec3f(4096.0, 1024.0, 256.0);
const BILLOW_HEIGHTS = vec3f(0.95, 0.3, 0.07);
const BILLOW_RANGE = vec2f(30.0, 8.0);

fn billow_scale(from_eye_m: vec2f, scale: i32) -> f32 {
    let noise = cloud_noise_at(in_drifting_air(horizontal(from_eye_m)), BILLOW_PERIODS_M[scale]);
    let fade = ramp(BILLOW_RANGE, length(from_eye_m) / BILLOW_PERIODS_M[scale]);
    return BILLOW_HEIGHTS[scale] * (noise.w - noise.x) * fade;
}

/// The two larger scales, from about -0.5 to 0.5.
fn billows_at(from_eye_m: vec2f) -> f32 {
    return billow_scale(from_eye_m, 0) + billow_scale(from_eye_m, 1);
}

/// The mist's level suits the land around the eye, and no further.
const MIST_RANGE_M = vec2f(45000.0, 12000.0);
/// The eye goes from within the mist to overlooking it between these heights above the top, in its depths.
const BILLOW_FADE = vec2f(-0.15, 0.2);
/// Where a ray enters is found in one step of parallax mapping, damped by this.
const ENTRY_DAMPING = 0.4;
/// A billow is lit by how much lower the top lies this far towards the light.
const BILLOW_LIGHT_STEP_M = 80.0;
const BILLOW_LIGHT_CONTRAST = 1.5;
/// Half the height of a shadow's edge, in depths of the mist.
const MIST_PENUMBRA = 0.2;

struct Mist {
    transmittance: f32,
    /// How far the eye is above it, from 0 to 1.
    overlook: f32,
    /// Factors on the sky's light and on the key light, where the ray enters it.
    lighting: vec2f,
}

/// The x and z at which the way to a position comes down to a billow's height.
fn mist_entry_m(position: vec3f, descent_m: f32, billow: f32) -> vec2f {
    let above_m = altitude_m() - frame.weather.mist_top_m;
    let drop_m = max(above_m + frame.weather.mist_depth_m * (MIST_SOFTNESS - MIST_DISPLACEMENT * billow), 0.0);
    return position.xz * drop_m / (max(descent_m, drop_m) + TINY);
}

/// On the way to `position`, which lies at `altitude`. `against_land` is 0 for a ray into the sky.
fn mist_along(position: vec3f, altitude: f32, against_land: f32) -> Mist {
    let depth_m = frame.weather.mist_depth_m;
    let above_m = altitude_m() - frame.weather.mist_top_m;
    let descent_m = max(altitude_m() - altitude, 0.0);
    let overlook = ramp(BILLOW_FADE, above_m / depth_m);
    let guess = ENTRY_DAMPING * overlook * billow_scale(mist_entry_m(position, descent_m, 0.0), 0);
    let entry_m = mist_entry_m(position, descent_m, guess);
    // An eye in the mist sees its billows where they lie against the land.
    let place_m = mix(position.xz, entry_m, f32(overlook > 0.5));
    let billow = max(2.0 * overlook - 1.0, against_land * (1.0 - 2.0 * overlook))
        * (billows_at(place_m) + billow_scale(place_m, 2));
    let top_m = frame.weather.mist_top_m + MIST_DISPLACEMENT * depth_m * billow;
    let distance = length(position);
    let optical_depth = frame.weather.mist_per_m * distance * exp(MIST_PATCHINESS * billow)
        * ramp(MIST_RANGE_M, distance * saturate(above_m / (descent_m + TINY)))
        * mean_of_saturated((top_m - vec2f(altitude_m(), altitude)) / (MIST_SOFTNESS * depth_m));
    let facing = billow - saturate(2.0 * overlook - 1.0) * billows_at(entry_m + BILLOW_LIGHT_STEP_M * towards_light());
    // Light scatters on under the top, which softens the mountains' shadows.
    let shadow = ramp(vec2f(MIST_PENUMBRA, -MIST_PENUMBRA), (shadow_heights_at(entry_m).x - top_m) / depth_m);
    let key = shadow * saturate(0.5 + BILLOW_LIGHT_CONTRAST * facing);
    return Mist(exp(-optical_depth), overlook, vec2f(exp(0.5 * (billow + facing)), key));
}

/// The gain on the sky's light, and that on the key light: all round, and forwards.
const MIST_AMBIENT = 2.4;
const MIST_KEY = vec2f(0.06, 0.25);
const MIST_G = 0.5;
/// Towards the horizon it takes on the fog's colour, so that it meets the sky without a seam.
const MIST_LOOKING_DOWN = vec2f(0.0, -0.07);

fn mist_colour(mist: Mist, direction: vec3f, fog: vec3f) -> vec3f {
    let phase = dot(MIST_KEY, vec2f(1.0, henyey_greenstein(dot(direction, frame.key), MIST_G)))
        + max(frame.key.y, 0.0) / PI;
    let top = MIST_AMBIENT * light.ambient * mist.lighting.x + light.fog_key * phase * mist.lighting.y;
    return mix(fog, top, mist.overlook * ramp(MIST_LOOKING_DOWN, direction.y));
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
