// The strokes of a tuft's card: blades, and stalks that bear seed heads, flowers or broad leaves.
import constants::FIRST_TUFT_TEXTURE;
import package::lib::math::{GOLDEN_TURN, TINY, between, square};
import package::render::scatter::stroke::{Stroke, alternating, stroke_at, stroke_random, stroke_tangent, turned};

struct Sward {
    /// Blades, stalks, and the petals, seeds or leaves on each stalk.
    counts: vec3u,
    /// The longest blade's length, a blade's half-width, and the fraction of them that are dry.
    blade: vec3f,
    /// How far from the middle the roots lie, and how far blades fan out, in turns.
    spread: vec2f,
    /// The shortest stalk's length, and the fraction of a stalk that its head takes: 0 for a head of rays.
    stalk: vec2f,
    /// A petal's length, its width over that, and its weight of the head's colour.
    petal: vec3f,
}

/// In the order of `Tuft`, in src/shared/enums.rs.
const SWARDS = array(
    Sward(vec3u(190, 0, 0), vec3f(0.95, 0.0042, 0.14), vec2f(0.3, 0.06), vec2f(0.0), vec3f(0.0)),
    Sward(vec3u(130, 11, 26), vec3f(0.6, 0.003, 0.22), vec2f(0.3, 0.06), vec2f(0.6, 0.17), vec3f(0.024, 0.22, 1.0)),
    Sward(vec3u(420, 7, 18), vec3f(0.85, 0.0026, 0.36), vec2f(0.09, 0.1), vec2f(0.7, 0.14), vec3f(0.02, 0.2, 1.0)),
    Sward(vec3u(90, 8, 11), vec3f(0.55, 0.004, 0.06), vec2f(0.3, 0.06), vec2f(0.5, 0.0), vec3f(0.03, 0.5, 1.0)),
    Sward(vec3u(90, 5, 44), vec3f(0.55, 0.005, 0.06), vec2f(0.24, 0.06), vec2f(0.6, 0.22), vec3f(0.026, 0.6, 1.0)),
    Sward(vec3u(110, 9, 30), vec3f(0.85, 0.0036, 0.2), vec2f(0.26, 0.025), vec2f(0.75, 0.13), vec3f(0.03, 0.16, 1.0)),
    Sward(vec3u(14, 26, 5), vec3f(0.7, 0.004, 0.2), vec2f(0.26, 0.07), vec2f(0.2, 0.0), vec3f(0.115, 0.58, 0.0)),
);

const MIN_BLADE_SCALE = 0.25;
/// How far a blade's tip bends over sideways, in lengths. It sinks by the square of that.
const BLADE_ARCH = 0.75;
const BLADE_BRIGHTNESS = vec2f(0.55, 1.4);
/// Dry blades lie lower, as thatch.
const THATCH_SCALE = 0.7;
const THATCH_FAN = 2.0;
const STALK_HALF_WIDTH = 0.0024;
const STALK_ARCH = 0.12;
const CARD_EDGE = vec2f(0.49, 0.97);
/// Rays lie in a level ring, which is seen at a slant.
const RAY_FORESHORTENING = vec2f(0.3, 0.9);
const SEED_ANGLE = vec2f(0.02, 0.13);
const PETAL_BRIGHTNESS = vec2f(0.75, 1.2);
/// A head lies just in front of its stalk.
const PETAL_DEPTH = 0.02;

/// For a tuft, the texel's last number is how dry it is, from -1 to 1.
fn blade_stroke(layer: u32, sward: Sward, n: u32) -> Stroke {
    let random = stroke_random(layer, n, 0u);
    let look = stroke_random(layer, n, 1u);
    let is_stalk = n >= sward.counts.x;
    let is_dry = look.x < sward.blade.z;
    let side = random.x + look.w - 1.0;
    let fan = sward.spread.y * (2.0 * random.y - 1.0 - side) * select(1.0, THATCH_FAN, is_dry && !is_stalk);
    let blade_length = sward.blade.x * mix(MIN_BLADE_SCALE, 1.0, random.z) * select(1.0, THATCH_SCALE, is_dry);
    let size = select(blade_length, mix(sward.stalk.x, CARD_EDGE.y - sward.petal.x, random.z), is_stalk);
    let arch = -sign(fan) * square(random.w) * select(BLADE_ARCH, STALK_ARCH, is_stalk);
    var stroke = Stroke(
        vec2f(sward.spread.x * side, 0.0),
        turned(vec2f(0.0, size), fan * select(1.0, 0.5, is_stalk)),
        size * vec2f(arch, -square(arch)),
        select(sward.blade.y * (0.5 + look.z), STALK_HALF_WIDTH, is_stalk),
        0.0,
        0.0,
        look.y,
        vec3f(between(BLADE_BRIGHTNESS, 0.5 * (look.y + look.z)), 0.0, select(look.x - 1.0, 1.0, is_dry)),
    );
    // It shrinks until it fits the card.
    let reach = abs(stroke.span.x + stroke.bend.x) + TINY;
    let fit = saturate((CARD_EDGE.x - sward.petal.x - abs(stroke.root.x)) / reach);
    stroke.span *= fit;
    stroke.bend *= fit;
    return stroke;
}

fn sward_stroke(layer: u32, n: u32) -> Stroke {
    let sward = SWARDS[layer - FIRST_TUFT_TEXTURE];
    let stems = sward.counts.x + sward.counts.y;
    if n < stems {
        return blade_stroke(layer, sward, n);
    }
    if n >= stems + sward.counts.y * sward.counts.z {
        return Stroke();
    }
    let stalk_index = sward.counts.x + (n - stems) % sward.counts.y;
    let order = (n - stems) / sward.counts.y;
    let stalk = blade_stroke(layer, sward, stalk_index);
    let head = stroke_random(layer, stalk_index, 2u);
    let random = stroke_random(layer, n, 3u);
    let rank = f32(order) / f32(sward.counts.z);
    let t = 1.0 - sward.stalk.y * rank;
    let ray = turned(vec2f(1.0, 0.0), rank + head.x + GOLDEN_TURN * random.x / f32(sward.counts.z))
        * vec2f(1.0, between(RAY_FORESHORTENING, head.y));
    let seed = turned(stroke_tangent(stalk, t), alternating(order) * between(SEED_ANGLE, random.x)) * (0.5 + rank);
    let size = sward.petal.x * mix(0.5, 1.0, sqrt(head.z));
    return Stroke(
        stroke_at(stalk, t),
        size * select(seed, ray, sward.stalk.y == 0.0),
        vec2f(),
        0.5 * size * sward.petal.y * between(RAY_FORESHORTENING, sqrt(head.y)),
        1.0,
        0.0,
        stalk.depth + PETAL_DEPTH * (1.0 + random.z),
        vec3f(between(PETAL_BRIGHTNESS, 0.5 * (random.y + head.w)), sward.petal.z, -1.0),
    );
}
