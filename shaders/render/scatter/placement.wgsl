// GPU procedural placement, with frustum culling and LOD selection into indirect draws. See van Muijden 2017,
// https://www.guerrilla-games.com/read/gpu-based-procedural-placement-in-horizon-zero-dawn, and Willems,
// https://github.com/SaschaWillems/Vulkan/blob/HEAD/shaders/glsl/computecullandlod/cull.comp
// Here the rules are code (`ecology.wgsl`), and no plant is kept between frames: one pass places each scatter patch's
// plants anew, and appends those that the eye or the light can see to their buckets.
import constants::{
    ATTRIBUTE_FLOW, BUCKET_CASTERS, BUCKET_GEYSERS, BUCKET_IMPOSTORS, BUCKET_SHRUBS, BUCKET_TREES, BUCKET_TUFTS,
    CASCADES, FAR_TREE_LEVEL, GRASS_LEVEL, LAYER_GEYSERS, LAYER_TREES, MODEL_BOULDER, MODEL_BUSH, MODEL_PALM,
    PLUME_GREAT_GEYSER, PLUME_LESSER_GEYSER, PLUME_SPRAY, SCATTER_FAR_TREES, SCATTER_GRASS, SCATTER_TREES,
    SCATTER_UNDERGROWTH, SHADING_SHAPE, TREE_LEVEL, TUFT_FLOWERS, TUFT_GRASS, TUFT_HERBS, TUFT_REEDS, UNDERGROWTH_LEVEL,
    WORKGROUP_SIDE,
};
import package::lib::globals::{frame, shows};
import package::lib::math::{TINY, between, ramp, square};
import package::lib::noise::{WorldPos, noise2};
import package::render::scatter::candidates::{
    Candidate, Habitat, append_to_bucket, candidate_of_cell, candidate_of_texel, candidate_random, candidate_threshold,
    cell_of_texel, cell_threshold, habitat_of, horizon_terms_at, is_in_frustum, level_salt, load_attribute_texel,
    load_shading_texel, near_to_far, scatter_batch, scatter_patch_at, species,
};
import package::render::scatter::ecology::{PlantChoice, choose_tree, choose_undergrowth};
import package::render::scatter::plant::{MAX_PLANT_RADIUS, Plant, foot_from_eye};
import package::render::terrain::canopy::{FAR_TREE_CANDIDATES, MIN_RANGE_FRACTION, crowding_of};
import package::terrain::generate::vents::vents_near;
import package::terrain::stream::page_table::ground_height_at;
import package::terrain::tile::{CLOSED_FOREST, forest_sky_visibility, unpack_normal};

/// No tile of level 0 is used further off than about this. The distance doubles with each level.
const FINEST_TILE_RANGE_M = 160.0;

fn candidate_foot(candidate: Candidate) -> vec3f {
    let finest_level = i32(max(ceil(log2(length(candidate.from_eye_m) / FINEST_TILE_RANGE_M + TINY)), 0.0));
    return vec3f(candidate.from_eye_m.x, ground_height_at(candidate.pos, finest_level), candidate.from_eye_m.y);
}

const WIDTH_SCALES = vec2f(0.95, 1.45);
/// A lone tree is this much wider for its height, and this much lower.
const LONE_TREE_SCALE = vec2f(1.35, 0.76);
const LEAN_JITTER = 0.22;
const PALM_LEAN_JITTER = 0.9;
/// How much a plant's colour varies towards yellow, and in brightness.
const YELLOWING = vec3f(0.34, 0.14, -0.03);
const BRIGHTNESS_JITTER = 0.36;
/// The leaves of trees and of shrubs take on the ground's colour by these weights, and with it its drought.
const GROUND_TINT_WEIGHTS = vec2f(0.05, 0.18);
/// A plant shrinks away over this last fraction of its range.
const SHRINK_OUT = vec2f(1.0, 0.85);
/// A mesh cross-fades to its impostor over this last fraction of its range.
const MESH_FADE = vec2f(1.0, 0.86);
/// Shrubs keep their meshes for this many times as many of their heights.
const SHRUB_MESH_RANGE_SCALE = 5.0;
/// Lower plants cast shadows only near the eye.
const LOW_PLANT_M = 2.6;
const LONGEST_SHADOW_M = 140.0;
/// Trees this many heights outside the frustum are kept, since the last cascade draws the impostors' bucket.
const SHADOW_MARGIN_HEIGHTS = 2.0;
/// Over these fractions of the trees' range, a forest merges into its canopy, which lies on the ground. Its trees
/// sink and widen by the fractions below.
const CANOPY_MERGE = vec2f(0.35, 1.2);
const MERGE_SINK = 0.42;
const MERGE_WIDENING = 0.35;
/// A far tree has grown by the time that the near tree it replaces starts to shrink.
const GROW_IN = vec2f(0.7, SHRINK_OUT.y);

