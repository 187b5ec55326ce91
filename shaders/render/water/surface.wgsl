// Shades water as a deferred pass, over the bed that was shaded in the same pixel. So a far shore cannot z-fight, and a
// stream narrower than the mesh still shows. It has Beer-Lambert absorption, Fresnel-weighted SSR, caustics and foam.
import constants::{GRAVITY_M_S2, LAYER_LIGHTING, LAYER_TEXTURES};
import package::lib::fullscreen::FullscreenVaryings;
import package::lib::globals::{frame, light, shows};
import package::lib::math::{LUMA, PI, TAU, TINY, UP, between, ramp, square};
import package::lib::noise_texture::world_noise;
import package::lib::screen_noise::screen_dither;
import package::lib::targets::{gbuffer, opaque_colour, position_from_depth};
import package::render::lighting::brdf::{f_schlick, specular_brdf};
import package::render::sky::aerial_perspective::aerial_perspective;
import package::render::sky::cloud_upsample::bilinear_clouds;
import package::render::sky::irradiance::{key_light_at, sky_ambient, white_ambient};
import package::render::sky::light_shafts::shafts_at;
import package::render::terrain::atlas_lookup::{atlas_lookup_at, patches};
import package::render::terrain::material_sample::footprint_at;
import package::render::water::body::{
    DEEP_FRESH, DEEP_SEA, FRESH_ABSORPTION, SEA_ABSORPTION, SUSPENSION_COLOURS, SUSPENSION_EXTINCTIONS, suspension_at,
    water_body_at,
};
import package::render::water::relief::{WaterRelief, water_relief_at, wave_footprint_m};
import package::render::water::ripples::ripples_at;
import package::render::water::ssr::ssr;
import package::render::water::underwater::{daylight_transmittance, underwater_colour};

/// Ripples focus the sun into a net of lines on the bed.
const CAUSTICS = 0.9;
const CAUSTIC_SHARPNESS = 4.0;
const MEAN_FOCUS = 0.25;
const CAUSTIC_FADE_M = vec2f(70.0, 15.0);

/// A factor on the light of the bed.
fn caustics(depth_m: f32, distance_m: f32, pattern: f32, key: vec3f) -> f32 {
    let focus = max(1.0 - CAUSTIC_SHARPNESS * abs(pattern), 0.0);
    let sunlit = saturate(dot(key, LUMA) * light.exposure);
    return 1.0
        + CAUSTICS * sunlit * (focus * focus - MEAN_FOCUS) * saturate(depth_m)
            * ramp(CAUSTIC_FADE_M, distance_m + depth_m);
}

/// Weed and rocks darken the bed in patches, from these depths down, and banks vary its depth.
const BED_PERIODS_M = vec2f(2048.0, 256.0);
const WEED_NOISES = vec2f(0.45, 0.4);
const WEED_EDGE = vec2f(0.0, 0.3);
const WEED_DEPTH_M = vec2f(0.3, 2.2);
const WEED_TINT = vec3f(0.3, 0.36, 0.3);
const BANK_RELIEF = 0.5;
const BED_FADE_M = vec2f(40.0, 8.0);

/// A factor on the bed's colour, and in w one on its depth.
fn bed_patches(from_eye_m: vec2f, depth_m: f32, footprint_m: f32) -> vec4f {
    let strength = ramp(BED_FADE_M, footprint_m) * f32(shows(LAYER_TEXTURES));
    let broad = strength * world_noise(from_eye_m, BED_PERIODS_M.x);
    let noise = broad.x + dot(WEED_NOISES, vec2f(broad.y, strength * world_noise(from_eye_m, BED_PERIODS_M.y).y));
    let weed = ramp(WEED_EDGE, noise) * ramp(WEED_DEPTH_M, depth_m);
    return vec4f(mix(vec3f(1.0), WEED_TINT, weed), exp(BANK_RELIEF * broad.y));
}

/// Light passes the depth twice, and at a slant.
const PATH_PER_DEPTH = 2.3;
/// A sheltered sea takes in its rivers' water, and is less clear than the open one.
const SHELTERED_CLARITY = 0.2;
const MAX_REFLECTANCE = 0.9;
const FOAM_ALBEDO = 0.68;
/// Foam is this much brighter where its pattern is high.
const FOAM_CONTRAST = 0.45;
/// Bubbles and stirred sand lighten the water under foam.
const CHURNED_WATER = vec3f(0.05, 0.1, 0.085);
/// Light that passes through a crest: all round, and towards the light.
const CREST_SUBSURFACE = vec3f(0.003, 0.022, 0.017);
const CREST_LOBES = vec2f(0.35, 2.0);
/// More light enters a face that leans to it, and more shows of one that leans away from the eye.
const SLOPE_SHADING = 0.65;
/// No glint is sharper than the sun's disc leaves it.
const MIN_GLINT_VARIANCE = 2e-4;

