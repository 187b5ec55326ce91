// Builds a plant's instance, culls it, and appends it to the buckets of its LODs, its shadow and its occlusion.
import constants::{
    BUCKET_CASTERS, BUCKET_IMPOSTORS, BUCKET_NEAR_TREES, BUCKET_SHRUBS, BUCKET_TREES, CASCADES, MODEL_BUSH, MODEL_FERN,
    MODEL_HEATH, MODEL_STUMP, MODEL_THICKET, TEXTURE_EVERGREEN_LEAVES, TEXTURE_PALM_FROND,
};
import package::lib::globals::frame;
import package::lib::math::{TINY, UP, between, ramp};
import package::render::scatter::candidates::{Candidate, Habitat, candidate_foot, candidate_random, horizon_terms_at};
import package::render::scatter::culling::{
    SHRINK_OUT, append_obstacle, append_occluder, append_to_bucket, is_in_frustum, shadow_is_in_view,
};
import package::render::scatter::ecology::PlantChoice;
import package::render::scatter::plant::{MAX_PLANT_RADIUS, Plant, foot_from_eye};
import package::render::scatter::species::species;
import package::render::terrain::canopy::crowding_of;
import package::render::terrain::season::{SPRING_TINT, YELLOWING, autumn_at, seasonal_snow};
import package::terrain::tile::forest_sky_visibility;

const BRIGHTNESS_JITTER = 0.55;
/// What the waxy surfaces of leaves mirror, from all sides.
const LEAF_SHEEN = 0.007;
/// The leaves of trees, of bushes and of heath take on the ground's colour by these weights, and with it its drought.
const GROUND_TINT_WEIGHTS = vec3f(0.05, 0.14, 0.3);
/// Each tree turns at its own time, by this much of the autumn.
const AUTUMN_JITTER = 0.9;
const AUTUMN_HUES = vec3f(0.3, 0.75, 0.0);
const BLOSSOM_COLOURS = array(vec3f(0.62, 0.62, 0.52), vec3f(0.6, 0.44, 0.46));
/// The fraction of the thickets and bushes that bear blossom.
const BLOSSOMING_FRACTION = 0.4;

fn leaf_colour_of(choice: PlantChoice, habitat: Habitat, random: vec4f) -> vec3f {
    let model = choice.model;
    let ground_weight = GROUND_TINT_WEIGHTS[u32(model <= MODEL_BUSH) + u32(model == MODEL_HEATH)];
    var colour = mix(species[model].leaf_colour, habitat.colour, ground_weight)
        * exp(YELLOWING * (random.x - 0.5 + choice.tint));
    if species[model].card_texture < TEXTURE_EVERGREEN_LEAVES || model == MODEL_FERN {
        let autumn = autumn_at(habitat.warmth_c);
        let turned = saturate(autumn * (1.0 + AUTUMN_JITTER) - AUTUMN_JITTER * saturate(random.z - choice.tint));
        colour *= mix(vec3f(1.0), SPRING_TINT, frame.season.spring);
        colour = mix(colour, species[model].autumn_colour * exp(AUTUMN_HUES * (random.x - 0.5)), turned);
    }
    if (model == MODEL_BUSH || model == MODEL_THICKET) && random.z < BLOSSOMING_FRACTION {
        colour = mix(colour, BLOSSOM_COLOURS[u32(random.x > 1.0 - BLOSSOMING_FRACTION)], frame.season.blossom);
    }
    return colour * exp(BRIGHTNESS_JITTER * (random.y - 0.5)) + LEAF_SHEEN;
}

const WIDTH_SCALES = vec2f(0.86, 1.26);
const LEAN_JITTER = 0.2;
const PALM_LEAN_JITTER = 0.9;
/// Over these fractions of its range a mesh cross-fades to its impostor, and its coarse LOD grows into the near one.
const MESH_FADE = vec2f(1.0, 0.86);
const NEAR_DETAIL = vec2f(0.38, 0.27);
/// Shrubs keep their meshes for this many times as many of their heights.
const SHRUB_MESH_RANGE_SCALE = 5.0;
/// A stump has no impostor, and keeps its mesh as if it were this tall.
const STUMP_LOD_SIZE_M = 4.0;
/// Lower plants cast shadows only near the eye.
const LOW_PLANT_M = 1.2;
/// Trees this many heights outside the frustum are kept, since the last cascade draws the impostors' bucket.
const SHADOW_MARGIN_HEIGHTS = 2.0;
/// Over these fractions of the trees' range, a forest merges into its canopy, which lies on the ground. Its trees
/// sink and widen by the fractions below.
const CANOPY_MERGE = vec2f(0.35, 1.2);
const MERGE_SINK = 0.42;
const MERGE_WIDENING = 0.35;
/// A far tree has grown by the time that the near tree it replaces starts to shrink.
const GROW_IN = vec2f(0.7, SHRINK_OUT.y);
/// A crown hides the sky out to this many of its radii, and further by this fraction of its lowest limb's height.
const OCCLUDER_REACH = vec2f(1.5, 0.35);
const BARE_CROWN_OPACITY = 0.3;
/// A trunk's foot is this much wider than its nominal radius.
const OBSTACLE_FLARE = 1.4;

