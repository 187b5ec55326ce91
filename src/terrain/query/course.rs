//! Reads the courses of a continent's trunk rivers.

use bytemuck::{Pod, Zeroable};
use glam::{DVec3, IVec2};
use wgpu::BufferUsages;

use super::{FULL_DETAIL_M, TerrainQuery};
use crate::gpu::{ReadbackError, named};
use crate::terrain::generate::job::Job;
use crate::terrain::generate::v2::node::TRUNK_CELL_M;

/// A job holds the trunk nodes of a block of cells this many bits wide.
const BLOCK_BITS: u32 = 5;

/// Explained in `shaders/terrain/generate/v2/course.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct CoursePoint {
    pub x_m: f32,
    pub level_m: f32,
    pub z_m: f32,
    pub half_width_m: f32,
    pub waterfall_m: f32,
}

impl CoursePoint {
    pub fn position_m(&self, cell: IVec2) -> DVec3 {
        let corner_m = cell.as_dvec2() * TRUNK_CELL_M;
        DVec3::new(corner_m.x + f64::from(self.x_m), self.level_m.into(), corner_m.y + f64::from(self.z_m))
    }
}

impl TerrainQuery {
    /// For each cell, `count` points of the river from its node to the next, with both ends.
    pub async fn courses(&self, cells: &[IVec2], count: usize) -> Result<Vec<CoursePoint>, ReadbackError> {
        let mut points = vec![CoursePoint::zeroed(); cells.len() * count];
        let mut waiting: Vec<usize> = (0..cells.len()).collect();
        while let Some(&first) = waiting.first() {
            let is_in_block = |index: &usize| cells[*index] >> BLOCK_BITS == cells[first] >> BLOCK_BITS;
            let block: Vec<IVec2> = waiting.iter().copied().filter(is_in_block).map(|index| cells[index]).collect();
            let found = self.courses_in_block(&block, count).await?;
            for (index, course) in waiting.iter().copied().filter(is_in_block).zip(found.chunks(count)) {
                points[index * count..][..count].copy_from_slice(course);
            }
            waiting.retain(|index| !is_in_block(index));
        }
        Ok(points)
    }

    async fn courses_in_block(&self, cells: &[IVec2], count: usize) -> Result<Vec<CoursePoint>, ReadbackError> {
        let gpu = &self.generator.gpu;
        let (low, high) = cells.iter().fold((cells[0], cells[0]), |(low, high), &cell| (low.min(cell), high.max(cell)));
        let side = (high - low).max_element() as u32 + 1;
        let job = Job::new(low.as_dvec2() * TRUNK_CELL_M, side, TRUNK_CELL_M, FULL_DETAIL_M);
        let bytes = cells.len() * count * size_of::<CoursePoint>();
        let points = gpu.buffer("courses", bytes, BufferUsages::STORAGE | BufferUsages::COPY_SRC);
        let buffers =
            named![course_cells: gpu.buffer_with("cells", cells, BufferUsages::STORAGE), course_points: points];
        let readback = gpu.defer("query", |encoder| {
            self.generator.trace_courses(encoder, &self.land, job, &buffers, (cells.len() * count) as u32);
            encoder.read_start(&points, bytes)
        });
        readback.finish(gpu).await
    }
}
