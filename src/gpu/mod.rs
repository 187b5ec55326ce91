//! The device, and what keeps wgpu's descriptors out of the passes: resources, binding by name, cached pipelines,
//! submissions, read-backs and timing.

mod bindings;
mod compilation;
mod encoder;
#[cfg(test)]
mod gpu_tests;
mod mipmaps;
mod pipelines;
mod readback;
mod resources;
pub mod shaders;
mod submission;
#[cfg(test)]
pub mod testing;
mod timestamps;
mod timing;

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};

pub use bindings::Named;
pub(crate) use bindings::named;
pub use compilation::{Compilation, compute_pipelines};
pub use encoder::{Colour, ComputePass, Depth, DrawStats, Encoder, RenderPass, workgroups};
pub use mipmaps::MipChain;
pub use pipelines::{Pipeline, RenderPipeline};
pub use readback::{Readback, ReadbackError};
pub use resources::{Bindable, Buffer, Resource, Shape, Texture};
pub(crate) use shaders::shader;
pub use shaders::{EntryPoint, Shader};
pub use submission::UniformRing;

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
    queue: wgpu::Queue,
    bytes: Arc<AtomicU64>,
    timer: Arc<Mutex<Option<timing::Timer>>>,
    pipelines: Arc<pipelines::PipelineCache>,
    deferred: Arc<Mutex<submission::Deferred>>,
    /// Each read-back that is being awaited holds a clone.
    awaited: Arc<()>,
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
            pipelines: Arc::default(),
            timer: Arc::default(),
            deferred: Arc::default(),
            awaited: Arc::default(),
        })
    }

    /// The size of all living buffers and textures.
    pub fn bytes(&self) -> u64 {
        self.bytes.load(Ordering::Relaxed)
    }
}
