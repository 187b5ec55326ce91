// A user's heightmap, centred on the origin and set into the sea. Filtered by Catmull-Rom bicubic over a mip pyramid.
import constants::{GREYS_PER_TEXEL, WORKGROUP_SIDE};
import package::lib::noise::WorldPos;
import package::lib::spline::catmull_rom;
import package::terrain::generate::job::{batch, fbm, grounds, sample_index, sample_pos};
import package::terrain::generate::plain_ground::plain_ground;

struct ImportedUniforms {
    size: vec2u,
    spacing_m: f32,
    low_m: f32,
    range_m: f32,
    has_colour_map: u32,
}

@group(1) @binding(0) var<uniform> imported: ImportedUniforms;
/// The mip levels, one after the other and row by row, four greys to a texel. A texture of their own
/// shape could not hold the widest maps.
@group(1) @binding(1) var pyramid: texture_2d<u32>;
@group(1) @binding(2) var colour_map: texture_2d<f32>;
@group(1) @binding(3) var colour_map_sampler: sampler;

const MAX_GREY = 65535.0;
/// Beyond its edge the land falls to the sea floor about this steeply, along a ragged line.
const BORDER_SLOPE = 0.3;
const SEA_FLOOR_M = -80.0;
const BORDER_SALT = 60u;
const BORDER_OCTAVES = vec2i(11, 3);
const BORDER_RAGGEDNESS = 0.5;

fn pixel_at(pos: WorldPos) -> vec2f {
    return (vec2f(pos.metres) + pos.offset) / imported.spacing_m + 0.5 * vec2f(imported.size - 1u);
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
    let weights_x = catmull_rom(fract(at.x));
    let weights_y = catmull_rom(fract(at.y));
    let width = textureDimensions(pyramid).x;
    var sum = 0.0;
    for (var n = 0; n < 16; n++) {
        let tap = vec2u(clamp(vec2i(floor(at)) + vec2i(n % 4, n / 4) - 1, vec2i(0), vec2i(size) - 1));
        let index = first + tap.y * size.x + tap.x;
        sum += weights_x[n % 4]
            * weights_y[n / 4]
            * f32(
                textureLoad(
                    pyramid,
                    vec2u(index / GREYS_PER_TEXEL % width, index / GREYS_PER_TEXEL / width),
                    0,
                )[index % GREYS_PER_TEXEL],
            );
    }
    return sum / MAX_GREY;
}

fn imported_height_m(pos: WorldPos, band_limit_m: f32) -> f32 {
    let pixel = pixel_at(pos);
    let clamped = clamp(pixel, vec2f(0.0), vec2f(imported.size - 1u));
    let beyond_m = distance(pixel, clamped) * imported.spacing_m;
    // Past the edge its detail blurs away, or each ridge would run on as a straight line.
    let coarsest = firstLeadingBit(max(imported.size.x, imported.size.y) - 1u);
    let level = clamp(log2(max(band_limit_m, beyond_m) / imported.spacing_m), 0.0, f32(coarsest));
    var grey = 0.0;
    for (var coarser = 0u; coarser < 1u + u32(fract(level) > 0.0); coarser++) {
        grey += select(1.0 - fract(level), fract(level), coarser == 1u) * grey_at(clamped, u32(level) + coarser);
    }
    let height_m = imported.low_m + imported.range_m * grey;
    let ragged = exp(BORDER_RAGGEDNESS * fbm(pos, BORDER_OCTAVES, 0.5, band_limit_m, BORDER_SALT).x);
    return max(height_m - BORDER_SLOPE * beyond_m * ragged, min(SEA_FLOOR_M, imported.low_m));
}

/// An sRGB colour, or zero where there is none.
fn given_colour(pos: WorldPos) -> u32 {
    let uv = pixel_at(pos) / vec2f(imported.size - 1u);
    let size = vec2f(textureDimensions(colour_map));
    let colour = textureSampleLevel(colour_map, colour_map_sampler, (uv * (size - 1.0) + 0.5) / size, 0.0).rgb;
    return select(0u, pack4x8unorm(vec4f(colour, 1.0)), imported.has_colour_map != 0u && all(uv == saturate(uv)));
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_imported(@builtin(global_invocation_id) id: vec3u) {
    let job = batch.jobs[id.z];
    if all(id.xy < vec2u(job.side)) {
        let pos = sample_pos(id.z, id.xy);
        var ground = plain_ground(pos, imported_height_m(pos, job.band_limit_m));
        ground.given_colour = given_colour(pos);
        grounds[sample_index(id.z, id.xy)] = ground;
    }
}
