use super::scattered::placed;
use super::{HEIGHT, PLAIN, WIDTH, brightness, difference, headless, mean_colour, show, unsettled};
use crate::gpu::shader;
use crate::render::{check_with, visible_cascades};
use crate::shared::Bucket;

const OPEN_SEA: &str = "x=0&y=4020&z=0&sea=4000&pitch=-20&time=12&day=0&off=clouds";

#[test]
fn the_sea_is_the_sum_of_its_spectrum_and_as_high_as_it_is_asked_to_be() {
    let mut headless = unsettled(&format!("{PLAIN}&{OPEN_SEA}"));
    let reference = shader!("tests/wave_reference");
    for keys in ["weather=clear", "weather=storm&wavelength=120", "weather=cloudy&waves=0.4&wavelength=9"] {
        show(&mut headless, keys);
        let resources = headless.app.renderer.resources(&headless.app.tiles);
        let texels = [[0.0, 0.0, 0.0], [17.0, 101.0, 0.0], [127.0, 64.0, 1.0], [3.0, 90.0, 2.0]];
        let sums = check_with(&resources, reference.entry("wave_sum"), texels, 0.001);
        assert!(sums.iter().any(|sum| (sum - 10.0).abs() > 0.3), "{sums:?}");
        check_with(&resources, reference.entry("significant_height"), [[0.0; 3]], 0.06);
    }
}

#[test]
fn a_cascade_is_left_out_only_where_none_of_its_waves_show() {
    let headless = headless(&format!("{PLAIN}&{OPEN_SEA}&weather=storm"));
    let (view, _) = headless.app.view.unwrap();
    let resources = headless.app.renderer.resources(&headless.app.tiles);
    let (slope, down_m) = (shader!("tests/wave_reference").entry("cascade_slope"), view.eye_m.y - view.waves.sea_m);
    assert_eq!(visible_cascades(&view, 0.0), 3);
    for cascade in [1, 2] {
        let is_left_out = |along_m: &f64| visible_cascades(&view, along_m.hypot(down_m)) <= cascade;
        let first_m = (0..10_000).map(f64::from).find(is_left_out).unwrap();
        let cases = [first_m, first_m / 3.0].map(|along_m| [along_m as f32, down_m as f32, cascade as f32]);
        let slopes = check_with(&resources, slope, cases, 0.0);
        assert!(slopes[0] == 10.0 && slopes[1] > 10.0, "{slopes:?} from {first_m} m");
    }
}

#[test]
fn a_deep_bed_shows_its_materials_to_a_diver() {
    let mut headless = unsettled(&format!("{PLAIN}&{OPEN_SEA}&weather=clear&pitch=-90&off=clouds,trees,grass"));
    let bed_m = pollster::block_on(headless.app.query().probe(0.0, 0.0)).unwrap().height_m;
    let diver = format!("sea={}&x=0&y={}&z=0", bed_m + 22.0, bed_m + 2.0);
    let [textured, plain] =
        ["", "&off=clouds,trees,grass,textures"].map(|off| show(&mut headless, &(diver.clone() + off)));
    assert!(difference(&textured, &plain) > 1.0, "{}", difference(&textured, &plain));
}

#[test]
fn crests_break_in_a_storm_and_their_foam_lingers_after_they_have_passed() {
    let mut headless = headless(&format!("{PLAIN}&{OPEN_SEA}&weather=clear"));
    let white = |foam: &[u8]| Vec::from_iter((0..foam.len()).filter(|&texel| foam[texel] > 100));
    assert_eq!(white(&headless.app.renderer.whitecaps()), [0; 0]);
    show(&mut headless, "weather=storm");
    let before = white(&headless.app.renderer.whitecaps());
    headless.app.start_clocks();
    // Half the waves' period, so that troughs lie where the crests were.
    (0..9).for_each(|_| assert!(headless.step(0.25)));
    let after = headless.app.renderer.whitecaps();
    let lingering = before.iter().filter(|&&texel| after[texel] > 20).count();
    assert!((100..3000).contains(&before.len()) && 2 * lingering > before.len(), "{lingering} of {}", before.len());
}

