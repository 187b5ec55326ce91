// Bakes leafy twigs and barks: brightness, tilt (x, y) and cover, each times the cover.
import constants::BLOCK;
import package::common::math::{PI, TINY, heading, ramp, square, turned, wave};
import package::common::noise::{gradient_noise, random4};
import package::flora::species::{BOUGH, FROND, NEEDLE_TUFTS, PAPER_BARK, RIBBED_SKIN};

@group(0) @binding(0) var sprays_out: texture_storage_2d_array<rgba8unorm, write>;

/// For broad leaves, small leaves and tufts of needles: cells across the card, width over length, and
/// the share of cells that hold one.
const LEAF_CELLS = array(14.0, 22.0, 6.0);
const LEAF_WIDTHS = array(0.55, 0.6, 1.0);
const LEAF_SHARES = array(0.5, 0.4, 0.55);
const LEAF_TIERS = 2;
const LEAF_LENGTH = vec2f(0.55, 0.85);
const LEAF_STRAY_TURNS = 0.4;
/// The spray's outline: its middle, its radius, and its lobes' number and depth.
const SPRAY_MIDDLE = vec2f(0.0, 0.53);
const SPRAY_RADIUS = 0.44;
const LOBES = 7.0;
const LOBE_DEPTH = 0.3;
const LEAF_SHADES = vec2f(0.5, 1.0);
const LOWER_TIER_SHADE = 0.75;
const LEAF_FOLD = 0.3;
const NEEDLES = 23.0;
const NEEDLE_LENGTH = vec2f(0.3, 1.0);
const TWIGS = 7.0;
const TWIG_WIDTH = 0.0035;
const TWIG_REACH = 0.6;
const TWIG_SHADE = 0.25;

/// `at` runs from the stalk at (0, 0) to the tip at (0, 1).
fn leafy_spray(at: vec2f, layer: u32) -> vec4f {
    let fan = TWIGS * atan2(at.x + square(at.y) * at.x, at.y) / PI;
    var top = vec4f(TWIG_SHADE, 0.0, 0.0, f32(abs(fan - round(fan)) * length(at) * PI / TWIGS < TWIG_WIDTH && length(at) < TWIG_REACH && abs(at.x) < at.y));
    let cells = LEAF_CELLS[layer];
    for (var n = 0; n < 9 * LEAF_TIERS; n++) {
        let tier = u32(n / 9);
        let cell = vec2i(floor(at * cells)) + vec2i(n % 3, n / 3 % 3) - 1;
        let spot = random4(cell, layer + 8u * tier);
        let form = random4(cell, ~(layer + 8u * tier));
        let middle = (vec2f(cell) + spot.xy) / cells;
        let out = middle - SPRAY_MIDDLE;
        let outline = (SPRAY_RADIUS - 0.5 / cells) * (1.0 + LOBE_DEPTH * (wave(LOBES * atan2(out.x, out.y) / (2.0 * PI)) - 0.5));
        let way = turned(normalize(middle + TINY), heading(LEAF_STRAY_TURNS * (form.x - 0.5)));
        let local = turned(at - middle, vec2f(way.x, -way.y)) * cells / mix(LEAF_LENGTH.x, LEAF_LENGTH.y, form.y);
        var inside = abs(local.y) < LEAF_WIDTHS[layer] * (1.0 - square(local.x)) * (1.0 - 0.25 * local.x);
        if layer == NEEDLE_TUFTS {
            inside = length(local) < mix(NEEDLE_LENGTH.x, NEEDLE_LENGTH.y, 0.5 + 0.5 * wave(NEEDLES * atan2(local.y, local.x) / (2.0 * PI)));
        }
        if inside && length(out) < outline && spot.z < LEAF_SHARES[layer] {
            let shade = mix(LEAF_SHADES.x, LEAF_SHADES.y, spot.w) * select(1.0, LOWER_TIER_SHADE, tier == 0u);
            top = vec4f(shade, (form.zw - 0.5) + LEAF_FOLD * sign(local.y) * vec2f(-way.y, way.x), 1.0);
        }
    }
    return top;
}

// For a spruce's bough and a frond: shoots along the stem, how far they sweep forward, their width as a
// share of their spacing, and how much their lengths vary.
const SHOOTS = vec2f(9.0, 7.0);
const SHOOT_SWEEP = vec2f(0.9, 0.35);
const SHOOT_WIDTH = vec2f(0.56, 0.36);
const SHOOT_VARIETY = vec2f(0.55, 0.15);
/// A bough's shoots bear twigs in turn: this many across the card.
const BOUGH_TWIGS = 26.0;
const TWIG_EDGE = vec2f(0.4, 0.22);
const BARE_SHOOT = 0.16;
const STEM_WIDTH = 0.008;
/// A bough is widest this far along, and its old growth is this dark.
const BOUGH_BELLY = 0.35;
const OLD_GROWTH = 0.5;

