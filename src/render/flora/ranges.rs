//! How far plants and their shadows are drawn in a frame.

use bytemuck::{Pod, Zeroable};
use glam::{DMat3, DVec3, Vec3, Vec4};

use crate::render::{Preset, Sight};
use crate::shared::CASCADES;

/// The radii of the two near balls of shadow, and the far one's as a share of the trees' range.
const NEAR_RADII_M: [f64; 2] = [30.0, 170.0];
const FAR_RADIUS_SHARE: f64 = 0.68;
/// A ball's middle lies this many radii ahead of the eye.
const AHEAD: f64 = 0.65;
/// Shadow texels hold still against the nearest point of a grid this wide. Against the origin, the
/// sun's least turn would sweep them past a far eye.
const ANCHOR_M: f64 = 256.0;

/// Explained in `shaders/common/frame.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct FloraRanges {
    pub cascades: [Vec4; CASCADES as usize],
    pub light_right: Vec3,
    pub shadow_texel: f32,
    pub tree_range_m: f32,
    pub undergrowth_range_m: f32,
    pub grass_range_m: f32,
    pub full_grass_m: f32,
    pub mesh_heights: f32,
    pub casts_shadows: u32,
    pub padding: [u32; 2],
}

impl FloraRanges {
    pub fn new(sight: &Sight, preset: &Preset, key: DVec3) -> Self {
        let plots = sight.world.plots();
        let [grass_m, undergrowth_m, tree_m] = plots.ranges_m;
        let thrift = preset.plant_thrift(sight.scene.detail, &sight.view);
        let right = DVec3::Y.cross(key).normalize();
        let axes = DMat3::from_cols(right, key.cross(right), key);
        let texel = 2.0 / f64::from(preset.plants.shadow_side);
        let from_anchor = sight.view.eye_m.rem_euclid(DVec3::splat(ANCHOR_M));
        let ball = |radius_m: f64| {
            let middle = axes.transpose() * (from_anchor + sight.view.forward * AHEAD * radius_m);
            let snapped = (middle / (texel * radius_m)).round() * texel * radius_m;
            (axes * snapped - from_anchor).extend(radius_m).as_vec4()
        };
        let far_m = (FAR_RADIUS_SHARE * tree_m).max(NEAR_RADII_M[1]);
        Self {
            cascades: [NEAR_RADII_M[0], NEAR_RADII_M[1] * thrift * preset.plants.near_shadow_share, far_m].map(ball),
            light_right: right.as_vec3(),
            shadow_texel: texel as f32,
            tree_range_m: tree_m as f32,
            undergrowth_range_m: undergrowth_m as f32,
            grass_range_m: grass_m as f32,
            full_grass_m: (preset.plants.full_grass_m * thrift) as f32,
            mesh_heights: (preset.plants.mesh_heights * thrift) as f32,
            casts_shadows: (!plots.is_empty() && !sight.is_sketch && !sight.scene.is_off(crate::scene::Layer::Shadows))
                .into(),
            padding: [0; 2],
        }
    }
}
