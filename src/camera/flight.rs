//! Steers the camera in its mode, and flies it at a speed that grows with the height above the surface.

use glam::{DVec2, DVec3, Vec3Swizzles};

use super::drift::Drift;
use super::easing::Eased;
use super::ground;
use super::input::{Input, Keys};
use super::obstacles::Obstacle;
use super::on_foot::{self, OnFoot};
use super::tour::Tour;
use super::track::Track;
use crate::settings::{Mode, Pose, Settings};

/// A longer frame is a pause, and must not end in a leap.
const MAX_FRAME_S: f64 = 0.25;
/// Speed and heading change along the way, so every frame rate takes steps about this short.
const MAX_STEP_S: f64 = 1.0 / 240.0;
/// The tour and the ride turn slowly, and each of their steps looks far around.
const PILOTED_STEP_S: f64 = 1.0 / 30.0;
/// How long a key counts as held when it was tapped between two frames.
const TAP_S: f64 = 0.1;

const GROUND_SPEED_M_S: f64 = 4.0;
/// Proportional to height, so that the land below streams past at one pace at any altitude.
const SPEED_PER_HEIGHT: f64 = 0.5;
const MAX_SPEED_M_S: f64 = 10_000.0;
const BOOST: f64 = 5.0;
/// Three notches of the wheel double the speed, up to 16 times either way.
const NOTCHES_PER_DOUBLING: f64 = 3.0;
const MAX_NOTCHES: f64 = 12.0;
const TRAVEL_LAG_S: f64 = 0.15;

// Turning is measured in fields of view, so that a long lens is no harder to aim.
const TURN_FOV_PER_S: f64 = 1.5;
const LOOK_FOV_PER_PX: f64 = 0.0025;
const TURN_LAG_S: f64 = 0.08;

/// The tour and the ride bank by their turn over this time, up to this angle.
const BANK_S: f64 = 0.55;
const MOST_BANK_DEG: f64 = 8.0;
const BANK_LAG_S: f64 = 0.7;

#[derive(Default)]
pub struct Flight {
    /// Right, up and forward, as fractions of the cruising speed.
    travel: Eased,
    /// Yaw and pitch, as fractions of the turning rate.
    turn: Eased,
    wheel_notches: f64,
    on_foot: OnFoot,
    pub tour: Tour,
    /// Along the raindrop's path, once that is known.
    pub ride: Option<Track>,
    /// While its view loads, a ride waits.
    pub is_waiting: bool,
    pub drift: Option<Drift>,
    /// Its x is the roll, as a fraction of the greatest.
    bank: Eased,
    /// The level of the water under or over the camera. Speed goes by it where it is nearer than the ground.
    pub water_m: Option<f64>,
    /// What a walker cannot pass through.
    pub obstacles: Vec<Obstacle>,
}

