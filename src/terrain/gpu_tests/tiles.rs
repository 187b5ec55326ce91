use glam::{DVec2, IVec2, Vec3Swizzles};
use pollster::block_on;

use super::{found, query};
use crate::gpu::testing::GPU;
use crate::settings::tests::opened_in_v1;
use crate::shared::{BATCH_JOBS, TILE_READBACK_FLOATS};
use crate::terrain::Atlas;
use crate::terrain::stream::heightfield::TILE_VERTICES;
use crate::terrain::tile::{ROOT_LEVEL, TileId};
use crate::terrain::{Land, TerrainGenerator};

const SIDE: usize = TILE_VERTICES as usize;

/// Mountains near the origin and 100,000 km from it, in each version of the land.
fn rough_places() -> impl Iterator<Item = (&'static str, DVec2)> {
    let in_land = |land| ["", "x=100000000&z=-100000000"].map(|from| (land, format!("{land}&{from}&at=mountains")));
    ["v=1", "v=2"].into_iter().flat_map(in_land).map(|(land, link)| (land, found(&link).pose.position.xz()))
}

fn tile_maker(link: &str) -> impl Fn(&[TileId]) -> Vec<Vec<f32>> {
    let generator = TerrainGenerator::new(&GPU);
    let atlas = Atlas::new(&GPU, 2);
    let land = Land { hides_water: true, ..opened_in_v1(link).land().into() };
    move |ids| {
        let placed: Vec<_> = ids.iter().copied().zip(0..).collect();
        let made = |batch| block_on(atlas.fill(&generator, &land, batch).finish::<f32>(&GPU)).unwrap();
        let heights_m: Vec<f32> = placed.chunks(BATCH_JOBS as usize).flat_map(made).collect();
        heights_m.chunks(TILE_READBACK_FLOATS as usize).map(|numbers| numbers[..SIDE * SIDE].to_vec()).collect()
    }
}

#[test]
fn neighbours_share_their_edges_and_levels_agree_near_and_far() {
    for (land, position_m) in rough_places() {
        let generate = tile_maker(land);
        for level in 0..ROOT_LEVEL {
            let id = TileId::containing(position_m, level);
            let beside = |step| TileId { at: id.at + step, ..id };
            let [own, east, south, parent] =
                &generate(&[id, beside(IVec2::X), beside(IVec2::Y), id.parent().unwrap()])[..]
            else {
                unreachable!()
            };
            for i in 0..SIDE {
                assert!((own[i * SIDE + SIDE - 1] - east[i * SIDE]).abs() < 0.002, "east of {id:?}");
                assert!((own[(SIDE - 1) * SIDE + i] - south[i]).abs() < 0.002, "south of {id:?}");
            }
            let [left, top] = ((id.at & 1) * (SIDE as i32 / 2)).to_array().map(|start| start as usize);
            let quad_m = id.width_m() as f32 / (SIDE - 1) as f32;
            for (y, x) in (0..=SIDE / 2).flat_map(|y| (0..=SIDE / 2).map(move |x| (y, x))) {
                let gap_m = own[2 * y * SIDE + 2 * x] - parent[(top + y) * SIDE + left + x];
                assert!(gap_m.abs() < 2.5 * quad_m, "{gap_m} m from {id:?} to its parent");
            }
        }
    }
}

#[test]
fn the_finest_tiles_hold_the_queried_ground_with_detail_under_a_metre() {
    for (land, position_m) in rough_places() {
        let generate = tile_maker(land);
        let id = TileId::containing(position_m, 0);
        let drawn_m = &generate(&[id])[0];
        let centre_m = id.origin_m() + id.width_m() / 2.0;
        let queried_m = block_on(query(land).terrain(centre_m.x, centre_m.y, TILE_VERTICES, 0.25))
            .unwrap()
            .iter()
            .map(|sample| sample.height_m)
            .collect::<Vec<_>>();
        assert!(drawn_m.iter().zip(&queried_m).all(|(drawn, queried)| (drawn - queried).abs() < 0.002));

        let bends_m = drawn_m
            .chunks(SIDE)
            .flat_map(|row| row.windows(3))
            .map(|three| (three[0] - 2.0 * three[1] + three[2]).abs());
        let mean_bend_m = bends_m.sum::<f32>() / drawn_m.len() as f32;
        assert!((0.002..0.2).contains(&mean_bend_m), "{mean_bend_m} m at {position_m}");
    }
}
