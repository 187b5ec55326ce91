// Lays the baked materials over a tile's cover. One loop serves them all and visits only those that
// show, which keeps the shader small.
import constants::FAR_PERIOD_M;
import package::common::cloud::standing_noises;
import package::common::frame::{TEXTURES, TREES, frame, shows};
import package::common::lighting::Surface;
import package::common::material::{CANOPY, FINISHES, FOREST_FLOOR, GRANITE, GRASS, GRAVEL, SAND, SANDSTONE, SNOW, SOIL};
import package::common::math::{between, ramp};
import package::common::colours::{SNOW_COLOUR, canopy_colour, stone_colour};
import package::common::tile::{CLOSED_FOREST, forest_openness};
import package::render::texel::{Spot, Texel, projected};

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
const SOFT_TURNS = vec4f(3.0, 1.0, 2.0, -3.0);
/// In lengths of its turn.
const FINEST_PERIOD_M = 8.0;
const SOFT_OCTAVES = 3.0;
/// The distance at which the first step begins, and the parts of a step in which sizes come and go.
const SOFT_FROM_M = 5.6;
const SOFT_COMING = vec2f(0.0, 0.4);
const SOFT_GOING = vec2f(1.0, 0.4);
/// How strongly each size shows alone, and the share of that under a finer one.
const SOFT_STRENGTHS = vec4f(1.0, 0.72, 0.45, 0.0);
const SOFT_STEPS = 2.999;
const UNDER_FINER = 0.45;
const LARGEST_BLADES_M = 64.0;
/// From afar, sand is this much smoother than soil.
const FAR_SAND = 0.4;
const CANOPY_PERIOD_M = 512.0;
/// Crowns stand up, and so are not foreshortened as the ground is. From the side their texture is cast
/// on planes that lean back by one in this many, and it is lit as if it faced the eye by this share.
const CANOPY_UPRIGHT = 3.0;
const CANOPY_FACING = 0.45;
const CANOPY_PLANES = vec3f(1.0, 1.4, 1.0);
/// Where anti-aliasing will even them out, textures are read finer than their footprint: the ground's,
/// and the crowns', which must be as crisp as the trees.
const SHARPENING = vec2f(0.7, 0.45);
/// Without it, only the crowns are: their leaning planes shorten a footprint more than its level allows for.
const UNSMOOTHED_SHARPENING = vec2f(1.0, 0.55);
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
    /// How each size is turned, from above.
    turns: vec4f,
}

fn chosen_taps(no: Taps, yes: Taps, which: bool) -> Taps {
    return Taps(select(no.periods_m, yes.periods_m, which), select(no.sizes, yes.sizes, which), select(no.planes, yes.planes, which), select(no.turns, yes.turns, which));
}

fn soft_taps(spot: Spot) -> Taps {
    let step = clamp(log2(spot.distance_m / SOFT_FROM_M) / SOFT_OCTAVES, 0.0, SOFT_STEPS);
    let finer = floor(step);
    let staying = ramp(SOFT_GOING, fract(step));
    let coming = mix(1.0, UNDER_FINER * select(ramp(SOFT_COMING, fract(step)), 1.0, finer == 0.0), staying);
    let steps = vec3f(vec3f(0.0, 1.0, 2.0) == vec3f(finer));
    let period_m = FINEST_PERIOD_M * dot(steps, exp2(SOFT_OCTAVES * vec3f(0.0, 1.0, 2.0)));
    let sizes = vec2f(dot(steps, SOFT_STRENGTHS.yzw) * coming, dot(steps, SOFT_STRENGTHS.xyz) * staying);
    return Taps(period_m * vec2f(exp2(SOFT_OCTAVES), 1.0), sizes, vec3f(0.0, 1.0, 0.0), select(SOFT_TURNS.zwxy, SOFT_TURNS, finer == 1.0));
}

fn rock_taps(spot: Spot, normal: vec3f) -> Taps {
    let step = clamp(0.5 * log2(spot.distance_m * ROCK_PERIOD_PER_M), ROCK_STEPS.x, ROCK_STEPS.y);
    let facing = max(abs(normal) - PLANE_CUTOFF, vec3f(0.0));
    // Weights whose squares sum to one keep the contrast steady through a blend.
    let sizes = sqrt(vec2f(fract(step), 1.0 - fract(step)));
    return Taps(vec2f(4.0, 1.0) * round(exp2(2.0 * floor(step))), sizes, normalize(facing), vec4f(1.0, 0.0, 1.0, 0.0));
}

fn canopy_taps(spot: Spot) -> Taps {
    let facing = max(abs(spot.to_eye) * CANOPY_PLANES - PLANE_CUTOFF, vec3f(0.0));
    return Taps(vec2f(CANOPY_PERIOD_M), vec2f(1.0, 0.0), normalize(facing), SOFT_TURNS.zwzw);
}

