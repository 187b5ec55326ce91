//! An endless grid of the land's surface, which is read in square windows as they are needed.

use glam::{DVec2, DVec3, IVec2};

use crate::gpu::ReadbackError;
use crate::shared::Biome;
use crate::terrain::query::{TerrainQuery, Window};

const SIDE_BITS: u32 = 7;
const SIDE: i32 = 1 << SIDE_BITS;
/// Water this near the sea's level is the sea.
const SEA_TOLERANCE_M: f32 = 0.001;

#[derive(Clone, Copy)]
pub struct Cell {
    /// Of the water, also of a stream that covers only a part of the cell, or else of the ground.
    pub level_m: f32,
    /// The fraction that water covers.
    pub water: f32,
    pub is_lake: bool,
    pub is_sea: bool,
    /// The step back to the cell that a search came from.
    pub back: Option<[i8; 2]>,
}

pub struct Grid<'a> {
    query: &'a TerrainQuery,
    /// The position of cell 0, 0, which lies in the middle of a window.
    origin_m: DVec2,
    spacing_m: f64,
    windows: Vec<(IVec2, Vec<Cell>)>,
}

impl<'a> Grid<'a> {
    pub fn new(query: &'a TerrainQuery, origin_m: DVec2, spacing_m: f64) -> Self {
        Self { query, origin_m, spacing_m, windows: Vec::new() }
    }

    pub fn windows_read(&self) -> usize {
        self.windows.len()
    }

    pub fn under(&self, position_m: DVec2) -> IVec2 {
        ((position_m - self.origin_m) / self.spacing_m).round().as_ivec2()
    }

    pub fn position_m(&self, at: DVec2, level_m: f32) -> DVec3 {
        let position_m = self.origin_m + at * self.spacing_m;
        DVec3::new(position_m.x, level_m.into(), position_m.y)
    }

    /// If its window has been read.
    pub fn get(&mut self, at: IVec2) -> Option<&mut Cell> {
        let (window, within) = ((at + SIDE / 2) >> SIDE_BITS, (at + SIDE / 2) & (SIDE - 1));
        let (_, cells) = self.windows.iter_mut().rfind(|(own, _)| *own == window)?;
        Some(&mut cells[(within.y * SIDE + within.x) as usize])
    }

    pub async fn read(&mut self, at: IVec2) -> Result<&mut Cell, ReadbackError> {
        if self.get(at).is_none() {
            let (window, spacing_m) = ((at + SIDE / 2) >> SIDE_BITS, self.spacing_m);
            let centre_m = self.origin_m + ((window * SIDE).as_dvec2() - 0.5) * spacing_m;
            let samples =
                self.query.read(Window { centre_m, size: SIDE as u32, spacing_m }, spacing_m, |sample| *sample).await?;
            let cells = samples.iter().map(|sample| {
                let water = if sample.is_wet() { 1.0 } else { sample.river_coverage };
                let level_m = if water > 0.0 { sample.water_m } else { sample.height_m };
                let is_sea = level_m < self.query.land.settings.sea_m + SEA_TOLERANCE_M;
                Cell { level_m, water, is_lake: sample.kind() == Biome::Lake, is_sea, back: None }
            });
            self.windows.push((window, cells.collect()));
        }
        Ok(self.get(at).expect("its window has been read"))
    }
}
