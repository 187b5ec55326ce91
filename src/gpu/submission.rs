//! Submits commands, and times their passes where the device has timestamps and somebody is watching.

use std::collections::VecDeque;
use std::ops::{Deref, DerefMut};

use wgpu::BufferUsages;

use super::{Buffer, Gpu, Readback, locked};

/// Passes in one submission; any more go untimed.
const MOST_PASSES: u32 = 64;
const NS_PER_MS: f64 = 1e6;

/// A command encoder that can stamp its passes.
pub struct Encoder {
    inner: wgpu::CommandEncoder,
    stamps: Option<wgpu::QuerySet>,
    timed: Vec<&'static str>,
    /// The name that compute passes are timed under.
    pub stage: &'static str,
}

impl Deref for Encoder {
    type Target = wgpu::CommandEncoder;

    fn deref(&self) -> &Self::Target {
        &self.inner
    }
}

impl DerefMut for Encoder {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.inner
    }
}

impl Encoder {
    /// The set to stamp a pass into, and the index of its start. Its end follows that.
    pub(super) fn stamp(&mut self, name: &'static str) -> Option<(wgpu::QuerySet, u32)> {
        let index = self.timed.len() as u32;
        let stamps = self.stamps.clone().filter(|_| index < MOST_PASSES)?;
        self.timed.push(name);
        Some((stamps, 2 * index))
    }

    pub fn compute(&mut self) -> wgpu::ComputePass<'_> {
        let stamp = self.stamp(self.stage);
        let timestamp_writes = stamp.as_ref().map(|(query_set, index)| wgpu::ComputePassTimestampWrites {
            query_set,
            beginning_of_pass_write_index: Some(*index),
            end_of_pass_write_index: Some(index + 1),
        });
        self.inner.begin_compute_pass(&wgpu::ComputePassDescriptor { label: Some(self.stage), timestamp_writes })
    }
}

pub struct Timer {
    stamps: wgpu::QuerySet,
    resolved: Buffer,
    under_way: VecDeque<(Vec<&'static str>, Readback)>,
    totals_ms: Vec<(&'static str, f64)>,
}

impl Gpu {
    fn timer(&self) -> std::sync::MutexGuard<'_, Option<Timer>> {
        locked(&self.timer)
    }

    /// Records commands and submits them, after any buffer writes made so far.
    pub fn submit<T>(&self, stage: &'static str, record: impl FnOnce(&mut Encoder) -> T) -> T {
        let result = self.submit_later(stage, record);
        self.submit_waiting();
        result
    }

    /// Records commands that may wait for the next submission, as each costs the CPU more than a pass does.
    /// Call `submit_waiting` before changing or dropping anything that they read.
    pub fn submit_later<T>(&self, stage: &'static str, record: impl FnOnce(&mut Encoder) -> T) -> T {
        let inner = self.device.create_command_encoder(&wgpu::CommandEncoderDescriptor { label: Some(stage) });
        let stamps = self.timer().as_ref().map(|timer| timer.stamps.clone());
        let mut encoder = Encoder { inner, stamps, timed: Vec::new(), stage };
        let result = record(&mut encoder);
        let Encoder { mut inner, timed, .. } = encoder;
        match self.timer().as_mut().filter(|_| !timed.is_empty()) {
            None => locked(&self.waiting).push(inner.finish()),
            Some(timer) => {
                let staging = self.staging(2 * timed.len() * size_of::<u64>());
                inner.resolve_query_set(&timer.stamps, 0..2 * timed.len() as u32, &timer.resolved, 0);
                inner.copy_buffer_to_buffer(&timer.resolved, 0, &staging, 0, staging.size());
                locked(&self.waiting).push(inner.finish());
                self.submit_waiting();
                timer.under_way.push_back((timed, Readback::of(staging)));
            }
        }
        result
    }

    pub fn submit_waiting(&self) {
        let mut waiting = locked(&self.waiting);
        if !waiting.is_empty() {
            self.queue.submit(waiting.drain(..));
        }
    }

    /// Starts or stops timing, and gathers the times that have come back. Call once a frame.
    pub fn time_passes(&self, wanted: bool) {
        let mut timer = self.timer();
        if !wanted || !self.device.features().contains(wgpu::Features::TIMESTAMP_QUERY) {
            *timer = None;
            return;
        }
        let timer = timer.get_or_insert_with(|| {
            let count = 2 * MOST_PASSES;
            let descriptor = wgpu::QuerySetDescriptor { label: Some("stamps"), ty: wgpu::QueryType::Timestamp, count };
            let usage = BufferUsages::QUERY_RESOLVE | BufferUsages::COPY_SRC;
            Timer {
                stamps: self.device.create_query_set(&descriptor),
                resolved: self.buffer("stamps", count as usize * size_of::<u64>(), usage),
                under_way: VecDeque::new(),
                totals_ms: Vec::new(),
            }
        });
        let tick_ms = f64::from(self.queue.get_timestamp_period()) / NS_PER_MS;
        while let Some(stamps) = timer.under_way.front_mut().and_then(|(_, readback)| readback.poll::<[u64; 2]>()) {
            let (names, _) = timer.under_way.pop_front().expect("the front was just polled");
            for (name, [start, end]) in names.into_iter().zip(stamps.unwrap_or_default()) {
                let took_ms = end.saturating_sub(start) as f64 * tick_ms;
                match timer.totals_ms.iter_mut().find(|(known, _)| *known == name) {
                    Some((_, total_ms)) => *total_ms += took_ms,
                    None => timer.totals_ms.push((name, took_ms)),
                }
            }
        }
    }

    /// The time spent in each pass since the last call; `None` while nothing is timed.
    #[cfg(target_arch = "wasm32")]
    pub fn take_pass_times_ms(&self) -> Option<Vec<(&'static str, f64)>> {
        self.timer().as_mut().map(|timer| std::mem::take(&mut timer.totals_ms))
    }
}
