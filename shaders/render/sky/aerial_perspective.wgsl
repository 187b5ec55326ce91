// Aerial perspective from a LUT (Hillaire 2020, https://github.com/sebh/UnrealEngineSkyAtmosphere) and analytic
// exponential height fog (Filament, https://github.com/google/filament/blob/17a8b2bb28/shaders/src/fog.fs).
// Here the LUT is read short of the true distance, and holds the transmittance of green alone. Overcast, valley mist,
// light shafts and rain are laid on top. Every pass that shades uses these.
import constants::LAYER_FOG;
import package::lib::globals::{aerial_perspective_lut, altitude_m, azimuth_sampler, frame, light, shows, sky_view_lut};
import package::lib::math::{PI, TINY, between, ramp, square};
import package::render::sky::atmosphere::{AERIAL_PERSPECTIVE_RANGE_M, PLANET_M, henyey_greenstein, sky_lut_uv};
import package::render::sky::light_shafts::{SHAFT_RANGE_M, droplet_light};
import package::render::sky::mist::{mist_colour, mist_transmittance};

const FOG_G = 0.55;
/// The fog's transmittance for the key light on its way down.
const FOG_KEY_TRANSMITTANCE = 0.2;
/// Thick fog takes on the colour of the sky-view LUT at this v, so that fog and sky meet without a seam.
const FOG_SKY_V = 0.56;
/// That colour's weight towards the horizon, and looking down, where fog shows as the white cloud that it is.
const FOG_SKY_WEIGHT = vec2f(0.75, 0.2);
const FOG_LOOKING_DOWN = vec2f(-0.01, -0.12);
/// Gain on the ambient light, under a clear sky and an overcast one.
const FOG_AMBIENT = vec2f(2.5, 1.6);
/// Below this climb, in scale heights, a ray counts as level.
const LEVEL_RAY = 1e-3;
/// Red's transmittance is about this power of green's, and blue's is its square.
const RED_EXTINCTION_RATIO = 0.58;
/// The LUT is read at this fraction of the true distance, towards the horizon and downwards. Eyes and photographers
/// both discount haze, which drawn in full washes the land out.
const HAZE_DISTANCE_SCALE = vec2f(0.9, 0.55);
const LOOKING_DOWN = vec2f(0.0, -0.3);
const FADE_OUT = vec2f(0.7, 1.0);

/// The horizon's radiance under an overcast sky, relative to the ambient light.
const OVERCAST_HORIZON = 1.1;

fn clear_sky(direction: vec3f) -> vec3f {
    return textureSampleLevel(sky_view_lut, azimuth_sampler, sky_lut_uv(direction), 0.0).rgb;
}

/// Air under an overcast sky scatters grey light. `opacity` is one minus its transmittance.
fn with_overcast(in_scatter: vec3f, opacity: f32) -> vec3f {
    return mix(in_scatter, OVERCAST_HORIZON * light.ambient * opacity, frame.weather.shelter);
}

fn sky_colour(direction: vec3f) -> vec3f {
    return with_overcast(clear_sky(direction), 1.0);
}

/// Optical depth of the fog along a straight path between two altitudes.
fn fog_optical_depth(from_m: f32, to_m: f32, length_m: f32) -> f32 {
    let climb = max(abs(to_m - from_m) / frame.weather.fog_height_m, LEVEL_RAY);
    let lowest = max(min(from_m, to_m), 0.0);
    return frame.weather.fog_per_m * length_m * exp(-lowest / frame.weather.fog_height_m) * (1.0 - exp(-climb)) / climb;
}

/// The same for a ray that never lands. The planet's curve ends even a level one.
fn fog_optical_depth_to_space(sine: f32) -> f32 {
    let lowest = max(altitude_m() - 0.5 * PLANET_M * square(min(sine, 0.0)), 0.0);
    let path = frame.weather.fog_height_m
        * inverseSqrt(square(max(sine, 0.0)) + 2.0 * frame.weather.fog_height_m / (PI * PLANET_M));
    return frame.weather.fog_per_m * exp(-lowest / frame.weather.fog_height_m) * path;
}

/// Air in shadow is lit by the sky alone. It keeps at most this fraction of its in-scatter, and at most this multiple
/// of the ambient light.
const SHADOWED_IN_SCATTER = vec2f(0.7, 1.3);

fn shadowed_in_scatter(in_scatter: vec3f, opacity: f32, shadowed_fraction: f32) -> vec3f {
    let shadowed = min(SHADOWED_IN_SCATTER.x * in_scatter, SHADOWED_IN_SCATTER.y * light.ambient * opacity);
    return with_overcast(mix(in_scatter, shadowed, shadowed_fraction), opacity);
}

