// Tone mapping, from pre-exposed linear light to dithered sRGB. The curve is Reinhard's x / (1 + x) (AMD Cauldron,
// https://github.com/GPUOpen-LibrariesAndSDKs/Cauldron/blob/HEAD/src/VK/shaders/tonemappers.glsl),
// here with a white point, and on each channel after crosstalk and a power for contrast. Bloom, white balance and a
// night tint come before it.
import constants::LAYER_BLOOM;
import package::lib::fullscreen::FullscreenVaryings;
import package::lib::globals::{clamp_sampler, frame, light, shows, uv_from_clip};
import package::lib::math::LUMA;
import package::lib::noise::random4;

@group(1) @binding(0) var hdr_colour: texture_2d<f32>;
@group(1) @binding(1) var<uniform> exposure_gain: f32;
@group(1) @binding(2) var bloom: texture_2d<f32>;

/// The tone curve's slope in the mid-tones, and the light that it shows at about half of white and as white.
const CONTRAST = 1.45;
const HALF_WHITE = 0.53;
const WHITE_POINT = 2.0;
/// Sunlight that has crossed the air is a little warm, and a camera corrects for that.
const WHITE_BALANCE = vec3f(0.95, 1.0, 1.04);
/// Each channel takes a little of the others' light, so that bright colours run to white.
const CROSSTALK = 0.07;
/// The fraction of the light that the lens scatters.
const BLOOM_WEIGHT = 0.035;
/// At night the eye loses colour, and what is left looks blue.
const NIGHT_DESATURATION = 0.45;
const NIGHT_TINT = vec3f(0.7, 0.98, 1.6);

fn tone_curve(colour: vec3f) -> vec3f {
    let response = pow(mix(colour, vec3f(dot(colour, LUMA)), CROSSTALK) / HALF_WHITE, vec3f(CONTRAST));
    let white = pow(WHITE_POINT / HALF_WHITE, CONTRAST);
    return saturate(response * (1.0 + response / (white * white)) / (response + 1.0));
}

const SRGB_TOE = 0.0031308;
const SRGB_TOE_SLOPE = 12.92;
const SRGB_OFFSET = 0.055;
const SRGB_GAMMA = 2.4;

fn linear_to_srgb(linear: vec3f) -> vec3f {
    let curve = (1.0 + SRGB_OFFSET) * pow(linear, vec3f(1.0 / SRGB_GAMMA)) - SRGB_OFFSET;
    return select(curve, SRGB_TOE_SLOPE * linear, linear < vec3f(SRGB_TOE));
}

/// Keeps `pow` away from zero, where WGSL leaves it undefined.
const DARKEST = 1e-6;

@fragment
fn fs_tonemap(screen: FullscreenVaryings) -> @location(0) vec4f {
    let uv = uv_from_clip(screen.clip);
    var colour = textureSampleLevel(hdr_colour, clamp_sampler, uv, 0.0).rgb;
    // A debug view is in the colours of its legend already.
    if frame.debug_view != 0u {
        return vec4f(colour, 1.0);
    }
    if shows(LAYER_BLOOM) {
        colour = mix(colour, textureSampleLevel(bloom, clamp_sampler, uv, 0.0).rgb, BLOOM_WEIGHT);
    }
    colour = max(exposure_gain * WHITE_BALANCE * colour, vec3f(DARKEST));
    let dim = saturate(1.0 - dot(colour, LUMA));
    colour = mix(colour, NIGHT_TINT * dot(colour, LUMA), NIGHT_DESATURATION * light.night * dim);
    let random = random4(vec2i(screen.position.xy), 0u);
    return vec4f(linear_to_srgb(tone_curve(colour)) + (random.x - random.y) / 255.0, 1.0);
}
