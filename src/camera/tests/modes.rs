use glam::{DVec2, DVec3, Vec3Swizzles};

use super::Pilot;
use crate::camera::obstacles::{BODY_RADIUS_M, Obstacle};
use crate::camera::on_foot::EYE_M;
use crate::camera::valley_flight::MIN_CLEARANCE_M;
use crate::settings::Mode;

fn pilot(mode: Mode, held: &[&str], surface: fn(f64, f64) -> f64) -> Pilot {
    Pilot { mode, surface, ..Pilot::new(200.0, held) }
}

#[test]
fn a_walker_keeps_to_eye_height_whatever_the_pitch_and_floats_on_water() {
    let mut walker = pilot(Mode::Walk, &["KeyW", "Space"], |_, z| 0.3 * z);
    walker.pose.pitch_deg = 60.0;
    let position = walker.run(5, 30).position;
    assert!(position.z < -5.0 && (position.y - 0.3 * position.z - EYE_M).abs() < 0.01, "{position}");
    walker.flight.water_m = Some(4.0);
    assert_eq!(walker.frame(0.1).position.y, 4.0 + EYE_M);
}

#[test]
fn a_runner_slides_round_a_trunk_stops_between_two_and_can_leave_one() {
    let run_among = |centres_m: &[[f64; 2]]| {
        let mut runner = pilot(Mode::Walk, &["KeyW", "ShiftLeft"], |_, _| 0.0);
        let trunks: Vec<_> = centres_m.iter().map(|&at_m| Obstacle { centre_m: at_m.into(), radius_m: 0.4 }).collect();
        runner.flight.obstacles = trunks.clone();
        let way_m: Vec<DVec2> = (0..300).map(|_| runner.frame(0.01).position.xz()).collect();
        let distances_m = way_m.iter().flat_map(|at_m| trunks.iter().map(|trunk| at_m.distance(trunk.centre_m)));
        (way_m[way_m.len() - 1].y, distances_m.fold(f64::MAX, f64::min) - 0.4)
    };
    let (end_m, clearance_m) = run_among(&[[0.1, -5.0]]);
    assert!(end_m < -10.0 && clearance_m >= BODY_RADIUS_M - 1e-9, "{end_m} and {clearance_m}");
    let (end_m, clearance_m) = run_among(&[[0.45, -5.0], [-0.55, -5.0]]);
    assert!(end_m > -5.0 && clearance_m >= BODY_RADIUS_M - 1e-9, "{end_m} and {clearance_m}");
    for inside_m in [&[[0.0, 0.0]][..], &[[0.0, -0.3], [0.3, 0.2], [-0.3, 0.2]]] {
        assert!(run_among(inside_m).0 < -10.0, "{inside_m:?}");
    }
}

#[test]
fn a_walker_whom_a_link_puts_inside_a_trunk_stays_there() {
    let mut walker = pilot(Mode::Walk, &[], |_, _| 0.0);
    walker.flight.obstacles = vec![Obstacle { centre_m: DVec2::new(0.1, 0.0), radius_m: 0.4 }];
    assert_eq!(walker.run(1, 10).position, DVec3::Y * EYE_M);
}

#[test]
fn a_car_gathers_speed_steers_only_when_it_rolls_and_brakes() {
    let mut car = pilot(Mode::Drive, &["ArrowRight"], |_, _| 0.0);
    assert_eq!(car.run(1, 30).yaw_deg, 0.0);
    car.input.release_all();
    car.input.key("ArrowUp", true);
    let [first, second] = [1, 1].map(|seconds| car.pose.position.z - car.run(seconds, 30).position.z);
    assert!(first > 2.0 && second > 2.0 * first && car.pose.position.y == EYE_M);
    car.input.key("ArrowRight", true);
    assert!((30.0..90.0).contains(&car.run(1, 30).yaw_deg));
    car.input.release_all();
    car.input.key("ArrowDown", true);
    let from_m = car.run(1, 30).position;
    assert!(car.frame(0.1).position.distance(from_m) < 0.6);
}

#[test]
fn a_car_tilts_down_a_slope() {
    let mut car = pilot(Mode::Drive, &["ArrowUp"], |_, z| 0.3 * z);
    for _ in 0..90 {
        car.flight.water_m = Some(0.3 * car.pose.position.z);
        car.frame(1.0 / 30.0);
    }
    assert!((car.pose.pitch_deg + 16.7).abs() < 0.5, "{}°", car.pose.pitch_deg);
}

#[test]
fn the_tour_follows_a_winding_valley() {
    let valley = |x: f64, z: f64| 20.0 + 0.5 * (x - 900.0 * (z / 2500.0).sin()).abs();
    let mut tour = pilot(Mode::Tour, &[], valley);
    for _ in 0..200 {
        let position = tour.run(1, 10).position;
        assert!(valley(position.x, position.z) < 260.0, "{position} is out of the valley");
    }
    assert!(tour.pose.position.z < -9000.0);
}

#[test]
fn the_tour_clears_a_ring_of_cliffs() {
    let crater = |x: f64, z: f64| {
        10.0 + (4.0 * (x.hypot(z) - 400.0)).clamp(0.0, 900.0)
            + 300.0 * (x / 170.0).sin().max(0.0) * f64::from(z < -600.0)
    };
    let mut tour = pilot(Mode::Tour, &[], crater);
    for _ in 0..1500 {
        let position = tour.frame(0.1).position;
        assert!(position.y > crater(position.x, position.z) + 0.5 * MIN_CLEARANCE_M, "{position}");
    }
}

#[test]
fn the_tour_yields_to_any_input() {
    let inputs: [fn(&mut Pilot); 4] = [
        |pilot| assert!(pilot.input.key("KeyA", true)),
        |pilot| pilot.input.look(3.0, 0.0),
        |pilot| pilot.input.wheel(1.0),
        |pilot| pilot.input.sticks(DVec3::Z, DVec2::ZERO, false),
    ];
    for input in inputs {
        let mut tour = pilot(Mode::Tour, &[], |_, _| 1.0);
        assert!(tour.run(3, 10).position.xz().length() > 10.0 && tour.mode == Mode::Tour);
        input(&mut tour);
        tour.frame(0.1);
        assert_eq!(tour.mode, Mode::Fly);
    }
}

#[test]
fn a_stick_half_way_flies_half_as_fast() {
    let [half, full] = [0.5, 1.0].map(|push| {
        let mut pilot = Pilot::new(100.0, &[]);
        pilot.input.sticks(DVec3::Z * push, DVec2::ZERO, false);
        pilot.steady_speed_m_s()
    });
    assert!((full / half - 2.0).abs() < 0.01);
}
