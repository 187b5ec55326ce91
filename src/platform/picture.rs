//! Runs the app with no window.

use crate::app::App;
use crate::gpu::{Gpu, Image, ReadbackError, Shape};
use crate::scene::Scene;
use crate::world::{Survey, find};

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;
/// Far more than any view needs; only a failed device never settles.
const MOST_STEPS: u32 = 5000;
const SETTLING_STEP_S: f64 = 0.1;

#[derive(Debug, thiserror::Error)]
pub enum PictureError {
    #[error(transparent)]
    Lost(#[from] ReadbackError),
    #[error("the view did not finish loading")]
    Unsettled,
}

pub struct Picture {
    pub rgba: Vec<u8>,
    pub size: [u32; 2],
    /// With its camera placed.
    pub scene: Scene,
    pub notes: Vec<String>,
}

/// An app and a texture for it to draw on.
pub struct Studio {
    gpu: Gpu,
    pub app: App,
    target: Image,
}

impl Studio {
    pub fn new(gpu: &Gpu, scene: Scene, size: [u32; 2]) -> Self {
        let target = gpu.image("picture", Shape::Flat(size), FORMAT, wgpu::TextureUsages::RENDER_ATTACHMENT);
        Self { gpu: gpu.clone(), app: App::new(gpu, scene), target }
    }

    /// One frame. Returns whether it drew.
    #[cfg(test)]
    pub fn step(&mut self, dt_s: f64) -> bool {
        let draws = self.app.update(dt_s, self.target.size());
        if draws {
            self.app.draw(&self.target.view);
        }
        self.gpu.wait();
        draws
    }

    pub fn settle(&mut self) -> Result<(), PictureError> {
        let settles = (0..MOST_STEPS).any(|_| {
            // Nobody watches the view load.
            if self.app.update(SETTLING_STEP_S, self.target.size()) && !self.app.is_loading() {
                self.app.draw(&self.target.view);
            }
            self.gpu.wait();
            self.app.is_settled()
        });
        settles.then_some(()).ok_or(PictureError::Unsettled)
    }

    pub fn rgba(&self) -> Result<Vec<u8>, ReadbackError> {
        self.gpu.read_image(&self.target)
    }
}

/// The settled picture of a scene, with its clocks stopped.
pub fn render(gpu: &Gpu, mut scene: Scene, size: [u32; 2]) -> Result<Picture, PictureError> {
    scene.still = true;
    let mut studio = Studio::new(gpu, scene, size);
    studio.settle()?;
    Ok(Picture { rgba: studio.rgba()?, size, scene: studio.app.scene().clone(), notes: studio.app.take_notes() })
}

/// Places a scene's camera without drawing anything.
pub fn place(gpu: &Gpu, mut scene: Scene) -> Result<(Scene, Vec<String>), PictureError> {
    let found = pollster::block_on(find(Survey::new(gpu, scene.world()), scene.placement, scene.pose))?;
    scene.place(found.pose);
    Ok((scene, found.note.into_iter().collect()))
}
