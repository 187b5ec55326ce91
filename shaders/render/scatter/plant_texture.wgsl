// The format of the textures of sprays, tufts and bark, and their alpha test.
// A fixed cutoff would lose thin leaves in coarse mip levels, so there it is random, as in hashed alpha testing (Wyman
// and McGuire 2017). Here the noise is fixed to the texture's coordinates, and its two scales are simply blended.
import constants::{FIRST_BARK_TEXTURE, FIRST_TUFT_TEXTURE, PLANT_TEXTURE_SIDE};
import package::lib::math::{TINY, UP, between, ramp};
import package::lib::noise::random4;

@group(1) @binding(1) var plant_textures: texture_2d_array<f32>;
@group(1) @binding(2) var plant_sampler: sampler;

struct PlantTexel {
    /// A factor on its colour, about one on average.
    brightness: f32,
    /// The weight of the plant's second colour: that of its wood, or of a tuft's heads.
    wood: f32,
    /// From -1 to 1: how far it turns to one side, or how dry a blade is.
    tilt: f32,
    coverage: f32,
    /// Passes the alpha test.
    is_opaque: bool,
}

const MAX_TEXEL_BRIGHTNESS = 2.0;

/// An empty texel is all zeros, so the mip levels have premultiplied alpha.
fn pack_plant_texel(texel: vec3f) -> vec4f {
    return vec4f(texel.x / MAX_TEXEL_BRIGHTNESS, texel.y, 0.5 + 0.5 * texel.z, 1.0);
}

/// The range of the random cutoff. It is narrower than 0 to 1, which keeps dense foliage and clear gaps free of noise.
const HASHED_CUTOFFS = vec2f(0.12, 0.76);
/// The noise has its full strength from this mip level on.
const HASHED_MIP = 1.5;
/// Its cells are the texels of a mip level this much coarser, so that TAA can follow them.
const HASH_CELL_MIPS = 0.7;

/// Four numbers from 0 to 1. `texel` is a position in the finest mip level, and `seed` is from 0 to 1.
fn hashed_noise(texel: vec2f, mip: f32, seed: f32) -> vec4f {
    let level = max(mip, 0.0) + HASH_CELL_MIPS;
    let cell = vec2i(floor(texel * exp2(-floor(level))));
    let salt = u32(round(255.0 * seed)) + (u32(level) << 8u);
    return mix(random4(cell, salt), random4(cell >> vec2u(1u), salt + (1u << 8u)), fract(level));
}

fn alpha_cutoff(noise: vec4f, mip: f32) -> f32 {
    return mix(0.5, between(HASHED_CUTOFFS, noise.x), saturate(mip / HASHED_MIP));
}

/// Filtering averages lit leaves with shaded ones, which leaves a crown flat. The noise gives it back this much of
/// their contrast in brightness, and in tilt.
const LEAF_VARIANCE = vec2f(1.9, 1.6);

/// A factor on a leaf's brightness, and a term for its tilt.
fn leaf_variation(noise: vec4f, strength: f32) -> vec2f {
    return vec2f(1.0, 0.0) + strength * LEAF_VARIANCE * (noise.yz - 0.5);
}

/// Over these mip levels the leaves of a spray run together.
const BLURRED_LEAF_MIPS = vec2f(1.0, 3.5);
/// On bark the noise is a grain, which stays sharp this many mip levels beyond the texture's finest.
const BARK_GRAIN_MIPS = 3.0;
const BARK_GRAIN_STRENGTH = 0.45;
const BARK_REPEATS_AROUND = 2.0;

fn is_bark(layer: f32) -> bool {
    return layer > FIRST_BARK_TEXTURE - 0.5;
}

/// `texcoord` is as in `ModelVertex`.
fn sample_plant_texture(texcoord: vec4f, lod_bias: f32) -> PlantTexel {
    let uv = texcoord.xy * vec2f(select(1.0, BARK_REPEATS_AROUND, is_bark(texcoord.z)), 1.0);
    let duv_dx = dpdxCoarse(uv);
    let duv_dy = dpdyCoarse(uv);
    // The geometric mean of both axes keeps a slanting card sharp, without the cost of anisotropic filtering.
    let mip = 0.25 * log2(dot(duv_dx, duv_dx) * dot(duv_dy, duv_dy) + TINY * TINY * TINY)
        + log2(f32(PLANT_TEXTURE_SIDE))
        + lod_bias;
    // A card's foot must not wrap round to its top.
    let inside = select(vec2f(uv.x, clamp(uv.y, exp2(mip) / PLANT_TEXTURE_SIDE, 1.0)), uv, is_bark(texcoord.z));
    let texel = textureSampleLevel(plant_textures, plant_sampler, inside, u32(round(texcoord.z)), mip);
    let values = texel.xyz / (texel.a + TINY);
    let finer_mips = BARK_GRAIN_MIPS * f32(is_bark(texcoord.z));
    let noise = hashed_noise(uv * PLANT_TEXTURE_SIDE * exp2(finer_mips), mip + finer_mips, texcoord.w);
    let is_opaque = texel.a > alpha_cutoff(noise, mip) && (uv.y < CARD_TOP || is_bark(texcoord.z));
    let blurred = ramp(BLURRED_LEAF_MIPS, mip) * f32(texcoord.z < FIRST_TUFT_TEXTURE - 0.5);
    let leaf = leaf_variation(noise, select(blurred, BARK_GRAIN_STRENGTH, is_bark(texcoord.z)));
    let tilt = clamp(2.0 * values.z - 1.0 + leaf.y, -1.0, 1.0);
    return PlantTexel(MAX_TEXEL_BRIGHTNESS * values.x * leaf.x, values.y, tilt, texel.a, is_opaque);
}

const CARD_TOP = 0.98;
/// A texel turns its normal sideways by its tilt, and up by its brightness, at these weights.
const NORMAL_MAP_STRENGTHS = vec2f(0.8, 1.1);
/// Cards differ in brightness by this much.
const CARD_BRIGHTNESS_JITTER = 0.4;

fn tilted_normal(texel: PlantTexel, normal: vec3f) -> vec3f {
    let turns = NORMAL_MAP_STRENGTHS * vec2f(texel.tilt, (texel.brightness - 1.0) * (1.0 - texel.wood));
    return normalize(normal + turns.x * vec3f(normal.z + normal.y, 0.0, -normal.x) + turns.y * UP + TINY);
}

fn card_brightness(texel: PlantTexel, texcoord: vec4f) -> f32 {
    return texel.brightness * (1.0 + CARD_BRIGHTNESS_JITTER * (0.5 - texcoord.w));
}
