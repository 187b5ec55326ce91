//! Plans the camera's ride along a raindrop's path. Its speed follows its height, so it is low where there is something
//! to see: at the start, the first stream, the tallest waterfalls and the mouth. In between it climbs as high as it
//! must to finish in time.

use glam::{DVec2, DVec3, Vec3Swizzles};

use super::track::{KEY_S, Key, Track, direction_of, heading_near, key, smoothed, speed_at};
use crate::shared::ramp;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Waypoint {
    pub position: DVec3,
    /// Zero on dry ground.
    pub half_width_m: f64,
}

/// A ride aims at these durations, for paths of these lengths. A still shorter path takes less.
const DURATIONS_S: [f64; 2] = [125.0, 225.0];
const LENGTHS_M: [f64; 2] = [5000.0, 500_000.0];
/// The eye's height above the water.
const HEIGHTS_M: [f64; 2] = [42.0, 12_000.0];
/// Near its source it cruises at this fraction of the height that it reaches near its end.
const HEADWATER_CEILING: f64 = 0.3;
const CLIMB_GRADIENT: f64 = 0.15;
/// It stays low along this much of the first stream.
const STREAM_M: f64 = 250.0;
/// Its least height, in half-widths of the river.
const RIVER_HEIGHT: f64 = 2.0;

/// A waterfall drops at least so far, and so steeply.
const LEAST_FALL_M: f64 = 14.0;
const FALL_GRADE: f64 = 1.1;
/// A path longer than this has time for one waterfall, and a shorter one for two, which lie this far apart.
const ONE_FALL_M: f64 = 120_000.0;
const BETWEEN_FALLS_M: f64 = 2000.0;
/// A fall faces downstream, so the camera waits there and swings round it, out and back between these times.
const AT_FALL_S: f64 = 14.0;
const SWING_DEG: f64 = 180.0;
const SWING_S: [[f64; 2]; 2] = [[-7.0, 6.0], [10.0, 24.0]];
/// It looks on from this high, plus this fraction of the fall, and passes the valley's side this many heights higher.
const FALL_HEIGHT: [f64; 2] = [55.0, 0.5];
const SWING_RISE: f64 = 1.0;

/// The water is this many heights ahead of the eye, and this far below the middle of the picture.
const RANGE_HEIGHTS: f64 = 2.4;
const LOOK_UP_DEG: f64 = 9.0;
const STEEPEST_DEG: f64 = -38.0;
/// It rests at the start. At the end it turns to the open sea, and rises to one of these heights until it sees that at
/// this gradient.
const RESTS_S: [f64; 2] = [2.0, 16.0];
const LAST_HEIGHTS_M: [f64; 2] = [150.0, 1100.0];
const OUTLOOK_GRADIENT: f64 = 0.07;
const LAST_PITCH_DEG: f64 = -12.0;
/// The heading is that of the way over this time before and after.
const HEADING_S: f64 = 2.5;
/// Gaussian filters: of the heading, and of all that the camera does.
const HEADING_SIGMA_S: f64 = 2.5;
const MOTION_SIGMA_S: f64 = 1.0;

/// A stretch of the path that is seen from near by.
struct CloseUp {
    along_m: [f64; 2],
    height_m: f64,
}

struct Route<'a> {
    path: &'a [Waypoint],
    along_m: Vec<f64>,
    length_m: f64,
    close_ups: Vec<CloseUp>,
    /// Where the middle of each waterfall lies.
    falls_m: Vec<f64>,
}

