// Screen-space reflections (SSR) for water: a coarse march through the depth buffer, then refinement (Lettier,
// https://github.com/lettier/3d-game-shaders-for-beginners/blob/HEAD/sections/screen-space-reflection.md).
// Here the steps grow geometrically, and a ratio of depths stands in for the thickness. A miss takes the colour at the
// ray's vanishing point, or that of `reflection_trace.wgsl` where that is off the top of the screen.
import constants::REFLECTION_DOWNSCALE;
import package::lib::globals::{clamp_sampler, frame, light, uv_from_clip};
import package::lib::math::{GOLDEN_TURN, TINY, between, heading, ramp};
import package::lib::targets::{depth_buffer, opaque_colour};
import package::render::sky::aerial_perspective::sky_colour;
import package::render::sky::cloud_upsample::bilinear_clouds;

/// Premultiplied by its alpha, which is 0 where no ray was traced.
@group(1) @binding(7) var reflections: texture_2d<f32>;

/// A ray is marched up the screen in `frame.ssr_steps`, and its hit then bisected this often.
/// Each step is a multiple of the way so far, but ends early where the ray draws level with the depth last read: that
/// is where it would meet a tree.
const SSR_REFINEMENTS = 3.0;
/// An early end is at least this multiple, or the ray would creep up a slope.
const MIN_STEP_GROWTH = 1.07;
/// A shorter first step would meet the water that it starts from.
const FIRST_STEP_PIXELS = 2.5;
/// An early end goes this many first steps further, to be past what it drew level with.
const LEVEL_MARGIN = 0.4;
/// Land that is more than this many times nearer than the ray stands in front of it, not in its way.
const FOREGROUND_DEPTH_RATIO = 2.5;
/// What is on the screen gives way to the traced reflection towards its top: the sky early, and land late.
const MISS_EDGE_FADE = vec2f(1.0, 0.6);
const HIT_EDGE_FADE = 0.85;
/// The sun's specular highlight is drawn with the water's surface.
const MAX_REFLECTED = 3.0;
/// A blurred reflection blends in the mean sky by these weights, over sky and over land, from this much higher up.
const BLURRED_SKY_WEIGHTS = vec2f(1.0, 0.6);
const BLURRED_RISE = 0.12;
/// A ray that strays from that of level water reads the traced reflection further on, by up to this much of the screen.
const MAX_STRAY = 0.12;

/// What level water mirrors near a point, in about the direction of a ray. Alpha is how well that is known.
fn traced_reflection(position: vec3f, direction: vec3f) -> vec4f {
    let clip = frame.clip_from_world * vec4f(direction * vec3f(1.0, -1.0, 1.0), 0.0);
    let own = frame.clip_from_world * vec4f(position, 0.0);
    let stray = clamp(clip.xy / max(clip.w, TINY) - own.xy / own.w, vec2f(-MAX_STRAY), vec2f(MAX_STRAY));
    let texels = frame.render_size / REFLECTION_DOWNSCALE;
    let texel = min(uv_from_clip(own.xy / own.w + stray) * texels, texels - 0.5);
    return textureSampleLevel(reflections, clamp_sampler, texel / vec2f(textureDimensions(reflections)), 0.0);
}

/// Rough water mirrors a wide part of the sky: around this slope, and this much of the screen each way.
const MEAN_CLOUDS_RISE = 0.22;
const MEAN_CLOUDS_SPREAD = vec2f(0.13, 0.12);
const MEAN_CLOUDS_TAPS = 6;
/// That part follows a ray's own slope by this weight.
const MEAN_CLOUDS_SWAY = 0.25;
/// Above the screen they are unknown.
const MEAN_CLOUDS_KNOWN_V = vec2f(-0.25, 0.1);

