use glam::Vec3Swizzles;

use super::{FRAME_S, PLAIN, difference, show, studio, unsettled_studio};
use crate::platform::picture::Studio;
use crate::scene::Placement;

fn sketching(link: &str) -> Studio {
    let mut studio = unsettled_studio(link);
    studio.app = studio.app.sketching();
    while !studio.step(FRAME_S) {}
    assert_eq!(studio.app.stats().passes, ["atmosphere", "terrain", "sketch", "present"]);
    studio
}

#[test]
fn a_sketch_comes_first_and_leaves_no_trace() {
    let link = "x=-44544&y=20000&z=67328&pitch=-60&fov=10&weather=clear";
    let mut sketching = sketching(link);
    let sketch = sketching.rgba().unwrap();
    assert!(sketching.app.stats().tiles <= 9 && !sketching.app.is_settled());
    assert!(sketching.app.renderer.depths().iter().all(|&depth| depth > 0.0));
    let finished = show(&mut sketching, "");
    assert!((3.0..70.0).contains(&difference(&sketch, &finished)), "{}", difference(&sketch, &finished));
    assert_eq!(difference(&finished, &studio(link).rgba().unwrap()), 0.0);
}

#[test]
fn a_link_that_needs_a_search_shows_land_before_it_but_is_ready_and_steered_only_after_it() {
    let link = format!("{PLAIN}&at=snow&weather=clear");
    let mut sketching = sketching(&link);
    assert_ne!(sketching.app.scene().placement, Placement::Exact);
    sketching.app.input().look(300.0, 0.0);
    let depths = sketching.app.renderer.depths();
    assert!(depths[0] == 0.0 && depths[depths.len() - 1] > 0.0, "there is sky above and land below");
    while !sketching.app.has_picture() {
        sketching.step(FRAME_S);
    }
    assert_eq!(sketching.app.scene().placement, Placement::Exact);
    let direct = studio(&link);
    assert_eq!(difference(&show(&mut sketching, ""), &direct.rgba().unwrap()), 0.0);
    assert_eq!(sketching.app.scene().pose, direct.app.scene().pose);
}

#[test]
fn no_picture_of_a_loading_view_is_taken_from_under_a_stand_in() {
    let mut studio = unsettled_studio("seed=sweet cicely&x=-13312&y=682.81&z=7168");
    while !studio.step(FRAME_S) {}
    let eye_m = studio.app.view.unwrap().0.eye_m;
    let (_, ground_m) = studio.app.world.ground(eye_m.xz()).unwrap();
    assert!(eye_m.y > studio.app.scene().pose.position.y.max(ground_m), "{eye_m} and {ground_m}");
}