/// The plant is drawn between two distances.
fn emit_plant(candidate: Candidate, habitat: Habitat, choice: PlantChoice, range_m: vec2f) {
    let model = choice.model;
    let is_shrub = model <= MODEL_BUSH;
    let shape_random = candidate_random(candidate, 2u);
    let look_random = candidate_random(candidate, 3u);
    var foot = candidate_foot(candidate);
    let full_height_m = between(species[model].height_m, shape_random.x) * choice.height_scale;
    let centre = foot_from_eye(foot) + 0.5 * full_height_m * UP;
    let distance_m = length(centre);
    let height_m = full_height_m
        * ramp(GROW_IN, distance_m / (range_m.x + TINY))
        * ramp(SHRINK_OUT, distance_m / range_m.y);
    if height_m <= 0.0 {
        return;
    }
    let merge = crowding_of(habitat.forest) * ramp(CANOPY_MERGE, distance_m / (frame.scatter.tree_range_m + TINY))
        * f32(!is_shrub);
    foot.y -= MERGE_SINK * merge * height_m;
    let width_scale = between(WIDTH_SCALES, shape_random.y);
    let radius = species[model].radius * width_scale * (1.0 + MERGE_WIDENING * merge);
    let bounding_radius_m = height_m * length(vec2f(radius + LEAN_JITTER, 0.5));
    let horizon_terms = horizon_terms_at(candidate);
    let lean = (shape_random.zw - 0.5)
        * select(LEAN_JITTER, PALM_LEAN_JITTER, species[model].card_texture == TEXTURE_PALM_FROND);
    var plant = Plant(
        vec4f(foot, height_m),
        vec4f(f32(model) / 255.0, look_random.w, radius / MAX_PLANT_RADIUS, 0.0),
        vec4f(sqrt(leaf_colour_of(choice, habitat, look_random)), species[model].suppleness),
        vec4f(
            sqrt(species[model].wood_colour * exp(BRIGHTNESS_JITTER * (look_random.z - 0.5))),
            horizon_terms.y * forest_sky_visibility(habitat.forest),
        ),
        vec4f(0.5 + select(lean, 0.5 * habitat.normal.xz, is_shrub), horizon_terms.x, seasonal_snow(habitat.warmth_c)),
    );

    // Dead wood that lies on the ground has no impostor.
    let has_impostor = model >= MODEL_FERN;
    let is_low = full_height_m < LOW_PLANT_M;
    let last_cascade = select(CASCADES - 2, 0, is_low);
    if has_impostor && shadow_is_in_view(centre, height_m, bounding_radius_m, last_cascade) {
        append_to_bucket(BUCKET_CASTERS, plant);
    }
    if !is_low && species[model].card.x > 0.0 {
        let reach_m = height_m * dot(OCCLUDER_REACH, vec2f(radius, species[model].forks.x));
        let leaves = select(frame.season.leaf_fraction, 1.0, species[model].card_texture >= TEXTURE_EVERGREEN_LEAVES);
        append_occluder(foot, reach_m, mix(BARE_CROWN_OPACITY, 1.0, leaves));
    }
    if model > MODEL_BUSH && model != MODEL_THICKET {
        append_obstacle(foot, OBSTACLE_FLARE * species[model].trunk_radius * width_scale * full_height_m);
    }

    var fade = 0.0;
    if is_in_frustum(centre, bounding_radius_m) {
        let size_m = select(full_height_m, STUMP_LOD_SIZE_M, model == MODEL_STUMP);
        let fraction =
            distance_m / (size_m * frame.scatter.mesh_heights * select(1.0, SHRUB_MESH_RANGE_SCALE, is_shrub));
        let detail = ramp(NEAR_DETAIL, fraction) * f32(species[model].quads.y > 0u);
        plant.form.w = 0.5 + 0.5 * detail;
        if detail > 0.0 && append_to_bucket(BUCKET_NEAR_TREES, plant) {
            return;
        }
        fade = ramp(MESH_FADE, fraction);
        plant.form.w = 0.5 * fade;
        if fade > 0.0 && !append_to_bucket(select(BUCKET_TREES, BUCKET_SHRUBS, is_shrub), plant) {
            fade = 0.0;
        }
    }
    plant.form.w = 0.5 * fade;
    let margin_m = SHADOW_MARGIN_HEIGHTS * height_m * f32(distance_m > frame.shadows.cascades[last_cascade].w);
    if has_impostor && fade < 1.0 && is_in_frustum(centre, bounding_radius_m + margin_m) {
        append_to_bucket(BUCKET_IMPOSTORS, plant);
    }
}
