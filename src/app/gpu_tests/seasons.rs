use super::scattered::{PLAIN_LIGHT, PLANT_BUCKETS, WOOD_M, first_depths, placed, stand, trees};
use super::{HEIGHT, PLAIN, WIDTH, difference, mean_colour, show, unsettled};
use crate::render::scatter_tests::Placed;
use crate::shared::Model;

const FLAT: &str = "sea=-900&relief=0.1";

#[test]
fn broadleaf_trees_turn_and_shed_their_leaves_and_conifers_do_not() {
    let mut headless = unsettled(&format!("{PLAIN}&{PLAIN_LIGHT}&{FLAT}&wetness=0.5&fov=90&pitch=60"));
    let is_green = |tree: &Placed| tree.leaf[1] > tree.leaf[0];
    for (warmth, species, is_deciduous) in [(8, Model::Beech, true), (-3, Model::Spruce, false)] {
        let summer = stand(&mut headless, WOOD_M, 1.5, &format!("warmth={warmth}&season=summer"));
        let seen = ["summer", "autumn", "winter"].map(|season| {
            show(&mut headless, &format!("season={season}"));
            let own: Vec<Placed> = trees(&headless).into_iter().filter(|tree| tree.species() == species).collect();
            let sky = first_depths(&mut headless).iter().filter(|&&depth| depth == 0.0).count();
            (own.iter().filter(|tree| is_green(tree)).count() as f64 / own.len() as f64, sky)
        });
        let [(summer_green, summer_sky), (autumn_green, _), (_, winter_sky)] = seen;
        assert!(summer_green == 1.0 && (autumn_green < 0.3) == is_deciduous, "{species:?}: {seen:?}");
        assert!(!is_deciduous || winter_sky > 2 * summer_sky, "{species:?}: {seen:?}");
        assert_eq!(difference(&summer, &show(&mut headless, "season=summer")), 0.0, "{species:?}");
    }
}

#[test]
fn winter_brings_snow_to_cool_land_and_drought_to_the_tropics_and_moves_no_ground() {
    let mut headless = unsettled(&format!("{PLAIN}&{PLAIN_LIGHT}&{FLAT}&wetness=-0.1&pitch=-90&off=trees,grass"));
    let mut seen = |keys: &str| {
        let colour = mean_colour(&stand(&mut headless, WOOD_M, 30.0, keys));
        (colour, first_depths(&mut headless))
    };
    let [(summer, summer_depths), (winter, winter_depths)] = ["warmth=0&season=summer", "season=winter"].map(&mut seen);
    assert!(summer[1] > 1.3 * summer[2] && winter[2] > 170.0 && winter[2] > 0.97 * winter[0], "{summer:?}, {winter:?}");
    assert!(summer_depths == winter_depths);
    let [(wet, _), (dry, _)] = ["warmth=22&wetness=0.1&season=summer", "season=winter"].map(&mut seen);
    assert!(wet[1] > wet[0] && dry[0] > dry[1] && dry[2] < 0.8 * dry[0], "{wet:?}, {dry:?}");
}

#[test]
fn a_lake_freezes_in_winter_and_the_sea_does_not() {
    let mut headless = unsettled(&format!("{PLAIN_LIGHT}&seed=bog+myrtle&pitch=-90&fov=10&off=clouds&warmth=-6"));
    let mut lightness = |keys: &str| {
        let picture = show(&mut headless, keys);
        mean_colour(&picture[2 * WIDTH * HEIGHT..])[0]
    };
    let lake = ["x=512&y=900&z=6144", "season=winter"].map(&mut lightness);
    let sea = ["x=512&y=4500&z=6144&sea=4000&season=summer", "season=winter"].map(&mut lightness);
    assert!(lake[1] > 1.6 * lake[0] && sea[1] < 1.1 * sea[0], "{lake:?} and {sea:?}");
}

#[test]
fn a_rainforest_has_no_bushes_to_go_bare() {
    let mut headless = unsettled(&format!("{PLAIN}&{PLAIN_LIGHT}&{FLAT}&wetness=1&season=winter"));
    let [mild, tropical] = [8, 26].map(|warmth| {
        stand(&mut headless, WOOD_M, 1.5, &format!("warmth={warmth}"));
        let plants = placed(&headless, &PLANT_BUCKETS);
        plants.iter().filter(|plant| matches!(plant.species(), Model::Bush | Model::Thicket)).count()
    });
    assert!(mild > 5 && tropical == 0, "{mild} and {tropical}");
}