/// Builds a plant that is drawn between two distances, culls it, and appends it to the buckets of its LODs.
fn emit_plant(candidate: Candidate, habitat: Habitat, choice: PlantChoice, range_m: vec2f, yellow_bias: f32) {
    let params = species[choice.model];
    let is_shrub = choice.model >= MODEL_BUSH;
    let shape_random = candidate_random(candidate, 2u);
    let look_random = candidate_random(candidate, 3u);
    var foot = candidate_foot(candidate);
    let crowding = select(crowding_of(habitat.forest), 1.0, choice.model >= MODEL_PALM);
    let full_height_m = between(params.height_m, shape_random.x) * choice.height_scale
        * mix(LONE_TREE_SCALE.y, 1.0, crowding);
    let centre = foot_from_eye(foot) + vec3f(0.0, 0.5 * full_height_m, 0.0);
    let distance_m = length(centre);
    let height_m = full_height_m
        * ramp(GROW_IN, distance_m / (range_m.x + TINY))
        * ramp(SHRINK_OUT, distance_m / range_m.y);
    if height_m <= 0.0 {
        return;
    }
    let merge = crowding_of(habitat.forest) * ramp(CANOPY_MERGE, distance_m / frame.scatter.tree_range_m)
        * f32(!is_shrub);
    foot.y -= MERGE_SINK * merge * height_m;
    let radius = params.radius * between(WIDTH_SCALES, shape_random.y) * mix(LONE_TREE_SCALE.x, 1.0, crowding)
        * (1.0 + MERGE_WIDENING * merge);
    let bounding_radius_m = height_m * length(vec2f(radius + LEAN_JITTER, 0.5));
    let leaf = mix(params.leaf_colour, habitat.colour, GROUND_TINT_WEIGHTS[u32(is_shrub)])
        * exp(YELLOWING * (look_random.x - 0.5 + yellow_bias) + BRIGHTNESS_JITTER * (look_random.y - 0.5));
    let wood = select(
        params.wood_colour * exp(BRIGHTNESS_JITTER * (look_random.z - 0.5)),
        vec3f(habitat.sandstone, ramp(CLOSED_FOREST, habitat.forest), 0.0),
        choice.model == MODEL_BOULDER,
    );
    let horizon_terms = horizon_terms_at(candidate);
    let lean = 0.5 + (shape_random.zw - 0.5)
        * select(LEAN_JITTER, PALM_LEAN_JITTER, choice.model == MODEL_PALM || choice.model == MODEL_BOULDER);
    var plant = Plant(
        vec4f(foot, height_m),
        vec4f(f32(choice.model) / 255.0, look_random.w, radius / MAX_PLANT_RADIUS, 0.0),
        vec4f(sqrt(leaf), params.suppleness),
        vec4f(sqrt(wood), horizon_terms.y * forest_sky_visibility(habitat.forest)),
        vec4f(lean, horizon_terms.x, look_random.z),
    );

    let is_low = full_height_m < LOW_PLANT_M;
    let near_cascade = frame.shadows.cascades[select(CASCADES - 2, 0, is_low)];
    let shadow_length_m = min(height_m / max(frame.key.y, TINY), LONGEST_SHADOW_M);
    let shadow_centre = centre - 0.5 * shadow_length_m * frame.key;
    if length(shadow_centre - near_cascade.xyz) < near_cascade.w * select(1.0, 2.0, is_low) + shadow_length_m
        && is_in_frustum(shadow_centre, bounding_radius_m + 0.5 * shadow_length_m)
    {
        append_to_bucket(BUCKET_CASTERS, plant);
    }
    if is_in_frustum(centre, bounding_radius_m) {
        plant.form.w = ramp(
            MESH_FADE,
            distance_m / (full_height_m * frame.scatter.mesh_heights * select(1.0, SHRUB_MESH_RANGE_SCALE, is_shrub)),
        );
        if plant.form.w > 0.0 && !append_to_bucket(select(BUCKET_TREES, BUCKET_SHRUBS, is_shrub), plant) {
            plant.form.w = 0.0;
        }
    }
    if plant.form.w < 1.0
        && is_in_frustum(
            centre,
            bounding_radius_m + SHADOW_MARGIN_HEIGHTS * height_m * f32(distance_m > near_cascade.w),
        )
    {
        append_to_bucket(BUCKET_IMPOSTORS, plant);
    }
}

