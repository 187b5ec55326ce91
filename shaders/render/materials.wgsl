// Bakes the ground's textures. Every pattern is a recipe of the same few tiling ingredients, so one
// short program, which compiles quickly, makes them all.
import constants::BLOCK;
import package::common::material::{FINISHES, SLOPE_RANGE, TONE_RANGE};
import package::common::math::{heading, ramp, turned};
import package::common::noise::{gradient_noise, random4};

@group(0) @binding(0) var material_out: texture_storage_2d_array<rgba8unorm, write>;

struct Recipe {
    /// Noise: its coarsest lattice, each octave's height relative to the last, how creased it is, its height.
    noise_cells: vec2i,
    gain: f32,
    crease: f32,
    noise_height: f32,
    /// Scattered things: their coarsest lattice (two finer ones follow), the share of cells that hold one
    /// (squared for the coarsest),
    /// width over length, 0 for domes to 1 for tilted slabs, and their height.
    thing_cells: i32,
    density: f32,
    slimness: f32,
    slab: f32,
    thing_height: f32,
    /// Rise over run for a height of one across the whole texture.
    relief: f32,
    /// How the tone varies with each thing, and with noise.
    tones: vec2f,
    /// How far the noise breaks into flakes, how dark steep edges are, and how much single texels vary.
    crispness: vec3f,
}

// In the order of common/material.wgsl.
const RECIPES = array(
    Recipe(vec2i(6, 6), 0.8, 0.0, 0.2, 30, 1.0, 0.13, 0.6, 0.6, 0.006, vec2f(0.36, 0.13), vec3f(0.0, 0.0, 0.2)),
    Recipe(vec2i(5, 5), 0.7, 0.0, 0.16, 26, 0.45, 0.42, 0.6, 0.6, 0.008, vec2f(0.55, 0.1), vec3f(0.0, 0.2, 0.2)),
    Recipe(vec2i(5, 5), 0.72, 0.3, 0.3, 14, 0.14, 0.75, 0.3, 0.4, 0.014, vec2f(0.32, 0.11), vec3f(0.3, 0.35, 0.3)),
    Recipe(vec2i(15, 3), 0.42, 0.8, 0.4, 56, 0.004, 0.8, 0.0, 0.3, 0.011, vec2f(0.4, 0.035), vec3f(0.0, 0.0, 0.16)),
    Recipe(vec2i(5, 5), 0.7, 0.0, 0.2, 15, 0.55, 0.66, 0.75, 0.75, 0.024, vec2f(0.42, 0.09), vec3f(0.0, 0.3, 0.25)),
    Recipe(vec2i(7, 3), 0.56, 0.8, 0.3, 7, 0.95, 0.5, 1.0, 0.42, 0.055, vec2f(0.22, 0.23), vec3f(0.85, 0.4, 0.35)),
    Recipe(vec2i(2, 13), 0.55, 0.6, 0.32, 8, 0.9, 0.6, 1.0, 0.3, 0.04, vec2f(0.12, 0.24), vec3f(0.9, 0.4, 0.2)),
    Recipe(vec2i(3, 6), 0.56, 0.6, 0.4, 40, 0.0, 1.0, 0.0, 0.0, 0.016, vec2f(0.0, 0.008), vec3f(0.15, 0.04, 0.1)),
    Recipe(vec2i(24, 24), 0.85, 0.0, 0.1, 20, 0.7, 0.92, 0.0, 0.9, 0.02, vec2f(0.36, 0.08), vec3f(0.0)),
    Recipe(vec2i(9, 5), 0.52, 0.3, 0.45, 40, 0.0, 1.0, 0.0, 0.0, 0.04, vec2f(0.0, 0.6), vec3f(0.0)),
);

const OCTAVES = 6u;
const THING_SIZES = 3;
/// Each finer lattice of things stands this much lower.
const THING_SHRINK = 0.7;
const THING_RADIUS = vec2f(0.45, 0.95);
/// How far noise frays the things' outlines, in cells of the texture.
const FRAY = 0.012;
/// A slab's side is this much steeper than a dome's.
const SLAB_EDGE = 5.0;
const MEAN_CREASE = 0.32;
const MEAN_HEIGHT = 0.5;
const MEAN_STEEPNESS = 0.7;
/// Rock comes away in flakes: this many over the noise's unit, each ending in a small step.
const FLAKES = 2.2;
const FLAKE_EDGE = vec2f(0.85, 1.0);
const FLAKE_TILT = 0.15;
const FLAKE_SHADES = 0.25;

fn wrapped(cell: vec2i, cells: vec2i) -> vec2i {
    return (cell + 2 * cells) % cells;
}

