// The trunk nodes around a job, and the kind of country between them. A quadratic B-spline over the nodes gives every
// low-frequency field, so that a sample needs no noise for them.
import constants::{TRUNK_CELL_LOG2, TRUNK_TABLE_SIDE};
import package::lib::math::ramp;
import package::lib::noise::WorldPos;
import package::terrain::generate::job::seeded_noise;
import package::terrain::generate::v2::continent::node::Node;

struct Cone {
    centre_m: vec2i,
    /// Zero where there is no volcano.
    radius_m: f32,
    bits: u32,
}

struct Delta {
    apex_m: vec2i,
    seawards: vec2f,
    /// Zero where there is none.
    radius_m: f32,
    /// Of the river at the apex.
    half_width_m: f32,
}

struct TrunkNode {
    /// The first twelve fields of `Region`, in its order.
    fields: mat3x4f,
    node: Node,
    position_m: vec2i,
    volcano: Cone,
    delta: Delta,
    /// The height of the valley's floor, which lies under the water in a lake or the sea.
    floor_m: f32,
}

@group(1) @binding(0) var<storage, read_write> trunk_nodes: array<TrunkNode>;

const TRUNK_BITS = vec2u(TRUNK_CELL_LOG2);
const TRUNK_CELL_M = f32(1 << TRUNK_CELL_LOG2);

/// A job's table wraps around, so a cell finds its entry without knowing the job's window.
fn trunk_node_index(job: u32, cell: vec2i) -> u32 {
    let at = vec2u(cell & vec2i(TRUNK_TABLE_SIDE - 1));
    return (job * TRUNK_TABLE_SIDE + at.y) * TRUNK_TABLE_SIDE + at.x;
}

fn trunk_node_under(job: u32, pos: WorldPos) -> u32 {
    return trunk_node_index(job, (pos.metres + vec2i(floor(pos.offset))) >> TRUNK_BITS);
}

struct Region {
    /// The height of the trunk valleys' floors.
    base_m: f32,
    /// Rise over run of the valleys' sides.
    steepness: f32,
    uplift: f32,
    /// 1 under the sea or a great lake.
    marine: f32,
    plateau: f32,
    /// The height of a plateau's top.
    caprock_m: f32,
    dunes: f32,
    glaciation: f32,
    /// At sea level. Neither this nor the humidity has the settings applied.
    temperature_c: f32,
    humidity: f32,
    /// The mean half-width of the trunks' rivers.
    river_m: f32,
    /// Of the water over their floors.
    depth_m: f32,
    /// From about -1 to 1. Harder rock stands steeper, and makes cliffs.
    hardness: f32,
    /// From about -1 to 1: how strongly the rock is bedded.
    bedding: f32,
}

fn marine_at_node(job: u32, cell: vec2i) -> f32 {
    return trunk_nodes[trunk_node_index(job, cell)].fields[0].w;
}

struct SplineCell {
    cell: vec2i,
    /// From 0 to 1.
    within: vec2f,
}

fn spline_cell(pos: WorldPos) -> SplineCell {
    let metres = pos.metres + vec2i(floor(pos.offset));
    let cell = metres >> TRUNK_BITS;
    return SplineCell(cell, (vec2f(metres - (cell << TRUNK_BITS)) + fract(pos.offset)) / TRUNK_CELL_M);
}

fn spline_weights(t: f32) -> vec3f {
    return vec3f(0.5 * (1.0 - t) * (1.0 - t), 0.5 + t * (1.0 - t), 0.5 * t * t);
}

const HARDNESS_SALT = 330u;
const HARDNESS_OCTAVE = 12;
const HARDNESS_STEEPNESS = 0.2;
/// Noise moves the coast, which would otherwise follow the rows of cells.
const HEADLANDS = 0.8;
/// Sides flatten out under water: already before a plain's shore, and only beyond a range's.
const PLAIN_SHORE = vec2f(0.1, 0.62);
const RANGE_SHORE = vec2f(0.6, 1.0);
const STEEP_COAST_UPLIFT = vec2f(0.08, 0.4);
const SEA_FLOOR_STEEPNESS = 0.0025;
/// Deeper floors are steeper, by their depth over this distance, so that their ridges still stay under water.
const SEA_FLOOR_RUN_M = 11000.0;

fn region_at(job: u32, pos: WorldPos) -> Region {
    let at = spline_cell(pos);
    let across = spline_weights(at.within.x);
    let down = spline_weights(at.within.y);
    var sum = mat3x4f();
    for (var y = 0; y < 3; y++) {
        for (var x = 0; x < 3; x++) {
            sum += across[x] * down[y] * trunk_nodes[trunk_node_index(job, at.cell + vec2i(x, y) - 1)].fields;
        }
    }
    let rock = seeded_noise(pos, HARDNESS_OCTAVE, HARDNESS_SALT);
    var region = Region(
        sum[0].x, sum[0].y, sum[0].z, sum[0].w, sum[1].x, sum[1].y, sum[1].z, sum[1].w, sum[2].x, sum[2].y,
        sum[2].z, sum[2].w, rock.x, rock.y,
    );
    region.marine += HEADLANDS * rock.y * region.marine * (1.0 - region.marine);
    let steep_coast = ramp(STEEP_COAST_UPLIFT, region.uplift);
    region.steepness = mix(
        region.steepness * (1.0 + HARDNESS_STEEPNESS * region.hardness),
        SEA_FLOOR_STEEPNESS + region.depth_m / SEA_FLOOR_RUN_M,
        ramp(mix(PLAIN_SHORE, RANGE_SHORE, steep_coast), region.marine),
    );
    return region;
}
