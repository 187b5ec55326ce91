// Height-based material blending: lays the baked materials over a tile's land cover, layer on layer, and where two meet
// the higher shows (shaderic.xyz, https://shaderic.xyz/tutorials/HeightmapBlending.html). Here the transition widens
// with distance, and only the layers that show are sampled.
import constants::{
    FAR_PERIOD_M, LAYER_TEXTURES, LAYER_TREES, MATERIAL_CANOPY, MATERIAL_FOREST_FLOOR, MATERIAL_GRANITE, MATERIAL_GRASS,
    MATERIAL_GRAVEL, MATERIAL_SAND, MATERIAL_SANDSTONE, MATERIAL_SNOW, MATERIAL_SOIL,
};
import package::lib::gbuffer::MAX_STONE_BRIGHTNESS;
import package::lib::globals::{frame, shows};
import package::lib::math::{between, lowest_bit, ramp};
import package::lib::noise_texture::world_noise;
import package::lib::surface::Surface;
import package::render::terrain::glints::{GLINT_ROUGHNESS, glints_at};
import package::render::terrain::material_format::MATERIAL_PARAMETERS;
import package::render::terrain::material_sample::Footprint;
import package::render::terrain::season::seasonal_canopy_colour;
import package::render::terrain::sward_grain::sward_grain;
import package::render::terrain::triplanar::{
    MaterialSample, SoftScales, sample_canopy, sample_rock, sample_soft, soft_scales,
};
import package::terrain::albedo::{FOLIAGE_BOUNCE, SNOW_COLOUR, stone_colour};
import package::terrain::tile::{CANOPY_SKY_VISIBILITY, CLOSED_FOREST, forest_sky_visibility};

struct MaterialWeights {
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
    /// A factor on the colour of rock.
    stone_brightness: f32,
    /// The fraction of the sky that the crowns just overhead hide.
    under_crowns: f32,
}

/// Crowns stand up, so their normal is bent towards the eye by this weight.
const CANOPY_FACING = 0.45;
/// Since TAA resolves them, textures are sampled with a footprint scaled by this (a negative LOD bias): the
/// ground's, and the crowns', which must be as crisp as the trees.
const LOD_BIASES = log2(vec2f(0.7, 0.45));

/// At a grazing angle a texture's hollows are hidden, and would only smear. Its contrast rises over these cosines.
const GRAZING_FADE = vec2f(-0.2, 0.32);
/// Soft materials are projected from above, and would smear on a wall. Their contrast rises with the normal's y.
const STEEP_FADE = vec2f(0.15, 0.65);

const GRAVEL_BRIGHTNESS = 1.05;
const FOREST_FLOOR_COLOUR = vec3f(0.06, 0.052, 0.03);
/// From afar, the herbs and ferns that are no longer drawn give it this much of the grass's colour.
const UNDERSTOREY_WEIGHT = 0.6;
const UNDERSTOREY_DISTANCE_M = vec2f(5.0, 60.0);
/// Crowns take on the ground's colour by this weight, and with it its drought and its mottling.
const CROWN_GROUND_WEIGHT = 0.04;
const YELLOWER = vec3f(1.0, 0.0, -0.15);

/// Two channels of world noise, in this many steps, part a forest into stands. Each offsets its texture, or over level
/// land the crowns would visibly repeat. The noise also varies their tone.
const STAND_STEPS = vec2f(7.0, 4.0);
const STAND_SHIFT_M = vec2f(67.0, 103.0);
const STAND_TONES = vec2f(0.3, 0.45);

/// How far the crowns' own height moves the edge of the canopy.
const CROWN_HEIGHT_INFLUENCE = 4.0;

/// How far a material's own height moves its transition, and how wide that transition is near and far.
const HEIGHT_INFLUENCE = 0.8;
const TRANSITION_WIDTH = vec2f(0.1, 0.42);
const TRANSITION_DISTANCE_M = vec2f(5.0, 300.0);
/// Weights below this are not worth a sample.
const MIN_LAYER_WEIGHT = 0.02;
/// Ambient light on the lowest and the highest parts of a texture, relative to its average.
const CAVITY_RANGE = vec2f(0.45, 1.55);
/// Grass too far off for blades still passes some of the light that they would.
const FAR_GRASS_TRANSLUCENCY = 0.5;
/// Loose stones are dusted with the soil that they lie on.
const DUST = 0.3;
const WET_DARKENING = 0.55;
const WET_ROUGHNESS = 0.48;

