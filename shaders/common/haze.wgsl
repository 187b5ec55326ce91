// What the air between the eye and a surface does to its colour. Every pass uses these.
import package::common::air::{HAZE_RANGE_M, PLANET_M, forward_phase, sky_uv};
import package::common::cloud::cloud_pattern;
import package::common::frame::{FOG, SHADOWS, altitude_m, around, frame, haze_table, light, shows, sky_table};
import package::common::math::{PI, TINY, between, mean_of_saturated, ramp, square};

const FOG_FORWARDNESS = 0.55;
/// The share of the key light that survives the way down through the fog.
const FOG_KEY_SHARE = 0.2;
/// Thick fog takes on the colour of the sky this far up the table, so that the two meet unseen.
const FOG_SKY_V = 0.56;
/// Towards the horizon, and looking down, where fog shows as the white cloud that it is.
const FOG_SKY_SHARE = vec2f(0.75, 0.2);
const FOG_LOOKING_DOWN = vec2f(-0.01, -0.12);
/// Under an open sky, and under a closed one.
const FOG_AMBIENT = vec2f(2.5, 1.6);
/// Below this climb, in scale heights, a ray counts as level.
const LEVEL_RAY = 1e-3;
/// Red is dimmed by about this power of what green is, and blue by its square.
const RED_DIMMING = 0.58;
/// The share of the true haze that is shown, towards the horizon and downwards. Eyes and photographers
/// both discount the veil, which drawn in full washes the land out.
const HAZE_SHARE = vec2f(0.85, 0.3);
const LOOKING_DOWN = vec2f(0.0, -0.3);
const FADE_OUT = vec2f(0.7, 1.0);

/// The horizon under a closed sky, against the ambient light.
const OVERCAST_HORIZON = 1.1;

fn clear_sky(direction: vec3f) -> vec3f {
    return textureSampleLevel(sky_table, around, sky_uv(direction), 0.0).rgb;
}

/// Air that the clouds shade glows grey. `thickness` is the share of the background that it hides.
fn sheltered(glow: vec3f, thickness: f32) -> vec3f {
    return mix(glow, OVERCAST_HORIZON * light.ambient * thickness, frame.weather.shelter);
}

fn sky_colour(direction: vec3f) -> vec3f {
    return sheltered(clear_sky(direction), 1.0);
}

/// Optical depth of the fog along a straight way between two altitudes.
fn fog_depth(from_m: f32, to_m: f32, length_m: f32) -> f32 {
    let climb = max(abs(to_m - from_m) / frame.weather.fog_height_m, LEVEL_RAY);
    let lowest = max(min(from_m, to_m), 0.0);
    return frame.weather.fog_per_m * length_m * exp(-lowest / frame.weather.fog_height_m) * (1.0 - exp(-climb)) / climb;
}

/// The same for a ray that never lands. The planet's curve ends even a level one.
fn fog_depth_to_space(sine: f32) -> f32 {
    let lowest = max(altitude_m() - 0.5 * PLANET_M * square(min(sine, 0.0)), 0.0);
    let path = frame.weather.fog_height_m * inverseSqrt(square(max(sine, 0.0)) + 2.0 * frame.weather.fog_height_m / (PI * PLANET_M));
    return frame.weather.fog_per_m * exp(-lowest / frame.weather.fog_height_m) * path;
}

/// The mist thickens from its top down over this share of its depth, and its top billows by this share.
const MIST_SOFTNESS = 0.35;
const MIST_BILLOWS = 0.28;
const MIST_PATTERN_SCALE = 4.0;
/// The mist's level suits the land around the eye, and no further.
const MIST_RANGE_M = vec2f(45000.0, 12000.0);

/// The billows are read where a ray comes down into the mist. So they flatten as the eye does, over this share of its depth.
const BILLOWING_ABOVE = vec2f(-0.05, 0.25);
/// How much brighter their crests are.
const MIST_SHADING = 0.55;

/// Optical depth of the mist on the way to `position`, which lies at `altitude`, and a factor on its light.
fn mist_before(position: vec3f, altitude: f32) -> vec2f {
    let weather = frame.weather;
    if weather.mist_per_m < TINY {
        return vec2f(0.0, 1.0);
    }
    let above_m = altitude_m() - weather.mist_top_m;
    let descent_m = max(altitude_m() - altitude, 0.0);
    let crossing = max(above_m + 0.5 * MIST_SOFTNESS * weather.mist_depth_m, 0.0);
    let share = crossing / (max(descent_m, crossing) + TINY);
    let wisps = cloud_pattern(MIST_PATTERN_SCALE * (position.xz * share + weather.cloud_origin_m) - weather.cloud_origin_m).w;
    let billow = (wisps - 0.5) * ramp(BILLOWING_ABOVE, above_m / weather.mist_depth_m);
    let depths = (weather.mist_top_m + MIST_BILLOWS * weather.mist_depth_m * billow - vec2f(altitude_m(), altitude)) / (MIST_SOFTNESS * weather.mist_depth_m);
    let distance = length(position);
    let depth = weather.mist_per_m * distance * ramp(MIST_RANGE_M, distance * saturate(above_m / (descent_m + TINY))) * mean_of_saturated(depths);
    return vec2f(depth, 1.0 + MIST_SHADING * billow * saturate(depth));
}

