//! Reference tests: shader functions against brute force.

use wgpu::BufferUsages;

use super::globals::Globals;
use super::sky::Atmosphere;
use super::uniforms::FrameUniforms;
use crate::gpu::testing::GPU;
use crate::gpu::{EntryPoint, Named, named, shader};

/// Runs an entry point of `shaders/tests/`, whose answers must be within a fraction of the reference, which it returns.
pub fn check_with(
    resources: &[Named],
    entry: EntryPoint,
    cases: impl IntoIterator<Item = [f32; 3]>,
    tolerance: f32,
) -> Vec<f32> {
    let cases: Vec<[f32; 4]> = cases.into_iter().map(|[a, b, c]| [a, b, c, 0.0]).collect();
    let buffer = GPU.buffer_with("cases", &cases, BufferUsages::STORAGE | BufferUsages::COPY_SRC);
    GPU.submit("reference", |encoder| {
        encoder.shared.extend_from_slice(resources);
        encoder.compute_pass("reference").dispatch(entry, &named![cases: buffer], [cases.len() as u32, 1, 1]);
    });
    let readback = GPU.read_buffer(&buffer);
    let outcomes: Vec<[f32; 4]> = pollster::block_on(readback.finish(&GPU)).unwrap();
    let entry = entry.name;
    assert!(outcomes.iter().any(|[_, reference, ..]| *reference > 0.1), "{entry} tests nothing");
    for (case, [answer, reference, ..]) in cases.iter().zip(&outcomes) {
        assert!(
            (answer - reference).abs() <= tolerance * reference.max(0.05),
            "{entry}{case:?} gives {answer} for {reference}"
        );
    }
    outcomes.iter().map(|[_, reference, ..]| *reference).collect()
}

fn check(globals: &Globals, entry: &'static str, cases: impl IntoIterator<Item = [f32; 3]>, tolerance: f32) {
    check_with(&Vec::from_iter(globals.resources()), shader!("tests/reference").entry(entry), cases, tolerance);
}

#[test]
fn the_air_agrees_with_brute_force() {
    let globals = Globals::new(&GPU);
    let mut frame = FrameUniforms { eye_height_m: 3000.0, ..bytemuck::Zeroable::zeroed() };
    (frame.weather.fog_per_m, frame.weather.fog_height_m) = (1e-4, 320.0);
    GPU.write(&globals.uniforms, &[frame]);
    let atmosphere = Atmosphere::new(&GPU);
    GPU.submit("air", |encoder| {
        encoder.shared.extend(globals.resources());
        atmosphere.bake(&mut encoder.compute_pass("air"), &globals);
    });

    let rays = [20.0, 2000.0, 10_000.0]
        .into_iter()
        .flat_map(|altitude_m| [0.02, 0.1, 0.5, 0.95].map(|sine| (altitude_m, sine)));
    check(
        &globals,
        "transmittance",
        rays.flat_map(|(altitude_m, sine)| [0.0, 1.0, 2.0].map(|channel| [altitude_m, sine, channel])),
        0.04,
    );
    check(&globals, "fog", [[0.0, 0.0, 9e3], [100.0, 100.01, 5e4], [2.0, 3000.0, 2e4], [9000.0, 0.0, 9e4]], 0.003);
    check(&globals, "mean_density", [[-1.0, -3.0, 0.0], [0.3, -0.1, 0.0], [-2.0, 4.0, 0.0], [3.0, 3.0, 0.0]], 0.001);
    check(&globals, "filtered_horizon", (0..=20).map(|step| [0.45, 0.6, step as f32 / 20.0]), 0.004);
    check(&globals, "phase", [[0.0; 3], [1.0; 3]], 0.002);
    check(&globals, "sky_mapping", [[0.1, 0.2, 0.0], [0.7, 0.2, 1.0], [0.7, 0.9, 0.0], [0.3, 0.51, 1.0]], 0.002);
}

/// WGSL lets `unpack4x8unorm` be three units in the last place off.
#[test]
fn the_tie_in_the_rise_of_a_lowland_valley_falls_the_same_way_however_its_random_byte_is_rounded() {
    let rounded =
        |byte: f32| (-3..=3).map(move |ulps| f32::from_bits((byte / 255.0).to_bits().wrapping_add_signed(ulps)));
    let heads = [(239.0, 1.0), (240.0, 0.0), (241.0, 0.0)].into_iter();
    let cases = heads.flat_map(|(byte, makes_valley)| rounded(byte).map(move |random| [0.85, random, makes_valley]));
    check(&Globals::new(&GPU), "valley_head", cases, 0.0);
}
