// Spits, barrier islands and barrier reefs. They follow a smooth line, which runs through the headlands and across the
// bays between them, so that a shallow bay becomes a lagoon.
import package::lib::math::{TINY, ramp, square};
import package::lib::noise::WorldPos;
import package::terrain::generate::job::{batch, fbm};
import package::terrain::generate::v2::region::{Region, TRUNK_CELL_M, marine_at_node, spline_cell, spline_weights};

/// The line is where this fraction of the nodes around are of open water.
const BARRIER_MARINE = 0.58;

/// How far seawards of the line a position lies, by one step of Newton's method.
fn offshore_m(job: u32, pos: WorldPos) -> f32 {
    let at = spline_cell(pos);
    let across = spline_weights(at.within.x);
    let down = spline_weights(at.within.y);
    let across_slopes = vec3f(at.within.x - 1.0, 1.0 - 2.0 * at.within.x, at.within.x);
    let down_slopes = vec3f(at.within.y - 1.0, 1.0 - 2.0 * at.within.y, at.within.y);
    var sum = vec3f(0.0);
    for (var y = 0; y < 3; y++) {
        for (var x = 0; x < 3; x++) {
            let marine = marine_at_node(job, at.cell + vec2i(x, y) - 1);
            sum += marine * vec3f(across[x] * down[y], across_slopes[x] * down[y], across[x] * down_slopes[y]);
        }
    }
    return TRUNK_CELL_M * (sum.x - BARRIER_MARINE) / (length(sum.yz) + TINY);
}

const BARRIER_SALT = 415u;
const DRIFT_OCTAVES = vec2i(12, 10);
const DRIFT_GAIN = 0.25;
const BARRIER_WANDER_M = 650.0;
const BARRIER_HEIGHT_M = 4.5;
/// The slopes of the side that faces the lagoon, and of the beach.
const BARRIER_SIDES = vec2f(0.022, 0.05);
const CREST_ROUNDING_M = 1.5;
/// Noise opens the inlets, and there is too little sand for deep water or a steep coast.
const INLETS = vec2f(0.15, -0.5);
const DEEP_WATER_M = vec2f(-12.0, -28.0);
const STEEP_COAST = vec2f(0.12, 0.3);
/// Towards its tip a spit sinks by this much, and curls this far into its lagoon.
const TIP_DEPTH_M = 17.0;
const HOOK_M = 1500.0;

/// `drift` is two channels of noise along the coast.
fn spit_m(floor_m: f32, from_line_m: f32, drift: vec2f, steepness: f32) -> f32 {
    let tip = ramp(INLETS, drift.y);
    let aside_m = from_line_m + HOOK_M * square(tip);
    let starved = max(ramp(DEEP_WATER_M, floor_m), ramp(STEEP_COAST, steepness));
    let fall_m = max(-BARRIER_SIDES.x * aside_m, BARRIER_SIDES.y * aside_m);
    let top_m = BARRIER_HEIGHT_M - TIP_DEPTH_M * tip - fall_m * fall_m / (fall_m + CREST_ROUNDING_M);
    return mix(top_m, floor_m, starved);
}

const CORAL_C = vec2f(21.5, 23.5);
const REEF_OFFSHORE_M = 1700.0;
const REEF_CREST_M = -0.6;
/// The slopes of the flat behind the crest, and of the reef's front.
const REEF_SIDES = vec2f(0.008, 0.12);
/// The lagoon's floor, from which noise raises patch reefs.
const LAGOON_FLOOR_M = -7.5;
const PATCH_OCTAVES = vec2i(9, 5);
const PATCH_GAIN = 0.65;
const PATCH_REEF_M = 5.0;
const RAGGED_REEF_M = 90.0;
const PASSES = vec2f(0.45, 0.7);
const PASS_DEPTH_M = 12.0;
const CORAL_DEPTHS_M = vec2f(-80.0, -130.0);

fn reef_m(floor_m: f32, from_line_m: f32, drift: vec2f, patches: vec2f, warmth: f32) -> f32 {
    let aside_m = from_line_m - REEF_OFFSHORE_M + RAGGED_REEF_M * patches.y;
    let lagoon_m = min(LAGOON_FLOOR_M + PATCH_REEF_M * patches.x, REEF_CREST_M);
    let behind_m = max(REEF_CREST_M + REEF_SIDES.x * aside_m - PASS_DEPTH_M * ramp(PASSES, drift.y), lagoon_m);
    let top_m = min(behind_m, REEF_CREST_M) - REEF_SIDES.y * max(aside_m, 0.0);
    return mix(top_m, floor_m, max(1.0 - warmth, ramp(CORAL_DEPTHS_M, floor_m)));
}

/// No coral grows in a fjord or an estuary.
const OPEN_SEA = vec2f(0.05, 0.3);

fn with_barriers(height_m: f32, job: u32, pos: WorldPos, region: Region, band_limit_m: f32) -> f32 {
    let warmth = ramp(CORAL_C, region.temperature_c + batch.warmth_c) * ramp(OPEN_SEA, region.marine);
    if height_m > BARRIER_HEIGHT_M || height_m < select(DEEP_WATER_M.y, CORAL_DEPTHS_M.y, warmth > 0.0) {
        return height_m;
    }
    let drift = fbm(pos, DRIFT_OCTAVES, DRIFT_GAIN, band_limit_m, BARRIER_SALT);
    let from_line_m = offshore_m(job, pos) + BARRIER_WANDER_M * drift.x;
    var built_m = max(height_m, spit_m(height_m, from_line_m, drift, region.steepness));
    if warmth > 0.0 {
        let patches = fbm(pos, PATCH_OCTAVES, PATCH_GAIN, band_limit_m, BARRIER_SALT);
        built_m = max(built_m, reef_m(height_m, from_line_m, drift, patches, warmth));
    }
    return built_m;
}
