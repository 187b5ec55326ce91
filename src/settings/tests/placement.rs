use glam::DVec3;

use super::opened;
use crate::settings::{PlaceKind, Placement, Pose};

const FOUND: Pose =
    Pose { position: DVec3::new(10.004, 20.006, 30.0), yaw_deg: -90.0, pitch_deg: -5.00004, fov_deg: 50.0 };

#[test]
fn a_link_decides_what_is_left_to_find() {
    for (link, placement) in [
        ("time=3", Placement::Exact),
        ("y=9", Placement::Exact),
        ("seed=HERE", Placement::Exact),
        ("seed=there", Placement::Opening),
        ("seed=there&y=9", Placement::Opening),
        ("seed=there&x=1&y=2&z=3", Placement::Exact),
        ("z=7", Placement::AboveGround),
        ("x=7&y=high", Placement::AboveGround),
        ("at=Lake&x=7", Placement::Nearest(PlaceKind::Lake)),
        ("seed=there&at=snow", Placement::Nearest(PlaceKind::Snow)),
    ] {
        let mut settings = opened("seed=here&x=1&y=2&z=3");
        settings.open(link).unwrap();
        assert_eq!(settings.placement, placement, "{link}");
    }
}

#[test]
fn placing_rounds_and_keeps_what_the_link_gave() {
    for (link, camera) in [
        ("", "x=10&y=20.01&z=30&yaw=270&pitch=-5&fov=50"),
        ("at=coast&y=900&pitch=0", "x=10&y=900&z=30&yaw=270&pitch=0&fov=50"),
        ("yaw=0&fov=30", "x=10&y=20.01&z=30&yaw=0&pitch=-5&fov=30"),
    ] {
        let mut settings = opened(link);
        settings.place(FOUND);
        assert!(settings.query().contains(camera), "{}", settings.query());
        assert_eq!(opened(&settings.query()), settings);
    }
}

#[test]
fn a_pending_link_holds_only_what_is_decided() {
    let mut settings = opened("x=1&y=2&z=3&yaw=40");
    for (link, query) in [
        ("x=5", "v=1&seed=misty-fjord&x=5&z=3&yaw=40&time=16.5"),
        ("at=lake", "v=1&seed=misty-fjord&x=5&z=3&at=lake&time=16.5"),
        ("pitch=-20", "v=1&seed=misty-fjord&x=5&z=3&pitch=-20&at=lake&time=16.5"),
        ("seed=new", "v=1&seed=new&time=16.5"),
        ("v=2", "v=2&seed=new&time=14.4"),
    ] {
        settings.open(link).unwrap();
        assert_eq!(settings.query(), query);
    }
}

#[test]
fn a_world_of_continents_opens_at_its_own_hour_unless_the_link_names_one_or_a_place() {
    let mut hours: Vec<f64> = (0..24).map(|seed| opened(&format!("v=2&seed={seed}")).time_h).collect();
    hours.sort_by(f64::total_cmp);
    hours.dedup();
    assert!(hours.len() >= 6 && hours.iter().all(|hour| (8.0..17.0).contains(hour)), "{hours:?}");
    for link in ["v=1&seed=new", "v=2&seed=new&at=lake", "v=2&seed=new&x=1", "v=2&seed=new&land=perlin"] {
        assert_eq!(opened(link).time_h, 16.5, "{link}");
    }
    assert_eq!(opened("v=2&seed=new&time=3").time_h, 3.0);

    let mut returning = opened("v=2&seed=new");
    returning.open("v=2&seed=misty-fjord").unwrap();
    assert_eq!(returning, opened(""));
}
