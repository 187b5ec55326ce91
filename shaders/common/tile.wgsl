// How a tile's values are squeezed into bytes.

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
