//! Runs the app with no window.

use std::time::{Duration, Instant};

use crate::app::App;
use crate::gpu::{Gpu, ReadbackError, Shape, Texture};
use crate::settings::Settings;
use crate::terrain::{TerrainQuery, find};

pub const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;
/// Far more than any view needs; only a failed device never settles.
const MAX_STEPS: u32 = 5000;
/// wgpu runs callbacks on whichever thread last used the device. While a slow one holds them, steps pass in no time.
const LAST_CHANCE: Duration = Duration::from_secs(20);
const SETTLING_STEP_S: f64 = 0.1;

/// Repeats a step until it says that it is done. Returns whether it ever did.
pub fn repeat_until(mut step: impl FnMut() -> bool) -> bool {
    if (0..MAX_STEPS).any(|_| step()) {
        return true;
    }
    let started = Instant::now();
    std::iter::repeat_with(step).take_while(|_| started.elapsed() < LAST_CHANCE).any(|is_done| is_done)
}

#[derive(Debug, thiserror::Error)]
pub enum HeadlessError {
    #[error(transparent)]
    Lost(#[from] ReadbackError),
    #[error("the view did not finish loading")]
    Unsettled,
}

/// An app and a texture for it to draw on.
pub struct HeadlessRenderer {
    gpu: Gpu,
    pub app: App,
    target: Texture,
}

impl HeadlessRenderer {
    pub fn new(gpu: &Gpu, settings: Settings, size: [u32; 2]) -> Self {
        let target = gpu.texture("picture", Shape::D2(size), FORMAT, wgpu::TextureUsages::RENDER_ATTACHMENT);
        Self { gpu: gpu.clone(), app: App::new(gpu, settings, 0), target }
    }

    /// One animation frame, which the GPU finishes before the next. Returns whether it drew.
    pub fn step(&mut self, dt_s: f64) -> bool {
        let draws = self.app.update(dt_s, self.size());
        if draws {
            self.app.draw(&self.target.view);
        }
        self.gpu.wait();
        draws
    }

    pub fn settle(&mut self) -> Result<(), HeadlessError> {
        let settles = repeat_until(|| {
            // Nobody watches the view load.
            if self.app.update(SETTLING_STEP_S, self.size()) && !self.app.is_loading() {
                self.app.draw(&self.target.view);
            }
            self.gpu.wait();
            self.app.is_settled()
        });
        settles.then_some(()).ok_or(HeadlessError::Unsettled)
    }

    /// Draws a view with all its detail and its clocks stopped. The picture does not depend on earlier ones.
    pub fn settle_on(&mut self, mut settings: Settings) -> Result<(), HeadlessError> {
        settings.still = true;
        self.app.set_settings(settings);
        self.app.thaw();
        self.settle()
    }

    pub fn size(&self) -> [u32; 2] {
        self.target.size()
    }

    pub fn rgba(&self) -> Result<Vec<u8>, ReadbackError> {
        self.gpu.read_texture(&self.target)
    }
}

/// Places the camera without drawing anything. Also gives the notes on the search.
pub fn place(gpu: &Gpu, mut settings: Settings) -> Result<(Settings, Vec<String>), HeadlessError> {
    let found = pollster::block_on(find(TerrainQuery::new(gpu, settings.land()), settings.placement, settings.pose))?;
    settings.place(found.pose);
    Ok((settings, found.note.into_iter().collect()))
}

#[cfg(test)]
mod tests {
    #[test]
    fn work_that_comes_late_is_not_given_up_for_the_count_of_steps_alone() {
        let mut steps = 0..;
        assert!(super::repeat_until(|| steps.next() == Some(2 * super::MAX_STEPS)));
    }
}
