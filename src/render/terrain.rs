//! Draws the land's depth, and the number of the patch that each pixel shows.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use glam::Vec3Swizzles;
use wgpu::BufferUsages;

use super::{Painter, SURFEL_FORMAT, depth_test, patch_mesh};
use crate::gpu::{Bindings, Buffer, Drawing, Gpu, Slot, Stages, shader};
use crate::shared::TILE_QUADS;
use crate::world::{Atlas, MESHES, PATCH_QUADS, Patch, QUARTERS, View, World, mesh_triangles};

/// Settled neighbours differ by pixels, so a skirt as deep as this share of its tile is ample.
const SKIRT_SHARE: f64 = 0.1;
/// While tiles load, a neighbour can be many levels coarser.
const LOADING_SKIRT_M: f64 = 3000.0;
const LEVELS_PER_BAND: u32 = 3;
const RUN_SHIFT: u32 = u32::BITS + u16::BITS;

/// Explained in `instance.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Instance {
    placing: [f32; 4],
    slots: [[f32; 2]; 2],
    corners: [[f32; 2]; 2],
    blending: [f32; 4],
}

impl Instance {
    fn new(patch: &Patch, view: &View, world: &World) -> Self {
        let width_m = patch.tile.width_m();
        let quarter = QUARTERS[patch.quarter];
        let corner_m = (patch.tile.origin_m() + quarter.as_dvec2() * width_m / 2.0 - view.eye_m.xz().floor()).as_vec2();
        let skirt_m = SKIRT_SHARE * width_m + if world.is_loaded() { 0.0 } else { LOADING_SKIRT_M };
        let in_tile = quarter.as_vec2() * PATCH_QUADS as f32;
        let in_parent = (patch.tile.at & 1).as_vec2() * PATCH_QUADS as f32 + in_tile / 2.0;
        Self {
            placing: [corner_m.x, corner_m.y, width_m as f32 / TILE_QUADS as f32, skirt_m as f32],
            slots: [patch.slot, patch.parent_slot].map(|slot| world.atlas().place(slot).map(|part| part as f32)),
            corners: [in_tile.into(), in_parent.into()],
            blending: [patch.fade_m[0] as f32, patch.fade_m[1] as f32, patch.newness, patch.coarseness],
        }
    }
}

/// Near before far, so that hidden land is rejected early; within a band of levels, one draw for each mesh.
/// Packed into one number, which sorts several times faster: the run, the distance and the patch's index.
fn turn_of(patch: &Patch, index: u16) -> u64 {
    let run = patch.tile.level / LEVELS_PER_BAND * MESHES + patch.coarseness as u32;
    u64::from(run) << RUN_SHIFT | u64::from((patch.distance_m as f32).to_bits()) << u16::BITS | u64::from(index)
}

pub struct Terrain {
    tiles: Bindings,
    vertices: Buffer,
    indices: Buffer,
    pub instances: Buffer,
}

impl Terrain {
    pub fn new(gpu: &Gpu, atlas: &Atlas) -> Self {
        let tiles = gpu.bind_drawing("heights", &[Slot::Texture(&atlas.height)]);
        let most_patches = QUARTERS.len() * atlas.columns.pow(2) as usize;
        Self {
            vertices: gpu.buffer_with("patch vertices", &patch_mesh::vertices(), BufferUsages::VERTEX),
            indices: gpu.buffer_with("patch indices", &patch_mesh::indices(), BufferUsages::INDEX),
            instances: gpu.buffer(
                "patches",
                most_patches * size_of::<Instance>(),
                BufferUsages::VERTEX | BufferUsages::STORAGE | BufferUsages::COPY_DST,
            ),
            tiles,
        }
    }

    pub fn draw(&self, painter: &mut Painter, pass: &mut wgpu::RenderPass, view: &View, world: &World) {
        let mut order: Vec<u64> = (0..).zip(world.patches()).map(|(index, patch)| turn_of(patch, index)).collect();
        order.sort_unstable();
        let patch_at = |turn: u64| &world.patches()[usize::from(turn as u16)];
        let instances: Vec<Instance> = order.iter().map(|&turn| Instance::new(patch_at(turn), view, world)).collect();
        painter.gpu.write(&self.instances, &instances);

        let vertex_buffers = [
            wgpu::VertexBufferLayout {
                array_stride: 4,
                step_mode: wgpu::VertexStepMode::Vertex,
                attributes: &wgpu::vertex_attr_array![4 => Uint8x4],
            },
            wgpu::VertexBufferLayout {
                array_stride: size_of::<Instance>() as u64,
                step_mode: wgpu::VertexStepMode::Instance,
                attributes: &wgpu::vertex_attr_array![0 => Float32x4, 1 => Float32x4, 2 => Float32x4, 3 => Float32x4],
            },
        ];
        let drawing = Drawing {
            groups: &[painter.globals, &self.tiles],
            vertex_buffers: &vertex_buffers.map(Some),
            formats: &[SURFEL_FORMAT],
            depth: Some(depth_test(wgpu::CompareFunction::Greater, true)),
            stages: Stages::Own("place_vertex", "name_patch"),
            ..Default::default()
        };
        painter.gpu.draw_with(pass, shader!("render/terrain"), drawing);
        pass.set_vertex_buffer(0, self.vertices.slice(..));
        pass.set_vertex_buffer(1, self.instances.slice(..));
        pass.set_index_buffer(self.indices.slice(..), wgpu::IndexFormat::Uint16);
        let mut drawn: Range<u32> = 0..0;
        for run in order.chunk_by(|a, b| a >> RUN_SHIFT == b >> RUN_SHIFT) {
            let mesh = patch_at(run[0]).coarseness as u32;
            drawn = drawn.end..drawn.end + run.len() as u32;
            pass.draw_indexed(patch_mesh::index_range(mesh), 0, drawn.clone());
            painter.work.count_draw("terrain", run.len() as u32 * mesh_triangles(mesh));
        }
    }
}
