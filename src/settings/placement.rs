//! The parts of the camera that a link leaves to be found in the land.

use super::{PlaceKind, Pose, Settings};

/// What is still to be decided about the camera.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// Nothing.
    Exact,
    /// The height: the link gave `x` or `z`, but no `y`.
    AboveGround,
    /// The whole view: the link gave no position.
    Opening,
    /// A view of this kind of place, searched for from the pose's `x` and `z`.
    Nearest(PlaceKind),
}

/// The parts of the pose that a pending placement must leave alone.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pinned {
    y: bool,
    yaw: bool,
    pitch: bool,
    fov: bool,
}

/// The dawn's mist has lifted by the first of them, and after the last, night would fall within minutes.
const OPENING_HOURS: [f64; 8] = [8.3, 9.0, 10.8, 15.5, 16.5, 14.4, 9.7, 16.9];

/// The hour at which a world of continents opens.
pub fn opening_hour(seed: u32) -> f64 {
    OPENING_HOURS[(seed >> u8::BITS) as usize % OPENING_HOURS.len()]
}

impl Settings {
    /// Ends the pending placement at `found`, keeping what the link gave explicitly.
    pub fn place(&mut self, found: Pose) {
        let pinned = std::mem::take(&mut self.pinned);
        let asked = std::mem::replace(&mut self.pose, found);
        if pinned.y {
            self.pose.position.y = asked.position.y;
        }
        if pinned.yaw {
            self.pose.yaw_deg = asked.yaw_deg;
        }
        if pinned.pitch {
            self.pose.pitch_deg = asked.pitch_deg;
        }
        if pinned.fov {
            self.pose.fov_deg = asked.fov_deg;
        }
        self.placement = Placement::Exact;
        self.snap_to_link();
    }

    /// Works out what is left to decide after a link has set the `given` keys.
    pub(super) fn plan_placement(&mut self, given: &[&str], is_new_world: bool) {
        let has = |key| given.contains(&key);
        let mut has_position = has("x") || has("z");
        let would_open = !has_position && !has("at") && (is_new_world || self.placement == Placement::Opening);
        if let Some(drop_m) = self.drop_m.filter(|_| has("drop") && would_open) {
            (self.pose.position.x, self.pose.position.z, has_position) = (drop_m.x, drop_m.y, true);
        }
        if is_new_world && !has_position {
            // A seed opens on the same view wherever the camera was before.
            self.pose.position.x = 0.0;
            self.pose.position.z = 0.0;
        }
        if has("at") || has_position || is_new_world {
            self.pinned = Pinned::default();
            self.placement = match (has("at"), has_position) {
                (true, _) => self.placement,
                (false, true) => Placement::AboveGround,
                (false, false) => Placement::Opening,
            };
        }
        if is_new_world && self.placement == Placement::Opening && self.land().has_continents() && !has("time") {
            self.time_h = opening_hour(self.land().seed);
        }
        if self.placement == Placement::AboveGround && has("y") {
            self.placement = Placement::Exact;
        }
        if self.placement == Placement::Exact {
            self.pinned = Pinned::default();
            return;
        }

        // A chosen lens lasts through any move, and a heading through a move to given coordinates.
        let (pose, default) = (self.pose, Pose::default());
        let keeps_heading = self.placement == Placement::AboveGround;
        self.pinned.y |= has("y");
        self.pinned.yaw |= has("yaw") || (keeps_heading && pose.yaw_deg != default.yaw_deg);
        self.pinned.pitch |= has("pitch") || (keeps_heading && pose.pitch_deg != default.pitch_deg);
        self.pinned.fov |= has("fov") || pose.fov_deg != default.fov_deg;
    }

    /// Whether the pending placement will set this key. A link leaves such keys out, so that
    /// whoever opens it makes the same search.
    pub(super) fn is_undecided(&self, key: &str) -> bool {
        self.placement != Placement::Exact
            && match key {
                "x" | "z" => self.placement == Placement::Opening,
                "y" => !self.pinned.y,
                "yaw" => !self.pinned.yaw,
                "pitch" => !self.pinned.pitch,
                "fov" => !self.pinned.fov,
                _ => false,
            }
    }
}
