//! One frame: input, scene, world, render. Nothing here knows the platform.

mod exposures;
mod figures;
mod governor;
mod pacing;
mod start;
#[cfg(test)]
mod tests;

use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use glam::{DVec2, Vec3Swizzles};
use web_time::Instant;

use crate::camera::{CLEARANCE_M, Flight, Input};
use crate::gpu::{Gpu, ReadbackError};
use crate::render::{Clocks, Heavens, Preset, Renderer, Sight, USUAL_RUNG, Work, drawing_size};
use crate::scene::{Layer, LinkError, Mode, Note, Place, Placement, Pose, Quality, Scene};
use crate::shared::CLOCK_PERIOD_S;
use crate::world::{Demand, Found, Heightmap, Import, Land, Sampler, Survey, Swell, View, World, find};
use exposures::{Exposures, Motion};
use governor::{Governor, Tick};
use pacing::Pacing;
use start::Start;

/// A longer frame was a pause, which the clocks sit out.
const LONGEST_FRAME_S: f64 = 0.25;

type Search = Pin<Box<dyn Future<Output = Result<Found, ReadbackError>>>>;

pub struct App {
    gpu: Gpu,
    scene: Scene,
    input: Input,
    flight: Flight,
    clocks: Clocks,
    sampler: Rc<Sampler>,
    search: Option<Search>,
    notes: Vec<String>,
    preset: Preset,
    world: World,
    renderer: Renderer,
    /// What the world was last asked for, and the size that it is drawn at.
    view: Option<(View, [u32; 2])>,
    /// The view that tiles are chosen for while they are frozen.
    frozen: Option<View>,
    imports: u32,
    motion: Motion,
    /// The camera has jumped, and its new view is not loaded yet.
    arriving: bool,
    /// Since the world's last turn: the time passed, and whether the camera moved.
    waited_s: f64,
    moved: bool,
    exposures: Exposures,
    pacing: Pacing,
    governor: Governor,
    /// Whether the last animation frame drew, and whether the last one that could was in flight.
    drew: bool,
    flew: bool,
    start: Start,
    frames: u64,
    work: Work,
    plant_triangles: u32,
    cpu_ms: f64,
}

fn land_of(scene: &Scene, is_sketch: bool) -> Land {
    Land { settings: scene.world(), drained: scene.is_off(Layer::Water), is_sketch }
}

impl App {
    pub fn new(gpu: &Gpu, scene: Scene) -> Self {
        let sampler = Rc::new(Sampler::new(gpu));
        let preset = Preset::of(scene.quality, USUAL_RUNG);
        let world = World::new(sampler.clone(), land_of(&scene, false), preset.atlas_columns);
        Self {
            gpu: gpu.clone(),
            input: Input::default(),
            flight: Flight::default(),
            clocks: Clocks::default(),
            search: None,
            notes: Vec::new(),
            renderer: Renderer::new(gpu, &world, &preset),
            view: None,
            frozen: None,
            imports: 0,
            motion: Motion::Loading,
            arriving: true,
            waited_s: 0.0,
            moved: false,
            exposures: Exposures::default(),
            pacing: Pacing::default(),
            governor: Governor::default(),
            drew: false,
            flew: false,
            start: Start::Over,
            frames: 0,
            work: Work::default(),
            plant_triangles: 0,
            cpu_ms: 0.0,
            scene,
            sampler,
            preset,
            world,
        }
    }

    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    pub fn input(&mut self) -> &mut Input {
        &mut self.input
    }

    /// Applies a link's keys on top of the current view.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
    pub fn open(&mut self, link: &str) -> Result<Vec<Note>, LinkError> {
        let before = self.scene.clone();
        let notes = self.scene.open(link)?;
        if self.scene != before {
            self.search = None;
            self.exposures.cut();
            self.arriving = true;
        }
        if (self.scene.pose, self.scene.placement, self.scene.mode) != (before.pose, before.placement, before.mode) {
            self.flight.stop();
        }
        // A picture that is meant to stay is worth more than the frame rate.
        if self.scene.still && !before.still {
            self.governor.rung = self.governor.rung.min(USUAL_RUNG);
        }
        // A geyser that is asked for erupts as the clock starts.
        if self.scene.still || self.scene.placement == Placement::Nearest(Place::Geyser) {
            self.clocks = Clocks::default();
        }
        Ok(notes)
    }

    /// Puts a user's heightmap in place of the generator, until `land` or the seed is next set.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
    pub fn import(&mut self, map: &Heightmap) {
        self.sampler.import.replace(Import::new(&self.gpu, map));
        self.imports += 1;
        self.scene.import = self.imports;
        self.exposures.cut();
        self.arriving = true;
    }

