use glam::Vec3Swizzles;
use pollster::block_on;

use crate::gpu::testing::GPU;
use crate::platform::picture::Studio;
use crate::scene::tests::opened;

const WIDTH: usize = 192;
const HEIGHT: usize = 108;
const FRAME_S: f64 = 1.0 / 30.0;

fn studio(link: &str) -> Studio {
    let mut studio = Studio::new(&GPU, opened(&format!("quality=low&still=1&{link}")), [WIDTH as u32, HEIGHT as u32]);
    studio.settle().unwrap();
    studio
}

fn show(studio: &mut Studio, link: &str) -> Vec<u8> {
    assert_eq!(studio.app.open(link), Ok(vec![]));
    studio.settle().unwrap();
    studio.rgba().unwrap()
}

/// The mean over all channels, in levels of 255.
fn difference(a: &[u8], b: &[u8]) -> f64 {
    a.iter().zip(b).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / a.len() as f64
}

fn brightness(pixel: &[u8]) -> u8 {
    pixel[0].max(pixel[1]).max(pixel[2])
}

/// With a level camera, ground never lies above sky in a column of the picture.
fn sky_pixels_under_ground(studio: &Studio) -> usize {
    let depths = studio.app.renderer.depths();
    let column = |x: usize| {
        depths[x..].iter().step_by(WIDTH).skip_while(|&&depth| depth == 0.0).filter(|&&depth| depth == 0.0).count()
    };
    assert!(depths[WIDTH * (HEIGHT - 1)..].iter().all(|&depth| depth > 0.0), "the foot of the picture shows sky");
    (0..WIDTH).map(column).sum()
}

/// Some frames have a nonsensical length, which once made tiles shrink past their parents.
#[test]
fn at_full_boost_no_sky_shows_through_the_ground_and_the_camera_stays_above_it() {
    for start in ["at=mountains", "x=-100000000&z=100000000&at=mountains"] {
        let mut studio = studio(start);
        show(&mut studio, "pitch=0");
        let from_m = studio.app.scene().pose.position;
        studio.app.input().wheel(5.0);
        for key in ["KeyW", "KeyC", "ShiftLeft"] {
            studio.app.input().key(key, true);
        }
        for frame in 0..40 {
            assert!(studio.step([0.2, 0.2, 0.2, -50.0, 0.2, 0.2, f64::NAN][frame % 7]));
            assert_eq!(sky_pixels_under_ground(&studio), 0, "frame {frame} from {start}");
            assert!(studio.app.stats().triangles <= 150_010);
        }
        studio.app.input().release_all();
        studio.settle().unwrap();
        let eye_m = studio.app.scene().pose.position;
        assert!(eye_m.xz().distance(from_m.xz()) > 200.0);
        assert!(eye_m.y > f64::from(block_on(studio.app.survey().probe(eye_m.x, eye_m.z)).unwrap().height_m) + 0.9);
    }
}

#[test]
fn a_slow_flight_far_from_the_origin_never_jumps() {
    let mut studio = studio("x=100000000&z=100000000&at=mountains&time=14");
    let mut before = show(&mut studio, "pitch=-25");
    let mut changes = Vec::new();
    let mut tile_counts = Vec::new();
    for _ in 0..60 {
        let forward = studio.app.scene.pose.forward();
        studio.app.scene.pose.position += 3.0 * forward.with_y(0.0);
        studio.app.moved = true;
        studio.step(FRAME_S);
        let after = studio.rgba().unwrap();
        changes.push(difference(&before, &after));
        tile_counts.push(studio.app.stats().tiles);
        before = after;
    }
    assert!(tile_counts.windows(2).filter(|pair| pair[0] != pair[1]).count() > 1, "no tiles were swapped");
    assert!(changes.windows(2).all(|pair| pair[1] > 0.0 && pair[1] < 1.3 * pair[0]), "{changes:.2?}");
}

#[test]
fn a_link_gives_the_same_pixels_whatever_came_before_and_then_nothing_is_drawn() {
    let mut studio = studio("quality=medium&time=17");
    let (link, first) = (studio.app.scene().query(), studio.rgba().unwrap());
    let elsewhere = show(&mut studio, "seed=other&y=6000&yaw=10&time=9");
    assert!(difference(&first, &elsewhere) > 10.0);
    assert_eq!(difference(&first, &show(&mut studio, &link)), 0.0);
    assert!(!studio.step(FRAME_S));
}

/// A NaN comes out black.
#[test]
fn no_hour_direction_or_extreme_gives_a_black_pixel() {
    let mut studio = studio("at=coast");
    let hours = [0.0, 5.3, 5.9, 12.0, 18.2, 18.7, 19.5].map(|hour| format!("time={hour}"));
    let others = [
        "time=9&pitch=90",
        "pitch=-90",
        "pitch=0&fog=0",
        "fog=10",
        "fog=1&y=20000",
        "sea=-2000",
        "sea=4000&y=0",
        "fov=120",
    ];
    for link in hours.iter().map(String::as_str).chain(others) {
        let black = show(&mut studio, link).chunks(4).filter(|pixel| brightness(pixel) < 2).count();
        assert_eq!(black, 0, "{link}");
    }
}

#[test]
fn the_sky_is_blue_at_noon_red_at_sunset_and_starry_at_night() {
    let mut studio = studio("x=0&y=5000&z=0&yaw=270&pitch=0&fov=60");
    let mut pixel = |link, row: usize| {
        let picture = show(&mut studio, link);
        [0, 1, 2].map(|channel| i32::from(picture[4 * (row * WIDTH + WIDTH / 3) + channel]))
    };
    let [red, green, blue] = pixel("time=12", 0);
    assert!(blue > green + 15 && green > red + 15);
    let [red, _, blue] = pixel("time=18.3", HEIGHT / 2);
    assert!(red > blue + 30);
    let mut night: Vec<u8> = show(&mut studio, "time=0&pitch=60&yaw=0&fov=20").chunks(4).map(brightness).collect();
    night.sort_unstable();
    assert!(night[night.len() / 2] < 70 && night[night.len() - 3] > night[night.len() / 2] + 25);
}

#[test]
fn every_switch_changes_the_picture() {
    let mut studio = studio("at=lake&time=17.3");
    let whole = studio.rgba().unwrap();
    for layer in ["terrain", "sky", "lighting", "textures", "fog", "shadows", "water"] {
        assert!(difference(&whole, &show(&mut studio, &format!("off={layer}"))) > 0.05, "{layer}");
    }
}

#[test]
fn plus_and_minus_change_the_triangles_by_root_two() {
    let mut studio = Studio::new(&GPU, opened("quality=low&still=1&detail=0.25&at=mountains"), [960, 540]);
    let triangles = |studio: &mut Studio, key| {
        studio.app.input().key(key, true);
        studio.app.input().key(key, false);
        studio.settle().unwrap();
        f64::from(studio.app.stats().triangles)
    };
    let ratio = triangles(&mut studio, "Equal") / triangles(&mut studio, "Minus");
    assert!((1.3..1.55).contains(&ratio), "{ratio}");
}