struct WaterShading {
    /// The factor on the bed's light, and the light that the water adds.
    transmittance: vec3f,
    colour: vec3f,
}

/// All but the reflection, which is mixed in by `reflectance`.
fn shade_water(relief: WaterRelief, suspension: vec2f, position: vec3f, key: vec3f, reflectance: f32) -> WaterShading {
    let to_eye = -normalize(position);
    let is_lit = f32(shows(LAYER_LIGHTING));
    let daylight =
        select(vec3f(1.0 / light.exposure), key * max(frame.key.y, 0.0) / PI + sky_ambient(UP), shows(LAYER_LIGHTING));
    let bed = bed_patches(position.xz, relief.depth_m, wave_footprint_m(position));
    let clarity = relief.sea * mix(SHELTERED_CLARITY, 1.0, relief.exposure);
    let absorption =
        mix(FRESH_ABSORPTION, SEA_ABSORPTION, clarity) + dot(SUSPENSION_EXTINCTIONS, suspension * suspension);
    let transmittance = exp(-absorption * PATH_PER_DEPTH * relief.depth_m * bed.w);
    let backlit = square(saturate(-dot(to_eye, frame.key)));
    let scattered = mix(DEEP_FRESH, DEEP_SEA, relief.sea) * (1.0 - suspension.x - suspension.y)
        + SUSPENSION_COLOURS * suspension + CHURNED_WATER * relief.churn
        + CREST_SUBSURFACE * relief.crest * dot(CREST_LOBES, vec2f(1.0, backlit));
    let slope_shading = exp(-is_lit * SLOPE_SHADING * dot(relief.slope, frame.key.xz - to_eye.xz));
    let normal = normalize(vec3f(-relief.slope.x, 1.0, -relief.slope.y));
    let roughness = sqrt(sqrt(2.0 * (relief.variance + MIN_GLINT_VARIANCE)));
    let specular = key * (is_lit * specular_brdf(normal, to_eye, roughness) / (1.0 - reflectance));
    let foam = is_lit * relief.foam;
    let foam_light =
        (key * saturate(dot(normal, frame.key)) / PI + white_ambient()) * exp(FOAM_CONTRAST * relief.pattern);
    let focus = caustics(relief.depth_m, length(position), relief.pattern, key);
    return WaterShading(
        transmittance * bed.rgb * (focus * slope_shading * (1.0 - foam)),
        mix(scattered * daylight * (1.0 - transmittance) * slope_shading + specular, FOAM_ALBEDO * foam_light, foam),
    );
}

/// At a grazing angle only the faces that lean towards the eye show. Their mean slope tends to the standard deviation
/// of all slopes over this (Ross et al. 2005).
const GRAZING_SLOPE_RATIO = 0.8;
/// Rays scatter towards the eye and away from it by up to this slope, which stretches a reflection. Further scatter
/// would be too noisy for TAA.
const MAX_STRETCH = 0.022;
const STRETCH_DEVIATIONS = 3.2;

/// The normal that a reflected ray leaves by.
fn reflection_normal(relief: WaterRelief, to_eye: vec3f, random: f32) -> vec3f {
    let deviation = sqrt(relief.variance);
    let facing = max(to_eye.y - dot(relief.slope, to_eye.xz), 0.0);
    let lean = relief.variance / (facing + GRAZING_SLOPE_RATIO * deviation + TINY)
        + min(STRETCH_DEVIATIONS * deviation, MAX_STRETCH) * (random - 0.5) * (1.0 - relief.exposure);
    let tilt = clamp(to_eye.xz * lean - relief.slope, vec2f(-1.0), vec2f(1.0));
    return normalize(vec3f(tilt.x, 1.0, tilt.y));
}

/// Waves that cross this many output pixels a frame start to shorten TAA's history, and shorten it fully.
const REACTIVE_PIXELS = vec2f(0.05, 0.6);
/// Waves are shaded down to a length of this many pixel footprints.
const SHORTEST_WAVE = 5.0;
/// Calm water keeps more of its history, which its stretched reflections need.
const CALM_REACTIVITY = vec2f(0.45, 1.0);

