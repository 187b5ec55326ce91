// Of the 200 valleys whose reach holds a sample, few can shape it. A workgroup's threads cull them together, by bounds
// on their heights: first for all its samples, and then what is left for each of its four bins.
import constants::{BIN_SAMPLES, WORKGROUP_SIDE};
import package::lib::math::between;
import package::lib::noise::WorldPos;
import package::terrain::generate::job::batch;
import package::terrain::generate::v2::candidates::{
    BIN_VALLEYS, bank_range_m, bin_index, bins, nth_searched_valley, search_around, shows_river,
};
import package::terrain::generate::v2::fan::beyond_fan_m;
import package::terrain::generate::v2::valley::{
    INFINITY_M, bank_height_m, cutoff_rise, floor_height, most_stretch, reach_m, side_rise, station_of, valleys,
};
import package::terrain::generate::v2::waterfall::with_buttress;

const GROUP_THREADS = WORKGROUP_SIDE * WORKGROUP_SIDE;
const BIN_THREADS = BIN_SAMPLES * BIN_SAMPLES;
const GROUP_BINS = GROUP_THREADS / BIN_THREADS;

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

/// The union of all threads' extents. That of each bin is left at its first thread's place.
fn workgroup_extent(own: Extent, thread: u32) -> Extent {
    extents[thread] = own;
    workgroupBarrier();
    if thread % BIN_THREADS == 0u {
        var bin = own;
        for (var n = 1u; n < BIN_THREADS; n++) {
            bin = extent_union(bin, extents[thread + n]);
        }
        extents[thread] = bin;
    }
    workgroupBarrier();
    var whole = own;
    for (var bin = 0u; bin < GROUP_BINS; bin++) {
        whole = extent_union(whole, extents[bin * BIN_THREADS]);
    }
    return whole;
}

/// A thread's sample in its workgroup, such that the threads of a bin are neighbours.
fn sample_of_thread(thread: u32) -> vec2u {
    const SIDE = WORKGROUP_SIDE / BIN_SAMPLES;
    let bin = thread / BIN_THREADS;
    return vec2u(bin % SIDE, bin / SIDE) * BIN_SAMPLES + vec2u(thread, thread / BIN_SAMPLES) % BIN_SAMPLES;
}

/// The lowest and the highest that a valley's slope can be within an extent. A river or a fan nearby counts as lowest.
fn height_bounds(index: u32, extent: Extent, band_limit_m: f32) -> vec2f {
    let half_size_m = 0.5 * vec2f(extent.high_m - extent.low_m);
    let outside_m = max(abs(vec2f(valleys[index].head_m - extent.low_m) - half_size_m) - half_size_m, vec2f(0.0));
    if length(outside_m) >= reach_m(valleys[index].level) || valleys[index].head_height_m >= INFINITY_M {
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
        floor_height(with_buttress(valley, 1.0), alongs.x, distances_m.y),
        floor_height(valley, alongs.y, distances_m.x),
        bank_height_m(floodplains_m.x), bank_height_m(floodplains_m.y),
    );
    let least_rise_m = side_rise(valley, floodplains_m.y, distances_m.x).x + cutoff_rise(valley, length(outside_m));
    let most_rise_m =
        side_rise(valley, floodplains_m.x, distances_m.y).x + cutoff_rise(valley, station.from_head_m + radius_m);
    let lowest_m = min(floors_m.x, floors_m.y) + floors_m.z + extent.steepness.x * least_rise_m;
    let highest_m = max(floors_m.x, floors_m.y) + floors_m.w + extent.steepness.y * most_rise_m;
    let is_by_river = shows_river(index, band_limit_m)
        && distances_m.x < floodplains_m.y + most_stretch(valley) * bank_range_m(valley.river_m.y) + 0.5 * band_limit_m;
    let is_by_fan = valley.fan.radius_m > 0.0 && beyond_fan_m(valley, station) < most_stretch(valley) * radius_m;
    return vec2f(select(lowest_m - extent.margin_m, -INFINITY_M, is_by_river || is_by_fan), highest_m);
}

