// Marches shadows and rain into a volume of froxels that fills the frustum (Wronski 2014, Volumetric Fog). Here it
// holds no light, but the fraction of the haze that lies in shadow. So the haze stays exact in a coarse volume.
import constants::{CLOUD_BASE_M, LAYER_SHADOWS, LAYER_SHAFTS, WIND_PERIOD_M, WORKGROUP_SIDE};
import package::lib::globals::{altitude_m, frame, planet_drop_m, shows, view_ray};
import package::lib::math::{TINY, ramp, square};
import package::lib::noise_texture::noise_at;
import package::render::lighting::shadow_sample::sample_shadow;
import package::render::sky::cloud_layer::{cloud_shadow, shower_at};
import package::render::sky::light_shafts::{SHAFT_RANGE_M, haze_per_m};
import package::render::sky::shadow_heights::terrain_light;

@group(2) @binding(0) var light_shafts_out: texture_storage_3d<rgba16float, write>;

/// Steps in a slice: anywhere, and in ground haze, where the shadows of trees need more.
const SLICE_STEPS = vec2f(3.0, 14.0);
const MIN_GROUND_HAZE_PER_M = 1e-4;

/// The key light's visibility.
fn light_in_air(position: vec3f, altitude: f32) -> f32 {
    var visibility = terrain_light(position.xz, altitude) * cloud_shadow(position.xz, altitude);
    if frame.shadows.are_drawn != 0u && length(position) < frame.shadows.cascades[1].w {
        visibility *= sample_shadow(position, 0.0, 1.0);
    }
    return select(1.0, visibility, shows(LAYER_SHAFTS) && shows(LAYER_SHADOWS));
}

const RAIN_PER_M = 4.5e-4;
/// Rain falls at this speed, so the wind slants it.
const RAIN_FALL_M_S = 30.0;
/// Its noise is the same at all heights, which hangs it in curtains.
const CURTAIN_SCALE = 2.0;
const CURTAIN_EDGE = vec2f(0.4, 0.7);
const THINNEST_CURTAIN = 0.15;
/// It begins within the cloud's base.
const RAIN_TOP_M = vec2f(400.0, 0.0) + CLOUD_BASE_M;
/// Nearer rain would be seen as drops, and only the weather's own rainfall has those.
const CURTAIN_RANGE_M = vec2f(600.0, 3000.0);

fn rain_per_m(position: vec3f, altitude: f32) -> f32 {
    if frame.weather.showers <= 0.0 || altitude >= RAIN_TOP_M.x {
        return 0.0;
    }
    let source_m = position.xz - frame.weather.wind_m_s * (CLOUD_BASE_M - altitude) / RAIN_FALL_M_S;
    let noise = noise_at(CURTAIN_SCALE * (source_m + frame.weather.wind_origin_m) / WIND_PERIOD_M).z;
    return RAIN_PER_M * shower_at(source_m) * mix(THINNEST_CURTAIN, 1.0, ramp(CURTAIN_EDGE, noise))
        * ramp(RAIN_TOP_M, altitude) * ramp(CURTAIN_RANGE_M, length(position));
}

/// The ground haze thins by e over this distance and over this climb.
const GROUND_HAZE_SCALES_M = vec2f(90.0, 25.0);

/// Near enough to one minus the exponential, and unlike that it survives rounding in the thinnest air.
fn opacity_of(optical_depths: vec3f) -> vec3f {
    let series = optical_depths * (1.0 + 0.5 * optical_depths);
    return series / (1.0 + series);
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_march(@builtin(global_invocation_id) id: vec3u) {
    let size = textureDimensions(light_shafts_out);
    if any(id.xy >= size.xy) {
        return;
    }
    let direction = normalize(view_ray(((vec2f(id.xy) + 0.5) / vec2f(size.xy) - 0.5) * vec2f(2.0, -2.0)));
    // The opacities of all haze and of that in shadow, and those of `light_shafts`.
    var haze = vec2f();
    var droplets = vec3f();
    var from_m = 0.0;
    for (var slice = 0u; slice < size.z; slice++) {
        let is_among_trees = frame.weather.ground_haze_per_m > MIN_GROUND_HAZE_PER_M && from_m < GROUND_HAZE_SCALES_M.x;
        let steps = select(SLICE_STEPS.x, SLICE_STEPS.y, is_among_trees);
        var visibility = 1.0;
        for (var step = select(steps, 1.0, slice > 0u); step <= steps; step += 1.0) {
            let to_m = SHAFT_RANGE_M * square(square((f32(slice) - 1.0 + step / steps) / f32(size.z - 1u)));
            let distance_m = 0.5 * (from_m + to_m);
            let position = distance_m * direction;
            let altitude = altitude_m() + position.y + planet_drop_m(position.xz);
            visibility = light_in_air(position, altitude);
            let ground_haze = frame.weather.ground_haze_per_m
                * exp(-dot(vec2f(distance_m, max(position.y, 0.0)), 1.0 / GROUND_HAZE_SCALES_M));
            let extinctions = vec3f(haze_per_m(altitude), rain_per_m(position, altitude), ground_haze);
            let opacities = (1.0 - haze.x) * opacity_of(extinctions * (to_m - from_m));
            haze += opacities.x * vec2f(1.0, 1.0 - visibility);
            let added = (1.0 - droplets.y) * vec2f(opacities.y, opacities.y + opacities.z);
            droplets += added.xyy * vec3f(visibility * (1.0 - frame.weather.snowing), 1.0, visibility);
            from_m = to_m;
        }
        let shadowed = select(1.0 - visibility, haze.y / (haze.x + square(TINY)), slice > 0u);
        textureStore(light_shafts_out, vec3u(id.xy, slice), vec4f(shadowed, droplets));
    }
}
