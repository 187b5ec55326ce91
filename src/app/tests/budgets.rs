use super::{FRAME_S, HEIGHT, PLAIN, WIDTH, show, studio};
use crate::gpu::testing::GPU;
use crate::platform::picture::Studio;
use crate::scene::tests::opened;

const MB: u64 = 1 << 20;

#[test]
fn medium_fits_its_memory_and_its_draw_calls_at_full_hd() {
    let gpu = GPU.counting_apart();
    let link = format!("{PLAIN}&quality=medium&still=1&weather=rain&scale=0.25&x=0&z=0&mode=walk");
    let mut studio = Studio::new(&gpu, opened(&link), [1920, 1080]);
    while studio.app.world.plots().plots.iter().any(Vec::is_empty) {
        studio.app.update(FRAME_S, [WIDTH as u32, HEIGHT as u32 * 4]);
        gpu.wait();
    }
    studio.app.open("scale=1").unwrap();
    assert!(studio.step(FRAME_S));
    let (stats, canvas_bytes) = (studio.app.stats(), 4 * 1920 * 1080);
    assert!(stats.width == 1920 && stats.passes.contains(&"plants") && stats.draw_calls <= 100);
    assert!(stats.gpu_bytes - canvas_bytes <= 256 * MB, "{} bytes", stats.gpu_bytes - canvas_bytes);
}

#[test]
fn memory_stays_flat_over_a_long_flight_many_seeds_and_changes_of_quality() {
    let gpu = GPU.counting_apart();
    let start = format!("{PLAIN}&quality=low&still=1&view=height&x=0&y=20000&z=0");
    let mut studio = Studio::new(&gpu, opened(&start), [32, 18]);
    show(&mut studio, &start);
    let before = gpu.bytes();
    for step in 1..=25 {
        studio.app.open(&format!("seed={step}&x={}&y=20000&z=0", 200_000 * step)).unwrap();
        studio.step(FRAME_S);
    }
    show(&mut studio, "quality=medium");
    show(&mut studio, &start);
    assert_eq!(gpu.bytes(), before);
}

#[test]
fn a_moving_picture_without_antialiasing_counts_its_plants_only_now_and_then() {
    let mut studio = studio(&format!("{PLAIN}&x=0&z=0&mode=walk&weather=clear"));
    studio.app.open("still=0").unwrap();
    let counted = (0..12).filter(|_| studio.step(FRAME_S) && studio.app.renderer.flora().is_counting());
    assert_eq!(counted.count(), 2);
}

#[test]
fn the_world_can_be_replaced_while_the_tracings_of_an_undrawn_frame_wait() {
    let gpu = GPU.counting_apart();
    let link = format!("{PLAIN}&quality=low&still=1&view=height&x=0&y=20000&z=0");
    let mut studio = Studio::new(&gpu, opened(&link), [32, 18]);
    let before = show(&mut studio, "");
    studio.app.open("time=9").unwrap();
    assert!(studio.app.update(FRAME_S, [32, 18]));
    studio.app.open("quality=auto").unwrap();
    studio.step(FRAME_S);
    assert_eq!(show(&mut studio, "quality=low"), before);
}
