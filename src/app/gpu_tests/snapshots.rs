use std::fs::File;
use std::io::BufReader;

use super::{HEIGHT, WIDTH, headless, show};

const PLACE: &str = "x=-45312&y=2000&z=67328&yaw=157.5&pitch=0";
const VIEWS: [(&str, &str); 6] = [
    ("afternoon", "time=15"),
    ("night", "time=20&weather=cloudy"),
    ("rain", "time=12&weather=rain"),
    ("backlit", "time=6.6&yaw=100&weather=clear"),
    ("surf", "seed=bilberry&x=68152&y=95&z=-25928&yaw=157.5&pitch=-18&time=15&waves=2"),
    ("moonlit", "seed=cowslip&x=-39424&y=448&z=-27904&yaw=125&pitch=-3&time=19.3"),
];
/// With the key that turns the camera. These have TAA, and the first has SSAO and shadow maps.
const MEDIUM_VIEWS: [(&str, &str, &str); 2] = [
    ("grove", "x=-52560&z=71700&mode=walk&time=14&yaw=250&weather=clear", "ArrowRight"),
    ("ridge", "x=-45312&y=2000&z=67328&yaw=157.5&pitch=-10&time=15&weather=cloudy", "ArrowLeft"),
];
const MOVING_FRAMES: u32 = 12;
/// Colours are compared as means of squares this wide, so that no rasteriser's last bit counts.
const SQUARE: usize = 6;
// In levels of 255: the most that any square may differ, and that they may on average.
const WORST_LEVELS: f64 = 12.0;
const MEAN_LEVELS: f64 = 0.5;
/// Squares hide aliasing and blur, so the contrast between neighbouring pixels must hold too.
const CONTRAST_TOLERANCE: f64 = 0.05;

fn blurred(rgba: &[u8]) -> Vec<f64> {
    let mut means = vec![0.0; rgba.len() / SQUARE.pow(2)];
    for (i, &level) in rgba.iter().enumerate() {
        let (x, y) = (i / 4 % WIDTH, i / 4 / WIDTH);
        means[(y / SQUARE * WIDTH / SQUARE + x / SQUARE) * 4 + i % 4] += f64::from(level) / SQUARE.pow(2) as f64;
    }
    means
}

fn assert_matches_snapshot(name: &str, picture: &[u8]) {
    let path = format!("{}/tests/snapshots/{name}.png", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("WATERSHED_RESNAP").is_some() {
        let mut encoder = png::Encoder::new(File::create(&path).unwrap(), WIDTH as u32, HEIGHT as u32);
        encoder.set_color(png::ColorType::Rgba);
        encoder.write_header().unwrap().write_image_data(picture).unwrap();
    }
    let mut kept = vec![0; picture.len()];
    png::Decoder::new(BufReader::new(File::open(&path).unwrap())).read_info().unwrap().next_frame(&mut kept).unwrap();

    let errors: Vec<f64> = blurred(picture).into_iter().zip(blurred(&kept)).map(|(a, b)| (a - b).abs()).collect();
    let (worst, mean) = (errors.iter().copied().fold(0.0, f64::max), errors.iter().sum::<f64>() / errors.len() as f64);
    let contrast = |rgba: &[u8]| super::difference(rgba, &rgba[4..]);
    let contrast_error = contrast(picture) / contrast(&kept) - 1.0;
    assert!(
        worst < WORST_LEVELS && mean < MEAN_LEVELS && contrast_error.abs() < CONTRAST_TOLERANCE,
        "{name} is off by {worst:.1} levels at worst and {mean:.2} on average, and its contrast by {contrast_error:.3}"
    );
}

#[test]
fn the_look_at_low_matches_its_snapshots() {
    let mut headless = headless(PLACE);
    for (name, link) in VIEWS {
        assert_matches_snapshot(name, &show(&mut headless, link));
    }
}

#[test]
fn the_showpiece_matches_its_snapshot_and_is_dark_by_night() {
    let mut headless = headless("v=2");
    let day = headless.rgba().unwrap();
    assert_matches_snapshot("showpiece", &day);
    let light = |rgba: &[u8]| rgba.chunks(4).flat_map(|pixel| &pixel[..3]).map(|&level| u32::from(level)).sum::<u32>();
    let (day, night) = (light(&day), light(&show(&mut headless, "time=0")));
    assert!(2 * night < day, "{night} and {day}");
}

#[test]
fn the_look_at_medium_matches_its_snapshots_at_rest_and_in_motion() {
    for (name, link, turning_key) in MEDIUM_VIEWS {
        let mut headless = headless(&format!("quality=medium&{link}"));
        assert_matches_snapshot(&format!("{name}-rest"), &headless.rgba().unwrap());
        show(&mut headless, "still=0");
        for key in ["KeyW", turning_key] {
            headless.app.input().key(key, true);
        }
        for _ in 0..MOVING_FRAMES {
            headless.step(1.0 / 60.0);
        }
        assert_matches_snapshot(&format!("{name}-moving"), &headless.rgba().unwrap());
    }
}
