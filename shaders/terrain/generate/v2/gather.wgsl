// Copies the nodes that a continent owns around each job into that job's table, and works out their fields.
import constants::{
    COLDEST_CLIMATE_C, HEIGHT_STEPS, HOTTEST_CLIMATE_C, NODE_GREAT_LAKE, NODE_LAKE, NODE_PLAYA, NODE_SEA,
    TRUNK_MARGIN_CELLS, WORKGROUP_SIDE,
};
import package::lib::math::{between, ramp, square};
import package::lib::noise::random4;
import package::terrain::generate::job::batch;
import package::terrain::generate::v2::continent::geology::volcano_near;
import package::terrain::generate::v2::continent::grid::{
    D8_CODES, D8_NOWHERE, NODE_STEP_M, border_distance, continent, d8_offset, node_index, node_position, node_run,
};
import package::terrain::generate::v2::continent::node::{
    DELTA_CELLS, Node, PLATEAU_HEIGHT_M, half_width_for, inflow_of, is_delta_apex, kind_of, outflow_of,
};
import package::terrain::generate::v2::region::{
    Cone, Delta, TRUNK_BITS, TRUNK_CELL_M, TrunkNode, trunk_node_index, trunk_nodes,
};

@group(2) @binding(1) var<storage, read> nodes: array<Node>;

fn height_m_of(node: Node) -> f32 {
    return f32(node.height) / HEIGHT_STEPS;
}

/// The steepest grade to any neighbour.
fn grade_around(cell: vec2i) -> f32 {
    let own_m = height_m_of(nodes[node_index(cell)]);
    var steepest = 0.0;
    for (var code = 0u; code < D8_CODES; code++) {
        let run_m = NODE_STEP_M * max(length(vec2f(node_run(cell, code))), 1.0);
        steepest = max(steepest, abs(height_m_of(nodes[node_index(cell + d8_offset(code))]) - own_m) / run_m);
    }
    return steepest;
}

const DEPTH_SALT = 331u;
const DEPTH_VARIETY = vec2f(0.6, 1.4);
/// Beside a plain, and beside a range.
const INSHORE_DEPTH_M = vec2f(16.0, 190.0);
/// The floor sinks this much further over so many cells from the land. Any faster, and it would undercut the shore.
const OFFSHORE_DEPTH_M = 120.0;
const SHELF_CELLS = 3;
const LAKE_DEPTH_M = vec2f(11.0, 130.0);

fn is_open_water(kind: u32) -> bool {
    return kind == NODE_SEA || kind == NODE_GREAT_LAKE;
}

/// 0 beside the land, and 1 beyond its shelf.
fn offshore(cell: vec2i) -> f32 {
    const SIDE = 2 * SHELF_CELLS + 1;
    var nearest = SHELF_CELLS + 1;
    for (var n = 0; n < SIDE * SIDE; n++) {
        let step = vec2i(n % SIDE, n / SIDE) - SHELF_CELLS;
        if !is_open_water(kind_of(nodes[node_index(cell + step)])) {
            nearest = min(nearest, max(abs(step.x), abs(step.y)));
        }
    }
    return f32(nearest - 1) / SHELF_CELLS;
}

fn water_depth_m(cell: vec2i, kind: u32, uplift: f32) -> f32 {
    let variety = between(DEPTH_VARIETY, random4(cell, continent.seed + DEPTH_SALT).x);
    if is_open_water(kind) {
        return variety * between(INSHORE_DEPTH_M, uplift) + OFFSHORE_DEPTH_M * offshore(cell);
    }
    return f32(kind == NODE_LAKE || kind == NODE_PLAYA) * variety * between(LAKE_DEPTH_M, square(uplift));
}

/// In half-widths of its river.
const DELTA_RADIUS = 85.0;

