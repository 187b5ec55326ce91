//! Pipelines and passes.

use super::{Bindings, Gpu};

/// What differs between the render pipelines.
pub struct Drawing<'a> {
    pub groups: &'a [&'a Bindings],
    pub vertex_buffers: &'a [Option<wgpu::VertexBufferLayout<'a>>],
    pub formats: &'a [wgpu::TextureFormat],
    pub depth: Option<wgpu::DepthStencilState>,
}

impl Gpu {
    /// Takes what `shader!` gives.
    pub fn module(&self, (label, source): (&str, &str)) -> wgpu::ShaderModule {
        self.device.create_shader_module(wgpu::ShaderModuleDescriptor {
            label: Some(label),
            source: wgpu::ShaderSource::Wgsl(source.into()),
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

    pub fn compute_pipeline(
        &self,
        module: &wgpu::ShaderModule,
        entry: &str,
        groups: &[&Bindings],
    ) -> wgpu::ComputePipeline {
        self.device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: Some(entry),
            layout: Some(&self.pipeline_layout(entry, groups)),
            module,
            entry_point: Some(entry),
            compilation_options: Default::default(),
            cache: None,
        })
    }

    /// The shader has one vertex and one fragment entry point.
    pub fn render_pipeline(&self, shader: (&str, &str), drawing: Drawing) -> wgpu::RenderPipeline {
        let module = &self.module(shader);
        self.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some(shader.0),
            layout: Some(&self.pipeline_layout(shader.0, drawing.groups)),
            vertex: wgpu::VertexState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                buffers: drawing.vertex_buffers,
            },
            primitive: wgpu::PrimitiveState { cull_mode: Some(wgpu::Face::Back), ..Default::default() },
            depth_stencil: drawing.depth,
            multisample: Default::default(),
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                targets: &drawing.formats.iter().map(|&format| Some(format.into())).collect::<Vec<_>>(),
            }),
            multiview_mask: None,
            cache: None,
        })
    }
}

/// Records a compute pass of one dispatch.
pub fn dispatch(
    encoder: &mut wgpu::CommandEncoder,
    pipeline: &wgpu::ComputePipeline,
    groups: &[&Bindings],
    [x, y, z]: [u32; 3],
) {
    let mut pass = encoder.begin_compute_pass(&Default::default());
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
    encoder: &'a mut wgpu::CommandEncoder,
    label: &str,
    colours: &[&wgpu::TextureView],
    depth: Depth,
) -> wgpu::RenderPass<'a> {
    let store = wgpu::StoreOp::Store;
    let depth = match depth {
        Depth::None => None,
        Depth::Cleared(view) => Some((view, Some(wgpu::Operations { load: wgpu::LoadOp::Clear(0.0), store }))),
        Depth::Kept(view) => Some((view, None)),
    };
    let ops = wgpu::Operations { load: wgpu::LoadOp::Clear(wgpu::Color::TRANSPARENT), store };
    let attach = |&view| Some(wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops });
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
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
