// For each vertex of a tile: how high the land stands towards the light, and how much sky is open.
// Rays step through ever coarser tiles, so a peak 40 km away costs little more than a nearby stone.
import constants::{BLOCK, HORIZON_JOBS, PLANET_RADIUS_M, TILE_LEVELS, TILE_QUADS};
import package::common::math::heading;
import package::common::noise::{Place, moved};
import package::common::tile::pack_horizon;
import package::world::pages::{FINEST_QUAD_M, height_atlas, slot_place, surface_at};

struct HorizonJob {
    origin_m: vec2i,
    slot: u32,
    level: i32,
}

struct HorizonBatch {
    towards_light: vec2f,
    padding: vec2u,
    jobs: array<HorizonJob, HORIZON_JOBS>,
}

@group(0) @binding(0) var<uniform> tracing: HorizonBatch;
/// Sine of the horizon's elevation, and the open share of the sky.
@group(0) @binding(1) var horizon_atlas: texture_storage_2d<rgba8unorm, write>;

/// A ray reads tiles whose quads are about this many times shorter than the way it has come.
const QUADS_PER_DISTANCE = 40.0;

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
    let texel = slot_place(job.slot) * (TILE_QUADS + 1u) + id.xy;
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

    textureStore(horizon_atlas, texel, pack_horizon(highest.x * inverseSqrt(1.0 + highest.x * highest.x), open_sky));
}
