// The layout of the impostor atlas: a layer for each model, with a few views of it from the side to straight above.
// The views show the normalised model, which is scaled to fill a cube from -1 to 1. A texel holds the normal (x, y),
// the tone and the coverage.
import constants::{IMPOSTOR_COLUMNS, IMPOSTOR_VIEWS};
import package::lib::math::heading;

/// The cosine and the sine of a view's elevation.
fn impostor_elevation(view: u32) -> vec2f {
    return heading(0.25 * f32(view) / f32(IMPOSTOR_VIEWS - 1));
}

const IMPOSTOR_MARGIN = 1.12;
/// Crowns are round, so a slanting view needs only this fraction of the margin that the cube's corners would.
const CORNER_MARGIN_FRACTION = 0.4;

fn impostor_extent(elevation: vec2f) -> vec2f {
    return IMPOSTOR_MARGIN * vec2f(1.0, 1.0 + CORNER_MARGIN_FRACTION * elevation.x * elevation.y);
}

/// `view_xy` runs from -1 to 1, with y up.
fn impostor_uv(view: u32, view_xy: vec2f) -> vec2f {
    return (vec2f(vec2u(view % IMPOSTOR_COLUMNS, view / IMPOSTOR_COLUMNS)) + 0.5 + vec2f(0.5, -0.5) * view_xy)
        / IMPOSTOR_COLUMNS;
}

/// The tone holds the brightness of wood in its low range, and of leaves in its high one. The ranges meet where both
/// are dark. That brightness is the texture's, times the baked sky visibility.
const WOOD_TONES = vec2f(0.3, 0.0);
const LEAF_TONES = vec2f(0.3, 1.0);
/// The brightness at the bright end of the leaves' range, and of the wood's.
const MAX_TONE_BRIGHTNESS = vec2f(1.4, 0.9);
