//! Buffers, textures and samplers that can be bound by name, and that keep count of their memory.

use std::ops::Deref;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Weak};

use super::Gpu;

enum Raw {
    Buffer(wgpu::Buffer),
    Texture(wgpu::TextureView),
    /// Keeps its texture alive.
    Mip {
        view: wgpu::TextureView,
        _texture: Resource,
    },
    Sampler(wgpu::Sampler),
}

struct Allocation {
    raw: Raw,
    bytes: u64,
    total_bytes: Arc<AtomicU64>,
}

// A browser would otherwise hold the memory until it next collects garbage.
impl Drop for Allocation {
    fn drop(&mut self) {
        self.total_bytes.fetch_sub(self.bytes, Ordering::Relaxed);
        match &self.raw {
            Raw::Buffer(buffer) => buffer.destroy(),
            Raw::Texture(view) => view.texture().destroy(),
            Raw::Mip { .. } | Raw::Sampler(_) => {}
        }
    }
}

/// A shared handle to anything that a shader can bind. The memory is freed with the last one.
#[derive(Clone)]
pub struct Resource(Arc<Allocation>);

/// Names a resource without keeping it alive.
pub(super) struct WeakResource(Weak<Allocation>);

impl Resource {
    #[cfg_attr(target_arch = "wasm32", allow(clippy::arc_with_non_send_sync, reason = "native tests share a device"))]
    fn new(raw: Raw, bytes: u64, total_bytes: Arc<AtomicU64>) -> Self {
        total_bytes.fetch_add(bytes, Ordering::Relaxed);
        Self(Arc::new(Allocation { raw, bytes, total_bytes }))
    }

    pub(super) fn binding(&self) -> wgpu::BindingResource<'_> {
        match &self.0.raw {
            Raw::Buffer(buffer) => buffer.as_entire_binding(),
            Raw::Texture(view) | Raw::Mip { view, .. } => wgpu::BindingResource::TextureView(view),
            Raw::Sampler(sampler) => wgpu::BindingResource::Sampler(sampler),
        }
    }

    pub(super) fn downgrade(&self) -> WeakResource {
        WeakResource(Arc::downgrade(&self.0))
    }
}

impl PartialEq for Resource {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl WeakResource {
    pub fn is(&self, resource: &Resource) -> bool {
        self.0.as_ptr() == Arc::as_ptr(&resource.0)
    }

    pub fn is_alive(&self) -> bool {
        self.0.strong_count() > 0
    }
}

pub trait Bindable {
    fn resource(&self) -> Resource;
}

impl Bindable for Resource {
    fn resource(&self) -> Resource {
        self.clone()
    }
}

pub struct Buffer {
    raw: wgpu::Buffer,
    resource: Resource,
}

impl Bindable for Buffer {
    fn resource(&self) -> Resource {
        self.resource.clone()
    }
}

impl Deref for Buffer {
    type Target = wgpu::Buffer;

    fn deref(&self) -> &wgpu::Buffer {
        &self.raw
    }
}

#[cfg_attr(test, derive(Clone))]
pub struct Texture {
    pub raw: wgpu::Texture,
    pub view: wgpu::TextureView,
    dimension: wgpu::TextureViewDimension,
    resource: Resource,
}

impl Bindable for Texture {
    fn resource(&self) -> Resource {
        self.resource.clone()
    }
}

impl Texture {
    /// One mip level, to bind.
    pub fn mip(&self, level: u32) -> Resource {
        let view = self.raw.create_view(&wgpu::TextureViewDescriptor {
            dimension: Some(self.dimension),
            base_mip_level: level,
            mip_level_count: Some(1),
            ..Default::default()
        });
        let raw = Raw::Mip { view, _texture: self.resource() };
        Resource::new(raw, 0, Arc::default())
    }

    /// The finest level of one layer, to draw on.
    pub fn layer(&self, layer: u32) -> wgpu::TextureView {
        self.raw.create_view(&wgpu::TextureViewDescriptor {
            dimension: Some(wgpu::TextureViewDimension::D2),
            mip_level_count: Some(1),
            base_array_layer: layer,
            array_layer_count: Some(1),
            ..Default::default()
        })
    }

