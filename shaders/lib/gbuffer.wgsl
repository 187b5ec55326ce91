// G-buffer for plants and stones, and visibility buffer for the terrain, in one target of two words a pixel.
// Visibility buffer: Burns and Hunt, http://jcgt.org/published/0002/02/04/; here it holds a patch's index but no
// triangle's. Octahedral normals: Cigolle et al. 2014, http://jcgt.org/published/0003/02/01/; here in 14 bits.
import package::lib::math::TINY;

const SURFACE_LAND = 0u;
const SURFACE_LEAF = 1u;
const SURFACE_WOOD = 2u;
/// The terrain's materials colour it, and its albedo is from `stone_albedo`.
const SURFACE_STONE = 3u;
/// The first word of a pixel of sky, and of one of terrain.
const GBUFFER_SKY = 0u;
const GBUFFER_PATCH = 1u;

struct GBufferTexel {
    kind: u32,
    albedo: vec3f,
    normal: vec3f,
    sky_visibility: f32,
    /// From `pack_horizon_excess`.
    horizon_excess: f32,
    /// How far towards the light its shadow is looked up. A crown casts its shadow from a plane through
    /// its middle, which its outer leaves must get past.
    shadow_offset_m: f32,
}

// The first word holds the square root of the albedo, the motion vector and the kind.
const ALBEDO_SHIFTS = vec3u(0u, 7u, 14u);
const ALBEDO_STEPS = vec3u(127u, 127u, 63u);
const MOTION_SHIFTS = vec2u(20u, 25u);
const MOTION_BITS = 5u;
const KIND_SHIFT = 30u;
// The second holds the normal, the square root of the sky visibility, the horizon excess and the shadow offset.
const LIGHTING_SHIFTS = vec4u(0u, 7u, 14u, 20u);
const LIGHTING_MASKS = vec4u(127u, 127u, 63u, 127u);
/// An even number of steps lets a normal point straight up.
const LIGHTING_STEPS = vec4f(126.0, 126.0, 63.0, 127.0);
const SHADOW_OFFSET_SHIFT = 27u;
const SHADOW_OFFSET_STEP_M = 0.25;
const MAX_SHADOW_OFFSET_STEPS = 31.0;

/// A motion vector is stored as signed square roots, so that slow motion is the most exact.
const MAX_MOTION_PIXELS = 10.0;
const MOTION_STEPS = 15.0;
/// The stored range of horizon excess: the sine of the terrain's horizon less that of the light's elevation.
const HORIZON_EXCESS_RANGE = vec2f(-0.04, 0.36);

fn pack_horizon_excess(sine: f32) -> f32 {
    return saturate((sine - HORIZON_EXCESS_RANGE.x) / (HORIZON_EXCESS_RANGE.y - HORIZON_EXCESS_RANGE.x));
}

/// A stone's brightness is stored as a fraction of this.
const MAX_STONE_BRIGHTNESS = 2.0;

/// Moss and snow share a channel, on either side of a half.
fn stone_albedo(sandstone: f32, moss: f32, snow: f32, brightness: f32) -> vec3f {
    return vec3f(sandstone, 0.5 + 0.5 * select(-moss, snow, snow > 0.0), brightness / MAX_STONE_BRIGHTNESS);
}

/// `motion` is from `motion_vector`.
fn pack_gbuffer(texel: GBufferTexel, motion: vec2f) -> vec2u {
    // Octahedral encoding, with the lower hemisphere folded out.
    let n = texel.normal / (dot(abs(texel.normal), vec3f(1.0)) + TINY);
    let octahedral = select(n.xz, (1.0 - abs(n.zx)) * select(vec2f(-1.0), vec2f(1.0), n.xz >= vec2f(0.0)), n.y < 0.0);
    let albedo = vec3u(sqrt(saturate(texel.albedo)) * vec3f(ALBEDO_STEPS) + 0.5) << ALBEDO_SHIFTS;
    let motion_steps = vec2i(round(sign(motion) * sqrt(saturate(abs(motion) / MAX_MOTION_PIXELS)) * MOTION_STEPS));
    let motion_bits = (bitcast<vec2u>(motion_steps) & vec2u((1u << MOTION_BITS) - 1u)) << MOTION_SHIFTS;
    let terms = vec4f(0.5 + 0.5 * octahedral, sqrt(saturate(texel.sky_visibility)), texel.horizon_excess);
    let lighting = vec4u(saturate(terms) * LIGHTING_STEPS + 0.5) << LIGHTING_SHIFTS;
    let offset_steps = u32(clamp(texel.shadow_offset_m / SHADOW_OFFSET_STEP_M + 0.5, 0.0, MAX_SHADOW_OFFSET_STEPS));
    return vec2u(
        albedo.r | albedo.g | albedo.b | motion_bits.x | motion_bits.y | (texel.kind << KIND_SHIFT),
        lighting.x | lighting.y | lighting.z | lighting.w | (offset_steps << SHADOW_OFFSET_SHIFT),
    );
}

fn unpack_gbuffer(bits: vec2u) -> GBufferTexel {
    let sqrt_albedo = vec3f((vec3u(bits.x) >> ALBEDO_SHIFTS) & ALBEDO_STEPS) / vec3f(ALBEDO_STEPS);
    let terms = vec4f((vec4u(bits.y) >> LIGHTING_SHIFTS) & LIGHTING_MASKS) / LIGHTING_STEPS;
    let octahedral = 2.0 * terms.xy - 1.0;
    let up = 1.0 - abs(octahedral.x) - abs(octahedral.y);
    let horizontal = octahedral - sign(octahedral) * max(-up, 0.0);
    return GBufferTexel(
        bits.x >> KIND_SHIFT,
        sqrt_albedo * sqrt_albedo,
        normalize(vec3f(horizontal.x, up, horizontal.y)),
        terms.z * terms.z,
        terms.w,
        f32(bits.y >> SHADOW_OFFSET_SHIFT) * SHADOW_OFFSET_STEP_M,
    );
}

/// Zero for the terrain and the sky.
fn unpack_motion(first_word: u32) -> vec2f {
    let steps = extractBits(bitcast<vec2i>(vec2u(first_word) >> MOTION_SHIFTS), 0u, MOTION_BITS);
    return vec2f(steps * abs(steps)) * (MAX_MOTION_PIXELS / (MOTION_STEPS * MOTION_STEPS));
}
