use super::{HEIGHT, PLAIN, WIDTH, difference, headless, mean_colour, second_difference, show, unsettled};
use crate::gpu::shader;
use crate::render::check_with;

const CLOUDS_ALONE: &str = "x=0&z=0&weather=cloudy&time=16&fov=10&off=terrain,trees,bloom";
/// The width of a texel of clouds.
const TEXEL_PIXELS: usize = 3;

/// Grain stays with the screen, while clouds move across it.
#[test]
fn clouds_have_no_grain_even_without_taa() {
    let mut headless = headless(&format!("{PLAIN}&{CLOUDS_ALONE}&y=3400&pitch=0"));
    let texel_deg = 10.0 * (TEXEL_PIXELS as f64 / HEIGHT as f64);
    for yaw in [0.0, 120.0, 240.0] {
        let [here, turned] = [yaw, yaw + texel_deg].map(|yaw| show(&mut headless, &format!("yaw={yaw}")));
        let rows = here.chunks(4 * WIDTH).zip(turned.chunks(4 * WIDTH));
        let grain = rows
            .map(|(here, turned)| difference(&here[4 * TEXEL_PIXELS..], &turned[..4 * (WIDTH - TEXEL_PIXELS)]))
            .sum::<f64>()
            / HEIGHT as f64;
        assert!(grain < 0.55, "{grain} at yaw {yaw}");
    }
}

#[test]
fn clouds_keep_their_detail_as_the_eye_flies_at_them() {
    let mut headless = headless(&format!("{PLAIN}&{CLOUDS_ALONE}&y=3900&pitch=-25&yaw=90&still=0&day=0&wind=0"));
    let (start, before) = (headless.app.settings.pose, headless.rgba().unwrap());
    headless.app.settings.pose.position += 30.0 * start.forward();
    headless.step(0.0);
    let flown = difference(&before, &headless.rgba().unwrap());
    headless.app.state.jump();
    headless.step(0.0);
    let jumped = difference(&before, &headless.rgba().unwrap());
    assert!(flown < 0.7 * jumped, "{flown} against {jumped} with the shells set back");
}

#[test]
fn reprojected_clouds_keep_their_place_and_leave_no_gaps_behind_trees() {
    let mut headless =
        headless(&format!("{PLAIN}&x=0&z=0&mode=walk&pitch=25&weather=cloudy&time=16&day=0&wind=0&off=grass,bloom"));
    headless.app.start_clocks();
    for _ in 0..10 {
        let pose = &mut headless.app.settings.pose;
        (pose.position, pose.yaw_deg) = (pose.position + 0.5 * pose.right(), pose.yaw_deg + 1.5);
        // Long frames let the exposure keep up.
        assert!(headless.step(5.0));
    }
    let (moving, depths) = (headless.rgba().unwrap(), headless.app.renderer.depths());
    let marched = show(&mut headless, "still=1");
    let is_open_sky = |&pixel: &usize| {
        [0, 4, 2 * WIDTH + 2, 4 * WIDTH, 4 * WIDTH + 4].iter().all(|step| depths[pixel + step - 2 * WIDTH - 2] == 0.0)
    };
    let sky = (2 * WIDTH + 2..WIDTH * (HEIGHT - 3)).filter(is_open_sky);
    let errors: Vec<u8> = sky.map(|pixel| moving[4 * pixel].abs_diff(marched[4 * pixel])).collect();
    let wrong = errors.iter().filter(|&&error| error > 40).count();
    assert!(errors.len() > 2000 && wrong < errors.len() / 80, "{wrong} of {}", errors.len());
}

/// The detail along a picture's rows. A second difference leaves out the sky's own gradient.
fn streaks(rgba: &[u8]) -> f64 {
    rgba.chunks(4 * WIDTH).map(|row| second_difference(row, 8)).sum()
}

#[test]
fn the_mist_has_billows_from_above_and_leaves_no_streaks_in_the_sky_from_within() {
    let mut headless =
        headless(&format!("{PLAIN}&x=0&y=4011&z=0&sea=4000&pitch=6&fov=10&time=6.3&fog=4&off=clouds,terrain"));
    let (misty, clear) = (headless.rgba().unwrap(), show(&mut headless, "fog=0"));
    assert!(difference(&misty, &clear) > 3.0);
    assert!(streaks(&misty) < 1.1 * streaks(&clear), "{} against {}", streaks(&misty), streaks(&clear));

    let clear = show(&mut headless, "y=4400&pitch=-30&fov=40");
    let misty = show(&mut headless, "fog=4");
    assert!(streaks(&misty) > 1.5 * streaks(&clear), "{} against {}", streaks(&misty), streaks(&clear));
}

