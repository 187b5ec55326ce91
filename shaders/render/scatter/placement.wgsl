// GPU procedural placement, with frustum culling and LOD selection into indirect draws. See van Muijden 2017,
// https://www.guerrilla-games.com/read/gpu-based-procedural-placement-in-horizon-zero-dawn, and Willems,
// https://github.com/SaschaWillems/Vulkan/blob/HEAD/shaders/glsl/computecullandlod/cull.comp
// Here the rules are code (`ecology.wgsl`), and no plant is kept between frames: one pass places each scatter patch's
// plants anew, and appends those that the eye or the light can see to their buckets.
import constants::{
    FAR_TREE_LEVEL, GRASS_LEVEL, LAYER_GEYSERS, LAYER_TREES, MODEL_BUSH, MODEL_THICKET, SCATTER_FAR_TREES,
    SCATTER_GRASS, SCATTER_TREES, SCATTER_UNDERGROWTH, TREE_LEVEL, UNDERGROWTH_LEVEL, WORKGROUP_SIDE,
};
import package::lib::globals::{frame, shows};
import package::lib::math::square;
import package::render::scatter::candidates::{
    Candidate, candidate_foot, candidate_of_cell, candidate_of_texel, candidate_threshold, cell_of_texel,
    cell_threshold, habitat_of, level_salt, near_to_far, range_fraction, scatter_patch_at,
};
import package::render::scatter::culling::is_in_frustum;
import package::render::scatter::ecology::{choose_tree, choose_undergrowth, clump_noise};
import package::render::scatter::emit_plant::emit_plant;
import package::render::scatter::emit_plume::{place_geyser, place_splash, place_spray};
import package::render::scatter::emit_rock::{place_boulder, place_outcrop, place_pebble};
import package::render::scatter::emit_tuft::{place_sward, place_tussock};
import package::render::scatter::plant::foot_from_eye;
import package::render::scatter::species::species;
import package::render::terrain::canopy::{FAR_TREE_CANDIDATES, crowding_of};

/// How far from its foot a thing, or its shadow, is looked for.
const TREE_REACH_M = 100.0;
const UNDERGROWTH_REACH_M = 10.0;

/// A quick test before the placement rules, as much of a scatter patch lies outside the view.
fn may_show(candidate: Candidate, reach_m: f32) -> bool {
    return is_in_frustum(foot_from_eye(candidate_foot(candidate)), reach_m);
}

/// Trees are jittered from a chequerboard, which keeps their trunks apart.
const TREE_JITTER_TEXELS = 1.15;
/// Bushes among the trees have this fraction of their range.
const BRUSH_RANGE_FRACTION = 0.6;

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_trees(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) workgroups: vec3u) {
    let thread = near_to_far(id.xy, workgroups.xy);
    let texel = vec2u(thread.x, 2u * thread.y + (thread.x & 1u));
    if shows(LAYER_GEYSERS) {
        let on_texel = candidate_of_texel(SCATTER_TREES, id.z, TREE_LEVEL, texel, 0.0);
        place_geyser(on_texel);
        place_spray(on_texel);
        place_splash(on_texel);
    }
    let candidate = candidate_of_texel(SCATTER_TREES, id.z, TREE_LEVEL, texel, TREE_JITTER_TEXELS);
    let range_m = range_fraction(candidate) * frame.scatter.tree_range_m;
    if !shows(LAYER_TREES) || length(candidate.from_eye_m) >= range_m {
        return;
    }
    if !may_show(candidate, TREE_REACH_M) {
        return;
    }
    let habitat = habitat_of(candidate);
    place_outcrop(candidate, habitat);
    let choice = choose_tree(candidate, habitat);
    if choice.height_scale > 0.0 {
        let own_range_m = range_m * select(1.0, BRUSH_RANGE_FRACTION, choice.model == MODEL_BUSH);
        emit_plant(candidate, habitat, choice, vec2f(0.0, own_range_m));
    }
}

