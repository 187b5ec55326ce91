//! The ephemeris: where the sun, the moon and the stars stand, from the hour angle and the declination.

use std::f64::consts::TAU;

use glam::{DVec3, Vec2, Vec3Swizzles};

use super::Settings;
use super::season::{SUMMER, sun_declination_deg};
use crate::shared::MOONRISE_SINE;

/// Every world lies at this latitude.
const LATITUDE_DEG: f64 = 42.0;
const MOON_DECLINATION_DEG: f64 = -6.0;

pub struct Ephemeris {
    pub sun: DVec3,
    pub moon: DVec3,
    pub pole: DVec3,
}

impl Ephemeris {
    pub fn of(settings: &Settings) -> Self {
        Self::in_month(settings.month, settings.time_h, settings.moon)
    }

    /// In summer, whose sun places the cameras in every season. `moon` is its age, from 0 to 1.
    pub fn at(time_h: f64, moon: f64) -> Self {
        Self::in_month(SUMMER, time_h, moon)
    }

    fn in_month(month: f64, time_h: f64, moon: f64) -> Self {
        let (up, north) = LATITUDE_DEG.to_radians().sin_cos();
        let pole = DVec3::new(0.0, up, -north);
        let meridian = pole.cross(DVec3::NEG_X);
        let body = |hour: f64, declination_deg: f64| {
            let (west, high) = (TAU * (hour - 12.0) / 24.0).sin_cos();
            let (polar, equatorial) = declination_deg.to_radians().sin_cos();
            pole * polar + (meridian * high - DVec3::X * west) * equatorial
        };
        Self {
            sun: body(time_h, sun_declination_deg(month)),
            moon: body(time_h - 24.0 * moon, MOON_DECLINATION_DEG),
            pole,
        }
    }

    /// The lit fraction of the moon's disc.
    pub fn moonlight(&self) -> f64 {
        (1.0 - self.sun.dot(self.moon)) / 2.0
    }

    /// The light that casts shadows.
    pub fn key(&self) -> DVec3 {
        if self.sun.y < MOONRISE_SINE { self.moon } else { self.sun }
    }

    pub fn towards_key(&self) -> Vec2 {
        self.key().xz().normalize().as_vec2()
    }
}
