// Of the 200 valleys whose reach holds a sample, few can shape it. The threads of a workgroup share the work of culling
// them, by bounds on their heights over all of its samples.
import constants::WORKGROUP_SIDE;
import package::lib::math::between;
import package::lib::noise::WorldPos;
import package::terrain::generate::v2::fan::beyond_fan_m;
import package::terrain::generate::v2::valley::{
    INFINITY_M, bank_height_m, cell_bits, cutoff_rise, floor_height, most_stretch, reach_m, search_cells, side_rise,
    station_of, valley_index, valleys,
};

const GROUP_THREADS = WORKGROUP_SIDE * WORKGROUP_SIDE;

/// What is known of some samples.
struct Extent {
    /// Their bounds in the valleys' plane.
    low_m: vec2i,
    high_m: vec2i,
    /// The least and the greatest steepness.
    steepness: vec2f,
    /// Slopes further than this above the lowest have no effect.
    margin_m: f32,
}

var<workgroup> extents: array<Extent, GROUP_THREADS>;

fn extent_union(a: Extent, b: Extent) -> Extent {
    let steepness = vec2f(min(a.steepness.x, b.steepness.x), max(a.steepness.y, b.steepness.y));
    return Extent(min(a.low_m, b.low_m), max(a.high_m, b.high_m), steepness, max(a.margin_m, b.margin_m));
}

/// The union of all threads' extents: first of each row, and then of the rows.
fn workgroup_extent(own: Extent, thread: u32) -> Extent {
    extents[thread] = own;
    workgroupBarrier();
    if thread < WORKGROUP_SIDE {
        var row = own;
        for (var n = 1u; n < WORKGROUP_SIDE; n++) {
            row = extent_union(row, extents[thread + n * WORKGROUP_SIDE]);
        }
        extents[thread] = row;
    }
    workgroupBarrier();
    var whole = own;
    for (var n = 0u; n < WORKGROUP_SIDE; n++) {
        whole = extent_union(whole, extents[n]);
    }
    return whole;
}

/// The valleys that a thread must consider: those of the cells around an extent, numbered level by level.
struct Candidates {
    job: u32,
    low_m: vec2i,
    high_m: vec2i,
    count: u32,
    /// Whether only those in `kept` count.
    is_culled: bool,
}

fn first_candidate_cell(candidates: Candidates, level: i32) -> vec2i {
    return (candidates.low_m >> cell_bits(level)) - search_cells(level);
}

fn candidate_cells(candidates: Candidates, level: i32) -> vec2u {
    let last = (candidates.high_m >> cell_bits(level)) + search_cells(level);
    return vec2u(last - first_candidate_cell(candidates, level) + 1);
}

fn candidates_around(job: u32, levels: i32, extent: Extent) -> Candidates {
    var candidates = Candidates(job, extent.low_m, extent.high_m, 0u, false);
    for (var level = 0; level < levels; level++) {
        let cells = candidate_cells(candidates, level);
        candidates.count += cells.x * cells.y;
    }
    return candidates;
}

fn find_candidate(candidates: Candidates, n: u32) -> u32 {
    var rest = n;
    var level = 0;
    var cells = candidate_cells(candidates, 0);
    while rest >= cells.x * cells.y {
        rest -= cells.x * cells.y;
        level++;
        cells = candidate_cells(candidates, level);
    }
    let cell = first_candidate_cell(candidates, level) + vec2i(vec2u(rest % cells.x, rest / cells.x));
    return valley_index(candidates.job, level, cell);
}

/// A river matters up to this many of its half-widths from its bank, and no further than this.
const BANK_RANGE = 40.0;
const BANK_RANGE_M = 240.0;

fn bank_range_m(half_width_m: f32) -> f32 {
    return min(BANK_RANGE * half_width_m, BANK_RANGE_M);
}

