// Temporal anti-aliasing and upscaling (TAAU). Each output pixel keeps a weighted mean of the jittered samples that
// have fallen near it, and in alpha their total weight. Reprojection by the nearest depth and the neighbourhood clamp
// follow Pedersen (https://github.com/playdeadgames/temporal/blob/HEAD/Assets/Shaders/TemporalReprojection.shader),
// and the 5-tap bicubic history and tone weighting follow Bevy
// (https://github.com/bevyengine/bevy/blob/0131959ccc/crates/bevy_core_pipeline/src/taa/taa.wgsl).
// Here the neighbourhood is four pixels, and the clamp acts gradually where nothing can have come out from behind
// something else, so that detail finer than a rendered pixel survives the frames that miss it. A still view just
// accumulates.
import constants::NEAR_PLANE_M;
import package::lib::bicubic::sample_bicubic;
import package::lib::fullscreen::FullscreenVaryings;
import package::lib::gbuffer::unpack_motion;
import package::lib::globals::{frame, render_scale, uv_from_clip, view_ray};
import package::lib::math::{LUMA, TINY, between, square};
import package::lib::nearest_sampler::nearest_sampler;
import package::lib::targets::{depth_buffer, gbuffer, scene_colour};

@group(2) @binding(0) var history: texture_2d<f32>;

const MAX_UNWEIGHTING = 64.0;

/// Keeps one very bright sample from outweighing its neighbours.
fn tone_weighted(colour: vec3f) -> vec3f {
    return colour / (1.0 + dot(colour, LUMA));
}

fn tone_unweighted(colour: vec3f) -> vec3f {
    return colour / max(1.0 - dot(colour, LUMA), 1.0 / MAX_UNWEIGHTING);
}

/// A sample's weight is a Gaussian of its distance in output pixels. At rest it has the variance of a pixel's own
/// square. In motion there are few samples, and it is wider.
const SAMPLE_FALLOFF = vec2f(6.0, 3.2);
/// Where no sample has fallen near, bilinear interpolation fills in with this weight.
const FILL_WEIGHT = 0.02;

/// The four rendered pixels around an output pixel, tone-weighted.
struct Neighbourhood {
    /// Their weighted sum, and in w the weight.
    sum: vec4f,
    low: vec3f,
    high: vec3f,
    /// From 0 to 1: how much they change in ways that no motion vector follows.
    reactivity: f32,
}

/// Where an output pixel's centre lies in this frame's jittered picture, in rendered pixels.
fn render_pos(clip: vec2f) -> vec2f {
    return uv_from_clip(clip + frame.jitter) * frame.render_size;
}

/// The corner that those four pixels share.
fn corner_at(pos: vec2f) -> vec2f {
    return max(min(round(pos), frame.render_size - 1.0), vec2f(1.0));
}

fn neighbourhood_at(pos: vec2f, falloff: f32) -> Neighbourhood {
    let corner = corner_at(pos);
    // Left, top, right and bottom.
    let sides = corner.xyxy + vec4f(-0.5, -0.5, 0.5, 0.5);
    let offsets = sides - pos.xyxy;
    let near = exp(offsets * offsets * (-falloff / square(render_scale())));
    let bilinear = saturate(1.0 - abs(offsets));
    let weights = near.xzxz * near.yyww + FILL_WEIGHT * bilinear.xzxz * bilinear.yyww + TINY;
    let pixels = vec4u(min(sides, frame.render_size.xyxy - 0.5));
    let texels = mat4x4f(
        textureLoad(scene_colour, pixels.xy, 0), textureLoad(scene_colour, pixels.zy, 0),
        textureLoad(scene_colour, pixels.xw, 0), textureLoad(scene_colour, pixels.zw, 0),
    );
    let colours = mat4x3f(
        tone_weighted(texels[0].rgb), tone_weighted(texels[1].rgb),
        tone_weighted(texels[2].rgb), tone_weighted(texels[3].rgb),
    );
    return Neighbourhood(
        vec4f(colours * weights, dot(weights, vec4f(1.0))),
        min(min(colours[0], colours[1]), min(colours[2], colours[3])),
        max(max(colours[0], colours[1]), max(colours[2], colours[3])),
        0.25 * (texels[0].a + texels[1].a + texels[2].a + texels[3].a),
    );
}

fn with_history(sum: vec4f, previous: vec3f, weight: f32) -> vec4f {
    let total = sum + vec4f(previous, 1.0) * weight;
    return vec4f(tone_unweighted(total.rgb / total.w), total.w);
}

