//! Pipelines and passes.

use std::sync::Mutex;

use rustc_hash::FxHashMap as HashMap;

use super::{Bindings, Encoder, Gpu};

/// What `shader!` gives: a label and WGSL.
pub type Shader = (&'static str, &'static str);

/// What differs between the render pipelines.
#[derive(Default)]
pub struct Drawing<'a> {
    pub groups: &'a [&'a Bindings],
    /// The vertex and fragment entry points. Without them, the shader's one fragment stage covers the picture.
    pub stages: Option<[&'static str; 2]>,
    pub vertex_buffers: &'a [Option<wgpu::VertexBufferLayout<'a>>],
    pub formats: &'a [wgpu::TextureFormat],
    pub depth: Option<wgpu::DepthStencilState>,
    pub two_sided: bool,
    pub blend: Option<wgpu::BlendState>,
}

type Name = (&'static str, &'static str);

/// Compiling is slow, so a change of quality reuses what the device has compiled before.
#[derive(Default)]
pub struct Compiled {
    modules: Mutex<HashMap<&'static str, wgpu::ShaderModule>>,
    computing: Mutex<HashMap<Name, wgpu::ComputePipeline>>,
    drawing: Mutex<HashMap<(Name, Option<wgpu::TextureFormat>), wgpu::RenderPipeline>>,
}

fn kept<K: Eq + std::hash::Hash, V: Clone>(store: &Mutex<HashMap<K, V>>, key: K, make: impl FnOnce() -> V) -> V {
    store.lock().unwrap_or_else(|poisoned| poisoned.into_inner()).entry(key).or_insert_with(make).clone()
}

impl Gpu {
    fn module(&self, (label, source): Shader) -> wgpu::ShaderModule {
        let descriptor =
            wgpu::ShaderModuleDescriptor { label: Some(label), source: wgpu::ShaderSource::Wgsl(source.into()) };
        kept(&self.compiled.modules, label, || self.device.create_shader_module(descriptor))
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
        kept(&self.compiled.computing, (shader.0, entry), || {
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

    pub fn render_pipeline(&self, shader: Shader, drawing: Drawing) -> wgpu::RenderPipeline {
        let [vertex, fragment] = drawing.stages.map_or([None; 2], |stages| stages.map(Some));
        let target =
            |&format| Some(wgpu::ColorTargetState { format, blend: drawing.blend, write_mask: wgpu::ColorWrites::ALL });
        let key = ((shader.0, vertex.unwrap_or_default()), drawing.formats.first().copied());
        kept(&self.compiled.drawing, key, || {
            self.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
                label: Some(shader.0),
                layout: Some(&self.pipeline_layout(shader.0, drawing.groups)),
                vertex: wgpu::VertexState {
                    module: &self.module(if vertex.is_some() { shader } else { super::shader!("render/screen") }),
                    entry_point: vertex,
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
                    entry_point: fragment,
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
pub fn dispatch(encoder: &mut Encoder, pipeline: &wgpu::ComputePipeline, groups: &[&Bindings], [x, y, z]: [u32; 3]) {
    let mut pass = encoder.compute();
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
