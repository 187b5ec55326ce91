// Colours the land by one stage of its making, in place of shading it.
import constants::{FINEST_TILE_OCTAVE, LEGEND_STOPS, TILE_QUADS};
import package::common::frame::{Screen, frame};
import package::common::math::{TINY, between};
import package::common::tile::{HABITAT_LAYER, SHAPE_LAYER, WARMTH_C, unpack_normal};
import package::render::lookup::{instances, look_up, read_layer, shading_atlas, trait_atlas};
import package::render::targets::{point_under, surfels};

struct Palette {
    stops: array<vec4f, LEGEND_STOPS>,
    range: vec2f,
    last: f32,
    padding: f32,
}

@group(3) @binding(0) var<uniform> palette: Palette;

// The numbers follow `Showing` in src/scene.
const WIREFRAME = 1u;
const LOD = 2u;
const NORMALS = 3u;
const HEIGHT = 4u;
const SLOPE = 5u;
const TEMPERATURE = 6u;
const HUMIDITY = 7u;

/// A light from the north-west gives shape, as on a map. Level ground keeps its legend's colour.
const MAP_LIGHT = vec2f(-0.26, -0.26);
const WATER_GREY = vec3f(0.3, 0.36, 0.44);
const PATCH_QUADS = TILE_QUADS / 2;

fn graded(value: f32) -> vec3f {
    let at = palette.last * saturate((value - palette.range.x) / (palette.range.y - palette.range.x));
    return mix(palette.stops[u32(at)].rgb, palette.stops[u32(ceil(at))].rgb, fract(at));
}

/// The share of a pixel that lines at whole values of `at` cover; `change` is how far it moves in a pixel.
fn on_lines(at: vec3f, change: vec3f) -> f32 {
    let covered = saturate(1.0 - abs(at - round(at)) / (change + TINY)) * saturate(1.0 - change);
    return max(covered.x, max(covered.y, covered.z));
}

/// Gives sRGB.
@fragment
fn inspect(screen: Screen) -> @location(0) vec4f {
    let point = point_under(vec2u(screen.position.xy), screen.clip);
    let flat = vec3f(point.xz, point.x - point.z);
    let instance = instances[textureLoad(surfels, vec2u(screen.position.xy), 0).y];
    let change = fwidth(flat) / instance.placing.z;
    let lookup = look_up(instance, point);
    let shape = read_layer(shading_atlas, SHAPE_LAYER, lookup.texel_uv, lookup.share);
    let habitat = read_layer(trait_atlas, HABITAT_LAYER, lookup.vertex_uv, lookup.share);
    let normal = normalize(mix(unpack_normal(shape.xy), vec3f(0.0, 1.0, 0.0), shape.z));
    let quad = vec3f(lookup.quad, lookup.quad.x - lookup.quad.y);
    let patch_edge = on_lines(quad.xyy / PATCH_QUADS, change.xyy / PATCH_QUADS);

    var colour: vec3f;
    switch frame.showing {
        case WIREFRAME {
            let stride = exp2(floor(instance.blending.w));
            colour = mix(mix(palette.stops[0].rgb, palette.stops[1].rgb, on_lines(quad / stride, change / stride)), palette.stops[2].rgb, patch_edge);
        }
        case LOD {
            let level = i32(round(log2(instance.placing.z * TILE_QUADS))) - FINEST_TILE_OCTAVE;
            colour = mix(palette.stops[level].rgb, palette.stops[level + 1].rgb, lookup.share) * (1.0 - patch_edge);
        }
        case NORMALS { return vec4f(0.5 + 0.5 * normal, 1.0); }
        case HEIGHT { colour = mix(graded(point.w - frame.sea_m), WATER_GREY, shape.z); }
        case SLOPE { return vec4f(mix(graded(degrees(acos(saturate(normal.y)))), WATER_GREY, shape.z), 1.0); }
        case TEMPERATURE { colour = graded(between(WARMTH_C, habitat.x)); }
        case HUMIDITY { colour = mix(graded(habitat.y), WATER_GREY, shape.z); }
        default {
            let vertex = vec2u(lookup.vertex_uv.xy * vec2f(textureDimensions(trait_atlas)));
            colour = palette.stops[u32(round(255.0 * textureLoad(trait_atlas, vertex, HABITAT_LAYER, 0).w))].rgb;
        }
    }
    return vec4f(colour * (1.0 + dot(normal.xz, MAP_LIGHT) - length(normal.xz) * length(MAP_LIGHT)), 1.0);
}