/// The layers blended so far.
struct BlendedLayers {
    colour: vec3f,
    roughness: f32,
    slope: vec3f,
    height: f32,
    /// The weight that is left to grass.
    grass: f32,
}

fn layer_of(sampled: MaterialSample, colour: vec3f, parameters: vec4f) -> BlendedLayers {
    let tint = max(
        sampled.tone + YELLOWER * (parameters.w * (sampled.tone - 1.0 - parameters.z * sampled.height)),
        vec3f(0.0),
    );
    return BlendedLayers(
        tint * colour,
        min(parameters.x - parameters.y * sampled.height, 1.0),
        sampled.slope,
        sampled.height,
        0.0,
    );
}

fn mix_layers(under: BlendedLayers, over: BlendedLayers, blend_weight: f32) -> BlendedLayers {
    return BlendedLayers(
        mix(under.colour, over.colour, blend_weight),
        mix(under.roughness, over.roughness, blend_weight),
        mix(under.slope, over.slope, blend_weight),
        mix(under.height, over.height, blend_weight),
        under.grass - under.grass * blend_weight,
    );
}

/// Nothing shows through a layer at full weight.
fn is_opaque(weight: f32) -> bool {
    return weight > 1.0 - MIN_LAYER_WEIGHT;
}

/// Where two layers are present, the higher one shows.
fn height_blend_weight(under: BlendedLayers, sampled: MaterialSample, weight: f32, transition: f32) -> f32 {
    let biased = weight + 4.0 * HEIGHT_INFLUENCE * (sampled.height - under.height) * weight * (1.0 - weight);
    return select(ramp(vec2f(-1.0, 1.0), (biased - 0.5) / transition), 1.0, is_opaque(weight));
}

fn blend_layer(
    under: BlendedLayers,
    sampled: MaterialSample,
    colour: vec3f,
    parameters: vec4f,
    weight: f32,
    transition: f32,
) -> BlendedLayers {
    return mix_layers(
        under,
        layer_of(sampled, colour, parameters),
        height_blend_weight(under, sampled, weight, transition),
    );
}

// A bit for each soft layer, from the lowest up.
const GRASS_LAYER = 1u;
const BARE_LAYER = 2u;
const LITTER_LAYER = 4u;
const GRAVEL_LAYER = 8u;

/// Litter lies under a closed forest, and thinly under any crown.
const LITTER_UNDER_CROWNS = 0.7;

fn litter_of(weights: MaterialWeights) -> f32 {
    return max(ramp(CLOSED_FOREST, weights.forest), LITTER_UNDER_CROWNS * weights.under_crowns);
}

struct SoftLayer {
    material: u32,
    weight: f32,
}

fn soft_layer(layer: u32, weights: MaterialWeights) -> SoftLayer {
    switch layer {
        case GRASS_LAYER { return SoftLayer(MATERIAL_GRASS, 1.0); }
        case BARE_LAYER { return SoftLayer(select(MATERIAL_SOIL, MATERIAL_SAND, weights.sand > 0.5), weights.bare); }
        case LITTER_LAYER { return SoftLayer(MATERIAL_FOREST_FLOOR, litter_of(weights)); }
        default { return SoftLayer(MATERIAL_GRAVEL, weights.gravel); }
    }
}

fn soft_layer_colour(layer: u32, weights: MaterialWeights, distance_m: f32) -> vec3f {
    let gravel = mix(GRAVEL_BRIGHTNESS * stone_colour(weights.sandstone), weights.soft_colour, DUST * weights.bare);
    let litter = f32(layer == LITTER_LAYER) * (1.0 - UNDERSTOREY_WEIGHT * ramp(UNDERSTOREY_DISTANCE_M, distance_m));
    let soft = mix(weights.soft_colour, FOREST_FLOOR_COLOUR, litter);
    return select(soft, gravel, layer == GRAVEL_LAYER);
}

