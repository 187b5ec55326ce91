// A solved trunk node. `src/terrain/generate/v2/node.rs` reads the same fields.
import constants::DISCHARGE_STEPS;

/// How high a plateau stands over the lowland that it rises from.
const PLATEAU_HEIGHT_M = 1250;

struct Node {
    /// Of the water, in height steps. It is 0 at sea, and never rises downstream.
    height: i32,
    /// In discharge steps, with the node's own runoff.
    discharge: u32,
    /// Halves: the cells that drain through the node, and the length of its way to the sea in kilometres.
    catchment_and_distance: u32,
    /// The index of the node at which its water meets the sea.
    basin: u32,
    /// Bytes: the D8 codes of the receiver and of the greatest donor, the kind of node, and the fraction of a plateau's
    /// height by which it is lifted.
    links: u32,
    /// Bytes: the climate's warmth, the land's uplift, its humidity, and the greatest humidity upstream.
    country: u32,
    /// Bytes: the weights of plateaus, dune seas and glaciation.
    forms: u32,
    /// Halves: the distance to a volcano's summit in fixed-point radii of that volcano, and 1 at a delta's apex.
    volcano_and_delta: u32,
}

fn pack_bytes(bytes: vec4u) -> u32 {
    return bytes.x | (bytes.y << 8u) | (bytes.z << 16u) | (bytes.w << 24u);
}

fn unpack_bytes(word: u32) -> vec4u {
    return (vec4u(word) >> vec4u(0u, 8u, 16u, 24u)) & vec4u(255u);
}

fn outflow_of(node: Node) -> u32 {
    return unpack_bytes(node.links).x;
}

fn inflow_of(node: Node) -> u32 {
    return unpack_bytes(node.links).y;
}

fn kind_of(node: Node) -> u32 {
    return unpack_bytes(node.links).z;
}

fn catchment_of(node: Node) -> u32 {
    return node.catchment_and_distance & 0xffffu;
}

fn volcano_radii_of(node: Node) -> i32 {
    return i32(node.volcano_and_delta & 0xffffu);
}

fn is_delta_apex(node: Node) -> bool {
    return node.volcano_and_delta >> 16u != 0u;
}

/// A delta lies within this many cells of its apex.
const DELTA_CELLS = 2;
/// Hydraulic geometry: a river's half-width at one cubic metre a second. It grows with the root of the discharge.
const UNIT_HALF_WIDTH_M = 4.6;

fn half_width_for(discharge: i32) -> f32 {
    return UNIT_HALF_WIDTH_M * sqrt(f32(max(discharge, 0)) / DISCHARGE_STEPS);
}
