//! A bind group and its layout, from one list.

use wgpu::{BindingResource, BindingType, BufferBindingType, SamplerBindingType, TextureFormat, TextureSampleType};

use super::{Buffer, Gpu, Image};

/// What a binding holds. Its number is its place in the list.
pub enum Slot<'a> {
    Unused,
    Uniform(&'a Buffer),
    /// One `i32` of many, chosen by a dynamic offset.
    Choice(&'a Buffer),
    Read(&'a Buffer),
    ReadWrite(&'a Buffer),
    Texture(&'a Image),
    Output(&'a Image),
    /// One mip level, as a texture or as an output.
    Level(&'a Image, &'a wgpu::TextureView),
    OutputLevel(&'a Image, &'a wgpu::TextureView),
    Filter(&'a wgpu::Sampler),
    Nearest(&'a wgpu::Sampler),
    Compare(&'a wgpu::Sampler),
}

pub struct Bindings {
    pub layout: wgpu::BindGroupLayout,
    pub group: wgpu::BindGroup,
}

fn buffer_slot(buffer: &Buffer, ty: BufferBindingType, choice: bool) -> (BindingType, BindingResource<'_>) {
    let size = wgpu::BufferSize::new(size_of::<i32>() as u64).filter(|_| choice);
    (
        BindingType::Buffer { ty, has_dynamic_offset: choice, min_binding_size: None },
        BindingResource::Buffer(wgpu::BufferBinding { buffer, offset: 0, size }),
    )
}

fn texture_slot<'a>(image: &Image, view: &'a wgpu::TextureView) -> (BindingType, BindingResource<'a>) {
    let sample_type = match image.texture.format() {
        TextureFormat::Depth32Float | TextureFormat::Depth16Unorm => TextureSampleType::Depth,
        TextureFormat::R8Uint | TextureFormat::Rg32Uint | TextureFormat::Rgba16Uint => TextureSampleType::Uint,
        format => TextureSampleType::Float { filterable: format != TextureFormat::Rg32Float },
    };
    let ty = BindingType::Texture { sample_type, view_dimension: image.dimension, multisampled: false };
    (ty, BindingResource::TextureView(view))
}

fn output_slot<'a>(image: &Image, view: &'a wgpu::TextureView) -> (BindingType, BindingResource<'a>) {
    let ty = BindingType::StorageTexture {
        access: wgpu::StorageTextureAccess::WriteOnly,
        format: image.texture.format(),
        view_dimension: image.dimension,
    };
    (ty, BindingResource::TextureView(view))
}

impl<'a> Slot<'a> {
    fn describe(&self) -> Option<(BindingType, BindingResource<'a>)> {
        let sampler = |ty, sampler| (BindingType::Sampler(ty), BindingResource::Sampler(sampler));
        Some(match *self {
            Self::Unused => return None,
            Self::Uniform(buffer) => buffer_slot(buffer, BufferBindingType::Uniform, false),
            Self::Choice(buffer) => buffer_slot(buffer, BufferBindingType::Uniform, true),
            Self::Read(buffer) => buffer_slot(buffer, BufferBindingType::Storage { read_only: true }, false),
            Self::ReadWrite(buffer) => buffer_slot(buffer, BufferBindingType::Storage { read_only: false }, false),
            Self::Texture(image) => texture_slot(image, &image.view),
            Self::Output(image) => output_slot(image, &image.view),
            Self::Level(image, view) => texture_slot(image, view),
            Self::OutputLevel(image, view) => output_slot(image, view),
            Self::Filter(filter) => sampler(SamplerBindingType::Filtering, filter),
            Self::Compare(compare) => sampler(SamplerBindingType::Comparison, compare),
            Self::Nearest(nearest) => sampler(SamplerBindingType::NonFiltering, nearest),
        })
    }
}

impl Gpu {
    pub fn bind_compute(&self, label: &str, slots: &[Slot]) -> Bindings {
        self.bind(label, wgpu::ShaderStages::COMPUTE, slots)
    }

    pub fn bind_drawing(&self, label: &str, slots: &[Slot]) -> Bindings {
        self.bind(label, wgpu::ShaderStages::VERTEX_FRAGMENT | wgpu::ShaderStages::COMPUTE, slots)
    }

    fn bind(&self, label: &str, visibility: wgpu::ShaderStages, slots: &[Slot]) -> Bindings {
        let label = Some(label);
        let (types, entries): (Vec<_>, Vec<_>) = (0..)
            .zip(slots)
            .filter_map(|(binding, slot)| {
                let (ty, resource) = slot.describe()?;
                Some((
                    wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None },
                    wgpu::BindGroupEntry { binding, resource },
                ))
            })
            .unzip();
        let layout = self.device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label, entries: &types });
        let group =
            self.device.create_bind_group(&wgpu::BindGroupDescriptor { label, layout: &layout, entries: &entries });
        Bindings { layout, group }
    }
}
