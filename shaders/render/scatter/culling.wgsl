// Culls what has been placed, and appends it to the buckets.
import constants::{BUCKET_OBSTACLES, BUCKET_OCCLUDERS, OBSTACLE_RANGE_M};
import package::lib::globals::frame;
import package::lib::math::TINY;
import package::render::lighting::crown_occlusion::occlusion_map_position;
import package::render::scatter::buckets::buckets;
import package::render::scatter::plant::{PackedPlant, Plant, foot_from_eye};

@group(3) @binding(2) var<storage, read_write> plants_out: array<PackedPlant>;
/// The arguments of the indexed, indirect draws.
@group(3) @binding(3) var<storage, read_write> draws: array<atomic<u32>>;

/// Returns false if the bucket is full.
fn append_to_bucket(bucket_index: u32, plant: Plant) -> bool {
    let bucket = buckets[bucket_index];
    let index = atomicAdd(&draws[bucket.z], bucket.w) / bucket.w;
    if index >= bucket.y {
        atomicSub(&draws[bucket.z], bucket.w);
        return false;
    }
    let bytes = vec4u(
        pack4x8unorm(plant.form),
        pack4x8unorm(plant.leaf),
        pack4x8unorm(plant.wood),
        pack4x8unorm(plant.stance),
    );
    plants_out[bucket.x + index] = PackedPlant(plant.foot, bytes);
    return true;
}

/// A plant shrinks away over this last fraction of its range.
const SHRINK_OUT = vec2f(1.0, 0.85);

/// Frustum culling of a bounding sphere, against the four side planes.
fn is_in_frustum(centre: vec3f, radius_m: f32) -> bool {
    let tan_half_fov = vec2f(length(frame.right), length(frame.up));
    let off_axis = abs(vec2f(dot(centre, frame.right), dot(centre, frame.up))) / tan_half_fov;
    return all(
        off_axis - tan_half_fov * dot(centre, frame.forward) < radius_m * sqrt(1.0 + tan_half_fov * tan_half_fov),
    );
}

const LONGEST_SHADOW_M = 140.0;

/// Whether the shadow of a thing with this height and bounding radius may show in `last_cascade` or a nearer one.
fn shadow_is_in_view(centre: vec3f, height_m: f32, radius_m: f32, last_cascade: i32) -> bool {
    let sphere = frame.shadows.cascades[last_cascade];
    let length_m = min(height_m / max(frame.key.y, TINY), LONGEST_SHADOW_M);
    let middle = centre - 0.5 * length_m * frame.key;
    return distance(middle, sphere.xyz) < sphere.w + length_m && is_in_frustum(middle, radius_m + 0.5 * length_m);
}

fn disc(foot: vec3f, radius_m: f32, opacity: f32) -> Plant {
    return Plant(vec4f(foot, radius_m), vec4f(vec3f(), opacity), vec4f(), vec4f(), vec4f());
}

/// A crown, for the occlusion map.
fn append_occluder(foot: vec3f, radius_m: f32, opacity: f32) {
    if length(occlusion_map_position(foot.xz)) < 1.0 && is_in_frustum(foot_from_eye(foot), radius_m) {
        append_to_bucket(BUCKET_OCCLUDERS, disc(foot, radius_m, opacity));
    }
}

/// A trunk or a boulder, which the CPU reads back to keep a walker out of.
fn append_obstacle(foot: vec3f, radius_m: f32) {
    if length(foot.xz) < OBSTACLE_RANGE_M + radius_m {
        append_to_bucket(BUCKET_OBSTACLES, disc(foot, radius_m, 1.0));
    }
}
