// Scatter candidates: a jittered grid with one cell for each texel of a scatter patch, which is a quarter of a tile.
// Each kind of plant takes its candidates from one tile level alone, so it keeps its position at any distance.
import constants::{
    ATTRIBUTE_FLOW, ATTRIBUTE_HABITAT, ATTRIBUTE_SURFACE, BIOME_SNOW, BIOME_WETLAND, FINEST_TILE_LOG2,
    MAX_SCATTER_PATCHES, SCATTER_COUNT, SHADING_COLOUR, SHADING_COVER, SHADING_SHAPE, TILE_QUADS, TILE_TEXELS,
};
import package::lib::gbuffer::pack_horizon_excess;
import package::lib::globals::{clamp_sampler, frame};
import package::lib::math::{TINY, between, ramp};
import package::lib::noise::{WorldPos, hash};
import package::render::terrain::atlas_lookup::{attribute_atlas, horizon_atlas, shading_atlas};
import package::render::terrain::canopy::MIN_RANGE_FRACTION;
import package::terrain::stream::page_table::{ground_height_at, slot_coords};
import package::terrain::tile::{
    MIN_SEA_WETNESS, SILTY_C, WARMTH_RANGE_C, WATER_DISTANCE_RANGE_M, unpack_horizon, unpack_normal, unpack_signed,
    unpack_water_depth,
};

struct ScatterPatch {
    origin_m: vec2i,
    slot: u32,
    quarter: u32,
}

struct ScatterBatch {
    eye_m: vec2i,
    seed: u32,
    padding: u32,
    patches: array<ScatterPatch, SCATTER_COUNT * MAX_SCATTER_PATCHES>,
}

@group(3) @binding(0) var<uniform> scatter_batch: ScatterBatch;

/// A position where a plant may stand.
struct Candidate {
    pos: WorldPos,
    from_eye_m: vec2f,
    slot: vec2f,
    /// From 0 to 1.
    tile_uv: vec2f,
    /// The texel's coordinates in the whole world.
    cell: vec2i,
    salt: u32,
}

/// The world coordinates of a scatter patch's texel.
fn cell_of_texel(scatter_patch: ScatterPatch, level: u32, texel: vec2u) -> vec2i {
    let in_tile = texel + vec2u(scatter_patch.quarter & 1u, scatter_patch.quarter >> 1u) * (TILE_TEXELS / 2u);
    return (scatter_patch.origin_m >> vec2u(level + FINEST_TILE_LOG2)) * TILE_TEXELS + vec2i(in_tile);
}

fn level_salt(level: u32) -> u32 {
    return hash(vec2i(i32(level)), scatter_batch.seed);
}

/// The candidate of a cell of `level`, within a scatter patch of that level or a coarser one. It is jittered by up to
/// `jitter` texels east and south, but not out of its own tile.
fn candidate_of_cell(scatter_patch: ScatterPatch, patch_level: u32, level: u32, cell: vec2i, jitter: f32) -> Candidate {
    let tile_octave = level + FINEST_TILE_LOG2;
    let in_tile = cell & vec2i(TILE_TEXELS - 1);
    let salt = level_salt(level);
    let texels = min(vec2f(in_tile) + jitter * unpack2x16unorm(hash(cell, salt)), vec2f(TILE_TEXELS));
    let pos = WorldPos(
        ((cell - in_tile) / TILE_TEXELS) << vec2u(tile_octave),
        texels * (f32(1u << tile_octave) / TILE_TEXELS),
    );
    let tile_uv = (vec2f(pos.metres - scatter_patch.origin_m) + pos.offset)
        / f32(1u << (patch_level + FINEST_TILE_LOG2));
    let from_eye_m = vec2f(pos.metres - scatter_batch.eye_m) + pos.offset - frame.eye_fraction_m;
    return Candidate(pos, from_eye_m, vec2f(slot_coords(scatter_patch.slot)), tile_uv, cell, salt);
}

fn scatter_patch_at(kind: u32, patch_index: u32) -> ScatterPatch {
    return scatter_batch.patches[kind * MAX_SCATTER_PATCHES + patch_index];
}

fn candidate_of_texel(kind: u32, patch_index: u32, level: u32, texel: vec2u, jitter: f32) -> Candidate {
    let scatter_patch = scatter_patch_at(kind, patch_index);
    return candidate_of_cell(scatter_patch, level, level, cell_of_texel(scatter_patch, level, texel), jitter);
}

/// The nth four of a candidate's random numbers.
fn candidate_random(candidate: Candidate, n: u32) -> vec4f {
    return unpack4x8unorm(hash(candidate.cell, candidate.salt + n));
}

/// The random number that a plant's probability must exceed. It has 16 bits, for rare things, and is never zero.
fn cell_threshold(cell: vec2i, salt: u32) -> f32 {
    return 1.0 - unpack2x16unorm(hash(cell, ~salt)).x * ALMOST_ONE;
}

