//! Draws a frame: air, land and sky in linear light, then anti-aliasing and tone mapping.

mod antialias;
mod atmosphere;
mod bloom;
mod cloud_noise;
mod clouds;
mod compose;
mod flora;
mod frame;
mod ground;
mod heavens;
mod inspect;
mod materials;
mod meter;
mod mipmaps;
mod patch_mesh;
mod present;
mod preset;
mod sea;
mod sky;
mod targets;
mod terrain;
#[cfg(test)]
mod tests;
mod weather;

#[cfg(test)]
pub use flora::tests as flora_tests;
pub use frame::Exposure;
pub use heavens::Heavens;
pub use preset::{Preset, drawing_size};

use crate::gpu::{Depth, Encoder, Gpu, begin_drawing};
use crate::scene::{Layer, Scene, Showing};
use crate::world::{View, World};
use antialias::Antialias;
use atmosphere::Atmosphere;
use bloom::Bloom;
use cloud_noise::CloudNoise;
use clouds::Clouds;
use compose::Compose;
use flora::Flora;
use frame::Frame;
use ground::Ground;
use inspect::Inspect;
use meter::Meter;
use present::Present;
use sky::Sky;
use targets::Targets;
use terrain::Terrain;

const HDR_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba16Float;
const DEPTH_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Depth32Float;
const MIRROR_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;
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

/// What a frame drew, counted as it was recorded.
#[derive(Clone, Default)]
pub struct Work {
    pub triangles: u32,
    pub draw_calls: u32,
    pub passes: Vec<&'static str>,
}

impl Work {
    fn count_draw(&mut self, triangles: u32) {
        self.triangles += triangles;
        self.draw_calls += 1;
    }

    fn cover_screen(&mut self, pass: &mut wgpu::RenderPass, name: &'static str, pipeline: &wgpu::RenderPipeline) {
        pass.set_pipeline(pipeline);
        pass.draw(0..3, 0..1);
        self.count_draw(1);
        self.name_pass(name);
    }

    fn name_pass(&mut self, name: &'static str) {
        if self.passes.last() != Some(&name) {
            self.passes.push(name);
        }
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
}

pub struct Renderer {
    gpu: Gpu,
    atmosphere: Atmosphere,
    terrain: Terrain,
    /// Made when the first plot comes into view.
    flora: Option<Flora>,
    ground: Ground,
    inspect: Inspect,
    sky: Sky,
    clouds: Clouds,
    compose: Compose,
    antialias: Option<Antialias>,
    bloom: Bloom,
    meter: Meter,
    present: Present,
    targets: Targets,
    previous_view: Option<View>,
    preset: Preset,
}

impl Renderer {
    /// `format` is the target's, and must not be an sRGB one: canvases have none.
    pub fn new(gpu: &Gpu, format: wgpu::TextureFormat, world: &World, preset: &Preset) -> Self {
        let preset = &preset.on(gpu);
        let cloud_noise = CloudNoise::new(gpu);
        let atmosphere = Atmosphere::new(gpu, &cloud_noise.map);
        let globals = &atmosphere.globals;
        let targets = Targets::new(gpu, [1, 1], preset);
        let terrain = Terrain::new(gpu, globals, world.atlas());
        let meter = Meter::new(gpu, globals, &targets.drawn);
        Self {
            gpu: gpu.clone(),
            ground: Ground::new(gpu, globals, &terrain.instances, world.atlas(), &targets, preset),
            terrain,
            flora: None,
            inspect: Inspect::new(gpu),
            sky: Sky::new(gpu, globals),
            clouds: Clouds::new(gpu, globals, cloud_noise, &targets),
            bloom: Bloom::new(gpu, globals, &targets),
            compose: Compose::new(gpu, globals, &targets),
            antialias: targets.histories.as_ref().map(|histories| Antialias::new(gpu, globals, histories)),
            present: Present::new(gpu, globals, &targets.presenting, &meter.gain, format),
            meter,
            preset: *preset,
            atmosphere,
            targets,
            previous_view: None,
        }
    }

