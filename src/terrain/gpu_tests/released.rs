//! Holds each version to the land that was released. The files in `tests/released/` must never be rewritten.

use glam::{DVec2, DVec3};
use pollster::block_on;

use super::{found, query, samples};
use crate::terrain::query::FULL_DETAIL_M;

/// What a released version promises.
const TOLERANCE_M: f64 = 0.5;
const TOLERANCE_DEG: f64 = 0.05;

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().skip(1).map(|row| row.split(',').collect())
}

fn number(text: &str) -> f64 {
    text.parse().expect(text)
}

/// Each row is a square of samples, from north-west to south-east. A water level of `-` is dry ground.
fn assert_ground_is_pinned(table: &str) {
    let (mut moved, mut pinned) = (Vec::new(), 0);
    let mut rows = Vec::from_iter(rows(table));
    // Each continent is then solved once.
    rows.sort_by_key(|row| row[0]);
    for row in rows {
        let [link, kind, x, z, spacing_m, heights_m, water_m] = row[..] else { panic!("bad row: {row:?}") };
        let pins: Vec<(&str, &str)> = heights_m.split(' ').zip(water_m.split(' ')).collect();
        let centre_m = DVec2::new(number(x), number(z));
        let samples = samples(link, centre_m, pins.len().isqrt() as u32, number(spacing_m), FULL_DETAIL_M);
        assert_eq!(samples.len(), pins.len());
        for (index, (sample, (height_m, water_m))) in samples.iter().zip(pins).enumerate() {
            let surface_m = if water_m == "-" { height_m } else { water_m };
            let errors_m = [f64::from(sample.height_m) - number(height_m), sample.surface_m() - number(surface_m)];
            if !errors_m.iter().all(|error_m| error_m.abs() <= TOLERANCE_M) {
                moved.push(format!("{link}, {kind} at {centre_m}, sample {index}: off by {errors_m:.2?} m"));
            }
            pinned += 1;
        }
    }
    assert!(pinned > 3000, "only {pinned} samples are pinned");
    assert!(moved.is_empty(), "{} samples have moved, such as {:#?}", moved.len(), &moved[..moved.len().min(10)]);
}

#[test]
fn the_ground_and_the_water_of_v1_are_as_released() {
    assert_ground_is_pinned(include_str!("../../../tests/released/v1-ground.csv"));
}

#[test]
fn the_ground_and_the_water_of_v2_are_as_released() {
    assert_ground_is_pinned(include_str!("../../../tests/released/v2-ground.csv"));
}

#[test]
fn probes_of_v1_give_the_released_heights() {
    for row in rows(include_str!("../../../tests/released/v1-probes.csv")) {
        let [seed, x, z, height_m] = row[..] else { panic!("bad row: {row:?}") };
        let probe = block_on(query(&format!("v=1&seed={seed}")).probe(number(x), number(z))).unwrap();
        assert!((f64::from(probe.height_m) - number(height_m)).abs() <= TOLERANCE_M, "{row:?}: {}", probe.height_m);
    }
}

fn assert_cameras_are_pinned(table: &str) {
    let mut pinned = 0;
    for row in rows(table) {
        let [link, x, y, z, yaw_deg, pitch_deg] = row[..] else { panic!("bad row: {row:?}") };
        let pose = found(link).pose;
        let distance_m = pose.position.distance(DVec3::from([x, y, z].map(number)));
        let turn_deg = (pose.yaw_deg - number(yaw_deg)).abs() + (pose.pitch_deg - number(pitch_deg)).abs();
        assert!(distance_m <= TOLERANCE_M && turn_deg <= TOLERANCE_DEG, "{link} now opens at {pose:?}");
        pinned += 1;
    }
    assert!(pinned > 20, "only {pinned} cameras are pinned");
}

#[test]
fn the_cameras_of_v1_are_found_where_they_were_released() {
    assert_cameras_are_pinned(include_str!("../../../tests/released/v1-cameras.csv"));
}

#[test]
fn the_cameras_of_v2_are_found_where_they_were_released() {
    assert_cameras_are_pinned(include_str!("../../../tests/released/v2-cameras.csv"));
}
