// A plot is a quarter of a tile, with room for one plant on each texel. Each kind of plant is seated on the
// texels of one level alone, so it stands in the same place from however far it is seen.
import constants::{FINEST_TILE_OCTAVE, MOST_PLOTS, PLANT_LISTS, PLOT_KINDS, TILE_QUADS, TILE_TEXELS};
import package::common::frame::{clamped, frame};
import package::common::noise::{Place, hash};
import package::common::surfels::pack_overshadowing;
import package::common::tile::{
    COLOUR_LAYER, COVER_LAYER, FLOW_LAYER, HABITAT_LAYER, ROOM_M, SHAPE_LAYER, TRAIT_LAYER, WARMTH_C, unpack_depth, unpack_horizon, unpack_normal,
};
import package::common::math::between;
import package::flora::plant::{PackedPlant, Plant};
import package::flora::species::SpeciesTable;
import package::world::biome::WETLAND;
import package::world::pages::slot_place;

struct Plot {
    origin_m: vec2i,
    slot: u32,
    quarter: u32,
}

struct Sowing {
    eye_m: vec2i,
    seed: u32,
    padding: u32,
    plots: array<Plot, PLOT_KINDS * MOST_PLOTS>,
}

@group(2) @binding(0) var<uniform> sowing: Sowing;
@group(2) @binding(1) var<uniform> species: SpeciesTable;
@group(2) @binding(2) var shading_atlas: texture_2d_array<f32>;
@group(2) @binding(3) var trait_atlas: texture_2d_array<f32>;
@group(2) @binding(4) var horizon_atlas: texture_2d<f32>;
@group(2) @binding(5) var<storage, read_write> plants: array<PackedPlant>;
/// The arguments of the indexed, indirect draws.
@group(2) @binding(6) var<storage, read_write> draws: array<atomic<u32>>;
/// Where each list starts, how many it holds, the word of `draws` that counts them, and by how much.
@group(2) @binding(7) var<uniform> rooms: array<vec4u, PLANT_LISTS>;

/// Returns false if the list is full.
fn enlist(list: u32, plant: Plant) -> bool {
    let room = rooms[list];
    let index = atomicAdd(&draws[room.z], room.w) / room.w;
    if index >= room.y {
        atomicSub(&draws[room.z], room.w);
        return false;
    }
    let bytes = vec4u(pack4x8unorm(plant.form), pack4x8unorm(plant.leaf), pack4x8unorm(plant.wood), pack4x8unorm(plant.stance));
    plants[room.x + index] = PackedPlant(plant.foot, bytes);
    return true;
}

/// The spot that a texel offers to a plant.
struct Seat {
    place: Place,
    from_eye_m: vec2f,
    slot: vec2f,
    /// In the tile, from 0 to 1.
    within: vec2f,
    /// The texel's number in the whole world.
    cell: vec2i,
    salt: u32,
}

/// The world's number for a texel of a plot.
fn cell_on(plot: Plot, level: u32, texel: vec2u) -> vec2i {
    let in_tile = texel + vec2u(plot.quarter & 1u, plot.quarter >> 1u) * (TILE_TEXELS / 2u);
    return (plot.origin_m >> vec2u(level + FINEST_TILE_OCTAVE)) * TILE_TEXELS + vec2i(in_tile);
}

fn salt_of(level: u32) -> u32 {
    return hash(vec2i(i32(level)), sowing.seed);
}

/// The seat on a texel of `level`, within a plot of that level or a coarser one. It strays by up to
/// `stray` texels east and south, but not out of its own tile.
fn seat_in(plot: Plot, plot_level: u32, level: u32, cell: vec2i, stray: f32) -> Seat {
    let bits = level + FINEST_TILE_OCTAVE;
    let in_tile = cell & vec2i(TILE_TEXELS - 1);
    let salt = salt_of(level);
    let texels = min(vec2f(in_tile) + stray * unpack2x16unorm(hash(cell, salt)), vec2f(TILE_TEXELS));
    let place = Place(((cell - in_tile) / TILE_TEXELS) << vec2u(bits), texels * (f32(1u << bits) / TILE_TEXELS));
    let within = (vec2f(place.metres - plot.origin_m) + place.offset) / f32(1u << (plot_level + FINEST_TILE_OCTAVE));
    let from_eye_m = vec2f(place.metres - sowing.eye_m) + place.offset - frame.eye_fraction_m;
    return Seat(place, from_eye_m, vec2f(slot_place(plot.slot)), within, cell, salt);
}

