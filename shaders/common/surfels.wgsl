// What the geometry pass leaves in a pixel: the number of a patch of land, or a plant's surface.
import package::common::math::TINY;

const LAND = 0u;
const LEAF = 1u;
const WOOD = 2u;
/// Its albedo's red is its share of sandstone, and its green how mossy it is; the ground's own textures colour it.
const STONE = 3u;
const KIND_SHIFT = 30u;
/// The first word of a pixel of sky, and of one of land.
const NOTHING = 0u;
const PATCH = 1u;

struct Surfel {
    kind: u32,
    albedo: vec3f,
    normal: vec3f,
    openness: f32,
    /// From `pack_overshadowing`.
    overshadowing: f32,
    /// How far towards the light its shadow is looked up. A crown casts its shadow from a plane through
    /// its middle, which its outer leaves must get past.
    reach_m: f32,
}

const REACH_STEP_M = 0.125;
const MOST_REACH_STEPS = 63.0;
/// The sine of the land's horizon, less that of the light.
const OVERSHADOWING = vec2f(-0.04, 0.36);

fn pack_overshadowing(sine: f32) -> f32 {
    return saturate((sine - OVERSHADOWING.x) / (OVERSHADOWING.y - OVERSHADOWING.x));
}

fn pack_surfel(surfel: Surfel) -> vec2u {
    // An octahedral map, with the lower half folded out.
    let n = surfel.normal / (dot(abs(surfel.normal), vec3f(1.0)) + TINY);
    let flat = select(n.xz, (1.0 - abs(n.zx)) * select(vec2f(-1.0), vec2f(1.0), n.xz >= vec2f(0.0)), n.y < 0.0);
    let reach = u32(clamp(surfel.reach_m / REACH_STEP_M, 0.0, MOST_REACH_STEPS));
    return vec2u(
        pack4x8unorm(vec4f(sqrt(surfel.albedo), 0.0)) | (reach << 24u) | (surfel.kind << KIND_SHIFT),
        pack4x8unorm(vec4f(0.5 + 0.5 * flat, surfel.openness, surfel.overshadowing)),
    );
}

fn unpack_surfel(bits: vec2u) -> Surfel {
    let root = unpack4x8unorm(bits.x).rgb;
    let rest = unpack4x8unorm(bits.y);
    let flat = 2.0 * rest.xy - 1.0;
    let up = 1.0 - abs(flat.x) - abs(flat.y);
    let level = flat - sign(flat) * max(-up, 0.0);
    let reach_m = f32((bits.x >> 24u) & u32(MOST_REACH_STEPS)) * REACH_STEP_M;
    return Surfel(bits.x >> KIND_SHIFT, root * root, normalize(vec3f(level.x, up, level.y)), rest.z, rest.w, reach_m);
}
