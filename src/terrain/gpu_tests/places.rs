use glam::{DVec2, Vec3Swizzles};
use pollster::block_on;

use super::{found, query, samples};
use crate::settings::PlaceKind;
use crate::settings::tests::opened_in_v1;
use crate::shared::{Biome, CLOUD_BASE_M};
use crate::terrain::query::FULL_DETAIL_M;
use crate::terrain::query::places::look_for;

/// A few will do, as `released.rs` holds this land and its searches still.
const SEEDS: [&str; 4] = ["0", "slate", "two words", "ünï"];

#[test]
fn every_world_has_every_biome() {
    for seed in SEEDS {
        let mut missing = Biome::ALL.to_vec();
        for province in 0..60 {
            let centre_m = DVec2::new(f64::from(province % 8), f64::from(province / 8)) * 190_000.0;
            let samples = samples(&format!("seed={seed}"), centre_m, 129, 1024.0, 1024.0);
            missing.retain(|biome| !samples.iter().any(|sample| sample.kind() == *biome));
            if missing.is_empty() {
                break;
            }
        }
        assert_eq!(missing, [], "seed {seed}");
    }
}

#[test]
fn every_place_is_found_and_the_camera_stands_in_it() {
    let of_v1 = PlaceKind::ALL.into_iter().filter(|place| !place.needs_continents()).map(|place| (1, place));
    let mut searches = Vec::from_iter(SEEDS.iter().cycle().zip(of_v1.chain(PlaceKind::ALL.map(|place| (2, place)))));
    // Each continent is then solved once.
    searches.sort_by_key(|&(seed, (version, _))| (version, seed));
    for (seed, (version, place)) in searches {
        let link = format!("v={version}&seed={seed}&at={}", place.name());
        let found = found(&link);
        assert_eq!(found.note, None, "{link}");
        let eye_m = found.pose.position;
        let below = block_on(query(&link).probe(eye_m.x, eye_m.z)).unwrap();
        assert!(eye_m.y as f32 > below.water_m.unwrap_or(below.height_m) + 9.0, "{link}");
        let around = |spacing_m| samples(&link, eye_m.xz(), 33, spacing_m, spacing_m / 4.0);
        let relief_m = || {
            let heights_m = || around(400.0).into_iter().map(|sample| sample.height_m);
            heights_m().fold(f32::MIN, f32::max) - heights_m().fold(f32::MAX, f32::min).max(0.0)
        };
        let ahead = |distance_m: f64| {
            let position_m = eye_m.xz() + distance_m * found.pose.forward().xz().normalize();
            samples(&link, position_m, 33, distance_m / 40.0, distance_m / 40.0)
        };
        let is_there = match place {
            PlaceKind::Mountains => relief_m() > 1200.0,
            PlaceKind::Fjord => below.biome == "sea" && relief_m() > 1200.0,
            PlaceKind::Canyon => relief_m() > 900.0 && around(400.0).iter().any(|sample| sample.desert_forms > 0.9),
            PlaceKind::Glacier => around(8.0).iter().any(|sample| sample.ice == 1.0),
            PlaceKind::Dunes => around(8.0).iter().any(|sample| sample.dunes > 0.8),
            PlaceKind::Volcano => ahead(9000.0).iter().any(|sample| sample.volcano > 0.95),
            PlaceKind::Waterfall => {
                samples(&link, eye_m.xz(), 129, 10.0, 10.0).iter().any(|sample| sample.waterfall_m > 20.0)
            }
            PlaceKind::Delta => {
                ahead(4000.0).iter().filter(|sample| (0.0..5.0).contains(&sample.height_m)).count() > 200
            }
            PlaceKind::Island => below.biome == "sea" && ahead(3000.0).iter().any(|sample| sample.height_m > 10.0),
            PlaceKind::Coast => below.water_m.is_none() && around(8.0).iter().any(|sample| sample.kind() == Biome::Sea),
            PlaceKind::Geyser => {
                around(8.0).iter().any(|sample| sample.heat > 0.9 && sample.to_geyser_m.length() < 8.0)
            }
            PlaceKind::Forest => below.biome.ends_with("forest"),
            PlaceKind::Meadow => ["grassland", "alpine meadow"].contains(&below.biome),
            PlaceKind::River | PlaceKind::Lake | PlaceKind::Desert | PlaceKind::Snow => below.biome == place.name(),
        };
        assert!(is_there, "{link} stands over {}", below.biome);
    }
}