    /// Call on every animation frame. Returns whether to call `draw` now.
    pub fn update(&mut self, dt_s: f64, target_size: [u32; 2]) -> bool {
        let started = Instant::now();
        self.gpu.poll();
        self.gpu.time_passes(self.scene.stats);
        let has_room = self.pacing.has_room();
        if !has_room || self.search.is_some() {
            self.gpu.nudge();
        }
        self.plant_triangles = self.renderer.plant_triangles();
        self.follow_start();
        if self.start != Start::Overview && !self.place_camera() {
            return false;
        }
        let asked = if self.sketches() {
            self.update_sketch(has_room, target_size)
        } else {
            self.update_view(has_room, dt_s, target_size)
        };
        let Some(draws) = asked else { return false };
        if !draws {
            self.pacing.end_step(&self.gpu, None);
        }
        self.cpu_ms = 1e3 * started.elapsed().as_secs_f64();
        draws
    }

    /// Returns whether to draw now, or `None` if the world was not asked for anything.
    fn update_view(&mut self, has_room: bool, dt_s: f64, target_size: [u32; 2]) -> Option<bool> {
        // A clock that runs backwards counts as standing.
        let dt_s = dt_s.max(0.0);
        let may_draw = self.govern(dt_s);
        self.follow_settings();
        self.advance(dt_s);
        if !has_room || !may_draw {
            return None;
        }
        let flying = std::mem::take(&mut self.moved);
        self.flew = flying;
        let size = drawing_size(&self.scene, self.governor.rung, target_size);
        let mut eye = self.scene.pose;
        let borrowed_m = self.borrowed_height_m();
        eye.position.y += borrowed_m;
        let view = self.view_from(&eye, size);
        // A rising wind changes the swell on every frame, and that is no new view.
        let before = self.view.replace((view, size));
        if before.is_none_or(|(before, old_size)| !view.is_from_the_same_eye_as(&before) || size != old_size) {
            self.exposures.disturb();
        }
        if self.exposures.is_finished(self.preset.samples) {
            return None;
        }

        self.frozen = self.scene.freeze.then(|| self.frozen.unwrap_or(view));
        self.update_world(self.frozen.unwrap_or(view), flying);
        self.motion = match (self.world.is_complete(), flying || !self.scene.still) {
            (false, _) => Motion::Loading,
            (true, true) => Motion::Running,
            (true, false) => Motion::Still,
        };
        // A stand-in that has just come may rise above the eye, which the next step will lift.
        let is_buried = self.borrowed_height_m() > borrowed_m;
        let can_wait =
            self.motion == Motion::Loading && self.arriving && !flying && (is_buried || self.pacing.is_sparing());
        self.arriving &= self.motion == Motion::Loading && !flying;
        Some(self.world.is_covered() && !can_wait)
    }

    pub fn draw(&mut self, target: &wgpu::TextureView) {
        let Some((view, size)) = self.view else { return };
        let started = Instant::now();
        let is_sketch = self.sketches();
        self.drew = true;
        self.frames += 1;
        if !is_sketch {
            self.world.prepare_drawing(Heavens::of(&self.scene).towards_key());
        }
        let exposure = self.exposures.next(self.motion, self.preset.samples, self.frames);
        let choosing_eye_m = self.frozen.unwrap_or(view).eye_m;
        let sight = Sight {
            choosing_eye_m,
            scene: &self.scene,
            world: &self.world,
            view,
            size,
            clocks: self.clocks,
            exposure,
            is_sketch,
        };
        self.work = self.renderer.draw(target, sight);
        self.pacing.end_step(&self.gpu, Some(self.frames));
        self.cpu_ms += 1e3 * started.elapsed().as_secs_f64();
    }

    /// Carries on the search for a pending placement. Returns whether the camera is placed.
    fn place_camera(&mut self) -> bool {
        if self.scene.placement == Placement::Exact {
            return true;
        }
        let survey = self.survey();
        let search = self.search.get_or_insert_with(|| Box::pin(find(survey, self.scene.placement, self.scene.pose)));
        // It is polled every frame, so it needs no waker.
        let Poll::Ready(outcome) = search.as_mut().poll(&mut Context::from_waker(Waker::noop())) else { return false };
        self.search = None;
        // The search fails only with the device, and the platform then starts anew from this scene.
        let Ok(found) = outcome else { return false };
        self.scene.place(found.pose);
        self.notes.extend(found.note);
        true
    }

