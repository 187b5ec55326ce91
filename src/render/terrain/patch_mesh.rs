//! The grids that patches are drawn with: one set of vertices, and indices for each stride.

use std::ops::Range;

use crate::shared::PATCH_QUADS;
use crate::terrain::{MESHES, mesh_triangles};

const SIDE: u32 = PATCH_QUADS + 1;
/// Quads are listed in stripes this wide, so that the row before is still in a GPU's vertex cache (Castaño 2009,
/// Optimal Grid Rendering).
const STRIPE_QUADS: u32 = 8;

/// Column, row, and whether the vertex hangs on the hem of the skirt.
pub fn vertices() -> Vec<[u8; 4]> {
    (0..2 * SIDE * SIDE).map(|i| [i % SIDE, i / SIDE % SIDE, i / (SIDE * SIDE), 0].map(|part| part as u8)).collect()
}

pub fn index_range(mesh: u32) -> Range<u32> {
    let start = 3 * (0..mesh).map(mesh_triangles).sum::<u32>();
    start..start + 3 * mesh_triangles(mesh)
}

/// Every diagonal runs from north-west to south-east, as the shader's morphs assume.
pub fn indices() -> Vec<u16> {
    let top = |x: u32, y: u32| (y * SIDE + x) as u16;
    let hem = |top: u16| top + (SIDE * SIDE) as u16;
    let mut indices = Vec::new();
    for mesh in 0..MESHES {
        let stride = 1 << mesh;
        let (side, width) = (PATCH_QUADS / stride, STRIPE_QUADS.min(PATCH_QUADS / stride));
        for quad in 0..side * side {
            let (x, y) = (stride * (quad / (width * side) * width + quad % width), stride * (quad / width % side));
            let (first, last) = (top(x, y), top(x + stride, y + stride));
            indices.extend([first, top(x, y + stride), last, first, last, top(x + stride, y)]);
        }
        for from in (0..PATCH_QUADS).step_by(stride as usize) {
            let (to, end) = (from + stride, PATCH_QUADS);
            let edges = [
                (top(from, 0), top(to, 0)),
                (top(end, from), top(end, to)),
                (top(to, end), top(from, end)),
                (top(0, to), top(0, from)),
            ];
            indices.extend(edges.into_iter().flat_map(|(a, b)| [a, b, hem(b), a, hem(b), hem(a)]));
        }
    }
    indices
}
