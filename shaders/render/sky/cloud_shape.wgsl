// The shape of clouds, as a signed depth in `CLOUD_THICKNESS_M`: cumulus and storm cells from the weather map, eroded
// by noise at several scales.
import constants::{CLOUD_BASE_M, CLOUD_THICKNESS_M, TOWER_THICKNESS_M};
import package::lib::globals::frame;
import package::lib::math::{TINY, between, ramp};
import package::render::sky::cloud_layer::{cell_depth, cloud_top};
import package::render::sky::shape_noise::{cloud_noise_at, in_drifting_air};

/// How far bases rise and fall.
const BASE_UNEVENNESS = 0.12;
/// Clouds narrow with the square of the height, which rounds their tops.
const DOME = 1.35;
/// The height of a sheet, against that of cumulus.
const SHEET_HEIGHT = 0.4;
/// A storm cell narrows by so much over its height. Its top closes in a dome, or in the tallest spreads into an anvil.
const TOWER_TAPER = 1.3;
const TOP_SPREADS = vec2f(-1.4, 2.0);
const ANVIL_HEIGHTS = vec2f(0.6, 0.98);
const ANVIL_TOWERS = vec2f(0.75, 0.95);
const ANVIL_SHARPNESS = 10.0;

fn height_over_base(altitude: f32, weather: vec4f) -> f32 {
    return (altitude - CLOUD_BASE_M) / CLOUD_THICKNESS_M - BASE_UNEVENNESS * weather.y;
}

const TOWER_PERIOD_M = 16384.0;
const TOWER_EROSION = 0.9;

/// How deep a point lies within the sides and the top of a cloud, before erosion; negative outside.
fn body_depth(pos: vec3f, weather: vec4f) -> f32 {
    let over_base = max(height_over_base(pos.y, weather), 0.0);
    let height = over_base / (frame.weather.cumulus_height * mix(1.0, SHEET_HEIGHT, frame.weather.sheet));
    let cumulus = cloud_top(weather) - DOME * height * height;
    let up = (pos.y - CLOUD_BASE_M) / (TOWER_THICKNESS_M * frame.weather.towers + TINY);
    let anvil = between(TOP_SPREADS, ramp(ANVIL_TOWERS, frame.weather.towers)) * ramp(ANVIL_HEIGHTS, up);
    var tower =
        min(cell_depth(weather) - TOWER_TAPER * up + anvil, ANVIL_SHARPNESS * (1.0 - up) * frame.weather.towers);
    if tower > max(cumulus, 0.0) {
        tower -= TOWER_EROSION * (cloud_noise_at(in_drifting_air(pos), TOWER_PERIOD_M).x + 0.5) * saturate(up + 0.5);
    }
    return max(cumulus, tower);
}

/// Four scales of noise, and how deep each erodes. All divide `WIND_PERIOD_M`.
const SHAPE_PERIODS_M = vec4f(4096.0, 1024.0, 256.0, 64.0);
const EROSION_DEPTHS = vec4f(0.36, 0.2, 0.07, 0.022);
const MEAN_EROSION = 0.25;
/// Erosion is nearly always this deep.
const MIN_EROSION = 0.05;
/// Each scale shifts the next by up to this fraction of that one's period.
const SHAPE_WARP = 0.22;
/// Tops grow in billows, and lower edges are torn: the weight of wisps, between these heights over the base.
const WISP_WEIGHTS = vec2f(0.85, 0.1);
const WISP_HEIGHTS = vec2f(0.0, 0.35);
const WISP_GAIN = 1.5;

/// The erosion at a point, less its mean. `scales` tells how many count, and may have a fraction.
fn extra_erosion(pos: vec3f, over_base: f32, scales: f32) -> f32 {
    let wispy = between(WISP_WEIGHTS, ramp(WISP_HEIGHTS, over_base));
    var at = in_drifting_air(pos);
    var periods_m = SHAPE_PERIODS_M;
    var depths = EROSION_DEPTHS;
    var sum = 0.0;
    for (var n = 0.0; n < scales; n += 1.0) {
        let noise = cloud_noise_at(at, periods_m.x);
        sum += depths.x * saturate(scales - n) * mix(noise.x, WISP_GAIN * noise.w, wispy * saturate(n + 0.5));
        periods_m = periods_m.yzwx;
        depths = depths.yzwx;
        at = at.zxy + SHAPE_WARP * periods_m.x * noise.yzw;
    }
    return sum;
}
