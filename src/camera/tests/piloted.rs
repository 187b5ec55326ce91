use glam::{DVec2, DVec3, Vec3Swizzles};

use super::Pilot;
use crate::camera::drift::Drift;
use crate::camera::{Sight, Waypoint, ride};
use crate::settings::{Mode, Pose};

const FRAME_S: f64 = 1.0 / 30.0;
const FALL_AT_M: f64 = 3000.0;

/// A river that runs north from the origin, in a valley that winds more widely as it goes.
fn river_at(down_m: f64) -> DVec3 {
    let level_m = 1500.0 * (-down_m / 9000.0).exp() + if down_m < FALL_AT_M { 60.0 } else { 0.0 };
    DVec3::new(0.06 * down_m * (3.0 * down_m.ln_1p()).sin() + 30.0 * (down_m / 70.0).sin(), level_m + 1.0, -down_m)
}

fn valley(x: f64, z: f64) -> f64 {
    let river_m = river_at((-z).max(0.0));
    river_m.y + 900.0 * (0.5 * (x - river_m.x).abs() / 900.0).tanh()
}

fn rider(length_m: f64) -> Pilot {
    let point = |n: u32| {
        let down_m = 10.0 * f64::from(n);
        Waypoint { position: river_at(down_m), half_width_m: 0.1 * (down_m - 500.0).max(0.0).sqrt() }
    };
    let mut pilot = Pilot { mode: Mode::Ride, surface: valley, ..Pilot::new(0.0, &[]) };
    let sea_to_the_east_m = river_at(length_m).xz() + 12_000.0 * DVec2::X;
    let path = Vec::from_iter((0..=(length_m / 10.0) as u32).map(point));
    pilot.flight.ride = Some(ride::plan(&path, Some(sea_to_the_east_m)));
    pilot.flight.is_waiting = true;
    pilot.frame(FRAME_S);
    pilot.flight.is_waiting = false;
    pilot
}

/// The worst turn in degrees a second, and the worst change of that and of the velocity, the latter in heights.
fn jolts(poses: &[Pose], surface: fn(f64, f64) -> f64) -> [f64; 3] {
    poses.windows(3).fold([0.0; 3], |worst, three| {
        let turns = [0, 1].map(|n| (three[n + 1].forward() - three[n].forward()) / FRAME_S);
        let [before_m, at_m, after_m] = [0, 1, 2].map(|n| three[n].position);
        let height_m = at_m.y - surface(at_m.x, at_m.z);
        let own = [
            turns[0].length().to_degrees(),
            turns[0].distance(turns[1]).to_degrees() / FRAME_S,
            (before_m - 2.0 * at_m + after_m).length() / FRAME_S.powi(2) / height_m.max(100.0),
        ];
        std::array::from_fn(|n| worst[n].max(own[n]))
    })
}

#[test]
fn a_ride_takes_two_to_four_minutes_without_a_jolt_and_is_low_at_the_stream_the_fall_and_the_mouth() {
    for length_m in [8000.0, 150_000.0, 1_800_000.0] {
        let mut pilot = rider(length_m);
        let frames = std::iter::from_fn(|| (pilot.mode == Mode::Ride).then(|| pilot.frame(FRAME_S)));
        let poses = Vec::from_iter(frames.take(8000));
        assert!((115.0..=240.0).contains(&(poses.len() as f64 * FRAME_S)), "{length_m}: {}", poses.len());
        let height_m = |pose: &Pose| pose.position.y - valley(pose.position.x, pose.position.z);
        let (lowest_m, highest_m) =
            poses.iter().map(height_m).fold((f64::MAX, 0.0), |(low, high), own| (own.min(low), own.max(high)));
        assert!(lowest_m > 20.0 && highest_m > length_m / 300.0, "{length_m}: {lowest_m} to {highest_m}");
        for (down_m, within_m) in [(600.0, 100.0), (FALL_AT_M, 300.0), (length_m, 1200.0)] {
            let near = poses.iter().filter(|pose| pose.position.distance(river_at(down_m)) < within_m);
            assert!(near.count() > 60, "{length_m}: at {down_m}");
        }
        let faces_fall = |pose: &Pose| pose.ahead().z > 0.5 && pose.position.z < -FALL_AT_M;
        assert!(poses.iter().any(faces_fall), "{length_m}");
        assert!(pilot.pose.ahead().x > 0.95 && pilot.pose.position.y > 800.0, "{length_m}: {:?}", pilot.pose);
        let worst = jolts(&poses, valley);
        assert!(worst[0] < 30.0 && worst[1] < 25.0 && worst[2] < 3.0, "{length_m}: {worst:?}");
    }
}

