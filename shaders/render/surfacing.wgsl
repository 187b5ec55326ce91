// Lays the baked materials over a tile's cover. One loop serves them all and visits only those that
// show, which keeps the shader small.
import package::common::frame::{TEXTURES, TREES, frame, shows};
import package::common::lighting::Surface;
import package::common::material::{CANOPY, FOREST_FLOOR, GRANITE, GRASS, GRAVEL, SAND, SANDSTONE, SNOW, SOIL};
import package::common::math::{between, ramp};
import package::common::colours::{SNOW_COLOUR, canopy_colour, stone_colour};
import package::common::tile::{CLOSED_FOREST, forest_openness};
import package::render::texel::{Spot, Texel, mixed, projected, sharpened};

struct Blend {
    soft_colour: vec3f,
    forest: f32,
    rock: f32,
    snow: f32,
    gravel: f32,
    bare: f32,
    sand: f32,
    sandstone: f32,
    wetness: f32,
    /// 0 for conifers, 0.5 for broadleaf trees, 1 for rainforest.
    foliage: f32,
}

// Soft ground is read at two sizes, whose angles share no beat. As the smaller one nears the size at
// which it would be seen repeating, it fades, and one eight times as large as the other comes in.
const SOFT_TURNS = array(vec2f(3.0, 1.0), vec2f(2.0, -3.0));
/// In lengths of its turn.
const FINEST_PERIOD_M = 8.0;
const SOFT_OCTAVES = 3.0;
/// The distance at which the first step begins, and the parts of a step in which sizes come and go.
const SOFT_FROM_M = 5.6;
const SOFT_COMING = vec2f(0.0, 0.4);
const SOFT_GOING = vec2f(1.0, 0.4);
/// How strongly each size shows alone, and the share of that under a finer one.
const SOFT_STRENGTHS = array(1.0, 0.72, 0.45, 0.0);
const SOFT_STEPS = 2.999;
const UNDER_FINER = 0.45;
const CANOPY_PERIOD_M = 512.0;
/// Crowns stand up, and so are not foreshortened as the ground is. From the side their texture is cast
/// on planes that lean back by one in this many, and it is lit as if it faced the eye by this share.
const CANOPY_UPRIGHT = 3.0;
const CANOPY_FACING = 0.45;
const CANOPY_PLANES = vec3f(1.0, 1.4, 1.0);
/// Where anti-aliasing will even them out, textures are read finer than their footprint: the ground's,
/// and the crowns', which must be as crisp as the trees.
const SHARPENING = vec2f(0.7, 0.45);
/// How far the larger size's height pushes the smaller one about, in its periods, which breaks up its rows.
const SHUFFLE = 0.02;

/// Planes that a face turns away from by more than this are skipped.
const PLANE_CUTOFF = 0.45;
/// Rock looks alike at every size, so its texture grows with distance in steps of four, and is never
/// small enough on screen to be seen repeating.
const ROCK_PERIOD_PER_M = 0.5;
const ROCK_STEPS = vec2f(0.3, 5.0);

/// A material is a sum of taps: a large and a small size, each from above or on three planes.
struct Taps {
    periods_m: vec2f,
    sizes: vec2f,
    planes: vec3f,
}

fn rock_taps(spot: Spot) -> Taps {
    let step = clamp(0.5 * log2(spot.distance_m * ROCK_PERIOD_PER_M), ROCK_STEPS.x, ROCK_STEPS.y);
    let facing = max(abs(spot.normal) - PLANE_CUTOFF, vec3f(0.0));
    // Weights whose squares sum to one keep the contrast steady through a blend.
    return Taps(vec2f(4.0, 1.0) * f32(1u << (2u * u32(step))), sqrt(vec2f(fract(step), 1.0 - fract(step))), normalize(facing));
}

