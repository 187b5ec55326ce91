// Reads the volume of shadows and rain in the air, which `light_shaft_march.wgsl` fills, and lights that rain.
import package::lib::globals::{clamp_sampler, frame, light, uv_from_clip};
import package::lib::math::{TINY, ramp};
import package::render::sky::atmosphere::{
    MIE_HEIGHT_M, MIE_PER_M, RAYLEIGH_HEIGHT_M, RAYLEIGH_PER_M, henyey_greenstein,
};

/// From the eye to each froxel: the fraction of the haze that lies in shadow, the opacity of sunlit rain, the opacity
/// of all rain and ground haze, and the sunlit part of that.
@group(0) @binding(10) var light_shafts: texture_3d<f32>;

/// A slice's distance goes with the fourth power of its index.
const SHAFT_RANGE_M = 100000.0;
/// Haze scatters forwards, where shafts show most, so it counts this many times against the air.
const MIE_WEIGHT = 2.0;

fn haze_per_m(altitude: f32) -> f32 {
    let densities = exp(-max(altitude, 0.0) / vec3f(RAYLEIGH_HEIGHT_M, MIE_HEIGHT_M, frame.weather.fog_height_m));
    return dot(densities, vec3f(RAYLEIGH_PER_M.g, MIE_WEIGHT * MIE_PER_M, frame.weather.fog_per_m));
}

fn shafts_at_clip(clip: vec2f, distance_m: f32) -> vec4f {
    let slices = f32(textureDimensions(light_shafts).z);
    let slice = sqrt(sqrt(distance_m / SHAFT_RANGE_M)) * (slices - 1.0);
    return textureSampleLevel(light_shafts, clamp_sampler, vec3f(uv_from_clip(clip), (slice + 0.5) / slices), 0.0);
}

fn shafts_at(position: vec3f) -> vec4f {
    let clip = frame.clip_from_world * vec4f(position, 0.0);
    return shafts_at_clip(clip.xy / max(clip.w, TINY), length(position));
}

/// The cosines of the angles from the antisolar point at which red, green and blue peak, and their half-width: in the
/// primary bow, and in the secondary.
const PRIMARY_BOW = vec4f(0.7405, 0.7485, 0.7565, 0.008);
const SECONDARY_BOW = vec4f(0.635, 0.619, 0.602, 0.015);
const BOW_GAINS = vec2f(0.075, 0.016);
/// The sky is brighter within the primary bow, and most just within it.
const WITHIN_BOW = vec2f(0.745, 0.765);
const WITHIN_BOW_GAIN = 0.045;
const WITHIN_BOW_DECAY = 9.0;

fn bow(peaks: vec4f, cosine: f32) -> vec3f {
    let off = (cosine - peaks.rgb) / peaks.w;
    return exp(-off * off);
}

/// What raindrops add to the phase function.
fn rainbow(antisolar_cosine: f32) -> vec3f {
    let within = ramp(WITHIN_BOW, antisolar_cosine) * exp(-WITHIN_BOW_DECAY * abs(antisolar_cosine - WITHIN_BOW.y));
    return mat2x3f(bow(PRIMARY_BOW, antisolar_cosine), bow(SECONDARY_BOW, antisolar_cosine)) * BOW_GAINS
        + WITHIN_BOW_GAIN * within;
}

const DROPLET_G = 0.6;
const DROPLET_KEY_GAIN = 0.9;
/// Gain on the ambient light. Rain lies under the darkest clouds.
const DROPLET_AMBIENT = vec3f(0.7, 0.68, 0.66);

/// The light that rain and ground haze scatter towards the eye.
fn droplet_light(shafts: vec4f, direction: vec3f) -> vec3f {
    let cosine = dot(direction, frame.key);
    var phase = vec3f(DROPLET_KEY_GAIN * shafts.w * henyey_greenstein(cosine, DROPLET_G));
    if shafts.y > 0.0 {
        phase += shafts.y * rainbow(-cosine);
    }
    return DROPLET_AMBIENT * light.ambient * shafts.z + light.fog_key * phase;
}
