// Notes what each square cell of the picture shows, so that each shader runs only where it is needed.
import constants::{CELL_PIXELS, LAND_CELL, PLANT_CELL, SKY_CELL, VEILED_CELL, WATER_CELL};
import package::common::frame::{Screen, frame};
import package::common::surfels::{KIND_SHIFT, LAND, NOTHING, STONE};
import package::render::targets::{clouds, nearest, shaded, surfels};

/// A gather reads four texels around a corner. This is the nth such corner in a square `side` corners wide.
fn nth_corner(first: vec2f, n: f32, side: f32) -> vec2f {
    let row = floor((n + 0.5) / side);
    return first + 1.0 + 2.0 * vec2f(n - row * side, row);
}

const CORNERS_ALONG = f32(CELL_PIXELS / 2);
/// Clouds are enlarged from texels up to about this many pixels away, which must all end in the sky.
const SKY_MARGIN = 2.0;

fn has_clouds(first_pixel: vec2f) -> bool {
    let pixels = frame.weather.cloud_pixels;
    let side = ceil(CORNERS_ALONG / pixels + 1.0);
    let size = vec2f(textureDimensions(clouds));
    var clear = vec4f(1.0);
    for (var n = 0.0; n < side * side; n += 1.0) {
        clear = min(clear, textureGather(3, clouds, nearest, nth_corner(floor(first_pixel / pixels - 0.5), n, side) / size));
    }
    return any(clear < vec4f(1.0)) && frame.weather.marches_clouds != 0u;
}

@fragment
fn sort_surfaces(screen: Screen) -> @location(0) u32 {
    let first = floor(screen.position.xy) * CELL_PIXELS;
    let side = CORNERS_ALONG + SKY_MARGIN;
    let size = vec2f(textureDimensions(surfels));
    var found = vec4u(0u);
    for (var n = 0.0; n < side * side; n += 1.0) {
        let bits = textureGather(0, surfels, nearest, nth_corner(first - SKY_MARGIN, n, side) / size);
        let kind = bits >> vec4u(KIND_SHIFT);
        let ground = select(vec4u(PLANT_CELL), vec4u(LAND_CELL), (kind == vec4u(LAND)) | (kind == vec4u(STONE)));
        found |= select(ground, vec4u(SKY_CELL), bits == vec4u(NOTHING));
    }
    let kinds = found.x | found.y | found.z | found.w;
    return kinds | select(0u, VEILED_CELL, has_clouds(first) && kinds != SKY_CELL);
}

@fragment
fn find_water(screen: Screen) -> @location(0) u32 {
    let first = floor(screen.position.xy) * CELL_PIXELS;
    let size = vec2f(textureDimensions(shaded));
    var wet = vec4f(0.0);
    for (var n = 0.0; n < CORNERS_ALONG * CORNERS_ALONG; n += 1.0) {
        wet += textureGather(3, shaded, nearest, nth_corner(first, n, CORNERS_ALONG) / size);
    }
    return select(0u, WATER_CELL, any(wet > vec4f(0.0)));
}