const MOST_SEARCHED = 448u;
const MOST_KEPT = MOST_SEARCHED / GROUP_BINS;
/// A list this short is not worth culling again.
const FEW_KEPT = 8u;
const WORD_BITS = 32u;

/// The valleys' lower bounds: for the workgroup, and later for each bin in turn.
var<workgroup> lows_m: array<f32, MOST_SEARCHED>;
/// How far the least upper bound lies under `INFINITY_M`: in each bin, and last in the workgroup.
var<workgroup> ceiling_depths_m: array<atomic<u32>, GROUP_BINS + 1>;
var<workgroup> kept_bits: array<atomic<u32>, MOST_SEARCHED / WORD_BITS>;
var<workgroup> kept: array<u32, MOST_KEPT>;

fn ceiling_m(n: u32) -> f32 {
    return INFINITY_M - f32(atomicLoad(&ceiling_depths_m[n])) + 1.0;
}

/// How many of the searched valleys before the nth are kept.
fn kept_before(n: u32) -> u32 {
    var count = 0u;
    for (var word = 0u; word * WORD_BITS < n; word++) {
        count += countOneBits(extractBits(atomicLoad(&kept_bits[word]), 0u, min(n - word * WORD_BITS, WORD_BITS)));
    }
    return count;
}

/// Fills `kept`, and gives its length, which is over `MOST_KEPT` if they are too many.
fn cull_for_workgroup(job: u32, extent: Extent, thread: u32) -> u32 {
    let search = search_around(job, extent.low_m, extent.high_m);
    let count = select(0u, search.count, search.count <= MOST_SEARCHED);
    var least_m = INFINITY_M;
    for (var n = thread; n < count; n += GROUP_THREADS) {
        let bounds_m = height_bounds(nth_searched_valley(search, n), extent, batch.jobs[job].band_limit_m);
        lows_m[n] = bounds_m.x;
        least_m = min(least_m, bounds_m.y);
    }
    atomicMax(&ceiling_depths_m[GROUP_BINS], u32(INFINITY_M - least_m));
    workgroupBarrier();
    for (var n = thread; n < count; n += GROUP_THREADS) {
        if lows_m[n] <= ceiling_m(GROUP_BINS) {
            atomicOr(&kept_bits[n / WORD_BITS], 1u << (n % WORD_BITS));
        }
    }
    workgroupBarrier();
    for (var n = thread; n < count; n += GROUP_THREADS) {
        if lows_m[n] <= ceiling_m(GROUP_BINS) && kept_before(n) < MOST_KEPT {
            kept[kept_before(n)] = nth_searched_valley(search, n);
        }
    }
    workgroupBarrier();
    return select(search.count, kept_before(count), count > 0u);
}

/// The lists keep the order of the search, so ties between valleys fall the same way in every job.
fn fill_bins(job: u32, sample: vec2u, own: Extent, thread: u32) {
    let count = cull_for_workgroup(job, workgroup_extent(own, thread), thread);
    let bin = thread / BIN_THREADS;
    let is_culled_again = count > FEW_KEPT && count <= MOST_KEPT;
    var least_m = INFINITY_M;
    for (var n = thread % BIN_THREADS; n < count && is_culled_again; n += BIN_THREADS) {
        let bounds_m = height_bounds(kept[n], extents[bin * BIN_THREADS], batch.jobs[job].band_limit_m);
        lows_m[bin * MOST_KEPT + n] = bounds_m.x;
        least_m = min(least_m, bounds_m.y);
    }
    atomicMax(&ceiling_depths_m[bin], u32(INFINITY_M - least_m));
    workgroupBarrier();
    if thread % BIN_THREADS == 0u && all(sample < vec2u(batch.jobs[job].side)) {
        let index = bin_index(job, sample);
        var listed = select(0u, count, count > MOST_KEPT);
        for (var n = 0u; n < count && count <= MOST_KEPT; n++) {
            if !is_culled_again || lows_m[bin * MOST_KEPT + n] <= ceiling_m(bin) {
                bins[index].members[min(listed, BIN_VALLEYS - 1u)] = kept[n];
                listed++;
            }
        }
        bins[index].count = listed;
    }
}
