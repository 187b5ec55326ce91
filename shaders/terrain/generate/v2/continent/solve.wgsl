// Solves a continent's drainage, in integers. Bellman-Ford relaxation finds every node's cheapest way to the open sea,
// so no pit can form. Rounds of steepest descent, flow accumulation and the stream-power law in steady state then give
// the rivers their courses and heights. The entry points stand in the order in which they first run.
import constants::{
    CONTINENT_SIDE, DISCHARGE_STEPS, HEIGHT_STEPS, NODE_GREAT_LAKE, NODE_LAKE, NODE_LAND, NODE_PLAYA, NODE_SEA,
    WORKGROUP_SIDE,
};
import package::lib::noise::hash;
import package::terrain::generate::v2::continent::climate::{Upwind, glaciation_at, humidity_at, runoff_of, warmth_at};
import package::terrain::generate::v2::continent::fixed_point::{
    ONE, SUBCELLS, fixed_between, fixed_fbm, fixed_ramp, integer_sqrt, percent, times,
};
import package::terrain::generate::v2::continent::geology::{
    Geology, Volcano, desert_forms_at, geology_at, volcano_near, volcano_radii,
};
import package::terrain::generate::v2::continent::grid::{
    D8_CODES, D8_NOWHERE, NODE_STEPS, NODE_STEP_M, border_distance, continent, d8_offset, d8_reversed, is_edge,
    node_index, node_position, node_run, run_length,
};
import package::terrain::generate::v2::continent::node::{
    DELTA_CELLS, Node, PLATEAU_HEIGHT_M, pack_bytes,
};

/// What is known of a cell before any water is routed.
struct Survey {
    geology: Geology,
    humidity: i32,
    plateau: i32,
    dunes: i32,
    volcano_radii: i32,
    /// The channel steepness index: the rise over one cell of a stream that drains one cell, in height steps.
    steepness_index: i32,
    /// A bit for each D8 code by which water may leave.
    exits: u32,
    /// The same for those that it takes only if it must, as they lead onto a volcano's apron.
    climbs: u32,
    kind: u32,
}

/// A node's way down.
struct Link {
    receiver: u32,
    outflow: u32,
    /// In node steps, and in height steps.
    length: i32,
    rise: i32,
}

/// Sums and extremes over a node's catchment.
struct Catchment {
    cells: atomic<u32>,
    discharge: atomic<u32>,
    humidity: atomic<u32>,
    /// One less the least weight of a plateau.
    lowland: atomic<u32>,
}

@group(1) @binding(0) var<storage, read_write> surveys: array<Survey>;
@group(1) @binding(1) var<storage, read_write> links: array<Link>;
@group(1) @binding(2) var<storage, read_write> catchments: array<Catchment>;
/// What water descends: first the cost of the way to the open sea, and then the height.
@group(1) @binding(3) var<storage, read_write> potentials: array<i32>;
@group(1) @binding(4) var<storage, read_write> next_potentials: array<i32>;
@group(1) @binding(5) var<storage, read_write> nodes_out: array<Node>;

const UNREACHED = 1i << 22u;
/// A step over land costs at least this, and the longest way over the sea less. So the cost tells the two apart.
const LAND_COST = 1i << 10u;
const SEA_COST = 2;
const CLIMB_COST = 1i << 17u;
const ROUGHNESS_SALT = 320u;
const TILT_SALT = 321u;
const LAKE_SALT = 322u;

fn cell_of(id: vec3u) -> vec2i {
    return continent.first_cell + vec2i(id.xy);
}

/// In a volcano's radii. Within this, water leaves only outwards, by at least this cosine.
const VOLCANO_FLANK = 115;
const OUTWARD_COSINE = 30;

/// The edges that lead down a volcano, or else the one that comes nearest to it. Elsewhere `outwards` is zero.
fn exits_of(cell: vec2i, outwards: vec2i) -> u32 {
    var exits = 0u;
    var best = vec2i(0, -UNREACHED);
    for (var code = 0u; code < D8_CODES; code++) {
        if is_edge(cell, code) {
            let run = node_run(cell, code);
            let descent = 100 * dot(run, outwards) / run_length(run);
            exits |= u32(descent >= OUTWARD_COSINE * run_length(outwards)) << code;
            best = select(best, vec2i(i32(code), descent), descent > best.y);
        }
    }
    return exits | (1u << u32(best.x));
}

