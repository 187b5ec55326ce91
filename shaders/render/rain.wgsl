// Rain and snow, as drops on a few cylinders around the eye.
import constants::CLOCK_PERIOD_S;
import package::common::frame::{NEAR_M, Screen, frame, light, ray_through};
import package::common::lighting::sky_light;
import package::common::math::{TAU, TINY, between, square};
import package::common::noise::random4;
import package::render::targets::depth_buffer;

const CURTAINS = 4;
const NEAREST_CURTAIN_M = 1.5;
const CURTAIN_SPACING = 2.0;
/// Cells around the nearest curtain, each with room for one drop. Further curtains have more.
const COLUMNS = 130.0;
const COLUMN_GROWTH = 1.5;
// For rain and for snow: a cell's height in its widths, a drop's half-width and half-length in cells,
// cells fallen each second, and how much it hides.
const CELL_HEIGHT = vec2f(6.0, 1.0);
const DROP_WIDTH = vec2f(0.022, 0.075);
const DROP_LENGTH = vec2f(0.22, 0.075);
const CELLS_PER_S = vec2f(14.0, 8.0);
const DROP_OPACITY = vec2f(0.2, 0.85);
const DROP_BRIGHTNESS = vec2f(1.5, 1.9);
const FILLED_CELLS = vec2f(1.0, 0.22);
const DROP_INSET = vec2f(0.15, 0.28);
/// The wind at which drops fall at 45 degrees.
const SLANTING_WIND_M_S = 40.0;

/// The drops' light, and the share of the picture that they let by.
@fragment
fn let_fall(screen: Screen) -> @location(0) vec4f {
    let depth = textureLoad(depth_buffer, vec2u(screen.position.xy), 0);
    let ray = ray_through(screen.clip - frame.jitter);
    let slanted = ray + vec3f(frame.weather.wind_m_s.x, 0.0, frame.weather.wind_m_s.y) * ray.y / SLANTING_WIND_M_S;
    let level = length(slanted.xz) + TINY;
    let turns = vec2f(atan2(slanted.z, slanted.x + TINY), slanted.y / level) / TAU;
    let snow = frame.weather.snowing;
    var hidden = 0.0;
    var radius_m = NEAREST_CURTAIN_M;
    var columns = COLUMNS;
    for (var curtain = 0; curtain < CURTAINS && depth * radius_m < NEAR_M * level; curtain++) {
        var at = turns * columns / vec2f(1.0, between(CELL_HEIGHT, snow));
        at.y += between(CELLS_PER_S, snow) * frame.clock_s + random4(vec2i(i32(floor(at.x))), 0u).x;
        let dice = random4(vec2i(floor(at)) % CLOCK_PERIOD_S, u32(curtain));
        let drop = vec2f(between(DROP_WIDTH, snow), between(DROP_LENGTH, snow));
        // A drop thinner than a pixel is drawn wider and fainter.
        let drawn = max(drop, vec2f(frame.pixel_rad * columns / TAU));
        let away = (fract(at) - mix(DROP_INSET, 1.0 - DROP_INSET, dice.xy)) / drawn;
        hidden += saturate(1.0 - dot(away, away)) * drop.x / drawn.x * f32(dice.z < frame.weather.rainfall * between(FILLED_CELLS, snow)) * (0.5 + 0.5 * dice.w);
        radius_m *= CURTAIN_SPACING;
        columns = 2.0 * round(0.5 * columns * COLUMN_GROWTH);
    }
    let colour = between(DROP_BRIGHTNESS, snow) * sky_light(vec3f(0.0, 1.0, 0.0)) * light.exposure;
    // Seen from above or below, the curtains would close in on a point.
    let cover = saturate(hidden * between(DROP_OPACITY, snow)) * square(level) / dot(slanted, slanted);
    return vec4f(colour * cover, 1.0 - cover);
}
