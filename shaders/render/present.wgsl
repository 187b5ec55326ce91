// From exposed linear light to dithered sRGB.
import package::common::frame::{BLOOM, Screen, clamped, frame, light, shows, uv_of};
import package::common::math::LUMA;
import package::common::noise::random4;

@group(1) @binding(0) var picture: texture_2d<f32>;
@group(2) @binding(0) var<uniform> gain: f32;
@group(3) @binding(0) var glow: texture_2d<f32>;

/// The film curve's slope in the mid-tones, and the light that it shows at half of white.
const CONTRAST = 1.36;
const HALF_WHITE = 0.56;
/// Each layer of film catches a little of the others' light, so that bright colours run to white.
const CROSSTALK = 0.05;
/// The share of the light that the lens scatters.
const BLOOM_SHARE = 0.035;
/// The deepest shadows are brightened by this share, and light this dim by half as much, as a print would be.
const SHADOW_LIFT = 0.9;
const DEEP_SHADOW = 0.018;
/// At night the eye loses colour, and what is left looks blue.
const NIGHT_COLOUR_LOSS = 0.45;
const NIGHT_TINT = vec3f(0.7, 0.98, 1.6);

fn filmic(colour: vec3f) -> vec3f {
    let response = pow(mix(colour, vec3f(dot(colour, LUMA)), CROSSTALK) / HALF_WHITE, vec3f(CONTRAST));
    return response / (response + 1.0);
}

const SRGB_TOE = 0.0031308;
const SRGB_TOE_SLOPE = 12.92;
const SRGB_OFFSET = 0.055;
const SRGB_GAMMA = 2.4;

fn srgb(linear: vec3f) -> vec3f {
    let curve = (1.0 + SRGB_OFFSET) * pow(linear, vec3f(1.0 / SRGB_GAMMA)) - SRGB_OFFSET;
    return select(curve, SRGB_TOE_SLOPE * linear, linear < vec3f(SRGB_TOE));
}

/// Keeps `pow` away from zero, where WGSL leaves it undefined.
const DARKEST = 1e-6;

@fragment
fn develop(screen: Screen) -> @location(0) vec4f {
    var colour = textureSampleLevel(picture, clamped, uv_of(screen.clip), 0.0).rgb;
    // A data view is in the colours of its legend already.
    if frame.showing != 0u {
        return vec4f(colour, 1.0);
    }
    if shows(BLOOM) {
        colour = mix(colour, textureSampleLevel(glow, clamped, uv_of(screen.clip), 0.0).rgb, BLOOM_SHARE);
    }
    colour = max(gain * colour, vec3f(DARKEST));
    colour *= 1.0 + SHADOW_LIFT * DEEP_SHADOW / (DEEP_SHADOW + dot(colour, LUMA));
    let dim = saturate(1.0 - dot(colour, LUMA));
    colour = mix(colour, NIGHT_TINT * dot(colour, LUMA), NIGHT_COLOUR_LOSS * light.night * dim);
    let dice = random4(vec2i(screen.position.xy), 0u);
    return vec4f(srgb(filmic(colour)) + (dice.x - dice.y) / 255.0, 1.0);
}
