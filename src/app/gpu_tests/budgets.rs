use super::{FRAME_S, HEIGHT, PLAIN, WIDTH, difference, headless, show, unsettled, wait_for};
use crate::gpu::testing::GPU;
use crate::platform::headless::HeadlessRenderer;
use crate::settings::tests::opened_in_v1;

const MB: u64 = 1 << 20;

#[test]
fn medium_fits_its_memory_and_its_draw_calls_at_full_hd() {
    let gpu = GPU.counting_apart();
    let link = format!("{PLAIN}&quality=medium&still=1&weather=rain&scale=0.25&x=0&z=0&mode=walk");
    let mut headless = HeadlessRenderer::new(&gpu, opened_in_v1(&link), [1920, 1080]);
    wait_for("a scatter patch of each kind", || {
        headless.app.update(FRAME_S, [WIDTH as u32, HEIGHT as u32 * 4]);
        gpu.wait();
        !headless.app.tiles.scatter_patches().by_kind.iter().any(Vec::is_empty)
    });
    headless.app.open("scale=1").unwrap();
    // Each frame fits only one of each ping-pong pair of targets.
    for _ in 0..2 {
        wait_for("a frame", || headless.step(FRAME_S));
    }
    let (stats, canvas_bytes) = (headless.app.stats(), 4 * 1920 * 1080);
    assert!(stats.width == 1920 && stats.passes.contains(&"plants") && stats.draw_calls <= 100);
    // The plain land needs no network of valleys, and no continents.
    for version in [1, 2] {
        headless.app.open(&format!("v={version}&land=watershed")).unwrap();
        for x in [0.0, 2e6, 4e6, 6e6, 8e6] {
            pollster::block_on(headless.app.query().probe(x, 0.0)).unwrap();
        }
        let bytes = gpu.bytes() - canvas_bytes;
        assert!(bytes <= 316 * MB, "v={version}: {bytes} bytes");
    }
}

#[test]
fn memory_stays_flat_over_a_long_flight_many_seeds_and_changes_of_quality() {
    let gpu = GPU.counting_apart();
    let start = format!("{PLAIN}&quality=low&still=1&view=height&x=0&y=20000&z=0");
    let mut headless = HeadlessRenderer::new(&gpu, opened_in_v1(&start), [32, 18]);
    show(&mut headless, &start);
    let before = gpu.bytes();
    for step in 1..=25 {
        headless.app.open(&format!("seed={step}&x={}&y=20000&z=0", 200_000 * step)).unwrap();
        headless.step(FRAME_S);
    }
    show(&mut headless, "quality=medium");
    show(&mut headless, &start);
    assert_eq!(gpu.bytes(), before);
}

#[test]
fn a_moving_picture_counts_its_plants_only_now_and_then() {
    let mut headless = headless(&format!("{PLAIN}&x=0&z=0&mode=walk&weather=clear"));
    headless.app.open("still=0").unwrap();
    let counted = (0..12).filter(|_| headless.step(FRAME_S) && headless.app.renderer.scatter().is_counting());
    assert_eq!(counted.count(), 2);
}

#[test]
fn the_streamer_can_be_replaced_while_the_horizon_maps_of_an_undrawn_frame_wait() {
    let gpu = GPU.counting_apart();
    let link = format!("{PLAIN}&quality=low&still=1&view=height&x=0&y=20000&z=0");
    let mut headless = HeadlessRenderer::new(&gpu, opened_in_v1(&link), [32, 18]);
    let before = show(&mut headless, "");
    headless.app.open("time=9").unwrap();
    assert!(headless.app.update(FRAME_S, [32, 18]));
    headless.app.open("quality=auto").unwrap();
    headless.step(FRAME_S);
    assert_eq!(show(&mut headless, "quality=low"), before);
}

#[test]
fn slow_frames_shrink_the_picture_at_auto_alone_and_keep_the_tiles() {
    let mut headless =
        headless(&format!("{PLAIN}&quality=auto&still=0&x=0&y=9000&z=0&pitch=-40&view=height&detail=0.125"));
    for _ in 0..60 {
        headless.step(0.25);
        assert!(!headless.app.is_loading());
    }
    assert!((headless.app.stats().width as usize) < WIDTH / 2);
    for quality in ["still=1", "still=0&quality=low"] {
        show(&mut headless, quality);
        (0..20).for_each(|_| _ = headless.step(0.25));
        assert_eq!(headless.app.stats().width as usize, WIDTH);
    }
}

#[test]
fn a_camera_that_stops_loads_no_more_in_a_frame_than_one_in_flight() {
    let mut headless = headless(&format!("{PLAIN}&view=height&x=0&y=3000&z=0&pitch=-20"));
    headless.app.input().look(400.0, 0.0);
    headless.app.settings.pose.position.x += 30_000.0;
    let mut steps = Vec::new();
    wait_for("the settled view", || {
        headless.step(FRAME_S);
        steps.push(headless.app.tiles.work());
        headless.app.is_settled()
    });
    let budget = headless.app.preset.budget(1.0, headless.size());
    assert_eq!(steps.iter().map(|[tiles, _]| tiles).max(), Some(&steps[0][0]), "{steps:?}");
    let traced = steps.windows(2).map(|pair| pair[1][1].saturating_sub(pair[0][1])).max().unwrap();
    assert!(traced <= budget.traces() && steps[steps.len() - 1][1] > 2 * budget.traces(), "{steps:?}");
}

#[test]
fn a_frame_in_flight_generates_half_as_many_of_a_continent_s_dearer_tiles() {
    let tiles_in_a_frame = |land: &str| {
        let mut headless = unsettled(&format!("{land}&quality=high&view=height&x=0&y=3000&z=0&pitch=-20"));
        headless.app.input().key("ArrowRight", true);
        (0..4).map(|_| (headless.step(FRAME_S), headless.app.tiles.work()[0]).1).max().unwrap()
    };
    assert_eq!([PLAIN, "v=2"].map(tiles_in_a_frame), [6, 3]);
}

#[test]
fn a_change_of_preset_bakes_nothing_and_keeps_the_exposure_and_the_history() {
    let gpu = GPU.counting_apart();
    let link = format!("{PLAIN}&quality=medium&x=0&z=0&mode=walk&weather=clear&wind=0&day=0&scale=0.5");
    let mut headless = HeadlessRenderer::new(&gpu, opened_in_v1(&link), [WIDTH as u32, HEIGHT as u32]);
    show(&mut headless, "still=1");
    headless.app.start_clocks();
    headless.app.settings.time_h += 1e-7;
    let before = headless.rgba().unwrap();
    let baked = headless.app.renderer.baked_resources();
    headless.app.open("quality=low&scale=0.6").unwrap();
    wait_for("a frame", || headless.step(FRAME_S));
    assert!(headless.app.renderer.baked_resources() == baked);
    let kept = difference(&before, &headless.rgba().unwrap());
    headless.app.state.jump();
    wait_for("a frame", || headless.step(FRAME_S));
    let dropped = difference(&before, &headless.rgba().unwrap());
    assert!(kept < 0.5 * dropped, "{kept} against {dropped} without the history");
}
