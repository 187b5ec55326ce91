//! What the page shows of the app's progress and work.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]

use super::App;
use crate::render::Work;
use crate::scene::Placement;

pub struct Stats {
    pub frames: u64,
    pub width: u32,
    pub height: u32,
    pub triangles: u32,
    pub draw_calls: u32,
    pub tiles: u32,
    pub gpu_bytes: u64,
    pub cpu_ms: f64,
    pub passes: Vec<&'static str>,
}

impl App {
    pub fn progress(&self) -> f32 {
        match (self.scene.placement == Placement::Exact && !self.sketches(), self.arriving) {
            (false, _) => 0.0,
            (true, true) => self.world.progress(),
            // In flight there is always more to load, and nobody waits for it.
            (true, false) => 1.0,
        }
    }

    pub fn stats(&self) -> Stats {
        let [width, height] = self.view.map_or([0, 0], |(_, size)| size);
        let Work { triangles, draw_calls, passes } = self.work.clone();
        let tiles = self.world.tiles_drawn() as u32;
        Stats {
            frames: self.frames,
            width,
            height,
            triangles: triangles + self.plant_triangles,
            draw_calls,
            tiles,
            gpu_bytes: self.gpu.bytes(),
            cpu_ms: self.cpu_ms,
            passes,
        }
    }
}
