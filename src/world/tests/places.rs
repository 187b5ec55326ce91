use glam::{DVec2, Vec3Swizzles};
use pollster::block_on;

use super::{found, readings, survey};
use crate::scene::Place;
use crate::world::biome::{BIOMES, Biome};
use crate::world::survey::FULL_DETAIL_M;

const SEEDS: [&str; 8] = ["0", "1", "heron", "slate", "two words", "ünï", "quartz", "watershed"];

#[test]
fn every_world_has_every_biome() {
    for seed in SEEDS {
        let mut missing = BIOMES.to_vec();
        for province in 0..60 {
            let centre_m = DVec2::new(f64::from(province % 8), f64::from(province / 8)) * 190_000.0;
            let readings = readings(&format!("seed={seed}"), centre_m, 129, 1024.0, 1024.0);
            missing.retain(|(biome, _)| !readings.iter().any(|reading| reading.kind() == *biome));
            if missing.is_empty() {
                break;
            }
        }
        assert_eq!(missing, [], "seed {seed}");
    }
}

#[test]
fn every_place_is_found_and_the_camera_stands_in_it() {
    for (seed, place) in SEEDS.into_iter().flat_map(|seed| Place::ALL.map(|place| (seed, place))) {
        let link = format!("seed={seed}&at={}", place.name());
        let found = found(&link);
        assert_eq!(found.note, None, "{link}");
        let eye_m = found.pose.position;
        let below = block_on(survey(&link).probe(eye_m.x, eye_m.z)).unwrap();
        assert!(eye_m.y as f32 > below.water_m.unwrap_or(below.height_m) + 10.0, "{link}");
        let around = |spacing_m| readings(&link, eye_m.xz(), 33, spacing_m, spacing_m / 4.0);
        let is_there = match place {
            Place::Mountains => {
                let heights_m = || around(400.0).into_iter().map(|reading| reading.height_m);
                heights_m().fold(f32::MIN, f32::max) - heights_m().fold(f32::MAX, f32::min).max(0.0) > 1200.0
            }
            Place::Coast => below.water_m.is_none() && around(8.0).iter().any(|reading| reading.kind() == Biome::Sea),
            Place::Forest => below.biome.ends_with("forest"),
            Place::Meadow => ["grassland", "alpine meadow"].contains(&below.biome),
            Place::River | Place::Lake | Place::Desert | Place::Snow => below.biome == place.name(),
        };
        assert!(is_there, "{link} stands over {}", below.biome);
    }
}

#[test]
fn every_world_opens_on_land_with_depth_and_no_wall() {
    for seed in SEEDS {
        let link = format!("seed={seed}");
        let pose = found(&link).pose;
        let ahead = pose.forward().xz().normalize();
        let at = |distance_m: f64| readings(&link, pose.position.xz() + ahead * distance_m, 1, 1.0, FULL_DETAIL_M)[0];
        let profile = [150.0, 400.0, 800.0, 2000.0, 4000.0, 6000.0, 8000.0, 11_000.0].map(|distance_m| (distance_m, at(distance_m)));
        assert!(profile[..3].iter().all(|(distance_m, near)| near.surface_m() < pose.position.y + 0.05 * distance_m), "{link} faces a wall");
        let heights_m = profile.map(|(_, reading)| reading.surface_m());
        let relief_m = heights_m.into_iter().fold(f64::MIN, f64::max) - heights_m.into_iter().fold(f64::MAX, f64::min);
        assert!(relief_m > 300.0, "{link} faces a plain or the sea");
    }
}

#[test]
fn a_place_that_does_not_exist_gives_a_note_and_other_land() {
    let found = found("warmth=30&relief=0.1&at=snow");
    assert!(found.note.is_some_and(|note| note.contains("no snow")));
    assert!(found.pose.position.y > 0.0);
}
