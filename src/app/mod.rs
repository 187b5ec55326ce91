//! The frame loop: receive tiles, move the camera, request tiles, draw. Nothing here knows the platform.

mod accumulation;
mod filming;
#[cfg(test)]
mod gpu_tests;
mod itinerary;
mod pacing;
mod quality;
mod raindrop;
mod start;
mod stats;
mod task;
#[cfg(test)]
mod tests;
mod view_state;

use std::rc::Rc;

use glam::{DVec2, Vec3Swizzles};
use web_time::Instant;

use crate::camera::{CLEARANCE_M, Flight, Input};
use crate::gpu::Gpu;
use crate::render::{Clocks, FrameInputs, Preset, QualityChoice, Renderer, Resolution};
use crate::settings::{
    DebugView, Ephemeris, Layer, LinkError, Mode, Note, PlaceKind, Placement, Pose, Quality, Settings,
};
use crate::shared::{CLOCK_PERIOD_S, Heightmap};
use crate::terrain::{
    Found, ImportedMap, Land, StreamRequest, TerrainGenerator, TerrainQuery, TileStreamer, View, WaveBounds, find,
};
use filming::Filming;
use itinerary::Itinerary;
use pacing::Pacing;
use quality::{AutoQuality, Tick};
use raindrop::Raindrop;
use start::Compilations;
use stats::FrameCost;
use task::Task;
use view_state::ViewState;

/// A longer frame was a pause, which the clocks sit out.
const LONGEST_FRAME_S: f64 = 0.25;
/// Nothing moves while a new view loads, so its tiles may take most of a frame.
const ARRIVING_STREAMING_MS: f64 = 12.5;
/// Timestamps have a cost of their own, so `auto` times only one frame in this many.
const FRAMES_PER_TIMING: u64 = 4;

/// What an animation frame gives the GPU to do.
#[derive(Clone, Copy, PartialEq)]
enum Step {
    Wait,
    /// Tiles and horizon maps, but no picture.
    Stream,
    Draw,
}

pub struct App {
    gpu: Gpu,
    settings: Settings,
    /// A user's heightmap, while it stands in for the generator. No link carries it.
    imported: Option<ImportedMap>,
    clocks: Clocks,
    /// The visitor has asked for less motion. No link carries it.
    pub reduces_motion: bool,
    input: Input,
    flight: Flight,
    search: Task<Found>,
    raindrop: Raindrop,
    itinerary: Itinerary,
    filming: Option<Filming>,
    notes: Vec<String>,
    preset: Preset,
    generator: Rc<TerrainGenerator>,
    tiles: TileStreamer,
    renderer: Renderer,
    /// What the streamer was last asked for, and the resolution that it is drawn at.
    view: Option<(View, Resolution)>,
    target_size: [u32; 2],
    /// The view that tiles are chosen for while they are frozen.
    frozen: Option<View>,
    state: ViewState,
    compilations: Compilations,
    pacing: Pacing,
    auto_quality: AutoQuality,
    /// How many devices failed just before this one.
    faults: u32,
    cost: FrameCost,
}

