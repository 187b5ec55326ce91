use proptest::prelude::*;

use super::{PLAIN, WIDTH, studio};
use crate::app::governor::{Governor, Tick};
use crate::render::{RUNGS, USUAL_RUNG};
use crate::scene::tests::seeded;

/// A display, and a GPU that takes at most two frames at a time.
#[derive(Default)]
struct Machine {
    governor: Governor,
    now_s: f64,
    ends_s: Vec<f64>,
    latency_s: f64,
    drew: bool,
    /// How late the browser reports a finished frame.
    delay_s: f64,
}

impl Machine {
    /// Gives the times at which the rung changed, and the rate of the last five seconds.
    /// A browser that `throttles` holds animation frames back until the GPU has room.
    fn run(&mut self, hertz: f64, usual_frame_s: f64, throttles: bool, span_s: f64) -> (Vec<f64>, f64) {
        let (start_s, mut changes_s, mut frames) = (self.now_s, Vec::new(), 0);
        while self.now_s < start_s + span_s {
            let before_s = self.now_s;
            loop {
                self.now_s += 1.0 / hertz;
                self.ends_s.retain(|&end_s| end_s > self.now_s);
                if !throttles || self.ends_s.len() < 2 {
                    break;
                }
            }
            let (rung, gpu_is_idle) = (self.governor.rung, self.ends_s.is_empty());
            let tick = Tick { dt_s: self.now_s - before_s, drew: self.drew, gpu_is_idle, latency_s: self.latency_s };
            self.drew = self.governor.tick(tick) && self.ends_s.len() < 2;
            changes_s.extend((rung != self.governor.rung).then_some(self.now_s - start_s));
            if self.drew {
                let end_s = self.ends_s.last().unwrap_or(&self.now_s) + usual_frame_s * RUNGS[self.governor.rung].cost;
                self.latency_s = end_s - self.now_s + self.delay_s;
                self.ends_s.push(end_s);
                frames += i32::from(self.now_s > start_s + span_s - 5.0);
            }
        }
        (changes_s, f64::from(frames) / 5.0)
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn auto_finds_the_best_rung_that_holds_the_rate_and_stays_there(
        hertz in prop::sample::select(vec![30.0, 50.0, 60.0, 120.0, 144.0]),
        usual_frame_s in 0.001..0.1,
        throttles: bool,
        delay_s in 0.0..0.02,
    ) {
        let mut machine = Machine { delay_s, ..Machine::default() };
        let (changes_s, rate) = machine.run(hertz, usual_frame_s, throttles, 300.0);
        prop_assert!(rate > 0.85 * f64::min(hertz, 60.0), "{rate} a second");
        prop_assert!(changes_s.iter().filter(|&&time_s| time_s > 15.0).count() <= 5, "{changes_s:?}");
        prop_assert!(changes_s.iter().all(|&time_s| time_s < 150.0), "{changes_s:?}");
        if let Some(better) = machine.governor.rung.checked_sub(1) {
            let aim = if better < USUAL_RUNG { hertz } else { f64::min(hertz, 60.0) };
            prop_assert!(usual_frame_s * RUNGS[better].cost * aim > 0.95, "rung {better} would do");
        }
    }
}

#[test]
fn a_battery_cap_that_comes_and_goes_costs_no_quality() {
    let mut machine = Machine::default();
    for hertz in [60.0, 30.0, 60.0] {
        let (_, rate) = machine.run(hertz, 0.015, true, 3.9);
        assert!(machine.governor.rung == USUAL_RUNG && rate > 0.6 * hertz, "{rate} of {hertz}");
    }
    let (_, rate) = machine.run(60.0, 0.03, true, 20.0);
    assert!(rate > 55.0, "once the cap has gone, a slow GPU is noticed again: {rate}");
}

#[test]
fn slow_frames_shrink_the_picture_at_auto_alone_and_keep_the_tiles() {
    let mut studio = studio(&format!("{PLAIN}&quality=auto&still=0&x=0&y=9000&z=0&pitch=-40&view=height&detail=0.125"));
    for _ in 0..60 {
        studio.step(0.25);
        assert!(!studio.app.is_loading());
    }
    assert_eq!(studio.app.stats().width as usize, WIDTH / 2);
    for quality in ["still=1", "still=0&quality=low"] {
        super::show(&mut studio, quality);
        (0..20).for_each(|_| _ = studio.step(0.25));
        assert_eq!(studio.app.stats().width as usize, WIDTH);
    }
}