fn textured(material: i32, spot: Spot, rock: Taps, mean_roughness: f32) -> Texel {
    let step = clamp(log2(spot.distance_m / SOFT_FROM_M) / SOFT_OCTAVES, 0.0, SOFT_STEPS);
    let finer = u32(step);
    let staying = ramp(SOFT_GOING, fract(step));
    let coming = mix(1.0, UNDER_FINER * select(ramp(SOFT_COMING, fract(step)), 1.0, finer == 0u), staying);
    let periods_m = FINEST_PERIOD_M * vec2f(vec2u(1u) << (u32(SOFT_OCTAVES) * (finer + vec2u(1u, 0u))));
    var taps = Taps(periods_m, vec2f(SOFT_STRENGTHS[finer + 1u] * coming, SOFT_STRENGTHS[finer] * staying), vec3f(0.0, 1.0, 0.0));
    let is_rock = material == GRANITE || material == SANDSTONE;
    if is_rock {
        taps = rock;
    } else if material == CANOPY {
        taps = Taps(vec2f(CANOPY_PERIOD_M), vec2f(1.0, 0.0), normalize(max(abs(spot.to_eye) * CANOPY_PLANES - PLANE_CUTOFF, vec3f(0.0))));
    }
    let plane_bits = dot(vec3u(taps.planes > vec3f(0.0)), vec3u(1u, 2u, 4u));
    var left = select(0u, plane_bits * dot(vec2u(taps.sizes > vec2f(0.0)), vec2u(1u, 8u)), shows(TEXTURES));
    var texel = Texel(vec3f(1.0), 0.5, vec3f(0.0), mean_roughness);
    var shuffled = sharpened(spot, select(1.0, SHARPENING[u32(material == CANOPY)], frame.is_smoothed != 0u));
    if left == 0u {
        return texel;
    }
    loop {
        let tap = left & (~left + 1u);
        let small = tap >= 8u;
        let plane = vec3u(select(tap, tap >> 3u, small)) == vec3u(1u, 2u, 4u);
        let turn = select(SOFT_TURNS[select((finer + u32(!small)) & 1u, 1u, material == CANOPY)], vec2f(1.0, 0.0), is_rock);
        var u = select(vec3f(turn.x, 0.0, turn.y), vec3f(0.0, 0.0, 1.0), plane.x);
        var v = select(vec3f(0.0, 1.0, 0.0), vec3f(-turn.y, 0.0, turn.x), plane.y);
        if material == CANOPY && !plane.y {
            u = CANOPY_UPRIGHT * vec3f(plane.zyx);
            v = vec3f(0.0, CANOPY_UPRIGHT, 0.0) - sign(spot.to_eye) * vec3f(plane);
        }
        // Strata show on faces, not on tops.
        let layer = select(material, GRANITE, is_rock && plane.y);
        let read = projected(layer, shuffled, select(taps.periods_m.x, taps.periods_m.y, small), u, v);
        let weight = select(taps.sizes.x, taps.sizes.y, small) * dot(taps.planes, vec3f(plane));
        texel.tint *= mix(vec3f(1.0), read.tint, weight);
        texel.height += weight * (read.height - 0.5);
        texel.slope += weight * read.slope;
        texel.roughness = mix(texel.roughness, read.roughness, weight);
        shuffled.position += select(SHUFFLE * taps.periods_m.y * (texel.height - 0.5), 0.0, is_rock || material == CANOPY);
        continuing {
            left -= tap;
            break if left == 0u;
        }
    }
    return texel;
}

const GRAVEL_BRIGHTNESS = 1.05;
const FOREST_FLOOR_COLOUR = vec3f(0.046, 0.042, 0.021);
/// Crowns take on this share of the ground's colour, and with it its drought and its mottling.
const CROWN_GROUND_SHARE = 0.04;
const ROCK_ROUGHNESS = 0.85;
const SNOW_ROUGHNESS = 0.55;

/// A texture of crowns takes over from the trees between these shares of their range.
const CANOPY_FADE = vec2f(0.2, 0.55);
/// Thin woods show as single crowns up close, and as a tint from afar.
const LONE_CROWNS_M = vec2f(5000.0, 1200.0);
/// The height in the canopy's texture above which crowns show, in the thinnest and the densest wood.
const CROWN_CUT = vec2f(1.0, 0.0);
const CROWN_EDGE = vec2f(-0.06, 0.06);

/// How far a material's own height moves its border, and how soft that border is near and far.
const INTERLOCK = 0.8;
const BORDER = vec2f(0.1, 0.42);
const BORDER_DISTANCE_M = vec2f(5.0, 300.0);
/// Shares below this are not worth a sample.
const TRACE = 0.02;
/// How much of the sky reaches the lowest and the highest parts of a texture, against its average.
const CREVICE_LIGHT = vec2f(0.45, 1.55);
/// Grass too far off for blades still passes some of the light that they would.
const SWARD_TRANSLUCENCY = 0.3;
/// Loose stones are dusted with the soil that they lie on.
const DUST = 0.3;
const WET_DARKENING = 0.55;
const WET_ROUGHNESS = 0.3;

struct Coat {
    material: i32,
    colour: vec3f,
    share: f32,
    roughness: f32,
}

// The coats, as bits from the lowest up.
const GRASS_COAT = 1u;
const BARE_COAT = 2u;
const FLOOR_COAT = 4u;
const GRAVEL_COAT = 8u;
const ROCK_COAT = 16u;
const CROWN_COAT = 32u;
const SNOW_COAT = 64u;

