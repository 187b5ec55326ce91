// Turns a batch's samples into tiles of the atlas.
import constants::{BLOCK, TILE_NUMBERS, TILE_QUADS, TILE_TEXELS};
import package::common::math::{TINY, ramp};
import package::common::noise::random4;
import package::common::tile::{
    COLOUR_LAYER, COVER_LAYER, FASTEST_FLOW_M_S, FLOW_LAYER, HABITAT_LAYER, ROOM_M, SHAPE_LAYER, TRAIT_LAYER, WARMTH_C, pack_depth, pack_signed,
};
import package::world::biome::{biome_of, foliage, soft_colour};
import package::world::cover::{cover_at, room_of};
import package::world::job::{batch, sample_place};
import package::world::land::climate::LAPSE_C_PER_M;

/// The top of ground or water, and the ground.
@group(1) @binding(0) var height_atlas: texture_storage_2d<rg32float, write>;
@group(1) @binding(1) var shading_atlas: texture_storage_2d_array<rgba8unorm, write>;
@group(1) @binding(2) var trait_atlas: texture_storage_2d_array<rgba8unorm, write>;
/// For the CPU: each tile's heights again, and then the height at which it freezes over its middle.
@group(1) @binding(3) var<storage, read_write> surfaces: array<f32>;

const BYTE = 1.0 / 255.0;
const WET_SHORE_M = vec2f(0.55, 0.15);
const WET_BANK_M = vec2f(1.5, 0.0);
/// A river too narrow for its samples is drawn as if it were this deep.
const THIN_RIVER_DEPTH_M = 1.2;
const THIN_RIVER_SPACING_M = vec2f(0.5, 4.0);

@compute @workgroup_size(BLOCK, BLOCK)
fn store_tile(@builtin(global_invocation_id) id: vec3u) {
    if any(id.xy > vec2u(TILE_TEXELS)) {
        return;
    }
    let job = batch.jobs[id.z];
    let cover = cover_at(id.z, id.xy + 1u);
    let ground = cover.ground;
    let shown = f32(batch.drained == 0u);

    let still_cover = saturate(0.5 - ground.shore_m / (2.0 * cover.slope * job.spacing_m + TINY));
    let depth = max(
        ground.water_m - ground.height_m,
        THIN_RIVER_DEPTH_M * ramp(THIN_RIVER_SPACING_M, job.spacing_m) * f32(ground.river_cover > 0.0),
    );
    let water = shown * vec2f(max(still_cover, ground.river_cover), pack_depth(depth));
    let place = sample_place(id.z, id.xy + 1u);
    let dither = BYTE * (random4(place.metres, bitcast<u32>(place.offset.x + 2.0 * place.offset.y)) - 0.5);

    let texel = job.slot * (TILE_TEXELS + 1u) + id.xy;
    textureStore(shading_atlas, texel, SHAPE_LAYER, vec4f(pack_signed(cover.normal.xz) + dither.xy, water));
    textureStore(shading_atlas, texel, COLOUR_LAYER, vec4f(sqrt(soft_colour(cover)) + dither.z, cover.forest));
    textureStore(shading_atlas, texel, COVER_LAYER, vec4f(cover.rock, cover.snow, cover.gravel, max(cover.bare, cover.heat)));

    if all(id.xy % 2u == vec2u(0u)) {
        let at = id.xy / 2u;
        let vertex = job.slot * (TILE_QUADS + 1u) + at;
        let surface = select(max(ground.height_m, ground.water_m), ground.height_m, batch.drained != 0u);
        let wet_bank = ramp(WET_BANK_M, ground.bank_m) * saturate(2.0 * ground.humidity);
        let wetness = max(max(ramp(WET_SHORE_M, ground.shore_m), wet_bank), 0.5 * max(cover.marsh, cover.runoff));
        let sea = (1.0 - ground.lake) * ramp(WET_SHORE_M, ground.shore_m);
        textureStore(height_atlas, vertex, vec4f(surface, ground.height_m, 0.0, 0.0));
        textureStore(trait_atlas, vertex, FLOW_LAYER, vec4f(pack_signed(ground.flow_m_s / FASTEST_FLOW_M_S), ground.rapids, cover.heat));
        let warmth = (cover.warmth_c - WARMTH_C.x) / (WARMTH_C.y - WARMTH_C.x);
        textureStore(trait_atlas, vertex, HABITAT_LAYER, vec4f(warmth, cover.moisture, room_of(ground, cover.slope) / ROOM_M, f32(biome_of(cover)) / 255.0));
        textureStore(trait_atlas, vertex, TRAIT_LAYER, vec4f(max(cover.sand, cover.runoff), ground.sandstone, 0.5 * (wetness + sea), foliage(cover)));
        let number = id.z * TILE_NUMBERS + at.y * (TILE_QUADS + 1u) + at.x;
        surfaces[number] = surface;
        surfaces[number + TILE_NUMBERS / 2u] = ground.height_m;
        if all(at == vec2u(TILE_QUADS / 2u)) {
            surfaces[(id.z + 1u) * TILE_NUMBERS - 1u] = max(ground.height_m, batch.sea_m) + ground.temperature_c / LAPSE_C_PER_M;
        }
    }
}
