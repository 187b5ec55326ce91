use glam::DVec3;

use super::lists::{PackedPlant, index_count};
use super::ranges::FloraRanges;
use super::sowing::Sowing;
use super::species::{SPECIES, Species};
use super::{CASTERS, Flora, STANDING};
use crate::gpu::reflection::{assert_layout, number, parse};
use crate::gpu::shader;
use crate::render::Preset;
use crate::scene::{Layer, Quality};
use crate::shared::{GEYSER_LIST, SHRUB_QUADS, TREE_QUADS};
use crate::world::Plot;

pub const NAMES: [&str; SPECIES.len()] =
    ["spruce", "pine", "birch", "oak", "beech", "kapok", "palm", "acacia", "cactus", "bush", "fern", "boulder"];

#[derive(Clone, Copy, Debug)]
pub struct Sown {
    pub foot_m: DVec3,
    pub height_m: f32,
    pub model: usize,
    pub turn: u8,
}

impl Flora {
    pub fn is_counting(&self) -> bool {
        !self.lists.under_way.is_empty()
    }

    pub fn read_list(&self, list: u32, eye_m: DVec3) -> Vec<Sown> {
        let plants = &self.lists.plants;
        let readback = self.gpu.read_back(plants.size() as usize, |encoder, staging| {
            encoder.copy_buffer_to_buffer(plants, 0, staging, 0, None);
        });
        let all: Vec<PackedPlant> = pollster::block_on(readback.finish(&self.gpu)).unwrap();
        let own = &all[self.lists.first_of(list) as usize..][..self.lists.counts[list as usize] as usize];
        let sown = |&PackedPlant { foot: [x, y, z, height_m], bytes: [[model, turn, ..], ..] }| Sown {
            foot_m: eye_m.with_y(0.0) + DVec3::new(x.into(), y.into(), z.into()),
            height_m,
            model: model.into(),
            turn,
        };
        own.iter().map(sown).collect()
    }
}

#[test]
fn shared_structs_and_numbers_match_their_shaders() {
    let sowing = &parse(shader!("flora/sowing"));
    assert_layout!(sowing, Plot { origin_m slot quarter });
    assert_layout!(sowing, Sowing { eye_m seed plots });
    assert_layout!(sowing, PackedPlant { foot bytes });
    assert_layout!(sowing, FloraRanges {
        cascades light_right shadow_texel far_tree_range_m tree_range_m undergrowth_range_m grass_range_m
        full_grass_m mesh_heights casts_shadows
    });
    assert_layout!(sowing, Species {
        leaf_colour radius wood_colour suppleness height_m forks tips card trunk_radius trunk_taper trunk_bend limb_radius cone
        arch elbow bare_limb scatter spread droop roll limbs sides segments clumps quads spray bark
    });
    assert!((0..).zip(NAMES).all(|(model, name)| number(sowing, &name.to_uppercase()) == model));
    assert_eq!(["TREES", "GEYSERS"].map(|name| number(sowing, name)), [Layer::Trees as u32, Layer::Geysers as u32]);
}

#[test]
fn every_model_fits_its_draw_and_has_a_card_for_each_clump() {
    for (kind, name) in SPECIES.iter().zip(NAMES) {
        let is_shrub = ["bush", "fern", "boulder"].contains(&name);
        assert!(kind.quads <= if is_shrub { SHRUB_QUADS } else { TREE_QUADS }, "{name}");
        assert!(kind.limbs * (kind.sides * kind.segments + kind.clumps) <= kind.quads, "{name}");
    }
}

#[test]
fn medium_stays_under_its_triangles_with_every_list_full() {
    let preset = Preset::of(Quality::Medium, 0);
    let lists = CASTERS.into_iter().chain(STANDING).chain([GEYSER_LIST]);
    let plants: u32 = lists.map(|list| preset.plants.capacities[list as usize] * index_count(list) / 3).sum();
    assert!(plants + preset.budget(1.0).triangles < 1_199_900, "{plants} in plants");
}