/// No land's surroundings are darker than this. Much of the snow around a shaded place lies in shade too.
const MIN_GROUND_BOUNCE = vec3f(0.1, 0.095, 0.065);
/// Against clean stone, the scree and the dust below a cliff are this much brighter.
const SCREE_BRIGHTNESS = 1.5;
const SNOW_BOUNCE = vec3f(0.3, 0.34, 0.42);

fn ground_bounce(albedo: vec3f, snow: f32) -> vec3f {
    return mix(max(albedo, MIN_GROUND_BOUNCE), SNOW_BOUNCE, sqrt(snow));
}

/// `above` is the largest weight of rock, snow or canopy.
fn blend_soft_layers(
    weights: MaterialWeights,
    above: f32,
    footprint: Footprint,
    scales: SoftScales,
    transition: f32,
) -> BlendedLayers {
    let litter = litter_of(weights);
    // The largest weight of any layer above each.
    let over_litter = max(weights.gravel, above);
    let over_bare = max(litter, over_litter);
    let shows_soft = (vec4f(1.0, weights.bare, litter, weights.gravel) > vec4f(MIN_LAYER_WEIGHT))
        & (vec4f(max(weights.bare, over_bare), over_bare, over_litter, above) <= vec4f(1.0 - MIN_LAYER_WEIGHT));

    var layers = BlendedLayers();
    var left = dot(vec4u(shows_soft), vec4u(GRASS_LAYER, BARE_LAYER, LITTER_LAYER, GRAVEL_LAYER));
    for (; left != 0u; left &= left - 1u) {
        let bit = lowest_bit(left);
        let layer = soft_layer(bit, weights);
        let sampled = sample_soft(layer.material, footprint, scales, LOD_BIASES.x);
        let colour = soft_layer_colour(bit, weights, footprint.distance_m);
        layers = blend_layer(layers, sampled, colour, MATERIAL_PARAMETERS[layer.material], layer.weight, transition);
        layers.grass = select(layers.grass, 1.0, bit == GRASS_LAYER);
    }
    return layers;
}

/// What is needed only after the soft layers. Their loop holds the most registers, so this waits for it in bytes.
struct UpperWeights {
    rock: f32,
    snow: f32,
    wetness: f32,
    foliage: f32,
    stone_brightness: f32,
    canopy: f32,
    canopy_visibility: f32,
    glints: bool,
}

fn pack_upper_weights(weights: MaterialWeights, canopy: f32, footprint: Footprint) -> vec2u {
    let canopy_visibility = select(1.0, mix(forest_sky_visibility(weights.forest), 1.0, canopy), shows(LAYER_TREES))
        * (1.0 - weights.under_crowns);
    let glints = is_opaque(weights.snow) && glints_at(footprint);
    return vec2u(
        pack4x8unorm(vec4f(weights.rock, weights.snow, weights.wetness, weights.foliage)),
        pack4x8unorm(vec4f(weights.stone_brightness / MAX_STONE_BRIGHTNESS, canopy, canopy_visibility, f32(glints))),
    );
}

fn unpack_upper_weights(words: vec2u) -> UpperWeights {
    let a = unpack4x8unorm(words.x);
    let b = unpack4x8unorm(words.y);
    return UpperWeights(a.x, a.y, a.z, a.w, MAX_STONE_BRIGHTNESS * b.x, b.y, b.z, b.w > 0.0);
}

