// Plants of a few vertices each are drawn as one long mesh, since many small instances are slow.
import constants::PLANT_LISTS;
import package::flora::plant::{PackedPlant, Plant};

@group(2) @binding(1) var<storage, read> listed: array<PackedPlant>;
/// x is where each list starts.
@group(2) @binding(2) var<uniform> lists: array<vec4u, PLANT_LISTS>;

fn listed_plant(first: u32, number: u32) -> Plant {
    let plant = listed[first + number];
    return Plant(plant.foot, unpack4x8unorm(plant.bytes.x), unpack4x8unorm(plant.bytes.y), unpack4x8unorm(plant.bytes.z), unpack4x8unorm(plant.bytes.w));
}
