use glam::{DVec2, IVec2, Vec3Swizzles};
use pollster::block_on;

use super::{found, query};
use crate::terrain::query::{FULL_DETAIL_M, Window};

fn heights(link: &str) -> Vec<f32> {
    block_on(query(link).terrain(3000.0, -7000.0, 9, 200.0))
        .unwrap()
        .iter()
        .map(|sample| sample.height_m)
        .collect::<Vec<_>>()
}

#[test]
fn a_seed_always_gives_the_same_land_and_other_seeds_do_not() {
    let first = heights("seed=a");
    assert!(first.iter().zip(heights("seed=b")).all(|(a, b)| *a != b));
    assert_eq!(first, heights("seed=a"));
}

#[test]
fn each_world_setting_has_its_own_effect() {
    let position_m = found("at=meadow").pose.position.xz();
    let probe = |link| block_on(query(link).probe(position_m.x, position_m.y)).unwrap();
    let usual = probe("");
    assert_eq!(usual.water_m, None);
    assert!((probe("relief=2").height_m - 2.0 * usual.height_m).abs() < 0.01);
    assert!(probe("relief=2").temperature_c < usual.temperature_c);
    assert!((probe("warmth=7").temperature_c - usual.temperature_c - 7.0).abs() < 0.01);
    assert!(probe("wetness=-0.5").humidity < usual.humidity && usual.humidity < probe("wetness=0.5").humidity);
    let flooded = probe("sea=4000");
    assert_eq!((flooded.water_m, flooded.biome, flooded.height_m), (Some(4000.0), "sea", usual.height_m));
}

/// A crowded block once lost valleys from its list, and put a spike on a ridge.
#[test]
fn a_height_does_not_depend_on_the_window_around_it() {
    for link in ["v=1&at=mountains", "v=2&at=glacier", "v=2&at=canyon", "v=2&at=delta"] {
        windows_agree(link);
    }
}

fn windows_agree(link: &str) {
    let centre_m = found(link).pose.position.xz();
    let window = |size, spacing_m| {
        block_on(query(link).terrain(centre_m.x, centre_m.y, size, spacing_m))
            .unwrap()
            .iter()
            .map(|sample| sample.height_m)
            .collect::<Vec<_>>()
    };
    let dense = window(241, 10.0);
    for step in [3, 12, 80] {
        let size = 240 / step + 1;
        for (i, height_m) in window(size as u32, 10.0 * step as f64).into_iter().enumerate() {
            let expected_m = dense[(i / size * 241 + i % size) * step];
            assert!((height_m - expected_m).abs() < 0.01, "{link}: {height_m} for {expected_m}, {step} samples apart");
        }
    }
}

/// A landform must have faded out where its code is skipped. Lava, spits and fans have each ended in a wall.
#[test]
fn the_sharpest_edges_of_a_continent_are_steep_but_have_no_jump() {
    let mut jumps = Vec::new();
    for (link, x, z, spacing_m) in [
        ("v=2&seed=rook&warmth=14", 751_000.0, 95_000.0, 40.0),
        ("v=2&seed=lark", -430_000.0, 33_000.0, 24.0),
        ("v=2&seed=lark", -268_000.0, -515_000.0, 24.0),
        ("v=2&seed=wren", -346_860.0, -418_644.0, 2.0),
        ("v=2&seed=lark", 10_000.0, -588_500.0, 12.0),
    ] {
        let query = query(link);
        // The middles of the pairs of samples in a row, with the most unusual step first.
        let edges = |window: Window| {
            let heights_m = block_on(query.read(window, FULL_DETAIL_M, |sample| sample.height_m)).unwrap();
            let mut edges = Vec::new();
            for (y, row) in (0..).zip(heights_m.chunks(window.size as usize)) {
                for (x, four) in (1..).zip(row.windows(4)) {
                    let [before, own, after] = [0, 1, 2].map(|n| four[n + 1] - four[n]);
                    let middle_m = window.position_m(IVec2::new(x, y)) + DVec2::X * window.spacing_m / 2.0;
                    edges.push(((own - before).abs().min((own - after).abs()), middle_m));
                }
            }
            edges.sort_by(|a, b| b.0.total_cmp(&a.0));
            edges
        };
        for &(_, mut centre_m) in edges(Window { centre_m: DVec2::new(x, z), size: 192, spacing_m }).iter().take(4) {
            let (mut spacing_m, mut jump_m) = (spacing_m, 0.0);
            while spacing_m > 0.02 {
                spacing_m /= 12.0;
                (jump_m, centre_m) = edges(Window { centre_m, size: 16, spacing_m })[0];
            }
            if jump_m > 0.5 {
                jumps.push(format!("{link}&x={}&z={}: {jump_m} m", centre_m.x, centre_m.y));
            }
        }
    }
    assert!(jumps.is_empty(), "{jumps:#?}");
}