/// Light scatters on through mist, and so is lost this much more slowly than a view is.
const MIST_DIMMING = 0.6;
const LOWEST_MIST_SINE = 0.1;

/// The share of the key light that the mist lets down to an altitude.
fn under_mist(altitude: f32) -> f32 {
    let depth_m = max(frame.weather.mist_top_m - 0.5 * MIST_SOFTNESS * frame.weather.mist_depth_m - altitude, 0.0);
    return exp(-MIST_DIMMING * frame.weather.mist_per_m * depth_m * f32(shows(FOG)) / max(frame.key.y, LOWEST_MIST_SINE));
}

/// Air in the land's shadow keeps no more glow than the sky's light gives it.
const SHADED_GLOW = 1.7;

fn in_shade(glow: vec3f, thickness: f32, shade: f32) -> vec3f {
    return sheltered(mix(glow, min(glow, SHADED_GLOW * light.ambient * thickness), shade), thickness);
}

/// The ridge that shades a point is taken to stand this far from it, and its shadow to be this wide, in
/// cosines of the angle between the view and the light.
const RIDGE_M = 2500.0;
const ALONG_SHADOW = vec2f(0.0, 0.9);
const MOST_SHADE = 0.85;

/// The share of the way from `position` to the eye that lies in the shadow of the land.
fn shaded_air(position: vec3f, overshadowing: f32) -> f32 {
    let distance = length(position);
    let along = dot(position, frame.key) / distance;
    let climb_out = max(frame.key.y * along - position.y / distance, TINY);
    let shaded_m = RIDGE_M * max(overshadowing, 0.0) / climb_out;
    return MOST_SHADE * ramp(ALONG_SHADOW, along) * shaded_m / (shaded_m + distance) * f32(shows(SHADOWS));
}

fn fog_colour(direction: vec3f, shade: f32) -> vec3f {
    let horizon = in_shade(textureSampleLevel(sky_table, around, vec2f(sky_uv(direction).x, FOG_SKY_V), 0.0).rgb, 1.0, shade);
    let scattered = forward_phase(dot(direction, frame.key), FOG_FORWARDNESS) + max(frame.key.y, 0.0) / PI;
    let lit = between(FOG_AMBIENT, frame.weather.shelter) * light.ambient + light.fog_key * (FOG_KEY_SHARE * square(1.0 - shade) * scattered);
    return mix(lit, horizon, between(FOG_SKY_SHARE, ramp(FOG_LOOKING_DOWN, direction.y)));
}

/// A surface's colour reaches the eye times `through`, plus `glow`.
struct Veil {
    through: vec3f,
    glow: vec3f,
}

/// The air before a surface at `position`, which lies at `surface_altitude_m`. `shade` is the share of
/// the way that the key light misses.
fn veil_before(position: vec3f, surface_altitude_m: f32, shade: f32) -> Veil {
    let distance = length(position);
    let direction = position / distance;
    let slices = f32(textureDimensions(haze_table).z);
    let slice = sqrt(sqrt(distance * between(HAZE_SHARE, ramp(LOOKING_DOWN, direction.y)) / HAZE_RANGE_M)) * (slices - 1.0);
    let haze = textureSampleLevel(haze_table, around, vec3f(sky_uv(direction), (slice + 0.5) / slices), 0.0);
    var glow = in_shade(haze.rgb, 1.0 - haze.a, shade);
    let far = ramp(FADE_OUT, distance / frame.view_range_m);
    let mist = mist_before(position, surface_altitude_m);
    var depth = fog_depth(altitude_m(), surface_altitude_m, distance) + mist.x;
    if far > 0.0 {
        glow = mix(glow, sky_colour(direction), far);
        depth = mix(depth, fog_depth_to_space(direction.y), far);
    }
    let clear = exp(-depth);
    let through = vec3f(pow(haze.a, RED_DIMMING), haze.a, haze.a * haze.a) * ((1.0 - far) * clear);
    // The shadows on ground that the mist hides must not show on the mist.
    glow = mix(fog_colour(direction, shade * (1.0 - far) * exp(-0.5 * mist.x)) * mist.y, glow, clear);
    return Veil(select(vec3f(1.0), through, shows(FOG)), select(vec3f(0.0), glow, shows(FOG)));
}

fn through_air(colour: vec3f, position: vec3f, surface_altitude_m: f32, shade: f32) -> vec3f {
    let veil = veil_before(position, surface_altitude_m, shade);
    return colour * veil.through + veil.glow;
}
