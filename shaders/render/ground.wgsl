// Lays the baked materials over a tile's cover.
import constants::{FAR_PERIOD_M, NEAR_PERIOD_M};
import package::common::frame::{TEXTURES, frame, shows};
import package::common::lighting::Surface;
import package::common::material::{
    CANOPY, FOREST_FLOOR, GRANITE, GRASS, GRAVEL, SAND, SANDSTONE, SLOPE_RANGE, SNOW, SOIL, TINT_RANGE,
};
import package::common::math::{TINY, between, ramp, square, turned};

@group(2) @binding(0) var material_colours: texture_2d_array<f32>;
@group(2) @binding(1) var material_reliefs: texture_2d_array<f32>;
@group(2) @binding(2) var tiling: sampler;

/// A point of the ground, and how it moves from one pixel to the next.
struct Spot {
    /// x and z from the eye; y above zero.
    position: vec3f,
    across: vec3f,
    down: vec3f,
    normal: vec3f,
    distance_m: f32,
}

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

struct Texel {
    tint: vec3f,
    height: f32,
    /// The gradient of the bumps, in the world.
    slope: vec3f,
    roughness: f32,
}

/// What a texture averages to.
fn plain_texel(roughness: f32) -> Texel {
    return Texel(vec3f(1.0), 0.5, vec3f(0.0), roughness);
}

fn mixed(a: Texel, b: Texel, share: f32) -> Texel {
    return Texel(mix(a.tint, b.tint, share), mix(a.height, b.height, share), mix(a.slope, b.slope, share), mix(a.roughness, b.roughness, share));
}

/// Samples a material along two axes of the world. They must be whole-number vectors and the period a
/// power of two, so that the texture does not jump when the origin wraps.
fn projected(material: i32, spot: Spot, period_m: f32, u: vec3f, v: vec3f) -> Texel {
    let origin = select(frame.far_origin_m, frame.near_origin_m, period_m <= NEAR_PERIOD_M);
    let uv_from_world = transpose(mat2x3f(u, v)) * (1.0 / period_m);
    let uv = uv_from_world * (spot.position + vec3f(origin.x, 0.0, origin.y));
    let across = uv_from_world * spot.across;
    let down = uv_from_world * spot.down;
    let colour = textureSampleGrad(material_colours, tiling, uv, material, across, down);
    let relief = textureSampleGrad(material_reliefs, tiling, uv, material, across, down);
    let slope = (2.0 * relief.xy - 1.0) * SLOPE_RANGE;
    return Texel(colour.rgb * TINT_RANGE, colour.a, slope.x * normalize(u) + slope.y * normalize(v), relief.z);
}

fn from_above(material: i32, spot: Spot, period_m: f32, turn: vec2f) -> Texel {
    return projected(material, spot, period_m, vec3f(turn.x, 0.0, turn.y), vec3f(-turn.y, 0.0, turn.x));
}

// Two lattices whose sizes and angles share no beat. The periods are in lengths of their turn.
const FINE_TURN = vec2f(3.0, 1.0);
const FINE_PERIOD_M = 8.0;
const BROAD_TURN = vec2f(2.0, -3.0);
const BROAD_PERIOD_M = 64.0;
const FINE_FADE_M = vec2f(45.0, 12.0);
const BROAD_FADE_M = vec2f(900.0, 150.0);
/// How strongly the broad lattice shows, under the fine one and alone.
const BROAD_STRENGTH = vec2f(0.35, 0.55);
/// How far the broad lattice's height pushes the fine one about, which breaks up its rows.
const FINE_SHUFFLE_M = 0.12;

