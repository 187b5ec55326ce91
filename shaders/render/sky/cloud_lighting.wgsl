// The light within a cloud, from three samples towards the key light.
import package::lib::globals::frame;
import package::lib::math::{between, ramp};
import package::render::sky::cloud_layer::weather_at;
import package::render::sky::cloud_shape::{MEAN_EROSION, body_depth, extra_erosion, height_over_base};

/// The nearest sample takes in most of the noise, the next its coarsest scale, and the last none.
const LIGHT_STEPS_M = vec3f(70.0, 280.0, 1000.0);
/// The optical depth of each, within a cloud. It is far lower than a view ray's, since most light scatters straight on.
const LIGHT_OPTICAL_DEPTHS = vec3f(1.6, 5.5, 12.0);
const LIGHT_EDGE_DEPTHS = vec3f(0.06, 0.14, 0.3);
/// The samples leave out this much of the erosion.
const LIGHT_DEPTH_BIAS = vec3f(0.02, 0.07, 0.14);
/// A low sun lights the bases from below, as the samples come out under them this sharply.
const LIGHT_BASE_SHARPNESS = 4.5;
/// A low light crosses far more cloud than the samples reach: a factor on their optical depth, by its elevation.
const LOW_LIGHT_PATHS = vec2f(2.2, 1.0);
const LOW_LIGHT_SINES = vec2f(0.0, 0.3);
/// A face turned to the light leaves the cloud this fast, and is brighter than one that it grazes.
const FACING_DEPTHS = vec2f(0.06, -0.12);
const FACING_LIGHT = vec2f(0.45, 1.1);

fn light_sample(pos: vec3f, scales: f32) -> f32 {
    let weather = weather_at(pos.xz);
    let over_base = height_over_base(pos.y, weather);
    let erosion = extra_erosion(pos, over_base, scales);
    let depth = body_depth(pos, weather) - MEAN_EROSION - erosion;
    return min(depth, LIGHT_BASE_SHARPNESS * over_base - MEAN_EROSION - erosion);
}

/// Multiple scattering reaches deeper, and is approximated by two terms with less extinction.
const MULTI_SCATTER_GAINS = vec2f(0.15, 0.035);
const MULTI_SCATTER_EXTINCTIONS = vec2f(0.5, 0.13);
/// Gain on the sky's light at a cloud's base and high on it.
const AMBIENT_GAIN = vec2f(0.8, 1.45);
/// The ambient light left under a thick cloud.
const MIN_AMBIENT = 0.6;
/// A base is this bright where the cloud above is thin, and where it is thick.
const BASE_BRIGHTNESS = vec2f(3.4, 0.3);
const BASE_BRIGHTNESS_DEPTHS = vec2f(0.3, 0.9);
/// Single clouds show this fraction of that, up to these heights over their base.
const SINGLE_CLOUD_BASE_GAIN = 0.45;
const BASE_HEIGHTS = vec2f(0.35, 0.05);
/// Less direct and ambient light reaches the creases that erosion leaves.
const CREASE_OCCLUSION = vec2f(1.7, 2.4);

struct CloudPoint {
    pos: vec3f,
    over_base: f32,
    body_depth: f32,
    erosion: f32,
    /// Of noise, that the eye can make out.
    scales: f32,
}

/// The factors on the key light and on the sky's. `single_scatter` makes the silver lining.
fn cloud_light(point: CloudPoint, single_scatter: f32, thinning: f32) -> vec2f {
    var depths = vec3f();
    var steps_m = LIGHT_STEPS_M;
    var scales = vec3f(min(point.scales, 3.0), 1.0, 0.0);
    for (var n = 0; n < 3; n++) {
        depths = vec3f(depths.yz, light_sample(point.pos + frame.key * steps_m.x, scales.x));
        steps_m = steps_m.yzx;
        scales = scales.yzx;
    }
    let optical_depth = thinning * between(LOW_LIGHT_PATHS, ramp(LOW_LIGHT_SINES, frame.key.y))
        * dot(LIGHT_OPTICAL_DEPTHS, saturate((depths + LIGHT_DEPTH_BIAS) / LIGHT_EDGE_DEPTHS));
    let multiple = exp(-MULTI_SCATTER_EXTINCTIONS * optical_depth);
    let direct = single_scatter * exp(-optical_depth)
        + between(FACING_LIGHT, ramp(FACING_DEPTHS, depths.x)) * dot(MULTI_SCATTER_GAINS, multiple);
    let base_brightness = between(BASE_BRIGHTNESS, ramp(BASE_BRIGHTNESS_DEPTHS, point.body_depth - point.erosion))
        * mix(SINGLE_CLOUD_BASE_GAIN, 1.0, frame.weather.shelter);
    let ambient = between(AMBIENT_GAIN, saturate(point.over_base)) * mix(MIN_AMBIENT, 1.0, multiple.y)
        * mix(1.0, base_brightness, max(frame.weather.shelter, ramp(BASE_HEIGHTS, point.over_base)));
    return vec2f(direct * (1.0 - frame.weather.shelter), ambient) * exp(-CREASE_OCCLUSION * point.erosion);
}