impl<'a> Route<'a> {
    fn new(path: &'a [Waypoint]) -> Self {
        let mut along_m = vec![0.0];
        for pair in path.windows(2) {
            along_m.push(along_m[along_m.len() - 1] + pair[0].position.distance(pair[1].position));
        }
        let length_m = along_m[along_m.len() - 1];
        let low = |from_m: f64, to_m: f64| CloseUp { along_m: [from_m, to_m], height_m: HEIGHTS_M[0] };
        let mut close_ups = vec![low(0.0, 0.0), low(length_m, length_m)];
        if let Some(stream) = path.iter().position(|point| point.half_width_m > 0.0) {
            close_ups.push(low(along_m[stream], along_m[stream] + STREAM_M));
        }
        let mut route = Self { path, along_m, length_m, close_ups, falls_m: Vec::new() };
        for _ in 0..if length_m > ONE_FALL_M { 1 } else { 2 } {
            route.add_tallest_fall();
        }
        route
    }

    fn add_tallest_fall(&mut self) {
        let (mut tallest, mut lip) = ((LEAST_FALL_M, None), 0);
        for (index, point) in self.path.iter().enumerate().skip(1) {
            let step_m = self.path[index - 1].position - point.position;
            if point.half_width_m == 0.0 || step_m.y < FALL_GRADE * step_m.xz().length() {
                lip = index;
            }
            let fall_m = self.path[lip].position.y - point.position.y;
            let middle_m = 0.5 * (self.along_m[lip] + self.along_m[index]);
            if fall_m > tallest.0 && self.falls_m.iter().all(|other_m| (other_m - middle_m).abs() > BETWEEN_FALLS_M) {
                tallest = (fall_m, Some(middle_m));
            }
        }
        if let (fall_m, Some(middle_m)) = tallest {
            self.falls_m.push(middle_m);
            self.close_ups.push(CloseUp { along_m: [middle_m; 2], height_m: FALL_HEIGHT[0] + FALL_HEIGHT[1] * fall_m });
        }
    }

    fn at(&self, along_m: f64) -> Waypoint {
        let next = self.along_m.partition_point(|&own_m| own_m < along_m).min(self.path.len() - 1);
        let (before, after) = (self.path[next.saturating_sub(1)], self.path[next]);
        let back = (self.along_m[next] - along_m) / after.position.distance(before.position).max(f64::MIN_POSITIVE);
        Waypoint { position: after.position.lerp(before.position, back.clamp(0.0, 1.0)), ..after }
    }

    fn height_m(&self, along_m: f64, ceiling_m: f64) -> f64 {
        let climbs_m = self.close_ups.iter().map(|CloseUp { along_m: [from_m, to_m], height_m }| {
            height_m + CLIMB_GRADIENT * (from_m - along_m).max(along_m - to_m).max(0.0)
        });
        let progress = along_m / self.length_m.max(1.0);
        let cruising_m = ceiling_m * (HEADWATER_CEILING + (1.0 - HEADWATER_CEILING) * progress);
        climbs_m.fold(cruising_m, f64::min).max(HEIGHTS_M[0].max(RIVER_HEIGHT * self.at(along_m).half_width_m))
    }

    /// How far the water has come at each key, with the speed multiplied by `haste`.
    fn schedule(&self, ceiling_m: f64, haste: f64, most_keys: usize) -> Vec<f64> {
        let rest = |along_m: f64, time_s: f64| std::iter::repeat_n(along_m, (time_s / KEY_S) as usize);
        let (mut keys_m, mut along_m) = (Vec::from_iter(rest(0.0, RESTS_S[0])), 0.0);
        while along_m < self.length_m && keys_m.len() < most_keys {
            let next_m = along_m + haste * KEY_S * speed_at(self.height_m(along_m, ceiling_m));
            if let Some(&fall_m) = self.falls_m.iter().find(|&&fall_m| along_m < fall_m && fall_m <= next_m) {
                keys_m.extend(rest(fall_m, AT_FALL_S));
            }
            along_m = next_m.min(self.length_m);
            keys_m.push(along_m);
        }
        keys_m.extend(rest(self.length_m, RESTS_S[1]));
        keys_m
    }
}

