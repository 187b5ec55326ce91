use glam::{DVec2, Vec3Swizzles};

use super::{FRAME_S, HEIGHT, PLAIN, WIDTH, headless, show, wait_for};
use crate::settings::Mode;

#[test]
fn a_drop_shows_where_it_was_aimed_and_a_link_resumes_its_ride() {
    let mut headless = headless(&format!("{PLAIN}&x=0&y=3000&z=0&pitch=-50&view=slope&detail=0.125"));
    let before = headless.rgba().unwrap();
    let drop_m = headless.app.pick(DVec2::new(0.5, -0.5)).unwrap();
    let with_path = show(&mut headless, &format!("drop={};{}", drop_m.x, drop_m.y));
    let at = 4 * (3 * HEIGHT / 4 * WIDTH + 3 * WIDTH / 4);
    assert!(with_path[at + 2] > 240 && before[at + 2] < 240, "{:?}", &with_path[at..at + 4]);
    let changed = with_path.chunks(4).zip(before.chunks(4)).filter(|(a, b)| a != b).count();
    assert!((60..WIDTH * HEIGHT / 10).contains(&changed), "{changed}");

    show(&mut headless, "mode=ride");
    assert!(headless.app.settings.pose.position.xz().distance(drop_m) < 150.0);
    headless.app.seek_ride(12.0);
    headless.settle().unwrap();
    let link = headless.app.settings.query();
    show(&mut headless, "drop=&pitch=60&y=3000");
    assert_eq!((headless.app.settings.mode, headless.app.pick(DVec2::ZERO)), (Mode::Fly, None));
    show(&mut headless, &link);
    assert!((headless.app.ride_times_s().unwrap()[0] - 12.0).abs() < 0.1);
    headless.app.start_clocks();
    headless.step(FRAME_S);
    assert!(headless.app.ride_times_s().unwrap()[0] > 12.0);
}

#[test]
fn a_film_s_frames_are_a_fixed_time_apart_and_have_all_their_tiles() {
    let mut headless = headless(&format!("{PLAIN}&x=0&y=2500&z=0&view=lod&detail=0.125&day=1&time=12"));
    headless.app.start_clocks();
    headless.app.film(Some(0.125));
    for frame in 0..3 {
        headless.app.move_camera([3000.0 * f64::from(frame), 2500.0, 0.0, 120.0 * f64::from(frame), -20.0]);
        wait_for("a frame", || headless.step(7.0));
        assert!(headless.app.tiles.is_complete());
        assert!((headless.app.settings.time_h - 12.0 - 0.05 * f64::from(frame)).abs() < 1e-9);
    }
}
