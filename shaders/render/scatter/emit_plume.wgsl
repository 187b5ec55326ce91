// Places the plumes of geysers, the spray of waterfalls, and the splashes of surf on rocks.
import constants::{
    ATTRIBUTE_FLOW, ATTRIBUTE_SURFACE, BUCKET_GEYSERS, PLUME_GREAT_GEYSER, PLUME_LESSER_GEYSER, PLUME_SPLASH,
    PLUME_SPRAY, SHADING_SHAPE,
};
import package::lib::globals::frame;
import package::lib::math::{TINY, between, ramp};
import package::lib::noise::WorldPos;
import package::render::scatter::candidates::{
    Candidate, candidate_foot, candidate_random, habitat_of, horizon_terms_at, load_attribute_texel, load_shading_texel,
    scatter_batch,
};
import package::render::scatter::culling::{SHRINK_OUT, append_to_bucket, is_in_frustum};
import package::render::scatter::plant::{Plant, foot_from_eye};
import package::terrain::generate::vents::{Vents, vents_near};
import package::terrain::tile::{plunge_of, sea_exposure, unpack_normal, unpack_water_depth};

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

fn vents_at(candidate: Candidate) -> Vents {
    return vents_near(WorldPos(candidate.pos.metres + vec2i(candidate.pos.offset), vec2f(0.0)), scatter_batch.seed);
}

fn place_geyser(candidate: Candidate) {
    let vents = vents_at(candidate);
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
/// It also rises from the head of a plunge pool.
const SPRAY_PLUNGE = 0.55;
const SPRAY_SIZE_M = vec2f(25.0, 55.0);

fn place_spray(candidate: Candidate) {
    let shape = load_shading_texel(candidate, SHADING_SHAPE);
    let flow = load_attribute_texel(candidate, ATTRIBUTE_FLOW);
    let is_sheer = unpack_normal(shape.xy).y < SPRAY_NORMAL_Y && horizon_terms_at(candidate).y < SPRAY_SKY_VISIBILITY;
    let random = candidate_random(candidate, 4u);
    let foot = candidate_foot(candidate);
    let opacity = plume_opacity(foot);
    if shape.z >= 0.5 && (is_sheer || plunge_of(flow) > SPRAY_PLUNGE) && opacity > 0.0 && random.y < flow.z {
        append_plume(candidate, PLUME_SPRAY, vec4f(foot, between(SPRAY_SIZE_M, random.x)), opacity, random);
    }
}

/// Surf bursts where the sea is this shallow over a bed this steep. Few such places have a splash, and only near the
/// eye, so that they fit the bucket.
const SPLASH_DEPTH_M = 1.5;
const SPLASH_NORMAL_Y = 0.93;
const SPLASH_CHANCE = 0.16;
const SPLASH_RANGE_M = 260.0;
/// In heights of the waves.
const SPLASH_HEIGHTS = vec2f(2.0, 4.5);

fn place_splash(candidate: Candidate) {
    let shape = load_shading_texel(candidate, SHADING_SHAPE);
    let random = candidate_random(candidate, 4u);
    if shape.z < 0.5 || unpack_water_depth(shape.w) > SPLASH_DEPTH_M || unpack_normal(shape.xy).y > SPLASH_NORMAL_Y
        || random.y > SPLASH_CHANCE * sea_exposure(load_attribute_texel(candidate, ATTRIBUTE_SURFACE).z) - TINY {
        return;
    }
    let foot = vec3f(candidate_foot(candidate).xz, frame.sea_m).xzy;
    let opacity = ramp(SHRINK_OUT, length(foot_from_eye(foot)) / SPLASH_RANGE_M);
    let height_m = frame.water.wave_height_m * between(SPLASH_HEIGHTS, random.x);
    if opacity * height_m > 0.0 && is_in_frustum(foot_from_eye(foot), 2.0 * height_m) {
        append_plume(candidate, PLUME_SPLASH, vec4f(foot, height_m), opacity, random);
    }
}

/// A plume needs a vent, or water that foams or lies on a steep bed.
fn may_have_plume(candidate: Candidate) -> bool {
    let shape = load_shading_texel(candidate, SHADING_SHAPE);
    let is_rough =
        load_attribute_texel(candidate, ATTRIBUTE_FLOW).z > 0.0 || unpack_normal(shape.xy).y <= SPLASH_NORMAL_Y;
    return all(vents_at(candidate).to_near_m == vec2f(0.0)) || (shape.z >= 0.5 && is_rough);
}
