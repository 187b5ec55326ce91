//! Draws a frame. `Renderer::record` gives the order of all passes, and `docs/architecture.md` has its diagram.
//! Each feature has a folder here, and one of the same name in `shaders/render/`.

mod debug_view;
mod fullscreen;
mod globals;
#[cfg(test)]
mod gpu_tests;
mod inputs;
mod lighting;
mod pass_names;
mod post;
mod quality;
mod scatter;
mod sky;
mod targets;
mod terrain;
#[cfg(test)]
mod tests;
mod tile_classify;
mod uniforms;
mod water;

#[cfg(test)]
pub use gpu_tests::check_with;
pub use inputs::{Clocks, FrameInputs, TaaSample};
pub use quality::{DEFAULT_LEVEL, LAST_LEVEL, Preset, QualityChoice, Resolution, STEP_LEVELS, cost_at, level_costing};
#[cfg(test)]
pub use scatter::tests as scatter_tests;
pub use sky::Weather;
#[cfg(test)]
pub use water::visible_cascades;

use crate::camera::Obstacle;
use crate::gpu::{Colour, Depth, DrawStats, Encoder, Gpu, Named, Pipeline, compute_pipelines};
use crate::settings::Layer;
use crate::terrain::TileStreamer;
use debug_view::DebugViews;
use globals::Globals;
use lighting::{Cascades, ShadowMaps};
use post::{AutoExposure, RaindropPath};
use scatter::Scatter;
use sky::{Atmosphere, CloudNoise, Clouds, LightShafts};
use targets::Targets;
use terrain::{Materials, TerrainMesh};
use uniforms::{FrameUniforms, PreviousFrame};
use water::WaveMaps;

/// Every pipeline that a frame or a bake can use.
pub fn pipelines(target_format: wgpu::TextureFormat) -> Vec<Pipeline> {
    let drawing = [
        &lighting::PIPELINES[..],
        &water::PIPELINES,
        &sky::PIPELINES,
        &scatter::PIPELINES,
        &[terrain::PIPELINE, debug_view::PIPELINE, globals::NOISE_BAKE],
        &tile_classify::PIPELINES,
        &post::pipelines(target_format),
    ];
    // What only a heightmap needs is compiled with its land.
    let computing = compute_pipelines(|name| {
        (name.starts_with("render/") || name.starts_with("lib/")) && !name.ends_with("imported")
    });
    drawing.concat().into_iter().map(Pipeline::Render).chain(computing).collect()
}

pub struct Renderer {
    gpu: Gpu,
    preset: Preset,
    // What any pass may read.
    globals: Globals,
    targets: Targets,
    materials: Materials,
    cloud_noise: CloudNoise,
    shadow_maps: ShadowMaps,
    light_shafts: LightShafts,
    wave_maps: WaveMaps,
    is_baked: bool,
    // Passes that keep something between frames.
    atmosphere: Atmosphere,
    clouds: Clouds,
    terrain: TerrainMesh,
    /// Made when the first scatter patch comes into view.
    scatter: Option<Scatter>,
    debug_views: DebugViews,
    auto_exposure: AutoExposure,
    raindrop: RaindropPath,
    // What the next frame needs of this one.
    previous: Option<PreviousFrame>,
    cascades: Cascades,
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page's sound asks"))]
    pub weather: Option<Weather>,
}

impl Renderer {
    pub fn new(gpu: &Gpu, tiles: &TileStreamer, preset: &Preset) -> Self {
        let preset = preset.on(gpu);
        Self {
            gpu: gpu.clone(),
            globals: Globals::new(gpu),
            targets: Targets::new(gpu),
            materials: Materials::new(gpu, &preset),
            cloud_noise: CloudNoise::new(gpu),
            shadow_maps: ShadowMaps::new(gpu, &preset),
            light_shafts: LightShafts::new(gpu),
            wave_maps: WaveMaps::new(gpu),
            is_baked: false,
            atmosphere: Atmosphere::new(gpu),
            clouds: Clouds::new(gpu),
            terrain: TerrainMesh::new(gpu, tiles.atlas()),
            scatter: None,
            debug_views: DebugViews::new(gpu),
            auto_exposure: AutoExposure::new(gpu),
            raindrop: RaindropPath::default(),
            previous: None,
            cascades: Cascades::default(),
            weather: None,
            preset,
        }
    }

