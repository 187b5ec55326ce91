// How the trees and the canopy in the ground's shading share a wood between them.
import package::common::frame::frame;
import package::common::math::{TINY, ramp};

/// The share of a closed forest's trees that a thinner one has. Crowns overlap, so trees grow in number
/// faster than the share that they cover.
fn stocking_of(forest: f32) -> f32 {
    return forest * forest;
}

/// Each plant has a range of its own, down to this share of the whole, so that they thin with no ring.
const SHORTEST_RANGE = 0.4;
/// Beyond the trees' range, only one tree is drawn for this many seats.
const FAR_TREE_SEATS = 16;
const USUAL_FILLING = 0.65;
const CROWDED = vec2f(0.3, 1.0);

/// 0 where every tree can be a far tree, and 1 in a closed forest.
fn crowding_of(forest: f32) -> f32 {
    return ramp(CROWDED, forest);
}

/// The canopy comes in between these shares of the trees' range, and of the far trees'.
const CANOPY_FADE = vec2f(0.2, 0.7);
const LONE_CANOPY_FADE = vec2f(0.3, 1.0);
/// The crowns of a closed forest lie this many deep, seen from above.
const CROWN_LAYERS = 2.2;
/// Bumps in the ground keep a view from grazing it more than this.
const LEAST_FACING = 0.07;

/// The share of the ground that is hidden by the trees that are too far off to be drawn. Crowns stand
/// up, so they hide more of ground that faces the eye less.
fn canopy_cover(forest: f32, distance_m: f32, facing: f32) -> f32 {
    let stocking = stocking_of(forest);
    let far_trees = min(stocking, 1.0 / (USUAL_FILLING * FAR_TREE_SEATS));
    let undrawn = (stocking - far_trees) * ramp(CANOPY_FADE, distance_m / (frame.flora.tree_range_m + TINY))
        + far_trees * ramp(LONE_CANOPY_FADE, distance_m / (frame.flora.far_tree_range_m + TINY));
    return 1.0 - exp(-CROWN_LAYERS * undrawn / (max(facing, LEAST_FACING) * max(1.0 - undrawn, LEAST_FACING)));
}

/// Light gets through crowns, and they hide some of their own shadows.
const SHADOW_LAYERS = 1.3;
const LEAST_LIT_FACING = 0.14;

/// The share of the light that reaches the ground between trees, where their shadows are too far off to draw.
fn mean_sunlight(forest: f32, facing: f32) -> f32 {
    return exp(-SHADOW_LAYERS * stocking_of(forest) / max(facing, LEAST_LIT_FACING));
}
