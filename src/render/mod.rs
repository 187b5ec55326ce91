//! Draws a frame: air, land and sky in linear light, then anti-aliasing and tone mapping.

mod antialias;
mod atmosphere;
mod bloom;
mod cells;
mod cloud_noise;
mod clouds;
mod flora;
mod frame;
mod ground;
mod heavens;
mod inspect;
mod materials;
mod meter;
mod mipmaps;
mod painter;
mod patch_mesh;
mod present;
mod preset;
mod sea;
mod sketch;
mod sky;
mod subjects;
mod targets;
mod terrain;
#[cfg(test)]
mod tests;
mod water;
mod weather;

#[cfg(test)]
pub use flora::tests as flora_tests;
pub use frame::Exposure;
pub use heavens::Heavens;
pub use painter::Work;
pub use preset::{Preset, RUNGS, USUAL_RUNG, drawing_size};

use crate::gpu::Gpu;
use crate::scene::{Layer, Scene, Showing};
use crate::world::{View, World};
use atmosphere::Atmosphere;
use cloud_noise::CloudNoise;
use clouds::Odometer;
use flora::Flora;
use frame::Frame;
use ground::Ground;
use inspect::Inspect;
use meter::Meter;
use painter::Painter;
use subjects::Subjects;
use targets::Targets;
use terrain::Terrain;

const HDR_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba16Float;
const DEPTH_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Depth32Float;
const CELL_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::R8Uint;
const SURFEL_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rg32Uint;

fn depth_test(compare: wgpu::CompareFunction, writes: bool) -> wgpu::DepthStencilState {
    wgpu::DepthStencilState {
        format: DEPTH_FORMAT,
        depth_write_enabled: Some(writes),
        depth_compare: Some(compare),
        stencil: Default::default(),
        bias: Default::default(),
    }
}

/// The times that belong to the visit, not to the link.
#[derive(Clone, Copy, Default)]
pub struct Clocks {
    /// Drives ripples and rain, and wraps.
    pub animation_s: f64,
    /// Runs while the sun is held, so that the clouds drift on.
    pub held_s: f64,
}

/// One frame's subject.
pub struct Sight<'a> {
    pub scene: &'a Scene,
    pub world: &'a World,
    pub view: View,
    /// Where the tiles were chosen from.
    pub choosing_eye_m: glam::DVec3,
    pub size: [u32; 2],
    pub clocks: Clocks,
    pub exposure: Exposure,
    /// A first picture that should come soon.
    pub is_sketch: bool,
}

pub struct Renderer {
    gpu: Gpu,
    atmosphere: Atmosphere,
    subjects: Subjects,
    meter: Meter,
    targets: Targets,
    previous_view: Option<View>,
    odometer: Odometer,
    preset: Preset,
    is_baked: bool,
}

impl Renderer {
    pub fn new(gpu: &Gpu, world: &World, preset: &Preset) -> Self {
        let preset = &preset.on(gpu);
        let cloud_noise = CloudNoise::new(gpu);
        let atmosphere = Atmosphere::new(gpu, &cloud_noise.map);
        let targets = Targets::new(gpu, [1, 1], preset);
        let terrain = Terrain::new(gpu, world.atlas());
        let ground = Ground::new(gpu, &terrain.instances, world.atlas(), preset);
        Self {
            gpu: gpu.clone(),
            subjects: Subjects {
                terrain,
                flora: None,
                cascades: Default::default(),
                ground,
                cloud_noise,
                inspect: Inspect::new(gpu),
            },
            meter: Meter::new(gpu, &targets.drawn),
            preset: *preset,
            atmosphere,
            targets,
            previous_view: None,
            odometer: Odometer::default(),
            is_baked: false,
        }
    }

    /// The target has 8 bits a channel, and is not sRGB: canvases have no such format.
    pub fn draw(&mut self, target: &wgpu::TextureView, mut sight: Sight) -> Work {
        if sight.is_sketch {
            sight.size = sketch::sketch_size(sight.size);
        }
        if sight.size != self.targets.drawn.size() {
            self.targets = Targets::new(&self.gpu, sight.size, &self.preset);
            self.meter.point_at(&self.gpu, &self.targets.drawn);
            sight.exposure.freshness = 1.0;
        }
        let is_data = sight.scene.showing != Showing::Shaded;
        let is_shaded = !is_data && !sight.is_sketch;
        if is_shaded {
            self.bake(sight.world);
        }
        let previous = self.previous_view.replace(sight.view).unwrap_or(sight.view);
        self.subjects.cascades.advance(&sight, &self.preset, Heavens::of(sight.scene).key());
        let mut frame = Frame::new(&sight, &previous, &self.preset, &self.subjects.cascades);
        frame.weather.cloud_travel_m = self.odometer.advance(&frame);
        let Self { gpu, atmosphere, subjects, meter, targets, .. } = self;
        let work = gpu.submit("frame", |encoder| {
            let mut work = Work::default();
            if atmosphere.prepare(gpu, encoder, &frame, sight.exposure.moving) {
                work.name_pass("atmosphere");
            }
            let painter = &mut Painter { gpu, globals: &atmosphere.globals, targets, work };
            subjects.draw_surfaces(painter, encoder, &sight);
            if is_shaded {
                subjects.shade(painter, encoder, &sight, &frame);
                meter.measure(painter, encoder);
            } else if is_data {
                subjects.inspect.draw(painter, encoder, sight.scene.showing, &subjects.ground.tiles);
            } else {
                painter.sketch(encoder, &subjects.ground.tiles);
            }
            let mut picture = &targets.presenting;
            if targets.spares.len() > 1 && !sight.is_sketch {
                painter.antialias(encoder, sight.exposure);
                picture = &targets.spares[0].presenting;
            }
            if frame.shows(Layer::Bloom) && is_shaded {
                painter.bloom(encoder, picture);
            }
            painter.present(encoder, picture, &meter.reading, target);
            std::mem::take(&mut painter.work)
        });
        targets.spares.reverse();
        if let Some(flora) = &mut subjects.flora {
            flora.end_frame();
        }
        work
    }

    fn bake(&mut self, world: &World) {
        if !std::mem::replace(&mut self.is_baked, true) {
            self.subjects.ground.materials.bake(&self.gpu);
            self.subjects.cloud_noise.bake(&self.gpu);
        }
        if !world.plots().is_empty() && self.subjects.flora.is_none() {
            self.subjects.flora = Some(Flora::new(&self.gpu, world, &self.preset));
        }
    }

    /// Only the GPU knows how many plants it drew, so this follows a few frames behind.
    pub fn plant_triangles(&mut self) -> u32 {
        self.subjects.flora.as_mut().map_or(0, Flora::triangles)
    }

    #[cfg(test)]
    pub fn flora(&self) -> &Flora {
        self.subjects.flora.as_ref().expect("plots have been in view")
    }

    /// The last frame's depths: 0 where it shows sky.
    #[cfg(test)]
    pub fn depths(&self) -> Vec<f32> {
        self.gpu.read_image(&self.targets.depth).expect("the device is alive")
    }
}
