//! Shades the land and its plants, from the depths and surfels that their passes left.

use super::cells::Cells;
use super::flora::ShadowMaps;
use super::materials::Materials;
use super::preset::Preset;
use super::targets::Targets;
use super::{HDR_FORMAT, Painter, depth_test};
use crate::gpu::{Bindings, Buffer, Drawing, Gpu, Slot, Stages, shader};
use crate::shared::{LAND_CELL, PLANT_CELL};
use crate::world::Atlas;

pub struct Ground {
    pub tiles: Bindings,
    pub materials: Materials,
    pub plant_shadows: ShadowMaps,
}

impl Ground {
    pub fn new(gpu: &Gpu, instances: &Buffer, atlas: &Atlas, preset: &Preset) -> Self {
        let plant_shadows = ShadowMaps::new(gpu, preset);
        let comparing = gpu.device.create_sampler(&wgpu::SamplerDescriptor {
            label: Some("comparing"),
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            compare: Some(wgpu::CompareFunction::GreaterEqual),
            ..Default::default()
        });
        let tiles = gpu.bind_drawing(
            "atlas",
            &[
                Slot::Read(instances),
                Slot::Texture(&atlas.shading),
                Slot::Texture(&atlas.traits),
                Slot::Texture(&atlas.horizon),
                Slot::Texture(&plant_shadows.image),
                Slot::Compare(&comparing),
            ],
        );
        Self { tiles, materials: Materials::new(gpu, preset), plant_shadows }
    }

    pub fn groups<'a>(&'a self, globals: &'a Bindings, targets: &'a Targets) -> [&'a Bindings; 4] {
        [globals, targets.shading(), &self.tiles, &self.materials.bindings]
    }

    pub fn draw(&self, painter: &mut Painter, pass: &mut wgpu::RenderPass, has_plants: bool) {
        let groups = &self.groups(painter.globals, painter.targets);
        let mut cover = |entry, cells| {
            let depth = Some(depth_test(wgpu::CompareFunction::Less, false));
            let drawing =
                Drawing { groups, stages: Stages::Cells(entry), formats: &[HDR_FORMAT], depth, ..Default::default() };
            painter.cover_cells(pass, "ground", cells, shader!("render/ground"), drawing);
        };
        cover("shade_ground", Cells::with(LAND_CELL));
        if has_plants {
            cover("shade_plants", Cells { with: PLANT_CELL, without: LAND_CELL });
        }
    }
}
