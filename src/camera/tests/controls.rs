use glam::DVec3;

use super::Pilot;
use crate::camera::Input;

#[test]
fn each_key_moves_its_own_way() {
    for (code, direction) in [
        ("KeyW", DVec3::NEG_Z),
        ("KeyS", DVec3::Z),
        ("KeyA", DVec3::NEG_X),
        ("KeyD", DVec3::X),
        ("Space", DVec3::Y),
        ("KeyC", DVec3::NEG_Y),
    ] {
        let moved = Pilot::new(100.0, &[code]).run(1, 60).position - DVec3::Y * 100.0;
        assert!(moved.normalize().abs_diff_eq(direction, 1e-9), "{code}");
    }
    for (code, direction) in
        [("ArrowLeft", DVec3::NEG_X), ("ArrowRight", DVec3::X), ("ArrowUp", DVec3::Y), ("ArrowDown", DVec3::NEG_Y)]
    {
        assert!(Pilot::new(100.0, &[code]).run(1, 60).forward().dot(direction) > 0.5, "{code}");
    }
}

#[test]
fn the_browsers_keys_are_not_ours() {
    for code in ["F5", "F12", "Tab", "ControlLeft", "MetaLeft", "Escape"] {
        assert!(!Input::default().key(code, true), "{code}");
    }
}

#[test]
fn detail_steps_count_presses_once() {
    let mut input = Input::default();
    for code in ["Equal", "NumpadAdd", "Equal", "Minus", "NumpadSubtract"] {
        assert!(input.key(code, true) && input.key(code, false));
    }
    assert_eq!((input.take_detail_steps(), input.take_detail_steps()), (1, 0));
}

#[test]
fn a_tap_between_slow_frames_moves_a_little() {
    let mut pilot = Pilot::new(2.0, &["KeyW"]);
    pilot.input.key("KeyW", false);
    pilot.frame(0.0);
    let north_m = -pilot.frame(2.0).position.z;
    assert!((0.1..1.0).contains(&north_m), "{north_m}");
}

#[test]
fn the_mouse_turns_the_view_but_a_leap_does_not() {
    let mut pilot = Pilot::new(2.0, &[]);
    pilot.input.look(80.0, 40.0);
    pilot.input.look(3000.0, -900.0);
    pilot.input.look(f64::NAN, 0.0);
    let pose = pilot.run(1, 60);
    assert_eq!((pose.yaw_deg, pose.pitch_deg), (10.0, -5.0));
}

#[test]
fn the_wheel_scales_the_speed_within_limits() {
    for (notches, speed_m_s) in [(3.0, 10.0), (-3.0, 2.5), (500.0, 80.0), (f64::NAN, 5.0)] {
        let mut pilot = Pilot::new(2.0, &["KeyW"]);
        pilot.input.wheel(notches);
        assert!((pilot.steady_speed_m_s() - speed_m_s).abs() < 0.01, "{notches}");
    }
}

#[test]
fn either_shift_keeps_the_boost() {
    let mut pilot = Pilot::new(2.0, &["KeyW", "KeyD", "ShiftLeft", "ShiftRight"]);
    pilot.input.key("ShiftLeft", false);
    assert!((pilot.steady_speed_m_s() - 25.0).abs() < 0.01);
}
