// The valleys that a sample must consider: the list of its bin, or else all of the cells around it.
import constants::{BIN_SAMPLES, JOB_BINS};
import package::lib::noise::WorldPos;
import package::terrain::generate::v2::valley::{cell_bits, levels_of, search_cells, valley_index, valleys};

/// The cells that can reach a rectangle of the valleys' plane. Their valleys are numbered level by level.
struct CellSearch {
    job: u32,
    low_m: vec2i,
    high_m: vec2i,
    count: u32,
}

fn first_searched_cell(search: CellSearch, level: i32) -> vec2i {
    return (search.low_m >> cell_bits(level)) - search_cells(level);
}

fn searched_cells(search: CellSearch, level: i32) -> vec2u {
    let last = (search.high_m >> cell_bits(level)) + search_cells(level);
    return vec2u(last - first_searched_cell(search, level) + 1);
}

fn search_around(job: u32, low_m: vec2i, high_m: vec2i) -> CellSearch {
    var search = CellSearch(job, low_m, high_m, 0u);
    for (var level = 0; level < levels_of(job); level++) {
        let cells = searched_cells(search, level);
        search.count += cells.x * cells.y;
    }
    return search;
}

fn nth_searched_valley(search: CellSearch, n: u32) -> u32 {
    var rest = n;
    var level = 0;
    var cells = searched_cells(search, 0);
    while rest >= cells.x * cells.y {
        rest -= cells.x * cells.y;
        level++;
        cells = searched_cells(search, level);
    }
    let cell = first_searched_cell(search, level) + vec2i(vec2u(rest % cells.x, rest / cells.x));
    return valley_index(search.job, level, cell);
}

const BIN_VALLEYS = 63u;

struct Bin {
    /// With more than fit, as where a query's samples lie far apart, the bin has no list.
    count: u32,
    members: array<u32, BIN_VALLEYS>,
}

@group(1) @binding(4) var<storage, read_write> bins: array<Bin>;

fn bin_index(job: u32, sample: vec2u) -> u32 {
    return (job * JOB_BINS + sample.y / BIN_SAMPLES) * JOB_BINS + sample.x / BIN_SAMPLES;
}

struct Candidates {
    bin: u32,
    has_list: bool,
    search: CellSearch,
    count: u32,
}

fn candidates_of(job: u32, sample: vec2u, pos: WorldPos) -> Candidates {
    let bin = bin_index(job, sample);
    if bins[bin].count <= BIN_VALLEYS {
        return Candidates(bin, true, CellSearch(), bins[bin].count);
    }
    let metres = pos.metres + vec2i(floor(pos.offset));
    let search = search_around(job, metres, metres);
    return Candidates(bin, false, search, search.count);
}

fn candidate_index(candidates: Candidates, n: u32) -> u32 {
    if candidates.has_list {
        return bins[candidates.bin].members[n];
    }
    return nth_searched_valley(candidates.search, n);
}

/// A river matters up to this many of its half-widths from its bank, and no further than this.
const BANK_RANGE = 40.0;
const BANK_RANGE_M = 240.0;

fn bank_range_m(half_width_m: f32) -> f32 {
    return min(BANK_RANGE * half_width_m, BANK_RANGE_M);
}

/// Water is left out where a sample is more than this many of its half-widths across.
const UNSEEN_RIVER = 128.0;

fn shows_river(index: u32, band_limit_m: f32) -> bool {
    let river_m = valleys[index].river_m.y;
    return river_m > 0.0 && UNSEEN_RIVER * max(river_m, valleys[index].tarn_m) > band_limit_m;
}
