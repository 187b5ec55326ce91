// Rain and snow, drawn in a full-screen pass as grids of drops on a few cylinders around the eye, and lightning.
import constants::{CLOCK_PERIOD_S, NEAR_PLANE_M};
import package::lib::fullscreen::FullscreenVaryings;
import package::lib::globals::{frame, light, view_ray};
import package::lib::math::{TAU, TINY, between, square};
import package::lib::noise::random4;
import package::lib::targets::depth_buffer;
import package::render::sky::irradiance::sky_ambient;
import package::render::sky::lightning::{bolt_light, flash_gain};

const CYLINDERS = 3;
const NEAREST_CYLINDER_M = 1.5;
const CYLINDER_SPACING = 2.0;
/// Grid cells around the nearest cylinder, each with at most one drop. Further cylinders have more.
const COLUMNS = 130.0;
const COLUMN_GROWTH = 1.5;
// For rain and for snow: a cell's height in its widths, a drop's half-width and half-length in cells, cells fallen each
// second, and a drop's opacity.
const CELL_HEIGHT = vec2f(6.0, 1.0);
const DROP_WIDTH = vec2f(0.022, 0.075);
const DROP_LENGTH = vec2f(0.13, 0.075);
const CELLS_PER_S = vec2f(14.0, 8.0);
const DROP_OPACITY = vec2f(0.1, 0.85);
const DROP_BRIGHTNESS = vec2f(1.5, 1.9);
const FILLED_CELLS = vec2f(0.4, 0.28);
const DROP_INSET = vec2f(0.15, 0.28);
/// The wind at which drops fall at 45 degrees.
const SLANTING_WIND_M_S = 40.0;

/// Returns the drops' pre-exposed light, and the transmittance in alpha.
@fragment
fn fs_precipitation(screen: FullscreenVaryings) -> @location(0) vec4f {
    let depth = textureLoad(depth_buffer, vec2u(screen.position.xy), 0);
    let ray = view_ray(screen.clip - frame.jitter);
    let slanted = ray + vec3f(frame.weather.wind_m_s.x, 0.0, frame.weather.wind_m_s.y) * ray.y / SLANTING_WIND_M_S;
    let horizontal = length(slanted.xz) + TINY;
    let turns = vec2f(atan2(slanted.z, slanted.x + TINY), slanted.y / horizontal) / TAU;
    let snow = frame.weather.snowing;
    var coverage = 0.0;
    var radius_m = NEAREST_CYLINDER_M;
    var columns = COLUMNS;
    for (var cylinder = 0; cylinder < CYLINDERS && depth * radius_m < NEAR_PLANE_M * horizontal; cylinder++) {
        var pos = turns * columns / vec2f(1.0, between(CELL_HEIGHT, snow));
        pos.y += between(CELLS_PER_S, snow) * frame.clock_s + random4(vec2i(i32(floor(pos.x))), 0u).x;
        let random = random4(vec2i(floor(pos)) % CLOCK_PERIOD_S, u32(cylinder));
        let drop_size = vec2f(between(DROP_WIDTH, snow), between(DROP_LENGTH, snow));
        // A drop thinner than a pixel is drawn wider and fainter.
        let drawn_size = max(drop_size, vec2f(frame.render_pixel_rad * columns / TAU));
        let offset = (fract(pos) - mix(DROP_INSET, 1.0 - DROP_INSET, random.xy)) / drawn_size;
        coverage += saturate(1.0 - dot(offset, offset))
            * drop_size.x / drawn_size.x
            * f32(random.z < frame.weather.rainfall * between(FILLED_CELLS, snow))
            * (0.5 + 0.5 * random.w);
        radius_m *= CYLINDER_SPACING;
        columns = 2.0 * round(0.5 * columns * COLUMN_GROWTH);
    }
    let colour = between(DROP_BRIGHTNESS, snow) * sky_ambient(vec3f(0.0, 1.0, 0.0)) * light.exposure;
    // Seen from above or below, the cylinders would converge on a point.
    let opacity = saturate(coverage * between(DROP_OPACITY, snow)) * square(horizontal) / dot(slanted, slanted);
    if frame.weather.flash <= 0.0 {
        return vec4f(colour * opacity, 1.0 - opacity);
    }
    let bolt = bolt_light(normalize(ray), length(ray) * NEAR_PLANE_M / (depth + square(TINY)));
    return vec4f(colour * opacity + bolt, (1.0 - opacity) * flash_gain(normalize(ray)));
}