/// `path` has at least one point. It may end up an estuary, some way from `open_sea_m`.
pub fn plan(path: &[Waypoint], open_sea_m: Option<DVec2>) -> Track {
    let route = Route::new(path);
    let weight = ramp(LENGTHS_M.map(f64::ln), route.length_m.ln());
    let most_keys = ((DURATIONS_S[0] + weight * (DURATIONS_S[1] - DURATIONS_S[0])) / KEY_S) as usize;
    // The least ceiling that ends in time. Beyond the greatest, only the speed grows.
    let (mut effort_m, mut keys_m) = (HEIGHTS_M[0], Vec::new());
    while keys_m.is_empty() || keys_m.len() > most_keys {
        effort_m *= 1.05;
        keys_m = route.schedule(effort_m.min(HEIGHTS_M[1]), (effort_m / HEIGHTS_M[1]).max(1.0), most_keys);
    }
    Track::new(smoothed(&keys_along(&route, &keys_m, effort_m.min(HEIGHTS_M[1]), open_sea_m), MOTION_SIGMA_S))
}

fn keys_along(route: &Route, keys_m: &[f64], ceiling_m: f64, open_sea_m: Option<DVec2>) -> Vec<Key> {
    let (mut yaw_deg, span) = (0.0, (HEADING_S / KEY_S) as usize);
    let headings = keys_m.iter().enumerate().map(|(index, &along_m)| {
        // Where the water rests, the way just before and after it tells.
        let least_m = RANGE_HEIGHTS * route.height_m(along_m, ceiling_m);
        let from = route.at(keys_m[index.saturating_sub(span)].min(along_m - least_m));
        let to = route.at(keys_m[(index + span).min(keys_m.len() - 1)].max(along_m + least_m));
        yaw_deg = heading_near((to.position - from.position).xz(), yaw_deg);
        [yaw_deg; 6]
    });
    let headings = smoothed(&Vec::from_iter(headings), HEADING_SIGMA_S);
    let end_s = keys_m.len() as f64 * KEY_S;
    let seawards_m = open_sea_m.map(|sea_m| sea_m - route.at(route.length_m).position.xz());
    let last_turn_deg = seawards_m.map_or(0.0, |way_m| heading_near(way_m, yaw_deg) - yaw_deg);
    let last_height_m =
        (OUTLOOK_GRADIENT * seawards_m.unwrap_or_default().length()).clamp(LAST_HEIGHTS_M[0], LAST_HEIGHTS_M[1]);

    let keys = keys_m.iter().zip(headings).enumerate().map(|(index, (&along_m, [heading_deg, ..]))| {
        let time_s = index as f64 * KEY_S;
        let swings = route.falls_m.iter().map(|&fall_m| {
            let since_s = time_s - keys_m.partition_point(|&own_m| own_m < fall_m) as f64 * KEY_S;
            ramp(SWING_S[0], since_s) - ramp(SWING_S[1], since_s)
        });
        let swing_deg = SWING_DEG * swings.fold(0.0, f64::max);
        let ending = ramp([end_s - RESTS_S[1], end_s - 2.0 * MOTION_SIGMA_S], time_s);
        let (height_m, yaw_deg) =
            (route.height_m(along_m, ceiling_m), heading_deg + swing_deg + last_turn_deg * ending);
        let (water_m, range_m) = (route.at(along_m).position, RANGE_HEIGHTS * height_m);
        let (aside, behind) = swing_deg.to_radians().sin_cos();
        let below_m = route.at(along_m - range_m * behind).position.y + SWING_RISE * height_m * aside * aside;
        let eye_m = (water_m - range_m * direction_of(yaw_deg))
            .with_y(below_m + height_m * (last_height_m / height_m).max(1.0).powf(ending));
        let pitch_deg = ((water_m.y - below_m - height_m).atan2(range_m).to_degrees() + LOOK_UP_DEG).max(STEEPEST_DEG);
        key(eye_m, yaw_deg, pitch_deg + (LAST_PITCH_DEG - pitch_deg) * ending, range_m)
    });
    keys.collect()
}