/// Accumulation, for a view that has not changed, or has no history.
@fragment
fn fs_accumulate(screen: FullscreenVaryings) -> @location(0) vec4f {
    var previous = vec4f();
    if frame.has_history != 0u {
        previous = textureLoad(history, vec2u(screen.position.xy), 0);
    }
    let current = neighbourhood_at(render_pos(screen.clip), SAMPLE_FALLOFF.x);
    return with_history(current.sum, tone_weighted(previous.rgb), previous.a);
}

/// The depth of the bicubic filter's negative lobes. Catmull-Rom has 0.5, which blurs over many frames.
const CUBIC_SHARPNESS = 0.7;

/// The weight in alpha must not overshoot.
fn history_at(uv: vec2f) -> vec4f {
    let sampled = sample_bicubic(history, uv, CUBIC_SHARPNESS);
    return vec4f(max(sampled.cubic.rgb, vec3f()), sampled.inner.a);
}

/// The most weight that the history keeps: at rest, and in motion, where each frame resamples it.
const MAX_HISTORY_WEIGHT = vec2f(6.0, 1.2);
const MAX_REACTIVE_WEIGHT = 0.8;
/// A pixel counts as in motion from this many output pixels a frame, and the eye from this far a frame.
const FULL_MOTION_PIXELS = 0.5;
const FULL_EYE_MOTION_M = 0.004;
/// Falling rain has no motion vectors, and covers the screen.
const RAIN_REACTIVITY = 2.0;
/// How far the history moves into the neighbourhood's range in one frame: at rest, and under the eye's rotation alone.
/// Any other motion uncovers things, and moves it all the way.
const CLAMP_STRENGTH = vec2f(0.02, 0.25);
/// Four samples understate the range of fine detail, so it is widened by this fraction of itself each way.
const RANGE_MARGIN = 0.6;
/// Where nearer and further pixels slide past each other, the history is soon wrong. This many output pixels of
/// parallax a frame halve its weight.
const HALVING_PARALLAX_PIXELS = 0.6;

@fragment
fn fs_resolve(screen: FullscreenVaryings) -> @location(0) vec4f {
    let pos = render_pos(screen.clip);
    let corner = corner_at(pos);
    let depths = textureGather(depth_buffer, nearest_sampler, corner / vec2f(textureDimensions(depth_buffer)));
    let depth = max(max(depths.x, depths.y), max(depths.z, depths.w));
    // A gather runs anticlockwise from the bottom left.
    let is_nearest = depths == vec4f(depth);
    let is_below = is_nearest.x || is_nearest.y;
    let is_right = select(is_nearest.z, is_nearest.y, is_below);
    let own_motion = unpack_motion(textureLoad(gbuffer, vec2i(corner) - 1 + vec2i(vec2(is_right, is_below)), 0).x);

    // Depth is the near distance over the distance, so it serves as a homogeneous coordinate.
    let previous_clip = frame.previous_clip_from_world * vec4f(view_ray(screen.clip), depth / NEAR_PLANE_M);
    let size = frame.render_size / render_scale();
    let uv = uv_from_clip(previous_clip.xy / max(previous_clip.w, TINY)) + own_motion / size;
    let was_on_screen = all(uv == saturate(uv)) && previous_clip.w > 0.0;
    let previous = history_at(saturate(uv));
    let motion = saturate(length((uv - uv_from_clip(screen.clip)) * size) / FULL_MOTION_PIXELS);

    let current = neighbourhood_at(pos, between(SAMPLE_FALLOFF, motion));
    let reactivity = saturate(current.reactivity + RAIN_REACTIVITY * frame.weather.rainfall);
    // Where the eye is now, as the previous frame saw it.
    let eye_clip = frame.previous_clip_from_world[3];
    let uncovering = length(eye_clip.xyw) / FULL_EYE_MOTION_M + length(own_motion) / FULL_MOTION_PIXELS + reactivity;
    let margin = RANGE_MARGIN * (current.high - current.low);
    let unclamped = tone_weighted(previous.rgb);
    let clamped = clamp(unclamped, current.low - margin, current.high + margin);
    let kept = mix(unclamped, clamped, saturate(between(CLAMP_STRENGTH, motion) + uncovering));

    let depth_span = depth - min(min(depths.x, depths.y), min(depths.z, depths.w));
    let parallax = length((eye_clip.xy - screen.clip * eye_clip.w) * 0.5 * size) * depth_span / NEAR_PLANE_M;
    let most = mix(between(MAX_HISTORY_WEIGHT, motion), MAX_REACTIVE_WEIGHT, reactivity)
        / (1.0 + parallax / HALVING_PARALLAX_PIXELS);
    return with_history(current.sum, kept, min(previous.a, most) * f32(was_on_screen));
}
