//! Where the sun, the moon and the stars stand at an hour.

use std::f64::consts::TAU;

use glam::{DVec3, Vec2, Vec3Swizzles};

use crate::scene::Scene;

/// Every world lies at this latitude, in spring.
const LATITUDE_DEG: f64 = 42.0;
const SUN_DECLINATION_DEG: f64 = 3.0;
const MOON_DECLINATION_DEG: f64 = -6.0;
/// The sine of the sun's elevation below which the moon is the key light, as in `atmosphere.wgsl`.
const MOONRISE_SINE: f64 = -0.09;

pub struct Heavens {
    pub sun: DVec3,
    pub moon: DVec3,
    pub pole: DVec3,
}

impl Heavens {
    pub fn of(scene: &Scene) -> Self {
        let time_h = scene.time_h;
        let (up, north) = LATITUDE_DEG.to_radians().sin_cos();
        let pole = DVec3::new(0.0, up, -north);
        let meridian = pole.cross(DVec3::NEG_X);
        let body = |hour: f64, declination_deg: f64| {
            let (west, high) = (TAU * (hour - 12.0) / 24.0).sin_cos();
            let (polar, equatorial) = declination_deg.to_radians().sin_cos();
            pole * polar + (meridian * high - DVec3::X * west) * equatorial
        };
        Self {
            sun: body(time_h, SUN_DECLINATION_DEG),
            moon: body(time_h - 24.0 * scene.moon, MOON_DECLINATION_DEG),
            pole,
        }
    }

    /// The lit share of the moon's disc.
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
