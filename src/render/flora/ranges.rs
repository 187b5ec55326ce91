//! How far plants and their shadows are drawn in a frame.

use bytemuck::{Pod, Zeroable};
use glam::{DMat3, DVec3, DVec4, Vec3, Vec4};

use crate::render::{Exposure, Preset, Sight};
use crate::scene::Layer;
use crate::shared::CASCADES;

/// The radii of the two near balls of shadow, and the far one's as a share of the trees' range.
const NEAR_RADII_M: [f64; 2] = [30.0, 170.0];
const FAR_RADIUS_SHARE: f64 = 0.9;
/// A ball's middle lies this many radii ahead of the eye.
const AHEAD: f64 = 0.65;
/// Shadow texels hold still against the nearest point of a grid this wide. Against the origin, the
/// sun's least turn would sweep them past a far eye.
const ANCHOR_M: f64 = 256.0;
/// A map still serves in the next frame if the light has turned by less than this.
const LASTING_TURN_RAD: f64 = 5e-4;

/// Explained in `shaders/common/frame.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct FloraRanges {
    pub cascades: [Vec4; CASCADES as usize],
    pub light_right: Vec3,
    pub shadow_texel: f32,
    pub far_tree_range_m: f32,
    pub tree_range_m: f32,
    pub undergrowth_range_m: f32,
    pub grass_range_m: f32,
    pub full_grass_m: f32,
    pub mesh_heights: f32,
    pub casts_shadows: u32,
    pub padding: u32,
}

fn light_axes(key: DVec3) -> DMat3 {
    let right = DVec3::Y.cross(key).normalize();
    DMat3::from_cols(right, key.cross(right), key)
}

/// Which ball of the world each shadow map holds. In a moving picture the two far maps take turns.
#[derive(Default)]
pub struct Cascades {
    /// Middle and radius.
    balls_m: [DVec4; CASCADES as usize],
    /// The maps to draw in this frame.
    pub due: [bool; CASCADES as usize],
    /// Where the key light stood in the last frame, if that cast shadows.
    key: Option<DVec3>,
}

impl Cascades {
    pub fn advance(&mut self, sight: &Sight, preset: &Preset, key: DVec3) {
        let plots = sight.world.plots();
        let casts = !plots.is_empty() && !sight.scene.is_off(Layer::Shadows);
        let before = std::mem::replace(&mut self.key, casts.then_some(key));
        let Exposure { moving, freshness, .. } = sight.exposure;
        let lasts = moving && freshness < 1.0 && before.is_some_and(|before| before.distance(key) < LASTING_TURN_RAD);
        self.due = if lasts { [true, !self.due[1], self.due[1]] } else { [true; _] };

        let [.., tree_m, _] = plots.ranges_m;
        let middle_m = NEAR_RADII_M[1] * preset.plant_thrift(sight.scene.detail, &sight.view);
        let far_m = (FAR_RADIUS_SHARE * tree_m).max(NEAR_RADII_M[1]);
        let radii_m = [NEAR_RADII_M[0], middle_m * preset.plants.near_shadow_share, far_m];
        let (axes, eye_m) = (light_axes(key), sight.view.eye_m);
        let from_anchor = eye_m.rem_euclid(DVec3::splat(ANCHOR_M));
        for cascade in (0..radii_m.len()).filter(|&cascade| self.due[cascade]) {
            let texel_m = 2.0 * radii_m[cascade] / f64::from(preset.plants.shadow_side);
            let middle = axes.transpose() * (from_anchor + sight.view.forward * AHEAD * radii_m[cascade]);
            let snapped = axes * (middle / texel_m).round() * texel_m;
            self.balls_m[cascade] = (eye_m - from_anchor + snapped).extend(radii_m[cascade]);
        }
    }
}

impl FloraRanges {
    pub fn new(sight: &Sight, preset: &Preset, cascades: &Cascades) -> Self {
        let [grass_m, undergrowth_m, tree_m, far_tree_m] = sight.world.plots().ranges_m;
        let thrift = preset.plant_thrift(sight.scene.detail, &sight.view);
        Self {
            cascades: cascades.balls_m.map(|ball_m| (ball_m - sight.view.eye_m.extend(0.0)).as_vec4()),
            light_right: light_axes(cascades.key.unwrap_or(DVec3::Z)).x_axis.as_vec3(),
            shadow_texel: 2.0 / preset.plants.shadow_side as f32,
            far_tree_range_m: far_tree_m as f32,
            tree_range_m: tree_m as f32,
            undergrowth_range_m: undergrowth_m as f32,
            grass_range_m: grass_m as f32,
            full_grass_m: (preset.plants.full_grass_m * thrift) as f32,
            mesh_heights: (preset.plants.mesh_heights * thrift) as f32,
            casts_shadows: cascades.key.is_some().into(),
            padding: 0,
        }
    }
}
