//! A window of readings held on the CPU.

use glam::{DVec2, IVec2};

use crate::gpu::ReadbackError;
use crate::world::survey::{Reading, Survey, Window};

pub struct Chart {
    pub window: Window,
    readings: Vec<Reading>,
}

impl Chart {
    pub async fn new(survey: &Survey, window: Window, grain_m: f64) -> Result<Self, ReadbackError> {
        Ok(Self { window, readings: survey.read(window, grain_m, |reading| *reading).await? })
    }

    /// Beyond the edge, the edge's reading.
    pub fn at(&self, at: IVec2) -> &Reading {
        let size = self.window.size as i32;
        let at = at.clamp(IVec2::ZERO, IVec2::splat(size - 1));
        &self.readings[(at.y * size + at.x) as usize]
    }

    pub fn near(&self, place_m: DVec2) -> &Reading {
        self.at(((place_m - self.window.place_m(IVec2::ZERO)) / self.window.spacing_m).round().as_ivec2())
    }

    /// Every sample at least `margin` from the edge.
    pub fn points(&self, margin: i32) -> impl Iterator<Item = IVec2> + use<> {
        let end = self.window.size as i32 - margin;
        (margin..end).flat_map(move |y| (margin..end).map(move |x| IVec2::new(x, y)))
    }

    /// The readings `step` samples away in eight directions.
    pub fn around(&self, at: IVec2, step: i32) -> impl Iterator<Item = &Reading> {
        const COMPASS: [[i32; 2]; 8] = [[0, -1], [1, -1], [1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1]];
        COMPASS.into_iter().map(move |direction| self.at(at + step * IVec2::from(direction)))
    }
}
