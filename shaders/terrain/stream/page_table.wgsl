// Page table, as in virtual texturing (https://www.studiopixl.com/2022-04-27/sparse-virtual-textures.html): finds the
// resident tile at any position. Here the world is unbounded, so each level's table wraps around and its entries are
// tagged; a miss falls back to the next coarser level.
import constants::{FINEST_TILE_LOG2, PAGE_SIDE, PAGE_TAG_BITS, TILE_LEVELS, TILE_QUADS};
import package::lib::noise::WorldPos;
import package::lib::nearest_sampler::nearest_sampler;

/// An entry holds the tag, which is the low bits of a tile's coordinates, and above it the tile's slot plus one.
@group(1) @binding(8) var<storage, read> page_table: array<u32>;
@group(1) @binding(9) var height_atlas: texture_2d<f32>;

const TAG_MASK = (1 << PAGE_TAG_BITS) - 1;
const UNKNOWN_HEIGHT_M = -1e5;
const FINEST_QUAD_M = f32(1 << FINEST_TILE_LOG2) / TILE_QUADS;

/// A slot's column and row.
fn slot_coords(slot: u32) -> vec2u {
    let columns = textureDimensions(height_atlas).x / (TILE_QUADS + 1u);
    return vec2u(slot % columns, slot / columns);
}

/// A position's atlas texel in the finest resident tile of `min_level` or coarser; negative if there is none.
fn height_texel(pos: WorldPos, min_level: i32) -> vec2f {
    let whole = pos.metres + vec2i(floor(pos.offset));
    for (var level = min_level; level < TILE_LEVELS; level++) {
        let bits = u32(level + FINEST_TILE_LOG2);
        let tile = whole >> vec2u(bits);
        let table_coords = tile & vec2i(PAGE_SIDE - 1);
        let entry = page_table[(level * PAGE_SIDE + table_coords.y) * PAGE_SIDE + table_coords.x];
        let tag = u32(tile.x & TAG_MASK) | (u32(tile.y & TAG_MASK) << PAGE_TAG_BITS);
        let slot = entry >> (2u * PAGE_TAG_BITS);
        if slot > 0u && entry - (slot << (2u * PAGE_TAG_BITS)) == tag {
            let grid = (vec2f(whole - (tile << vec2u(bits))) + fract(pos.offset)) * TILE_QUADS / f32(1u << bits);
            return vec2f(slot_coords(slot - 1u) * (TILE_QUADS + 1u)) + grid;
        }
    }
    return vec2f(-1.0);
}

fn height_gather_uv(texel: vec2f) -> vec2f {
    return (floor(texel) + 1.0) / vec2f(textureDimensions(height_atlas));
}

fn bilinear_height(gathered: vec4f, texel: vec2f) -> f32 {
    let rows = mix(gathered.wx, gathered.zy, fract(texel.x));
    return select(mix(rows.x, rows.y, fract(texel.y)), UNKNOWN_HEIGHT_M, texel.x < 0.0);
}

/// The top of ground or water.
fn surface_at(pos: WorldPos, min_level: i32) -> f32 {
    let texel = height_texel(pos, min_level);
    return bilinear_height(textureGather(0, height_atlas, nearest_sampler, height_gather_uv(texel)), texel);
}

fn ground_height_at(pos: WorldPos, min_level: i32) -> f32 {
    let texel = height_texel(pos, min_level);
    return bilinear_height(textureGather(1, height_atlas, nearest_sampler, height_gather_uv(texel)), texel);
}