    /// Keeps all that is baked, the exposure and the history. `tiles` has the preset's atlas.
    pub fn set_preset(&mut self, preset: &Preset, tiles: &TileStreamer) {
        let before = std::mem::replace(&mut self.preset, preset.on(&self.gpu));
        let (gpu, preset) = (&self.gpu, &self.preset);
        if preset.atlas_columns != before.atlas_columns {
            self.terrain = TerrainMesh::new(gpu, tiles.atlas());
        }
        if preset.anisotropy != before.anisotropy {
            self.materials.follow(gpu, preset);
        }
        if preset.plants.shadow_side != before.plants.shadow_side {
            (self.shadow_maps, self.cascades) = (ShadowMaps::new(gpu, preset), Cascades::default());
        }
        if let Some(scatter) = self.scatter.as_mut().filter(|_| preset.plants.capacities != before.plants.capacities) {
            scatter.resize(gpu, preset);
        }
    }

    /// The target has 8 bits a channel, and is not sRGB: canvases have no such format.
    pub fn draw(&mut self, target: &wgpu::TextureView, frame: FrameInputs) -> DrawStats {
        self.targets.fit(&self.gpu, frame.resolution, self.preset.cloud_downscale);
        self.bake(&frame);
        let weather = Weather::of(&frame);
        let now = PreviousFrame { view: frame.view, clock_s: frame.clocks.animation_s };
        let previous = self.previous.replace(now).unwrap_or(now);
        self.cascades.advance(&frame, &self.preset);
        self.clouds.advance(&frame, &weather, self.preset.cloud_downscale);
        let uniforms =
            FrameUniforms::new(&frame, &previous, &self.preset, &weather, self.clouds.travel_m, &self.cascades);
        self.gpu.write(&self.globals.uniforms, &[uniforms]);

        let stats = self.gpu.clone().submit("frame", |encoder| {
            encoder.shared = self.shared_resources(frame.tiles);
            self.record(encoder, &frame, &weather, target);
            std::mem::take(&mut encoder.stats)
        });
        self.targets.swap_history();
        self.weather = Some(weather);
        if let Some(scatter) = &mut self.scatter {
            scatter.end_frame();
        }
        stats
    }

    /// The order of all passes.
    fn record(&mut self, encoder: &mut Encoder, frame: &FrameInputs, weather: &Weather, target: &wgpu::TextureView) {
        let targets = &self.targets;
        let mut scatter = self.scatter.as_mut().filter(|_| !frame.tiles.scatter_patches().is_empty());
        if frame.is_shaded() {
            self.atmosphere.update_luts(encoder, &self.globals, frame, weather);
        }
        self.wave_maps.update(encoder, frame);

        if let Some(scatter) = scatter.as_mut().filter(|_| frame.is_new()) {
            scatter.place(encoder, frame);
            for cascade in self.cascades.due() {
                scatter.draw_casters(&mut self.shadow_maps.begin(encoder, cascade), cascade);
            }
            if self.cascades.are_drawn() {
                scatter.draw_occluders(&mut self.shadow_maps.begin_occlusion(encoder));
            }
        }

        let mut pass = encoder
            .render_pass(pass_names::GEOMETRY, Colour::Clear(&targets.gbuffer.view), Depth::Clear(&targets.depth.view))
            .with_viewport(targets.viewport);
        if frame.shows(Layer::Terrain) {
            self.terrain.draw(&mut pass, frame);
        }
        if let Some(scatter) = &mut scatter {
            scatter.draw(&mut pass);
        }
        drop(pass);

        if frame.is_shaded() {
            if frame.is_new() {
                self.light_shafts.trace(encoder, targets);
            }
            if weather.marches_clouds {
                self.clouds.march(encoder, targets);
            }
            tile_classify::classify(encoder, targets);

            let scene = &targets.scene_colour.view;
            let mut pass = encoder
                .render_pass(pass_names::SHADING, Colour::Clear(scene), Depth::None)
                .with_viewport(targets.viewport);
            lighting::shade_ground(&mut pass, targets);
            if scatter.is_some() {
                lighting::shade_plants(&mut pass, targets);
            }
            sky::draw_background(&mut pass, targets, frame);
            if weather.marches_clouds {
                sky::upsample_clouds(&mut pass, targets);
            }
            drop(pass);

            let (has_water, in_air) = (frame.shows(Layer::Water), !frame.is_underwater());
            if has_water {
                encoder.copy_texture(&targets.scene_colour, targets.opaque_colour(), targets.viewport);
            }
            if has_water && in_air {
                tile_classify::classify_water(encoder, targets);
                water::trace_reflections(encoder, targets);
            }
            let rains = (weather.rainfall > 0.0 || weather.lightning.flash > 0.0) && in_air;
            let geysers = scatter.filter(|_| in_air);
            // All that is transparent shares one pass, since a tiling GPU loads and stores the picture for each.
            if has_water || rains || geysers.is_some() {
                let mut pass = encoder
                    .render_pass(pass_names::WATER, Colour::Load(scene), Depth::None)
                    .with_viewport(targets.viewport);
                if has_water {
                    water::draw(&mut pass, targets, frame);
                }
                if rains {
                    sky::draw_precipitation(&mut pass);
                }
                if let Some(scatter) = geysers {
                    scatter.draw_geysers(&mut pass);
                }
            }
            self.auto_exposure.measure(encoder);
        } else {
            self.debug_views.draw(encoder, targets, frame.settings.debug_view);
        }

        let picture = post::resolve_taa(encoder, targets, frame.taa);
        if frame.is_shaded() && frame.shows(Layer::Bloom) {
            post::bloom(encoder, targets, picture);
        }
        post::tonemap(encoder, targets, picture, &self.auto_exposure, target);
        self.raindrop.draw(encoder, frame, target);
    }

