// Reads the grown models and their sprays, and lays out their portraits.
import constants::{PORTRAIT_COLUMNS, PORTRAIT_VIEWS, SPRAY_OCTAVE};
import package::common::math::{TINY, heading};
import package::flora::species::FURROWED_BARK;

@group(1) @binding(0) var models: texture_2d<f32>;
@group(1) @binding(1) var sprays: texture_2d_array<f32>;
@group(1) @binding(2) var spray_sampler: sampler;

struct ModelVertex {
    /// x and z from -1 to 1, y from 0 to 1.
    position: vec3f,
    /// The normal, and the open share of the sky.
    facing: vec4f,
    /// Coordinates and layer in the sprays, and a factor on their brightness.
    spray: vec4f,
}

fn model_vertex(model: u32, index: u32) -> ModelVertex {
    let at = vec2u(index, 3u * model);
    return ModelVertex(textureLoad(models, at, 0).xyz, textureLoad(models, at + vec2u(0u, 1u), 0), textureLoad(models, at + vec2u(0u, 2u), 0));
}

struct Leaf {
    brightness: f32,
    normal: vec3f,
    is_there: bool,
    is_wood: bool,
}

/// Blurred leaves cover less than half of each texel, so the bar for cover falls with each mip level.
const COVER_BAR = 0.5;
const BAR_PER_LEVEL = 0.17;
/// Brings the sprays' mean brightness to one.
const SPRAY_GAIN = 1.5;
const LEAF_TILT = 1.5;

fn cover_bar(level: f32) -> f32 {
    return COVER_BAR / (1.0 + BAR_PER_LEVEL * max(level, 0.0));
}

fn leaf_at(spray: vec4f, normal: vec3f) -> Leaf {
    let layer = u32(round(spray.z));
    let across = dpdxCoarse(spray.xy);
    let down = dpdyCoarse(spray.xy);
    // The mean of both axes keeps a slanting card sharp, at no cost in samples.
    let level = 0.25 * log2(dot(across, across) * dot(down, down) + TINY * TINY * TINY) + SPRAY_OCTAVE;
    let texel = textureSampleLevel(sprays, spray_sampler, spray.xy, layer, level);
    let own = texel.xyz / (texel.a + TINY);
    let tilt = LEAF_TILT * (2.0 * own.yz - 1.0);
    let bent = normal + vec3f(tilt.x * normal.z + tilt.y * normal.y, tilt.y, tilt.x * (normal.y - normal.x));
    return Leaf(SPRAY_GAIN * own.x * spray.w, normalize(bent + TINY), texel.a > cover_bar(level), layer >= FURROWED_BARK);
}

/// Portraits show a model squeezed into a cube from -1 to 1, from level up to straight above.
/// The cosine and the sine of a view's elevation.
fn portrait_elevation(view: u32) -> vec2f {
    return heading(0.25 * f32(view) / f32(PORTRAIT_VIEWS - 1));
}

const PORTRAIT_MARGIN = 1.12;
/// Crowns are round, so a slanting view needs only this share of the room that the cube's corners would.
const CORNER_ROOM = 0.3;

fn portrait_extent(elevation: vec2f) -> vec2f {
    return PORTRAIT_MARGIN * vec2f(1.0, 1.0 + CORNER_ROOM * elevation.x * elevation.y);
}

/// `within` runs from -1 to 1, with y up.
fn portrait_uv(model: u32, view: u32, within: vec2f) -> vec2f {
    let cell = model * PORTRAIT_VIEWS + view;
    return (vec2f(vec2u(cell % PORTRAIT_COLUMNS, cell / PORTRAIT_COLUMNS)) + 0.5 + vec2f(0.5, -0.5) * within) / PORTRAIT_COLUMNS;
}

/// One channel holds the light on wood, and above that the light on leaves. They meet where both are dark.
const WOOD_TONES = vec2f(0.25, 0.0);
const LEAF_TONES = vec2f(0.25, 1.0);
/// The light that the top of each range stands for.
const BRIGHTEST_TONE = 1.4;