/// Height, and a second channel that keeps more of its fine octaves, for colour.
fn tiling_noise(uv: vec2f, recipe: Recipe, salt: u32) -> vec2f {
    var sum = vec2f(0.0);
    var amplitude = vec2f(1.0);
    for (var octave = 0u; octave < OCTAVES; octave++) {
        let cells = recipe.noise_cells << vec2u(octave);
        let at = uv * vec2f(cells) + random4(vec2i(i32(octave)), salt).xy;
        let cell = vec2i(floor(at));
        let noise = gradient_noise(wrapped(cell, cells), wrapped(cell + 1, cells), fract(at), salt + octave);
        sum += amplitude * vec2f(mix(noise.x, 2.0 * (MEAN_CREASE - abs(noise.x)), recipe.crease), noise.y);
        amplitude *= vec2f(recipe.gain, sqrt(sqrt(recipe.gain)));
    }
    return sum;
}

/// The height of the topmost thing, and its own shade from -1 to 1.
fn topmost_thing(uv: vec2f, recipe: Recipe, salt: u32) -> vec2f {
    var top = vec2f(0.0);
    var scale = 1.0;
    for (var size = 0; size < THING_SIZES; size++) {
        let cells = recipe.thing_cells << u32(size);
        let at = uv * f32(cells);
        for (var near = 0; near < 9; near++) {
            let cell = vec2i(floor(at)) + vec2i(near % 3, near / 3) - 1;
            let spot = random4(wrapped(cell, vec2i(cells)), salt + u32(size));
            let form = random4(wrapped(cell, vec2i(cells)), ~(salt + u32(size)));
            let local = turned(at - vec2f(cell) - spot.xy, heading(form.x))
                / (mix(THING_RADIUS.x, THING_RADIUS.y, form.y) * vec2f(1.0, recipe.slimness));
            let dome = sqrt(saturate(1.0 - dot(local, local)));
            let edge = max(max(abs(local.x), abs(local.y)), dot(abs(local), vec2f(0.7)));
            let slab = saturate(SLAB_EDGE * (1.0 - edge)) * (0.65 + 0.35 * local.x);
            let height = mix(dome, slab, recipe.slab) * scale * (0.5 + 0.5 * form.z) * f32(spot.z < recipe.density * select(1.0, recipe.density, size == 0));
            if height > top.x {
                top = vec2f(height, 2.0 * spot.w - 1.0);
            }
        }
        scale *= THING_SHRINK;
    }
    return top;
}

/// A workgroup's heights and the row and column after them, so that each is worked out only once.
const SIDE = BLOCK + 1;
var<workgroup> heights: array<f32, SIDE * SIDE>;

@compute @workgroup_size(SIDE, SIDE)
fn bake(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u, @builtin(local_invocation_index) own: u32) {
    let size = textureDimensions(material_out);
    let texel = group.xy * BLOCK + local.xy;
    let uv = vec2f(texel % size) / vec2f(size);
    let layer = group.z;
    let recipe = RECIPES[layer];
    let salt = layer << 8u;
    let noise = tiling_noise(uv, recipe, salt);
    let thing = topmost_thing(uv + FRAY * recipe.noise_height * noise.yx, recipe, salt);
    let flakes = FLAKES * (noise.x + thing.y);
    let flaked = (floor(flakes) + ramp(FLAKE_EDGE, fract(flakes)) + FLAKE_TILT * fract(flakes) - 0.5) / FLAKES - thing.y;
    let flake_shade = FLAKE_SHADES * recipe.crispness.x * (random4(vec2i(i32(floor(flakes))), salt).x - 0.5);
    let height = recipe.noise_height * mix(noise.x, flaked, recipe.crispness.x) + recipe.thing_height * (thing.x - MEAN_HEIGHT * recipe.density);
    heights[own] = height;
    workgroupBarrier();
    if any(local.xy == vec2u(BLOCK)) {
        return;
    }
    let slope = (vec2f(heights[own + 1u], heights[own + SIDE]) - height) * recipe.relief * vec2f(size);
    let level = saturate(MEAN_HEIGHT + height);
    let crisp = recipe.crispness.y * (MEAN_STEEPNESS - min(length(slope), SLOPE_RANGE)) + recipe.crispness.z * (random4(vec2i(texel), salt).x - 0.5);
    let tone = exp(dot(recipe.tones, vec2f(thing.y, noise.y)) + FINISHES[layer].z * height + flake_shade + crisp);
    textureStore(material_out, texel, layer, vec4f(tone / TONE_RANGE, level, 0.5 + 0.5 * slope / SLOPE_RANGE));
}
