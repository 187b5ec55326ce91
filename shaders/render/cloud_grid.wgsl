import package::common::frame::frame;

/// The pixel whose ray a texel of the small picture of clouds follows.
fn pixel_of_cloud_texel(texel: vec2i, size: vec2i) -> vec2i {
    return min(texel * frame.weather.cloud_pixels + frame.weather.cloud_pixels / 2, size - 1);
}