const STAND_OCTAVE = 6;
/// Trees are jittered from a chequerboard, which keeps their trunks apart.
const TREE_JITTER_TEXELS = 1.15;
const GEYSER_MIN_HEAT = 0.5;
const GREAT_GEYSER_M = vec2f(34.0, 50.0);
const LESSER_GEYSER_M = vec2f(3.0, 18.0);

fn append_plume(candidate: Candidate, plume: u32, foot: vec4f, opacity: f32, random: vec4f) {
    let stance = vec4f(0.5, 0.5, horizon_terms_at(candidate).x, random.w);
    let form = vec4f(f32(plume) / 255.0, 0.0, 0.0, opacity);
    append_to_bucket(BUCKET_GEYSERS, Plant(foot, form, random, vec4f(1.0), stance));
}

fn plume_opacity(foot: vec3f) -> f32 {
    return ramp(SHRINK_OUT, length(foot_from_eye(foot)) / frame.scatter.tree_range_m);
}

fn place_geyser(candidate: Candidate) {
    let vents = vents_near(
        WorldPos(candidate.pos.metres + vec2i(candidate.pos.offset), vec2f(0.0)),
        scatter_batch.seed,
    );
    if any(vents.to_near_m != vec2f(0.0)) || habitat_of(candidate).heat < GEYSER_MIN_HEAT {
        return;
    }
    let is_great = all(vents.to_great_m == vec2f(0.0));
    let random = candidate_random(candidate, 4u);
    let foot = candidate_foot(candidate);
    let height_m = between(select(LESSER_GEYSER_M, GREAT_GEYSER_M, is_great), random.x * random.x);
    let opacity = plume_opacity(foot);
    if opacity > 0.0 {
        let plume = select(PLUME_LESSER_GEYSER, PLUME_GREAT_GEYSER, is_great);
        append_plume(candidate, plume, vec4f(foot, height_m), opacity, random);
    }
}

/// Spray rises where a river's bed is this sheer, by its normal's y, and this little of the sky shows, as at a fall's
/// foot and not at its lip.
const SPRAY_NORMAL_Y = 0.75;
const SPRAY_SKY_VISIBILITY = 0.7;
const SPRAY_SIZE_M = vec2f(25.0, 55.0);

fn place_spray(candidate: Candidate) {
    let shape = load_shading_texel(candidate, SHADING_SHAPE);
    if shape.z < 0.5 || unpack_normal(shape.xy).y > SPRAY_NORMAL_Y
        || horizon_terms_at(candidate).y > SPRAY_SKY_VISIBILITY {
        return;
    }
    let random = candidate_random(candidate, 4u);
    let foot = candidate_foot(candidate);
    let opacity = plume_opacity(foot);
    if opacity > 0.0 && random.y < load_attribute_texel(candidate, ATTRIBUTE_FLOW).z {
        append_plume(candidate, PLUME_SPRAY, vec4f(foot, between(SPRAY_SIZE_M, random.x)), opacity, random);
    }
}

/// A plant's own draw distance, as a fraction of its kind's.
fn range_fraction(candidate: Candidate) -> f32 {
    return mix(MIN_RANGE_FRACTION, 1.0, candidate_random(candidate, 1u).w);
}

const STAND_HEIGHT_VARIATION = 0.22;