    pub fn draw(&mut self, target: &wgpu::TextureView, mut sight: Sight) -> Work {
        let gpu = self.gpu.clone();
        if sight.size != self.targets.drawn.size() {
            self.targets = Targets::new(&gpu, sight.size, &self.preset);
            self.meter.point_at(&gpu, &self.targets.drawn);
            sight.exposure.freshness = 1.0;
        }
        let previous = self.previous_view.replace(sight.view).unwrap_or(sight.view);
        let frame = Frame::new(&sight, &previous, &self.preset);
        if !sight.world.plots().is_empty() && self.flora.is_none() {
            self.flora = Some(Flora::new(&gpu, &self.atmosphere.globals, sight.world, &self.preset));
        }
        let mut work = Work::default();
        gpu.submit("frame", |encoder| {
            if self.atmosphere.prepare(&gpu, encoder, &frame) {
                work.passes.push("atmosphere");
            }
            self.draw_surfaces(encoder, &sight, &mut work);
            match sight.scene.showing {
                Showing::Shaded => self.shade(encoder, &sight, &frame, &mut work),
                showing => self.inspect.draw(
                    encoder,
                    showing,
                    [&self.atmosphere.globals, &self.ground.tiles],
                    &self.targets,
                    &mut work,
                ),
            }
            self.develop(encoder, &sight, target, &mut work);
        });
        if let Some(flora) = &mut self.flora {
            flora.end_frame();
        }
        work
    }

    fn draw_surfaces(&mut self, encoder: &mut Encoder, sight: &Sight, work: &mut Work) {
        let globals = &self.atmosphere.globals;
        let mut flora = self.flora.as_mut().filter(|_| !sight.world.plots().is_empty());
        // The later samples of a still picture differ only by their jitter.
        if let Some(flora) = flora.as_mut().filter(|_| sight.exposure.moving || sight.exposure.sample == 0) {
            flora.sow(encoder, globals, sight, work);
            if !sight.scene.is_off(Layer::Shadows) {
                flora.cast_shadows(encoder, globals, &self.ground.plant_shadows, work);
            }
        }
        let mut pass =
            begin_drawing(encoder, "surfaces", &[&self.targets.surfels.view], Depth::Cleared(&self.targets.depth.view));
        pass.set_bind_group(0, &globals.group, &[]);
        if !sight.scene.is_off(Layer::Terrain) {
            self.terrain.draw(&self.gpu, &mut pass, &sight.view, sight.world, work);
            work.passes.push("terrain");
        }
        if let Some(flora) = flora {
            flora.draw(&mut pass, globals, work);
        }
    }

    fn shade(&mut self, encoder: &mut Encoder, sight: &Sight, frame: &Frame, work: &mut Work) {
        let (globals, targets) = (&self.atmosphere.globals, &self.targets);
        let mut pass = begin_drawing(
            encoder,
            "shading",
            &[&targets.shaded.view, &targets.mirrors.view],
            Depth::Kept(&targets.depth.view),
        );
        pass.set_bind_group(0, &globals.group, &[]);
        self.ground.draw(&mut pass, targets, work);
        self.sky.draw(&mut pass, work);
        drop(pass);
        let is_in_air = sight.view.depth_m == 0.0;
        if frame.weather.cloud_cover > 0.0 && is_in_air {
            self.clouds.draw(encoder, globals, targets, work);
        }
        self.compose.draw(encoder, globals, targets, work);
        if let Some(flora) = self.flora.as_mut().filter(|_| is_in_air && !sight.world.plots().is_empty()) {
            flora.draw_geysers(encoder, globals, targets, work);
        }
        self.meter.measure(encoder, globals);
        work.passes.push("meter");
    }

    fn develop(&mut self, encoder: &mut Encoder, sight: &Sight, target: &wgpu::TextureView, work: &mut Work) {
        let (globals, targets) = (&self.atmosphere.globals, &self.targets);
        let picture = match self.antialias.as_mut().zip(targets.histories.as_ref()) {
            Some((antialias, histories)) => &antialias.draw(encoder, globals, histories, work).presenting,
            None => &targets.presenting,
        };
        if !sight.scene.is_off(Layer::Bloom) && sight.scene.showing == Showing::Shaded {
            self.bloom.draw(encoder, globals, picture, targets, work);
        }
        let [.., (_, glow)] = &targets.glows;
        self.present.draw(encoder, globals, picture, glow, target, work);
    }

    /// Only the GPU knows how many plants it drew, so this follows a frame or two behind.
    pub fn plant_triangles(&mut self) -> u32 {
        self.flora.as_mut().map_or(0, Flora::triangles)
    }

    #[cfg(test)]
    pub fn flora(&self) -> &Flora {
        self.flora.as_ref().expect("plots have been in view")
    }

    /// The last frame's depths: 0 where it shows sky.
    #[cfg(test)]
    pub fn depths(&self) -> Vec<f32> {
        self.gpu.read_image(&self.targets.depth).expect("the device is alive")
    }
}
