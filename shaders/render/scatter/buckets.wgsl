// The buckets of plants, one for each indirect draw. Vertex shaders pull their plants from them, by instance index
// or, since many small instances are slow, by the vertex index of one long mesh.
import constants::BUCKET_COUNT;
import package::render::scatter::plant::{PackedPlant, Plant};

@group(2) @binding(6) var<storage, read> plants: array<PackedPlant>;
/// x: the first plant; y: the capacity; z: the word of the indirect arguments that counts them; w: what a plant adds.
@group(2) @binding(7) var<uniform> buckets: array<vec4u, BUCKET_COUNT>;
/// Of the bucket that is being drawn.
@group(2) @binding(9) var<uniform> first_plant: u32;

fn plant_in_bucket(index: u32) -> Plant {
    let plant = plants[first_plant + index];
    return Plant(
        plant.foot,
        unpack4x8unorm(plant.bytes.x),
        unpack4x8unorm(plant.bytes.y),
        unpack4x8unorm(plant.bytes.z),
        unpack4x8unorm(plant.bytes.w),
    );
}

/// The corner of its quad that a vertex is, from 0 to 1 each way.
fn quad_corner(index: u32) -> vec2f {
    return vec2f(vec2u(index & 1u, (index >> 1u) & 1u));
}
