// Lays the small picture of clouds over cells that show ground, without blurring the ground's outline.
import package::common::frame::{Screen, clamped, frame};
import package::common::math::TINY;
import package::render::targets::{clouds, depth_buffer};

/// The pixel whose ray a texel of the small picture of clouds follows.
fn pixel_of_cloud_texel(texel: vec2f, size: vec2f) -> vec2f {
    return min(texel * frame.weather.cloud_pixels + floor(0.5 * frame.weather.cloud_pixels), size - 1.0);
}

/// Among the texels of that picture.
fn cloud_place(position: vec2f) -> vec2f {
    return (floor(position) - floor(0.5 * frame.weather.cloud_pixels)) / frame.weather.cloud_pixels;
}

/// For a pixel with no outline near it.
fn blurred_clouds(position: vec2f) -> vec4f {
    var cloud = vec4f(0.0, 0.0, 0.0, 1.0);
    if frame.weather.marches_clouds != 0u {
        cloud = textureSampleLevel(clouds, clamped, (cloud_place(position) + 0.5) / vec2f(textureDimensions(clouds)), 0.0);
    }
    return cloud;
}

/// Depths that differ by this share count as another surface.
const SAME_SURFACE = 0.08;

/// Takes those of the four nearest texels that end on the same surface.
@fragment
fn cover_with_clouds(screen: Screen) -> @location(0) vec4f {
    let depth = textureLoad(depth_buffer, vec2u(screen.position.xy), 0);
    let place = cloud_place(screen.position.xy);
    let texels = clamp(floor(place).xyxy + vec4f(0.0, 0.0, 1.0, 1.0), vec4f(0.0), vec2f(textureDimensions(clouds)).xyxy - 1.0);
    let size = vec2f(textureDimensions(depth_buffer));
    let pixels = vec4u(vec4f(pixel_of_cloud_texel(texels.xy, size), pixel_of_cloud_texel(texels.zw, size)));
    let others = vec4f(
        textureLoad(depth_buffer, pixels.xy, 0), textureLoad(depth_buffer, pixels.zy, 0),
        textureLoad(depth_buffer, pixels.xw, 0), textureLoad(depth_buffer, pixels.zw, 0),
    );
    let gaps = abs(others - depth) / (SAME_SURFACE * max(others, vec4f(depth)) + TINY * TINY);
    let shares = vec4f(1.0 - fract(place), fract(place)) + SAME_SURFACE;
    let weights = shares.xzxz * shares.yyww / (1.0 + gaps * gaps * gaps);
    let at = vec4u(texels);
    let four = mat4x4f(textureLoad(clouds, at.xy, 0), textureLoad(clouds, at.zy, 0), textureLoad(clouds, at.xw, 0), textureLoad(clouds, at.zw, 0));
    return four * weights / dot(weights, vec4f(1.0));
}
