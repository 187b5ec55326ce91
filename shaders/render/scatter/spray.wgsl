// The strokes of a tree's card, which shows a spray: a stem, its shoots, their twigs, and their leaves or needles.
import constants::TEXTURE_EVERGREEN_LEAVES;
import package::lib::math::{between, sin_turns, square};
import package::render::scatter::stroke::{Stroke, alternating, stroke_at, stroke_random, stroke_tangent, turned};

struct Spray {
    /// Shoots on the stem, twigs on each shoot, and the most leaves on any of those.
    counts: vec3u,
    /// In turns: of shoots and twigs from what bears them, of leaves, and how much all those vary.
    angles: vec3f,
    /// A leaf's length, its width over that, and its lobing.
    leaf: vec3f,
    /// The least and the most room between leaves.
    spacing: vec2f,
    /// How far up the stem the longest shoots stand.
    widest_at: f32,
}

/// In the order of `Spray`, in src/shared/enums.rs.
const SPRAYS = array(
    Spray(vec3u(8, 4, 9), vec3f(0.14, 0.13, 0.14), vec3f(0.074, 0.62, 0.42), vec2f(0.017, 0.034), 0.4),
    Spray(vec3u(9, 4, 10), vec3f(0.12, 0.12, 0.08), vec3f(0.06, 0.62, 0.0), vec2f(0.021, 0.04), 0.35),
    Spray(vec3u(8, 5, 11), vec3f(0.075, 0.14, 0.11), vec3f(0.043, 0.74, 0.1), vec2f(0.02, 0.045), 0.25),
    Spray(vec3u(10, 6, 14), vec3f(0.13, 0.16, 0.16), vec3f(0.036, 0.5, 0.0), vec2f(0.012, 0.03), 0.4),
    Spray(vec3u(13, 4, 60), vec3f(0.14, 0.25, 0.09), vec3f(0.026, 0.13, 0.0), vec2f(0.003, 0.008), 0.3),
    Spray(vec3u(7, 3, 9), vec3f(0.14, 0.11, 0.12), vec3f(0.115, 0.4, 0.0), vec2f(0.02, 0.034), 0.45),
    Spray(vec3u(7, 3, 6), vec3f(0.14, 0.3, 0.3), vec3f(0.11, 0.6, 0.25), vec2f(0.035, 0.06), 0.45),
    Spray(vec3u(10, 5, 16), vec3f(0.1, 0.11, 0.14), vec3f(0.04, 0.36, 0.0), vec2f(0.009, 0.02), 0.5),
    Spray(vec3u(7, 3, 130), vec3f(0.11, 0.09, 0.15), vec3f(0.075, 0.05, 0.0), vec2f(0.0008, 0.0012), 0.45),
    Spray(vec3u(16, 6, 44), vec3f(0.125, 0.11, 0.09), vec3f(0.019, 0.2, 0.0), vec2f(0.003, 0.011), 0.25),
    Spray(vec3u(0, 0, 110), vec3f(0.0, 0.215, 0.012), vec3f(0.5, 0.033, 0.0), vec2f(0.0075, 0.0075), 0.4),
    Spray(vec3u(44, 0, 22), vec3f(0.225, 0.22, 0.012), vec3f(0.021, 0.95, 0.0), vec2f(0.008, 0.021), 0.3),
);

const STEM_LENGTH = 0.88;
const STEM_HALF_WIDTH = 0.0055;
const STEM_BEND = 0.5;
/// Each order of wood is this much thinner than the last.
const TWIG_THINNING = 0.55;
/// Shoots stand between these fractions of what bears them.
const SHOOT_ROOTS = vec2f(0.1, 0.93);
/// How far from the stem the longest shoot reaches, with its leaves.
const SPRAY_HALF_WIDTH = 0.47;
const MAX_SHOOT_LENGTH = 0.5;
const MIN_SHOOT_SCALE = 0.2;
const TWIG_LENGTHS = vec2f(0.5, 0.22);
/// Lengths vary by this times the variation in the angles.
const LENGTH_JITTER = 3.0;
const TWIG_BRIGHTNESS = 0.55;
/// Each shoot and twig lies this much before or behind what bears it, and its leaves with it.
const SHOOT_DEPTH_SPREAD = 0.45;

fn length_jitter(spray: Spray) -> f32 {
    return min(LENGTH_JITTER * spray.angles.z, 0.5);
}

