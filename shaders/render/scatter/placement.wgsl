// GPU procedural placement, with frustum culling and LOD selection into indirect draws. See van Muijden 2017,
// https://www.guerrilla-games.com/read/gpu-based-procedural-placement-in-horizon-zero-dawn, and Willems,
// https://github.com/SaschaWillems/Vulkan/blob/HEAD/shaders/glsl/computecullandlod/cull.comp
// Here the rules are code (`ecology.wgsl`), and no plant is kept between frames: one pass places each scatter patch's
// plants anew, and appends those that the eye or the light can see to their buckets.
import constants::{
    FAR_TREE_LEVEL, GRASS_LEVEL, LAYER_GEYSERS, LAYER_TREES, MODEL_BUSH, MODEL_THICKET, SCATTER_FAR_TREES,
    SCATTER_GRASS, SCATTER_TREES, SCATTER_UNDERGROWTH, SHADING_SHAPE, TREE_LEVEL, UNDERGROWTH_LEVEL,
};
import package::lib::globals::{frame, shows};
import package::lib::math::square;
import package::render::scatter::candidates::{
    Candidate, candidate_foot, candidate_of_cell, candidate_of_texel, candidate_threshold, cell_of_texel,
    cell_threshold, habitat_of, level_salt, load_shading_texel, range_fraction, scatter_patch_at,
};
import package::render::scatter::compaction::{
    BLOCK_CANDIDATES, BLOCK_THREADS, Block, count_kept, grid_position, keep_if, kept_position,
};
import package::render::scatter::culling::is_in_frustum;
import package::render::scatter::ecology::{choose_tree, choose_undergrowth, clump_noise};
import package::render::scatter::emit_plant::emit_plant;
import package::render::scatter::emit_plume::{may_have_plume, place_geyser, place_splash, place_spray};
import package::render::scatter::emit_rock::{place_boulder, place_outcrop, place_pebble};
import package::render::scatter::emit_tuft::{furthest_tussock_m, place_sward, place_tussock};
import package::render::scatter::plant::foot_from_eye;
import package::render::scatter::species::species;
import package::render::terrain::canopy::{FAR_TREE_CANDIDATES, crowding_of};

/// How far from its foot a thing, or its shadow, is looked for.
const TREE_REACH_M = 100.0;
const UNDERGROWTH_REACH_M = 10.0;

/// The quick test before the placement rules: much of a scatter patch lies outside the view, and its far candidates
/// thin out.
fn may_show(candidate: Candidate, range_m: f32, reach_m: f32) -> bool {
    if length(candidate.from_eye_m) >= range_m {
        return false;
    }
    let foot = foot_from_eye(candidate_foot(candidate));
    return length(foot) < range_m + reach_m && is_in_frustum(foot, reach_m);
}

/// Trees are jittered from a chequerboard, which keeps their trunks apart.
const TREE_JITTER_TEXELS = 1.15;

fn tree_candidate(block: Block, position: vec2u, jitter: f32) -> Candidate {
    let texel = vec2u(position.x, 2u * position.y + (position.x & 1u));
    return candidate_of_texel(SCATTER_TREES, block.id.z, TREE_LEVEL, texel, jitter);
}

@compute @workgroup_size(BLOCK_THREADS)
fn cs_plumes(block: Block) {
    for (var n = block.thread; n < BLOCK_CANDIDATES && shows(LAYER_GEYSERS); n += BLOCK_THREADS) {
        let position = grid_position(block, n);
        keep_if(may_have_plume(tree_candidate(block, position, 0.0)), position);
    }
    let count = count_kept();
    for (var n = block.thread; n < count; n += BLOCK_THREADS) {
        let candidate = tree_candidate(block, kept_position(n), 0.0);
        place_geyser(candidate);
        place_spray(candidate);
        place_splash(candidate);
    }
}

/// Bushes among the trees have this fraction of their range.
const BRUSH_RANGE_FRACTION = 0.6;

@compute @workgroup_size(BLOCK_THREADS)
fn cs_trees(block: Block) {
    for (var n = block.thread; n < BLOCK_CANDIDATES && shows(LAYER_TREES); n += BLOCK_THREADS) {
        let position = grid_position(block, n);
        let candidate = tree_candidate(block, position, TREE_JITTER_TEXELS);
        let is_ashore = load_shading_texel(candidate, SHADING_SHAPE).z < 1.0;
        let range_m = range_fraction(candidate) * frame.scatter.tree_range_m;
        keep_if(is_ashore && may_show(candidate, range_m, TREE_REACH_M), position);
    }
    let count = count_kept();
    for (var n = block.thread; n < count; n += BLOCK_THREADS) {
        let candidate = tree_candidate(block, kept_position(n), TREE_JITTER_TEXELS);
        let habitat = habitat_of(candidate);
        place_outcrop(candidate, habitat);
        let choice = choose_tree(candidate, habitat);
        if choice.height_scale > 0.0 {
            let fraction = range_fraction(candidate) * select(1.0, BRUSH_RANGE_FRACTION, choice.model == MODEL_BUSH);
            emit_plant(candidate, habitat, choice, vec2f(0.0, fraction * frame.scatter.tree_range_m));
        }
    }
}

/// A far tree stands in for the near candidates under two texels of its scatter patch.
const FAR_LEVEL_SHIFT = u32(FAR_TREE_LEVEL - TREE_LEVEL);
const FAR_ROW_CANDIDATES = 1u << (FAR_LEVEL_SHIFT - 1u);
/// Where trees crowd, their canopy serves as well, and they keep only this fraction of their range.
const CROWDED_RANGE_FRACTION = 0.6;

