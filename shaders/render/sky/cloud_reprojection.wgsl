// Spreads the cloud march over frames, and reprojects the rays in between (Schneider and Vos 2015,
// https://www.guerrilla-games.com/read/the-real-time-volumetric-cloudscapes-of-horizon-zero-dawn).
// Here whole workgroups take turns, not single texels, so no second pass is needed to fill the gaps. A ray is marched
// out of turn wherever reprojection could be seen to be wrong, which the layer's bounds tell without a cloud's depth.
import package::lib::bicubic::sample_bicubic;
import package::lib::globals::{frame, uv_from_clip};
import package::lib::math::TINY;
import package::lib::nearest_sampler::nearest_sampler;
import package::lib::noise::hash;

struct CloudReprojection {
    /// How far the eye has moved through the drifting clouds since the previous frame.
    eye_motion_m: vec3f,
    frame_index: u32,
    /// Zero if that frame's clouds must not be read.
    previous_render_size: vec2f,
    padding: vec2u,
}

@group(2) @binding(1) var<uniform> cloud_reprojection: CloudReprojection;
@group(2) @binding(2) var previous_clouds: texture_2d<f32>;
/// 1 where land or a plant ended the ray before it had left the layer, or where it passed through mist.
@group(2) @binding(3) var previous_cloud_occlusion: texture_2d<f32>;

/// Every ray is marched at least once in this many frames.
const LONGEST_TURN_FRAMES = 4u;
/// The most that a reprojected cloud may be out of place.
const PARALLAX_TOLERANCE_TEXELS = 0.35;
const CATMULL_ROM = 0.5;
/// The bicubic filter reads this far.
const FILTER_RADIUS_TEXELS = 2.0;

/// Whether a workgroup's ray, which is within the layer over `span_m`, must be marched in this frame.
fn is_due(workgroup: vec2u, direction: vec3f, span_m: vec2f) -> bool {
    let sideways_m = length(cross(cloud_reprojection.eye_motion_m, direction));
    // Clouds are taken to lie half way between the span's ends in parallax.
    let error_rad = 0.5 * sideways_m * (1.0 / (span_m.x + TINY) - 1.0 / span_m.y);
    let tolerance_rad = PARALLAX_TOLERANCE_TEXELS * frame.render_pixel_rad * frame.weather.cloud_downscale;
    let reuses = u32(min(tolerance_rad / (error_rad + TINY), f32(LONGEST_TURN_FRAMES - 1u)));
    let turn_frames = 1u << firstLeadingBit(reuses + 1u);
    // A regular pattern of turns could be dodged by a picture that moves in step with it.
    let phase = cloud_reprojection.frame_index + hash(vec2i(workgroup), 0u);
    return span_m.x <= 0.0 || phase % turn_frames == 0u;
}

fn was_occluded(texel: vec2f) -> bool {
    let size = vec2f(textureDimensions(previous_cloud_occlusion));
    let corners = (floor(texel).xyxy + vec4f(0.0, 0.0, 2.0, 2.0)) / size.xyxy;
    let occlusion = textureGather(0, previous_cloud_occlusion, nearest_sampler, corners.xy)
        + textureGather(0, previous_cloud_occlusion, nearest_sampler, corners.zy)
        + textureGather(0, previous_cloud_occlusion, nearest_sampler, corners.xw)
        + textureGather(0, previous_cloud_occlusion, nearest_sampler, corners.zw);
    return any(occlusion > vec4f());
}

/// Keeps a filtered value between those of the four nearest texels. That stops ringing at a cloud's edge, and leaves
/// clear air exactly clear, without which its screen tiles would be classed as clouded.
fn without_ringing(clouds: vec4f, texel: vec2f) -> vec4f {
    let corners = vec2u(texel).xyxy + vec4u(0u, 0u, 1u, 1u);
    let a = textureLoad(previous_clouds, corners.xy, 0);
    let b = textureLoad(previous_clouds, corners.zy, 0);
    let c = textureLoad(previous_clouds, corners.xw, 0);
    let d = textureLoad(previous_clouds, corners.zw, 0);
    return clamp(clouds, min(min(a, b), min(c, d)), max(max(a, b), max(c, d)));
}

struct ReprojectedClouds {
    is_valid: bool,
    clouds: vec4f,
}

/// What the previous frame had for a ray that passes through the whole layer.
fn reprojected_clouds(direction: vec3f, span_m: vec2f) -> ReprojectedClouds {
    let distance_m = 2.0 * span_m.x * span_m.y / (span_m.x + span_m.y);
    let clip = frame.previous_clip_from_world * vec4f(direction * distance_m + cloud_reprojection.eye_motion_m, 0.0);
    let size = cloud_reprojection.previous_render_size;
    let downscale = frame.weather.cloud_downscale;
    let texel = (uv_from_clip(clip.xy / max(clip.w, TINY)) * size - 0.5 - floor(0.5 * downscale)) / downscale;
    let is_on_screen = all(texel > vec2f(FILTER_RADIUS_TEXELS - 1.0))
        && all(texel < floor(size / downscale) - FILTER_RADIUS_TEXELS);
    if !is_on_screen || was_occluded(texel) {
        return ReprojectedClouds();
    }
    let uv = (texel + 0.5) / vec2f(textureDimensions(previous_clouds));
    return ReprojectedClouds(true, without_ringing(sample_bicubic(previous_clouds, uv, CATMULL_ROM).cubic, texel));
}
