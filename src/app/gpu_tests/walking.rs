use glam::{DVec2, Vec3Swizzles};

use super::scattered::{PLAIN_LIGHT, PLANT_BUCKETS, WOOD_M, first_depths, placed, stand, trees};
use super::{PLAIN, show, unsettled};
use crate::shared::{Form, Model, NEAR_PLANE_M};

const FLAT: &str = "sea=-900&relief=0.1&warmth=8&fov=90";

#[test]
fn a_walker_goes_round_a_trunk() {
    let mut headless = unsettled(&format!("{PLAIN}&{PLAIN_LIGHT}&{FLAT}&wetness=0.5&off=grass&detail=0.25"));
    stand(&mut headless, WOOD_M, 1.5, "");
    let grown = trees(&headless).into_iter().filter(|tree| tree.form() == Form::Forest);
    let trunk_m = grown.map(|tree| tree.foot_m.xz()).min_by(|a, b| a.length().total_cmp(&b.length())).unwrap();
    let start_m = trunk_m + DVec2::new(0.15, 1.5);
    show(&mut headless, &format!("x={}&z={}&mode=walk&still=0", start_m.x, start_m.y));
    headless.app.input().key("KeyW", true);
    let mut way_m = Vec::new();
    for _ in 0..20 {
        headless.step(0.1);
        way_m.push(headless.app.settings().pose.position.xz());
    }
    let nearest_m = way_m.iter().map(|at_m| at_m.distance(trunk_m)).fold(f64::MAX, f64::min);
    assert!(nearest_m > 0.45 && way_m[way_m.len() - 1].y < trunk_m.y - 0.5, "{nearest_m} m from {trunk_m}: {way_m:?}");
}

#[test]
fn foliage_does_not_fill_the_lens() {
    let mut headless = unsettled(&format!("{PLAIN}&{PLAIN_LIGHT}&{FLAT}&wetness=-0.1&off=grass"));
    stand(&mut headless, WOOD_M, 1.5, "");
    let thickets = placed(&headless, &PLANT_BUCKETS).into_iter().filter(|plant| plant.species() == Model::Thicket);
    let thicket = thickets.min_by(|a, b| a.foot_m.xz().length().total_cmp(&b.foot_m.xz().length())).unwrap();
    let height_m = f64::from(thicket.height_m);
    // In a narrow view, depth is nearly distance.
    stand(&mut headless, thicket.foot_m.xz() + DVec2::Y * 0.4 * height_m, 0.5 * height_m, "fov=30");
    let depths = first_depths(&mut headless);
    let within = |distance_m: f64| {
        depths.iter().filter(|&&depth| f64::from(depth) > NEAR_PLANE_M / distance_m).count() as f64
            / depths.len() as f64
    };
    assert!(within(1.0) < 0.1 && within(height_m) > 0.3, "{} and {}", within(1.0), within(height_m));
}
