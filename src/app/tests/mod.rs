mod air;
mod budgets;
mod flight;
mod governing;
mod pictures;
mod plants;
mod snapshots;
mod start;

use crate::gpu::testing::GPU;
use crate::platform::picture::Studio;
use crate::scene::tests::opened;

const WIDTH: usize = 192;
const HEIGHT: usize = 108;
const FRAME_S: f64 = 1.0 / 30.0;

/// Its tiles cost a third of the drained land's, so tests that any land will do for take it.
const PLAIN: &str = "land=perlin";

fn unsettled_studio(link: &str) -> Studio {
    Studio::new(&GPU, opened(&format!("quality=low&still=1&{link}")), [WIDTH as u32, HEIGHT as u32])
}

fn studio(link: &str) -> Studio {
    let mut studio = unsettled_studio(link);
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