fn fog_colour(direction: vec3f, shadowed_fraction: f32) -> vec3f {
    let horizon = shadowed_in_scatter(
        textureSampleLevel(sky_view_lut, azimuth_sampler, vec2f(sky_lut_uv(direction).x, FOG_SKY_V), 0.0).rgb,
        1.0,
        shadowed_fraction,
    );
    let scattered = henyey_greenstein(dot(direction, frame.key), FOG_G) + max(frame.key.y, 0.0) / PI;
    let lit = between(FOG_AMBIENT, frame.weather.shelter) * light.ambient
        + light.fog_key * (FOG_KEY_TRANSMITTANCE * (1.0 - shadowed_fraction) * scattered);
    return mix(lit, horizon, between(FOG_SKY_WEIGHT, ramp(FOG_LOOKING_DOWN, direction.y)));
}

/// A surface's colour reaches the eye times `transmittance`, plus `in_scatter`.
struct AerialPerspective {
    transmittance: vec3f,
    in_scatter: vec3f,
}

/// The in-scatter and the transmittance of clear, sunlit air.
fn haze_at(direction: vec3f, distance: f32) -> vec4f {
    let slices = f32(textureDimensions(aerial_perspective_lut).z);
    let slice = sqrt(sqrt(distance / AERIAL_PERSPECTIVE_RANGE_M)) * (slices - 1.0);
    let uvw = vec3f(sky_lut_uv(direction), (slice + 0.5) / slices);
    return textureSampleLevel(aerial_perspective_lut, azimuth_sampler, uvw, 0.0);
}

/// The sky, less the light that its shadowed air does not scatter.
fn shadowed_sky(direction: vec3f, shadowed_fraction: f32) -> vec3f {
    let haze = haze_at(direction, SHAFT_RANGE_M);
    let opacity = 1.0 - haze.a;
    let lost = shadowed_in_scatter(haze.rgb, opacity, 0.0) - shadowed_in_scatter(haze.rgb, opacity, shadowed_fraction);
    return max(sky_colour(direction) - lost, vec3f());
}

/// Lays fog, mist and rain over the air on the way to `position`, which lies at `altitude`.
fn with_fog(
    air: AerialPerspective, position: vec3f, altitude: f32, fog_depth: f32, shafts: vec4f,
) -> AerialPerspective {
    let direction = normalize(position);
    var clear = exp(-fog_depth);
    let fog = fog_colour(direction, shafts.x);
    var in_scatter = mix(fog, air.in_scatter, clear);
    if frame.weather.mist_per_m > TINY {
        let through_mist = mist_transmittance(length(position), altitude);
        in_scatter = mix(mist_colour(direction, fog), in_scatter, through_mist);
        clear *= through_mist;
    }
    if shafts.z > 0.0 {
        in_scatter = in_scatter * (1.0 - shafts.z) + droplet_light(shafts, direction);
    }
    return AerialPerspective(
        select(vec3f(1.0), air.transmittance * clear * (1.0 - shafts.z), shows(LAYER_FOG)),
        select(vec3f(0.0), in_scatter, shows(LAYER_FOG)),
    );
}

/// A ray into the sky passes through mist for at most this far.
const MIST_RAY_LENGTH_M = 10000.0;

fn fogged_sky(sky: vec3f, direction: vec3f, shafts: vec4f) -> vec3f {
    let end = MIST_RAY_LENGTH_M * direction;
    let clear = AerialPerspective(vec3f(1.0), vec3f());
    let fog = with_fog(clear, end, altitude_m() + end.y, fog_optical_depth_to_space(direction.y), shafts);
    return sky * fog.transmittance + fog.in_scatter;
}

/// The air in front of a surface at `position`, which lies at `altitude`. `shafts` is from `shafts_at`, or zero.
fn aerial_perspective(position: vec3f, altitude: f32, shafts: vec4f) -> AerialPerspective {
    let distance = length(position);
    let direction = position / distance;
    let haze = haze_at(direction, distance * between(HAZE_DISTANCE_SCALE, ramp(LOOKING_DOWN, direction.y)));
    var in_scatter = shadowed_in_scatter(haze.rgb, 1.0 - haze.a, shafts.x);
    let fade = ramp(FADE_OUT, distance / frame.view_range_m);
    var fog_depth = fog_optical_depth(altitude_m(), altitude, distance);
    if fade > 0.0 {
        in_scatter = mix(in_scatter, shadowed_sky(direction, shafts.x), fade);
        fog_depth = mix(fog_depth, fog_optical_depth_to_space(direction.y), fade);
    }
    let transmittance = vec3f(pow(haze.a, RED_EXTINCTION_RATIO), haze.a, haze.a * haze.a) * (1.0 - fade);
    return with_fog(AerialPerspective(transmittance, in_scatter), position, altitude, fog_depth, shafts);
}

fn with_aerial_perspective(colour: vec3f, position: vec3f, altitude: f32, shafts: vec4f) -> vec3f {
    let air = aerial_perspective(position, altitude, shafts);
    return colour * air.transmittance + air.in_scatter;
}