/// The lowest and the highest that a valley's slope can be within an extent. A river or a fan nearby counts as lowest.
fn height_bounds(index: u32, extent: Extent) -> vec2f {
    let half_size_m = 0.5 * vec2f(extent.high_m - extent.low_m);
    let outside_m = max(abs(vec2f(valleys[index].head_m - extent.low_m) - half_size_m) - half_size_m, vec2f(0.0));
    if length(outside_m) >= reach_m(valleys[index].level) || valleys[index].height_m.x >= INFINITY_M {
        return vec2f(2.0 * INFINITY_M);
    }
    let valley = valleys[index];
    let station = station_of(valley, WorldPos(extent.low_m, half_size_m));
    let radius_m = length(half_size_m);
    let distances_m = max(length(station.from_axis_m) + most_stretch(valley) * vec2f(-radius_m, radius_m), vec2f(0.0));
    let alongs = saturate((station.at_m.x + vec2f(-radius_m, radius_m)) / valley.length_m);
    let ends_m = vec2f(between(valley.floodplain_m, alongs.x), between(valley.floodplain_m, alongs.y));
    let floodplains_m = vec2f(min(ends_m.x, ends_m.y), max(ends_m.x, ends_m.y));
    // A valley under a lake may rise downstream, and a step reaches further away from the axis.
    let floors_m = vec4f(
        floor_height(valley, alongs.x, distances_m.y), floor_height(valley, alongs.y, distances_m.x),
        bank_height_m(floodplains_m.x), bank_height_m(floodplains_m.y),
    );
    let least_rise_m = side_rise(valley, floodplains_m.y, distances_m.x).x + cutoff_rise(valley, length(outside_m));
    let most_rise_m =
        side_rise(valley, floodplains_m.x, distances_m.y).x + cutoff_rise(valley, station.from_head_m + radius_m);
    let lowest_m = min(floors_m.x, floors_m.y) + floors_m.z + extent.steepness.x * least_rise_m;
    let highest_m = max(floors_m.x, floors_m.y) + floors_m.w + extent.steepness.y * most_rise_m;
    let is_by_river = valley.river_m.y > 0.0
        && distances_m.x < floodplains_m.y + most_stretch(valley) * bank_range_m(valley.river_m.y);
    let is_by_fan = valley.fan.radius_m > 0.0 && beyond_fan_m(valley, station) < most_stretch(valley) * radius_m;
    return vec2f(select(lowest_m - extent.margin_m, -INFINITY_M, is_by_river || is_by_fan), highest_m);
}

/// With more, as where a query's samples lie far apart, each thread takes all the valleys around its own sample.
const MOST_CANDIDATES = 384u;
const WORD_BITS = 32u;

var<workgroup> candidate_indices: array<u32, MOST_CANDIDATES>;
var<workgroup> candidate_lows_m: array<f32, MOST_CANDIDATES>;
/// How far the least of the candidates' upper bounds lies under `INFINITY_M`.
var<workgroup> ceiling_depth_m: atomic<u32>;
var<workgroup> kept: array<atomic<u32>, MOST_CANDIDATES / WORD_BITS>;

fn cull_valleys(job: u32, levels: i32, own: Extent, thread: u32) -> Candidates {
    let extent = workgroup_extent(own, thread);
    var candidates = candidates_around(job, levels, extent);
    candidates.is_culled = candidates.count <= MOST_CANDIDATES;
    let count = select(0u, candidates.count, candidates.is_culled);
    var ceiling_m = INFINITY_M;
    for (var n = thread; n < count; n += GROUP_THREADS) {
        let index = find_candidate(candidates, n);
        let bounds_m = height_bounds(index, extent);
        candidate_indices[n] = index;
        candidate_lows_m[n] = bounds_m.x;
        ceiling_m = min(ceiling_m, bounds_m.y);
    }
    atomicMax(&ceiling_depth_m, u32(INFINITY_M - ceiling_m));
    workgroupBarrier();
    ceiling_m = INFINITY_M - f32(atomicLoad(&ceiling_depth_m)) + 1.0;
    for (var n = thread; n < count; n += GROUP_THREADS) {
        if candidate_lows_m[n] <= ceiling_m {
            atomicOr(&kept[n / WORD_BITS], 1u << (n % WORD_BITS));
        }
    }
    workgroupBarrier();
    if candidates.is_culled {
        return candidates;
    }
    return candidates_around(job, levels, own);
}

/// The number of the first candidate from `start` on that counts. At the end it is `candidates.count` or more.
fn next_candidate(candidates: Candidates, start: u32) -> u32 {
    var n = start;
    while candidates.is_culled && n < candidates.count {
        let bits = atomicLoad(&kept[n / WORD_BITS]) >> (n % WORD_BITS);
        if bits != 0u {
            return n + firstTrailingBit(bits);
        }
        n += WORD_BITS - n % WORD_BITS;
    }
    return n;
}

fn candidate_index(candidates: Candidates, n: u32) -> u32 {
    if candidates.is_culled {
        return candidate_indices[n];
    }
    return find_candidate(candidates, n);
}
