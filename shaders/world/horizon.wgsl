// For each vertex of a tile: how high the land stands towards the light, and how much sky is open.
// Rays step through ever coarser tiles, so a peak 40 km away costs little more than a nearby stone.
import constants::{BLOCK, FINEST_TILE_OCTAVE, HORIZON_JOBS, PAGE_SIDE, PLANET_RADIUS_M, TILE_LEVELS, TILE_QUADS};
import package::common::math::heading;
import package::common::noise::{Place, moved};

struct HorizonJob {
    origin_m: vec2i,
    slot: u32,
    level: i32,
}

struct HorizonBatch {
    towards_light: vec2f,
    atlas_columns: u32,
    padding: u32,
    jobs: array<HorizonJob, HORIZON_JOBS>,
}

@group(0) @binding(0) var<uniform> tracing: HorizonBatch;
/// Per level, a table that wraps around: the tile's low coordinate bits, and its slot plus one.
@group(0) @binding(1) var<storage, read> pages: array<u32>;
@group(0) @binding(2) var height_atlas: texture_2d<f32>;
@group(0) @binding(3) var nearest: sampler;
/// Sine of the horizon's elevation as a high and a low byte, and the open share of the sky.
@group(0) @binding(4) var horizon_atlas: texture_storage_2d<rgba8unorm, write>;

const TAG_BITS = 10u;
const TAG_MASK = (1 << TAG_BITS) - 1;
const UNKNOWN_M = -1e5;

fn slot_corner(slot: u32) -> vec2u {
    return vec2u(slot % tracing.atlas_columns, slot / tracing.atlas_columns) * (TILE_QUADS + 1u);
}

/// The surface's height from the finest tile at or above a level.
fn surface_at(place: Place, finest: i32) -> f32 {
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
            let corner = vec2f(slot_corner(slot - 1u)) + floor(grid) + 1.0;
            let four = textureGather(0, height_atlas, nearest, corner / vec2f(textureDimensions(height_atlas)));
            let rows = mix(four.wx, four.zy, fract(grid.x));
            return mix(rows.x, rows.y, fract(grid.y));
        }
    }
    return UNKNOWN_M;
}

/// A ray reads tiles whose quads are about this many times shorter than the way it has come.
const QUADS_PER_DISTANCE = 40.0;
const FINEST_QUAD_M = f32(1 << FINEST_TILE_OCTAVE) / TILE_QUADS;

/// Rise over run from an eye to the land at a distance.
fn rise_to(eye: Place, eye_m: f32, own_level: i32, direction: vec2f, distance_m: f32) -> f32 {
    let level = clamp(i32(log2(distance_m / (QUADS_PER_DISTANCE * FINEST_QUAD_M))), own_level, TILE_LEVELS - 1);
    let height = surface_at(moved(eye, direction * distance_m), level);
    return (height - eye_m) / distance_m - distance_m / (2.0 * PLANET_RADIUS_M);
}

const FIRST_STEP_QUADS = 1.5;
const STEP_GROWTH = 1.22;
const SHADOW_REACH_M = 40000.0;
/// Halvings of the step around the highest sample, which would otherwise miss the crest.
const REFINEMENTS = 3;
const SKY_DIRECTIONS = 5;
const SKY_STEPS = 4;
const SKY_STEP_GROWTH = 4.0;
const SKY_REACH_M = 6000.0;

@compute @workgroup_size(BLOCK, BLOCK)
fn trace_horizons(@builtin(global_invocation_id) id: vec3u) {
    if any(id.xy > vec2u(TILE_QUADS)) {
        return;
    }
    let job = tracing.jobs[id.z];
    let quad_m = FINEST_QUAD_M * f32(1u << u32(job.level));
    let texel = slot_corner(job.slot) + id.xy;
    let eye = Place(job.origin_m, vec2f(id.xy) * quad_m);
    let eye_m = textureLoad(height_atlas, texel, 0).x;

    var highest = vec2f(-1.0, FIRST_STEP_QUADS * quad_m);
    for (var distance = highest.y; distance < SHADOW_REACH_M; distance *= STEP_GROWTH) {
        let rise = rise_to(eye, eye_m, job.level, tracing.towards_light, distance);
        if rise > highest.x {
            highest = vec2f(rise, distance);
        }
    }
    var factor = STEP_GROWTH;
    for (var i = 0; i < 2 * REFINEMENTS; i++) {
        factor = select(1.0 / factor, sqrt(max(factor, 1.0 / factor)), i % 2 == 0);
        let rise = rise_to(eye, eye_m, job.level, tracing.towards_light, highest.y * factor);
        if rise > highest.x {
            highest = vec2f(rise, highest.y * factor);
        }
    }

    var open_sky = 0.0;
    for (var spoke = 0; spoke < SKY_DIRECTIONS; spoke++) {
        var rise = 0.0;
        var distance = 2.0 * quad_m;
        for (var i = 0; i < SKY_STEPS && distance < SKY_REACH_M; i++) {
            let direction = heading((f32(spoke) + f32(i) / SKY_STEPS) / SKY_DIRECTIONS);
            rise = max(rise, rise_to(eye, eye_m, job.level, direction, distance));
            distance *= SKY_STEP_GROWTH;
        }
        open_sky += 1.0 / (1.0 + rise * rise) / SKY_DIRECTIONS;
    }

    let sine = 255.0 * (0.5 + 0.5 * highest.x * inverseSqrt(1.0 + highest.x * highest.x));
    textureStore(horizon_atlas, texel, vec4f(floor(sine) / 255.0, fract(sine), open_sky, 0.0));
}
