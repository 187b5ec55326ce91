// Reads what the tiles know of the water at a point.
import package::common::tile::{FASTEST_FLOW_M_S, FLOW_LAYER, SHAPE_LAYER, TRAIT_LAYER, unpack_depth, unpack_signed};
import package::render::lookup::{Lookup, read_layer, shading_atlas, trait_atlas, water_share};

struct Body {
    /// Of the pixel.
    share: f32,
    depth_m: f32,
    /// The sine of the bed's slope.
    shelving: f32,
    /// 1 on open sea, 0 on lakes and rivers.
    sea: f32,
    flow_m_s: vec2f,
    rapids: f32,
}

fn body_at(lookup: Lookup) -> Body {
    let shape = read_layer(shading_atlas, SHAPE_LAYER, lookup.texel_uv, lookup.share);
    let traits = read_layer(trait_atlas, TRAIT_LAYER, lookup.vertex_uv, lookup.share);
    let flow = read_layer(trait_atlas, FLOW_LAYER, lookup.vertex_uv, lookup.share);
    return Body(water_share(shape), unpack_depth(shape.w), length(unpack_signed(shape.xy)), saturate(2.0 * traits.z - 1.0), FASTEST_FLOW_M_S * unpack_signed(flow.xy), flow.z);
}
