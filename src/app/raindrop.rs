//! Keeps the raindrop's path up to date with the link, and starts the ride along it.

use std::rc::Rc;

use glam::{DVec2, Vec3Swizzles};

use super::App;
use super::task::Task;
use crate::camera::ride;
use crate::settings::Mode;
use crate::terrain::{Land, Trace, trace};

/// A ride that is resumed this near its end starts again.
const LAST_MOMENTS_S: f64 = 20.0;

#[derive(Default)]
pub(super) struct Raindrop {
    asked: Option<(DVec2, Land)>,
    pub tracing: Task<Trace>,
    pub trace: Option<Rc<Trace>>,
}

impl App {
    /// The drop of the link, and the land that it falls on.
    fn wanted_raindrop(&self) -> Option<(DVec2, Land)> {
        self.settings.drop_m.map(|drop_m| (drop_m, self.land()))
    }

    pub(super) fn follow_raindrop(&mut self) {
        if self.settings.mode == Mode::Ride && self.settings.drop_m.is_none() {
            self.settings.drop_m = Some(self.settings.pose.position.xz().round());
        }
        let asked = self.wanted_raindrop();
        if asked != self.raindrop.asked {
            let tracing = self.settings.drop_m.map(|drop_m| Task::new(trace(self.query(), drop_m)));
            self.raindrop = Raindrop { asked, tracing: tracing.unwrap_or_default(), trace: None };
            self.flight.ride = None;
        }
        if let Some(trace) = self.raindrop.tracing.poll() {
            self.raindrop.trace = Some(Rc::new(trace));
            self.state.view_changed();
        }
        if self.settings.mode != Mode::Ride {
            self.flight.ride = None;
        } else if let Some(trace) = self.raindrop.trace.as_ref().filter(|_| self.flight.ride.is_none()) {
            // It goes on from where the camera is, as a link from the middle of a ride needs, or else starts at the drop.
            let ride = self.flight.ride.insert(ride::plan(&trace.path, trace.open_sea_m));
            let resumed_s = ride.time_at(self.settings.pose.position);
            let start_s = resumed_s.filter(|time_s| *time_s < ride.duration_s() - LAST_MOMENTS_S);
            self.seek_ride(start_s.unwrap_or(0.0));
        }
    }

    pub fn is_tracing(&self) -> bool {
        self.raindrop.tracing.is_running() || self.raindrop.asked != self.wanted_raindrop()
    }

    /// The path of the link's raindrop, if that is this one and has been traced.
    #[cfg(target_arch = "wasm32")]
    pub fn known_trace(&self, drop_m: DVec2) -> Option<Rc<Trace>> {
        self.raindrop.trace.clone().filter(|_| self.raindrop.asked == Some((drop_m, self.land())))
    }

    /// How far the ride has got, and how long it takes, in seconds.
    #[cfg(any(target_arch = "wasm32", test))]
    pub fn ride_times_s(&self) -> Option<[f64; 2]> {
        self.flight.ride.as_ref().map(|ride| [ride.time_s, ride.duration_s()])
    }

    pub fn seek_ride(&mut self, time_s: f64) {
        if let Some(ride) = self.flight.ride.as_mut().filter(|_| time_s.is_finite()) {
            ride.time_s = time_s.clamp(0.0, ride.duration_s());
            ride.hold(&mut self.settings.pose, &|_| f64::NAN);
            self.state.jump();
        }
    }

    /// Where the ray through a point of the picture, in clip space, meets the land or the water.
    #[cfg(any(target_arch = "wasm32", test))]
    pub fn pick(&self, clip: DVec2) -> Option<DVec2> {
        /// Each step is this fraction of the distance so far, which is about a pixel of a steep slope.
        const GROWTH: f64 = 1.002;
        let (view, _) = self.view?;
        let direction = (view.forward + clip.x * view.right + clip.y * view.up).normalize();
        let mut distance_m = 1.0;
        while distance_m < view.range_m {
            let way_m = distance_m * direction;
            let drop_m = way_m.xz().length_squared() / (2.0 * f64::from(crate::shared::PLANET_RADIUS_M));
            let point_m = view.eye_m + way_m;
            if self.tiles.surface_m(point_m.xz()).is_some_and(|surface_m| surface_m > point_m.y + drop_m) {
                return Some(point_m.xz());
            }
            distance_m *= GROWTH;
        }
        None
    }
}
