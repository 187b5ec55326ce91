//! What each model looks like. Lengths are in heights of the plant, unless they are named as metres.

use bytemuck::{Pod, Zeroable};

use crate::shared::BarkKind::{self, *};
use crate::shared::Spray::*;
use crate::shared::{
    FIRST_BARK_TEXTURE, Form, MODEL_VARIANTS, Model, NEAR_TREE_QUADS, TREE_QUADS, TREE_SPECIES, TRUNK_SEGMENTS,
    TRUNK_SIDES,
};

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Species {
    pub leaf_colour: [f32; 3],
    /// Of the crown.
    pub radius: f32,
    pub wood_colour: [f32; 3],
    /// How easily the wind bends it, from 0 to 1.
    pub suppleness: f32,
    pub autumn_colour: [f32; 3],
    pub branch_length: f32,
    pub height_m: [f32; 2],
    /// Where the lowest and the highest limb leave the trunk, and where their tips lie.
    pub forks: [f32; 2],
    pub tips: [f32; 2],
    /// The width and the length of a card of leaves.
    pub card: [f32; 2],
    /// The sides and segments of each limb's tube. With none, a limb is drawn as a branch.
    pub limb_grid: [u32; 2],
    /// Of the coarse LOD, and those that the near one adds. What the wood leaves over becomes cards.
    pub quads: [u32; 2],
    /// A trunk no thicker than the limbs is left out.
    pub trunk_radius: f32,
    /// Its top's radius over its foot's. With 1, it and its limbs are fleshy, as a cactus's are.
    pub trunk_taper: f32,
    pub trunk_bend: f32,
    pub limb_radius: f32,
    /// 0 for a round crown, 1 for a pointed one.
    pub cone: f32,
    /// How far a limb's middle is pulled up, and outwards.
    pub arch: f32,
    pub elbow: f32,
    /// The fraction of a limb that bears no branches.
    pub bare_limb: f32,
    /// From 0 to 1: how far cards turn from their branch's direction, hang down, and roll out of the level.
    pub spread: f32,
    pub droop: f32,
    pub roll: f32,
    pub limbs: u32,
    /// On each limb.
    pub branches: u32,
    /// Dead branches on the bare trunk.
    pub stubs: u32,
    /// Layers of the plants' texture.
    pub card_texture: u32,
    pub bark: u32,
}

/// The most quads of a model that is drawn as a shrub.
pub const SHRUB_QUADS: u32 = 240;
pub const TRUNK_QUADS: u32 = TRUNK_SIDES * TRUNK_SEGMENTS;

const fn bark(kind: BarkKind) -> u32 {
    FIRST_BARK_TEXTURE + kind as u32
}

