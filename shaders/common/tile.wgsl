// How a tile's values are squeezed into bytes.

/// Normal (x, z), share under water, depth of water.
const SHAPE_LAYER = 0;
/// Square root of the soft ground's colour, share of forest.
const COLOUR_LAYER = 1;
/// Shares of rock, snow, gravel and bare ground.
const COVER_LAYER = 2;

const FASTEST_FLOW_M_S = 3.0;
/// The deepest water that a tile tells apart from deeper.
const DEEPEST_M = 64.0;

/// Keeps more precision near zero.
fn pack_signed(v: vec2f) -> vec2f {
    return 0.5 + 0.5 * sign(v) * sqrt(abs(v));
}

fn unpack_signed(bytes: vec2f) -> vec2f {
    let v = 2.0 * bytes - 1.0;
    return v * abs(v);
}

fn pack_depth(depth_m: f32) -> f32 {
    return sqrt(saturate(depth_m / DEEPEST_M));
}

fn unpack_depth(byte: f32) -> f32 {
    return byte * byte * DEEPEST_M;
}