    pub fn size(&self) -> [u32; 2] {
        [self.raw.width(), self.raw.height()]
    }
}

#[derive(Clone, Copy)]
pub enum Shape {
    D2([u32; 2]),
    D3([u32; 3]),
    /// Square layers without mipmaps.
    Array {
        side: u32,
        layers: u32,
    },
    /// Square layers with all their mipmaps.
    MippedArray {
        side: u32,
        layers: u32,
    },
}

impl Gpu {
    fn allocate(&self, raw: Raw, bytes: u64) -> Resource {
        Resource::new(raw, bytes, self.bytes.clone())
    }

    pub fn buffer(&self, label: &str, bytes: usize, usage: wgpu::BufferUsages) -> Buffer {
        let size = bytes as u64;
        let descriptor = wgpu::BufferDescriptor { label: Some(label), size, usage, mapped_at_creation: false };
        let raw = self.device.create_buffer(&descriptor);
        Buffer { resource: self.allocate(Raw::Buffer(raw.clone()), size), raw }
    }

    pub fn buffer_with<T: bytemuck::Pod>(&self, label: &str, items: &[T], usage: wgpu::BufferUsages) -> Buffer {
        let buffer = self.buffer(label, size_of_val(items), usage | wgpu::BufferUsages::COPY_DST);
        self.write(&buffer, items);
        buffer
    }

    pub fn uniform<T>(&self, label: &str) -> Buffer {
        self.buffer(label, size_of::<T>(), wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST)
    }

    /// A texture that shaders can read and that can be copied, besides its `usage`.
    pub fn texture(
        &self,
        label: &str,
        shape: Shape,
        format: wgpu::TextureFormat,
        usage: wgpu::TextureUsages,
    ) -> Texture {
        use wgpu::TextureViewDimension::{D2, D2Array, D3};
        let ([width, height, depth], dimension, levels) = match shape {
            Shape::D2([width, height]) => ([width, height, 1], D2, 1),
            Shape::D3(size) => (size, D3, 1),
            Shape::Array { side, layers } => ([side, side, layers], D2Array, 1),
            Shape::MippedArray { side, layers } => ([side, side, layers], D2Array, side.ilog2() + 1),
        };
        let raw = self.device.create_texture(&wgpu::TextureDescriptor {
            label: Some(label),
            size: wgpu::Extent3d { width, height, depth_or_array_layers: depth },
            mip_level_count: levels,
            sample_count: 1,
            dimension: dimension.compatible_texture_dimension(),
            format,
            usage: usage
                | wgpu::TextureUsages::TEXTURE_BINDING
                | wgpu::TextureUsages::COPY_SRC
                | wgpu::TextureUsages::COPY_DST,
            view_formats: &[],
            texture_binding_view_dimension: None,
        });
        let texels: u64 = (0..levels).map(|level| u64::from((width >> level) * (height >> level) * depth)).sum();
        let texel_bytes = format.block_copy_size(None).expect("no format here has two aspects");
        let view = raw.create_view(&wgpu::TextureViewDescriptor { dimension: Some(dimension), ..Default::default() });
        let resource = self.allocate(Raw::Texture(view.clone()), texels * u64::from(texel_bytes));
        Texture { raw, view, dimension, resource }
    }

    /// Mesa's software device can take minutes over one anisotropic frame.
    pub fn usable_anisotropy(&self, wanted: u16) -> u16 {
        if self.adapter.get_info().name.starts_with("llvmpipe") { 1 } else { wanted }
    }

    pub fn sampler(&self, descriptor: &wgpu::SamplerDescriptor) -> Resource {
        self.allocate(Raw::Sampler(self.device.create_sampler(descriptor)), 0)
    }

    /// For gathers, which need a sampler but no filter. Shaders must call it `nearest_sampler`.
    pub fn nearest_sampler(&self) -> Resource {
        self.sampler(&wgpu::SamplerDescriptor { label: Some("nearest"), ..Default::default() })
    }

    /// A trilinear sampler that repeats along the axes named, in the order u, v; w follows v.
    pub fn linear_sampler(&self, label: &str, repeats: [bool; 2], anisotropy: u16) -> Resource {
        let [address_mode_u, address_mode_v] =
            repeats.map(|repeats| if repeats { wgpu::AddressMode::Repeat } else { wgpu::AddressMode::ClampToEdge });
        self.sampler(&wgpu::SamplerDescriptor {
            label: Some(label),
            address_mode_u,
            address_mode_v,
            address_mode_w: address_mode_v,
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            mipmap_filter: wgpu::MipmapFilterMode::Linear,
            anisotropy_clamp: anisotropy,
            ..Default::default()
        })
    }
}