/// In node steps. A river bends and meanders this far from its edge.
const VOLCANO_BERTH = 150;

fn climbs_volcano(volcano: Volcano, position: vec2i, run: vec2i) -> bool {
    let to_summit = volcano.centre - position;
    let length = run_length(run);
    let nearest = min(dot(to_summit, run) / length, length);
    return nearest > 0 && run_length(to_summit - run * nearest / length) < volcano.radius + VOLCANO_BERTH;
}

fn climbs_of(cell: vec2i) -> u32 {
    let position = node_position(cell, continent.seed);
    var climbs = 0u;
    // These four corners lie in every block whose volcano an edge can come near.
    for (var corner = 0; corner < 4; corner++) {
        let volcano = volcano_near(cell + 4 * vec2i(corner & 1, corner >> 1u) - 2);
        for (var code = 0u; code < D8_CODES && volcano.radius > 0; code++) {
            climbs |= u32(code != D8_NOWHERE && climbs_volcano(volcano, position, node_run(cell, code))) << code;
        }
    }
    return climbs;
}

/// In metres. Lowlands differ broadly, which leads their rivers on long ways round.
const LOWLAND_STEEPNESS_M = vec2i(4, 26);
const TILT_OCTAVES = vec3i(6, 3, 60);
const TILT = vec2i(-45, 60);
const RANGE_STEEPNESS_M = 860;

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_survey(@builtin(global_invocation_id) id: vec3u) {
    let cell = cell_of(id);
    let index = node_index(cell);
    let is_open_sea = border_distance(cell) < SUBCELLS;
    potentials[index] = select(UNREACHED, 0, is_open_sea);
    next_potentials[index] = potentials[index];
    if border_distance(cell) < 0 {
        surveys[index].geology.land = -ONE;
        return;
    }
    let volcano = volcano_near(cell);
    let position = node_position(cell, continent.seed);
    let radii = volcano_radii(volcano, position);
    let geology = geology_at(cell, radii);
    let outwards = select(vec2i(0), position - volcano.centre, radii <= percent(VOLCANO_FLANK));
    surveys[index].exits = select(exits_of(cell, outwards), 0u, is_open_sea);
    if geology.land > 0 {
        surveys[index].climbs = climbs_of(cell);
    }
    let tilt = fixed_ramp(TILT, fixed_fbm(cell * SUBCELLS, TILT_OCTAVES, continent.seed + TILT_SALT).x);
    let lowland = fixed_between(100 * LOWLAND_STEEPNESS_M, times(tilt, tilt));
    surveys[index].geology = geology;
    surveys[index].volcano_radii = radii;
    surveys[index].steepness_index =
        times(HEIGHT_STEPS, lowland + RANGE_STEEPNESS_M * times(geology.uplift, geology.uplift));
}

/// The valleys' sides flatten towards the sea, so the rivers of a small island or a headland must lie low as well.
const INLAND_SHARE = vec2i(25, 100);
const COASTAL_STEEPNESS = vec2i(3, 100);

/// Of a cell and its neighbours.
fn land_share(cell: vec2i) -> i32 {
    var count = 0;
    for (var code = 0u; code < D8_CODES; code++) {
        count += i32(surveys[node_index(cell + d8_offset(code))].geology.land > 0);
    }
    return count * ONE / i32(D8_CODES);
}

