// The BRDF: Lambert diffuse, and a specular lobe of GGX, height-correlated Smith (Hammon's fast form) and Schlick
// Fresnel. See Google Filament, https://github.com/google/filament/blob/20c7ff0a27/shaders/src/brdf.fs
// Here F0 is one constant, and wrap lighting divides by 1 + w, not its square, so it does not conserve energy.
// Leaf translucency, the opposition effect and one bounce from the surroundings are added terms, and not physical.
import constants::LAYER_LIGHTING;
import package::lib::globals::{frame, light, shows};
import package::lib::math::{PI, TINY, ramp, square};
import package::lib::surface::Surface;
import package::render::sky::irradiance::sky_ambient;

/// Reflectance of stone, ice and water at normal incidence.
const F0 = 0.025;
/// The least fraction of the hemisphere that the surroundings fill.
const MIN_SURROUNDINGS_FRACTION = 0.16;
/// Rough ground hides its own shadows from a viewer who has the sun behind.
const OPPOSITION_EFFECT = 0.3;

fn f_schlick(cosine: f32) -> f32 {
    let grazing = saturate(1.0 - cosine);
    return F0 + (1.0 - F0) * square(square(grazing)) * grazing;
}

/// The moon's disc is drawn dimmer than it is, and its highlight must not outshine it.
const MOON_SPECULAR_SCALE = 0.16;

/// For the key light, and already multiplied by N.L.
fn specular_brdf(normal: vec3f, to_eye: vec3f, roughness: f32) -> f32 {
    let halfway = normalize(to_eye + frame.key + vec3f(0.0, TINY, 0.0));
    let alpha = square(roughness);
    let n_dot_l = saturate(dot(normal, frame.key));
    let n_dot_v = saturate(dot(normal, to_eye));
    let d_ggx = square(alpha / (square(saturate(dot(normal, halfway))) * (square(alpha) - 1.0) + 1.0)) / PI;
    let v_smith = 0.5 / (mix(2.0 * n_dot_l * n_dot_v, n_dot_l + n_dot_v, alpha) + TINY);
    return d_ggx * v_smith * f_schlick(dot(halfway, to_eye)) * n_dot_l * mix(1.0, MOON_SPECULAR_SCALE, light.night);
}

/// The horizon excess from full shadow to full light. It spans the light's disc and the horizon map's error.
const PENUMBRA_SINE = vec2f(0.035, -0.012);

/// The key light's visibility. `horizon_excess` is the sine of the terrain's horizon, less that of the light.
fn terrain_shadow(horizon_excess: f32) -> f32 {
    return ramp(PENUMBRA_SINE, horizon_excess);
}

/// A leaf transmits yellower light than it reflects.
const LEAF_TRANSMISSION_TINT = vec3f(1.2, 1.15, 0.35);
/// Of the isotropic term and of the forward lobe.
const LEAF_TRANSMISSION_WEIGHTS = vec2f(0.045, 0.3);
/// Wrap lighting: the leaves of a crown face every way, so it is lit past its terminator.
const LEAF_WRAP = 0.25;
/// A leaf's transmittance for sky light, and how much more it gets on top of its clump.
const LEAF_SKY_TRANSMITTANCE = vec3f(0.45, 0.45, 0.18);
const CLUMP_TOP_GAIN = 0.8;

/// Micro-shadowing (after Brinck and Maximov 2016): the hollows of a texture lose a grazing light, at this rate.
const MICRO_SHADOW_SLOPE = 2.5;

/// `key` is the key light before shadows, and `key_visibility` the fraction of it that they leave.
fn shade(surface: Surface, to_eye: vec3f, key: vec3f, key_visibility: f32) -> vec3f {
    if !shows(LAYER_LIGHTING) {
        return surface.albedo / light.exposure;
    }
    let ground_light = key * max(frame.key.y, 0.0) / PI + sky_ambient(vec3f(0.0, 1.0, 0.0));
    let hidden = max(1.0 - surface.sky_visibility * (0.5 + 0.5 * surface.normal.y), MIN_SURROUNDINGS_FRACTION);
    let bounce = surface.surroundings * ground_light * (hidden * sqrt(surface.sky_visibility));
    let ambient = (sky_ambient(surface.normal) * surface.sky_visibility + bounce) * surface.cavity;
    let leaf_sky_weight = surface.translucency * square(surface.sky_visibility)
        * square(1.0 + CLUMP_TOP_GAIN * surface.normal.y) / (1.0 + CLUMP_TOP_GAIN);
    let transmitted_sky = leaf_sky_weight * LEAF_SKY_TRANSMITTANCE * sky_ambient(vec3f(0.0, 1.0, 0.0));
    let wrap = LEAF_WRAP * surface.translucency;
    let transmission = surface.translucency * LEAF_TRANSMISSION_TINT
        * dot(LEAF_TRANSMISSION_WEIGHTS, vec2f(1.0, square(square(saturate(-dot(to_eye, frame.key))))));
    let micro_shadow = saturate(
        1.0 - MICRO_SHADOW_SLOPE * (1.0 - surface.cavity) * saturate(1.0 - dot(surface.normal, frame.key)),
    );
    let diffuse = saturate((dot(surface.normal, frame.key) + wrap) / (1.0 + wrap)) / PI * micro_shadow
        * (1.0 + OPPOSITION_EFFECT * surface.roughness * dot(to_eye, frame.key))
        + transmission;
    let gloss = (1.0 - square(square(surface.roughness))) * square(surface.sky_visibility);
    return surface.albedo * (ambient + transmitted_sky)
        + key * key_visibility
            * (surface.albedo * diffuse + gloss * specular_brdf(surface.normal, to_eye, surface.roughness));
}
