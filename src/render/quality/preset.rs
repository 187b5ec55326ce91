//! The quality presets, and blends of them.

use crate::gpu::Gpu;
use crate::settings::{DebugView, Layer, Settings};
use crate::shared::Bucket;
use crate::terrain::{LodBudget, ScatterRanges, View};

/// Half the width of the default view on a 16:9 display, in radians.
const DEFAULT_HALF_ANGLE: f64 = 0.7;
/// A picture with fewer rendered pixels gets fewer triangles, by the root of its share but no less than this fraction.
/// They would be smaller than its pixels, and a GPU shades at least four fragments for each.
const FULL_BUDGET_PIXELS: f64 = 1280.0 * 720.0;
const MIN_TRIANGLE_FRACTION: f64 = 0.3;
/// Its streaming shrinks too. It is small where the GPU is slow, and there a full budget would drop frames in a turn.
const MIN_STREAMING_FRACTION: f64 = 0.55;

#[derive(Clone, Copy, PartialEq)]
pub struct Preset {
    pub(super) budget: LodBudget,
    /// The most pixels that it renders when no scale is given.
    pub max_pixels: f64,
    /// The atlas holds this many tiles each way.
    pub atlas_columns: u32,
    pub anisotropy: u16,
    /// Of each output pixel of a still picture.
    pub samples: u32,
    pub has_ssao: bool,
    pub ssr_steps: u32,
    /// The cloud buffer's downscale factor, and the most steps of a ray through the clouds.
    pub cloud_downscale: u32,
    pub cloud_steps: u32,
    pub plants: Plants,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Plants {
    pub ranges_m: ScatterRanges,
    pub full_grass_m: f64,
    /// A tree is a mesh within this many of its heights.
    pub mesh_heights: f64,
    pub shadow_side: u32,
    pub middle_cascade_scale: f64,
    /// In the order of `Bucket`.
    pub capacities: [u32; Bucket::COUNT],
}

impl Plants {
    pub fn occlusion_side(&self) -> u32 {
        self.shadow_side / 2
    }
}

pub const LOW: Preset = Preset {
    budget: LodBudget { triangles: 150_000, range: 3.6, tolerance_px: 1.0, streaming_ms: 1.75 },
    max_pixels: 1280.0 * 720.0,
    atlas_columns: 19,
    anisotropy: 1,
    samples: 4,
    has_ssao: false,
    ssr_steps: 10,
    cloud_downscale: 3,
    cloud_steps: 72,
    plants: Plants {
        ranges_m: [24.0, 110.0, 900.0, 5000.0],
        full_grass_m: 3.5,
        mesh_heights: 1.7,
        shadow_side: 512,
        middle_cascade_scale: 0.7,
        capacities: [64, 16, 64, 96, 20_000, 4000, 4000, 4000, 48, 1200, 300, 20],
    },
};
pub const MEDIUM: Preset = Preset {
    budget: LodBudget { triangles: 350_000, range: 6.5, tolerance_px: 0.6, streaming_ms: 3.25 },
    max_pixels: 1920.0 * 1200.0,
    atlas_columns: 19,
    anisotropy: 8,
    samples: 8,
    has_ssao: true,
    ssr_steps: 14,
    cloud_downscale: 2,
    cloud_steps: 88,
    plants: Plants {
        ranges_m: [48.0, 260.0, 2000.0, 9000.0],
        full_grass_m: 7.5,
        mesh_heights: 2.6,
        shadow_side: 768,
        middle_cascade_scale: 1.0,
        capacities: [64, 24, 104, 200, 76_000, 8000, 12_000, 10_000, 128, 3400, 700, 20],
    },
};
pub const HIGH: Preset = Preset {
    budget: LodBudget { triangles: 2_000_000, range: 10.0, tolerance_px: 0.35, streaming_ms: 6.25 },
    max_pixels: 2880.0 * 1620.0,
    atlas_columns: 35,
    anisotropy: 16,
    samples: 16,
    has_ssao: true,
    ssr_steps: 14,
    cloud_downscale: 2,
    cloud_steps: 160,
    plants: Plants {
        ranges_m: [70.0, 420.0, 3400.0, 14_000.0],
        full_grass_m: 12.0,
        mesh_heights: 4.5,
        shadow_side: 2048,
        middle_cascade_scale: 1.4,
        capacities: [64, 100, 400, 600, 180_000, 16_000, 36_000, 30_000, 320, 10_000, 2000, 20],
    },
};

impl Preset {
    /// Distances and budgets are interpolated, so that plants and triangles come and go a few at a time. What has no
    /// values in between is that of the nearer preset.
    pub fn blend(&self, other: &Self, fraction: f64) -> Self {
        let mix = |value: &dyn Fn(&Self) -> f64| value(self) + (value(other) - value(self)) * fraction;
        let nearer = if fraction < 0.5 { self } else { other };
        Self {
            budget: LodBudget {
                triangles: mix(&|preset| preset.budget.triangles.into()) as u32,
                range: mix(&|preset| preset.budget.range),
                tolerance_px: mix(&|preset| preset.budget.tolerance_px),
                ..nearer.budget
            },
            cloud_steps: mix(&|preset| preset.cloud_steps.into()) as u32,
            plants: Plants {
                ranges_m: std::array::from_fn(|kind| mix(&|preset| preset.plants.ranges_m[kind])),
                full_grass_m: mix(&|preset| preset.plants.full_grass_m),
                mesh_heights: mix(&|preset| preset.plants.mesh_heights),
                ..nearer.plants
            },
            ..*nearer
        }
    }

    /// As far as a device can follow it.
    pub fn on(self, gpu: &Gpu) -> Self {
        Self { anisotropy: gpu.usable_anisotropy(self.anisotropy), ..self }
    }

    pub fn budget(&self, detail: f64, [width, height]: [u32; 2]) -> LodBudget {
        let fraction = (f64::from(width * height) / FULL_BUDGET_PIXELS).sqrt().clamp(MIN_TRIANGLE_FRACTION, 1.0);
        let LodBudget { triangles, range, tolerance_px, streaming_ms } = self.budget;
        LodBudget {
            triangles: (f64::from(triangles) * detail * fraction) as u32,
            range: range * detail.min(1.0).sqrt(),
            tolerance_px: tolerance_px / detail,
            streaming_ms: streaming_ms * fraction.max(MIN_STREAMING_FRACTION),
        }
    }

    /// A factor on the plants' distances, which keeps their number down in a wide view or at low detail.
    pub fn plant_range_scale(&self, detail: f64, view: &View) -> f64 {
        let half_angle = view.right.length().max(view.up.length()).atan();
        (detail.min(1.0) * (DEFAULT_HALF_ANGLE / half_angle).min(1.0)).sqrt()
    }

    pub fn scatter_ranges_m(&self, settings: &Settings, view: &View) -> ScatterRanges {
        let [grass_m, undergrowth_m, tree_m, far_tree_m] =
            self.plants.ranges_m.map(|range_m| range_m * self.plant_range_scale(settings.detail, view));
        let shown = |layer| f64::from(u8::from(!settings.is_off(layer) && settings.debug_view == DebugView::Shaded));
        // Geysers are placed with the trees.
        [
            grass_m * shown(Layer::Grass),
            undergrowth_m * shown(Layer::Grass),
            tree_m * shown(Layer::Trees).max(shown(Layer::Geysers)),
            far_tree_m * shown(Layer::Trees),
        ]
    }
}
