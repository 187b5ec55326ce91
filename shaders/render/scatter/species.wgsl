// Each model's parameters. Mirrors `src/render/scatter/species.rs`, which explains the fields.
import constants::{MODEL_VARIANTS, TREE_SPECIES};

struct Species {
    leaf_colour: vec3f,
    radius: f32,
    wood_colour: vec3f,
    suppleness: f32,
    autumn_colour: vec3f,
    branch_length: f32,
    height_m: vec2f,
    forks: vec2f,
    tips: vec2f,
    card: vec2f,
    limb_grid: vec2u,
    quads: vec2u,
    trunk_radius: f32,
    trunk_taper: f32,
    trunk_bend: f32,
    limb_radius: f32,
    cone: f32,
    arch: f32,
    elbow: f32,
    bare_limb: f32,
    spread: f32,
    droop: f32,
    roll: f32,
    limbs: u32,
    branches: u32,
    stubs: u32,
    card_texture: u32,
    bark: u32,
}

@group(3) @binding(1) var<uniform> species: array<Species, MODEL_VARIANTS>;

/// The index of a tree's model in one of its growth forms.
fn in_form(model: u32, form: u32) -> u32 {
    return model + TREE_SPECIES * form;
}
