//! Pipelines and passes.

use std::sync::Mutex;

use rustc_hash::FxHashMap as HashMap;

use super::{Bindings, Encoder, Gpu, Shader, locked};

/// The entry points of a render pipeline.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Stages {
    /// A fragment stage for the whole picture, or for some of its cells.
    Screen(&'static str),
    Cells(&'static str),
    /// A vertex stage and a fragment stage.
    Own(&'static str, &'static str),
}

impl Default for Stages {
    fn default() -> Self {
        Self::Screen("")
    }
}

/// What differs between the render pipelines.
#[derive(Default)]
pub struct Drawing<'a> {
    pub groups: &'a [&'a Bindings],
    pub stages: Stages,
    pub vertex_buffers: &'a [Option<wgpu::VertexBufferLayout<'a>>],
    pub formats: &'a [wgpu::TextureFormat],
    pub depth: Option<wgpu::DepthStencilState>,
    pub two_sided: bool,
    pub blend: Option<wgpu::BlendState>,
}

/// The shader, the entry points and the first target's format.
type DrawingName = (&'static str, Stages, Option<wgpu::TextureFormat>);

/// A pipeline is compiled when it is first used, and kept for as long as the device.
#[derive(Default)]
pub struct Compiled {
    modules: Mutex<HashMap<&'static str, wgpu::ShaderModule>>,
    computing: Mutex<HashMap<(&'static str, &'static str), wgpu::ComputePipeline>>,
    drawing: Mutex<HashMap<DrawingName, wgpu::RenderPipeline>>,
}

fn kept<K: Eq + std::hash::Hash, V: Clone>(store: &Mutex<HashMap<K, V>>, key: K, make: impl FnOnce() -> V) -> V {
    locked(store).entry(key).or_insert_with(make).clone()
}

impl Gpu {
    fn module(&self, shader: Shader) -> wgpu::ShaderModule {
        kept(&self.compiled.modules, shader.label, || {
            let source = wgpu::ShaderSource::Wgsl(shader.source().into());
            self.device.create_shader_module(wgpu::ShaderModuleDescriptor { label: Some(shader.label), source })
        })
    }

    fn pipeline_layout(&self, label: &str, groups: &[&Bindings]) -> wgpu::PipelineLayout {
        let layouts: Vec<_> = groups.iter().map(|bindings| Some(&bindings.layout)).collect();
        self.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label: Some(label),
            bind_group_layouts: &layouts,
            immediate_size: 0,
        })
    }

    pub fn compute_pipeline(&self, shader: Shader, entry: &'static str, groups: &[&Bindings]) -> wgpu::ComputePipeline {
        kept(&self.compiled.computing, (shader.label, entry), || {
            self.device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
                label: Some(entry),
                layout: Some(&self.pipeline_layout(entry, groups)),
                module: &self.module(shader),
                entry_point: Some(entry),
                compilation_options: Default::default(),
                cache: None,
            })
        })
    }

    /// Sets a pass's pipeline and bind groups.
    pub fn draw_with(&self, pass: &mut wgpu::RenderPass, shader: Shader, drawing: Drawing) {
        pass.set_pipeline(&self.render_pipeline(shader, &drawing));
        for (index, bindings) in (0..).zip(drawing.groups) {
            pass.set_bind_group(index, &bindings.group, &[]);
        }
    }

    fn render_pipeline(&self, shader: Shader, drawing: &Drawing) -> wgpu::RenderPipeline {
        let screen = super::shader!("render/screen");
        let (vertex_shader, vertex, fragment) = match drawing.stages {
            Stages::Screen(fragment) => (screen, "cover_screen", fragment),
            Stages::Cells(fragment) => (screen, "cover_cells", fragment),
            Stages::Own(vertex, fragment) => (shader, vertex, fragment),
        };
        let target =
            |&format| Some(wgpu::ColorTargetState { format, blend: drawing.blend, write_mask: wgpu::ColorWrites::ALL });
        kept(&self.compiled.drawing, (shader.label, drawing.stages, drawing.formats.first().copied()), || {
            self.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
                label: Some(fragment),
                layout: Some(&self.pipeline_layout(shader.label, drawing.groups)),
                vertex: wgpu::VertexState {
                    module: &self.module(vertex_shader),
                    entry_point: Some(vertex),
                    compilation_options: Default::default(),
                    buffers: drawing.vertex_buffers,
                },
                primitive: wgpu::PrimitiveState {
                    cull_mode: (!drawing.two_sided).then_some(wgpu::Face::Back),
                    ..Default::default()
                },
                depth_stencil: drawing.depth.clone(),
                multisample: Default::default(),
                fragment: Some(wgpu::FragmentState {
                    module: &self.module(shader),
                    entry_point: Some(fragment),
                    compilation_options: Default::default(),
                    targets: &drawing.formats.iter().map(target).collect::<Vec<_>>(),
                }),
                multiview_mask: None,
                cache: None,
            })
        })
    }
}