const UPWIND_CELLS = 12;
/// The wind comes from the west, and from one cell further south in every so many.
const UPWIND_SLANT = 3;

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_survey_surroundings(@builtin(global_invocation_id) id: vec3u) {
    let cell = cell_of(id);
    let index = node_index(cell);
    if border_distance(cell) < 0 {
        return;
    }
    var upwind: Upwind;
    for (var n = 0; n < UPWIND_CELLS; n++) {
        let crossed = surveys[node_index(cell + vec2i(-n, n / UPWIND_SLANT))].geology;
        upwind.barrier =
            max(upwind.barrier, i32(crossed.land > 0) * crossed.uplift * (UPWIND_CELLS - n) / UPWIND_CELLS);
        upwind.sea += i32(crossed.land <= 0) * ONE / UPWIND_CELLS;
    }
    let geology = surveys[index].geology;
    let humidity = humidity_at(cell, geology.uplift, upwind);
    let forms = desert_forms_at(cell, geology, humidity, surveys[index].volcano_radii);
    let inland = fixed_between(COASTAL_STEEPNESS, fixed_ramp(INLAND_SHARE, land_share(cell)));
    surveys[index].steepness_index = times(surveys[index].steepness_index, inland);
    surveys[index].humidity = humidity;
    surveys[index].plateau = forms.x;
    surveys[index].dunes = forms.y;
}

/// A percentage of the steepness index.
const ROUGHNESS = vec2i(30, 170);

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_relax(@builtin(global_invocation_id) id: vec3u) {
    let cell = cell_of(id);
    let index = node_index(cell);
    let exits = surveys[index].exits;
    if exits == 0u {
        return;
    }
    var least = UNREACHED;
    for (var code = 0u; code < D8_CODES; code++) {
        if (exits & (1u << code)) != 0u {
            let penalty = CLIMB_COST * i32((surveys[index].climbs >> code) & 1u);
            least = min(least, potentials[node_index(cell + d8_offset(code))] + penalty);
        }
    }
    let roughness = fixed_between(ROUGHNESS, i32(hash(cell, continent.seed + ROUGHNESS_SALT) % ONE));
    let land_cost = max(times(surveys[index].steepness_index, roughness), LAND_COST * i32(least < LAND_COST)) + 1;
    let cost = select(SEA_COST, land_cost, surveys[index].geology.land > 0);
    next_potentials[index] = min(potentials[index], least + cost);
}

/// Sends a node to its neighbour of steepest descent.
fn route(cell: vec2i) {
    let index = node_index(cell);
    var link = Link(index, D8_NOWHERE, 0, 0);
    var steepest = 0;
    for (var code = 0u; code < D8_CODES; code++) {
        let neighbour = node_index(cell + d8_offset(code));
        let drop = potentials[index] - potentials[neighbour];
        if drop > 0 && (surveys[index].exits & (1u << code)) != 0u {
            let length = run_length(node_run(cell, code));
            let grade = select(2 + drop * NODE_STEPS / length, 1, (surveys[index].climbs & (1u << code)) != 0u);
            if grade > steepest {
                steepest = grade;
                link = Link(neighbour, code, length, 0);
            }
        }
    }
    links[index] = link;
}

/// Low ground that the open sea did not reach is a great lake. The ways over both stay as they are found here.
@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_flood(@builtin(global_invocation_id) id: vec3u) {
    let index = node_index(cell_of(id));
    let inland_kind = select(NODE_GREAT_LAKE, NODE_LAND, surveys[index].geology.land > 0);
    surveys[index].kind = select(inland_kind, NODE_SEA, potentials[index] < LAND_COST);
    route(cell_of(id));
}

/// No way to the sea has more nodes. It only guards the loops.
const LONGEST_WAY = 4 * CONTINENT_SIDE;