fn soft_texel(material: i32, spot: Spot, far_roughness: f32) -> Texel {
    var texel = plain_texel(far_roughness);
    let broad = ramp(BROAD_FADE_M, spot.distance_m);
    if broad <= 0.0 || !shows(TEXTURES) {
        return texel;
    }
    let fine = ramp(FINE_FADE_M, spot.distance_m);
    texel = mixed(texel, from_above(material, spot, BROAD_PERIOD_M, BROAD_TURN), broad * between(BROAD_STRENGTH, 1.0 - fine));
    if fine > 0.0 {
        var shuffled = spot;
        shuffled.position += FINE_SHUFFLE_M * texel.height;
        let near = mixed(plain_texel(texel.roughness), from_above(material, shuffled, FINE_PERIOD_M, FINE_TURN), fine);
        texel = Texel(texel.tint * near.tint, texel.height + near.height - 0.5, texel.slope + near.slope, near.roughness);
    }
    return texel;
}

/// Planes that a face turns away from by more than this are skipped.
const PLANE_CUTOFF = 0.5;
/// Rock looks alike at every size, so its texture grows with distance in steps of four, and is never
/// small enough on screen to be seen repeating.
const ROCK_PERIOD_PER_M = 0.45;
const ROCK_STEPS = vec2f(1.0, 5.0);

fn rock_at_period(material: i32, spot: Spot, period_m: f32) -> Texel {
    var weights = max(abs(spot.normal) - PLANE_CUTOFF, vec3f(0.0));
    weights *= weights;
    var texel = plain_texel(1.0);
    var total = 0.0;
    for (var axis = 0; axis < 3; axis++) {
        if weights[axis] > 0.0 {
            total += weights[axis];
            let u = select(vec3f(1.0, 0.0, 0.0), vec3f(0.0, 0.0, 1.0), axis == 0);
            let v = select(vec3f(0.0, 1.0, 0.0), vec3f(0.0, 0.0, 1.0), axis == 1);
            texel = mixed(texel, projected(select(material, GRANITE, axis == 1), spot, period_m, u, v), weights[axis] / total);
        }
    }
    return texel;
}

fn rock_texel(material: i32, spot: Spot) -> Texel {
    if !shows(TEXTURES) {
        return plain_texel(ROCK_ROUGHNESS);
    }
    let step = clamp(0.5 * log2(spot.distance_m * ROCK_PERIOD_PER_M), ROCK_STEPS.x, ROCK_STEPS.y);
    var texel = plain_texel(0.0);
    for (var larger = 0.0; larger < 2.0; larger += 1.0) {
        let sized = rock_at_period(material, spot, exp2(2.0 * (floor(step) + larger)));
        // Weights whose squares sum to one keep the contrast steady through the blend.
        let share = mix(1.0 - fract(step), fract(step), larger);
        texel.tint *= mix(vec3f(1.0), sized.tint, sqrt(share));
        texel.height += sqrt(share) * (sized.height - 0.5);
        texel.slope += sqrt(share) * sized.slope;
        texel.roughness += share * sized.roughness;
    }
    return texel;
}

/// How far a material's own height moves its border, and how soft that border is near and far.
const INTERLOCK = 0.8;
const BORDER = vec2f(0.08, 0.35);
const BORDER_DISTANCE_M = vec2f(20.0, 3000.0);

/// Lays one material over another. Where both are present the higher one shows.
fn overlaid(under: Texel, over: Texel, colour: vec3f, share: f32, spot: Spot) -> Texel {
    let border = between(BORDER, ramp(BORDER_DISTANCE_M, spot.distance_m));
    let lead = share + INTERLOCK * (over.height - under.height) * 4.0 * share * (1.0 - share);
    var coloured = over;
    coloured.tint *= colour;
    return mixed(under, coloured, ramp(vec2f(0.5 - border, 0.5 + border), lead));
}

const GRANITE_COLOUR = vec3f(0.145, 0.14, 0.132);
const SANDSTONE_COLOUR = vec3f(0.33, 0.165, 0.085);
const GRAVEL_BRIGHTNESS = 1.35;
const SNOW_COLOUR = vec3f(0.8, 0.82, 0.85);
const FOREST_FLOOR_COLOUR = vec3f(0.05, 0.056, 0.022);
const CONIFER_COLOUR = vec3f(0.015, 0.028, 0.016);
const BROADLEAF_COLOUR = vec3f(0.028, 0.047, 0.017);
const RAINFOREST_COLOUR = vec3f(0.019, 0.044, 0.014);
/// Crowns take on this share of the ground's colour, and with it its drought and its mottling.
const CROWN_GROUND_SHARE = 0.07;
const ROCK_ROUGHNESS = 0.85;
const SNOW_ROUGHNESS = 0.55;
const WET_DARKENING = 0.55;
const WET_ROUGHNESS = 0.3;
/// From above a forest is its crowns; from within, its floor.
const CANOPY_FADE_M = vec2f(25.0, 140.0);
const CANOPY_PERIOD_M = 512.0;
const CANOPY_TURN = vec2f(2.0, 1.0);
/// Shares below this are not worth a sample.
const TRACE = 0.02;

