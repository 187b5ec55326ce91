//! The device, and helpers that keep wgpu's descriptors out of the passes.

mod bindings;
mod pipelines;
mod readback;
#[cfg(test)]
pub mod reflection;
mod resources;
mod shaders;
mod submission;
#[cfg(test)]
pub mod testing;

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};

pub use bindings::{Bindings, Slot};
pub use pipelines::{Depth, Drawing, Stages, begin_drawing, dispatch, dispatch_in, draw_over};
pub use readback::{Readback, ReadbackError};
pub use resources::{Buffer, CHOICE_BYTES, Image, Shape};
pub use shaders::Shader;
pub(crate) use shaders::shader;
pub use submission::Encoder;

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
    timer: Arc<Mutex<Option<submission::Timer>>>,
    compiled: Arc<pipelines::Compiled>,
    waiting: Arc<Mutex<Vec<wgpu::CommandBuffer>>>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
}

impl Gpu {
    /// Asks for core WebGPU with its default limits, and for timestamps where they are offered.
    pub async fn new(instance: &wgpu::Instance, surface: Option<&wgpu::Surface<'_>>) -> Result<Self, GpuError> {
        let options = wgpu::RequestAdapterOptions {
            power_preference: wgpu::PowerPreference::HighPerformance,
            compatible_surface: surface,
            ..Default::default()
        };
        let adapter = instance.request_adapter(&options).await?;
        let descriptor = wgpu::DeviceDescriptor {
            label: Some("watershed"),
            required_features: adapter.features() & wgpu::Features::TIMESTAMP_QUERY,
            ..Default::default()
        };
        let (device, queue) = adapter.request_device(&descriptor).await?;
        Ok(Self {
            adapter,
            device,
            queue,
            bytes: Arc::default(),
            compiled: Arc::default(),
            timer: Arc::default(),
            waiting: Arc::default(),
        })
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

    /// Firefox looks for finished work only ten times a second, or when more is submitted.
    pub fn nudge(&self) {
        if cfg!(target_arch = "wasm32") {
            self.queue.submit([]);
        }
    }

    /// Blocks until all submitted work is done. In a browser it returns at once.
    pub fn wait(&self) {
        let _ = self.device.poll(wgpu::PollType::wait_indefinitely());
    }
}
