// Draws each model from a few elevations, for the impostors: normal (x, y), tone and cover.
import constants::PORTRAIT_VIEWS;
import package::common::math::between;
import package::flora::model::{BRIGHTEST_TONE, LEAF_TONES, WOOD_TONES, leaf_at, model_vertex, portrait_elevation, portrait_extent, portrait_uv};

struct Sitter {
    @builtin(position) clip: vec4f,
    @location(0) within: vec2f,
    @location(1) facing: vec4f,
    @location(2) spray: vec4f,
}

/// Keeps a model's depth within the picture's.
const DEPTH_SCALE = 0.25;
/// The rim stays empty, so that no portrait bleeds into the next.
const RIM = 0.98;

@vertex
fn pose(@builtin(vertex_index) index: u32, @builtin(instance_index) cell: u32) -> Sitter {
    let model = cell / PORTRAIT_VIEWS;
    let vertex = model_vertex(model, index);
    let elevation = portrait_elevation(cell % PORTRAIT_VIEWS);
    let axes = mat3x3f(vec3f(1.0, 0.0, 0.0), vec3f(0.0, elevation.x, -elevation.y), vec3f(0.0, elevation.yx));
    let seen = (vertex.position * vec3f(1.0, 2.0, 1.0) - vec3f(0.0, 1.0, 0.0)) * axes;
    let within = seen.xy / portrait_extent(elevation);
    let clip = (portrait_uv(model, cell % PORTRAIT_VIEWS, within) - 0.5) * vec2f(2.0, -2.0);
    return Sitter(vec4f(clip, 0.5 + DEPTH_SCALE * seen.z, 1.0), within, vec4f(vertex.facing.xyz * axes, vertex.facing.w), vertex.spray);
}

@fragment
fn paint(sitter: Sitter) -> @location(0) vec4f {
    let leaf = leaf_at(sitter.spray, sitter.facing.xyz);
    if !leaf.is_there || any(abs(sitter.within) > vec2f(RIM)) {
        discard;
    }
    let tone = between(select(LEAF_TONES, WOOD_TONES, leaf.is_wood), saturate(leaf.brightness * sitter.facing.w / BRIGHTEST_TONE));
    return vec4f(0.5 + 0.5 * leaf.normal.xy, tone, 1.0);
}
