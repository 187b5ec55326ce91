//! The render targets, whose size follows the picture's. `docs/architecture.md` tells what each holds.

use wgpu::TextureFormat;

use super::quality::Resolution;
use crate::gpu::{EntryPoint, Gpu, Named, RenderPipeline, Shape, Texture, named};
use crate::shared::{REFLECTION_DOWNSCALE, SCREEN_TILE_PIXELS};

pub const HDR_FORMAT: TextureFormat = TextureFormat::Rgba16Float;
pub const SCREEN_TILES_FORMAT: TextureFormat = TextureFormat::R8Uint;
const DEPTH_FORMAT: TextureFormat = TextureFormat::Depth32Float;
const GBUFFER_FORMAT: TextureFormat = TextureFormat::Rg32Uint;
/// The downscale factor of each level of the bloom. The last only blurs the one before.
const BLOOM_DOWNSCALES: [u32; 3] = [4, 16, 16];
/// The light shafts' volume has a ray for at least so many output pixels each way, times the clouds' downscale factor.
/// It has at most so many along a side, over that factor.
const SHAFT_DOWNSCALE: u32 = 3;
const MAX_SHAFT_RAYS: u32 = 240;
const SHAFT_SLICES: u32 = 32;

/// A pipeline that draws into depth and the G-buffer.
pub const fn geometry_pipeline(vertex: EntryPoint, fragment: EntryPoint) -> RenderPipeline {
    RenderPipeline { depth: Some(DEPTH_FORMAT), ..RenderPipeline::new(vertex, fragment, Some(GBUFFER_FORMAT)) }
}

pub struct CloudTargets {
    pub colour: Texture,
    pub occlusion: Texture,
}

impl CloudTargets {
    fn new(gpu: &Gpu, size: [u32; 2]) -> Self {
        let target = |label, format| gpu.texture(label, Shape::D2(size), format, wgpu::TextureUsages::STORAGE_BINDING);
        Self { colour: target("clouds", HDR_FORMAT), occlusion: target("cloud occlusion", TextureFormat::R32Float) }
    }
}

pub struct Targets {
    /// The part of `depth`, `gbuffer` and `scene_colour` that is drawn. It can change without new textures.
    pub viewport: [u32; 2],
    cloud_downscale: u32,
    pub depth: Texture,
    pub gbuffer: Texture,
    pub screen_tiles: Texture,
    /// The march writes the first and reprojects the second.
    pub clouds: [CloudTargets; 2],
    /// It spans the frustum, whatever the viewport.
    pub light_shafts: Texture,
    pub reflections: Texture,
    pub scene_colour: Texture,
    pub bloom: [Texture; BLOOM_DOWNSCALES.len()],
    /// TAA writes the first and reads the second.
    pub history: [Texture; 2],
}

fn downscaled(size: [u32; 2], downscale: u32) -> [u32; 2] {
    size.map(|side| side.div_ceil(downscale))
}

fn target(gpu: &Gpu, label: &str, format: TextureFormat, size: [u32; 2]) -> Texture {
    gpu.texture(label, Shape::D2(size), format, wgpu::TextureUsages::RENDER_ATTACHMENT)
}

fn storage(gpu: &Gpu, label: &str, shape: Shape) -> Texture {
    gpu.texture(label, shape, HDR_FORMAT, wgpu::TextureUsages::STORAGE_BINDING)
}

impl Targets {
    /// They have one pixel until they are fitted.
    pub fn new(gpu: &Gpu) -> Self {
        let unfitted = |format| target(gpu, "unfitted target", format, [1, 1]);
        Self {
            viewport: [1, 1],
            cloud_downscale: 1,
            depth: unfitted(DEPTH_FORMAT),
            gbuffer: unfitted(GBUFFER_FORMAT),
            screen_tiles: unfitted(SCREEN_TILES_FORMAT),
            clouds: std::array::from_fn(|_| CloudTargets::new(gpu, [1, 1])),
            light_shafts: storage(gpu, "light shafts", Shape::D3([1, 1, SHAFT_SLICES])),
            reflections: storage(gpu, "reflections", Shape::D2([1, 1])),
            scene_colour: unfitted(HDR_FORMAT),
            bloom: BLOOM_DOWNSCALES.map(|_| unfitted(HDR_FORMAT)),
            history: [HDR_FORMAT; 2].map(unfitted),
        }
    }

    /// Replaces the textures whose size is wrong for the next frame. The history that it reads may have any size.
    pub fn fit(&mut self, gpu: &Gpu, resolution: Resolution, cloud_downscale: u32) {
        let Resolution { render, allocated, output } = resolution;
        (self.viewport, self.cloud_downscale) = (render, cloud_downscale);
        let fit = |texture: &mut Texture, label, size| {
            if texture.size() != size {
                *texture = target(gpu, label, texture.view.texture().format(), size);
            }
        };
        fit(&mut self.depth, "depth", allocated);
        fit(&mut self.gbuffer, "G-buffer", allocated);
        fit(&mut self.screen_tiles, "screen tiles", downscaled(allocated, SCREEN_TILE_PIXELS));
        fit(&mut self.scene_colour, "scene colour", allocated);
        fit(&mut self.history[0], "history", output);
        for (level, downscale) in self.bloom.iter_mut().zip(BLOOM_DOWNSCALES) {
            fit(level, "bloom", downscaled(output, downscale));
        }
        // It spans the whole picture, whatever the viewport, so that a change of scale does not move its rays.
        let shaft_downscale = output[0].max(output[1]).div_ceil(MAX_SHAFT_RAYS).max(SHAFT_DOWNSCALE);
        let [columns, rows] = downscaled(output, shaft_downscale * cloud_downscale);
        if self.light_shafts.size() != [columns, rows] {
            self.light_shafts = storage(gpu, "light shafts", Shape::D3([columns, rows, SHAFT_SLICES]));
        }
        if self.reflections.size() != downscaled(allocated, REFLECTION_DOWNSCALE) {
            self.reflections = storage(gpu, "reflections", Shape::D2(downscaled(allocated, REFLECTION_DOWNSCALE)));
        }
        if self.clouds[0].colour.size() != downscaled(allocated, cloud_downscale) {
            self.clouds[0] = CloudTargets::new(gpu, downscaled(allocated, cloud_downscale));
        }
    }

    pub fn screen_tile_viewport(&self) -> [u32; 2] {
        downscaled(self.viewport, SCREEN_TILE_PIXELS)
    }

    pub fn cloud_viewport(&self) -> [u32; 2] {
        downscaled(self.viewport, self.cloud_downscale)
    }

    pub fn reflection_viewport(&self) -> [u32; 2] {
        downscaled(self.viewport, REFLECTION_DOWNSCALE)
    }

    /// A copy of the scene without its water. It borrows the texture that TAA is about to overwrite.
    pub fn opaque_colour(&self) -> &Texture {
        &self.history[0]
    }

    pub fn swap_history(&mut self) {
        self.history.reverse();
        self.clouds.reverse();
    }

    pub fn resources(&self) -> impl Iterator<Item = Named> + use<> {
        let all = named![
            depth_buffer: self.depth,
            gbuffer: self.gbuffer,
            screen_tiles: self.screen_tiles,
            cloud_buffer: self.clouds[0].colour,
            light_shafts: self.light_shafts,
            reflections: self.reflections,
            scene_colour: self.scene_colour,
            opaque_colour: self.opaque_colour(),
        ];
        all.into_iter()
    }
}