impl App {
    pub fn new(gpu: &Gpu, settings: Settings, faults: u32) -> Self {
        let generator = Rc::new(TerrainGenerator::new(gpu));
        let auto_quality = AutoQuality::default();
        let preset = QualityChoice { quality: settings.quality, level: auto_quality.level(), faults }.preset();
        let tiles = TileStreamer::new(generator.clone(), settings.land().into(), preset.atlas_columns);
        Self {
            gpu: gpu.clone(),
            imported: None,
            clocks: Clocks::default(),
            reduces_motion: false,
            input: Input::default(),
            flight: Flight::default(),
            search: Task::default(),
            raindrop: Raindrop::default(),
            itinerary: Itinerary::default(),
            filming: None,
            notes: Vec::new(),
            renderer: Renderer::new(gpu, &tiles, &preset),
            view: None,
            target_size: [0, 0],
            frozen: None,
            state: ViewState::new(),
            compilations: Compilations::default(),
            pacing: Pacing::default(),
            auto_quality,
            faults,
            cost: FrameCost::default(),
            settings,
            preset,
            generator,
            tiles,
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn input(&mut self) -> &mut Input {
        &mut self.input
    }

    fn land(&self) -> Land {
        Land { imported: self.imported.clone(), ..self.settings.land().into() }
    }

    pub fn query(&self) -> TerrainQuery {
        TerrainQuery::sharing(self.generator.clone(), self.land())
    }

    /// Applies a link's keys on top of the current view.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
    pub fn open(&mut self, link: &str) -> Result<Vec<Note>, LinkError> {
        let mut settings = self.settings.clone();
        let applied = settings.apply(link)?;
        // The link has rounded the running clock and the camera, and that alone is no new view.
        self.settings.snap_to_link();
        if applied.chooses_land && self.imported.take().is_some() {
            self.jump();
        }
        self.set_settings(settings);
        Ok(applied.notes)
    }

    /// Goes to another view. Tiles and pipelines that still serve are kept.
    pub fn set_settings(&mut self, settings: Settings) {
        let before = std::mem::replace(&mut self.settings, settings);
        if !self.settings.shows_the_same_as(&before) {
            self.jump();
        } else if self.settings != before {
            self.state.reload();
        }
        self.follow_land();
        let Settings { pose, placement, mode, still, .. } = self.settings;
        if (pose, placement, mode, self.settings.land()) != (before.pose, before.placement, before.mode, before.land())
        {
            self.flight.stop();
            self.itinerary = Itinerary::default();
        }
        // A picture that is meant to stay is worth more than the frame rate.
        if still && !before.still {
            self.auto_quality.raise_to_default();
        }
        // A geyser that is asked for erupts as the clock starts.
        if still || placement == Placement::Nearest(PlaceKind::Geyser) {
            self.clocks = Clocks::default();
        }
    }

    /// Frozen tiles are chosen again, for the next view.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn thaw(&mut self) {
        self.frozen = None;
    }

    /// Puts a user's heightmap in place of the generator, until `land` or the seed is next set.
    pub fn import(&mut self, map: &Heightmap) {
        self.imported = Some(ImportedMap::new(&self.gpu, map));
        self.jump();
    }

    /// Flies over a user's heightmap from its south, with its heights as they are.
    #[cfg(target_arch = "wasm32")]
    pub fn overlook_import(&mut self) {
        let Some(map) = &self.imported else { return };
        let mut settings = self.settings.clone();
        settings.apply("relief=1&mode=fly&drop=&x=0&y=0").expect("it is a short link");
        settings.place(Pose { fov_deg: settings.pose.fov_deg, ..map.overview(1.0) });
        self.set_settings(settings);
    }

    pub fn is_imported(&self) -> bool {
        self.imported.is_some()
    }

    fn jump(&mut self) {
        self.search = Task::default();
        self.state.jump();
    }

    /// Call on every animation frame. Returns whether to call `draw` now.
    pub fn update(&mut self, dt_s: f64, target_size: [u32; 2]) -> bool {
        let started = Instant::now();
        self.gpu.poll();
        let can_submit = self.pacing.can_submit();
        self.cost.plant_triangles = self.renderer.plant_triangles();
        self.state.frames_finished(self.pacing.frames_finished);
        // A clock that runs backwards counts as standing, and nobody steers before there is a picture.
        let dt_s = if self.has_picture() { dt_s.max(0.0) } else { 0.0 };
        if !self.has_picture() {
            self.input.forget_look();
        }
        self.follow_land();
        let is_placed = self.can_generate() && self.place_camera();
        let step = if is_placed { self.update_view(can_submit, dt_s, target_size) } else { Step::Wait };
        if step != Step::Draw && (!self.pacing.is_idle() || self.gpu.is_awaited()) {
            self.gpu.nudge();
        }
        if step == Step::Stream {
            self.pacing.end_step(&self.gpu, None);
        }
        if step != Step::Wait {
            self.cost.cpu_ms = 1e3 * started.elapsed().as_secs_f64();
        }
        step == Step::Draw
    }

    fn update_view(&mut self, can_submit: bool, dt_s: f64, target_size: [u32; 2]) -> Step {
        let dt_s = self.filming.as_mut().map_or(dt_s, Filming::take_step_s);
        let may_draw = self.update_quality(dt_s);
        self.follow_settings();
        self.follow_raindrop();
        self.follow_itinerary();
        // Heights change only here, so all that follows sees the ground that will be drawn.
        self.receive_tiles(dt_s);
        self.advance(dt_s);
        if !can_submit || !may_draw {
            return Step::Wait;
        }
        let camera_moves = self.state.begin_step();
        let resolution = self.quality().resolution(self.settings.scale, target_size);
        let mut eye = self.settings.pose;
        eye.position.y += self.eye_lift_m();
        let view = self.view_from(&eye, resolution.output);
        let is_resized = std::mem::replace(&mut self.target_size, target_size) != target_size;
        // A rising wind changes the waves on every frame, and that is no new view.
        let before = self.view.replace((view, resolution));
        if before.is_none_or(|(before, _)| !view.is_from_the_same_eye_as(&before)) || is_resized {
            self.state.view_changed();
        }
        if self.state.is_finished(self.still_frames(resolution)) {
            return Step::Wait;
        }

        self.frozen = self.settings.freeze.then(|| self.frozen.unwrap_or(view));
        self.request_tiles(self.frozen.unwrap_or(view), resolution, camera_moves);
        self.state.tiles_updated(self.tiles.is_complete(), !self.settings.still);
        let can_wait = match self.filming {
            Some(_) => !self.tiles.is_complete(),
            None => self.state.is_arriving() && self.pacing.is_throttling(),
        };
        if self.can_draw() && !can_wait { Step::Draw } else { Step::Stream }
    }

    fn still_frames(&self, resolution: Resolution) -> u32 {
        resolution.frames_for(self.preset.samples)
    }

    pub fn draw(&mut self, target: &wgpu::TextureView) {
        let Some((view, resolution)) = self.view else { return };
        let started = Instant::now();
        self.tiles.prepare_drawing(Ephemeris::of(&self.settings).towards_key());
        let frame = FrameInputs {
            settings: &self.settings,
            tiles: &self.tiles,
            view,
            lod_eye_m: self.frozen.unwrap_or(view).eye_m,
            resolution,
            clocks: self.clocks,
            reduces_motion: self.reduces_motion,
            raindrop: self.raindrop.trace.as_ref(),
            taa: self.state.draw(self.still_frames(resolution)),
        };
        self.cost.draws = self.renderer.draw(target, frame);
        let is_sampled = self.is_adapting() && self.state.frames_drawn().is_multiple_of(FRAMES_PER_TIMING);
        self.gpu.end_frame(self.settings.stats || is_sampled);
        self.pacing.end_step(&self.gpu, Some(self.state.frames_drawn()));
        self.filming.iter_mut().for_each(Filming::frame_drawn);
        self.cost.cpu_ms += 1e3 * started.elapsed().as_secs_f64();
    }

    /// Carries on the search for a pending placement. Returns whether the camera is placed.
    fn place_camera(&mut self) -> bool {
        let Settings { placement, pose, .. } = self.settings;
        if placement == Placement::Exact {
            return true;
        }
        if !self.search.is_running() {
            self.search = Task::new(find(self.query(), placement, pose));
        }
        let Some(found) = self.search.poll() else { return false };
        self.settings.place(found.pose);
        self.notes.extend(found.note);
        true
    }

    fn quality(&self) -> QualityChoice {
        QualityChoice { quality: self.settings.quality, level: self.auto_quality.level(), faults: self.faults }
    }

    fn is_adapting(&self) -> bool {
        self.settings.quality == Quality::Auto && self.state.is_in_motion()
    }

    /// Returns whether this animation frame may draw.
    fn update_quality(&mut self, dt_s: f64) -> bool {
        let drew = self.pacing.take_drew();
        let gpu_s = self.gpu.receive_times(self.settings.stats || self.settings.quality == Quality::Auto);
        if !self.is_adapting() {
            self.auto_quality.pause();
            return true;
        }
        let latency_s = self.pacing.latency.as_secs_f64();
        self.auto_quality.tick(Tick { dt_s, drew, gpu_is_idle: self.pacing.is_idle(), latency_s }, gpu_s)
    }

    fn follow_settings(&mut self) {
        let preset = self.quality().preset();
        if preset != self.preset {
            if preset.atlas_columns != self.preset.atlas_columns {
                self.tiles = TileStreamer::new(self.generator.clone(), self.land(), preset.atlas_columns);
            }
            self.preset = preset;
            self.renderer.set_preset(&preset, &self.tiles);
        }
        let detail_steps = self.input.take_detail_steps();
        if detail_steps != 0 {
            self.settings.step_detail(detail_steps);
            self.state.view_changed();
        }
    }

    fn receive_tiles(&mut self, dt_s: f64) {
        let colours_basins = self.settings.debug_view == DebugView::Basins;
        self.tiles.set_land(Land { hides_water: self.settings.is_off(Layer::Water), colours_basins, ..self.land() });
        let morphs = !self.state.is_arriving() && self.filming.is_none();
        self.tiles.receive(if morphs { dt_s.min(LONGEST_FRAME_S) as f32 } else { f32::INFINITY });
    }

    fn request_tiles(&mut self, view: View, resolution: Resolution, camera_moves: bool) {
        let mut budget = self.preset.budget(self.settings.detail, resolution.render);
        if (self.state.is_arriving() && !camera_moves) || self.filming.is_some() {
            budget.streaming_ms = ARRIVING_STREAMING_MS;
        }
        self.tiles.update(&StreamRequest {
            view,
            budget,
            scatter_ranges_m: self.preset.scatter_ranges_m(&self.settings, &view),
            towards_light: Ephemeris::of(&self.settings).towards_key(),
            light_moves: !self.settings.still && self.settings.day_min > 0.0,
            camera_moves,
        });
    }

    /// A coarse tile may stand above the camera. The render camera is raised by this much until the finer tile
    /// arrives; the saved pose is not changed.
    fn eye_lift_m(&self) -> f64 {
        let position = self.settings.pose.position;
        match self.tiles.ground(position.xz()) {
            Some((level, ground_m)) if level > 0 && self.settings.mode == Mode::Fly => {
                (ground_m + CLEARANCE_M - position.y).max(0.0)
            }
            _ => 0.0,
        }
    }

    fn view_from(&self, eye: &Pose, size: [u32; 2]) -> View {
        let depth_m =
            self.tiles.surface_m(eye.position.xz()).map_or(0.0, |surface_m| (surface_m - eye.position.y).max(0.0));
        let waves = WaveBounds {
            sea_m: self.settings.land().sea_m.into(),
            height_m: self.settings.conditions().wave_height_m,
            length_m: self.settings.wavelength_m,
        };
        View::new(eye, self.flight.roll_deg(), size, waves, depth_m)
    }

    /// Moves the camera and runs the clocks.
    fn advance(&mut self, dt_s: f64) {
        let before = self.settings.pose;
        // Slightly more, so that rounding does not move the saved pose.
        let lift_m = self.eye_lift_m() * (1.0 + 1e-9);
        let surface = |x, z| self.tiles.ground(DVec2::new(x, z)).map_or(f64::NAN, |(_, ground_m)| ground_m - lift_m);
        self.flight.water_m = self.tiles.surface_m(before.position.xz());
        let obstacles = if self.tiles.scatter_patches().is_empty() { &[] } else { self.renderer.obstacles() };
        obstacles.clone_into(&mut self.flight.obstacles);
        self.flight.is_waiting = self.state.is_arriving();
        let roll_deg = self.flight.roll_deg();
        self.flight.steer(&mut self.settings, &mut self.input, dt_s, surface);
        // A walker whom finer ground has only set down is still at rest, and so is a ride that waits.
        let after = self.settings.pose;
        let is_held = self.settings.mode == Mode::Ride && self.flight.is_waiting;
        let was_set_down = self.settings.mode != Mode::Fly
            && Pose { position: after.position.with_y(before.position.y), ..after } == before;
        self.state
            .time_passed(dt_s, (after != before && !was_set_down && !is_held) || self.flight.roll_deg() != roll_deg);

        // The sun waits for a slow GPU to load the view, or its shadows might never catch up.
        if !self.state.is_arriving() && !self.settings.still {
            let dt_s = dt_s.min(LONGEST_FRAME_S);
            self.settings.advance(dt_s);
            self.clocks.animation_s = (self.clocks.animation_s + dt_s) % f64::from(CLOCK_PERIOD_S);
            if self.settings.day_min == 0.0 {
                self.clocks.held_s += dt_s;
            }
        }
    }

    /// Lets the camera drift until it is steered or opens another view, or stops that.
    #[cfg(target_arch = "wasm32")]
    pub fn drift(&mut self, drifts: bool) {
        self.flight.drift = drifts.then(crate::camera::Drift::default);
    }

    /// The weather of the last frame, and how deep its eye was under water.
    #[cfg(target_arch = "wasm32")]
    pub fn surroundings(&self) -> (Option<&crate::render::Weather>, f64) {
        (self.renderer.weather.as_ref(), self.view.map_or(0.0, |(view, _)| view.depth_m))
    }

    /// Remarks for the user, such as that no place of the kind asked for was found.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notes)
    }

    /// Whether the GPU has finished a frame of the current view with all its detail.
    pub fn is_settled(&self) -> bool {
        self.state.is_settled() && !self.is_tracing()
    }

    /// Whether tiles or horizon maps of the current view are still to come.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn is_loading(&self) -> bool {
        !self.state.is_loaded()
    }

    /// Sets a still picture in motion and, unlike a link with `still=0`, keeps its history.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn start_clocks(&mut self) {
        self.settings.still = false;
        self.state.view_changed();
    }
}
