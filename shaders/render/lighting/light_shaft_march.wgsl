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

fn slice_distance_m(slice: f32) -> f32 {
    return SHAFT_RANGE_M * square(square(slice / f32(textureDimensions(light_shafts_out).z - 1u)));
}

/// The most steps in a slice: anywhere, and in ground haze, where the shadows of trees need more.
const SLICE_STEPS = vec2f(3.0, 14.0);
const MIN_GROUND_HAZE_PER_M = 1e-4;
/// A step that adds less opacity than this cannot be seen to be coarse.
const STEP_OPACITY = 0.012;

/// `seen_per_m` is the haze's extinction at the slice's start, times the transmittance up to there.
fn steps_in_slice(span_m: vec2f, altitude: f32, seen_per_m: f32) -> f32 {
    if frame.weather.ground_haze_per_m > MIN_GROUND_HAZE_PER_M && span_m.x < GROUND_HAZE_SCALES_M.x {
        return SLICE_STEPS.y;
    }
    let rain = RAIN_PER_M * frame.weather.showers * f32(altitude < RAIN_TOP_M.x && span_m.y > CURTAIN_RANGE_M.x);
    // A ray has met the ground by the time that it passes under the sea's level.
    let opacity = (seen_per_m + rain) * (span_m.y - span_m.x) * f32(altitude > 0.0);
    return clamp(ceil(opacity / STEP_OPACITY), 1.0, SLICE_STEPS.x);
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
    var slice = 0u;
    var step = 1.0;
    var steps = 1.0;
    // One loop over the steps of all slices, so that no ray waits for a neighbour that takes more in one slice.
    while slice < size.z {
        let to_m = slice_distance_m(f32(slice) - 1.0 + step / steps);
        let distance_m = 0.5 * (from_m + to_m);
        let position = distance_m * direction;
        let altitude = altitude_m() + position.y + planet_drop_m(position.xz);
        let visibility = light_in_air(position, altitude);
        let ground_haze = frame.weather.ground_haze_per_m
            * exp(-dot(vec2f(distance_m, max(position.y, 0.0)), 1.0 / GROUND_HAZE_SCALES_M));
        let extinctions = vec3f(haze_per_m(altitude), rain_per_m(position, altitude), ground_haze);
        let opacities = (1.0 - haze.x) * opacity_of(extinctions * (to_m - from_m));
        haze += opacities.x * vec2f(1.0, 1.0 - visibility);
        let added = (1.0 - droplets.y) * vec2f(opacities.y, opacities.y + opacities.z);
        droplets += added.xyy * vec3f(visibility * (1.0 - frame.weather.snowing), 1.0, visibility);
        from_m = to_m;
        step += 1.0;
        if step > steps {
            let shadowed = select(1.0 - visibility, haze.y / (haze.x + square(TINY)), slice > 0u);
            textureStore(light_shafts_out, vec3u(id.xy, slice), vec4f(shadowed, droplets));
            slice++;
            step = 1.0;
            steps = steps_in_slice(vec2f(to_m, slice_distance_m(f32(slice))), altitude, (1.0 - haze.x) * extinctions.x);
        }
    }
}