#[test]
fn a_lake_mirrors_a_hill_and_clouds_that_lie_above_the_picture() {
    let lake = "v=2&seed=heron&x=-90624&y=933&z=-92928&fov=10&time=16&wind=0&detail=0.25";
    let mut headless = unsettled(&format!("{lake}&weather=clear&pitch=-10&off=trees,grass,shadows"));
    let [hill, sky] = [150, 205].map(|yaw| mean_colour(&show(&mut headless, &format!("yaw={yaw}"))));
    assert!(hill[2] < hill[1] && sky[2] > 1.1 * sky[1], "{hill:?} and {sky:?}");
    let [clear, clouded] = ["pitch=-20", "weather=cloudy"].map(|keys| mean_colour(&show(&mut headless, keys)));
    assert!(clouded[0] / clouded[2] > 1.08 * clear[0] / clear[2], "{clouded:?} and {clear:?}");
}

#[test]
fn a_great_river_is_brown_and_so_is_the_sea_off_its_delta() {
    let above = "v=2&seed=heron&y=400&pitch=-90&fov=10&time=9&weather=clear&detail=0.125&off=trees,grass";
    let mut headless = unsettled(above);
    let [plume, sea] = ["x=135700&z=335500", "x=139000&z=339000"]
        .map(|place| mean_colour(&show(&mut headless, &format!("{place}&y=400"))));
    assert!(plume[0] > plume[2] && sea[2] > 1.5 * sea[0], "{plume:?} and {sea:?}");
}

#[test]
fn an_eye_just_under_the_surface_sees_air_above_a_waterline() {
    let mut headless = unsettled(&format!("{PLAIN}&{OPEN_SEA}&weather=clear&pitch=0&yaw=0"));
    let [above, at, under] = [4001.0, 3999.95, 3999.0].map(|y| show(&mut headless, &format!("x=0&y={y}&z=0")));
    let redness = |picture: &[u8], row: usize| {
        let colour = mean_colour(&picture[4 * WIDTH * row..][..4 * WIDTH]);
        colour[0] / colour[1]
    };
    assert!((redness(&at, 0) - redness(&above, 0)).abs() < 0.1 && redness(&under, 0) < 0.6 * redness(&at, 0));
    assert!((redness(&at, HEIGHT - 1) - redness(&under, HEIGHT - 1)).abs() < 0.1);
}

#[test]
fn the_swash_runs_up_a_beach_and_back() {
    let beach = "x=0&y=30&z=0&pitch=-90&time=9&day=0&weather=cloudy&off=clouds,trees,grass";
    let mut headless = unsettled(&format!("{PLAIN}&relief=0.1&{beach}"));
    let ground_m = pollster::block_on(headless.app.query().probe(0.0, 0.0)).unwrap().height_m;
    let mut change = |over_sea_m: f32| {
        let first = show(&mut headless, &format!("still=1&sea={}&x=0&y={}&z=0", ground_m - over_sea_m, ground_m + 1.1));
        headless.app.start_clocks();
        let changes = (0..32).map(|_| {
            headless.step(0.25);
            difference(&first, &headless.rgba().unwrap())
        });
        changes.fold(0.0, f64::max)
    };
    let (wet, dry) = (change(0.1), change(0.9));
    assert!(wet > 3.0 * dry, "{wet} against {dry}");
}

#[test]
fn a_narrow_fall_has_spray_and_white_water_at_its_foot() {
    let view = "v=2&seed=knot&x=21900&y=1066&z=418120&yaw=0&pitch=-15&fov=10&time=16.5&weather=clear&off=trees,grass";
    let mut headless = headless(view);
    assert!(placed(&headless, &[Bucket::Geysers]).len() > 2);
    let picture = show(&mut headless, "off=trees,grass,geysers");
    let [pool, river] =
        [HEIGHT / 2, HEIGHT - 1].map(|row| mean_colour(&picture[4 * (row * WIDTH + WIDTH / 2 - 10)..][..4 * 20]));
    assert!(pool[0] > 1.5 * river[0], "{pool:?} and {river:?}");
}

#[test]
fn the_sea_does_not_climb_a_far_cliff() {
    let view = "v=2&seed=ruff&x=365648&y=33&z=-106360&yaw=278.3&pitch=0&fov=12&time=16.5&off=trees,grass,bloom,clouds";
    let picture = headless(view).rgba().unwrap();
    let brightest = |row: usize| picture[4 * row * WIDTH..][..2 * WIDTH].chunks(4).map(brightness).max().unwrap();
    let [top, foot] = [HEIGHT / 2, HEIGHT / 2 + 8].map(brightest);
    assert!(foot < top.saturating_add(15), "{foot} under {top}");
}