fn is_inland(index: u32) -> bool {
    return surveys[index].kind != NODE_SEA;
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_accumulate(@builtin(global_invocation_id) id: vec3u) {
    var at = node_index(cell_of(id));
    for (var n = 0; n < LONGEST_WAY && is_inland(at); n++) {
        atomicAdd(&catchments[at].cells, 1u);
        at = links[at].receiver;
    }
}

/// Even the greatest river falls as if it drained only this many cells.
const GRADED_CELLS = 900;
/// Keeps the square root's fraction.
const ROOT_STEPS = 16;

/// Stream power in steady state, with a concavity of one half: the grade falls with the catchment's square root.
@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_grade(@builtin(global_invocation_id) id: vec3u) {
    let index = node_index(cell_of(id));
    if is_inland(index) {
        let root = integer_sqrt(ROOT_STEPS * ROOT_STEPS * min(i32(atomicLoad(&catchments[index].cells)), GRADED_CELLS));
        let rise = surveys[index].steepness_index * links[index].length / NODE_STEPS * ROOT_STEPS / root;
        links[index].rise = 1 + rise * i32(surveys[index].kind == NODE_LAND);
    }
}

struct Way {
    height: i32,
    length: i32,
    mouth: u32,
}

fn way_to_sea(start: u32) -> Way {
    var way = Way(0, 0, start);
    for (var n = 0; n < LONGEST_WAY && is_inland(way.mouth); n++) {
        let link = links[way.mouth];
        way = Way(way.height + link.rise, way.length + link.length, link.receiver);
    }
    return way;
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_raise(@builtin(global_invocation_id) id: vec3u) {
    let index = node_index(cell_of(id));
    potentials[index] = way_to_sea(index).height;
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_reroute(@builtin(global_invocation_id) id: vec3u) {
    let index = node_index(cell_of(id));
    atomicStore(&catchments[index].cells, 0u);
    if surveys[index].kind == NODE_LAND {
        route(cell_of(id));
    }
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_discharge(@builtin(global_invocation_id) id: vec3u) {
    var at = node_index(cell_of(id));
    let survey = surveys[at];
    for (var n = 0; n < LONGEST_WAY && is_inland(at); n++) {
        atomicAdd(&catchments[at].discharge, u32(runoff_of(survey.humidity)));
        atomicMax(&catchments[at].humidity, u32(survey.humidity));
        atomicMax(&catchments[at].lowland, u32(ONE - survey.plateau * i32(survey.kind == NODE_LAND)));
        at = links[at].receiver;
    }
}

/// A stream that rises on a plateau runs this far up its height, which falls to nothing over such catchments.
const HEADWATER_LIFT = 90;
const INCISING_CELLS = 14;

/// How far a plateau lifts a node. A river that comes from beyond it is antecedent: it keeps its level, in a canyon.
fn lift_of(index: u32) -> i32 {
    let cells = i32(atomicLoad(&catchments[index].cells));
    let plateau = ONE - i32(atomicLoad(&catchments[index].lowland));
    return i32(is_inland(index)) * plateau * max(INCISING_CELLS + 1 - cells, 0) / INCISING_CELLS * HEADWATER_LIFT / 100;
}

/// A trough is a fjord if it is this glaciated all the way to the sea, which is at most so many nodes off.
const FJORD_GLACIATION = 40;
const FJORD_NODES = 4;

fn is_fjord(start: vec2i) -> bool {
    var cell = start;
    for (var n = 0; n < FJORD_NODES; n++) {
        let index = node_index(cell);
        if glaciation_at(cell, surveys[index].geology.uplift) < percent(FJORD_GLACIATION) {
            return false;
        } else if !is_inland(links[index].receiver) {
            return true;
        }
        cell += d8_offset(links[index].outflow);
    }
    return false;
}

/// The chance of a lake at a node: in the coldest belt and the hottest, and in a glacial trough.
const LAKE_CHANCE = vec2i(16, 2);
const TROUGH_LAKE_CHANCE = 30;
const LAKE_HUMIDITY = 40;
const LAKE_CATCHMENT_CELLS = 80;
const TROUGH_CATCHMENT_CELLS = 2;
/// In a volcano's radii.
const LAKE_FROM_VOLCANO = 220;

const PLAYA_HUMIDITY = 20;
const PLAYA_UPLIFT = 35;
const PLAYA_CATCHMENT_CELLS = 3;
const PLAYA_CHANCE = 40;

/// Whether a node's whole catchment is too dry to feed a lake.
fn is_arid(index: u32) -> bool {
    return i32(atomicLoad(&catchments[index].humidity)) < percent(PLAYA_HUMIDITY);
}

fn holds_lake(cell: vec2i) -> bool {
    let index = node_index(cell);
    let survey = surveys[index];
    let cells = i32(atomicLoad(&catchments[index].cells));
    let is_trough = cells >= TROUGH_CATCHMENT_CELLS;
    let chance = max(
        times(fixed_between(LAKE_CHANCE, warmth_at(cell)), ONE - survey.geology.uplift),
        i32(is_trough) * glaciation_at(cell, survey.geology.uplift) * TROUGH_LAKE_CHANCE / 100,
    );
    let is_dammed = i32(hash(cell, continent.seed + LAKE_SALT) % ONE) < chance && cells < LAKE_CATCHMENT_CELLS
        && survey.humidity > percent(LAKE_HUMIDITY) && is_inland(links[index].receiver);
    let is_basin = is_arid(index) && surveys[links[index].receiver].kind == NODE_LAND && survey.dunes == 0
        && survey.plateau == 0 && survey.geology.uplift < percent(PLAYA_UPLIFT) && cells >= PLAYA_CATCHMENT_CELLS
        && i32(hash(cell, continent.seed + LAKE_SALT) % ONE) < percent(PLAYA_CHANCE);
    let stays_level = lift_of(index) == 0 && survey.volcano_radii > percent(LAKE_FROM_VOLCANO);
    return stays_level && (is_dammed || is_basin || (is_trough && is_fjord(cell)));
}

/// A lake's node is level with its receiver, which is its outlet or more of the same lake.
@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_level_lakes(@builtin(global_invocation_id) id: vec3u) {
    let index = node_index(cell_of(id));
    let kind = surveys[index].kind;
    if kind == NODE_GREAT_LAKE || (kind == NODE_LAND && holds_lake(cell_of(id))) {
        links[index].rise = 0;
    }
}

fn greatest_donor(cell: vec2i) -> u32 {
    var greatest = vec2u(D8_NOWHERE, 0u);
    for (var code = 0u; code < D8_CODES; code++) {
        let donor = node_index(cell + d8_offset(code));
        let discharge = atomicLoad(&catchments[donor].discharge);
        if links[donor].outflow == d8_reversed(code) && discharge > greatest.y {
            greatest = vec2u(code, discharge);
        }
    }
    return greatest.x;
}

const DELTA_M3_S = 350;
const DELTA_UPLIFT = 25;

/// The greatest river around builds a delta, if it meets the sea on a plain.
fn builds_delta(cell: vec2i) -> bool {
    const SIDE = 4 * DELTA_CELLS + 1;
    let index = node_index(cell);
    let discharge = atomicLoad(&catchments[index].discharge);
    var builds = discharge > DELTA_M3_S * DISCHARGE_STEPS && !is_inland(links[index].receiver)
        && surveys[index].geology.uplift < percent(DELTA_UPLIFT) && links[index].rise > 0
        && surveys[index].volcano_radii > percent(LAKE_FROM_VOLCANO);
    for (var n = 0; n < SIDE * SIDE && builds; n++) {
        let other = node_index(cell + vec2i(n % SIDE, n / SIDE) - 2 * DELTA_CELLS);
        builds = other == index || atomicLoad(&catchments[other].discharge) < discharge;
    }
    return builds;
}

const M_PER_KM = 1000;

fn bytes_of(fractions: vec4i) -> vec4u {
    return vec4u(fractions * 255 / ONE);
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_store_nodes(@builtin(global_invocation_id) id: vec3u) {
    let index = node_index(cell_of(id));
    let survey = surveys[index];
    let way = way_to_sea(index);
    let level_kind = select(NODE_LAKE, NODE_PLAYA, is_arid(index));
    let kind = select(survey.kind, level_kind, survey.kind == NODE_LAND && links[index].rise == 0);
    let lift = bytes_of(vec4i(lift_of(index))).x;
    let glaciation = glaciation_at(cell_of(id), survey.geology.uplift);
    let wettest = i32(atomicLoad(&catchments[index].humidity));
    nodes_out[index] = Node(
        way.height + i32(lift) * PLATEAU_HEIGHT_M * HEIGHT_STEPS / 255,
        atomicLoad(&catchments[index].discharge),
        atomicLoad(&catchments[index].cells) | (u32(way.length * NODE_STEP_M / M_PER_KM) << 16u),
        way.mouth,
        pack_bytes(vec4u(links[index].outflow, greatest_donor(cell_of(id)), kind, lift)),
        pack_bytes(bytes_of(vec4i(warmth_at(cell_of(id)), survey.geology.uplift, survey.humidity, wettest))),
        pack_bytes(bytes_of(vec4i(survey.plateau, survey.dunes, glaciation, 0))),
        u32(survey.volcano_radii) | (u32(builds_delta(cell_of(id))) << 16u),
    );
}