/// Records a compute pass of one dispatch.
pub fn dispatch(encoder: &mut Encoder, pipeline: &wgpu::ComputePipeline, groups: &[&Bindings], size: [u32; 3]) {
    dispatch_in(&mut encoder.compute(), pipeline, groups, size);
}

/// With no `groups`, those of the pass's last dispatch stay.
pub fn dispatch_in(
    pass: &mut wgpu::ComputePass,
    pipeline: &wgpu::ComputePipeline,
    groups: &[&Bindings],
    [x, y, z]: [u32; 3],
) {
    pass.set_pipeline(pipeline);
    for (index, bindings) in (0..).zip(groups) {
        pass.set_bind_group(index, &bindings.group, &[]);
    }
    pass.dispatch_workgroups(x, y, z);
}

/// Depth is reversed: 0 is infinitely far.
pub enum Depth<'a> {
    None,
    Cleared(&'a wgpu::TextureView),
    /// Tested against but not written, so shaders can read it too.
    Kept(&'a wgpu::TextureView),
}

/// Begins a pass that clears its colours.
pub fn begin_drawing<'a>(
    encoder: &'a mut Encoder,
    label: &'static str,
    colours: &[&wgpu::TextureView],
    depth: Depth,
) -> wgpu::RenderPass<'a> {
    begin(encoder, label, colours, wgpu::LoadOp::Clear(wgpu::Color::TRANSPARENT), depth)
}

/// Begins a pass that adds to a picture.
pub fn draw_over<'a>(
    encoder: &'a mut Encoder,
    label: &'static str,
    picture: &wgpu::TextureView,
) -> wgpu::RenderPass<'a> {
    begin(encoder, label, &[picture], wgpu::LoadOp::Load, Depth::None)
}

fn begin<'a>(
    encoder: &'a mut Encoder,
    label: &'static str,
    colours: &[&wgpu::TextureView],
    load: wgpu::LoadOp<wgpu::Color>,
    depth: Depth,
) -> wgpu::RenderPass<'a> {
    let store = wgpu::StoreOp::Store;
    let depth = match depth {
        Depth::None => None,
        Depth::Cleared(view) => Some((view, Some(wgpu::Operations { load: wgpu::LoadOp::Clear(0.0), store }))),
        Depth::Kept(view) => Some((view, None)),
    };
    let ops = wgpu::Operations { load, store };
    let attach = |&view| Some(wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops });
    let stamp = encoder.stamp(label);
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        timestamp_writes: stamp.as_ref().map(|(query_set, index)| wgpu::RenderPassTimestampWrites {
            query_set,
            beginning_of_pass_write_index: Some(*index),
            end_of_pass_write_index: Some(index + 1),
        }),
        label: Some(label),
        color_attachments: &colours.iter().map(attach).collect::<Vec<_>>(),
        depth_stencil_attachment: depth.map(|(view, depth_ops)| wgpu::RenderPassDepthStencilAttachment {
            view,
            depth_ops,
            stencil_ops: None,
        }),
        ..Default::default()
    })
}
