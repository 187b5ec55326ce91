//! Cascaded shadow maps, stabilised by bounding spheres and texel snapping (as in Pettineo's sample,
//! <https://github.com/TheRealMJP/Shadows>). The spheres lie ahead of the eye and are not fitted to the frustum, and
//! in a moving picture the two far cascades are drawn in alternate frames.

use bytemuck::{Pod, Zeroable};
use glam::{DMat3, DVec3, DVec4, Vec2, Vec3, Vec3Swizzles, Vec4};

use crate::render::inputs::FrameInputs;
use crate::render::quality::Preset;
use crate::settings::Ephemeris;
use crate::settings::Layer;
use crate::shared::{CASCADES, ScatterKind};
use crate::terrain::View;

/// The radii of the two near cascades, and the far one's as a fraction of the trees' range.
const NEAR_RADII_M: [f64; 2] = [24.0, 150.0];
const FAR_RADIUS_FRACTION: f64 = 0.9;
/// A cascade's centre lies this many radii ahead of the eye.
const AHEAD: f64 = 0.65;
/// Texels are snapped against the nearest point of a grid this wide. Against the origin, the
/// sun's least turn would sweep them past a far eye.
const ANCHOR_M: f64 = 256.0;
/// Of the map of the crowns' occlusion, which lies ahead of the eye as a cascade does.
const OCCLUSION_TEXEL_M: f64 = 2.0;
const OCCLUSION_AHEAD: f64 = 0.5;
/// A map still serves in the next frame if the light has turned by less than this.
const REUSE_TURN_RAD: f64 = 5e-4;

/// Explained in `shaders/lib/globals.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct ShadowUniforms {
    pub cascades: [Vec4; CASCADES as usize],
    pub light_right: Vec3,
    pub texel_width: f32,
    pub are_drawn: u32,
    pub occlusion_radius_m: f32,
    pub occlusion_centre_m: Vec2,
}

fn light_axes(key: DVec3) -> DMat3 {
    let right = DVec3::Y.cross(key).normalize();
    DMat3::from_cols(right, key.cross(right), key)
}

#[derive(Default)]
pub struct Cascades {
    /// Centre and radius.
    spheres_m: [DVec4; CASCADES as usize],
    is_due: [bool; CASCADES as usize],
    /// Where the key light stands, if the frame has shadow maps.
    key: Option<DVec3>,
}

impl Cascades {
    pub fn advance(&mut self, frame: &FrameInputs, preset: &Preset) {
        let (patches, key) = (frame.tiles.scatter_patches(), Ephemeris::of(frame.settings).key());
        let casts = !patches.is_empty() && frame.shows(Layer::Shadows);
        let before = std::mem::replace(&mut self.key, casts.then_some(key));
        let has_same_light = before.is_some_and(|before| before.distance(key) < REUSE_TURN_RAD);
        let reuses = frame.taa.is_moving && frame.taa.has_history && has_same_light;
        self.is_due = if reuses { [true, !self.is_due[1], self.is_due[1]] } else { [true; _] };

        let middle_m = NEAR_RADII_M[1] * preset.plant_range_scale(frame.settings.detail, &frame.view);
        let far_m = (FAR_RADIUS_FRACTION * patches.ranges_m[ScatterKind::Trees as usize]).max(NEAR_RADII_M[1]);
        let radii_m = [NEAR_RADII_M[0], middle_m * preset.plants.middle_cascade_scale, far_m];
        let (axes, eye_m) = (light_axes(key), frame.view.eye_m);
        let from_anchor = eye_m.rem_euclid(DVec3::splat(ANCHOR_M));
        for cascade in (0..radii_m.len()).filter(|&cascade| self.is_due[cascade]) {
            let texel_m = 2.0 * radii_m[cascade] / f64::from(preset.plants.shadow_side);
            let centre = axes.transpose() * (from_anchor + frame.view.forward * AHEAD * radii_m[cascade]);
            let snapped = axes * (centre / texel_m).round() * texel_m;
            self.spheres_m[cascade] = (eye_m - from_anchor + snapped).extend(radii_m[cascade]);
        }
    }

    pub fn are_drawn(&self) -> bool {
        self.key.is_some()
    }

    /// The cascades to draw in this frame.
    pub fn due(&self) -> impl Iterator<Item = usize> {
        (0..self.is_due.len()).filter(|&cascade| self.are_drawn() && self.is_due[cascade])
    }

    pub fn uniforms(&self, view: &View, preset: &Preset) -> ShadowUniforms {
        let occlusion_radius_m = OCCLUSION_TEXEL_M * f64::from(preset.plants.occlusion_side() / 2);
        let centre = (view.eye_m + view.forward * OCCLUSION_AHEAD * occlusion_radius_m).xz() / OCCLUSION_TEXEL_M;
        ShadowUniforms {
            cascades: self.spheres_m.map(|sphere_m| (sphere_m - view.eye_m.extend(0.0)).as_vec4()),
            light_right: light_axes(self.key.unwrap_or(DVec3::Z)).x_axis.as_vec3(),
            texel_width: 2.0 / preset.plants.shadow_side as f32,
            are_drawn: self.are_drawn().into(),
            occlusion_radius_m: occlusion_radius_m as f32,
            occlusion_centre_m: (centre.round() * OCCLUSION_TEXEL_M - view.eye_m.xz()).as_vec2(),
        }
    }
}
