use glam::DVec2;
use pollster::block_on;

use super::scattered::{PLAIN_LIGHT, WOOD_M, placed, stand};
use super::{HEIGHT, PLAIN, WIDTH, headless, mean_colour, second_difference, unsettled};
use crate::render::scatter_tests::Placed;
use crate::shared::Bucket;

#[test]
fn cliffs_and_scree_have_rocks_of_all_sizes_and_a_meadow_has_few() {
    let mut headless = unsettled(&format!("{PLAIN}&{PLAIN_LIGHT}&sea=-900&fov=90"));
    let mut widths_m = |keys| -> Vec<f32> {
        stand(&mut headless, WOOD_M, 1.5, keys);
        placed(&headless, &[Bucket::Rocks, Bucket::Stones]).iter().map(|rock| rock.height_m).collect()
    };
    let (stony, meadow) = (widths_m("relief=2&wetness=-1&warmth=10"), widths_m("relief=0.1&wetness=-0.1&warmth=8"));
    for span_m in [0.03..0.15, 0.15..0.7, 0.7..3.0, 3.0..14.0] {
        assert!(stony.iter().filter(|width_m| span_m.contains(*width_m)).count() > 3, "{span_m:?} in {stony:?}");
    }
    assert!(10 * meadow.len() < stony.len(), "{} and {}", meadow.len(), stony.len());
}

#[test]
fn an_outcrop_that_juts_out_of_a_cliff_s_edge_is_not_black() {
    let view = "v=2&seed=heron&x=410820&y=22&z=72410&yaw=331.1&pitch=-1.1&fov=10&time=11&quality=medium";
    let picture = headless(&format!("{view}&off=water,clouds,fog,shadows")).rgba().unwrap();
    let middle = &picture[4 * (HEIGHT / 2 * WIDTH + WIDTH / 2 - 5)..][..4 * 10];
    assert!(mean_colour(middle)[1] > 35.0, "{:?}", mean_colour(middle));
}

#[test]
fn the_foot_of_a_large_outcrop_does_not_smear() {
    let view = "v=2&seed=madder&x=-164096&y=1253.45&z=4096&yaw=303&pitch=-20&fov=10&time=16.5&detail=0.125&off=clouds";
    let picture = headless(view).rgba().unwrap();
    let [across, down] = [2, 2 * WIDTH].map(|stride| second_difference(&picture, stride));
    assert!(across.min(down) > 3.3, "{across} and {down}");
}

#[test]
fn boulders_stand_out_of_a_mountain_stream() {
    let mut headless = unsettled(&format!("v=2&seed=burnet&{PLAIN_LIGHT}&yaw=180&fov=90"));
    stand(&mut headless, DVec2::new(-218_368.0, -355_560.0), 4.0, "");
    let stands_out = |rock: &&Placed| {
        let below = block_on(headless.app.query().probe(rock.foot_m.x, rock.foot_m.z)).unwrap();
        let top_m = rock.foot_m.y as f32 + 0.2 * rock.height_m;
        below.water_m.is_some_and(|water_m| water_m - below.height_m > 0.2 && top_m > water_m)
    };
    let rocks = placed(&headless, &[Bucket::Rocks, Bucket::Stones]);
    assert_eq!(rocks.iter().filter(|rock| rock.height_m > 1.0).filter(stands_out).take(3).count(), 3);
}

#[test]
fn the_shade_of_a_dune_is_lit_by_the_sand_around_it() {
    let view = "v=2&seed=knot&x=1536&y=136&z=590592&yaw=305&pitch=-1.5&fov=10&time=16.5&detail=0.125&off=clouds";
    let [red, green, _] = mean_colour(&headless(view).rgba().unwrap()[4 * WIDTH * HEIGHT / 2..][..4 * WIDTH]);
    assert!(red > 1.14 * green && red < 130.0, "{red} and {green}");
}
