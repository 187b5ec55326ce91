//! Finds the tour's next sight while it is on its way to the present one.

use glam::Vec3Swizzles;

use super::App;
use super::task::Task;
use crate::camera::Sight;
use crate::settings::Mode;
use crate::settings::PlaceKind::{self, *};
use crate::terrain::next_sight;

/// In turn, so that neighbours differ. Those that are not near are left out.
const KINDS: [PlaceKind; 12] =
    [Mountains, Lake, Waterfall, Coast, Glacier, Canyon, River, Volcano, Fjord, Dunes, Delta, Island];
/// After a whole round has found nothing, the next one waits until the camera has come this far.
const NEXT_ROUND_M: f64 = 20_000.0;

#[derive(Default)]
pub(super) struct Itinerary {
    search: Task<Option<Sight>>,
    searches: usize,
    /// In a row, and where the last one started.
    failures: usize,
    from_m: glam::DVec2,
}

impl App {
    pub(super) fn follow_itinerary(&mut self) {
        if self.settings.mode != Mode::Tour || self.imported.is_some() {
            self.itinerary = Itinerary::default();
            return;
        }
        let query = self.query();
        let (itinerary, tour) = (&mut self.itinerary, &mut self.flight.tour);
        let from_m = tour.present.map_or(self.settings.pose, |sight| sight.pose).position.xz();
        let may_search = itinerary.failures < KINDS.len() || from_m.distance(itinerary.from_m) > NEXT_ROUND_M;
        if tour.next.is_none() && !itinerary.search.is_running() && may_search && !self.settings.still {
            itinerary.search = Task::new(next_sight(query, KINDS[itinerary.searches % KINDS.len()], from_m));
            (itinerary.searches, itinerary.from_m) = (itinerary.searches + 1, from_m);
        }
        if let Some(found) = itinerary.search.poll() {
            itinerary.failures = if found.is_some() { 0 } else { itinerary.failures % KINDS.len() + 1 };
            tour.next = found;
        }
    }
}