/// `canopy` is the canopy's coverage of the ground. The result's sky visibility counts only the crowns.
fn ground_surface(weights: MaterialWeights, footprint: Footprint, ground_normal: vec3f, canopy: f32) -> Surface {
    let transition = between(TRANSITION_WIDTH, ramp(TRANSITION_DISTANCE_M, footprint.distance_m));
    let strength = f32(shows(LAYER_TEXTURES));
    let facing = ramp(GRAZING_FADE, dot(ground_normal, footprint.to_eye)) * ramp(STEEP_FADE, ground_normal.y);
    let scales = soft_scales(footprint.distance_m, strength * facing);
    let packed = pack_upper_weights(weights, canopy, footprint);
    let above = max(weights.rock, max(weights.snow, canopy));
    var layers = blend_soft_layers(weights, above, footprint, scales, transition);
    let upper = unpack_upper_weights(packed);
    let sward = strength * layers.grass * (1.0 - max(upper.rock, max(upper.snow, upper.canopy)));
    layers.colour *= sward_grain(footprint, dot(ground_normal, footprint.to_eye), sward);

    if upper.rock > MIN_LAYER_WEIGHT && !is_opaque(max(upper.snow, upper.canopy)) {
        let is_sandstone = weights.sandstone > 0.5;
        let material = select(MATERIAL_GRANITE, MATERIAL_SANDSTONE, is_sandstone);
        layers = blend_layer(
            layers,
            sample_rock(material, footprint, ground_normal, LOD_BIASES.x, strength),
            upper.stone_brightness * stone_colour(weights.sandstone),
            select(MATERIAL_PARAMETERS[MATERIAL_GRANITE], MATERIAL_PARAMETERS[MATERIAL_SANDSTONE], is_sandstone),
            upper.rock,
            transition,
        );
    }
    layers.colour *= mix(1.0, WET_DARKENING, upper.wetness);
    layers.roughness = mix(layers.roughness, WET_ROUGHNESS, upper.wetness * (1.0 - layers.grass));

    if upper.snow > MIN_LAYER_WEIGHT && !is_opaque(upper.canopy) {
        let sampled = sample_soft(MATERIAL_SNOW, footprint, scales, LOD_BIASES.x);
        layers = blend_layer(layers, sampled, SNOW_COLOUR, MATERIAL_PARAMETERS[MATERIAL_SNOW], upper.snow, transition);
    }
    var crowns = 0.0;
    if upper.canopy > MIN_LAYER_WEIGHT {
        let stands = strength * world_noise(footprint.position.xz, FAR_PERIOD_M);
        let sampled = sample_canopy(footprint, STAND_SHIFT_M * floor(STAND_STEPS * stands), LOD_BIASES.y, strength);
        let colour = seasonal_canopy_colour(upper.foliage, upper.snow, stands.y + sampled.tone - 1.0);
        let leaves = mix(colour, weights.soft_colour, CROWN_GROUND_WEIGHT) * (1.0 + dot(STAND_TONES, stands));
        let edge = CROWN_HEIGHT_INFLUENCE * sampled.height * upper.canopy * (1.0 - upper.canopy);
        crowns = select(saturate(upper.canopy + edge), 1.0, is_opaque(upper.canopy));
        layers = mix_layers(layers, layer_of(sampled, leaves, MATERIAL_PARAMETERS[MATERIAL_CANOPY]), crowns);
    }

    let normal = normalize(ground_normal + CANOPY_FACING * crowns * footprint.to_eye);
    let along_face = layers.slope - normal * dot(layers.slope, normal);
    let albedo = min(layers.colour, vec3f(1.0));
    // Bright walls light a crack from within.
    let cavity = mix(between(CAVITY_RANGE, saturate(layers.height + 0.5)), 1.0, albedo.g);
    let under_foliage = (1.0 - upper.canopy_visibility) / (1.0 - CANOPY_SKY_VISIBILITY);
    // A stain or a crack darkens only itself, and not the rock around it that lights it.
    let surroundings = max(albedo, SCREE_BRIGHTNESS * upper.rock * stone_colour(weights.sandstone));
    return Surface(
        albedo,
        normalize(select(normal - along_face, footprint.to_eye + frame.key, upper.glints)),
        select(layers.roughness, GLINT_ROUGHNESS, upper.glints),
        upper.canopy_visibility,
        cavity,
        FAR_GRASS_TRANSLUCENCY * layers.grass,
        mix(ground_bounce(surroundings, upper.snow), FOLIAGE_BOUNCE, saturate(under_foliage + crowns)),
    );
}
