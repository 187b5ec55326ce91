//! Fills the lists of plants to draw.

use bytemuck::{Pod, Zeroable};
use glam::{IVec2, Vec3Swizzles};

use super::lists::Lists;
use crate::gpu::{Bindings, Buffer, Encoder, Gpu, Slot, dispatch_in, shader};
use crate::render::Sight;
use crate::shared::{BLOCK, MOST_PLOTS, PLOT_KINDS, TILE_TEXELS};
use crate::world::{Plot, World};

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Sowing {
    pub eye_m: IVec2,
    pub seed: u32,
    pub padding: u32,
    pub plots: [[Plot; MOST_PLOTS as usize]; PLOT_KINDS as usize],
}

pub struct Sower {
    sowing: Buffer,
    bindings: Bindings,
}

impl Sower {
    pub fn new(gpu: &Gpu, world: &World, species: &Buffer, lists: &Lists) -> Self {
        let sowing = gpu.uniform::<Sowing>("sowing");
        let atlas = world.atlas();
        let bindings = gpu.bind_compute(
            "sowing",
            &[
                Slot::Uniform(&sowing),
                Slot::Uniform(species),
                Slot::Texture(&atlas.shading),
                Slot::Texture(&atlas.traits),
                Slot::Texture(&atlas.horizon),
                Slot::ReadWrite(&lists.plants),
                Slot::ReadWrite(&lists.draws),
                Slot::Uniform(&lists.rooms),
            ],
        );
        Self { sowing, bindings }
    }

    pub fn sow(&self, gpu: &Gpu, encoder: &mut Encoder, globals: &Bindings, sight: &Sight) {
        let mut sowing = Sowing {
            eye_m: sight.view.eye_m.xz().floor().as_ivec2(),
            seed: sight.scene.world().seed,
            ..Zeroable::zeroed()
        };
        encoder.stage = "sowing";
        let groups = &[globals, sight.world.pages(), &self.bindings];
        let (mut pass, mut unbound) = (encoder.compute(), &groups[..]);
        let side = TILE_TEXELS / 2 / BLOCK;
        // Trees stand on every other texel.
        let passes =
            [("sow_grass", side), ("sow_undergrowth", side), ("sow_trees", side / 2), ("sow_far_trees", side / 2)];
        for ((plots, room), (entry, rows)) in sight.world.plots().plots.iter().zip(&mut sowing.plots).zip(passes) {
            room[..plots.len()].copy_from_slice(plots);
            if !plots.is_empty() {
                let pipeline = gpu.compute_pipeline(shader!("flora/sowing"), entry, groups);
                dispatch_in(&mut pass, &pipeline, std::mem::take(&mut unbound), [side, rows, plots.len() as u32]);
            }
        }
        gpu.write(&self.sowing, &[sowing]);
    }
}