impl Flight {
    /// Moves the camera for one frame. `surface(x, z)` is the height of the ground.
    /// A resting camera is left exactly as it is, unless it is at the wrong height for its mode.
    pub fn steer(&mut self, settings: &mut Settings, input: &mut Input, dt_s: f64, surface: impl Fn(f64, f64) -> f64) {
        let sea_m = f64::from(settings.land().sea_m);
        let pose = &mut settings.pose;
        // On dry land the level given is that of the ground itself.
        let below_m = surface(pose.position.x, pose.position.z);
        let water_m = self.water_m.filter(|&water_m| water_m > below_m).unwrap_or(f64::NEG_INFINITY);
        // Unlike `max`, these keep the NaN of land that is not loaded.
        let afloat = |position_m: DVec2| surface(position_m.x, position_m.y).clamp(water_m, f64::INFINITY);
        let over_sea = |position_m: DVec2| surface(position_m.x, position_m.y).clamp(water_m.max(sea_m), f64::INFINITY);
        ground::lift(&mut pose.position, &surface);
        if dt_s > 0.0 {
            let controls = input.take_controls();
            if !controls.is_idle() {
                self.drift = None;
                if settings.mode.is_piloted() {
                    settings.mode = Mode::Fly;
                }
            }
            self.wheel_notches = (self.wheel_notches + controls.wheel_notches).clamp(-MAX_NOTCHES, MAX_NOTCHES);
            // The mouse is not eased: a hand is smooth already, and would feel the lag.
            rotate(pose, controls.look_px * DVec2::new(1.0, -1.0) * LOOK_FOV_PER_PX);

            let frame_s = dt_s.min(MAX_FRAME_S);
            let steps = (frame_s / if settings.mode.is_piloted() { PILOTED_STEP_S } else { MAX_STEP_S }).ceil();
            let step_s = frame_s / steps;
            for step in 0..steps as u32 {
                let within_tap = f64::from(step) * step_s < TAP_S;
                let keys = if within_tap { controls.touched } else { controls.held };
                let ahead = pose.ahead().xz();
                match settings.mode {
                    Mode::Fly => {
                        self.look(pose, keys, step_s);
                        self.fly(pose, keys, step_s, &surface);
                    }
                    Mode::Walk => {
                        self.look(pose, keys, step_s);
                        self.on_foot.walk(pose, keys, step_s, &self.obstacles);
                    }
                    Mode::Drive => self.on_foot.drive(pose, keys, step_s, &afloat),
                    Mode::Tour | Mode::Ride if settings.still => {}
                    Mode::Tour => self.tour.fly(pose, step_s, sea_m, &over_sea),
                    Mode::Ride => {
                        if let Some(ride) = self.ride.as_mut().filter(|_| !self.is_waiting) {
                            ride.play(pose, step_s, &over_sea);
                        }
                    }
                }
                let turn_deg_s = ahead.perp_dot(pose.ahead().xz()).to_degrees() / step_s;
                let bank = if settings.mode.is_piloted() { BANK_S * turn_deg_s / MOST_BANK_DEG } else { 0.0 };
                self.bank.follow(DVec3::X * bank / bank.hypot(1.0), BANK_LAG_S, step_s);
            }
            if let Some(drift) = self.drift.as_mut().filter(|_| !settings.still && !self.is_waiting) {
                drift.advance(pose, frame_s);
            }
        }
        if let Some(ride) = self.ride.as_mut().filter(|_| settings.mode == Mode::Ride) {
            if settings.still || self.is_waiting {
                ride.hold(pose, &over_sea);
            } else if ride.has_ended() {
                settings.mode = Mode::Fly;
            }
            ground::lift(&mut pose.position, &surface);
        }
        if settings.still {
            self.bank = Eased::default();
        }
        if matches!(settings.mode, Mode::Walk | Mode::Drive) {
            on_foot::stand(pose, &afloat);
        }
    }

    /// To the right. No link carries it, so a still picture has none.
    pub fn roll_deg(&self) -> f64 {
        MOST_BANK_DEG * self.bank.value().x
    }

    /// Drops all momentum. The speed set with the wheel stays.
    pub fn stop(&mut self) {
        *self = Self { wheel_notches: self.wheel_notches, ..Self::default() };
    }

    fn look(&mut self, pose: &mut Pose, keys: Keys, dt_s: f64) {
        let turn_s = self.turn.follow(keys.turn().extend(0.0), TURN_LAG_S, dt_s);
        rotate(pose, turn_s.truncate() * TURN_FOV_PER_S);
    }

    fn fly(&mut self, pose: &mut Pose, keys: Keys, dt_s: f64, surface: &impl Fn(f64, f64) -> f64) {
        let boost = if keys.boosts() { BOOST } else { 1.0 };
        let travel_s = self.travel.follow(keys.travel() * boost, TRAVEL_LAG_S, dt_s);
        if travel_s == DVec3::ZERO {
            return;
        }
        let height_m = pose.position.y - surface(pose.position.x, pose.position.z);
        let height_m = self.water_m.map_or(height_m, |water_m| height_m.min((pose.position.y - water_m).abs()));
        let along_s = pose.right() * travel_s.x + DVec3::Y * travel_s.y + pose.forward() * travel_s.z;
        let offset_m = (along_s * self.cruise_m_s(height_m)).clamp_length_max(MAX_SPEED_M_S * dt_s);
        ground::slide(&mut pose.position, offset_m, surface);
    }

    fn cruise_m_s(&self, height_m: f64) -> f64 {
        let gear = (self.wheel_notches / NOTCHES_PER_DOUBLING).exp2();
        ((GROUND_SPEED_M_S + SPEED_PER_HEIGHT * height_m.max(0.0)) * gear).min(MAX_SPEED_M_S)
    }
}

/// Turns right and up by so many fields of view.
fn rotate(pose: &mut Pose, turn_fov: DVec2) {
    if turn_fov != DVec2::ZERO {
        let turn_deg = turn_fov * pose.fov_deg;
        pose.yaw_deg = (pose.yaw_deg + turn_deg.x).rem_euclid(360.0);
        pose.pitch_deg = (pose.pitch_deg + turn_deg.y).clamp(-Pose::MAX_PITCH_DEG, Pose::MAX_PITCH_DEG);
    }
}
