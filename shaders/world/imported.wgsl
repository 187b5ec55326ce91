// A user's heightmap, centred on the origin and set into the sea.
import package::common::noise::Place;
import package::world::job::fractal;
import package::world::spline::catmull_rom;

struct Imported {
    size: vec2u,
    spacing_m: f32,
    low_m: f32,
    range_m: f32,
    is_painted: u32,
}

@group(1) @binding(0) var<uniform> imported: Imported;
/// Ever coarser copies, one after the other and row by row, four greys to a texel. A texture of their own
/// shape could not hold the widest maps.
@group(1) @binding(1) var pyramid: texture_2d<u32>;
@group(1) @binding(2) var paints: texture_2d<f32>;
@group(1) @binding(3) var paint_sampler: sampler;

const WHITE = 65535.0;
/// Beyond its edge the land falls to the sea floor about this steeply, along a ragged line.
const SKIRT_SLOPE = 0.3;
const SEA_FLOOR_M = -80.0;
const SKIRT_SALT = 60u;
const SKIRT_OCTAVES = vec2i(11, 3);
const SKIRT_RAGGEDNESS = 0.5;

fn pixel_at(place: Place) -> vec2f {
    return (vec2f(place.metres) + place.offset) / imported.spacing_m + 0.5 * vec2f(imported.size - 1u);
}

fn level_size(level: u32) -> vec2u {
    return ((imported.size - 1u) >> vec2u(level)) + 1u;
}

fn grey_at(pixel: vec2f, level: u32) -> f32 {
    var first = 0u;
    for (var finer = 0u; finer < level; finer++) {
        first += level_size(finer).x * level_size(finer).y;
    }
    let size = level_size(level);
    let at = pixel / f32(1u << level);
    let across = catmull_rom(fract(at.x));
    let down = catmull_rom(fract(at.y));
    let width = textureDimensions(pyramid).x;
    var sum = 0.0;
    for (var n = 0; n < 16; n++) {
        let sample = vec2u(clamp(vec2i(floor(at)) + vec2i(n % 4, n / 4) - 1, vec2i(0), vec2i(size) - 1));
        let index = first + sample.y * size.x + sample.x;
        sum += across[n % 4] * down[n / 4] * f32(textureLoad(pyramid, vec2u(index / 4u % width, index / 4u / width), 0)[index % 4u]);
    }
    return sum / WHITE;
}

fn imported_height_m(place: Place, grain_m: f32) -> f32 {
    let pixel = pixel_at(place);
    let inside = clamp(pixel, vec2f(0.0), vec2f(imported.size - 1u));
    let beyond_m = distance(pixel, inside) * imported.spacing_m;
    // Past the edge its detail blurs away, or each ridge would run on as a straight line.
    let coarsest = firstLeadingBit(max(imported.size.x, imported.size.y) - 1u);
    let level = clamp(log2(max(grain_m, beyond_m) / imported.spacing_m), 0.0, f32(coarsest));
    var grey = 0.0;
    for (var coarser = 0u; coarser < 1u + u32(fract(level) > 0.0); coarser++) {
        grey += select(1.0 - fract(level), fract(level), coarser == 1u) * grey_at(inside, u32(level) + coarser);
    }
    let height_m = imported.low_m + imported.range_m * grey;
    let ragged = exp(SKIRT_RAGGEDNESS * fractal(place, SKIRT_OCTAVES, 0.5, grain_m, SKIRT_SALT).x);
    return max(height_m - SKIRT_SLOPE * beyond_m * ragged, min(SEA_FLOOR_M, imported.low_m));
}

/// An sRGB colour, or zero where there is none.
fn imported_paint(place: Place) -> u32 {
    let within = pixel_at(place) / vec2f(imported.size - 1u);
    let size = vec2f(textureDimensions(paints));
    let colour = textureSampleLevel(paints, paint_sampler, (within * (size - 1.0) + 0.5) / size, 0.0).rgb;
    return select(0u, pack4x8unorm(vec4f(colour, 1.0)), imported.is_painted != 0u && all(within == saturate(within)));
}
