// Shrinks or blurs a picture; a few rounds of it give the glow around bright light.
import package::common::frame::{Screen, clamped, uv_of};

@group(1) @binding(0) var source: texture_2d<f32>;

/// In texels of the source. Each bilinear tap averages two of them each way.
const TAP_SPACING = 1.6;
/// Keeps a single glint from flashing the whole glow.
const BRIGHTEST_SOURCE = 24.0;

@fragment
fn spread(screen: Screen) -> @location(0) vec4f {
    let spacing = TAP_SPACING / vec2f(textureDimensions(source));
    var sum = vec4f(0.0);
    for (var y = -1.0; y <= 1.0; y += 1.0) {
        for (var x = -1.0; x <= 1.0; x += 1.0) {
            let tap = textureSampleLevel(source, clamped, uv_of(screen.clip) + vec2f(x, y) * spacing, 0.0).rgb;
            sum += vec4f(min(tap, vec3f(BRIGHTEST_SOURCE)), 1.0) * (2.0 - abs(x)) * (2.0 - abs(y));
        }
    }
    return sum / sum.a;
}