// Each tree as it grows in a forest.
#[rustfmt::skip]
const OAK: Species = Species {
    leaf_colour: [0.05, 0.085, 0.022], autumn_colour: [0.17, 0.115, 0.03], wood_colour: [0.13, 0.112, 0.085],
    height_m: [18.0, 26.0], radius: 0.36, suppleness: 0.45,
    trunk_radius: 0.016, trunk_taper: 0.32, trunk_bend: 0.03, forks: [0.32, 0.74], tips: [0.5, 0.93], cone: 0.0,
    limbs: 15, limb_grid: [3, 4], limb_radius: 0.0065, arch: 0.04, elbow: 0.12, bare_limb: 0.35,
    branches: 6, branch_length: 0.105, stubs: 3, card: [0.066, 0.066], spread: 0.8, droop: 0.0, roll: 0.7,
    quads: [TREE_QUADS, NEAR_TREE_QUADS - TREE_QUADS], card_texture: OakLeaves as u32, bark: bark(Furrowed),
};
#[rustfmt::skip]
const BEECH: Species = Species {
    leaf_colour: [0.054, 0.098, 0.022], autumn_colour: [0.24, 0.13, 0.028], wood_colour: [0.135, 0.13, 0.105],
    height_m: [20.0, 29.0], radius: 0.31,
    trunk_radius: 0.012, trunk_taper: 0.2, trunk_bend: 0.024, forks: [0.28, 0.8], tips: [0.46, 0.95], cone: 0.15,
    limbs: 16, limb_grid: [3, 4], limb_radius: 0.004, arch: 0.2, elbow: 0.0, branches: 6, branch_length: 0.1,
    stubs: 2, card: [0.058, 0.06], droop: 0.12, roll: 0.6, card_texture: BeechLeaves as u32, bark: bark(Smooth), ..OAK
};
#[rustfmt::skip]
const BIRCH: Species = Species {
    leaf_colour: [0.075, 0.115, 0.03], autumn_colour: [0.36, 0.27, 0.03], wood_colour: [0.3, 0.29, 0.25],
    height_m: [15.0, 22.0], radius: 0.23, suppleness: 0.9,
    trunk_radius: 0.008, trunk_taper: 0.12, trunk_bend: 0.028, forks: [0.33, 0.9], tips: [0.48, 0.99], cone: 0.2,
    limbs: 22, limb_grid: [3, 2], limb_radius: 0.002, arch: 0.2, elbow: 0.0, branches: 4, branch_length: 0.07,
    card: [0.05, 0.068], droop: 0.55, roll: 1.0, card_texture: BirchLeaves as u32, bark: bark(Papery), ..OAK
};
#[rustfmt::skip]
const SPRUCE: Species = Species {
    leaf_colour: [0.036, 0.064, 0.02], wood_colour: [0.125, 0.105, 0.085], height_m: [19.0, 31.0],
    radius: 0.19, suppleness: 0.4,
    trunk_radius: 0.0085, trunk_taper: 0.05, trunk_bend: 0.003, forks: [0.3, 0.995], tips: [0.25, 1.0], cone: 1.0,
    limbs: 84, limb_grid: [0, 0], limb_radius: 0.003, arch: -0.1, elbow: 0.0, branches: 1, branch_length: 0.0,
    stubs: 26, card: [0.044, 0.054], spread: 0.5, droop: 0.25, roll: 0.55, card_texture: SpruceNeedles as u32,
    bark: bark(Plated), ..OAK
};
#[rustfmt::skip]
const LARCH: Species = Species {
    leaf_colour: [0.068, 0.108, 0.032], autumn_colour: [0.35, 0.23, 0.03], wood_colour: [0.15, 0.11, 0.08],
    height_m: [17.0, 27.0], radius: 0.21, trunk_bend: 0.008, tips: [0.29, 1.0], cone: 0.9, limbs: 64, stubs: 16,
    droop: 0.35, roll: 0.8, card_texture: LarchNeedles as u32, ..SPRUCE
};
#[rustfmt::skip]
const PINE: Species = Species {
    leaf_colour: [0.042, 0.072, 0.032], wood_colour: [0.2, 0.125, 0.08], height_m: [18.0, 26.0], radius: 0.23,
    trunk_radius: 0.009, trunk_taper: 0.22, trunk_bend: 0.018, forks: [0.56, 0.95], tips: [0.6, 0.97], cone: 0.35,
    limbs: 18, limb_grid: [3, 3], limb_radius: 0.003, arch: -0.1, elbow: 0.0, bare_limb: 0.45, branches: 5,
    branch_length: 0.055, stubs: 12, card: [0.046, 0.046], droop: -0.15, roll: 0.7, card_texture: PineNeedles as u32,
    bark: bark(Plated), ..OAK
};
#[rustfmt::skip]
const KAPOK: Species = Species {
    leaf_colour: [0.04, 0.085, 0.018], wood_colour: [0.145, 0.13, 0.095], height_m: [17.0, 35.0], radius: 0.33,
    trunk_radius: 0.014, trunk_taper: 0.4, trunk_bend: 0.014, forks: [0.46, 0.76], tips: [0.62, 0.94],
    limb_radius: 0.0055, bare_limb: 0.5, stubs: 0, card: [0.064, 0.064], roll: 0.5,
    card_texture: EvergreenLeaves as u32, bark: bark(Smooth), ..OAK
};
#[rustfmt::skip]
const PALM: Species = Species {
    leaf_colour: [0.04, 0.07, 0.02], wood_colour: [0.19, 0.16, 0.12], height_m: [12.0, 19.0],
    radius: 0.3, suppleness: 1.0,
    trunk_radius: 0.011, trunk_taper: 0.65, trunk_bend: 0.025, forks: [0.79, 0.81], tips: [0.6, 0.99],
    limbs: 32, limb_grid: [0, 0], limb_radius: 0.0, arch: 0.36, elbow: 0.1, branches: 0, branch_length: 0.0, stubs: 0,
    card: [0.1, 0.0], droop: 0.7, quads: [TRUNK_QUADS + 32 * 2 * 6, 0], card_texture: PalmFrond as u32,
    bark: bark(Papery), ..OAK
};
#[rustfmt::skip]
const ACACIA: Species = Species {
    leaf_colour: [0.065, 0.09, 0.03], wood_colour: [0.11, 0.09, 0.07], height_m: [8.0, 13.0], radius: 0.55,
    trunk_radius: 0.02, trunk_taper: 0.7, trunk_bend: 0.06, forks: [0.25, 0.42], tips: [0.8, 0.92], cone: 0.5,
    limbs: 11, limb_grid: [3, 5], limb_radius: 0.012, arch: 0.1, elbow: -0.1, bare_limb: 0.6, branches: 8,
    branch_length: 0.17, stubs: 0, card: [0.115, 0.115], spread: 0.95, droop: 0.15, roll: 0.3,
    card_texture: SmallLeaves as u32, ..OAK
};
#[rustfmt::skip]
const CACTUS: Species = Species {
    wood_colour: [0.1, 0.135, 0.07], height_m: [4.5, 9.0], radius: 0.2, suppleness: 0.0,
    trunk_radius: 0.036, trunk_taper: 1.0, trunk_bend: 0.004, forks: [0.3, 0.55], tips: [0.6, 0.88],
    limbs: 4, limb_grid: [8, 7], limb_radius: 0.026, arch: -0.45, elbow: 0.55, branches: 0, branch_length: 0.0,
    stubs: 0, card: [0.0, 0.0], quads: [TRUNK_QUADS + 4 * 8 * 7, 0], bark: bark(Ribbed), ..OAK
};