/// `n` numbers it among its `count` siblings.
fn side_shoot(parent: Stroke, spray: Spray, n: u32, count: u32, span: f32, random: vec4f) -> Stroke {
    let t = between(SHOOT_ROOTS, (f32(n) + random.x) / f32(count));
    let angle = alternating(n) * spray.angles.x + spray.angles.z * (random.y - 0.5);
    let direction = turned(stroke_tangent(parent, t), angle);
    var shoot = parent;
    shoot.root = stroke_at(parent, t);
    shoot.span = direction * span * (1.0 - length_jitter(spray) * random.z);
    shoot.bend = turned(shoot.span, 0.25) * length_jitter(spray) * (random.w - 0.5);
    shoot.half_width *= TWIG_THINNING;
    shoot.depth += SHOOT_DEPTH_SPREAD * (fract(random.x + random.w) - 0.5);
    return shoot;
}

/// How wide the spray is at a fraction of its length, from 0 to 1.
fn spray_outline(spray: Spray, t: f32) -> f32 {
    let from_widest = (t - spray.widest_at) / select(1.0 - spray.widest_at, 2.0 * spray.widest_at, t < spray.widest_at);
    return mix(1.0, MIN_SHOOT_SCALE, abs(from_widest));
}

/// The stem is 0, and the shoots and then their twigs follow.
fn wood_stroke(layer: u32, spray: Spray, n: u32) -> Stroke {
    let bend = vec2f(STEM_BEND * spray.angles.z, 0.0);
    let texel = vec3f(TWIG_BRIGHTNESS, 1.0, 0.0);
    var stroke = Stroke(vec2f(), vec2f(0.0, STEM_LENGTH) - bend, bend, STEM_HALF_WIDTH, 0.0, 0.0, 0.5, texel);
    if n > 0u {
        let shoot = (n - 1u) % spray.counts.x;
        let longest = min((SPRAY_HALF_WIDTH - spray.leaf.x) / sin_turns(spray.angles.x), MAX_SHOOT_LENGTH);
        let span = longest * spray_outline(spray, (f32(shoot) + 0.5) / f32(spray.counts.x));
        stroke = side_shoot(stroke, spray, shoot, spray.counts.x, span, stroke_random(layer, shoot, 0u));
    }
    if n > spray.counts.x {
        let twig = (n - 1u) / spray.counts.x - 1u;
        let span = length(stroke.span) * between(TWIG_LENGTHS, f32(twig) / f32(spray.counts.y));
        stroke = side_shoot(stroke, spray, twig, spray.counts.y, span, stroke_random(layer, n, 1u));
    }
    return stroke;
}

/// The leaves at the back of a spray lie in its shade, and new growth at the tips is lighter.
const LEAF_BRIGHTNESS = vec2f(0.2, 1.65);
const LEAF_DEPTH_SPREAD = 0.25;
const TIP_BRIGHTNESS = 0.25;
/// A leaf that is seen at a slant is narrower, down to this fraction.
const MIN_LEAF_FACING = 0.4;
const LEAF_CURL = 0.25;
const LEAF_ANGLE_JITTER = 1.6;

/// Deciduous sprays keep only `leaf_fraction` of their leaves.
fn spray_stroke(layer: u32, n: u32, leaf_fraction: f32) -> Stroke {
    let spray = SPRAYS[layer];
    let twigs = 1u + spray.counts.x * (1u + spray.counts.y);
    let twig = wood_stroke(layer, spray, n % twigs);
    if n < twigs {
        return twig;
    }
    let order = n / twigs - 1u;
    let random = stroke_random(layer, n, 2u);
    let look = stroke_random(layer, n, 3u);
    let spacing = clamp(length(twig.span) / f32(spray.counts.z), spray.spacing.x, spray.spacing.y);
    let t = 1.0 - f32(order) * spacing / length(twig.span);
    let is_kept = order < spray.counts.z && t > 0.0 && (look.w <= leaf_fraction || layer >= TEXTURE_EVERGREEN_LEAVES);
    if !is_kept {
        return Stroke();
    }
    let angle = alternating(order) * spray.angles.y * f32(order > 0u)
        + LEAF_ANGLE_JITTER * spray.angles.z * (random.x - 0.5);
    let size = spray.leaf.x * (1.0 - length_jitter(spray) * random.y)
        * select(1.0, sqrt(spray_outline(spray, t)), twigs == 1u);
    let span = turned(stroke_tangent(twig, t), angle) * size;
    let brightness = between(LEAF_BRIGHTNESS, twig.depth + LEAF_DEPTH_SPREAD * (look.x + look.y - 1.0));
    let tilt = 2.0 * random.z - 1.0;
    return Stroke(
        stroke_at(twig, t),
        span,
        turned(span, 0.25) * LEAF_CURL * (random.w - 0.5) * saturate(spray.leaf.y),
        0.5 * size * spray.leaf.y * mix(1.0, MIN_LEAF_FACING, square(tilt)),
        1.0,
        spray.leaf.z,
        saturate(twig.depth + LEAF_DEPTH_SPREAD * look.x),
        vec3f(brightness + TIP_BRIGHTNESS * (t - 0.5), 0.0, tilt),
    );
}