fn delta_near(cell: vec2i) -> Delta {
    const SIDE = 2 * DELTA_CELLS + 1;
    for (var n = 0; n < SIDE * SIDE; n++) {
        let apex = cell + vec2i(n % SIDE, n / SIDE) - DELTA_CELLS;
        let node = nodes[node_index(apex)];
        if is_delta_apex(node) {
            let half_width_m = half_width_for(i32(node.discharge));
            return Delta(
                NODE_STEP_M * node_position(apex, continent.seed),
                normalize(vec2f(node_run(apex, outflow_of(node)))),
                min(DELTA_RADIUS * half_width_m, DELTA_CELLS * TRUNK_CELL_M),
                half_width_m,
            );
        }
    }
    return Delta();
}

/// A node cuts its corner: it moves towards both neighbours on the main river, by the way to each divided by this.
const CORNER_CUTTING = 6;

/// A delta's apex stays where it is.
fn position_m_of(cell: vec2i, node: Node) -> vec2i {
    let pull = node_run(cell, outflow_of(node)) + node_run(cell, inflow_of(node));
    let is_corner = inflow_of(node) != D8_NOWHERE && kind_of(node) != NODE_SEA && !is_delta_apex(node);
    return NODE_STEP_M * (node_position(cell, continent.seed) + i32(is_corner) * pull / CORNER_CUTTING);
}

const PLAIN_STEEPNESS = 0.04;
const HILL_UPLIFT_SPAN = vec2f(0.0, 0.36);
const HILL_STEEPNESS = 0.24;
const RANGE_UPLIFT_SPAN = vec2f(0.25, 0.7);
const RANGE_STEEPNESS = 0.19;
const CANYON_STEEPNESS = 0.5;
const DUNE_STEEPNESS = 0.03;
/// Sides are at least this many times as steep as the way between two trunks, or one would undercut the other.
const STEEPNESS_OVER_GRADE = 3.0;
const MOST_STEEPNESS = 0.5;
const SEA_LEVEL_C = vec2f(COLDEST_CLIMATE_C, HOTTEST_CLIMATE_C);

fn trunk_node_of(cell: vec2i) -> TrunkNode {
    let node = nodes[node_index(cell)];
    let kind = kind_of(node);
    let country = unpack4x8unorm(node.country);
    let forms = unpack4x8unorm(node.forms);
    let uplift = country.y;

    var steepness = PLAIN_STEEPNESS + HILL_STEEPNESS * ramp(HILL_UPLIFT_SPAN, uplift)
        + RANGE_STEEPNESS * ramp(RANGE_UPLIFT_SPAN, uplift);
    steepness = mix(mix(steepness, DUNE_STEEPNESS, forms.y), CANYON_STEEPNESS, sqrt(forms.x));
    steepness = clamp(STEEPNESS_OVER_GRADE * grade_around(cell), steepness, MOST_STEEPNESS);
    let depth_m = water_depth_m(cell, kind, uplift);
    let floor_m = height_m_of(node) - depth_m;
    let caprock_m = height_m_of(node) + PLATEAU_HEIGHT_M * (forms.x - unpack4x8unorm(node.links).w);
    let fields = mat3x4f(
        vec4f(floor_m, steepness, uplift, f32(is_open_water(kind))),
        vec4f(forms.x, caprock_m, forms.y, forms.z),
        vec4f(between(SEA_LEVEL_C, country.x), country.z, half_width_for(i32(node.discharge)), depth_m),
    );
    let volcano = volcano_near(cell);
    let cone = Cone(volcano.centre * NODE_STEP_M, f32(volcano.radius * NODE_STEP_M), volcano.bits);
    return TrunkNode(fields, node, position_m_of(cell, node), cone, delta_near(cell), floor_m);
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_gather(@builtin(global_invocation_id) id: vec3u) {
    let cell = (batch.jobs[id.z].origin_m >> TRUNK_BITS) - TRUNK_MARGIN_CELLS + vec2i(id.xy);
    if border_distance(cell) > 0 {
        trunk_nodes[trunk_node_index(id.z, cell)] = trunk_node_of(cell);
    }
}