    /// Returns whether this animation frame may draw.
    fn govern(&mut self, dt_s: f64) -> bool {
        let drew = std::mem::take(&mut self.drew);
        // A resting view loads as fast as it can, which says nothing of the rate that the GPU can hold.
        if self.scene.quality != Quality::Auto || !(self.flew || self.motion == Motion::Running) {
            self.governor.look_away();
            return true;
        }
        let latency_s = self.pacing.latency.as_secs_f64();
        self.governor.tick(Tick { dt_s, drew, gpu_is_idle: self.pacing.is_idle(), latency_s })
    }

    fn follow_settings(&mut self) {
        let (preset, land) = (Preset::of(self.scene.quality, self.governor.rung), land_of(&self.scene, false));
        if preset != self.preset {
            if preset.atlas_columns != self.preset.atlas_columns {
                self.world = World::new(self.sampler.clone(), land, preset.atlas_columns);
            }
            self.preset = preset;
            self.renderer = Renderer::new(&self.gpu, &self.world, &preset);
            self.exposures.cut();
        }
        self.world.set_land(land);
        let detail_steps = self.input.take_detail_steps();
        if detail_steps != 0 {
            self.scene.step_detail(detail_steps);
            self.exposures.disturb();
        }
    }

    /// How far a stand-in for tiles still to come rises above where the camera may be.
    /// It lifts the picture but not the link, which must lead to the same place once they have come.
    fn borrowed_height_m(&self) -> f64 {
        let position = self.scene.pose.position;
        match self.world.ground(position.xz()) {
            Some((level, ground_m)) if level > 0 && self.scene.mode == Mode::Fly => {
                (ground_m + CLEARANCE_M - position.y).max(0.0)
            }
            _ => 0.0,
        }
    }

    fn view_from(&self, eye: &Pose, size: [u32; 2]) -> View {
        let depth_m =
            self.world.surface_m(eye.position.xz()).map_or(0.0, |surface_m| (surface_m - eye.position.y).max(0.0));
        let swell = Swell {
            sea_m: self.scene.world().sea_m.into(),
            height_m: self.scene.conditions().wave_height_m,
            length_m: self.scene.wavelength_m,
        };
        View::new(eye, size, swell, depth_m)
    }

    fn advance(&mut self, dt_s: f64) {
        let before = self.scene.pose;
        // A hair more, so that rounding cannot turn the loan into a real climb.
        let borrowed_m = self.borrowed_height_m() * (1.0 + 1e-9);
        let surface =
            |x, z| self.world.ground(DVec2::new(x, z)).map_or(f64::NAN, |(_, ground_m)| ground_m - borrowed_m);
        self.flight.water_m = self.world.surface_m(before.position.xz());
        self.flight.steer(&mut self.scene, &mut self.input, dt_s, surface);
        // A walker whom finer ground has only set down is still at rest.
        let was_set_down = self.scene.mode != Mode::Fly
            && Pose { position: self.scene.pose.position.with_y(before.position.y), ..self.scene.pose } == before;
        self.moved |= self.scene.pose != before && !was_set_down;

        self.exposures.wait(dt_s);
        let dt_s = dt_s.min(LONGEST_FRAME_S);
        self.waited_s += dt_s;
        // The sun waits for a slow GPU to load the view, or its shadows might never catch up.
        if !self.arriving && !self.scene.still {
            self.scene.advance(dt_s);
            self.clocks.animation_s = (self.clocks.animation_s + dt_s) % f64::from(CLOCK_PERIOD_S);
            if self.scene.day_min == 0.0 {
                self.clocks.held_s += dt_s;
            }
        }
    }

    fn update_world(&mut self, view: View, flying: bool) {
        let waited_s = std::mem::take(&mut self.waited_s) as f32;
        self.world.update(&Demand {
            view,
            budget: self.preset.budget(self.scene.detail),
            plant_ranges_m: self.preset.plant_ranges_m(&self.scene, &view),
            towards_light: Heavens::of(&self.scene).towards_key(),
            light_moves: !self.scene.still && self.scene.day_min > 0.0,
            flying,
            growth_s: if self.arriving { f32::INFINITY } else { waited_s },
        });
    }

    /// Remarks for the user, such as that no place of the kind asked for was found.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notes)
    }

    /// Whether tiles or shadows of the current view are still to come.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn is_loading(&self) -> bool {
        self.motion == Motion::Loading
    }

    /// Whether the GPU has finished a frame of the current view with all its detail.
    pub fn is_settled(&self) -> bool {
        !self.moved && self.exposures.settled_by.is_some_and(|frame| frame <= self.pacing.frames_finished)
    }

    pub fn survey(&self) -> Survey {
        Survey::sharing(self.sampler.clone(), self.scene.world())
    }
}
