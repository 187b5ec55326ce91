//! The order in which land, plants, sky, water and weather enter the picture.

use super::cloud_noise::CloudNoise;
use super::flora::{Cascades, Flora};
use super::frame::Frame;
use super::ground::Ground;
use super::inspect::Inspect;
use super::terrain::Terrain;
use super::{Painter, Sight};
use crate::gpu::{Depth, Encoder, begin_drawing, draw_over};
use crate::scene::Layer;

pub struct Subjects {
    pub terrain: Terrain,
    /// Made when the first plot comes into view.
    pub flora: Option<Flora>,
    pub cascades: Cascades,
    pub ground: Ground,
    pub cloud_noise: CloudNoise,
    pub inspect: Inspect,
}

impl Subjects {
    pub fn draw_surfaces(&mut self, painter: &mut Painter, encoder: &mut Encoder, sight: &Sight) {
        let targets = painter.targets;
        let mut flora = self.flora.as_mut().filter(|_| !sight.world.plots().is_empty());
        // The later samples of a still picture differ only by their jitter.
        if let Some(flora) = flora.as_mut().filter(|_| sight.exposure.moving || sight.exposure.sample == 0) {
            flora.sow(painter, encoder, sight);
            if !sight.scene.is_off(Layer::Shadows) {
                flora.cast_shadows(painter, encoder, &self.ground.plant_shadows, self.cascades.due);
            }
        }
        let mut pass =
            begin_drawing(encoder, "surfaces", &[&targets.surfels.view], Depth::Cleared(&targets.depth.view));
        if !sight.scene.is_off(Layer::Terrain) {
            self.terrain.draw(painter, &mut pass, &sight.view, sight.world);
        }
        if let Some(flora) = flora {
            flora.draw(painter, &mut pass, sight.world.plots());
        }
    }

    pub fn shade(&mut self, painter: &mut Painter, encoder: &mut Encoder, sight: &Sight, frame: &Frame) {
        let targets = painter.targets;
        let flora = self.flora.as_mut().filter(|_| !sight.world.plots().is_empty());
        let is_in_air = sight.view.depth_m == 0.0;
        if frame.weather.marches_clouds != 0 {
            painter.march_clouds(encoder, &self.cloud_noise);
        }
        painter.sort_cells(encoder, "sort_surfaces");
        let mut pass = begin_drawing(encoder, "shading", &[&targets.drawn.view], Depth::Kept(&targets.depth.view));
        self.ground.draw(painter, &mut pass, flora.is_some());
        painter.sky(&mut pass, frame);
        if frame.weather.marches_clouds != 0 {
            painter.cover_with_clouds(&mut pass);
        }
        drop(pass);
        let (has_water, rains) = (frame.shows(Layer::Water), frame.weather.rainfall > 0.0 && is_in_air);
        let geysers = flora.filter(|_| is_in_air);
        if has_water {
            painter.prepare_water(encoder, is_in_air);
        } else if !rains && geysers.is_none() {
            return;
        }
        // One pass, since a tiling GPU loads and stores the whole picture for each.
        let mut pass = draw_over(encoder, "water", &targets.drawn.view);
        if has_water {
            painter.water(&mut pass, &self.ground, is_in_air);
        }
        if rains {
            painter.rain(&mut pass);
        }
        if let Some(flora) = geysers {
            flora.draw_geysers(painter, &mut pass);
        }
    }
}