/// A stem with shoots to both sides. A frond's repeats along its length.
fn feathered_spray(at: vec2f, is_frond: bool) -> vec4f {
    let kind = u32(is_frond);
    let along = (at.y - SHOOT_SWEEP[kind] * abs(at.x)) * SHOOTS[kind];
    let dice = random4(vec2i(i32(floor(along) + SHOOTS[kind]) % i32(SHOOTS[kind]), i32(sign(at.x))), kind);
    let root = floor(along) / SHOOTS[kind];
    let outline = select(saturate(min(0.5 + root / BOUGH_BELLY, (1.0 - root) / (1.0 - BOUGH_BELLY))) * f32(root >= 0.0), 1.0, is_frond);
    let out = 2.0 * abs(at.x) / (outline * (1.0 - SHOOT_VARIETY[kind] * dice.x) + TINY);
    let beside = fract(along) - 0.5;
    let twig = BOUGH_TWIGS * (abs(at.x) - abs(beside) / SHOOTS[kind]);
    let twig_dice = sqrt(random4(vec2i(floor(vec2f(twig, 2.0 * along))), u32(at.x > 0.0)));
    let bristles = select(mix(BARE_SHOOT, 1.0, twig_dice.x * ramp(TWIG_EDGE, abs(fract(twig) - 0.5))), 1.0, is_frond);
    let covered = abs(beside) < SHOOT_WIDTH[kind] * bristles * sqrt(saturate(1.0 - out * out * out)) || abs(at.x) < STEM_WIDTH;
    let shade = mix(OLD_GROWTH, 1.0, saturate(max(out, at.y * f32(!is_frond)))) * mix(LEAF_SHADES.y, LOWER_TIER_SHADE, select(twig_dice.y, dice.y, is_frond));
    return vec4f(shade, 0.5 * (dice.z - 0.5), beside, f32(covered));
}

const FURROW_CELLS = vec2i(11, 3);
const DASH_CELLS = vec2i(2, 10);
const BARK_OCTAVES = 5u;
/// Furrows wander little, and the grain between them keeps its fine octaves.
const BARK_GAINS = vec2f(0.42, 0.95);
const FURROW_DEPTH = vec2f(-0.08, 0.36);
const DASHES = vec2f(0.5, 0.25);
const RIBS = 7.0;
const DARKEST_BARK = 0.22;
const BARK_GRAIN = 0.17;

fn bark(uv: vec2f, layer: u32) -> vec4f {
    var noise = vec2f(0.0);
    for (var octave = 0u; octave < BARK_OCTAVES; octave++) {
        // Finer octaves are rounder, and crack the ridges across.
        let cells = select(FURROW_CELLS, DASH_CELLS, layer == PAPER_BARK) * (vec2i(1, 1 + i32(octave > 1u)) << vec2u(octave));
        let cell = vec2i(uv * vec2f(cells));
        noise += pow(BARK_GAINS, vec2f(f32(octave))) * gradient_noise(cell, (cell + 1) % cells, fract(uv * vec2f(cells)), layer + octave);
    }
    var relief = vec2f(ramp(FURROW_DEPTH, abs(noise.x)), sign(noise.x) * ramp(FURROW_DEPTH.yx, abs(noise.x)));
    if layer == PAPER_BARK {
        relief = vec2f(ramp(DASHES, noise.x), 0.0);
    } else if layer == RIBBED_SKIN {
        relief = heading(RIBS * uv.x) * vec2f(0.25, 1.0) + vec2f(0.75, 0.0);
    }
    return vec4f(mix(DARKEST_BARK, LOWER_TIER_SHADE, relief.x) * exp(BARK_GRAIN * (1.0 + noise.y)), 0.5 * relief.y, 0.0, 1.0);
}

@compute @workgroup_size(BLOCK, BLOCK)
fn bake_sprays(@builtin(global_invocation_id) id: vec3u) {
    let uv = (vec2f(id.xy) + 0.5) / vec2f(textureDimensions(sprays_out));
    var texel: vec4f;
    if id.z < BOUGH {
        texel = leafy_spray(uv - vec2f(0.5, 0.0), id.z);
    } else if id.z <= FROND {
        texel = feathered_spray(uv - vec2f(0.5, 0.0), id.z == FROND);
    } else {
        texel = bark(uv, id.z);
    }
    textureStore(sprays_out, id.xy, id.z, texel.a * vec4f(texel.x, 0.5 + 0.5 * texel.yz, 1.0));
}
