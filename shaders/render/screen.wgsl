// The vertex stages of the passes that cover the picture, or some of its cells. Both lie infinitely far away.
import constants::{CELL_KINDS, CELL_PIXELS, CELL_VERTICES};
import package::common::frame::{Cell, Screen};
import package::render::targets::{cells, surfels};

@vertex
fn cover_screen(@builtin(vertex_index) index: u32) -> Screen {
    let clip = vec2f(vec2u(index & 1u, index >> 1u)) * 4.0 - 1.0;
    return Screen(vec4f(clip, 0.0, 1.0), clip);
}

/// One bit for each vertex of a cell's two triangles: whether it lies to the right, and whether below.
const CELL_CORNERS = vec2u(0x34u, 0x1au);

/// `choice` holds the kinds that a cell must show one of, and above them those that it must not show.
@vertex
fn cover_cells(@builtin(vertex_index) index: u32, @builtin(instance_index) choice: u32) -> Cell {
    let number = index / CELL_VERTICES;
    let columns = textureDimensions(cells).x;
    let cell = vec2u(number % columns, number / columns);
    let kinds = textureLoad(cells, cell, 0).x;
    let is_chosen = (kinds & choice) != 0u && (kinds & (choice >> CELL_KINDS)) == 0u;
    let corner = (CELL_CORNERS >> vec2u(index % CELL_VERTICES)) & vec2u(u32(is_chosen));
    let size = textureDimensions(surfels);
    let clip = (vec2f(min((cell + corner) * CELL_PIXELS, size)) / vec2f(size) - 0.5) * vec2f(2.0, -2.0);
    return Cell(vec4f(clip, 0.0, 1.0), clip, kinds);
}