#[rustfmt::skip]
const THICKET: Species = Species {
    leaf_colour: [0.056, 0.092, 0.028], autumn_colour: [0.21, 0.15, 0.03], height_m: [3.5, 7.0], radius: 0.62,
    suppleness: 0.7, trunk_radius: 0.008, forks: [-0.04, 0.06], tips: [0.22, 0.88], limbs: 20, limb_grid: [3, 3],
    limb_radius: 0.008, arch: 0.16, elbow: -0.05, bare_limb: 0.25, branches: 5, branch_length: 0.2, stubs: 0,
    card: [0.125, 0.135], roll: 0.9, card_texture: ShrubLeaves as u32, ..OAK
};
#[rustfmt::skip]
const BUSH: Species = Species {
    leaf_colour: [0.058, 0.092, 0.026], autumn_colour: [0.16, 0.085, 0.03], height_m: [0.7, 2.2], radius: 0.95,
    suppleness: 0.6, tips: [0.16, 0.74], limbs: 11, limb_grid: [2, 2], branches: 4, branch_length: 0.26,
    card: [0.33, 0.36], quads: [SHRUB_QUADS, 0], ..THICKET
};
#[rustfmt::skip]
const HEATH: Species = Species {
    leaf_colour: [0.05, 0.07, 0.035], wood_colour: [0.17, 0.145, 0.11], height_m: [0.3, 0.95], radius: 1.15,
    suppleness: 0.25, tips: [0.1, 0.6], card: [0.5, 0.56], droop: -0.3, quads: [SHRUB_QUADS / 2, 0],
    limb_grid: [2, 1], card_texture: SmallLeaves as u32, ..BUSH
};
#[rustfmt::skip]
const FERN: Species = Species {
    leaf_colour: [0.055, 0.105, 0.024], autumn_colour: [0.2, 0.095, 0.03], height_m: [0.35, 0.75], radius: 1.35,
    suppleness: 0.5, trunk_radius: 0.0, trunk_bend: 0.0, forks: [-0.05, 0.0], tips: [0.3, 0.95], limbs: 12,
    arch: 0.5, elbow: -0.1, card: [0.5, 0.0], droop: 0.2, quads: [12 * 2 * 4, 0], card_texture: FernFrond as u32,
    ..PALM
};
#[rustfmt::skip]
const SNAG: Species = Species {
    wood_colour: [0.21, 0.195, 0.17], height_m: [7.0, 19.0], radius: 0.13, suppleness: 0.05,
    trunk_radius: 0.014, trunk_taper: 0.35, trunk_bend: 0.012, forks: [0.3, 0.9], tips: [0.28, 0.94], cone: 0.6,
    limbs: 16, limb_grid: [3, 2], limb_radius: 0.003, arch: 0.0, elbow: 0.0, quads: [TRUNK_QUADS + 16 * 3 * 2, 0],
    bark: bark(Furrowed), ..CACTUS
};
#[rustfmt::skip]
const STUMP: Species = Species {
    wood_colour: [0.19, 0.155, 0.115], height_m: [0.45, 1.1], radius: 0.8, suppleness: 0.0, trunk_radius: 0.3,
    trunk_taper: 0.85, limbs: 0, quads: [TRUNK_QUADS, 0], ..SNAG
};
/// Its height is its length.
const LOG: Species =
    Species { height_m: [3.0, 7.5], radius: 0.6, trunk_radius: 0.026, trunk_taper: 0.6, trunk_bend: 0.02, ..STUMP };

