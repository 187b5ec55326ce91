//! The device, and helpers that keep wgpu's descriptors out of the passes.

mod bindings;
mod pipelines;
mod readback;
#[cfg(test)]
pub mod reflection;
mod resources;
#[cfg(test)]
pub mod testing;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

pub use bindings::{Bindings, Slot};
pub use pipelines::{Depth, Drawing, begin_drawing, dispatch, draw_over};
pub use readback::{Readback, ReadbackError};
pub use resources::{Buffer, CHOICE_BYTES, Image, Shape};

/// A pass's label and its WGSL, as `build.rs` linked it.
macro_rules! shader {
    ($pass:literal) => {
        ($pass, include_str!(concat!(env!("OUT_DIR"), "/", $pass, ".wgsl")))
    };
}
pub(crate) use shader;

#[derive(Debug, thiserror::Error)]
pub enum GpuError {
    #[error("no graphics adapter is available: {0}")]
    NoAdapter(#[from] wgpu::RequestAdapterError),
    #[error("the graphics adapter refused a device: {0}")]
    NoDevice(#[from] wgpu::RequestDeviceError),
}

#[derive(Clone)]
pub struct Gpu {
    pub adapter: wgpu::Adapter,
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    bytes: Arc<AtomicU64>,
    compiled: Arc<pipelines::Compiled>,
}

impl Gpu {
    /// Asks for core WebGPU with its default limits, and nothing more.
    pub async fn new(instance: &wgpu::Instance, surface: Option<&wgpu::Surface<'_>>) -> Result<Self, GpuError> {
        let options = wgpu::RequestAdapterOptions {
            power_preference: wgpu::PowerPreference::HighPerformance,
            compatible_surface: surface,
            ..Default::default()
        };
        let adapter = instance.request_adapter(&options).await?;
        let descriptor = wgpu::DeviceDescriptor { label: Some("watershed"), ..Default::default() };
        let (device, queue) = adapter.request_device(&descriptor).await?;
        Ok(Self { adapter, device, queue, bytes: Arc::default(), compiled: Arc::default() })
    }

    /// The size of all living buffers and textures.
    pub fn bytes(&self) -> u64 {
        self.bytes.load(Ordering::Relaxed)
    }

    /// Runs the callbacks of finished work. A browser does so by itself.
    pub fn poll(&self) {
        // A lost device is reported through its own callback.
        let _ = self.device.poll(wgpu::PollType::Poll);
    }

    /// Blocks until all submitted work is done. In a browser it returns at once.
    pub fn wait(&self) {
        let _ = self.device.poll(wgpu::PollType::wait_indefinitely());
    }

    /// Records commands and submits them, after any buffer writes made so far.
    pub fn submit<T>(&self, label: &str, record: impl FnOnce(&mut wgpu::CommandEncoder) -> T) -> T {
        let mut encoder = self.device.create_command_encoder(&wgpu::CommandEncoderDescriptor { label: Some(label) });
        let result = record(&mut encoder);
        self.queue.submit([encoder.finish()]);
        result
    }
}