/// A far tree stands in for the near candidates under two texels of its scatter patch.
const FAR_LEVEL_SHIFT = u32(FAR_TREE_LEVEL - TREE_LEVEL);
const FAR_ROW_CANDIDATES = 1 << (FAR_LEVEL_SHIFT - 1u);
/// Where trees crowd, their canopy serves as well, and they keep only this fraction of their range.
const CROWDED_RANGE_FRACTION = 0.6;

/// The far LOD keeps the candidate with the lowest threshold of every `FAR_TREE_CANDIDATES`. That one is the likeliest
/// to hold a near tree too.
@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_far_trees(@builtin(global_invocation_id) id: vec3u) {
    let scatter_patch = scatter_patch_at(SCATTER_FAR_TREES, id.z);
    let first_cell = cell_of_texel(scatter_patch, FAR_TREE_LEVEL, id.xy * vec2u(1u, 2u)) << vec2u(FAR_LEVEL_SHIFT);
    let salt = level_salt(TREE_LEVEL);
    var best_cell = first_cell;
    var min_threshold = 2.0;
    for (var n = 0; n < FAR_TREE_CANDIDATES; n++) {
        let row = n / FAR_ROW_CANDIDATES;
        let cell = first_cell + vec2i(2 * (n % FAR_ROW_CANDIDATES) + (row & 1), row);
        let threshold = cell_threshold(cell, salt);
        best_cell = select(best_cell, cell, threshold < min_threshold);
        min_threshold = min(min_threshold, threshold);
    }
    let candidate = candidate_of_cell(scatter_patch, FAR_TREE_LEVEL, TREE_LEVEL, best_cell, TREE_JITTER_TEXELS);
    if !may_show(candidate, TREE_REACH_M) {
        return;
    }
    let habitat = habitat_of(candidate);
    let far_m = frame.scatter.far_tree_range_m * mix(1.0, CROWDED_RANGE_FRACTION, crowding_of(habitat.forest));
    let range_m = range_fraction(candidate) * vec2f(frame.scatter.tree_range_m, far_m);
    if habitat.water == 0.0 && length(candidate.from_eye_m) < range_m.y {
        let choice = choose_tree(candidate, habitat);
        if choice.model >= MODEL_THICKET && choice.height_scale > 0.0 {
            emit_plant(candidate, habitat, choice, range_m);
        }
    }
}

/// Undergrowth of this height or more is drawn over its whole range, and lower kinds over less.
const TALL_UNDERGROWTH_M = 1.2;

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_undergrowth(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) workgroups: vec3u) {
    let thread = near_to_far(id.xy, workgroups.xy);
    let candidate = candidate_of_texel(SCATTER_UNDERGROWTH, id.z, UNDERGROWTH_LEVEL, thread, 1.0);
    let is_in_range = length(candidate.from_eye_m) < frame.scatter.undergrowth_range_m;
    if !is_in_range || !may_show(candidate, UNDERGROWTH_REACH_M) {
        return;
    }
    let habitat = habitat_of(candidate);
    let clump = clump_noise(candidate);
    place_tussock(candidate, habitat, clump.yx);
    if place_boulder(candidate, habitat, clump.y) {
        return;
    }
    let choice = choose_undergrowth(candidate, habitat, clump);
    if choice.height_scale > 0.0 {
        let size = saturate(square(species[choice.model].height_m.y * choice.height_scale / TALL_UNDERGROWTH_M));
        let range_m = frame.scatter.undergrowth_range_m * size * range_fraction(candidate);
        emit_plant(candidate, habitat, choice, vec2f(0.0, range_m));
    }
}

/// Tufts stand on every other texel, each way.
const TUFT_STRIDE = 2u;

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_grass(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) workgroups: vec3u) {
    let texel = TUFT_STRIDE * near_to_far(id.xy, workgroups.xy);
    let candidate = candidate_of_texel(SCATTER_GRASS, id.z, GRASS_LEVEL, texel, f32(TUFT_STRIDE));
    let threshold = candidate_threshold(candidate);
    if threshold * dot(candidate.from_eye_m, candidate.from_eye_m) < square(frame.scatter.full_grass_m) {
        let habitat = habitat_of(candidate);
        place_pebble(candidate, habitat);
        place_sward(candidate, habitat, threshold);
    }
}