/// The clouds around a direction, as far as the screen shows them.
fn mean_clouds(direction: vec3f) -> vec4f {
    let rise = MEAN_CLOUDS_RISE * length(direction.xz) + MEAN_CLOUDS_SWAY * direction.y;
    let clip = frame.clip_from_world * vec4f(direction.x, rise, direction.z, 0.0);
    let wanted = uv_from_clip(clip.xy / max(clip.w, TINY));
    let middle = clamp(wanted, vec2f(0.0, MEAN_CLOUDS_SPREAD.y), vec2f(1.0));
    let known = ramp(MEAN_CLOUDS_KNOWN_V, wanted.y);
    var sum = vec4f();
    for (var n = 0.5; n < MEAN_CLOUDS_TAPS && known > 0.0; n += 1.0) {
        let uv = middle + MEAN_CLOUDS_SPREAD * sqrt(n / MEAN_CLOUDS_TAPS) * heading(GOLDEN_TURN * n + direction.y);
        sum += bilinear_clouds(saturate(uv) * frame.render_size) / MEAN_CLOUDS_TAPS;
    }
    return mix(vec4f(0.0, 0.0, 0.0, 1.0), sum, known);
}

/// The pre-exposed colour that a ray from `position` meets.
fn ssr(position: vec3f, direction: vec3f, blurriness: f32) -> vec3f {
    let origin = frame.clip_from_world * vec4f(position, 1.0);
    let vanishing = frame.clip_from_world * vec4f(direction, 0.0);
    // Depth is linear along a line on the screen, so `t` runs from the start to the ray's vanishing point.
    let start = origin.xyz / origin.w;
    let delta = vec3f(vanishing.xy / max(vanishing.w, TINY), 0.0) - start;
    // Past the screen's sides, its edge stands in.
    let t_max = min((1.0 - start.y) / max(delta.y, TINY), 1.0);
    let last_pixel = frame.render_size - 1.0;
    let t_min = min(2.0 * FIRST_STEP_PIXELS / (last_pixel.y * max(delta.y, TINY) + TINY), t_max);

    var t_miss = 0.0;
    var t_hit = -1.0;
    var steps_left = frame.ssr_steps;
    var t = t_min;
    loop {
        let pos = start + delta * t;
        let scene_depth = textureLoad(depth_buffer, vec2u(saturate(uv_from_clip(pos.xy)) * last_pixel + 0.5), 0);
        let is_hit = scene_depth > pos.z && scene_depth < FOREGROUND_DEPTH_RATIO * start.z;
        steps_left = select(steps_left - 1.0, SSR_REFINEMENTS, is_hit && t_hit <= 0.0);
        t_hit = select(t_hit, t, is_hit);
        t_miss = select(t, t_miss, is_hit);
        let t_next = t * pow(max(t_max / (t + TINY), 1.0), 1.0 / max(steps_left, 1.0));
        let t_level = max(1.0 - scene_depth / start.z, MIN_STEP_GROWTH * t) + LEVEL_MARGIN * t_min;
        t = select(select(min(t_next, t_level), t_max, steps_left == 1.0), 0.5 * (t_miss + t_hit), t_hit > 0.0);
        continuing {
            break if steps_left == 0.0;
        }
    }
    let clip = start.xy + delta.xy * select(t_max, t_hit, t_hit > 0.0);
    let uv = min(uv_from_clip(clip) * frame.render_size, last_pixel + 0.5) / vec2f(textureDimensions(opaque_colour));
    let colour = min(textureSampleLevel(opaque_colour, clamp_sampler, uv, 0.0).rgb, vec3f(MAX_REFLECTED));
    let confidence = select(ramp(MISS_EDGE_FADE, clip.y), ramp(vec2f(1.0, HIT_EDGE_FADE), clip.y), t_hit > 0.0)
        * f32(vanishing.w > 0.0);
    let sky = sky_colour(normalize(direction + vec3f(0.0, BLURRED_RISE * blurriness, 0.0))) * light.exposure;
    let traced = traced_reflection(position, direction);
    let off_screen = mix(sky, traced.rgb / (traced.a + TINY), saturate(REFLECTION_DOWNSCALE * traced.a));
    let sky_weight = between(BLURRED_SKY_WEIGHTS, confidence * f32(t_hit > 0.0));
    var blurred = sky;
    if blurriness > 0.0 && frame.weather.marches_clouds != 0u {
        let clouds = mean_clouds(direction);
        blurred = sky * clouds.a + clouds.rgb;
    }
    return mix(mix(off_screen, colour, confidence), blurred, sky_weight * blurriness);
}
