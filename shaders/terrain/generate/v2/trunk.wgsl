// Level 0 of the valley network: a valley from each of a continent's nodes to its receiver.
import constants::{HEIGHT_STEPS, NODE_LAND, NODE_PLAYA};
import package::lib::math::{TINY, between, ramp};
import package::lib::noise::{WorldPos, random4};
import package::terrain::generate::job::batch;
import package::terrain::generate::v2::continent::climate::runoff_of;
import package::terrain::generate::v2::continent::fixed_point::{ONE, percent};
import package::terrain::generate::v2::continent::grid::{D8_NOWHERE, d8_offset, d8_reversed};
import package::terrain::generate::v2::continent::node::{
    Node, catchment_of, half_width_for, inflow_of, kind_of, outflow_of, unpack_bytes, volcano_radii_of,
};
import package::terrain::generate::v2::cross_profile::with_cross_profile;
import package::terrain::generate::v2::region::{Region, region_at, trunk_node_index, trunk_nodes};
import package::terrain::generate::v2::valley::{INFINITY_M, Valley, bend_towards, winding_of};
import package::terrain::generate::v2::volcano::volcano_at;
import package::terrain::generate::v2::waterfall::with_waterfall;

fn node_at(job: u32, cell: vec2i) -> Node {
    return trunk_nodes[trunk_node_index(job, cell)].node;
}

fn node_m(job: u32, cell: vec2i) -> vec2i {
    return trunk_nodes[trunk_node_index(job, cell)].position_m;
}

/// Zero for `D8_NOWHERE`.
fn direction_to(job: u32, cell: vec2i, code: u32) -> vec2f {
    let run = vec2f(node_m(job, cell + d8_offset(code)) - node_m(job, cell));
    return run / (length(run) + TINY);
}

/// The main river passes through a node half way between its ways in and out.
fn tangent_at(job: u32, cell: vec2i, node: Node) -> vec2f {
    return direction_to(job, cell, outflow_of(node)) - direction_to(job, cell, inflow_of(node));
}

const FLOODPLAIN_SALT = 340u;
/// Half a flood plain: a least width, and a part for each metre of the river's half-width.
const LOWLAND_FLOODPLAIN = vec2f(90.0, 20.0);
const GORGE_FLOODPLAIN = vec2f(12.0, 2.0);
const TROUGH_FLOODPLAIN = vec2f(50.0, 6.5);
const CONFINING_STEEPNESS = vec2f(0.06, 0.42);
const FLOODPLAIN_VARIETY = vec2f(0.8, 1.5);
const WIDEST_FLOODPLAIN_M = 4200.0;
const PLAYA_RADIUS_M = 2300.0;

fn floodplain_at(cell: vec2i, region: Region, half_width_m: f32) -> f32 {
    let confined = mix(GORGE_FLOODPLAIN, TROUGH_FLOODPLAIN, region.glaciation);
    let factors = mix(LOWLAND_FLOODPLAIN, confined, sqrt(ramp(CONFINING_STEEPNESS, region.steepness)));
    let variety = between(FLOODPLAIN_VARIETY, random4(cell, batch.seed + FLOODPLAIN_SALT).x);
    return min(variety * dot(factors, vec2f(1.0, half_width_m)), WIDEST_FLOODPLAIN_M);
}

fn lake_level_m(node: Node) -> f32 {
    let is_lake = kind_of(node) != NODE_LAND && node.height > 0;
    return select(-INFINITY_M, f32(node.height) / HEIGHT_STEPS, is_lake);
}

/// At a confluence all come in level over this many flood plains and then curve up, so that none undercuts another.
const CONFLUENCE_FLOODPLAINS = 1.3;
/// As a fraction of the length: of a tributary, and of the main river.
const MOST_CONFLUENCE_FLAT = vec2f(0.6, 0.1);
const CONFLUENCE_EASE = 0.3;
const HEADWATER_EASE = 0.5;
/// A tributary turns this much of the way towards its river's direction.
const CONFLUENCE_TURN = 0.6;
/// A river braids where it is large and still steep, as it is below mountains.
const BRAIDING_GRADE = vec2f(0.0025, 0.015);
const BRAIDING_HALF_WIDTH_M = 11.0;
const BRAIDING_UPLIFT = 0.3;
/// In half-widths of the river, whose gravel has filled its valley.
const BRAIDED_FLOODPLAIN = 6.0;
const TRUNK_WAVES = vec2f(1.8, 4.2);
/// A wide plain does not wind, and a glacier has straightened its trough.
const WINDING_FLOODPLAIN_M = vec2f(1500.0, 400.0);
const TROUGH_WINDING = 0.6;