fn ground_surface(blend: Blend, spot: Spot, openness: f32) -> Surface {
    let from_afar = select(0.0, ramp(CANOPY_FADE, spot.distance_m / frame.flora.tree_range_m), shows(TREES));
    let roof = select(1.0, mix(forest_openness(blend.forest), 1.0, from_afar), shows(TREES));
    let litter = ramp(CLOSED_FOREST, blend.forest) * f32(from_afar < 1.0);
    let stone = stone_colour(blend.sandstone);
    let leaves = canopy_colour(blend.foliage);
    let border = between(BORDER, ramp(BORDER_DISTANCE_M, spot.distance_m));
    let rock = rock_taps(spot);

    let low_shares = vec3f(blend.bare, litter, blend.gravel);
    let high_shares = vec3f(blend.rock, blend.forest * from_afar, blend.snow);
    let low_coats = vec3u(BARE_COAT, FLOOR_COAT, GRAVEL_COAT);
    let high_coats = vec3u(ROCK_COAT, CROWN_COAT, SNOW_COAT);
    var left = GRASS_COAT + dot(vec3u(low_shares > vec3f(TRACE)), low_coats) + dot(vec3u(high_shares > vec3f(TRACE)), high_coats);
    // Nothing shows through a coat that is whole.
    let whole = max(vec3u(low_shares > vec3f(1.0 - TRACE)) * low_coats, vec3u(high_shares > vec3f(1.0 - TRACE)) * high_coats);
    let first = max(max(whole.x, whole.y), max(whole.z, GRASS_COAT));
    left &= ~(first - 1u);

    var texel: Texel;
    var crowned = 0.0;
    var grassy = f32(first == GRASS_COAT);
    loop {
        let bit = left & (~left + 1u);
        var coat = Coat(GRASS, blend.soft_colour, 1.0, 1.0);
        switch bit {
            case BARE_COAT { coat = Coat(select(SOIL, SAND, blend.sand > 0.5), blend.soft_colour, blend.bare, 1.0); }
            case FLOOR_COAT { coat = Coat(FOREST_FLOOR, FOREST_FLOOR_COLOUR, litter, 1.0); }
            case GRAVEL_COAT { coat = Coat(GRAVEL, mix(GRAVEL_BRIGHTNESS * stone, blend.soft_colour, DUST * blend.bare), blend.gravel, 1.0); }
            case ROCK_COAT { coat = Coat(select(GRANITE, SANDSTONE, blend.sandstone > 0.5), stone, blend.rock, ROCK_ROUGHNESS); }
            case CROWN_COAT { coat = Coat(CANOPY, mix(leaves, blend.soft_colour, CROWN_GROUND_SHARE), blend.forest * sqrt(blend.forest), 1.0); }
            case SNOW_COAT { coat = Coat(SNOW, SNOW_COLOUR, blend.snow, SNOW_ROUGHNESS); }
            default {}
        }
        var over = textured(coat.material, spot, rock, coat.roughness);
        let wetness = blend.wetness * f32(bit < CROWN_COAT);
        over.tint *= coat.colour * mix(1.0, WET_DARKENING, wetness);
        over.roughness = mix(over.roughness, WET_ROUGHNESS, wetness * f32(bit != GRASS_COAT));

        // Where two coats are present, the higher one shows.
        let lead = coat.share + INTERLOCK * (over.height - texel.height) * 4.0 * coat.share * (1.0 - coat.share);
        var shown = ramp(vec2f(0.5 - border, 0.5 + border), lead);
        if bit == CROWN_COAT {
            let crowns = ramp(CROWN_EDGE, over.height - between(CROWN_CUT, coat.share));
            shown = from_afar * mix(coat.share, crowns, ramp(LONE_CROWNS_M, spot.distance_m) * f32(shows(TEXTURES)));
            crowned = shown;
        }
        grassy *= select(1.0 - shown, 1.0, bit == first);
        texel = mixed(texel, over, select(shown, 1.0, bit == first));
        continuing {
            left -= bit;
            break if left == 0u;
        }
    }

    let normal = normalize(spot.normal + CANOPY_FACING * crowned * spot.to_eye);
    let along_face = texel.slope - normal * dot(texel.slope, normal);
    return Surface(min(texel.tint, vec3f(1.0)), normalize(normal - along_face), texel.roughness, openness * roof * between(CREVICE_LIGHT, saturate(texel.height)), SWARD_TRANSLUCENCY * grassy);
}