fn plot_of(kind: u32, number: u32) -> Plot {
    return sowing.plots[kind * MOST_PLOTS + number];
}

fn seat_on(kind: u32, number: u32, level: u32, texel: vec2u, stray: f32) -> Seat {
    let plot = plot_of(kind, number);
    return seat_in(plot, level, level, cell_on(plot, level, texel), stray);
}

/// The nth four of a seat's random numbers.
fn seat_dice(seat: Seat, n: u32) -> vec4f {
    return unpack4x8unorm(hash(seat.cell, seat.salt + n));
}

/// A finer random number, for rare things. It is never zero.
fn cell_chance(cell: vec2i, salt: u32) -> f32 {
    return 1.0 - unpack2x16unorm(hash(cell, ~salt)).x * ALMOST_ONE;
}

fn seat_chance(seat: Seat) -> f32 {
    return cell_chance(seat.cell, seat.salt);
}

const ALMOST_ONE = 0.9999;

fn seat_uv(seat: Seat, intervals: f32, size: vec2u) -> vec2f {
    return (seat.slot * (intervals + 1.0) + seat.within * intervals + 0.5) / vec2f(size);
}

/// The nearest texel's own bytes, which do not depend on where in the atlas its tile lies.
fn seat_texel(seat: Seat, layer: i32) -> vec4f {
    return textureLoad(shading_atlas, vec2u(seat.slot * (TILE_TEXELS + 1) + round(seat.within * TILE_TEXELS)), layer, 0);
}

fn seat_vertex(seat: Seat, layer: i32) -> vec4f {
    return textureLoad(trait_atlas, vec2u(seat.slot * (TILE_QUADS + 1) + round(seat.within * TILE_QUADS)), layer, 0);
}

struct Habitat {
    normal: vec3f,
    /// The share of the texel under water, and its depth.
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
    heat: f32,
    warmth_c: f32,
    moisture: f32,
    /// The distance to water.
    room_m: f32,
    marsh: f32,
}

fn habitat_of(seat: Seat) -> Habitat {
    let shape = seat_texel(seat, SHAPE_LAYER);
    let colour = seat_texel(seat, COLOUR_LAYER);
    let cover = seat_texel(seat, COVER_LAYER);
    let traits = seat_vertex(seat, TRAIT_LAYER);
    let living = seat_vertex(seat, HABITAT_LAYER);
    return Habitat(
        unpack_normal(shape.xy), shape.z, unpack_depth(shape.w), colour.rgb * colour.rgb, colour.a, cover.x, cover.y, cover.z, cover.w,
        traits.x, traits.y, traits.z > AT_SEA, seat_vertex(seat, FLOW_LAYER).w, between(WARMTH_C, living.x), living.y, ROOM_M * living.z, f32(u32(round(255.0 * living.w)) == WETLAND),
    );
}

const AT_SEA = 0.55;

/// The overshadowing, and the open share of the sky.
fn light_on(seat: Seat) -> vec2f {
    let horizon = textureSampleLevel(horizon_atlas, clamped, seat_uv(seat, TILE_QUADS, textureDimensions(horizon_atlas)), 0.0);
    return vec2f(pack_overshadowing(unpack_horizon(horizon) - frame.key.y), horizon.w);
}

fn is_in_view(middle: vec3f, radius_m: f32) -> bool {
    let reach = vec2f(length(frame.right), length(frame.up));
    let aside = abs(vec2f(dot(middle, frame.right), dot(middle, frame.up))) / reach;
    return all(aside - reach * dot(middle, frame.forward) < radius_m * sqrt(1.0 + reach * reach));
}
