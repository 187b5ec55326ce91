// The courses of trunk rivers: evenly numbered points of each reach's centre line, where the world shows them.
import constants::COURSE_THREADS;
import package::lib::math::ramp;
import package::lib::noise::WorldPos;
import package::terrain::generate::job::batch;
import package::terrain::generate::v2::channel::{centre_line_at, half_width_at};
import package::terrain::generate::v2::coast::with_beach;
import package::terrain::generate::v2::region::TRUNK_BITS;
import package::terrain::generate::v2::trunk::trunk_valley;
import package::terrain::generate::v2::valley::{floor_height, from_head_to};
import package::terrain::generate::v2::volcano::volcano_at;
import package::terrain::generate::v2::warp::from_valley_plane;

struct CoursePoint {
    /// From the north-western corner of the reach's cell.
    x_m: f32,
    level_m: f32,
    z_m: f32,
    half_width_m: f32,
    /// The height of a waterfall whose lip lies before the next point.
    waterfall_m: f32,
}

@group(1) @binding(6) var<storage, read> course_cells: array<vec2i>;
@group(1) @binding(7) var<storage, read_write> course_points: array<CoursePoint>;

/// A course leaves its drowned meanders for the valley's axis as a lake gets this deep.
const DROWNED_M = vec2f(6.0, 1.5);

@compute @workgroup_size(COURSE_THREADS)
fn cs_courses(@builtin(global_invocation_id) id: vec3u) {
    if id.x >= arrayLength(&course_points) {
        return;
    }
    let count = arrayLength(&course_points) / arrayLength(&course_cells);
    let cell = course_cells[id.x / count];
    let span = (f32(id.x % count) + vec2f(0.0, 1.0)) / f32(count - 1u);
    let valley = trunk_valley(0u, cell);
    let floor_m = floor_height(valley, span.x, 0.0);
    let meandering = ramp(DROWNED_M, valley.lake_m - floor_m);
    let at_m = mix(vec2f(span.x * valley.length_m, 0.0), centre_line_at(valley, span.x), meandering);
    let valley_pos = WorldPos(valley.head_m, from_head_to(valley, at_m));
    let pos = from_valley_plane(0u, valley_pos);
    let in_cell_m = vec2f(pos.metres - (cell << TRUNK_BITS)) + pos.offset;
    let level_m = batch.relief * with_beach(max(floor_m + volcano_at(0u, valley_pos).height_m, valley.lake_m));
    let has_lip = span.x <= valley.step_span.x && valley.step_span.x < span.y;
    course_points[id.x] = CoursePoint(
        in_cell_m.x,
        max(level_m, batch.sea_m),
        in_cell_m.y,
        half_width_at(valley, span.x),
        f32(has_lip) * valley.step_m * batch.relief,
    );
}
