//! Buffers and textures that keep count of their memory.

use std::ops::Deref;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::Gpu;

/// WebGPU's default alignment of dynamic offsets.
pub const CHOICE_BYTES: u32 = 256;

struct Tally {
    total: Arc<AtomicU64>,
    bytes: u64,
}

impl Drop for Tally {
    fn drop(&mut self) {
        self.total.fetch_sub(self.bytes, Ordering::Relaxed);
    }
}

pub struct Buffer {
    buffer: wgpu::Buffer,
    _tally: Tally,
}

impl Deref for Buffer {
    type Target = wgpu::Buffer;

    fn deref(&self) -> &wgpu::Buffer {
        &self.buffer
    }
}

// A browser would otherwise hold the memory until it next collects garbage.
impl Drop for Buffer {
    fn drop(&mut self) {
        self.buffer.destroy();
    }
}

pub struct Image {
    pub texture: wgpu::Texture,
    pub view: wgpu::TextureView,
    pub dimension: wgpu::TextureViewDimension,
    _tally: Tally,
}

impl Image {
    /// A view of one mip level.
    pub fn level(&self, level: u32) -> wgpu::TextureView {
        self.texture.create_view(&wgpu::TextureViewDescriptor {
            dimension: Some(self.dimension),
            base_mip_level: level,
            mip_level_count: Some(1),
            ..Default::default()
        })
    }

    /// A view of one layer, to draw on.
    pub fn layer(&self, layer: u32) -> wgpu::TextureView {
        self.texture.create_view(&wgpu::TextureViewDescriptor {
            dimension: Some(wgpu::TextureViewDimension::D2),
            base_array_layer: layer,
            array_layer_count: Some(1),
            ..Default::default()
        })
    }

    pub fn size(&self) -> [u32; 2] {
        [self.texture.width(), self.texture.height()]
    }
}

impl Drop for Image {
    fn drop(&mut self) {
        self.texture.destroy();
    }
}

#[derive(Clone, Copy)]
pub enum Shape {
    Flat([u32; 2]),
    Volume([u32; 3]),
    /// Square layers without mipmaps.
    Stack {
        side: u32,
        count: u32,
    },
    /// Square layers with all their mipmaps.
    Layers {
        side: u32,
        count: u32,
    },
}

impl Gpu {
    fn tally(&self, bytes: u64) -> Tally {
        self.bytes.fetch_add(bytes, Ordering::Relaxed);
        Tally { total: self.bytes.clone(), bytes }
    }

    pub fn buffer(&self, label: &str, bytes: usize, usage: wgpu::BufferUsages) -> Buffer {
        let size = bytes as u64;
        let descriptor = wgpu::BufferDescriptor { label: Some(label), size, usage, mapped_at_creation: false };
        Buffer { buffer: self.device.create_buffer(&descriptor), _tally: self.tally(size) }
    }

    pub fn buffer_with<T: bytemuck::Pod>(&self, label: &str, items: &[T], usage: wgpu::BufferUsages) -> Buffer {
        let buffer = self.buffer(label, size_of_val(items), usage | wgpu::BufferUsages::COPY_DST);
        self.write(&buffer, items);
        buffer
    }

    /// The numbers below `count`, each at its own dynamic offset.
    pub fn choices(&self, label: &str, count: u32) -> Buffer {
        let numbers: Vec<u32> = (0..count * CHOICE_BYTES / 4).map(|i| i * 4 / CHOICE_BYTES).collect();
        self.buffer_with(label, &numbers, wgpu::BufferUsages::UNIFORM)
    }

    pub fn uniform<T>(&self, label: &str) -> Buffer {
        self.buffer(label, size_of::<T>(), wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST)
    }

    pub fn write<T: bytemuck::Pod>(&self, buffer: &Buffer, items: &[T]) {
        self.queue.write_buffer(buffer, 0, bytemuck::cast_slice(items));
    }

    /// A texture that shaders can read and that can be copied, besides its `usage`.
    pub fn image(&self, label: &str, shape: Shape, format: wgpu::TextureFormat, usage: wgpu::TextureUsages) -> Image {
        use wgpu::TextureViewDimension::{D2, D2Array, D3};
        let ([width, height, depth], dimension, levels) = match shape {
            Shape::Flat([width, height]) => ([width, height, 1], D2, 1),
            Shape::Volume(size) => (size, D3, 1),
            Shape::Stack { side, count } => ([side, side, count], D2Array, 1),
            Shape::Layers { side, count } => ([side, side, count], D2Array, side.ilog2() + 1),
        };
        let texture = self.device.create_texture(&wgpu::TextureDescriptor {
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
        Image {
            view: texture
                .create_view(&wgpu::TextureViewDescriptor { dimension: Some(dimension), ..Default::default() }),
            texture,
            dimension,
            _tally: self.tally(texels * u64::from(texel_bytes)),
        }
    }

    /// Mesa's software device can take minutes over one anisotropic frame.
    pub fn usable_anisotropy(&self, wanted: u16) -> u16 {
        if self.adapter.get_info().name.starts_with("llvmpipe") { 1 } else { wanted }
    }

    /// For gathers, which need a sampler but no filter.
    pub fn nearest_sampler(&self) -> wgpu::Sampler {
        self.device.create_sampler(&wgpu::SamplerDescriptor { label: Some("nearest"), ..Default::default() })
    }

    /// A linear sampler that repeats along the axes named, in the order u, v; w follows v.
    pub fn sampler(&self, label: &str, repeats: [bool; 2], anisotropy: u16) -> wgpu::Sampler {
        let [address_mode_u, address_mode_v] =
            repeats.map(|repeats| if repeats { wgpu::AddressMode::Repeat } else { wgpu::AddressMode::ClampToEdge });
        self.device.create_sampler(&wgpu::SamplerDescriptor {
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
