use crate::gpu::reflection::{assert_layout, layout, number, parse};
use crate::gpu::shader;
use crate::world::biome::BIOMES;
use crate::world::horizon::{HorizonBatch, HorizonJob};
use crate::world::sampler::{BLOCK_BYTES, Batch, GROUND_BYTES, Job, SITE_BYTES, VALLEY_BYTES, WINDOW_BYTES};
use crate::world::survey::Reading;

#[test]
fn shared_structs_match_their_shaders() {
    let sampler = &parse(shader!("world/sampler"));
    assert_layout!(sampler, Job { origin_m origin_offset_m slot spacing_m grain_m side network_levels block_side square_side });
    assert_layout!(sampler, Batch { seed sea_m relief warmth_c wetness drained shape generator jobs });
    for (name, bytes) in [
        ("Ground", GROUND_BYTES),
        ("Site", SITE_BYTES),
        ("Valley", VALLEY_BYTES),
        ("Block", BLOCK_BYTES),
        ("Window", WINDOW_BYTES),
    ] {
        assert_eq!(layout(sampler, name).0, bytes as usize, "{name}");
    }
    assert_layout!(&parse(shader!("world/survey")), Reading { height_m water_m temperature_c humidity uplift river_cover desert_forms biome to_geyser_m heat colour });
    let horizon = &parse(shader!("world/horizon"));
    assert_layout!(horizon, HorizonJob { origin_m slot level });
    assert_layout!(horizon, HorizonBatch { towards_light jobs });
}

#[test]
fn biomes_have_the_shaders_numbers() {
    let survey = parse(shader!("world/survey"));
    for ((biome, name), index) in BIOMES.into_iter().zip(0..) {
        assert_eq!((number(&survey, &name.to_uppercase().replace(' ', "_")), biome as u32), (index, index), "{name}");
    }
}
