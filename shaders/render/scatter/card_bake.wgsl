// Bakes the cards of sprays and tufts by drawing their strokes, each as a strip of quads.
import constants::{FIRST_TUFT_TEXTURE, PLANT_TEXTURE_SIDE, STROKE_SEGMENTS};
import package::lib::math::{TINY, ramp, sin_turns};
import package::render::scatter::plant_texture::pack_plant_texel;
import package::render::scatter::spray::spray_stroke;
import package::render::scatter::stroke::{Stroke, stroke_at};
import package::render::scatter::sward::sward_stroke;

@group(0) @binding(0) var<uniform> leaf_fraction: f32;

struct StrokeVaryings {
    @builtin(position) clip: vec4f,
    /// x: across the stroke, from -1 to 1; y: along it, from 0 to 1.
    @location(0) coords: vec2f,
    @location(1) @interpolate(flat) texel: vec3f,
    /// Its leafiness and lobing, and the fraction of its width that one texel takes.
    @location(2) @interpolate(flat) shape: vec3f,
}

/// No stroke is thinner than a texel, or it would break into dots.
const MIN_HALF_WIDTH = 0.5 / PLANT_TEXTURE_SIDE;
const DEPTH_RANGE = vec2f(0.1, 0.8);

@vertex
fn vs_stroke(@builtin(vertex_index) index: u32, @builtin(instance_index) layer: u32) -> StrokeVaryings {
    let n = index / (4u * STROKE_SEGMENTS);
    var stroke: Stroke;
    if layer < FIRST_TUFT_TEXTURE {
        stroke = spray_stroke(layer, n, leaf_fraction);
    } else {
        stroke = sward_stroke(layer, n);
    }
    let side = 2.0 * f32(index & 1u) - 1.0;
    let t = f32(index / 4u % STROKE_SEGMENTS + ((index >> 1u) & 1u)) / STROKE_SEGMENTS;
    let tangent = normalize(stroke.span + 2.0 * t * stroke.bend + TINY);
    let half_width = max(stroke.half_width, MIN_HALF_WIDTH);
    let position = stroke_at(stroke, t) + side * half_width * vec2f(tangent.y, -tangent.x);
    let clip = vec2f(2.0 * position.x, 1.0 - 2.0 * position.y) * f32(stroke.half_width > 0.0);
    return StrokeVaryings(
        vec4f(clip, DEPTH_RANGE.x + DEPTH_RANGE.y * stroke.depth, 1.0),
        vec2f(side, t),
        stroke.texel,
        vec3f(stroke.leafiness, stroke.lobing, MIN_HALF_WIDTH / half_width),
    );
}

const LEAF_LOBES = 4.0;
/// A leaf is widest a little below its middle.
const LEAF_SKEW = 0.85;
/// The halves of a leaf or a blade differ in brightness by this, and its midrib and veins are lighter by these.
const FOLD_CONTRAST = 0.1;
const VEIN_CONTRAST = vec2f(0.25, 0.07);
const MIDRIB = vec2f(0.16, 0.0);
const VEINS = 6.0;
const VEIN_SWEEP = 0.2;

@fragment
fn fs_stroke(in: StrokeVaryings) -> @location(0) vec4f {
    let across = abs(in.coords.x);
    let t = in.coords.y;
    let leaf = sin_turns(0.5 * pow(t + TINY, LEAF_SKEW)) * (1.0 - in.shape.y * abs(sin_turns(0.5 * LEAF_LOBES * t)));
    if across > max(mix(1.0 - t * t * t, leaf, in.shape.x), in.shape.z) {
        discard;
    }
    let veins = vec2f(ramp(MIDRIB, across), sin_turns(VEINS * (t - VEIN_SWEEP * across)));
    let brightness = 1.0 + FOLD_CONTRAST * sign(in.coords.x)
        + in.shape.x * (1.0 - in.shape.z) * dot(VEIN_CONTRAST, veins);
    return pack_plant_texel(in.texel * vec3f(brightness, 1.0, 1.0));
}
