// The one lighting function.
import package::common::air::{PLANET_M, transmittance_from};
import package::common::frame::{LIGHTING, frame, light, shows};
import package::common::math::{PI, TINY, ramp, square};

struct Surface {
    albedo: vec3f,
    normal: vec3f,
    roughness: f32,
    /// The open share of the sky.
    openness: f32,
    /// A factor on all the light from around, for the cracks and bumps of its texture.
    crevices: f32,
    /// 1 for leaves, which pass light.
    translucency: f32,
}

/// Reflectance of stone, ice and water seen head-on.
const HEAD_ON_REFLECTANCE = 0.025;
/// The land around a surface, whose light fills the shade.
const SURROUNDINGS_ALBEDO = vec3f(0.15, 0.14, 0.1);
/// Bright ground, such as snow, is taken to have this much of its own kind around it.
const OWN_SURROUNDINGS = 0.4;
/// The least share of the view that those surroundings take.
const LEAST_BOUNCE = 0.12;
/// Rough ground hides its own shadows from a viewer who has the sun behind.
const OPPOSITION = 0.3;

fn fresnel(cosine: f32) -> f32 {
    let grazing = saturate(1.0 - cosine);
    return HEAD_ON_REFLECTANCE + (1.0 - HEAD_ON_REFLECTANCE) * square(square(grazing)) * grazing;
}

/// The moon's disc is drawn dimmer than it is, and its glitter must not outshine it.
const MOON_GLITTER = 0.16;

/// GGX with an approximate Smith term, times the cosine towards the key light.
fn highlight(normal: vec3f, to_eye: vec3f, roughness: f32) -> f32 {
    let halfway = normalize(to_eye + frame.key + vec3f(0.0, TINY, 0.0));
    let alpha = square(roughness);
    let lit = saturate(dot(normal, frame.key));
    let seen = saturate(dot(normal, to_eye));
    let facets = square(alpha / (square(saturate(dot(normal, halfway))) * (square(alpha) - 1.0) + 1.0)) / PI;
    let unblocked = 0.5 / (mix(2.0 * lit * seen, lit + seen, alpha) + TINY);
    return facets * unblocked * fresnel(dot(halfway, to_eye)) * lit * mix(1.0, MOON_GLITTER, light.night);
}

fn sky_light(normal: vec3f) -> vec3f {
    return max(light.ambient + light.ambient_tilt * normal, vec3f(0.0));
}

/// The key light as it arrives at a point, which lies `flat` from the eye.
fn key_at(flat: vec2f, altitude: f32) -> vec3f {
    return light.key_colour * transmittance_from(altitude, frame.key.y + dot(flat, frame.key.xz) / PLANET_M);
}

/// The key light sets behind a ridge over this much elevation: its disc, and the error of the horizon.
const PENUMBRA_SINE = vec2f(0.035, -0.012);

/// `overshadowing` is the sine of the land's horizon, less that of the key light.
fn past_land(overshadowing: f32) -> f32 {
    return ramp(PENUMBRA_SINE, overshadowing);
}

/// Light that has passed through a leaf is yellower than what it reflects. Some leaves every way, and
/// more goes straight on.
const THROUGH_LEAF = vec3f(1.25, 1.15, 0.5);
const THROUGH_SHARES = vec2f(0.06, 0.4);
/// The leaves of a crown face every way, so its light wraps past its edge.
const LEAF_WRAP = 0.25;
/// The share of the sky's light that passes through to a leaf's other side, and how much more on top of its clump.
const LEAF_SKY = vec3f(0.62, 0.6, 0.22);
const CLUMP_TOP = 0.8;

/// `key` is the key light as it arrives, and `unshadowed` the share of it that the land lets by.
fn shade(surface: Surface, to_eye: vec3f, key: vec3f, unshadowed: f32) -> vec3f {
    if !shows(LIGHTING) {
        return surface.albedo / light.exposure;
    }
    let on_level_ground = key * max(frame.key.y, 0.0) / PI + sky_light(vec3f(0.0, 1.0, 0.0));
    let surroundings = max(1.0 - surface.openness * (0.5 + 0.5 * surface.normal.y), LEAST_BOUNCE);
    let bounced = max(SURROUNDINGS_ALBEDO, OWN_SURROUNDINGS * surface.albedo) * on_level_ground * (surroundings * sqrt(surface.openness));
    let ambient = (sky_light(surface.normal) * surface.openness + bounced) * surface.crevices;
    let leaf_light = surface.translucency * square(surface.openness) * square(1.0 + CLUMP_TOP * surface.normal.y) / (1.0 + CLUMP_TOP);
    let through_leaves = leaf_light * LEAF_SKY * sky_light(vec3f(0.0, 1.0, 0.0));
    let wrap = LEAF_WRAP * surface.translucency;
    let passed = surface.translucency * THROUGH_LEAF * dot(THROUGH_SHARES, vec2f(1.0, square(square(saturate(-dot(to_eye, frame.key))))));
    let diffuse = saturate((dot(surface.normal, frame.key) + wrap) / (1.0 + wrap)) / PI * (1.0 + OPPOSITION * surface.roughness * dot(to_eye, frame.key)) + passed;
    let gloss = 1.0 - square(square(surface.roughness));
    return surface.albedo * (ambient + through_leaves)
        + key * unshadowed * (surface.albedo * diffuse + gloss * highlight(surface.normal, to_eye, surface.roughness));
}