fn far_tree_range_m(forest: f32) -> f32 {
    return frame.scatter.far_tree_range_m * mix(1.0, CROWDED_RANGE_FRACTION, crowding_of(forest));
}

/// The far LOD keeps the candidate with the lowest threshold of every `FAR_TREE_CANDIDATES`. That one is the likeliest
/// to hold a near tree too. Returns its cell, counted from the patch's first.
fn far_tree_cell(first_cell: vec2i, position: vec2u) -> vec2u {
    let salt = level_salt(TREE_LEVEL);
    var best_cell = vec2u();
    var min_threshold = 2.0;
    for (var n = 0u; n < FAR_TREE_CANDIDATES; n++) {
        let row = n / FAR_ROW_CANDIDATES;
        let cell = ((position * vec2u(1u, 2u)) << vec2u(FAR_LEVEL_SHIFT))
            + vec2u(2u * (n % FAR_ROW_CANDIDATES) + (row & 1u), row);
        let threshold = cell_threshold(first_cell + vec2i(cell), salt);
        best_cell = select(best_cell, cell, threshold < min_threshold);
        min_threshold = min(min_threshold, threshold);
    }
    return best_cell;
}

fn far_tree_candidate(block: Block, cell: vec2i) -> Candidate {
    let scatter_patch = scatter_patch_at(SCATTER_FAR_TREES, block.id.z);
    return candidate_of_cell(scatter_patch, FAR_TREE_LEVEL, TREE_LEVEL, cell, TREE_JITTER_TEXELS);
}

@compute @workgroup_size(BLOCK_THREADS)
fn cs_far_trees(block: Block) {
    let first_cell = cell_of_texel(scatter_patch_at(SCATTER_FAR_TREES, block.id.z), FAR_TREE_LEVEL, vec2u())
        << vec2u(FAR_LEVEL_SHIFT);
    for (var n = block.thread; n < BLOCK_CANDIDATES; n += BLOCK_THREADS) {
        let cell = far_tree_cell(first_cell, grid_position(block, n));
        let candidate = far_tree_candidate(block, first_cell + vec2i(cell));
        let habitat = habitat_of(candidate);
        let is_wooded = habitat.forest > 0.0 && habitat.water == 0.0;
        let range_m = range_fraction(candidate) * far_tree_range_m(habitat.forest);
        keep_if(is_wooded && may_show(candidate, range_m, TREE_REACH_M), cell);
    }
    let count = count_kept();
    for (var n = block.thread; n < count; n += BLOCK_THREADS) {
        let candidate = far_tree_candidate(block, first_cell + vec2i(kept_position(n)));
        let habitat = habitat_of(candidate);
        let choice = choose_tree(candidate, habitat);
        if choice.model >= MODEL_THICKET && choice.height_scale > 0.0 {
            let range_m = vec2f(frame.scatter.tree_range_m, far_tree_range_m(habitat.forest));
            emit_plant(candidate, habitat, choice, range_fraction(candidate) * range_m);
        }
    }
}

/// Undergrowth of this height or more is drawn over its whole range, and lower kinds over less.
const TALL_UNDERGROWTH_M = 1.2;

fn undergrowth_candidate(block: Block, texel: vec2u) -> Candidate {
    return candidate_of_texel(SCATTER_UNDERGROWTH, block.id.z, UNDERGROWTH_LEVEL, texel, 1.0);
}

@compute @workgroup_size(BLOCK_THREADS)
fn cs_undergrowth(block: Block) {
    let range_m = frame.scatter.undergrowth_range_m;
    for (var n = block.thread; n < BLOCK_CANDIDATES; n += BLOCK_THREADS) {
        let texel = grid_position(block, n);
        let candidate = undergrowth_candidate(block, texel);
        let own_range_m = max(range_fraction(candidate) * range_m, furthest_tussock_m(candidate));
        keep_if(may_show(candidate, own_range_m, UNDERGROWTH_REACH_M), texel);
    }
    let count = count_kept();
    for (var n = block.thread; n < count; n += BLOCK_THREADS) {
        let candidate = undergrowth_candidate(block, kept_position(n));
        let habitat = habitat_of(candidate);
        let clump = clump_noise(candidate);
        place_tussock(candidate, habitat, clump.yx);
        if place_boulder(candidate, habitat, clump.y) {
            continue;
        }
        let choice = choose_undergrowth(candidate, habitat, clump);
        if choice.height_scale > 0.0 {
            let size = saturate(square(species[choice.model].height_m.y * choice.height_scale / TALL_UNDERGROWTH_M));
            emit_plant(candidate, habitat, choice, vec2f(0.0, range_m * size * range_fraction(candidate)));
        }
    }
}

/// Tufts stand on every other texel, each way.
const TUFT_STRIDE = 2u;

fn grass_candidate(block: Block, position: vec2u) -> Candidate {
    return candidate_of_texel(SCATTER_GRASS, block.id.z, GRASS_LEVEL, TUFT_STRIDE * position, f32(TUFT_STRIDE));
}

@compute @workgroup_size(BLOCK_THREADS)
fn cs_grass(block: Block) {
    for (var n = block.thread; n < BLOCK_CANDIDATES; n += BLOCK_THREADS) {
        let position = grid_position(block, n);
        let candidate = grass_candidate(block, position);
        let thinning = dot(candidate.from_eye_m, candidate.from_eye_m) / square(frame.scatter.full_grass_m);
        keep_if(candidate_threshold(candidate) * thinning < 1.0, position);
    }
    let count = count_kept();
    for (var n = block.thread; n < count; n += BLOCK_THREADS) {
        let candidate = grass_candidate(block, kept_position(n));
        let habitat = habitat_of(candidate);
        place_pebble(candidate, habitat);
        place_sward(candidate, habitat, candidate_threshold(candidate));
    }
}
