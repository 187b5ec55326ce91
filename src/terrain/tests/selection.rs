use glam::{DVec2, DVec3, Vec3Swizzles};
use proptest::prelude::*;

use crate::settings::Pose;
use crate::settings::tests::seeded;
use crate::terrain::stream::cache::Cache;
use crate::terrain::stream::heightfield::{Heightfield, TILE_VERTICES};
use crate::terrain::stream::select::{Selection, select};
use crate::terrain::tile::{QUARTERS, TileId};
use crate::terrain::view::Bounds;
use crate::terrain::{LodBudget, Patch, View, WaveBounds, mesh_triangles};

const BUDGET: LodBudget = LodBudget { triangles: 100_000, range: 4.0, tolerance_px: 0.1, streaming_ms: 1.0 };

/// Each round loads at least one level.
const MAX_ROUNDS: usize = 200;

fn hills_m(position_m: DVec2) -> f64 {
    300.0 * (position_m.x / 1500.0).sin() + 20.0 * (position_m.y / 90.0).sin()
}

fn heightfield(id: TileId) -> Heightfield {
    let height_m = |i: u32| {
        let within = DVec2::new((i % TILE_VERTICES).into(), (i / TILE_VERTICES).into()) / f64::from(TILE_VERTICES - 1);
        hills_m(id.origin_m() + within * id.width_m()) as f32
    };
    let heights_m: Vec<f32> = (0..TILE_VERTICES.pow(2)).map(height_m).collect();
    Heightfield::new(&[&heights_m[..], &heights_m, &[0.0]].concat())
}

/// Loads the most urgent tiles, up to `most` of them.
fn load(view: &View, cache: &mut Cache, most: usize) -> Selection {
    let mut left = most;
    for _ in 0..MAX_ROUNDS {
        let selection = select(view, cache, BUDGET, false);
        cache.keep(&selection.wanted);
        cache.advance_morphs(&selection.wanted, 1.0);
        let missing: Vec<TileId> =
            selection.wanted.iter().copied().filter(|&id| cache.get(id).is_none()).take(left).collect();
        if missing.is_empty() {
            return select(view, cache, BUDGET, false);
        }
        left -= missing.len();
        for id in missing {
            cache.insert(id).expect("a wanted tile finds a slot");
            cache.get_mut(id).unwrap().heights = Some(heightfield(id));
        }
    }
    panic!("the selection never stopped changing");
}

fn view_from(position_m: DVec2, above_m: f64, yaw_deg: f64, pitch_deg: f64) -> View {
    let position = DVec3::new(position_m.x, hills_m(position_m) + above_m, position_m.y);
    View::new(
        &Pose { position, yaw_deg, pitch_deg, fov_deg: 50.0 },
        0.0,
        [1280, 720],
        WaveBounds { sea_m: -1000.0, height_m: 1.0, length_m: 30.0 },
        0.0,
    )
}

fn any_view() -> impl Strategy<Value = View> {
    (-1e8..1e8, -1e8..1e8, 0.3..4.0, 0.0..360.0, -90.0..15.0)
        .prop_map(|(x, z, log_above, yaw, pitch)| view_from(DVec2::new(x, z), 10f64.powf(log_above), yaw, pitch))
}

fn corner_m(patch: &Patch) -> DVec2 {
    patch.tile.origin_m() + QUARTERS[patch.quarter].as_dvec2() * patch.tile.width_m() / 2.0
}

fn patches_at(selection: &Selection, position_m: DVec2) -> Vec<&Patch> {
    let holds = |patch: &&Patch| ((position_m - corner_m(patch)) / (patch.tile.width_m() / 2.0)).floor() == DVec2::ZERO;
    selection.patches.iter().filter(holds).collect()
}

/// Points of the ground that are in the picture, from the camera's feet out to 100 km.
fn ground_in(view: &View) -> impl Iterator<Item = DVec2> {
    let spiral = (0..1500).map(|i| view.eye_m.xz() + DVec2::from_angle(f64::from(i) * 2.4) * 1.0077f64.powi(i));
    spiral.filter(|&position_m| shows(view, position_m))
}

