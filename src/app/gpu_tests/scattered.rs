//! What the tests of plants, rocks and seasons share.

use glam::DVec2;
use pollster::block_on;

use super::show;
use crate::platform::headless::HeadlessRenderer;
use crate::render::scatter_tests::Placed;
use crate::shared::Bucket;

/// An open wood with grass, in the land of `PLAIN`.
pub const WOOD_M: DVec2 = DVec2::ZERO;
pub const PLAIN_LIGHT: &str = "weather=clear&time=12&pitch=0";
pub const PLANT_BUCKETS: [Bucket; 4] = [Bucket::NearTrees, Bucket::Trees, Bucket::Shrubs, Bucket::Impostors];

pub fn stand(headless: &mut HeadlessRenderer, position_m: DVec2, height_m: f64, keys: &str) -> Vec<u8> {
    assert_eq!(headless.app.open(keys), Ok(vec![]));
    let below = block_on(headless.app.query().probe(position_m.x, position_m.y)).unwrap();
    let y = f64::from(below.water_m.unwrap_or(below.height_m)) + height_m;
    show(headless, &format!("x={}&y={y}&z={}", position_m.x, position_m.y))
}

/// The depths of a frame with no history, whose jitter is always the same: in a still picture, none.
pub fn first_depths(headless: &mut HeadlessRenderer) -> Vec<f32> {
    headless.app.state.jump();
    assert!(headless.step(0.0));
    headless.app.renderer.depths()
}

pub fn placed(headless: &HeadlessRenderer, buckets: &[Bucket]) -> Vec<Placed> {
    let scatter = headless.app.renderer.scatter();
    buckets.iter().flat_map(|&bucket| scatter.read_bucket(bucket, headless.app.settings().pose.position)).collect()
}

pub fn trees(headless: &HeadlessRenderer) -> Vec<Placed> {
    placed(headless, &PLANT_BUCKETS).into_iter().filter(Placed::is_tree).collect()
}
