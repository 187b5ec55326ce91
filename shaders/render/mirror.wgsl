// Finds what water mirrors, in the picture that has been shaded so far.
import package::common::frame::{clamped, frame, light, uv_of};
import package::common::haze::sky_colour;
import package::common::math::{TINY, ramp};
import package::render::targets::{depth_buffer, shaded};

/// A reflected ray is followed up the picture in this many steps, without anti-aliasing and with it, and
/// its hit then halved this often. Each step is a multiple of the way so far, but ends early where the ray
/// draws level with the land last seen: that is where it would meet a tree.
const MIRROR_STEPS = vec2f(10.0, 14.0);
const MIRROR_HALVINGS = 3.0;
/// An early end is at least this multiple, or the ray would creep up a slope.
const LEAST_GROWTH = 1.07;
/// A shorter first step would meet the water that it starts from.
const FIRST_STEP_PIXELS = 2.5;
/// An early end goes this many first steps further, to be past what it drew level with.
const LEVEL_MARGIN = 0.4;
/// Land that is more than this many times nearer than the ray stands in front of it, not in its way.
const IN_FRONT = 2.5;
/// Mirrored clouds give way to the plain sky well before the top of the picture, and land just before it.
const PICTURE_EDGE = vec2f(1.0, 0.45);
const LAND_EDGE = 0.85;
/// The sun's own glitter is drawn with the water.
const BRIGHTEST_MIRRORED = 3.0;
/// A blurred mirror shows this share of plain sky, from this much higher up.
const BLURRED_SKY = 0.7;
const BLURRED_RISE = 0.22;

/// What a ray from `position` meets, exposed.
fn mirrored(position: vec3f, direction: vec3f, blurring: f32) -> vec3f {
    let origin = frame.clip_from_world * vec4f(position, 1.0);
    let vanishing = frame.clip_from_world * vec4f(direction, 0.0);
    // Depth is linear along a line in the picture.
    let first = origin.xyz / origin.w;
    let way = vec3f(vanishing.xy / max(vanishing.w, TINY), 0.0) - first;
    // Past the picture's sides, its edge stands in.
    let reach = min((1.0 - first.y) / max(way.y, TINY), 1.0);
    let steps = select(MIRROR_STEPS.x, MIRROR_STEPS.y, frame.is_smoothed != 0u);
    let last = vec2f(textureDimensions(depth_buffer) - 1u);
    let least = min(2.0 * FIRST_STEP_PIXELS / (last.y * max(way.y, TINY) + TINY), reach);

    var clear = 0.0;
    var hit = -1.0;
    var left = steps;
    var share = least;
    loop {
        let point = first + way * share;
        let land = textureLoad(depth_buffer, vec2u(saturate(uv_of(point.xy)) * last + 0.5), 0);
        let meets = land > point.z && land < IN_FRONT * first.z;
        left = select(left - 1.0, MIRROR_HALVINGS, meets && hit <= 0.0);
        hit = select(hit, share, meets);
        clear = select(share, clear, meets);
        let stride = share * pow(max(reach / (share + TINY), 1.0), 1.0 / max(left, 1.0));
        let level = max(1.0 - land / first.z, LEAST_GROWTH * share) + LEVEL_MARGIN * least;
        share = select(select(min(stride, level), reach, left == 1.0), 0.5 * (clear + hit), hit > 0.0);
        continuing {
            break if left == 0.0;
        }
    }
    let clip = first.xy + way.xy * select(reach, hit, hit > 0.0);
    let colour = min(textureSampleLevel(shaded, clamped, uv_of(clip), 0.0).rgb, vec3f(BRIGHTEST_MIRRORED));
    let sureness = select(ramp(PICTURE_EDGE, clip.y), ramp(vec2f(1.0, LAND_EDGE), clip.y), hit > 0.0) * f32(vanishing.w > 0.0);
    let sky = sky_colour(normalize(direction + vec3f(0.0, BLURRED_RISE * blurring, 0.0)));
    return mix(sky * light.exposure, colour, sureness * (1.0 - BLURRED_SKY * blurring));
}
