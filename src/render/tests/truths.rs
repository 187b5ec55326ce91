use wgpu::BufferUsages;

use crate::gpu::testing::GPU;
use crate::gpu::{Shader, Slot, dispatch};
use crate::render::atmosphere::Atmosphere;
use crate::render::cloud_noise::CloudNoise;
use crate::render::frame::Frame;

/// Runs an entry point of `truths.wgsl`, whose answers must be within a share of the truth.
fn check(air: &Atmosphere, entry: &'static str, cases: impl IntoIterator<Item = [f32; 3]>, share: f32) {
    let cases: Vec<[f32; 4]> = cases.into_iter().map(|[a, b, c]| [a, b, c, 0.0]).collect();
    let buffer = GPU.buffer_with("cases", &cases, BufferUsages::STORAGE | BufferUsages::COPY_SRC);
    let groups = [&air.globals, &GPU.bind_compute("cases", &[Slot::ReadWrite(&buffer)])];
    let shader = Shader::whole("truths", include_str!(concat!(env!("OUT_DIR"), "/render/truths.wgsl")));
    let pipeline = GPU.compute_pipeline(shader, entry, &groups);
    let readback = GPU.read_back(size_of_val(&cases[..]), |encoder, staging| {
        dispatch(encoder, &pipeline, &groups, [cases.len() as u32, 1, 1]);
        encoder.copy_buffer_to_buffer(&buffer, 0, staging, 0, staging.size());
    });
    let outcomes: Vec<[f32; 4]> = pollster::block_on(readback.finish(&GPU)).unwrap();
    assert!(outcomes.iter().any(|[_, truth, ..]| *truth > 0.1), "{entry} tests nothing");
    for (case, [answer, truth, ..]) in cases.iter().zip(outcomes) {
        assert!((answer - truth).abs() <= share * truth.max(0.05), "{entry}{case:?} gives {answer} for {truth}");
    }
}

#[test]
fn the_air_agrees_with_brute_force() {
    let noise = CloudNoise::new(&GPU);
    let mut air = Atmosphere::new(&GPU, &noise.map);
    let mut frame =
        Frame { eye_m: 3000.0, sun: glam::Vec3::Y, moon: glam::Vec3::NEG_Y, ..bytemuck::Zeroable::zeroed() };
    (frame.weather.fog_per_m, frame.weather.fog_height_m) = (1e-4, 320.0);
    GPU.submit("air", |encoder| air.prepare(&GPU, encoder, &frame, false));

    let rays = [20.0, 2000.0, 10_000.0]
        .into_iter()
        .flat_map(|altitude_m| [0.02, 0.1, 0.5, 0.95].map(|sine| (altitude_m, sine)));
    check(
        &air,
        "transmittance",
        rays.flat_map(|(altitude_m, sine)| [0.0, 1.0, 2.0].map(|channel| [altitude_m, sine, channel])),
        0.04,
    );
    check(&air, "fog", [[0.0, 0.0, 9e3], [100.0, 100.01, 5e4], [2.0, 3000.0, 2e4], [9000.0, 0.0, 9e4]], 0.003);
    check(&air, "mean_density", [[-1.0, -3.0, 0.0], [0.3, -0.1, 0.0], [-2.0, 4.0, 0.0], [3.0, 3.0, 0.0]], 0.001);
    check(&air, "filtered_horizon", (0..=20).map(|step| [0.45, 0.6, step as f32 / 20.0]), 0.004);
    check(&air, "phase", [[0.0; 3], [1.0; 3]], 0.002);
    check(&air, "sky_mapping", [[0.1, 0.2, 0.0], [0.7, 0.2, 1.0], [0.7, 0.9, 0.0], [0.3, 0.51, 1.0]], 0.002);
}