/// `blur` is a factor on the footprint, and `strength` is 0 with the textures off.
fn textured(material: i32, spot: Spot, shift_m: vec3f, taps: Taps, blur: f32, strength: f32) -> Texel {
    let is_rock = material == GRANITE || material == SANDSTONE;
    let is_canopy = material == CANOPY;
    let shuffle = select(SHUFFLE * taps.periods_m.y, 0.0, is_rock || is_canopy);
    let upright = select(1.0, CANOPY_UPRIGHT, is_canopy);
    let lean = select(vec3f(0.0), sign(spot.to_eye), is_canopy);
    let plane_bits = select(vec3u(0u), vec3u(1u, 2u, 4u), taps.planes > vec3f(0.0));
    let size_bits = plane_bits.x | plane_bits.y | plane_bits.z;
    var left = select(0u, size_bits, taps.sizes.x > 0.0) | select(0u, size_bits << 3u, taps.sizes.y > 0.0);
    var texel = Texel(1.0, 0.5, vec3f(0.0));
    loop {
        let tap = left & (~left + 1u);
        let small = tap >= 8u;
        let plane = vec3u(select(tap, tap >> 3u, small)) == vec3u(1u, 2u, 4u);
        let facing = vec3f(plane);
        let turn = select(taps.turns.xy, taps.turns.zw, small);
        let u = select(upright * facing.zyx, vec3f(turn.x, 0.0, turn.y), plane.y);
        let v = select(vec3f(0.0, upright, 0.0) - lean * facing, vec3f(-turn.y, 0.0, turn.x), plane.y);
        let period_m = select(taps.periods_m.x, taps.periods_m.y, small);
        // Strata show on faces, not on tops. Blades and ripples enlarged would look like scratches.
        let is_enlarged = (material == GRASS || material == SAND) && period_m > LARGEST_BLADES_M;
        let layer = select(select(material, SOIL, is_enlarged), GRANITE, is_rock && plane.y);
        let read = projected(layer, spot, shift_m + vec3f(shuffle * (texel.height - 0.5)), blur, period_m, u, v);
        let weight = strength * select(taps.sizes.x, taps.sizes.y, small) * dot(taps.planes, facing) * select(1.0, FAR_SAND, is_enlarged && material == SAND);
        texel = Texel(texel.tone * mix(1.0, read.tone, weight), texel.height + weight * (read.height - 0.5), texel.slope + weight * read.slope);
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
const YELLOWER = vec3f(1.0, 0.0, -0.7);

/// Two of the clouds' noises, in this many steps, part a forest into stands. Each starts its texture
/// elsewhere, or over level land the crowns would show as a weave. The noises also vary their tone.
const STAND_STEPS = vec2f(7.0, 4.0);
const STAND_SHIFT_M = vec2f(67.0, 103.0);
const STAND_TONES = vec2f(0.3, 0.45);

/// How far the crowns' own height moves the edge of the canopy.
const CROWN_INTERLOCK = 4.0;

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
    finish: vec4f,
}

fn chosen_coat(no: Coat, yes: Coat, which: bool) -> Coat {
    return Coat(select(no.material, yes.material, which), select(no.colour, yes.colour, which), select(no.share, yes.share, which), select(no.finish, yes.finish, which));
}

// The coats, as bits from the lowest up.
const GRASS_COAT = 1u;
const BARE_COAT = 2u;
const FLOOR_COAT = 4u;
const GRAVEL_COAT = 8u;
const ROCK_COAT = 16u;
const CROWN_COAT = 32u;
const SNOW_COAT = 64u;

/// `hidden` is the share of the ground that the canopy hides.
fn ground_surface(blend: Blend, spot: Spot, ground_normal: vec3f, openness: f32, hidden: f32) -> Surface {
    let roof = select(1.0, mix(forest_openness(blend.forest), 1.0, hidden), shows(TREES));
    let litter = ramp(CLOSED_FOREST, blend.forest);
    let stone = stone_colour(blend.sandstone);
    let border = between(BORDER, ramp(BORDER_DISTANCE_M, spot.distance_m));
    let strength = f32(shows(TEXTURES));
    let blurs = select(UNSMOOTHED_SHARPENING, SHARPENING, frame.is_smoothed != 0u);
    let soft = soft_taps(spot);
    let rock = rock_taps(spot, ground_normal);
    let canopy = canopy_taps(spot);
    var stands = vec2f(0.0);
    if hidden > TRACE {
        stands = strength * standing_noises(spot.position.xz, FAR_PERIOD_M);
    }
    let stand_shift_m = vec3f(STAND_SHIFT_M * floor(STAND_STEPS * stands), 0.0).xzy;

    let grass_coat = Coat(GRASS, blend.soft_colour, 1.0, FINISHES[GRASS]);
    let bare_coat = chosen_coat(Coat(SOIL, blend.soft_colour, blend.bare, FINISHES[SOIL]), Coat(SAND, blend.soft_colour, blend.bare, FINISHES[SAND]), blend.sand > 0.5);
    let floor_coat = Coat(FOREST_FLOOR, FOREST_FLOOR_COLOUR, litter, FINISHES[FOREST_FLOOR]);
    let gravel_coat = Coat(GRAVEL, mix(GRAVEL_BRIGHTNESS * stone, blend.soft_colour, DUST * blend.bare), blend.gravel, FINISHES[GRAVEL]);
    let rock_coat = chosen_coat(Coat(GRANITE, stone, blend.rock, FINISHES[GRANITE]), Coat(SANDSTONE, stone, blend.rock, FINISHES[SANDSTONE]), blend.sandstone > 0.5);
    let leaves = mix(canopy_colour(blend.foliage), blend.soft_colour, CROWN_GROUND_SHARE);
    let crown_coat = Coat(CANOPY, leaves * (1.0 + dot(STAND_TONES, stands)), hidden, FINISHES[CANOPY]);
    let snow_coat = Coat(SNOW, SNOW_COLOUR, blend.snow, FINISHES[SNOW]);

    let low_shares = vec3f(blend.bare, litter, blend.gravel);
    let high_shares = vec3f(blend.rock, hidden, blend.snow);
    let low_coats = vec3u(BARE_COAT, FLOOR_COAT, GRAVEL_COAT);
    let high_coats = vec3u(ROCK_COAT, CROWN_COAT, SNOW_COAT);
    let present = select(vec3u(0u), low_coats, low_shares > vec3f(TRACE)) | select(vec3u(0u), high_coats, high_shares > vec3f(TRACE));
    // Nothing shows through a coat that is whole.
    let whole = max(select(vec3u(0u), low_coats, low_shares > vec3f(1.0 - TRACE)), select(vec3u(0u), high_coats, high_shares > vec3f(1.0 - TRACE)));
    let first = max(max(whole.x, whole.y), max(whole.z, GRASS_COAT));
    var left = (GRASS_COAT | present.x | present.y | present.z) & ~(first - 1u);

    // Colour and roughness; slope and height; the shares of grass and of crowns.
    var paint = vec4f(0.0);
    var relief = vec4f(0.0);
    var growth = vec2f(0.0);
    loop {
        let bit = left & (~left + 1u);
        let is_crown = bit == CROWN_COAT;
        let low = chosen_coat(chosen_coat(grass_coat, bare_coat, bit == BARE_COAT), chosen_coat(floor_coat, gravel_coat, bit == GRAVEL_COAT), bit >= FLOOR_COAT);
        let coat = chosen_coat(low, chosen_coat(chosen_coat(rock_coat, crown_coat, is_crown), snow_coat, bit == SNOW_COAT), bit >= ROCK_COAT);
        let taps = chosen_taps(chosen_taps(soft, rock, bit == ROCK_COAT), canopy, is_crown);
        let texel = textured(coat.material, spot, f32(is_crown) * stand_shift_m, taps, select(blurs.x, blurs.y, is_crown), strength);
        let rise = texel.height - 0.5;
        let tint = max(texel.tone + YELLOWER * (coat.finish.w * (texel.tone - 1.0 - coat.finish.z * rise)), vec3f(0.0));
        let wetness = select(0.0, blend.wetness, bit < CROWN_COAT);
        let roughness = mix(min(coat.finish.x - coat.finish.y * rise, 1.0), WET_ROUGHNESS, select(wetness, 0.0, bit == GRASS_COAT));

        // Where two coats are present, the higher one shows.
        let lead = coat.share + INTERLOCK * (texel.height - relief.w) * 4.0 * coat.share * (1.0 - coat.share);
        let crowns = saturate(coat.share + CROWN_INTERLOCK * rise * coat.share * (1.0 - coat.share));
        let shown = select(select(ramp(vec2f(0.5 - border, 0.5 + border), lead), crowns, is_crown), 1.0, bit == first);
        paint = mix(paint, vec4f(tint * coat.colour * mix(1.0, WET_DARKENING, wetness), roughness), shown);
        relief = mix(relief, vec4f(texel.slope, texel.height), shown);
        growth = mix(growth, vec2f(vec2u(GRASS_COAT, CROWN_COAT) == vec2u(bit)), shown);
        continuing {
            left -= bit;
            break if left == 0u;
        }
    }

    let normal = normalize(ground_normal + CANOPY_FACING * growth.y * spot.to_eye);
    let along_face = relief.xyz - normal * dot(relief.xyz, normal);
    let albedo = min(paint.rgb, vec3f(1.0));
    // Bright walls light a crack from within.
    let crevices = mix(between(CREVICE_LIGHT, saturate(relief.w)), 1.0, albedo.g);
    return Surface(albedo, normalize(normal - along_face), paint.a, openness * roof, crevices, SWARD_TRANSLUCENCY * growth.x);
}