fn shows(view: &View, position_m: DVec2) -> bool {
    let point = DVec3::new(position_m.x, hills_m(position_m), position_m.y);
    view.sees(Bounds { low_m: point, high_m: point })
}

fn triangles(selection: &Selection) -> u32 {
    selection.patches.iter().map(|patch| mesh_triangles(patch.mesh_lod as u32)).sum()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn visible_ground_is_drawn_once_and_within_budget_however_little_has_loaded(view in any_view(), most in 16..400usize) {
        let selection = load(&view, &mut Cache::new(400), most);
        prop_assert!(triangles(&selection) <= BUDGET.triangles);
        for position_m in ground_in(&view) {
            prop_assert_eq!(patches_at(&selection, position_m).len(), 1, "at {}", position_m);
        }
    }

    #[test]
    fn loaded_neighbours_are_at_most_one_level_apart(view in any_view()) {
        let selection = load(&view, &mut Cache::new(900), usize::MAX);
        for patch in &selection.patches {
            let side_m = patch.tile.width_m() / 2.0;
            let looks_like = patch.tile.level + u32::from(patch.distance_m >= patch.morph_range_m[1]);
            for beside in [[-0.01, 0.5], [1.01, 0.5], [0.5, -0.01], [0.5, 1.01]] {
                let position_m = corner_m(patch) + DVec2::from(beside) * side_m;
                for other in patches_at(&selection, position_m).into_iter().filter(|_| shows(&view, position_m)) {
                    prop_assert!(other.tile.level <= looks_like + 1, "{:?} beside {:?}", patch, other);
                }
            }
        }
    }

    #[test]
    fn a_full_cache_gives_way_to_the_next_view(first in any_view(), second in any_view()) {
        let mut cache = Cache::new(150);
        load(&first, &mut cache, usize::MAX);
        prop_assert_eq!(load(&second, &mut cache, usize::MAX).wanted, load(&second, &mut Cache::new(150), usize::MAX).wanted);
    }
}

#[test]
fn detail_falls_with_distance_and_nothing_behind_is_drawn() {
    let view = view_from(DVec2::new(100.0, 100.0), 2.0, 90.0, -5.0);
    let selection = load(&view, &mut Cache::new(900), usize::MAX);
    let level_ahead =
        |ahead_m| patches_at(&selection, DVec2::new(100.0 + ahead_m, 100.0)).first().map(|patch| patch.tile.level);
    assert_eq!(level_ahead(6.0), Some(0));
    assert!(level_ahead(400.0) < level_ahead(4000.0) && level_ahead(4000.0) < level_ahead(100_000.0));
    assert_eq!(level_ahead(-5000.0), None);
}

#[test]
fn a_tight_budget_is_nearly_all_spent() {
    let view = view_from(DVec2::ZERO, 500.0, 30.0, -20.0);
    let mut cache = Cache::new(900);
    load(&view, &mut cache, usize::MAX);
    for budget in [50_000, 70_700, 100_000] {
        let spent = triangles(&select(&view, &cache, LodBudget { triangles: budget, ..BUDGET }, false));
        assert!((budget * 9 / 10..=budget).contains(&spent), "{spent} of {budget}");
    }
}

#[test]
fn a_small_cache_shortens_the_range_so_that_tiles_still_morph_out_before_they_end() {
    let view = view_from(DVec2::ZERO, 2.0, 40.0, -5.0);
    let (roomy, tight) = (load(&view, &mut Cache::new(900), 900), load(&view, &mut Cache::new(200), 900));
    assert!(roomy.wanted.len() > 250 && tight.wanted.len() == 200);
    assert!(tight.ranges_m[5] < 0.9 * roomy.ranges_m[5]);
    // At the picture's edge, a patch can be drawn whose children are out of sight.
    let cut_short = |selection: &Selection| {
        let finer_range_m =
            |patch: &Patch| patch.tile.level.checked_sub(1).map(|level| selection.ranges_m[level as usize]);
        selection
            .patches
            .iter()
            .filter(|patch| finer_range_m(patch).is_some_and(|range_m| patch.distance_m < range_m))
            .count()
    };
    assert!(cut_short(&tight) <= cut_short(&roomy), "{} for {}", cut_short(&tight), cut_short(&roomy));
}
