// Draws the raindrop's path over the finished picture, as a capsule for each segment. Far away many segments share a
// pixel, so the line is opaque, and it fades by getting thinner.
import constants::{NEAR_PLANE_M, PATH_STEPS};
import package::lib::globals::{frame, planet_drop_m, uv_from_clip, view_ray};
import package::lib::math::{TINY, ramp, sin_turns};
import package::lib::targets::{MIN_DEPTH, depth_buffer};

struct PathPoint {
    /// x and z, in `PATH_STEPS` to a metre.
    steps: vec2i,
    height_m: f32,
    /// From the drop, as the base-2 logarithm of the metres.
    log_along: f32,
    half_width_m: f32,
    padding: f32,
}

@group(2) @binding(0) var<storage, read> path_points: array<PathPoint>;

/// The first instance draws a dark casing, and the second the line on it. The next two do the same for a ride.
const LINE = 1u;

fn is_casing(instance: u32) -> bool {
    return (instance & LINE) == 0u;
}

const CASING_PIXELS = 0.7;
/// Half the line's width, in heights of the picture, but at least these pixels. The drop is a dot this much wider.
const HALF_WIDTH = 0.0026;
const LEAST_PIXELS = 0.9;
const DOT = 3.0;
const RIDE_WIDTH = 0.6;
/// On a ride, the line gives way to a river that is this many times as wide.
const RIVER_SHOWS = vec2f(2.5, 1.0);
/// It also ends short of the horizon, between these sines below it.
const RIDE_RANGE = vec2f(0.1, 0.22);
const NEAREST_M = 1.0;
const CORNERS = array(vec2f(0, -1), vec2f(1, -1), vec2f(0, 1), vec2f(0, 1), vec2f(1, -1), vec2f(1, 1));

struct PathVaryings {
    @builtin(position) position: vec4f,
    @location(0) clip: vec2f,
    /// Along the segment and across it, and its length and half-width, in pixels.
    @location(1) capsule: vec4f,
    /// The reciprocal of the view depth, which is linear on the screen, and `log_along`.
    @location(2) place: vec2f,
    @location(3) @interpolate(flat) instance: u32,
}

/// Right, up and forward of the eye.
fn in_view_space(point: PathPoint) -> vec3f {
    let across_m = vec2f(point.steps - frame.eye_metres * PATH_STEPS) / PATH_STEPS - frame.eye_fraction_m;
    let position = vec3f(across_m.x, point.height_m - frame.eye_height_m - planet_drop_m(across_m), across_m.y);
    return position * mat3x3f(normalize(frame.right), normalize(frame.up), frame.forward);
}

/// Cuts a segment off where it would pass behind the eye.
fn in_front(end: vec3f, other: vec3f) -> vec3f {
    return mix(end, other, saturate((NEAREST_M - end.z) / max(other.z - end.z, TINY)));
}

@vertex
fn vs_path(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> PathVaryings {
    // The first segment has no length, and is the drop.
    let segment = index / 6u;
    let corner = CORNERS[index % 6u];
    let first = in_view_space(path_points[max(segment, 1u) - 1u]);
    let last = in_view_space(path_points[segment]);
    let own = select(first, last, corner.x > 0.0);
    let point = path_points[max(segment + u32(corner.x), 1u) - 1u];
    let ends = mat2x3f(in_front(first, last), in_front(last, first));
    let depth_m = mix(ends[0].z, ends[1].z, corner.x);
    let half_picture = vec2f(length(frame.right), length(frame.up)) / frame.pixel_rad;

    var half_width = max(2.0 * HALF_WIDTH * half_picture.y, LEAST_PIXELS) * select(1.0, DOT, segment == 0u);
    if instance > LINE {
        half_width *= RIDE_WIDTH * ramp(RIVER_SHOWS, point.half_width_m / (depth_m * frame.pixel_rad * half_width))
            * ramp(RIDE_RANGE, (frame.eye_height_m - point.height_m) / length(own));
    }
    half_width += f32(is_casing(instance)) * CASING_PIXELS * saturate(half_width - 0.5 * LEAST_PIXELS);

    let start = ends[0].xy / (ends[0].z * frame.pixel_rad);
    let run = ends[1].xy / (ends[1].z * frame.pixel_rad) - start;
    let along = normalize(run + vec2f(TINY, 0.0));
    let local = vec2f(corner.x * length(run), 0.0) + (half_width + 1.0) * vec2f(2.0 * corner.x - 1.0, corner.y);
    let clip = (start + local.x * along + local.y * vec2f(-along.y, along.x)) / half_picture;
    return PathVaryings(
        select(vec4f(), vec4f(clip, 0.0, 1.0), max(first.z, last.z) > NEAREST_M),
        clip,
        vec4f(local, length(run), half_width),
        vec2f(1.0 / depth_m, point.log_along),
        instance,
    );
}

/// The line shows through trees: through what is this much higher, as long as the ray's sine is at least the second.
const CANOPY = vec2f(45.0, 0.07);
/// Far land is coarse, and may lie this fraction of its distance too near.
const DEPTH_TOLERANCE = 0.04;
/// Where land hides it, it is this much thinner and dotted at this interval in pixels, or on a ride left out.
const HIDDEN_WIDTH = 0.5;
const HATCH_PIXELS = 5.0;
/// Pulses run downstream: so many in each doubling of the distance from the drop, and one in so many seconds.
const PULSES_PER_OCTAVE = 4.0;
const PULSE_S = 2.0;
/// sRGB.
const CASING_COLOUR = vec3f(0.03, 0.16, 0.3);
const LINE_COLOUR = vec3f(0.25, 0.72, 1.0);
const PULSE_COLOUR = vec3f(0.85, 0.97, 1.0);
const PULSE_EDGE = vec2f(0.2, 1.0);

@fragment
fn fs_path(line: PathVaryings) -> @location(0) vec4f {
    let land_depth = textureLoad(depth_buffer, vec2u(uv_from_clip(line.clip) * frame.render_size), 0);
    let hidden_m = (1.0 - DEPTH_TOLERANCE) / line.place.x - NEAR_PLANE_M / max(land_depth, MIN_DEPTH);
    var half_width = line.capsule.w;
    if hidden_m * max(abs(view_ray(line.clip).y), CANOPY.y) > CANOPY.x {
        let hatch = sin_turns(line.position.x / HATCH_PIXELS) + sin_turns(line.position.y / HATCH_PIXELS);
        half_width *= HIDDEN_WIDTH * f32(line.instance == LINE && hatch > 0.0);
    }
    let distance = length(line.capsule.xy - vec2f(clamp(line.capsule.x, 0.0, line.capsule.z), 0.0));
    let pulse = ramp(PULSE_EDGE, sin_turns(PULSES_PER_OCTAVE * line.place.y - frame.clock_s / PULSE_S));
    let colour = select(mix(LINE_COLOUR, PULSE_COLOUR, pulse), CASING_COLOUR, is_casing(line.instance));
    return vec4f(colour, saturate(half_width + 0.5 - distance) * saturate(2.0 * half_width));
}