#[test]
fn billows_at_the_eye_s_level_are_not_sliced_into_rows() {
    let view = "v=2&seed=dipper&x=102144&y=764.82&z=-108288&yaw=155&pitch=-4&fov=15&time=6.5";
    let picture = headless(&format!("{view}&detail=0.125&off=clouds,trees")).rgba().unwrap();
    let down = second_difference(&picture, TEXEL_PIXELS * WIDTH);
    assert!(down < 12.5, "{down}");
}

#[test]
fn a_clear_sky_casts_no_cloud_s_shadow() {
    let under_a_rare_peak_of_the_pattern = "seed=bog myrtle&x=-8960&y=5079&z=5632&yaw=315&pitch=-35&time=15";
    let mut headless = headless(&format!("{PLAIN}&{under_a_rare_peak_of_the_pattern}&weather=clear&off=sky,water"));
    assert_eq!(difference(&headless.rgba().unwrap(), &show(&mut headless, "off=sky,water,clouds")), 0.0);
}

#[test]
fn the_shadows_of_ridges_and_clouds_in_the_air_agree_with_brute_force() {
    let mut headless = unsettled("seed=bog+myrtle&x=-38912&y=1362&z=5120&yaw=90&pitch=10&off=trees,grass,geysers");
    for (keys, range_m) in [("weather=clear&time=6.25", 4000.0), ("weather=cloudy&time=13", 20_000.0)] {
        let shafts = show(&mut headless, keys);
        let rays = [[-0.6, 0.1], [0.0, -0.25], [0.5, 0.6], [0.8, -0.3]];
        let cases = rays.into_iter().flat_map(|[x, y]| [0.15, 0.4, 1.0].map(|part| [x, y, part * range_m]));
        let resources = headless.app.renderer.resources(&headless.app.tiles);
        let shadowed = check_with(&resources, shader!("tests/shaft_reference").entry("shadowed_haze"), cases, 0.08);
        let (least, most) = shadowed.iter().fold((2.0, 1.0), |(least, most), &one| (one.min(least), one.max(most)));
        assert!(most - least > 0.25, "{keys}: {shadowed:?}");
        assert!(difference(&shafts, &show(&mut headless, "off=trees,grass,geysers,shafts")) > 0.3, "{keys}");
        headless.app.open("off=trees,grass,geysers").unwrap();
    }
}

#[test]
fn a_storm_has_lightning_unless_motion_is_reduced() {
    let mut headless = unsettled(&format!("{PLAIN}&x=0&y=4010&z=0&sea=4000&pitch=20&yaw=90&time=16&day=0&wind=0"));
    let [usual, reduced] = [false, true].map(|reduces_motion| {
        headless.app.reduces_motion = reduces_motion;
        let at_rest = mean_colour(&show(&mut headless, "weather=storm&still=1"))[1];
        headless.app.start_clocks();
        let leaps = (0..6).map(|_| {
            headless.step(0.25);
            mean_colour(&headless.rgba().unwrap())[1] - at_rest
        });
        leaps.fold(0.0, f64::max)
    });
    assert!(usual > 8.0 && reduced < 2.0, "{usual} and {reduced}");
}

#[test]
fn a_sunlit_shower_has_a_rainbow_with_its_red_outside() {
    let shower = "seed=c&x=0&y=4010&z=0&sea=4000&time=16.5&weather=cloudy&yaw=48&pitch=10&fov=14";
    let mut headless = headless(&format!("{PLAIN}&{shower}"));
    let with_rain = headless.rgba().unwrap();
    let row = &with_rain[4 * WIDTH * HEIGHT / 2..][..4 * WIDTH];
    let peak = |channel: usize| {
        let excess =
            |pixel: &[u8]| 3 * i32::from(pixel[channel]) - pixel[..3].iter().map(|&c| i32::from(c)).sum::<i32>();
        let excesses: Vec<i32> = row.chunks(4).map(excess).collect();
        let column = (0..WIDTH).max_by_key(|&column| excesses[column]).unwrap();
        (column, excesses[column] - excesses[0])
    };
    let [red, green] = [0, 1].map(peak);
    assert!(red.1 > 20 && green.1 > 8 && (2..20).contains(&green.0.wrapping_sub(red.0)), "{red:?} and {green:?}");
    assert!(difference(&with_rain, &show(&mut headless, "off=fog")) > 5.0);
}
