// Finishes the scene with what needs the rest of it drawn: reflections, clouds, rain or snow,
// and the view under water.
import package::common::frame::{Screen, clamped, frame, is_submerged, light, near_m, ray_through, uv_of};
import package::common::haze::sky_colour;
import package::common::math::{TINY, ramp};
import package::common::tile::unpack_signed;
import package::render::cloud_grid::pixel_of_cloud_texel;
import package::render::depths::under_water;
import package::render::rain::with_rain;

@group(1) @binding(0) var shaded: texture_2d<f32>;
@group(1) @binding(1) var depth_buffer: texture_depth_2d;
@group(1) @binding(2) var mirrors: texture_2d<f32>;
@group(1) @binding(3) var clouds: texture_2d<f32>;

/// Depths that differ by this share count as another surface.
const SAME_SURFACE = 0.08;

/// Enlarges the clouds, from those of the four nearest texels that end on the same surface.
fn clouds_at(pixel: vec2i, depth: f32) -> vec4f {
    let grid = vec2f(pixel - frame.weather.cloud_pixels / 2) / f32(frame.weather.cloud_pixels);
    let size = vec2i(textureDimensions(depth_buffer));
    var sum = vec4f(0.0);
    var total = 0.0;
    for (var corner = 0; corner < 4; corner++) {
        let step = vec2i(corner & 1, corner >> 1u);
        let texel = clamp(vec2i(floor(grid)) + step, vec2i(0), vec2i(textureDimensions(clouds)) - 1);
        let other = textureLoad(depth_buffer, pixel_of_cloud_texel(texel, size), 0);
        let shares = mix(1.0 - fract(grid), fract(grid), vec2f(step)) + SAME_SURFACE;
        let gap = abs(other - depth) / (SAME_SURFACE * max(other, depth) + TINY * TINY);
        let weight = shares.x * shares.y / (1.0 + gap * gap * gap);
        sum += weight * textureLoad(clouds, texel, 0);
        total += weight;
    }
    return sum / total;
}

/// A reflected ray is followed up the picture in this many steps, and its hit then halved this often.
const MIRROR_STEPS = 14;
const MIRROR_HALVINGS = 5;
/// Land that is more than this many times nearer than the ray stands in front of it, not in its way.
const IN_FRONT = 2.5;
/// Mirrored clouds give way to the plain sky well before the top of the picture, and land just before it.
const PICTURE_EDGE = vec2f(1.0, 0.45);
const LAND_EDGE = 0.85;

/// What a ray from `position` meets in the picture, and how sure that is.
fn mirrored(position: vec3f, direction: vec3f) -> vec4f {
    let origin = frame.clip_from_world * vec4f(position, 1.0);
    let vanishing = frame.clip_from_world * vec4f(direction, 0.0);
    // Depth is linear along a line in the picture.
    let first = origin.xyz / origin.w;
    let way = vec3f(vanishing.xy / max(vanishing.w, TINY), 0.0) - first;
    // Past the picture's sides, its edge stands in.
    let reach = min((1.0 - first.y) / max(way.y, TINY), 1.0);
    let last = vec2f(textureDimensions(depth_buffer) - 1u);

    var clear = 0.0;
    var hit = -1.0;
    var halvings = 0;
    for (var i = 1; halvings < MIRROR_HALVINGS && (hit > 0.0 || i <= MIRROR_STEPS); i++) {
        let share = select(reach * f32(i) / MIRROR_STEPS, 0.5 * (clear + hit), hit > 0.0);
        let point = first + way * share;
        let land = textureLoad(depth_buffer, vec2u(saturate(uv_of(point.xy)) * last + 0.5), 0);
        halvings += i32(hit > 0.0);
        if land > point.z && land < IN_FRONT * first.z {
            hit = share;
        } else {
            clear = share;
        }
    }
    let clip = first.xy + way.xy * select(reach, hit, hit > 0.0);
    var colour = textureSampleLevel(shaded, clamped, uv_of(clip), 0.0).rgb;
    if frame.weather.cloud_cover > 0.0 {
        let cloud = textureSampleLevel(clouds, clamped, uv_of(clip), 0.0);
        colour = colour * cloud.a + cloud.rgb;
    }
    return vec4f(min(colour, vec3f(BRIGHTEST_MIRRORED)), select(ramp(PICTURE_EDGE, clip.y), ramp(vec2f(1.0, LAND_EDGE), clip.y), hit > 0.0) * f32(vanishing.w > 0.0));
}

/// The sun's own glitter is drawn with the water.
const BRIGHTEST_MIRRORED = 3.0;

@fragment
fn compose(screen: Screen) -> @location(0) vec4f {
    let pixel = vec2i(screen.position.xy);
    let depth = textureLoad(depth_buffer, pixel, 0);
    let ray = ray_through(screen.clip - frame.jitter);
    var colour = textureLoad(shaded, pixel, 0).rgb;

    if is_submerged() {
        return vec4f(under_water(colour, normalize(ray), length(ray) * near_m() / (depth + TINY * TINY)), 1.0);
    }
    let mirror = textureLoad(mirrors, pixel, 0);
    if mirror.z > 0.0 {
        let tilt = unpack_signed(mirror.xy);
        var direction = reflect(normalize(ray), normalize(vec3f(tilt.x, 1.0, tilt.y)));
        direction.y = abs(direction.y);
        let seen = mirrored(ray * near_m() / depth, direction);
        colour = mix(colour, mix(sky_colour(direction) * light.exposure, seen.rgb, seen.a), mirror.z * mirror.z);
    }
    if frame.weather.cloud_cover > 0.0 {
        let cloud = clouds_at(pixel, depth);
        colour = colour * cloud.a + cloud.rgb;
    }
    return vec4f(with_rain(colour, ray, depth), 1.0);
}