    /// What every pass of a frame can bind, just by using a WGSL variable of that name.
    fn shared_resources(&self, tiles: &TileStreamer) -> Vec<Named> {
        let mut all = Vec::new();
        all.extend(self.globals.resources());
        all.extend(self.targets.resources());
        all.extend(tiles.resources());
        all.extend(self.terrain.resources());
        all.extend(self.materials.resources());
        all.extend(self.cloud_noise.resources());
        all.extend(self.shadow_maps.resources());
        all.extend(self.light_shafts.resources());
        all.extend(self.wave_maps.resources());
        all
    }

    /// Put off until a frame needs it, by when its pipelines have been compiled.
    fn bake(&mut self, frame: &FrameInputs) {
        if frame.is_shaded() && !std::mem::replace(&mut self.is_baked, true) {
            self.gpu.submit("bake", |encoder| {
                encoder.shared.extend(self.globals.resources());
                self.atmosphere.bake(&mut encoder.compute_pass("air"), &self.globals);
                self.materials.bake(&mut encoder.compute_pass("materials"));
                self.globals.bake_noise(encoder);
                self.cloud_noise.bake(&mut encoder.compute_pass("cloud noise"));
            });
        }
        if !frame.tiles.scatter_patches().is_empty() {
            let scatter = self.scatter.get_or_insert_with(|| Scatter::new(&self.gpu, &self.preset));
            scatter.grow_leaves(&self.gpu, frame.settings.season().leaf_fraction);
        }
    }

    /// The trunks and boulders around a walker.
    pub fn obstacles(&mut self) -> &[Obstacle] {
        self.scatter.as_mut().map_or(&[], Scatter::obstacles)
    }

    /// Only the GPU knows how many plants it drew, so this follows a few frames behind.
    pub fn plant_triangles(&mut self) -> u32 {
        self.scatter.as_mut().map_or(0, Scatter::triangles)
    }

    #[cfg(test)]
    pub fn share_materials(&mut self) {
        self.materials.share_with_other_tests();
    }

    #[cfg(test)]
    pub fn scatter(&self) -> &Scatter {
        self.scatter.as_ref().expect("scatter patches have been in view")
    }

    /// As the last frame left them.
    #[cfg(test)]
    pub fn resources(&self, tiles: &TileStreamer) -> Vec<Named> {
        [&self.shared_resources(tiles)[..], &self.wave_maps.displacements()].concat()
    }

    /// The foam of the longest waves.
    #[cfg(test)]
    pub fn whitecaps(&self) -> Vec<u8> {
        self.wave_maps.foam(&self.gpu)
    }

    #[cfg(test)]
    pub fn baked_resources(&self) -> Vec<Named> {
        [&self.materials.resources()[..1], &self.cloud_noise.resources(), &self.scatter().models.resources].concat()
    }

    /// The last frame's depths: 0 where it shows sky.
    #[cfg(test)]
    pub fn depths(&self) -> Vec<f32> {
        self.gpu.read_texture(&self.targets.depth).expect("the device is alive")
    }
}
