// Sorts the buckets of instances by distance: meshes near to far, so that the depth test rejects hidden leaves before
// they are shaded, and geysers far to near, for blending. They are so short that each thread just counts the plants
// that come before its own (a rank sort), and copies it to that place in the second half of the bucket.
import constants::{BUCKET_GEYSERS, BUCKET_NEAR_TREES, BUCKET_SHRUBS, BUCKET_TREES, WORKGROUP_SIDE};
import package::render::scatter::buckets::buckets;
import package::render::scatter::culling::{draws, plants_out};

const SORTED_BUCKETS = array(BUCKET_NEAR_TREES, BUCKET_TREES, BUCKET_SHRUBS, BUCKET_GEYSERS);
const STEPS_PER_M = 4.0;

/// The squared distance, in whole numbers so that every thread finds the same order.
fn sort_key(index: u32) -> i32 {
    let steps = vec2i(plants_out[index].foot.xz * STEPS_PER_M);
    return dot(steps, steps);
}

@compute @workgroup_size(WORKGROUP_SIDE * WORKGROUP_SIDE)
fn cs_sort(@builtin(global_invocation_id) id: vec3u) {
    let bucket = buckets[SORTED_BUCKETS[id.y]];
    let count = atomicLoad(&draws[bucket.z]);
    if id.x >= count {
        return;
    }
    let own = sort_key(bucket.x + id.x);
    var rank = 0u;
    for (var other = 0u; other < count; other++) {
        let key = sort_key(bucket.x + other);
        rank += u32(key < own || (key == own && other < id.x));
    }
    let place = select(rank, count - 1u - rank, SORTED_BUCKETS[id.y] == BUCKET_GEYSERS);
    plants_out[bucket.x + bucket.y + place] = plants_out[bucket.x + id.x];
}
