use glam::DVec3;

use super::buckets::PackedPlant;
use super::indices::{index_count, index_range, indices};
use super::placement::ScatterBatch;
use super::species::{SHRUB_QUADS, Species, TRUNK_QUADS, model_and_form, variants};
use super::{CASTERS, OPAQUE, Scatter};
use crate::gpu::shader;
use crate::gpu::shaders::layout::{assert_layout, parse};
use crate::gpu::testing::GPU;
use crate::render::QualityChoice;
use crate::settings::Quality;
use crate::shared::{
    BRANCH_SEGMENTS, BRANCH_SIDES, Bucket, Form, MAX_BRANCHES, Model, NEAR_TREE_QUADS, ROCK_GRID, TREE_QUADS,
};
use crate::terrain::ScatterPatch;

#[derive(Clone, Copy, Debug)]
pub struct Placed {
    pub foot_m: DVec3,
    /// A rock's is its width.
    pub height_m: f32,
    /// The variant of a plant's model, a tuft's layer of the texture, or the kind of a plume.
    pub model: usize,
    pub turn: u8,
    /// The square root of the leaves' colour.
    pub leaf: [u8; 3],
}

impl Placed {
    pub fn species(&self) -> Model {
        model_and_form(self.model).0
    }

    pub fn form(&self) -> Form {
        model_and_form(self.model).1
    }

    pub fn is_tree(&self) -> bool {
        self.model >= Model::Spruce as usize
    }
}

impl Scatter {
    pub fn is_counting(&self) -> bool {
        !self.buckets.counts_in_flight.is_empty()
    }

    pub fn read_bucket(&self, bucket: Bucket, eye_m: DVec3) -> Vec<Placed> {
        let readback = GPU.read_buffer(&self.buckets.plants);
        let all: Vec<PackedPlant> = pollster::block_on(readback.finish(&GPU)).unwrap();
        let own = &all[self.buckets.first_of(bucket) as usize..][..self.buckets.counts[bucket as usize] as usize];
        let placed =
            |&PackedPlant { foot: [x, y, z, height_m], bytes: [[model, turn, ..], [r, g, b, _], ..] }| Placed {
                foot_m: eye_m.with_y(0.0) + DVec3::new(x.into(), y.into(), z.into()),
                height_m,
                model: model.into(),
                turn,
                leaf: [r, g, b],
            };
        own.iter().map(placed).collect()
    }
}

#[test]
fn shared_structs_match_their_shaders() {
    let placement = &parse(shader!("render/scatter/placement"));
    assert_layout!(placement, ScatterPatch { origin_m slot quarter });
    assert_layout!(placement, ScatterBatch { eye_m seed patches });
    assert_layout!(placement, PackedPlant { foot bytes });
    assert_layout!(placement, Species {
        leaf_colour radius wood_colour suppleness autumn_colour branch_length height_m forks tips card limb_grid quads
        trunk_radius trunk_taper trunk_bend limb_radius cone arch elbow bare_limb spread droop roll limbs branches stubs
        card_texture bark
    });
}

#[test]
fn every_model_fits_its_draw_and_has_a_card_for_each_branch() {
    for (variant, kind) in variants().iter().enumerate() {
        let (name, [coarse, near]) = (model_and_form(variant), kind.quads);
        assert!(coarse <= if variant <= Model::Bush as usize { SHRUB_QUADS } else { TREE_QUADS }, "{name:?}");
        assert!(TREE_QUADS + near <= NEAR_TREE_QUADS, "{name:?}");
        let branches = kind.limbs * kind.branches;
        let trunk = if kind.trunk_radius > kind.limb_radius { TRUNK_QUADS } else { 0 };
        let limbs = kind.limbs * kind.limb_grid[0] * kind.limb_grid[1];
        assert!(branches <= MAX_BRANCHES && trunk + limbs + branches <= coarse, "{name:?}");
        assert!(near == 0 || (branches + kind.stubs) * BRANCH_SIDES * BRANCH_SEGMENTS < near, "{name:?}");
    }
}

#[test]
fn the_meshes_of_rocks_and_stones_cover_each_face_of_the_cube() {
    let (all, row) = (indices(5), ROCK_GRID + 1);
    for bucket in [Bucket::Rocks, Bucket::Stones] {
        let range = index_range(bucket, 5);
        let mut doubled_areas = [0; 6];
        for corners in all[range.start as usize..range.end as usize].chunks(3) {
            let [a, b, c] = [0, 1, 2].map(|n| glam::uvec2(corners[n] % row, corners[n] / row % row).as_ivec2());
            doubled_areas[(corners[0] / row.pow(2)) as usize] += (b - a).perp_dot(c - a);
        }
        assert_eq!(doubled_areas, [2 * ROCK_GRID.pow(2) as i32; 6], "{bucket:?}");
    }
}

#[test]
fn medium_stays_under_its_triangles_with_every_bucket_full() {
    let preset = QualityChoice { quality: Quality::Medium, level: 0.0, faults: 0 }.preset();
    let draws = CASTERS.into_iter().chain([OPAQUE]).flatten().map(|&(bucket, _)| bucket);
    let buckets = draws.chain([Bucket::Occluders, Bucket::Geysers]);
    let plants: u32 = buckets.map(|bucket| preset.plants.capacities[bucket as usize] * index_count(bucket) / 3).sum();
    assert!(plants + preset.budget(1.0, [3840, 2160]).triangles < 1_380_000, "{plants} in plants");
}