/// Waves of many lengths cross at as many speeds, so no one motion vector follows them. This goes by the phase speed
/// of the shortest that are shaded.
fn wave_reactivity(position: vec3f, sea: f32) -> f32 {
    let speed_m_s = sqrt(GRAVITY_M_S2 * SHORTEST_WAVE * wave_footprint_m(position) / TAU);
    let travel_m = speed_m_s * abs(frame.clock_s - frame.previous_clock_s);
    return ramp(REACTIVE_PIXELS, travel_m / (length(position) * frame.pixel_rad)) * between(CALM_REACTIVITY, sea);
}

/// A low sun on calm water would overflow a half float.
const MAX_GLINT = 1000.0;
/// Over these standard deviations of its slope, water comes to mirror only the sky.
const BLURRING_DEVIATIONS = vec2f(0.012, 0.085);

@fragment
fn fs_surface(screen: FullscreenVaryings) -> @location(0) vec4f {
    let pixel = vec2u(screen.position.xy);
    let pos = position_from_depth(pixel, screen.clip);
    let footprint = footprint_at(pos);
    let opaque = textureLoad(opaque_colour, pixel, 0);
    if opaque.a == 0.0 {
        return opaque;
    }
    let lookup = atlas_lookup_at(patches[textureLoad(gbuffer, pixel, 0).y], pos);
    let suspension = suspension_at(lookup);
    let relief = water_relief_at(water_body_at(lookup), footprint, pos.xyz);
    let altitude = pos.w - frame.sea_m;
    let to_eye = -normalize(pos.xyz);
    let random = screen_dither(screen.position.xy, frame.noise_offset);
    let normal = reflection_normal(relief, to_eye, random);
    let reflectance =
        min(f_schlick(dot(normal, to_eye)), MAX_REFLECTANCE) * (1.0 - relief.foam) * f32(shows(LAYER_LIGHTING));
    let key = key_light_at(pos.xz, altitude) * (opaque.a - 1.0);
    let water = shade_water(relief, suspension, pos.xyz, key, reflectance);

    // The bed's colour already holds the air and the clouds in front of it, which must stay as they are.
    let air = aerial_perspective(pos.xyz, altitude, shafts_at(pos.xyz));
    let cloud = bilinear_clouds(screen.position.xy);
    let radiance_scale = light.exposure * cloud.a;
    let bed = max(opaque.rgb - cloud.rgb - air.in_scatter * radiance_scale, vec3f(0.0));
    let refracted = opaque.rgb
        + relief.coverage * (water.colour * air.transmittance * radiance_scale - (1.0 - water.transmittance) * bed);
    let ray = reflect(-to_eye, normal);
    let deviation = sqrt(relief.variance + 0.25 * dot(relief.slope, relief.slope));
    let blurriness = max(ramp(BLURRING_DEVIATIONS, deviation), relief.exposure);
    let reflected = ssr(pos.xyz, vec3f(ray.x, abs(ray.y), ray.z), blurriness) * cloud.a + cloud.rgb;
    // Fog in front hides the reflection too.
    let weight = relief.coverage * reflectance * sqrt(air.transmittance.g);
    return vec4f(
        min(mix(refracted, reflected, weight), vec3f(MAX_GLINT)),
        relief.coverage * wave_reactivity(pos.xyz, relief.sea),
    );
}

/// Covers the whole screen, for an eye under water.
@fragment
fn fs_underwater(screen: FullscreenVaryings) -> @location(0) vec4f {
    let pixel = vec2u(screen.position.xy);
    let pos = position_from_depth(pixel, screen.clip);
    let footprint = footprint_at(pos);
    var opaque = textureLoad(opaque_colour, pixel, 0);
    if opaque.a > 0.0 {
        let body = water_body_at(atlas_lookup_at(patches[textureLoad(gbuffer, pixel, 0).y], pos));
        let key = key_light_at(pos.xz, pos.w - frame.sea_m) * (opaque.a - 1.0);
        let focus = caustics(body.depth_m, footprint.distance_m, ripples_at(footprint, body, 0.0).z, key);
        opaque *= vec4f(mix(vec3f(1.0), focus * daylight_transmittance(body.depth_m), body.coverage), 0.0);
    }
    return vec4f(underwater_colour(opaque.rgb, -footprint.to_eye, footprint.distance_m), 1.0);
}