fn place_tree(candidate: Candidate, habitat: Habitat, range_m: vec2f) {
    let stand_noise = noise2(candidate.pos, STAND_OCTAVE, candidate.salt);
    let choice = choose_tree(
        habitat,
        stand_noise.x,
        candidate_random(candidate, 1u),
        candidate_random(candidate, 4u).xy,
    );
    if candidate_threshold(candidate) < choice.probability {
        emit_plant(
            candidate,
            habitat,
            PlantChoice(
                choice.model,
                choice.probability,
                choice.height_scale * (1.0 + STAND_HEIGHT_VARIATION * stand_noise.y),
            ),
            range_m,
            0.5 * stand_noise.y,
        );
    }
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_trees(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) workgroups: vec3u) {
    let thread = near_to_far(id.xy, workgroups.xy);
    let texel = vec2u(thread.x, 2u * thread.y + (thread.x & 1u));
    if shows(LAYER_GEYSERS) {
        let on_texel = candidate_of_texel(SCATTER_TREES, id.z, TREE_LEVEL, texel, 0.0);
        place_geyser(on_texel);
        place_spray(on_texel);
    }
    let candidate = candidate_of_texel(SCATTER_TREES, id.z, TREE_LEVEL, texel, TREE_JITTER_TEXELS);
    let range_m = range_fraction(candidate) * frame.scatter.tree_range_m;
    if shows(LAYER_TREES) && length(candidate.from_eye_m) < range_m {
        place_tree(candidate, habitat_of(candidate), vec2f(0.0, range_m));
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
    let habitat = habitat_of(candidate);
    let far_m = frame.scatter.far_tree_range_m * mix(1.0, CROWDED_RANGE_FRACTION, crowding_of(habitat.forest));
    let range_m = range_fraction(candidate) * vec2f(frame.scatter.tree_range_m, far_m);
    if habitat.water == 0.0 && length(candidate.from_eye_m) < range_m.y {
        place_tree(candidate, habitat, range_m);
    }
}

const UNDERGROWTH_CLUSTER_OCTAVE = 4;
/// Undergrowth of this height or more is drawn over its whole range, and lower kinds over less.
const TALL_UNDERGROWTH_M = 2.4;

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_undergrowth(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) workgroups: vec3u) {
    let thread = near_to_far(id.xy, workgroups.xy);
    let candidate = candidate_of_texel(SCATTER_UNDERGROWTH, id.z, UNDERGROWTH_LEVEL, thread, 1.0);
    let habitat = habitat_of(candidate);
    let cluster_noise = noise2(candidate.pos, UNDERGROWTH_CLUSTER_OCTAVE, candidate.salt);
    let random = candidate_random(candidate, 1u);
    let choice = choose_undergrowth(habitat, cluster_noise.x, candidate_threshold(candidate), random);
    if candidate_threshold(candidate) < choice.probability {
        let size = saturate(species[choice.model].height_m.y * choice.height_scale / TALL_UNDERGROWTH_M);
        emit_plant(
            candidate,
            habitat,
            choice,
            vec2f(0.0, frame.scatter.undergrowth_range_m * size * range_fraction(candidate)),
            cluster_noise.y,
        );
    }
}

