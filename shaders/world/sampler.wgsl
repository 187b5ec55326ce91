// The passes that fill `grounds` for a batch of jobs, in the order in which they run.
import constants::{BLOCK, NETWORK_LEVELS, NETWORK_THREADS};
import package::common::noise::Place;
import package::world::job::{batch, grounds, sample_index, sample_place};
import package::world::land::carve::{block_index, blocks, candidates_at, list_valleys, margin_for};
import package::world::land::ground::ground_at;
import package::world::land::network::{join, sprout, swell, upstream_cells};
import package::world::land::region::{Region, bent, meandered, region_at};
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
    return (batch.jobs[job].side + BLOCK - 1u) / BLOCK;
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

@compute @workgroup_size(BLOCK, BLOCK)
fn bound_blocks(@builtin(global_invocation_id) id: vec3u) {
    if any(id.xy >= vec2u(blocks_along(id.z))) {
        return;
    }
    let first = id.xy * BLOCK;
    let end = min(first + BLOCK, vec2u(batch.jobs[id.z].side));
    var low = vec2i(0x7fffffff);
    var high = -low;
    var steepness = vec2f(1e3, 0.0);
    var margin = 0.0;
    for (var y = first.y; y < end.y; y++) {
        for (var x = first.x; x < end.x; x++) {
            let site = sites[sample_index(id.z, vec2u(x, y))];
            let at = sample_place(id.z, vec2u(x, y)).metres + vec2i(floor(site.offset_m));
            low = min(low, at);
            high = max(high, at + 1);
            steepness = vec2f(min(steepness.x, site.region.steepness), max(steepness.y, site.region.steepness));
            margin = max(margin, margin_for(site.region));
        }
    }
    let index = block_index(id.z, id.xy);
    blocks[index].low_m = low;
    blocks[index].high_m = high;
    blocks[index].steepness = steepness;
    blocks[index].margin_m = margin;
}

/// Works back from the samples to the cells that each level must grow.
@compute @workgroup_size(1)
fn frame_windows(@builtin(global_invocation_id) id: vec3u) {
    var low = blocks[block_index(id.z, vec2u(0))].low_m;
    var high = low;
    for (var y = 0u; y < blocks_along(id.z); y++) {
        for (var x = 0u; x < blocks_along(id.z); x++) {
            low = min(low, blocks[block_index(id.z, vec2u(x, y))].low_m);
            high = max(high, blocks[block_index(id.z, vec2u(x, y))].high_m);
        }
    }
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
fn shortlist(@builtin(global_invocation_id) id: vec3u) {
    if all(id.xy < vec2u(blocks_along(id.z))) {
        list_valleys(id.z, block_index(id.z, id.xy));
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
    let valley_place = Place(place.metres, site.offset_m);
    let candidates = candidates_at(id.z, block_index(id.z, id.xy / BLOCK), valley_place);
    grounds[index] = ground_at(job, candidates, place, valley_place, site.region);
}
