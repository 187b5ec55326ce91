// The passes that fill `grounds` for a batch of jobs, in the order in which they run.
import constants::{BLOCK, NETWORK_LEVELS, NETWORK_THREADS};
import package::common::noise::Place;
import package::world::job::{batch, grounds, sample_index, sample_place};
import package::world::land::carve::margin_for;
import package::world::land::ground::ground_at;
import package::world::land::network::{join, sprout};
import package::world::land::region::{Region, bent, meandered, region_at};
import package::world::land::shortlist::{Extent, block_index, blocks, list_in_reach, merged, narrow, square_index};
import package::world::land::streams::{swell, upstream_cells};
import package::world::land::valley::{cell_bits, search_cells};

struct Site {
    /// Replaces the offset of the sample's place, to give its place in the valleys' plane.
    offset_m: vec2f,
    region: Region,
}

/// The cells of one level whose finished valleys are needed.
struct Window {
    first: vec2i,
    last: vec2i,
}

@group(1) @binding(2) var<storage, read_write> sites: array<Site>;
@group(1) @binding(3) var<storage, read_write> windows: array<Window>;
@group(1) @binding(4) var<uniform> growing_level: i32;

const GROUP_THREADS = BLOCK * BLOCK;

fn blocks_along(job: u32) -> u32 {
    return (batch.jobs[job].side - 1u) / batch.jobs[job].block_side + 1u;
}

fn squares_along(job: u32) -> u32 {
    return (blocks_along(job) - 1u) / batch.jobs[job].square_side + 1u;
}

@compute @workgroup_size(BLOCK, BLOCK)
fn locate(@builtin(global_invocation_id) id: vec3u) {
    let job = batch.jobs[id.z];
    if any(id.xy >= vec2u(job.side)) {
        return;
    }
    let place = bent(sample_place(id.z, id.xy), job.grain_m);
    let region = region_at(place);
    sites[sample_index(id.z, id.xy)] = Site(meandered(place, region, job.grain_m).offset, region);
}

fn sample_extent(job: u32, at: vec2u) -> Extent {
    let site = sites[sample_index(job, at)];
    let metres = sample_place(job, at).metres + vec2i(floor(site.offset_m));
    return Extent(metres, metres + 1, vec2f(site.region.steepness), margin_for(site.region));
}

/// Finds the extents of one square and its blocks.
@compute @workgroup_size(BLOCK, BLOCK)
fn bound_blocks(@builtin(global_invocation_id) id: vec3u) {
    if any(id.xy >= vec2u(squares_along(id.z))) {
        return;
    }
    let side = batch.jobs[id.z].block_side;
    let last = vec2u(batch.jobs[id.z].side - 1u);
    let square_side = batch.jobs[id.z].square_side;
    var whole = sample_extent(id.z, square_side * id.xy * side);
    for (var quarter = 0u; quarter < square_side * square_side; quarter++) {
        let block = square_side * id.xy + vec2u(quarter & 1u, quarter >> 1u);
        var extent = sample_extent(id.z, min(block * side, last));
        for (var n = 1u; n < side * side; n++) {
            extent = merged(extent, sample_extent(id.z, min(block * side + vec2u(n % side, n / side), last)));
        }
        blocks[block_index(id.z, block)].extent = extent;
        whole = merged(whole, extent);
    }
    blocks[square_index(id.z, id.xy)].extent = whole;
}

/// Works back from the samples to the cells that each level must grow.
@compute @workgroup_size(1)
fn frame_windows(@builtin(global_invocation_id) id: vec3u) {
    var whole = blocks[square_index(id.z, vec2u(0))].extent;
    for (var y = 0u; y < squares_along(id.z); y++) {
        for (var x = 0u; x < squares_along(id.z); x++) {
            whole = merged(whole, blocks[square_index(id.z, vec2u(x, y))].extent);
        }
    }
    var low = whole.low_m;
    var high = whole.high_m;
    for (var level = batch.jobs[id.z].network_levels - 1; level >= 0; level--) {
        let window = Window((low >> cell_bits(level)) - search_cells(level), (high >> cell_bits(level)) + search_cells(level));
        windows[id.z * NETWORK_LEVELS + u32(level)] = window;
        let sprouting = upstream_cells(level) + 1;
        low = (window.first - sprouting) << cell_bits(level);
        high = ((window.last + sprouting + 1) << cell_bits(level)) - 1;
    }
}

/// The growing level's window with a margin, as a run of cells; empty if the job lacks the level.
struct Cells {
    first: vec2i,
    width: u32,
    count: u32,
}

fn growing_cells(job: u32, margin: i32) -> Cells {
    let window = windows[job * NETWORK_LEVELS + u32(growing_level)];
    let size = vec2u(window.last - window.first + 2 * margin + 1);
    return Cells(window.first - margin, size.x, select(0u, size.x * size.y, growing_level < batch.jobs[job].network_levels));
}

fn nth_cell(cells: Cells, n: u32) -> vec2i {
    return cells.first + vec2i(vec2u(n % cells.width, n / cells.width));
}

@compute @workgroup_size(GROUP_THREADS)
fn sprout_valleys(@builtin(global_invocation_id) id: vec3u) {
    let cells = growing_cells(id.z, upstream_cells(growing_level) + 1);
    for (var n = id.x; n < cells.count; n += NETWORK_THREADS) {
        sprout(id.z, growing_level, nth_cell(cells, n));
    }
}

@compute @workgroup_size(GROUP_THREADS)
fn join_valleys(@builtin(global_invocation_id) id: vec3u) {
    let cells = growing_cells(id.z, upstream_cells(growing_level));
    for (var n = id.x; n < cells.count; n += NETWORK_THREADS) {
        join(id.z, growing_level, nth_cell(cells, n));
    }
}

@compute @workgroup_size(GROUP_THREADS)
fn swell_rivers(@builtin(global_invocation_id) id: vec3u) {
    let cells = growing_cells(id.z, 0);
    for (var n = id.x; n < cells.count; n += NETWORK_THREADS) {
        swell(id.z, growing_level, nth_cell(cells, n));
    }
}

@compute @workgroup_size(BLOCK, BLOCK)
fn list_for_squares(@builtin(global_invocation_id) id: vec3u) {
    if all(id.xy < vec2u(squares_along(id.z))) {
        let index = square_index(id.z, id.xy);
        list_in_reach(id.z, batch.jobs[id.z].network_levels, index);
        narrow(index, index);
    }
}

@compute @workgroup_size(BLOCK, BLOCK)
fn list_for_blocks(@builtin(global_invocation_id) id: vec3u) {
    if all(id.xy < vec2u(blocks_along(id.z))) {
        narrow(square_index(id.z, id.xy / batch.jobs[id.z].square_side), block_index(id.z, id.xy));
    }
}

@compute @workgroup_size(BLOCK, BLOCK)
fn shape(@builtin(global_invocation_id) id: vec3u) {
    let job = batch.jobs[id.z];
    if any(id.xy >= vec2u(job.side)) {
        return;
    }
    let index = sample_index(id.z, id.xy);
    let place = sample_place(id.z, id.xy);
    let site = sites[index];
    let block = block_index(id.z, id.xy / job.block_side);
    grounds[index] = ground_at(job, block, place, Place(place.metres, site.offset_m), site.region);
}
