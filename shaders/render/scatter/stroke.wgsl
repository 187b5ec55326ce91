// A twig, leaf, blade or petal on a card. The card runs from -0.5 to 0.5 in x, and up from 0 to 1 in y.
import package::lib::math::{heading, rotated};
import package::lib::noise::random4;

struct Stroke {
    /// Its axis is `root + t * span + t * t * bend`.
    root: vec2f,
    span: vec2f,
    bend: vec2f,
    half_width: f32,
    /// From 0, which tapers from its root as a twig or a blade does, to 1, which is widest in its middle.
    leafiness: f32,
    /// How deeply its edge is lobed.
    lobing: f32,
    /// From 0 to 1, towards the viewer.
    depth: f32,
    /// As `plant_texture.wgsl` describes them: its brightness, its weight of wood, and its tilt.
    texel: vec3f,
}

fn stroke_at(stroke: Stroke, t: f32) -> vec2f {
    return stroke.root + t * (stroke.span + t * stroke.bend);
}

fn stroke_tangent(stroke: Stroke, t: f32) -> vec2f {
    return normalize(stroke.span + 2.0 * t * stroke.bend);
}

fn turned(direction: vec2f, turns: f32) -> vec2f {
    return rotated(direction, heading(turns));
}

/// Four numbers from 0 to 1.
fn stroke_random(layer: u32, n: u32, salt: u32) -> vec4f {
    return random4(vec2i(vec2u(layer, n)), salt);
}

/// 1 and -1 in turn.
fn alternating(n: u32) -> f32 {
    return 1.0 - 2.0 * f32(n & 1u);
}