#[test]
fn a_ride_banks_into_its_turns_yields_to_a_key_and_then_levels_out() {
    let mut pilot = rider(8000.0);
    let banked = (0..3000).find(|_| (pilot.frame(FRAME_S), pilot.flight.roll_deg()).1 > 4.0);
    let ahead = pilot.pose.ahead().xz();
    assert!(banked.is_some() && ahead.perp_dot(pilot.frame(FRAME_S).ahead().xz()) > 0.0);
    let before = pilot.pose;
    pilot.input.key("KeyW", true);
    assert!(pilot.frame(FRAME_S).position.distance(before.position) < 1.0 && pilot.mode == Mode::Fly);
    pilot.run(6, 30);
    assert_eq!(pilot.flight.roll_deg(), 0.0);
}

#[test]
fn a_ride_of_no_length_ends_and_one_is_found_again_by_its_camera() {
    let mut pilot = rider(0.0);
    assert!(pilot.run(25, 10).position.is_finite() && pilot.mode == Mode::Fly);
    let mut pilot = rider(150_000.0);
    let position_m = pilot.run(150, 10).position;
    let ride = pilot.flight.ride.unwrap();
    assert!((ride.time_at(position_m).unwrap() - 150.0).abs() < 0.1);
    // One who stands by the river, under the ride's way, is not on the ride.
    assert_eq!(ride.time_at(river_at(-position_m.z)), None);
}

#[test]
fn the_tour_goes_smoothly_from_sight_to_sight_over_a_range() {
    let range = |x: f64, _: f64| 10.0 + 2500.0 * (-((x - 20_000.0) / 3000.0).powi(2)).exp();
    let mut pilot = Pilot { mode: Mode::Tour, surface: range, ..Pilot::new(200.0, &[]) };
    pilot.run(8, 30);
    let mut poses = Vec::new();
    for (x, z, yaw_deg) in [(60_000.0, 0.0, 300.0), (64_000.0, -3000.0, 10.0), (-200_000.0, 90_000.0, 90.0)] {
        let sight = Pose { position: DVec3::new(x, 210.0, z), yaw_deg, ..Pose::default() };
        pilot.flight.tour.next = Some(Sight { pose: sight, above_m: 200.0 });
        let is_on_its_way = |pilot: &Pilot| pilot.flight.tour.next.is_some() || pilot.flight.tour.present.is_some();
        let leg = Vec::from_iter(std::iter::from_fn(|| is_on_its_way(&pilot).then(|| pilot.frame(FRAME_S))).take(4000));
        let shows_it =
            |pose: &&Pose| pose.position.distance(sight.position) < 600.0 && pose.ahead().dot(sight.ahead()) > 0.9;
        assert!(leg.iter().filter(shows_it).count() > 400 && leg.len() < 3000, "{x}: {}", leg.len());
        poses.extend(leg);
    }
    assert!(poses.iter().all(|pose| pose.position.y > range(pose.position.x, 0.0) + 20.0));
    let worst = jolts(&poses, range);
    assert!(worst[0] < 30.0 && worst[1] < 25.0 && worst[2] < 3.0, "{worst:?}");
}

#[test]
fn a_drift_is_gentle_stays_near_and_ends_with_any_input() {
    let mut pilot = Pilot::new(500.0, &[]);
    pilot.flight.drift = Some(Drift::default());
    let poses = Vec::from_iter((0..9000).map(|_| pilot.frame(FRAME_S)));
    let furthest_m = poses.iter().map(|pose| pose.position.distance(poses[0].position)).fold(0.0, f64::max);
    assert!((50.0..400.0).contains(&furthest_m) && jolts(&poses, |_, _| 0.0)[0] < 1.0, "{furthest_m}");
    pilot.input.wheel(1.0);
    assert_eq!(pilot.frame(FRAME_S), pilot.run(1, 30));
}