/// Within this percentage of a volcano's radius, rain sinks into the lava.
const POROUS_CONE = 58;

fn is_porous(node: Node) -> bool {
    return volcano_radii_of(node) < percent(POROUS_CONE);
}

fn trunk_valley(job: u32, cell: vec2i) -> Valley {
    let node = node_at(job, cell);
    let outflow = outflow_of(node);
    let next_cell = cell + d8_offset(outflow);
    let next = node_at(job, next_cell);
    let is_main = inflow_of(next) == d8_reversed(outflow);

    var valley: Valley;
    valley.head_m = node_m(job, cell);
    valley.chord = select(direction_to(job, cell, outflow), vec2f(1.0, 0.0), outflow == D8_NOWHERE);
    valley.length_m = max(length(vec2f(node_m(job, next_cell) - valley.head_m)), 1.0);
    valley.bend = vec2f(
        bend_towards(valley.chord, tangent_at(job, cell, node)),
        bend_towards(valley.chord, tangent_at(job, next_cell, next)) * select(CONFLUENCE_TURN, 1.0, is_main),
    );
    valley.head_height_m = trunk_nodes[trunk_node_index(job, cell)].floor_m;
    valley.mouth_height_m = trunk_nodes[trunk_node_index(job, next_cell)].floor_m;
    valley.lake_m = max(lake_level_m(node), lake_level_m(next));
    valley.salt = f32(kind_of(node) == NODE_PLAYA || kind_of(next) == NODE_PLAYA);
    valley.outflow = outflow;
    valley.basin = node.basin;

    let country = vec4i(unpack_bytes(node.country));
    let discharge = i32(node.discharge);
    let is_source = inflow_of(node) == D8_NOWHERE || is_porous(node_at(job, cell + d8_offset(inflow_of(node))));
    let inflow = select(discharge - runoff_of(country.z * ONE / 255), 0, is_source);
    valley.river_m = f32(!is_porous(node)) * vec2f(half_width_for(inflow), half_width_for(discharge));
    valley.humidity = f32(country.w) / 255.0;
    let head = WorldPos(valley.head_m, vec2f(0.0));
    let region = region_at(job, head);
    let next_region = region_at(job, WorldPos(node_m(job, next_cell), vec2f(0.0)));
    valley.floodplain_m = vec2f(
        floodplain_at(cell, region, valley.river_m.x),
        floodplain_at(next_cell, next_region, valley.river_m.y),
    );
    if kind_of(node) == NODE_PLAYA {
        valley.floodplain_m.x = PLAYA_RADIUS_M;
    }

    valley.ease = select(0.0, HEADWATER_EASE, inflow == 0);
    if catchment_of(next) > catchment_of(node) + 1u && kind_of(next) == NODE_LAND {
        let crossed_m = floodplain_at(next_cell, next_region, half_width_for(i32(next.discharge)));
        let most = select(MOST_CONFLUENCE_FLAT.x, MOST_CONFLUENCE_FLAT.y, is_main);
        valley.flats.y = min(CONFLUENCE_FLOODPLAINS * crossed_m / valley.length_m, most);
        valley.ease += CONFLUENCE_EASE;
    }
    let grade = (valley.head_height_m - valley.mouth_height_m) / valley.length_m;
    valley.braiding = f32(
        grade > BRAIDING_GRADE.x && grade < BRAIDING_GRADE.y && valley.river_m.x > BRAIDING_HALF_WIDTH_M
            && region.uplift > BRAIDING_UPLIFT && kind_of(node) == NODE_LAND && kind_of(next) == NODE_LAND,
    );
    valley.floodplain_m = max(valley.floodplain_m, vec2f(valley.braiding * BRAIDED_FLOODPLAIN * valley.river_m.y));
    valley = with_cross_profile(valley, region);
    valley.winding = winding_of(random4(cell, batch.seed + FLOODPLAIN_SALT).yz, TRUNK_WAVES);
    valley.winding.x *= ramp(WINDING_FLOODPLAIN_M, valley.floodplain_m.y) * mix(1.0, TROUGH_WINDING, region.glaciation);
    if kind_of(node) == NODE_LAND && kind_of(next) == NODE_LAND && valley.braiding == 0.0 {
        valley = with_waterfall(valley, region);
    }
    if volcano_at(job, head).height_m > 0.0 {
        // Its floor is tilted by the cone, so a meander or a winding would climb.
        valley.winding.x = 0.0;
        valley.floodplain_m.x = dot(GORGE_FLOODPLAIN, vec2f(1.0, valley.river_m.y));
    }
    return valley;
}
