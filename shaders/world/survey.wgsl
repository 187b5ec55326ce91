// Turns a batch's samples into readings for the CPU.
import constants::BLOCK;
import package::world::biome::biome_of;
import package::world::cover::cover_at;
import package::world::job::{batch, sample_index};

struct Reading {
    height_m: f32,
    /// Below the height on dry land.
    water_m: f32,
    temperature_c: f32,
    humidity: f32,
    uplift: f32,
    river_cover: f32,
    /// How much of the desert's own shapes, dunes and mesas, there is.
    desert_forms: f32,
    biome: u32,
    /// The way to the great geyser of the nearest field; far where there is none.
    to_geyser_m: vec2f,
    heat: f32,
    padding: f32,
}

@group(1) @binding(0) var<storage, read_write> readings: array<Reading>;

@compute @workgroup_size(BLOCK, BLOCK)
fn take_readings(@builtin(global_invocation_id) id: vec3u) {
    if any(id.xy + 2u >= vec2u(batch.jobs[id.z].side)) {
        return;
    }
    let cover = cover_at(id.z, id.xy + 1u);
    let ground = cover.ground;
    readings[sample_index(id.z, id.xy)] = Reading(
        ground.height_m,
        ground.water_m,
        ground.temperature_c,
        ground.humidity,
        ground.uplift,
        ground.river_cover,
        max(ground.dunes, ground.plateau),
        biome_of(cover),
        cover.vents.to_great_m,
        cover.heat,
        0.0,
    );
}
