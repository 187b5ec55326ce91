//! Keeps the CPU from running ahead of the GPU, so that input never lags behind a queue of frames.

use std::collections::VecDeque;

use futures_channel::oneshot;
use web_time::{Duration, Instant};

use crate::gpu::Gpu;

const MOST_IN_FLIGHT: usize = 2;
/// While a resting view loads on a slow GPU, it is drawn for no more than one part in this many of the time.
const LOADING_SHARE: u32 = 5;
/// A GPU that draws a frame faster than this need not be spared.
const QUICK: Duration = Duration::from_millis(50);
const LONGEST_SPARING: Duration = Duration::from_secs(3);

struct Step {
    /// Brings the time at which the GPU finished.
    done: oneshot::Receiver<Instant>,
    /// The number of the frame that the step drew, and when.
    frame: Option<(u64, Instant)>,
}

#[derive(Default)]
pub struct Pacing {
    in_flight: VecDeque<Step>,
    pub frames_finished: u64,
    /// From the start of the last finished frame to its end.
    pub latency: Duration,
    spare_until: Option<Instant>,
}

impl Pacing {
    /// Marks the end of a step's GPU work.
    pub fn end_step(&mut self, gpu: &Gpu, frame: Option<u64>) {
        gpu.submit_waiting();
        let (sender, done) = oneshot::channel();
        gpu.queue.on_submitted_work_done(move || _ = sender.send(Instant::now()));
        self.in_flight.push_back(Step { done, frame: frame.map(|number| (number, Instant::now())) });
    }

    /// Whether another step may start.
    pub fn has_room(&mut self) -> bool {
        while let Some(ended) = self.in_flight.front_mut().and_then(|step| step.done.try_recv().transpose()) {
            let frame = self.in_flight.pop_front().and_then(|step| step.frame);
            if let Some(((number, started), ended)) = frame.zip(ended.ok()) {
                self.frames_finished = number;
                self.latency = ended - started;
                let spared = (self.latency * LOADING_SHARE).min(LONGEST_SPARING);
                self.spare_until = (self.latency > QUICK).then(|| started + spared);
            }
        }
        self.in_flight.len() < MOST_IN_FLIGHT
    }

    pub fn is_idle(&self) -> bool {
        self.in_flight.is_empty()
    }

    /// Whether the GPU's time is better spent on loading than on another coarse picture.
    pub fn is_sparing(&self) -> bool {
        self.in_flight.iter().any(|step| step.frame.is_some())
            || self.spare_until.is_some_and(|until| Instant::now() < until)
    }
}
