//! Runs the compute pass that places, culls and buckets the plants of every scatter patch in view.

use bytemuck::{Pod, Zeroable};
use glam::{IVec2, Vec3Swizzles};

use crate::gpu::{Buffer, ComputePass, Gpu, Named, named, shader};
use crate::render::inputs::FrameInputs;
use crate::render::quality::Preset;
use crate::shared::{MAX_SCATTER_PATCHES, SCATTER_BLOCK_SIDE, ScatterKind, TILE_TEXELS, WORKGROUP_SIDE};
use crate::terrain::ScatterPatch;

/// A candidate for each texel of a patch. Trees stand on half of them, and tufts on a quarter.
const EVERY_FOURTH_TEXEL: [u32; 2] = [TILE_TEXELS / 4; 2];
const EVERY_TEXEL: [u32; 2] = [TILE_TEXELS / 2; 2];
const EVERY_OTHER_TEXEL: [u32; 2] = [TILE_TEXELS / 2, TILE_TEXELS / 4];
const DISPATCHES: [(&str, ScatterKind, [u32; 2]); 5] = [
    ("cs_grass", ScatterKind::Grass, EVERY_FOURTH_TEXEL),
    ("cs_undergrowth", ScatterKind::Undergrowth, EVERY_TEXEL),
    ("cs_plumes", ScatterKind::Trees, EVERY_OTHER_TEXEL),
    ("cs_trees", ScatterKind::Trees, EVERY_OTHER_TEXEL),
    ("cs_far_trees", ScatterKind::FarTrees, EVERY_OTHER_TEXEL),
];

/// Explained in `shaders/lib/globals.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct ScatterUniforms {
    pub far_tree_range_m: f32,
    pub tree_range_m: f32,
    pub undergrowth_range_m: f32,
    pub grass_range_m: f32,
    pub full_grass_m: f32,
    pub mesh_heights: f32,
    pub rock_range_m: f32,
    pub padding: u32,
}

impl ScatterUniforms {
    pub fn new(frame: &FrameInputs, preset: &Preset) -> Self {
        let [grass_m, undergrowth_m, tree_m, far_tree_m] = frame.tiles.scatter_patches().ranges_m;
        let range_scale = preset.plant_range_scale(frame.settings.detail, &frame.view);
        Self {
            far_tree_range_m: far_tree_m as f32,
            tree_range_m: tree_m as f32,
            undergrowth_range_m: undergrowth_m as f32,
            grass_range_m: grass_m as f32,
            full_grass_m: (preset.plants.full_grass_m * range_scale) as f32,
            mesh_heights: (preset.plants.mesh_heights * range_scale) as f32,
            rock_range_m: (preset.plants.ranges_m[ScatterKind::Undergrowth as usize] * range_scale) as f32,
            padding: 0,
        }
    }
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct ScatterBatch {
    pub eye_m: IVec2,
    pub seed: u32,
    pub padding: u32,
    pub patches: [[ScatterPatch; MAX_SCATTER_PATCHES as usize]; ScatterKind::COUNT],
}

pub struct Placement {
    batch: Buffer,
}

impl Placement {
    pub fn new(gpu: &Gpu) -> Self {
        Self { batch: gpu.uniform::<ScatterBatch>("scatter batch") }
    }

    /// `resources` are those of the models and of the buckets.
    pub fn run(&self, gpu: &Gpu, pass: &mut ComputePass, frame: &FrameInputs, resources: &[Named]) {
        let by_kind = &frame.tiles.scatter_patches().by_kind;
        let mut batch = ScatterBatch {
            eye_m: frame.view.eye_m.xz().floor().as_ivec2(),
            seed: frame.settings.land().seed,
            ..Zeroable::zeroed()
        };
        for (all, used) in batch.patches.iter_mut().zip(by_kind) {
            all[..used.len()].copy_from_slice(used);
        }
        gpu.write(&self.batch, &[batch]);

        let resources = [resources, &named![scatter_batch: self.batch]].concat();
        for (entry, kind, candidates) in DISPATCHES {
            let ([columns, rows], patches) =
                (candidates.map(|side| side / SCATTER_BLOCK_SIDE), &by_kind[kind as usize]);
            if !patches.is_empty() {
                let entry = shader!("render/scatter/placement").entry(entry);
                pass.dispatch(entry, &resources, [columns, rows, patches.len() as u32]);
            }
        }
        if let Some((listed, count)) = frame.tiles.land().imported.as_ref().and_then(|map| map.listed.clone()) {
            let entry = shader!("render/scatter/imported").entry("cs_listed");
            pass.dispatch(entry, &[resources, vec![listed]].concat(), [count.div_ceil(WORKGROUP_SIDE.pow(2)), 1, 1]);
        }
    }
}