/// Thin woods show as single crowns up close, and as a tint from afar.
const LONE_CROWNS_M = vec2f(5000.0, 1200.0);
/// The height in the canopy's texture above which crowns show, in the thinnest and the densest wood.
const CROWN_CUT = vec2f(0.9, 0.05);
const CROWN_EDGE = vec2f(-0.06, 0.06);
const CLOSED_FOREST = vec2f(0.35, 0.9);

fn with_forest(open: Texel, blend: Blend, spot: Spot) -> Texel {
    let from_afar = ramp(CANOPY_FADE_M, spot.distance_m);
    var texel = open;
    if from_afar < 1.0 {
        texel = overlaid(open, soft_texel(FOREST_FLOOR, spot, 1.0), FOREST_FLOOR_COLOUR, ramp(CLOSED_FOREST, blend.forest), spot);
    }
    var crowns = plain_texel(1.0);
    var share = blend.forest;
    if from_afar > 0.0 && shows(TEXTURES) {
        crowns = from_above(CANOPY, spot, CANOPY_PERIOD_M, CANOPY_TURN);
        share = mix(share, ramp(CROWN_EDGE, crowns.height - between(CROWN_CUT, share)), ramp(LONE_CROWNS_M, spot.distance_m));
    }
    let leaves = mix(mix(CONIFER_COLOUR, BROADLEAF_COLOUR, saturate(2.0 * blend.foliage)), RAINFOREST_COLOUR, saturate(2.0 * blend.foliage - 1.0));
    crowns.tint *= mix(leaves, blend.soft_colour, CROWN_GROUND_SHARE);
    return mixed(texel, crowns, share * from_afar);
}

fn ground_surface(blend: Blend, spot: Spot, openness: f32) -> Surface {
    var texel = plain_texel(1.0);
    if blend.bare < 1.0 - TRACE {
        texel = soft_texel(GRASS, spot, 1.0);
    }
    if blend.bare > TRACE {
        texel = overlaid(texel, soft_texel(select(SOIL, SAND, blend.sand > 0.5), spot, 1.0), vec3f(1.0), blend.bare, spot);
    }
    texel.tint *= blend.soft_colour;

    if blend.forest > TRACE {
        texel = with_forest(texel, blend, spot);
    }

    let stone = mix(GRANITE_COLOUR, SANDSTONE_COLOUR, blend.sandstone);
    if blend.gravel > TRACE {
        texel = overlaid(texel, soft_texel(GRAVEL, spot, 1.0), GRAVEL_BRIGHTNESS * stone, blend.gravel, spot);
    }
    if blend.rock > TRACE {
        texel = overlaid(texel, rock_texel(select(GRANITE, SANDSTONE, blend.sandstone > 0.5), spot), stone, blend.rock, spot);
    }
    texel.tint *= mix(1.0, WET_DARKENING, blend.wetness);
    texel.roughness = mix(texel.roughness, WET_ROUGHNESS, blend.wetness * max(blend.bare, max(blend.rock, blend.gravel)));
    if blend.snow > TRACE {
        texel = overlaid(texel, soft_texel(SNOW, spot, SNOW_ROUGHNESS), SNOW_COLOUR, blend.snow, spot);
    }

    let along_face = texel.slope - spot.normal * dot(texel.slope, spot.normal);
    return Surface(min(texel.tint, vec3f(1.0)), normalize(spot.normal - along_face), texel.roughness, openness);
}
