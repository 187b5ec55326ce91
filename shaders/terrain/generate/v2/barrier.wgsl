// Spits and barrier islands. Longshore drift builds them along a smooth line, which runs through the headlands and
// across the bays between them, so that a shallow bay becomes a lagoon.
import package::lib::math::{TINY, ramp, square};
import package::lib::noise::WorldPos;
import package::terrain::generate::job::fbm;
import package::terrain::generate::v2::region::{
    TRUNK_CELL_M, spline_cell, spline_weights, trunk_node_index, trunk_nodes,
};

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
            let marine = trunk_nodes[trunk_node_index(job, at.cell + vec2i(x, y) - 1)].fields[0].w;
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
const TIP_DEPTH_M = 14.0;
const HOOK_M = 1500.0;

fn with_barrier(height_m: f32, job: u32, pos: WorldPos, steepness: f32, band_limit_m: f32) -> f32 {
    if height_m > BARRIER_HEIGHT_M || height_m < DEEP_WATER_M.y {
        return height_m;
    }
    let drift = fbm(pos, DRIFT_OCTAVES, DRIFT_GAIN, band_limit_m, BARRIER_SALT);
    let tip = ramp(INLETS, drift.y);
    let aside_m = offshore_m(job, pos) + BARRIER_WANDER_M * drift.x + HOOK_M * square(tip);
    let sunk = tip + 2.0 * ramp(DEEP_WATER_M, height_m) + 2.0 * ramp(STEEP_COAST, steepness);
    let fall_m = max(-BARRIER_SIDES.x * aside_m, BARRIER_SIDES.y * aside_m);
    return max(height_m, BARRIER_HEIGHT_M - TIP_DEPTH_M * sunk - fall_m * fall_m / (fall_m + CREST_ROUNDING_M));
}
