//! What each quality spends.

use crate::gpu::Gpu;
use crate::scene::{Quality, Scene};
use crate::world::Budget;

/// `quality=auto` draws no more pixels than this, however dense the display.
const AUTO_PIXELS: f64 = 1920.0 * 1080.0;
/// WebGPU's default limit on a texture's side.
const LONGEST_SIDE: f64 = 8192.0;

#[derive(Clone, Copy, PartialEq)]
pub struct Preset {
    budget: Budget,
    /// The atlas holds this many tiles each way.
    pub atlas_columns: u32,
    pub material_side: u32,
    pub anisotropy: u16,
    /// Jittered frames in a settled picture; 1 turns anti-aliasing off.
    pub samples: u32,
    /// Pixels along a texel of the picture of clouds, and the most steps of a ray through them.
    pub cloud_pixels: u32,
    pub cloud_steps: u32,
}

const LOW: Preset = Preset {
    budget: Budget { triangles: 150_000, reach: 3.6, tolerance_px: 1.0 },
    atlas_columns: 19,
    material_side: 256,
    anisotropy: 1,
    samples: 1,
    cloud_pixels: 3,
    cloud_steps: 48,
};
const MEDIUM: Preset = Preset {
    budget: Budget { triangles: 600_000, reach: 6.5, tolerance_px: 0.6 },
    atlas_columns: 24,
    material_side: 512,
    anisotropy: 8,
    samples: 8,
    cloud_pixels: 2,
    cloud_steps: 56,
};
const HIGH: Preset = Preset {
    budget: Budget { triangles: 2_000_000, reach: 10.0, tolerance_px: 0.35 },
    atlas_columns: 35,
    material_side: 512,
    anisotropy: 16,
    samples: 16,
    cloud_pixels: 2,
    cloud_steps: 96,
};

impl Preset {
    pub fn of(quality: Quality) -> Self {
        match quality {
            Quality::Low => LOW,
            Quality::Auto | Quality::Medium => MEDIUM,
            Quality::High => HIGH,
        }
    }

    /// As far as a device can follow it.
    pub fn on(self, gpu: &Gpu) -> Self {
        Self { anisotropy: gpu.usable_anisotropy(self.anisotropy), ..self }
    }

    pub fn budget(&self, detail: f64) -> Budget {
        let Budget { triangles, reach, tolerance_px } = self.budget;
        Budget {
            triangles: (f64::from(triangles) * detail) as u32,
            reach: reach * detail.min(1.0).sqrt(),
            tolerance_px: tolerance_px / detail,
        }
    }
}

/// The size at which a scene is drawn before it is stretched over `target`.
pub fn drawing_size(scene: &Scene, target: [u32; 2]) -> [u32; 2] {
    let [width, height] = target.map(f64::from);
    let unnamed = if scene.quality == Quality::Auto { (AUTO_PIXELS / (width * height)).sqrt().min(1.0) } else { 1.0 };
    let scale = scene.scale.unwrap_or(unnamed).min(LONGEST_SIDE / width.max(height));
    [width, height].map(|side| ((side * scale).round() as u32).max(1))
}
