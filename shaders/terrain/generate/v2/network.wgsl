// The passes that build the valleys of a batch of jobs, in the order in which they run.
import constants::{NETWORK_THREADS, V2_NETWORK_LEVELS, WORKGROUP_SIDE};
import package::terrain::generate::job::batch;
import package::terrain::generate::v2::culling::{GROUP_THREADS, workgroup_extent};
import package::terrain::generate::v2::join::join_valley;
import package::terrain::generate::v2::samples::extent_at;
import package::terrain::generate::v2::stream_width::{size_stream, upstream_cells};
import package::terrain::generate::v2::tributary::sprout_valley;
import package::terrain::generate::v2::trunk::trunk_valley;
import package::terrain::generate::v2::valley::{cell_bits, levels_of, search_cells, valley_index, valleys};
import package::terrain::generate::v2::warp::MOST_WARP_M;

/// For each job and level, the first and the last cell whose finished valley is needed.
@group(1) @binding(2) var<storage, read_write> windows: array<vec4i>;
@group(1) @binding(3) var<uniform> growing_level: i32;

/// Between the samples that are tried, the warp bulges by less than this many times their distance.
const WARP_BULGE = 1.5;

/// Works back from a few of a job's warped samples to the cells that each level must build.
@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_find_windows(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) thread: u32) {
    let job = batch.jobs[id.z];
    let tried = id.xy * (job.side - 1u) / (WORKGROUP_SIDE - 1u);
    let extent = workgroup_extent(extent_at(id.z, tried), thread);
    if thread == 0u {
        let gap_m = job.spacing_m * f32(job.side / (WORKGROUP_SIDE - 1u));
        let bulge_m = i32(WARP_BULGE * gap_m) + 1;
        var bounds_m = vec4i(
            max(extent.low_m - bulge_m, job.origin_m - MOST_WARP_M),
            min(extent.high_m + bulge_m, job.origin_m + i32(job.spacing_m * f32(job.side)) + MOST_WARP_M),
        );
        for (var level = levels_of(id.z) - 1; level >= 0; level--) {
            let outwards = vec4i(-1, -1, 1, 1);
            let window = (bounds_m >> cell_bits(level).xxxx) + outwards * search_cells(level);
            windows[id.z * V2_NETWORK_LEVELS + u32(level)] = window;
            let sprouted = window + outwards * (upstream_cells(level) + 1);
            bounds_m = ((sprouted + vec4i(0, 0, 1, 1)) << cell_bits(level).xxxx) - vec4i(0, 0, 1, 1);
        }
    }
}

/// A run of cells, row by row.
struct Cells {
    first: vec2i,
    width: u32,
    count: u32,
}

/// A level's window with a margin; empty if the job lacks the level.
fn cells_to_build(job: u32, level: i32, margin: i32) -> Cells {
    let window = windows[job * V2_NETWORK_LEVELS + u32(level)];
    let size = vec2u(window.zw - window.xy + 2 * margin + 1);
    return Cells(window.xy - margin, size.x, size.x * size.y * u32(level < levels_of(job)));
}

fn nth_cell(cells: Cells, n: u32) -> vec2i {
    return cells.first + vec2i(vec2u(n % cells.width, n / cells.width));
}

@compute @workgroup_size(GROUP_THREADS)
fn cs_lay_trunks(@builtin(global_invocation_id) id: vec3u) {
    let cells = cells_to_build(id.z, 0, 0);
    for (var n = id.x; n < cells.count; n += NETWORK_THREADS) {
        valleys[valley_index(id.z, 0, nth_cell(cells, n))] = trunk_valley(id.z, nth_cell(cells, n));
    }
}

@compute @workgroup_size(GROUP_THREADS)
fn cs_sprout_valleys(@builtin(global_invocation_id) id: vec3u) {
    let cells = cells_to_build(id.z, growing_level, upstream_cells(growing_level) + 1);
    for (var n = id.x; n < cells.count; n += NETWORK_THREADS) {
        let cell = nth_cell(cells, n);
        valleys[valley_index(id.z, growing_level, cell)] = sprout_valley(id.z, growing_level, cell);
    }
}

@compute @workgroup_size(GROUP_THREADS)
fn cs_join_valleys(@builtin(global_invocation_id) id: vec3u) {
    let cells = cells_to_build(id.z, growing_level, upstream_cells(growing_level));
    for (var n = id.x; n < cells.count; n += NETWORK_THREADS) {
        join_valley(id.z, growing_level, nth_cell(cells, n));
    }
}

@compute @workgroup_size(GROUP_THREADS)
fn cs_size_streams(@builtin(global_invocation_id) id: vec3u) {
    let cells = cells_to_build(id.z, growing_level, 0);
    for (var n = id.x; n < cells.count; n += NETWORK_THREADS) {
        size_stream(id.z, growing_level, nth_cell(cells, n));
    }
}