const GRASS_HEIGHT_M = vec2f(0.2, 0.5);
const GRASS_MOISTURE = vec2f(0.1, 0.55);
const GRASS_WARMTH_C = vec2f(-2.0, 9.0);
const COLD_GRASS_SCALE = 0.35;
const TUSSOCK_OCTAVE = -1;
const MEADOW_OCTAVE = 3;
const TUSSOCK_HEIGHT_VARIATION = 0.7;
const MEADOW_HEIGHT_VARIATION = 0.35;
/// The fraction of the grass that is left under a closed forest, and on bare soil.
const FOREST_GRASS_DENSITY = 0.02;
const BARE_GRASS_DENSITY = 0.03;
/// A tuft grows in over this fraction of the squared distance at which it is culled.
const TUFT_GROW_IN = 0.35;
/// Low, broad-leaved herbs grow in clusters on a moist forest's floor.
const HERB_DENSITY = 0.6;
const HERB_NOISE_SPAN = vec2f(-0.25, 0.35);
const HERB_HEIGHT_M = 0.19;
const HERB_SUPPLENESS = 0.15;
const HERB_COLOUR = vec3f(0.055, 0.095, 0.024);
const FLOWER_DENSITY = 0.16;
const FLOWER_MOISTURE = vec2f(0.3, 0.45);
const HERB_MOISTURE = vec2f(0.3, 0.45);
const FLOWER_COLOURS = array(
    vec3f(0.75, 0.75, 0.68),
    vec3f(0.75, 0.52, 0.02),
    vec3f(0.75, 0.6, 0.04),
    vec3f(0.25, 0.12, 0.5),
    vec3f(0.55, 0.12, 0.26),
);
const FLOWER_KINDS = 5.0;
const REED_WATER_DISTANCE_M = vec2f(3.5, 1.0);
const REED_MAX_DEPTH_M = 0.35;
const REED_NOISE_SPAN = vec2f(0.0, 0.3);
const REED_DENSITY = 0.35;
const REED_HEIGHT_M = 1.5;
const REED_COLOUR = vec3f(0.1, 0.125, 0.04);
const REED_HEAD_COLOUR = vec3f(0.042, 0.024, 0.013);
const REED_SUPPLENESS = 0.3;
/// On the steepest bank that reeds grow on.
const REED_MIN_NORMAL_Y = 0.93;

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_grass(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) workgroups: vec3u) {
    let thread = near_to_far(id.xy, workgroups.xy);
    let candidate = candidate_of_texel(SCATTER_GRASS, id.z, GRASS_LEVEL, thread, 1.0);
    let threshold = candidate_threshold(candidate);
    if threshold * dot(candidate.from_eye_m, candidate.from_eye_m) > square(frame.scatter.full_grass_m) {
        return;
    }
    let foot = candidate_foot(candidate);
    let distance_m = length(foot_from_eye(foot));
    let growth = saturate((1.0 - threshold * square(distance_m / frame.scatter.full_grass_m)) / TUFT_GROW_IN);

    let habitat = habitat_of(candidate);
    let random = candidate_random(candidate, 1u);
    let look_random = candidate_random(candidate, 2u);
    let tussock = noise2(candidate.pos, TUSSOCK_OCTAVE, candidate.salt);
    let meadow = noise2(candidate.pos, MEADOW_OCTAVE, candidate.salt);
    let soil = (1.0 - habitat.rock) * (1.0 - habitat.snow) * (1.0 - habitat.sand) * (1.0 - habitat.heat);
    let density = mix(1.0, BARE_GRASS_DENSITY, habitat.bare)
        * mix(1.0, FOREST_GRASS_DENSITY, ramp(CLOSED_FOREST, habitat.forest))
        * square(1.0 - habitat.gravel);
    // Thin grass gathers in tussocks.
    let is_grass = habitat.water == 0.0 && mix(saturate(0.5 - tussock.x), random.x, density) < soil * density;
    let reeds = max(ramp(REED_WATER_DISTANCE_M, habitat.water_distance_m), habitat.marsh)
        * ramp(REED_NOISE_SPAN, meadow.y + habitat.marsh * REED_NOISE_SPAN.y)
        * ramp(GRASS_WARMTH_C, habitat.warmth_c);
    let is_reed = random.y < REED_DENSITY * reeds * (1.0 - habitat.snow)
        && !habitat.at_sea
        && habitat.depth_m < REED_MAX_DEPTH_M
        && habitat.normal.y > REED_MIN_NORMAL_Y
        && habitat.sand * habitat.bare < 1.0;
    let herbs = HERB_DENSITY * soil * ramp(CLOSED_FOREST, habitat.forest) * ramp(HERB_MOISTURE, habitat.moisture)
        * ramp(HERB_NOISE_SPAN, meadow.x + 0.5 * tussock.y);
    let is_herb = habitat.water == 0.0 && look_random.w < herbs * (1.0 - habitat.gravel);
    let flowers = FLOWER_DENSITY * density * ramp(FLOWER_MOISTURE, habitat.moisture) * square(saturate(0.4 + meadow.x));

    var height_m = between(GRASS_HEIGHT_M, ramp(GRASS_MOISTURE, habitat.moisture))
        * mix(COLD_GRASS_SCALE, 1.0, ramp(GRASS_WARMTH_C, habitat.warmth_c))
        * exp(TUSSOCK_HEIGHT_VARIATION * tussock.x + MEADOW_HEIGHT_VARIATION * meadow.y);
    var leaf = vec4f(habitat.colour * exp(YELLOWING * tussock.y), 1.0);
    var head = FLOWER_COLOURS[u32(fract(0.5 * meadow.y + 0.4 * look_random.z) * (FLOWER_KINDS - TINY * FLOWER_KINDS))];
    if is_reed {
        height_m = REED_HEIGHT_M * exp(MEADOW_HEIGHT_VARIATION * tussock.x);
        leaf = vec4f(REED_COLOUR, REED_SUPPLENESS);
        head = REED_HEAD_COLOUR;
    } else if is_herb {
        height_m = HERB_HEIGHT_M * exp(TUSSOCK_HEIGHT_VARIATION * tussock.x);
        leaf = vec4f(HERB_COLOUR * exp(YELLOWING * meadow.y), HERB_SUPPLENESS);
    }
    height_m *= sqrt(growth) * ramp(vec2f(1.0, 0.5), distance_m / frame.scatter.grass_range_m);
    if (is_grass || is_reed || is_herb) && height_m > 0.0 && is_in_frustum(foot_from_eye(foot), 1.5 * height_m) {
        let kind = select(
            select(select(TUFT_GRASS, TUFT_FLOWERS, random.z < flowers), TUFT_HERBS, is_herb),
            TUFT_REEDS,
            is_reed,
        );
        let horizon_terms = horizon_terms_at(candidate);
        append_to_bucket(BUCKET_TUFTS, Plant(
            vec4f(foot, height_m),
            vec4f(f32(kind) / 255.0, look_random.x, 0.0, growth),
            vec4f(sqrt(leaf.rgb), leaf.w),
            vec4f(sqrt(head), horizon_terms.y * forest_sky_visibility(habitat.forest)),
            vec4f(0.5 + 0.5 * habitat.normal.xz, horizon_terms.x, look_random.y),
        ));
    }
}