fn candidate_threshold(candidate: Candidate) -> f32 {
    return cell_threshold(candidate.cell, candidate.salt);
}

const ALMOST_ONE = 0.9999;

fn candidate_atlas_uv(candidate: Candidate, intervals: f32, size: vec2u) -> vec2f {
    return (candidate.slot * (intervals + 1.0) + candidate.tile_uv * intervals + 0.5) / vec2f(size);
}

/// The nearest texel, unfiltered, so that the result does not depend on the tile's slot.
fn load_shading_texel(candidate: Candidate, layer: u32) -> vec4f {
    return textureLoad(
        shading_atlas,
        vec2u(candidate.slot * (TILE_TEXELS + 1) + round(candidate.tile_uv * TILE_TEXELS)),
        layer,
        0,
    );
}

fn load_attribute_texel(candidate: Candidate, layer: u32) -> vec4f {
    return textureLoad(
        attribute_atlas,
        vec2u(candidate.slot * (TILE_QUADS + 1) + round(candidate.tile_uv * TILE_QUADS)),
        layer,
        0,
    );
}

struct Habitat {
    normal: vec3f,
    /// The water's coverage of the texel, and its depth.
    water: f32,
    depth_m: f32,
    colour: vec3f,
    forest: f32,
    rock: f32,
    snow: f32,
    gravel: f32,
    bare: f32,
    sand: f32,
    sandstone: f32,
    at_sea: bool,
    /// Of the nearest river: how much it foams, and the weight of a current that carries no silt.
    rapids: f32,
    clear_current: f32,
    /// Of a geothermal field.
    heat: f32,
    warmth_c: f32,
    moisture: f32,
    water_distance_m: f32,
    marsh: f32,
}

/// In fractions of the fastest current.
const FLOWING = vec2f(0.05, 0.15);

fn habitat_of(candidate: Candidate) -> Habitat {
    let shape = load_shading_texel(candidate, SHADING_SHAPE);
    let colour = load_shading_texel(candidate, SHADING_COLOUR);
    let cover = load_shading_texel(candidate, SHADING_COVER);
    let surface = load_attribute_texel(candidate, ATTRIBUTE_SURFACE);
    let habitat = load_attribute_texel(candidate, ATTRIBUTE_HABITAT);
    let flow = load_attribute_texel(candidate, ATTRIBUTE_FLOW);
    let heat = unpack_signed(flow.zw).y;
    let warmth_c = between(WARMTH_RANGE_C, habitat.x);
    let biome = u32(round(255.0 * habitat.w));
    return Habitat(
        unpack_normal(shape.xy),
        shape.z,
        unpack_water_depth(shape.w),
        colour.rgb * colour.rgb,
        colour.a,
        cover.x,
        // A glacier's bare ice is of this biome too.
        max(cover.y, f32(biome == BIOME_SNOW)),
        cover.z,
        cover.w,
        surface.x,
        surface.y,
        surface.z > MIN_SEA_WETNESS,
        flow.z,
        ramp(FLOWING, length(unpack_signed(flow.xy))) * (1.0 - saturate(-heat) * ramp(SILTY_C, warmth_c)),
        saturate(heat),
        warmth_c,
        habitat.y,
        WATER_DISTANCE_RANGE_M * habitat.z,
        f32(biome == BIOME_WETLAND),
    );
}

/// The weight of the ground that plants can root in.
fn soil_of(habitat: Habitat) -> f32 {
    return (1.0 - habitat.rock) * (1.0 - habitat.snow) * (1.0 - habitat.sand) * (1.0 - habitat.heat);
}

/// The packed horizon excess, and the sky visibility.
fn horizon_terms_at(candidate: Candidate) -> vec2f {
    let horizon = textureSampleLevel(
        horizon_atlas,
        clamp_sampler,
        candidate_atlas_uv(candidate, TILE_QUADS, textureDimensions(horizon_atlas)),
        0.0,
    );
    return vec2f(pack_horizon_excess(unpack_horizon(horizon) - frame.key.y), horizon.w);
}

/// No tile of level 0 is used further off than about this. The distance doubles with each level.
const FINEST_TILE_RANGE_M = 160.0;

fn candidate_foot(candidate: Candidate) -> vec3f {
    let finest_level = i32(max(ceil(log2(length(candidate.from_eye_m) / FINEST_TILE_RANGE_M + TINY)), 0.0));
    return vec3f(candidate.from_eye_m.x, ground_height_at(candidate.pos, finest_level), candidate.from_eye_m.y);
}

/// A plant's own draw distance, as a fraction of its kind's.
fn range_fraction(candidate: Candidate) -> f32 {
    return mix(MIN_RANGE_FRACTION, 1.0, candidate_random(candidate, 1u).w);
}
