// Screen-tile classification: notes what each screen tile shows, so that each shader runs only where it is needed.
// Compare the material classify pass of awsm-renderer
// (https://docs.rs/crate/awsm-renderer/0.4.0/source/src/render_passes/material_classify/shader/template.rs).
// Here a fragment pass writes a bit mask, not lists, and the vertex shader collapses the quads that a draw skips.
import constants::{
    CLASS_BITS, CLASS_CLOUDED_GROUND, CLASS_LAND, CLASS_PLANTS, CLASS_SKY, CLASS_WATER, SCREEN_TILE_PIXELS,
    SCREEN_TILE_VERTICES,
};
import package::lib::fullscreen::{FullscreenVaryings, ScreenTileVaryings};
import package::lib::gbuffer::{GBUFFER_SKY, KIND_SHIFT, SURFACE_LAND, SURFACE_STONE};
import package::lib::globals::frame;
import package::lib::nearest_sampler::nearest_sampler;
import package::lib::targets::{cloud_buffer, gbuffer, opaque_colour, screen_tiles};
import package::render::sky::cloud_upsample::last_cloud_texel;

/// A gather reads four texels around a corner. This is the nth such corner in a square `side` corners wide, as far
/// as it lies within a viewport of `size`.
fn gather_pos(first: vec2f, n: f32, side: f32, size: vec2f) -> vec2f {
    let row = floor((n + 0.5) / side);
    return min(first + 1.0 + 2.0 * vec2f(n - row * side, row), size - 1.0);
}

const GATHERS_PER_SIDE = f32(SCREEN_TILE_PIXELS / 2);
/// Clouds are upsampled from texels up to about this many pixels away, whose rays must all end in the sky.
const SKY_MARGIN = 2.0;

fn has_clouds(first_pixel: vec2f) -> bool {
    let pixels = frame.weather.cloud_downscale;
    let side = ceil(GATHERS_PER_SIDE / pixels + 1.0);
    let size = vec2f(textureDimensions(cloud_buffer));
    var transmittance = vec4f(1.0);
    for (var n = 0.0; n < side * side; n += 1.0) {
        transmittance = min(
            transmittance,
            textureGather(
                3,
                cloud_buffer,
                nearest_sampler,
                gather_pos(floor(first_pixel / pixels - 0.5), n, side, last_cloud_texel() + 1.0) / size,
            ),
        );
    }
    return any(transmittance < vec4f(1.0)) && frame.weather.marches_clouds != 0u;
}

@fragment
fn fs_classify(screen: FullscreenVaryings) -> @location(0) u32 {
    let first = floor(screen.position.xy) * SCREEN_TILE_PIXELS;
    let side = GATHERS_PER_SIDE + SKY_MARGIN;
    let size = vec2f(textureDimensions(gbuffer));
    var found = vec4u(0u);
    for (var n = 0.0; n < side * side; n += 1.0) {
        let corner = gather_pos(first - SKY_MARGIN, n, side, frame.render_size);
        let bits = textureGather(0, gbuffer, nearest_sampler, corner / size);
        let kind = bits >> vec4u(KIND_SHIFT);
        let ground = select(
            vec4u(CLASS_PLANTS),
            vec4u(CLASS_LAND),
            (kind == vec4u(SURFACE_LAND)) | (kind == vec4u(SURFACE_STONE)),
        );
        found |= select(ground, vec4u(CLASS_SKY), bits == vec4u(GBUFFER_SKY));
    }
    let classes = found.x | found.y | found.z | found.w;
    return classes | select(0u, CLASS_CLOUDED_GROUND, has_clouds(first) && classes != CLASS_SKY);
}

@fragment
fn fs_classify_water(screen: FullscreenVaryings) -> @location(0) u32 {
    let first = floor(screen.position.xy) * SCREEN_TILE_PIXELS;
    let size = vec2f(textureDimensions(opaque_colour));
    var wet = vec4f(0.0);
    for (var n = 0.0; n < GATHERS_PER_SIDE * GATHERS_PER_SIDE; n += 1.0) {
        let corner = gather_pos(first, n, GATHERS_PER_SIDE, frame.render_size);
        wet += textureGather(3, opaque_colour, nearest_sampler, corner / size);
    }
    return select(0u, CLASS_WATER, any(wet > vec4f(0.0)));
}

/// One bit for each vertex of a screen tile's two triangles: whether it lies to the right, and whether below.
const SCREEN_TILE_CORNERS = vec2u(0x34u, 0x1au);

/// `class_masks` holds the classes that a screen tile must show one of, and in the bits above, those it must not show.
@vertex
fn vs_screen_tiles(@builtin(vertex_index) index: u32, @builtin(instance_index) class_masks: u32) -> ScreenTileVaryings {
    let screen_tile_index = index / SCREEN_TILE_VERTICES;
    let size = vec2u(frame.render_size);
    let columns = (size.x - 1u) / SCREEN_TILE_PIXELS + 1u;
    let screen_tile = vec2u(screen_tile_index % columns, screen_tile_index / columns);
    let classes = textureLoad(screen_tiles, screen_tile, 0).x;
    let is_chosen = (classes & class_masks) != 0u && (classes & (class_masks >> CLASS_BITS)) == 0u;
    let corner = (SCREEN_TILE_CORNERS >> vec2u(index % SCREEN_TILE_VERTICES)) & vec2u(u32(is_chosen));
    let clip = (vec2f(min((screen_tile + corner) * SCREEN_TILE_PIXELS, size)) / vec2f(size) - 0.5) * vec2f(2.0, -2.0);
    return ScreenTileVaryings(vec4f(clip, 0.0, 1.0), clip, classes);
}
