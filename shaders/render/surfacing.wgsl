// Lays the baked materials over a tile's cover, coat on coat. Only those that show are read.
import constants::FAR_PERIOD_M;
import package::common::cloud::standing_noises;
import package::common::frame::{TEXTURES, TREES, frame, shows};
import package::common::lighting::Surface;
import package::common::material::{CANOPY, FINISHES, FOREST_FLOOR, GRANITE, GRASS, GRAVEL, SAND, SANDSTONE, SNOW, SOIL};
import package::common::math::{between, ramp};
import package::common::colours::{SNOW_COLOUR, canopy_colour, stone_colour};
import package::common::tile::{CLOSED_FOREST, forest_openness};
import package::render::casting::{Grain, canopy_grain, fine_grain, rock_grain, soft_cast, soft_grain};
import package::render::texel::Spot;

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

/// From afar, sand is this much smoother than soil.
const FAR_SAND = 0.4;
/// Crowns stand up, and so are lit as if they faced the eye by this share.
const CANOPY_FACING = 0.45;
/// Where anti-aliasing will even them out, textures are read finer than their footprint: the ground's,
/// and the crowns', which must be as crisp as the trees.
const SHARPENING = vec2f(0.7, 0.45);
/// Without it, only the crowns are: their leaning planes shorten a footprint more than its level allows for.
const UNSMOOTHED_SHARPENING = vec2f(1.0, 0.55);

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

/// The coats laid so far.
struct Paint {
    colour: vec3f,
    roughness: f32,
    slope: vec3f,
    rise: f32,
    /// The share that is still grass.
    grass: f32,
}

fn paint_of(grain: Grain, colour: vec3f, finish: vec4f) -> Paint {
    let tint = max(grain.tone + YELLOWER * (finish.w * (grain.tone - 1.0 - finish.z * grain.rise)), vec3f(0.0));
    return Paint(tint * colour, min(finish.x - finish.y * grain.rise, 1.0), grain.slope, grain.rise, 0.0);
}

fn mixed(under: Paint, over: Paint, shown: f32) -> Paint {
    return Paint(mix(under.colour, over.colour, shown), mix(under.roughness, over.roughness, shown), mix(under.slope, over.slope, shown), mix(under.rise, over.rise, shown), under.grass - under.grass * shown);
}

/// Nothing shows through a coat that is whole.
fn is_whole(share: f32) -> bool {
    return share > 1.0 - TRACE;
}

/// Where two coats are present, the higher one shows.
fn shown_over(under: Paint, grain: Grain, share: f32, border: f32) -> f32 {
    let lead = share + 4.0 * INTERLOCK * (grain.rise - under.rise) * share * (1.0 - share);
    return select(ramp(vec2f(-1.0, 1.0), (lead - 0.5) / border), 1.0, is_whole(share));
}

fn coated(under: Paint, grain: Grain, colour: vec3f, finish: vec4f, share: f32, border: f32) -> Paint {
    return mixed(under, paint_of(grain, colour, finish), shown_over(under, grain, share, border));
}

/// `hidden` is the share of the ground that the canopy hides.
fn ground_surface(blend: Blend, spot: Spot, ground_normal: vec3f, openness: f32, hidden: f32) -> Surface {
    let roof = select(1.0, mix(forest_openness(blend.forest), 1.0, hidden), shows(TREES));
    let litter = ramp(CLOSED_FOREST, blend.forest);
    let stone = stone_colour(blend.sandstone);
    let border = between(BORDER, ramp(BORDER_DISTANCE_M, spot.distance_m));
    let strength = f32(shows(TEXTURES));
    let blurs = select(log2(UNSMOOTHED_SHARPENING), log2(SHARPENING), frame.is_smoothed != 0u);
    let soft = soft_cast(spot, blurs.x, strength);

    // The largest share of any coat above each.
    let over_rock = max(hidden, blend.snow);
    let over_gravel = max(blend.rock, over_rock);
    let over_litter = max(blend.gravel, over_gravel);
    let over_bare = max(litter, over_litter);

    var paint = Paint();
    if !is_whole(max(blend.bare, over_bare)) {
        paint = paint_of(fine_grain(soft, GRASS, 1.0), blend.soft_colour, FINISHES[GRASS]);
        paint.grass = 1.0;
    }
    if blend.bare > TRACE && !is_whole(over_bare) {
        let is_sand = blend.sand > 0.5;
        let grain = fine_grain(soft, select(SOIL, SAND, is_sand), select(1.0, FAR_SAND, is_sand));
        paint = coated(paint, grain, blend.soft_colour, select(FINISHES[SOIL], FINISHES[SAND], is_sand), blend.bare, border);
    }
    if litter > TRACE && !is_whole(over_litter) {
        paint = coated(paint, soft_grain(soft, FOREST_FLOOR), FOREST_FLOOR_COLOUR, FINISHES[FOREST_FLOOR], litter, border);
    }
    if blend.gravel > TRACE && !is_whole(over_gravel) {
        let colour = mix(GRAVEL_BRIGHTNESS * stone, blend.soft_colour, DUST * blend.bare);
        paint = coated(paint, soft_grain(soft, GRAVEL), colour, FINISHES[GRAVEL], blend.gravel, border);
    }
    if blend.rock > TRACE && !is_whole(over_rock) {
        let is_sandstone = blend.sandstone > 0.5;
        let grain = rock_grain(select(GRANITE, SANDSTONE, is_sandstone), spot, ground_normal, blurs.x, strength);
        paint = coated(paint, grain, stone, select(FINISHES[GRANITE], FINISHES[SANDSTONE], is_sandstone), blend.rock, border);
    }
    paint.colour *= mix(1.0, WET_DARKENING, blend.wetness);
    paint.roughness = mix(paint.roughness, WET_ROUGHNESS, blend.wetness * (1.0 - paint.grass));

    var crowns = 0.0;
    if hidden > TRACE && !is_whole(blend.snow) {
        let stands = strength * standing_noises(spot.position.xz, FAR_PERIOD_M);
        let grain = canopy_grain(spot, STAND_SHIFT_M * floor(STAND_STEPS * stands), blurs.y, strength);
        let leaves = mix(canopy_colour(blend.foliage), blend.soft_colour, CROWN_GROUND_SHARE) * (1.0 + dot(STAND_TONES, stands));
        crowns = select(saturate(hidden + CROWN_INTERLOCK * grain.rise * hidden * (1.0 - hidden)), 1.0, is_whole(hidden));
        paint = mixed(paint, paint_of(grain, leaves, FINISHES[CANOPY]), crowns);
    }
    if blend.snow > TRACE {
        let grain = soft_grain(soft, SNOW);
        let shown = shown_over(paint, grain, blend.snow, border);
        paint = mixed(paint, paint_of(grain, SNOW_COLOUR, FINISHES[SNOW]), shown);
        crowns -= crowns * shown;
    }

    let normal = normalize(ground_normal + CANOPY_FACING * crowns * spot.to_eye);
    let along_face = paint.slope - normal * dot(paint.slope, normal);
    let albedo = min(paint.colour, vec3f(1.0));
    // Bright walls light a crack from within.
    let crevices = mix(between(CREVICE_LIGHT, saturate(paint.rise + 0.5)), 1.0, albedo.g);
    return Surface(albedo, normalize(normal - along_face), paint.roughness, openness * roof, crevices, SWARD_TRANSLUCENCY * paint.grass);
}
