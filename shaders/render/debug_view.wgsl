// Debug views: colour the terrain by its mesh, its LOD or one of its attributes, in place of shading it.
import constants::{
    ATTRIBUTE_HABITAT, FINEST_TILE_LOG2, LEGEND_STOPS, PATCH_QUADS, SHADING_COLOUR, SHADING_SHAPE, TILE_QUADS,
    VIEW_BASINS, VIEW_HEIGHT, VIEW_HUMIDITY, VIEW_LOD, VIEW_NORMALS, VIEW_SLOPE, VIEW_TEMPERATURE, VIEW_WIREFRAME,
};
import package::lib::fullscreen::FullscreenVaryings;
import package::lib::gbuffer::GBUFFER_SKY;
import package::lib::globals::{frame, render_scale};
import package::lib::math::{TINY, between, ramp};
import package::lib::targets::{gbuffer, position_from_depth};
import package::render::terrain::atlas_lookup::{atlas_lookup_at, attribute_atlas, patches, read_layer, shading_atlas};
import package::terrain::tile::{WARMTH_RANGE_C, unpack_normal};

struct Palette {
    stops: array<vec4f, LEGEND_STOPS>,
    range: vec2f,
    last: f32,
    padding: f32,
}

@group(3) @binding(0) var<uniform> palette: Palette;

/// A light from the north-west gives shape, as on a map. Level ground keeps its legend's colour.
const MAP_LIGHT = vec2f(-0.26, -0.26);
/// A far river fills little of a texel, and is drawn bolder than it is. Water this high is no part of the sea.
const RIVER_BOLDNESS = 5.0;
const ABOVE_SEA_M = vec2f(2.0, 5.0);
const WATER_GREY = vec3f(0.3, 0.36, 0.44);

fn palette_colour(value: f32) -> vec3f {
    let stop = palette.last * saturate((value - palette.range.x) / (palette.range.y - palette.range.x));
    return mix(palette.stops[u32(stop)].rgb, palette.stops[u32(ceil(stop))].rgb, fract(stop));
}

/// The pixel's coverage by lines at whole values of `coords`, which change by `pixel_width` across it.
fn line_coverage(coords: vec3f, pixel_width: vec3f) -> f32 {
    let coverage = saturate(1.0 - abs(coords - round(coords)) / (pixel_width + TINY)) * saturate(1.0 - pixel_width);
    return max(coverage.x, max(coverage.y, coverage.z));
}

/// Returns sRGB, and no reactivity.
@fragment
fn fs_debug_view(screen: FullscreenVaryings) -> @location(0) vec4f {
    let pos = position_from_depth(vec2u(screen.position.xy), screen.clip);
    let grid_pos = vec3f(pos.xz, pos.x - pos.z);
    let bits = textureLoad(gbuffer, vec2u(screen.position.xy), 0).xy;
    let instance = patches[bits.y];
    let pixel_width = render_scale() * fwidth(grid_pos) / instance.placement.z;
    if bits.x == GBUFFER_SKY {
        return vec4f();
    }
    let lookup = atlas_lookup_at(instance, pos);
    let shape = read_layer(shading_atlas, SHADING_SHAPE, lookup.texel_uv, lookup.morph);
    let habitat = read_layer(attribute_atlas, ATTRIBUTE_HABITAT, lookup.vertex_uv, lookup.morph);
    let normal = normalize(mix(unpack_normal(shape.xy), vec3f(0.0, 1.0, 0.0), shape.z));
    let quad = vec3f(lookup.quad, lookup.quad.x - lookup.quad.y);
    let patch_edge = line_coverage(quad.xyy / PATCH_QUADS, pixel_width.xyy / PATCH_QUADS);

    var colour: vec3f;
    switch frame.debug_view {
        case VIEW_WIREFRAME {
            let stride = exp2(floor(instance.lod.w));
            colour = mix(
                mix(palette.stops[0].rgb, palette.stops[1].rgb, line_coverage(quad / stride, pixel_width / stride)),
                palette.stops[2].rgb,
                patch_edge,
            );
        }
        case VIEW_LOD {
            let level = i32(round(log2(instance.placement.z * TILE_QUADS))) - FINEST_TILE_LOG2;
            colour = mix(palette.stops[level].rgb, palette.stops[level + 1].rgb, lookup.morph) * (1.0 - patch_edge);
        }
        case VIEW_NORMALS { return vec4f(0.5 + 0.5 * normal, 0.0); }
        case VIEW_HEIGHT { colour = mix(palette_colour(pos.w - frame.sea_m), WATER_GREY, shape.z); }
        case VIEW_SLOPE {
            return vec4f(mix(palette_colour(degrees(acos(saturate(normal.y)))), WATER_GREY, shape.z), 0.0);
        }
        case VIEW_TEMPERATURE { colour = palette_colour(between(WARMTH_RANGE_C, habitat.x)); }
        case VIEW_HUMIDITY { colour = mix(palette_colour(habitat.y), WATER_GREY, shape.z); }
        case VIEW_BASINS {
            let ground = read_layer(shading_atlas, SHADING_COLOUR, lookup.texel_uv, lookup.morph).rgb;
            let water = mix(palette.stops[1].rgb, palette.stops[0].rgb, ramp(ABOVE_SEA_M, pos.w - frame.sea_m));
            colour = mix(ground, water, sqrt(saturate(RIVER_BOLDNESS * shape.z)));
        }
        default {
            let vertex = vec2u(lookup.vertex_uv.xy * vec2f(textureDimensions(attribute_atlas)));
            colour =
                palette.stops[u32(round(255.0 * textureLoad(attribute_atlas, vertex, ATTRIBUTE_HABITAT, 0).w))].rgb;
        }
    }
    return vec4f(colour * (1.0 + dot(normal.xz, MAP_LIGHT) - length(normal.xz) * length(MAP_LIGHT)), 0.0);
}
