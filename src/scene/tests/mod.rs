mod links;
mod placement;
mod properties;
mod table;
mod values;
mod weather;

use proptest::test_runner::{Config, RngSeed};

use super::Scene;

/// The same cases on every run, and no files left behind.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// A fresh scene with a link that must open without notes.
pub fn opened(link: &str) -> Scene {
    let mut scene = Scene::default();
    assert_eq!(scene.open(link), Ok(vec![]), "{link}");
    scene
}

fn notes(scene: &mut Scene, link: &str) -> Vec<String> {
    scene.open(link).unwrap().iter().map(ToString::to_string).collect()
}
