use std::fs::File;
use std::io::BufReader;

use super::{HEIGHT, WIDTH, show, studio};

const PLACE: &str = "x=-45312&y=2000&z=67328&yaw=157.5&pitch=0";
const VIEWS: [(&str, &str); 6] = [
    ("afternoon", "time=15"),
    ("night", "time=20&weather=cloudy"),
    ("rain", "time=12&weather=rain"),
    ("backlit", "time=6.6&yaw=100&weather=clear"),
    ("surf", "seed=bilberry&x=68152&y=95&z=-25928&yaw=157.5&pitch=-18&time=15&waves=2"),
    ("moonlit", "seed=cowslip&x=-39424&y=448&z=-27904&yaw=125&pitch=-3&time=19.3"),
];
/// Pictures are compared as means of squares this wide, so that no rasteriser's last bit counts.
const SQUARE: usize = 6;

fn blurred(rgba: &[u8]) -> Vec<f64> {
    let mut means = vec![0.0; rgba.len() / SQUARE.pow(2)];
    for (i, &level) in rgba.iter().enumerate() {
        let (x, y) = (i / 4 % WIDTH, i / 4 / WIDTH);
        means[(y / SQUARE * WIDTH / SQUARE + x / SQUARE) * 4 + i % 4] += f64::from(level) / SQUARE.pow(2) as f64;
    }
    means
}

#[test]
fn the_look_matches_its_snapshots() {
    let mut studio = studio(PLACE);
    for (name, link) in VIEWS {
        let picture = show(&mut studio, link);
        let path = format!("{}/tests/snapshots/{name}.png", env!("CARGO_MANIFEST_DIR"));
        if std::env::var_os("WATERSHED_RESNAP").is_some() {
            let mut encoder = png::Encoder::new(File::create(&path).unwrap(), WIDTH as u32, HEIGHT as u32);
            encoder.set_color(png::ColorType::Rgba);
            encoder.write_header().unwrap().write_image_data(&picture).unwrap();
        }
        let mut kept = vec![0; picture.len()];
        png::Decoder::new(BufReader::new(File::open(&path).unwrap()))
            .read_info()
            .unwrap()
            .next_frame(&mut kept)
            .unwrap();
        let worst = blurred(&picture).into_iter().zip(blurred(&kept)).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
        assert!(worst < 12.0, "{name} is off by {worst} levels");
    }
}
