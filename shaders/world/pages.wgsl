// Finds the loaded land at any place, through a table of the tiles around the eye.
import constants::{FINEST_TILE_OCTAVE, PAGE_SIDE, TILE_LEVELS, TILE_QUADS};
import package::common::noise::Place;

/// Per level, a table that wraps around: the tile's low coordinate bits, and its slot plus one.
@group(1) @binding(0) var<storage, read> pages: array<u32>;
@group(1) @binding(1) var height_atlas: texture_2d<f32>;
@group(1) @binding(2) var nearest: sampler;

const TAG_BITS = 10u;
const TAG_MASK = (1 << TAG_BITS) - 1;
const UNKNOWN_M = -1e5;
const FINEST_QUAD_M = f32(1 << FINEST_TILE_OCTAVE) / TILE_QUADS;

/// A slot's column and row.
fn slot_place(slot: u32) -> vec2u {
    let columns = textureDimensions(height_atlas).x / (TILE_QUADS + 1u);
    return vec2u(slot % columns, slot / columns);
}

/// Where the finest tile at or above a level holds a place, in texels; negative if none does.
fn height_texel(place: Place, finest: i32) -> vec2f {
    let whole = place.metres + vec2i(floor(place.offset));
    for (var level = finest; level < TILE_LEVELS; level++) {
        let bits = u32(level + FINEST_TILE_OCTAVE);
        let tile = whole >> vec2u(bits);
        let at = tile & vec2i(PAGE_SIDE - 1);
        let page = pages[(level * PAGE_SIDE + at.y) * PAGE_SIDE + at.x];
        let tag = u32(tile.x & TAG_MASK) | (u32(tile.y & TAG_MASK) << TAG_BITS);
        let slot = page >> (2u * TAG_BITS);
        if slot > 0u && page - (slot << (2u * TAG_BITS)) == tag {
            let grid = (vec2f(whole - (tile << vec2u(bits))) + fract(place.offset)) * TILE_QUADS / f32(1u << bits);
            return vec2f(slot_place(slot - 1u) * (TILE_QUADS + 1u)) + grid;
        }
    }
    return vec2f(-1.0);
}

fn gathering_uv(texel: vec2f) -> vec2f {
    return (floor(texel) + 1.0) / vec2f(textureDimensions(height_atlas));
}

fn between_four(four: vec4f, texel: vec2f) -> f32 {
    let rows = mix(four.wx, four.zy, fract(texel.x));
    return select(mix(rows.x, rows.y, fract(texel.y)), UNKNOWN_M, texel.x < 0.0);
}

/// The top of ground or water.
fn surface_at(place: Place, finest: i32) -> f32 {
    let texel = height_texel(place, finest);
    return between_four(textureGather(0, height_atlas, nearest, gathering_uv(texel)), texel);
}

fn ground_height_at(place: Place, finest: i32) -> f32 {
    let texel = height_texel(place, finest);
    return between_four(textureGather(1, height_atlas, nearest, gathering_uv(texel)), texel);
}
