//! `quality=auto`: finds the rung of presets and render scales that holds the display's rate.

use crate::render::{RUNGS, USUAL_RUNG};

/// Nothing below the usual rung is given up for a rate above this one.
const AMPLE_PERIOD_S: f64 = 1.0 / 60.0;
/// No display or battery cap is slower. A longer wait means a busy machine.
const LONGEST_PERIOD_S: f64 = 1.0 / 24.0;
/// A verdict takes at least this long, and this many frames.
const WATCH_S: f64 = 1.0;
const WATCH_FRAMES: u32 = 4;
/// Frames this much longer than the aim are too slow; within the second share, they hold it.
const TOO_SLOW: f64 = 1.08;
const HOLDING: f64 = 1.03;
/// A missed refresh doubles a frame's time, so no step down takes off more than this share of the cost.
const DEEPEST_CUT: f64 = 0.55;
/// A better rung is tried after the rate has held this long, times a factor for each time that it failed.
const PATIENCE_S: f64 = 4.0;
const PATIENCE_PER_FAILURE: f64 = 10.0;
/// A rung that has held this long has its failures forgiven.
const PROVEN_S: f64 = 60.0;
/// Where the wait for frames, scaled to a better rung, overruns the aim by this factor, the try is put off
/// as after a failure. It is not ruled out, since that wait includes the browser's own delays.
const HOPEFUL_LATENCY: f64 = 1.6;
/// Some browsers round their clocks to a millisecond.
const CLOCK_ERROR_S: f64 = 0.0004;
/// Animation frames with an idle GPU that tell the display's period, and how long that is trusted.
const LISTENING_TICKS: usize = 3;
const TRUST_S: f64 = 10.0;

/// One animation frame.
#[derive(Clone, Copy)]
pub struct Tick {
    /// Since the one before, and whether that drew.
    pub dt_s: f64,
    pub drew: bool,
    pub gpu_is_idle: bool,
    /// How long the GPU took to finish the last frame that it finished.
    pub latency_s: f64,
}

#[derive(Default)]
struct Watch {
    span_s: f64,
    ticks: u32,
    frames: u32,
    latencies_s: f64,
    since_frame_s: f64,
    longest_frame_s: f64,
}

pub struct Governor {
    pub rung: usize,
    period_s: f64,
    trusted_s: f64,
    watch: Watch,
    /// The first watch after a change sees it settle in, and does not count.
    is_settling: bool,
    /// The lengths of idle animation frames, while drawing pauses to take them.
    listening: Option<Vec<f64>>,
    /// How long this rung has kept its aim, and how long that of the next better one.
    kept_s: f64,
    held_s: f64,
    failures: [i32; RUNGS.len()],
}

impl Default for Governor {
    fn default() -> Self {
        Self {
            rung: USUAL_RUNG,
            period_s: AMPLE_PERIOD_S,
            trusted_s: 0.0,
            watch: Watch::default(),
            is_settling: true,
            listening: None,
            kept_s: 0.0,
            held_s: 0.0,
            failures: [0; _],
        }
    }
}

impl Governor {
    /// Forgets the watch under way, for a time in which frames say nothing of the GPU's pace.
    pub fn look_away(&mut self) {
        (self.watch, self.listening) = (Watch::default(), None);
    }

    /// Returns whether this animation frame may draw.
    pub fn tick(&mut self, tick: Tick) -> bool {
        if let Some(heard_s) = &mut self.listening {
            heard_s.extend(Some(tick.dt_s).filter(|_| tick.gpu_is_idle && !tick.drew));
            if heard_s.len() == LISTENING_TICKS {
                heard_s.sort_by_key(|dt_s| dt_s.to_bits());
                self.period_s = heard_s[LISTENING_TICKS / 2].min(LONGEST_PERIOD_S);
                self.trusted_s = TRUST_S;
                self.listening = None;
            }
        } else {
            let watch = &mut self.watch;
            watch.span_s += tick.dt_s;
            watch.ticks += 1;
            watch.since_frame_s += tick.dt_s;
            if tick.drew {
                watch.frames += 1;
                watch.latencies_s += tick.latency_s;
                watch.longest_frame_s = watch.longest_frame_s.max(std::mem::take(&mut watch.since_frame_s));
                if watch.span_s >= WATCH_S && watch.frames >= WATCH_FRAMES {
                    let watch = std::mem::take(watch);
                    self.judge(&watch);
                }
            }
        }
        self.listening.is_none()
    }

    fn aim_s(&self, rung: usize) -> f64 {
        CLOCK_ERROR_S + if rung < USUAL_RUNG { self.period_s } else { self.period_s.max(AMPLE_PERIOD_S) }
    }

    fn judge(&mut self, watch: &Watch) {
        self.period_s = self.period_s.min(watch.span_s / f64::from(watch.ticks));
        // One hitch is forgiven.
        let frame_s = (watch.span_s - watch.longest_frame_s) / f64::from(watch.frames - 1);
        let (aim_s, cost) = (self.aim_s(self.rung), RUNGS[self.rung].cost);
        let is_trusted = self.trusted_s > 0.0;
        self.trusted_s -= watch.span_s;
        if std::mem::take(&mut self.is_settling) {
            return;
        }
        if frame_s > TOO_SLOW * aim_s && self.rung + 1 < RUNGS.len() {
            self.held_s = 0.0;
            if !is_trusted {
                // A battery cap looks like a slow GPU, but goes on when nothing is drawn.
                self.listening = Some(Vec::new());
                return;
            }
            self.failures[self.rung] = if self.kept_s > PROVEN_S { 1 } else { self.failures[self.rung] + 1 };
            let affordable = cost * (aim_s / frame_s).max(1.0 - DEEPEST_CUT);
            // From the usual rung on the aim is another, so a step from above ends there.
            let last = if self.rung < USUAL_RUNG { USUAL_RUNG } else { RUNGS.len() - 1 };
            self.step_to((self.rung..last).find(|&rung| RUNGS[rung].cost <= affordable).unwrap_or(last));
            return;
        }
        self.kept_s += watch.span_s;
        if let Some(better) = self.rung.checked_sub(1) {
            let latency_s = watch.latencies_s / f64::from(watch.frames) * RUNGS[better].cost / cost;
            let doubts = self.failures[better] + i32::from(latency_s > HOPEFUL_LATENCY * self.aim_s(better));
            self.held_s = if frame_s < HOLDING * self.aim_s(better) { self.held_s + watch.span_s } else { 0.0 };
            if self.held_s > PATIENCE_S * PATIENCE_PER_FAILURE.powi(doubts) {
                self.step_to(better);
            }
        }
    }

    fn step_to(&mut self, rung: usize) {
        (self.rung, self.kept_s, self.held_s, self.is_settling) = (rung, 0.0, 0.0, true);
    }
}