#[test]
fn no_spur_or_tree_hides_a_waterfall() {
    const TREE_M: f64 = 20.0;
    for link in ["v=2&seed=gadwall&at=waterfall", "v=2&seed=samphire&at=waterfall"] {
        let pose = found(link).pose;
        for distance_m in (0..=120).step_by(10) {
            let on_sight = pose.position + f64::from(distance_m) * pose.forward();
            let below = samples(link, on_sight.xz(), 1, 8.0, 8.0)[0];
            let top_m = below.surface_m() + if below.is_wet() { 0.0 } else { TREE_M };
            assert!(on_sight.y > top_m, "{link} is hidden {distance_m} m ahead");
        }
    }
}

#[test]
fn every_world_opens_on_land_with_depth_and_no_wall() {
    for seed in &SEEDS[2..] {
        let link = format!("seed={seed}");
        let pose = found(&link).pose;
        let ahead = pose.forward().xz().normalize();
        let height_m = |way: DVec2| samples(&link, pose.position.xz() + way, 1, 1.0, FULL_DETAIL_M)[0].surface_m();
        for distance_m in [150.0, 400.0, 800.0] {
            assert!(height_m(ahead * distance_m) < pose.position.y + 0.05 * distance_m, "{link} faces a wall");
        }
        let fan = [-0.5, 0.0, 0.5]
            .into_iter()
            .flat_map(|side| [1500.0, 3500.0, 6000.0, 9000.0].map(|far_m| (ahead + side * ahead.perp()) * far_m));
        let mut heights_m: Vec<f64> = fan.map(height_m).collect();
        heights_m.sort_by(f64::total_cmp);
        assert!(heights_m[heights_m.len() / 2] > 0.0, "{link} faces the sea");
        assert!(heights_m[heights_m.len() - 1] - heights_m[0] > 300.0, "{link} faces a plain");
    }
}

#[test]
fn continents_open_under_their_clouds_with_no_wall_ahead_and_most_with_water() {
    let mut dry = Vec::new();
    for seed in 0..6 {
        let link = format!("v=2&seed={seed}");
        let pose = found(&link).pose;
        assert!(pose.position.y < f64::from(CLOUD_BASE_M), "{link}");
        let ahead = pose.forward().xz().normalize();
        for distance_m in [150.0, 400.0, 800.0] {
            let ground = samples(&link, pose.position.xz() + ahead * distance_m, 1, 1.0, FULL_DETAIL_M)[0];
            assert!(ground.surface_m() < pose.position.y + 0.2 * distance_m, "{link} faces a wall");
        }
        let seen = samples(&link, pose.position.xz() + ahead * 4000.0, 65, 96.0, 96.0);
        if seen.iter().filter(|sample| sample.is_wet()).count() < 20 {
            dry.push(link);
        }
    }
    assert!(dry.len() <= 1, "{dry:?}");
}

#[test]
fn a_high_range_opens_under_its_clouds() {
    assert!(found("seed=larkspur").pose.position.y < f64::from(CLOUD_BASE_M) + 100.0);
}

#[test]
fn a_place_that_does_not_exist_gives_a_note_and_other_land() {
    let found = found("warmth=30&relief=0.1&at=snow");
    assert!(found.note.is_some_and(|note| note.contains("no snow")));
    assert!(found.pose.position.y > 0.0);
}

#[test]
fn the_default_world_opens_where_the_search_would_open_it() {
    let (kept, settings) = (found("").pose, opened_in_v1(""));
    let searched = block_on(look_for(query(""), settings.placement, settings.pose)).unwrap().pose;
    assert!(kept.position.distance(searched.position) < 0.5, "{searched:?}");
    assert!(kept.forward().distance(searched.forward()) < 0.001 && kept.fov_deg == searched.fov_deg, "{searched:?}");
}

#[test]
fn the_bare_address_opens_over_a_fjord_and_faces_a_glacier() {
    let pose = found("v=2").pose;
    assert_eq!(block_on(query("v=2").probe(pose.position.x, pose.position.z)).unwrap().biome, "sea");
    let ahead = samples("v=2", pose.position.xz() + 7000.0 * pose.forward().xz(), 65, 128.0, 128.0);
    assert!(ahead.iter().any(|sample| sample.ice == 1.0) && ahead.iter().any(|sample| sample.height_m > 1500.0));
}

#[test]
fn a_place_that_only_continents_have_gives_a_note_on_other_lands() {
    for link in ["v=1&at=fjord", "v=2&land=perlin&at=fjord"] {
        assert!(found(link).note.is_some_and(|note| note.contains("This land has no fjord")), "{link}");
    }
}

#[test]
fn the_coast_of_a_flooded_continent_is_found_and_a_melted_glacier_is_not() {
    assert_eq!(found("v=2&sea=600&at=coast").note, None);
    let note = found("v=2&warmth=30&at=glacier").note;
    assert!(note.is_some_and(|note| note.contains("no glacier on this continent")));
}