/// In the order of `Model`.
const SPECIES: [Species; Model::COUNT] =
    [LOG, STUMP, FERN, HEATH, BUSH, SNAG, THICKET, SPRUCE, LARCH, PINE, BIRCH, OAK, BEECH, KAPOK, PALM, ACACIA, CACTUS];

/// Factors on a forest tree's shape. Its leaves keep about their size in metres.
struct Growth {
    height: f32,
    crown: f32,
    trunk: f32,
    card: f32,
    /// On the heights of the lowest fork and tip.
    bole: f32,
}

const OPEN: Growth = Growth { height: 0.72, crown: 1.45, trunk: 1.6, card: 1.35, bole: 0.36 };
const YOUNG: Growth = Growth { height: 0.28, crown: 1.35, trunk: 1.0, card: 1.9, bole: 0.3 };
/// A young tree has half the limbs, and this fraction of the quads.
const YOUNG_QUADS: [u32; 2] = [3, 5];

fn in_form(tree: Species, form: Form) -> Species {
    let growth = match form {
        Form::Forest => return tree,
        Form::Open => OPEN,
        Form::Young => YOUNG,
    };
    let mut grown = Species {
        height_m: tree.height_m.map(|height_m| height_m * growth.height),
        radius: tree.radius * growth.crown,
        branch_length: tree.branch_length * growth.crown,
        trunk_radius: tree.trunk_radius * growth.trunk,
        limb_radius: tree.limb_radius * growth.trunk,
        card: tree.card.map(|side| side * growth.card),
        stubs: 0,
        ..tree
    };
    let is_young = form == Form::Young;
    if tree.branches > 0 {
        let flatness = (2.0 * tree.tips[0] - 1.0).max(0.0).sqrt();
        let bole = growth.bole + (1.0 - growth.bole) * flatness;
        (grown.forks[0], grown.tips[0]) = (tree.forks[0] * bole, tree.tips[0] * bole);
        if is_young {
            grown.limbs = tree.limbs.div_ceil(2) + 2;
            grown.quads = tree.quads.map(|quads| quads * YOUNG_QUADS[0] / YOUNG_QUADS[1]);
        }
    } else if tree.card[0] > 0.0 {
        // A palm's fronds are as long on a short trunk, so they spring from lower down.
        let crown = if is_young { growth.card } else { growth.height.recip() };
        grown.radius = tree.radius * crown;
        grown.forks = tree.forks.map(|height| 1.0 - (1.0 - height) * crown);
        grown.tips = tree.tips.map(|height| 1.0 - (1.0 - height) * crown);
    } else if is_young {
        // A young cactus is a column.
        (grown.limbs, grown.quads, grown.trunk_radius) = (0, [TRUNK_QUADS, 0], tree.trunk_radius * growth.card);
    } else {
        (grown.limbs, grown.quads[0]) = (2, TRUNK_QUADS + 2 * tree.limb_grid[0] * tree.limb_grid[1]);
    }
    grown
}

/// The model and the form that an index among all variants stands for.
pub fn model_and_form(variant: usize) -> (Model, Form) {
    let form = variant.saturating_sub(Model::Spruce as usize) / TREE_SPECIES as usize;
    (Model::ALL[variant - form * TREE_SPECIES as usize], Form::ALL[form])
}

pub fn variants() -> [Species; MODEL_VARIANTS as usize] {
    std::array::from_fn(|variant| {
        let (model, form) = model_and_form(variant);
        in_form(SPECIES[model as usize], form)
    })
}
