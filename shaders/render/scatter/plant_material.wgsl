// What a plant's mesh and its impostor have in common: how it bends, and what it writes to the G-buffer.
import constants::MODEL_BUSH;
import package::lib::gbuffer::{GBufferTexel, SURFACE_LEAF, SURFACE_WOOD, pack_gbuffer};
import package::lib::globals::frame;
import package::lib::math::{between, horizontal, sin_turns, square};
import package::render::scatter::plant::{MAX_PLANT_RADIUS, Plant, model_of, oscillation, seed_of};
import package::terrain::albedo::SNOW_COLOUR;

/// The top's travel in a full gust, in heights, and the fraction of it that swings to and fro.
const SWAY_HEIGHTS = 0.05;
const SWING_FRACTION = 0.45;
const SWING_HERTZ = vec2f(0.22, 0.4);
const MAX_LEAN = 0.25;

/// A shrub follows the ground's slope, and does not lean.
fn is_shrub(plant: Plant) -> bool {
    return model_of(plant) <= MODEL_BUSH;
}

/// The top's horizontal offset from the foot, in heights.
fn bend_of(plant: Plant, gust: vec2f, clock_s: f32) -> vec3f {
    let swing = 1.0 + SWING_FRACTION * oscillation(between(SWING_HERTZ, seed_of(plant)), plant.form.y, clock_s);
    let lean = MAX_LEAN * (2.0 * plant.stance.xy - 1.0) * f32(!is_shrub(plant));
    return horizontal(lean + SWAY_HEIGHTS * plant.leaf.w * swing * gust);
}

fn size_of(plant: Plant) -> vec3f {
    return plant.foot.w * vec3f(MAX_PLANT_RADIUS * plant.form.z, 1.0, MAX_PLANT_RADIUS * plant.form.z);
}

/// A sine up each plant varies its width, with a phase that differs from side to side, so that no two look alike.
const WIDTH_WAVE_AMPLITUDE = 0.07;
const WIDTH_WAVE_FREQUENCY = 1.7;
const WIDTH_WAVE_SKEW = 0.2;

fn width_scale_at(seed: f32, side: f32, height: f32) -> f32 {
    return 1.0
        - WIDTH_WAVE_AMPLITUDE * (1.0 + sin_turns(WIDTH_WAVE_FREQUENCY * height + seed + WIDTH_WAVE_SKEW * side));
}

/// The sky visibility over which a plant goes from standing in the open to standing under a closed canopy.
const UNDER_CANOPY_SKY_VISIBILITY = vec2f(0.8, 0.5);

/// What is the same all over a plant.
struct PlantMaterial {
    /// Albedo; w: packed horizon excess.
    leaf: vec4f,
    /// Albedo; w: sky visibility.
    wood: vec4f,
    /// x: its load of snow; y: the mesh's weight in the cross-fade; z: its radius in metres; w: its dither's offset.
    params: vec4f,
}

fn material_of(plant: Plant) -> PlantMaterial {
    return PlantMaterial(
        vec4f(plant.leaf.rgb * plant.leaf.rgb, plant.stance.z),
        vec4f(plant.wood.rgb * plant.wood.rgb, plant.wood.w),
        vec4f(plant.stance.w, saturate(2.0 * plant.form.w), size_of(plant).x, frame.noise_offset),
    );
}

/// Neighbours hide the sky from the low parts of a plant, up to this fraction of its height.
const NEIGHBOUR_OCCLUSION_HEIGHT = 0.9;
/// A crown's shadow is that of a plane through its middle. Leaves look theirs up this many radii towards the light:
/// any leaf, and further by its brightness and by how it faces the light, which leaves no straight edge.
const LEAF_SHADOW_OFFSET_RADII = vec3f(0.35, 1.0, 0.55);
/// What hides the sky from a leaf hides the key light too. The albedo stands in for that, and keeps this much.
const INNER_ALBEDO_SCALE = 0.14;
/// Snow settles where the normal's y and the brightness, at these weights, pass a threshold that falls with the load.
const SNOW_CATCH = vec2f(0.9, 0.4);
const SNOW_THRESHOLDS = vec2f(1.4, 0.62);

/// `brightness` is that of the texture, times the model's baked sky visibility. `height` is from 0 to 1.
fn plant_gbuffer(
    material: PlantMaterial,
    wood: f32,
    brightness: f32,
    normal: vec3f,
    height: f32,
    motion: vec2f,
) -> vec2u {
    let is_snow = material.params.x > 0.0
        && dot(SNOW_CATCH, vec2f(normal.y, brightness)) > between(SNOW_THRESHOLDS, material.params.x);
    let own = mix(material.leaf.rgb, material.wood.rgb, wood) * mix(INNER_ALBEDO_SCALE, 1.0, brightness);
    let is_wood = wood > 0.5;
    let sky_visibility = mix(material.wood.w, 1.0, square(saturate(height / NEIGHBOUR_OCCLUSION_HEIGHT)));
    let shadow_offset_m = material.params.z
        * dot(LEAF_SHADOW_OFFSET_RADII, vec3f(1.0, brightness, dot(normal, frame.key)))
        * select(1.0, saturate(height - 0.5), is_wood);
    let texel = GBufferTexel(
        select(SURFACE_LEAF, SURFACE_WOOD, is_wood || is_snow),
        select(own, SNOW_COLOUR, is_snow),
        normal,
        sqrt(saturate(brightness)) * sky_visibility,
        material.leaf.w,
        shadow_offset_m,
    );
    return pack_gbuffer(texel, motion);
}
