//! Draws all that stands on the land: trees, undergrowth, boulders, grass and geysers.

mod lists;
mod models;
mod ranges;
mod sowing;
mod species;
#[cfg(test)]
pub mod tests;

pub use lists::Counts;
pub use ranges::{Cascades, FloraRanges};

use super::{HDR_FORMAT, Painter, Preset, SURFEL_FORMAT, Sight, Work, depth_test};
use crate::gpu::{Bindings, Buffer, Depth, Drawing, Encoder, Gpu, Image, Shape, Slot, Stages, begin_drawing, shader};
use crate::shared::{CASCADES, CASTER_LIST, GEYSER_LIST, IMPOSTOR_LIST, SHRUB_LIST, TREE_LIST, TUFT_LIST};
use crate::world::{Plots, World};
use lists::{Lists, PLANT_LAYOUT, index_count, is_instanced};
use models::Models;
use sowing::Sower;

const SHADOW_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Depth16Unorm;
/// The list that casts each cascade's shadows. Far off, what is out of sight casts none that matter.
const CASTERS: [u32; CASCADES as usize] = [CASTER_LIST, CASTER_LIST, IMPOSTOR_LIST];
/// Near before far, so that hidden leaves are rejected early.
const STANDING: [u32; 4] = [TUFT_LIST, SHRUB_LIST, TREE_LIST, IMPOSTOR_LIST];
/// A read-back costs the CPU more than a pass does, so a moving picture is counted now and then.
const SOWINGS_PER_COUNT: u32 = 8;

pub struct ShadowMaps {
    pub image: Image,
    layers: [wgpu::TextureView; CASCADES as usize],
}

impl ShadowMaps {
    pub fn new(gpu: &Gpu, preset: &Preset) -> Self {
        let shape = Shape::Stack { side: preset.plants.shadow_side, count: CASCADES };
        let image = gpu.image("plant shadows", shape, SHADOW_FORMAT, wgpu::TextureUsages::RENDER_ATTACHMENT);
        Self { layers: std::array::from_fn(|cascade| image.layer(cascade as u32)), image }
    }
}

pub struct Flora {
    gpu: Gpu,
    models: Models,
    lists: Lists,
    sower: Sower,
    /// For each cascade: its number, and the lists.
    listings: [(Buffer, Bindings); CASCADES as usize],
    /// The lists that this frame and the last one drew, once for each draw.
    drawing: Vec<u32>,
    drawn: Vec<u32>,
    /// Since the last count.
    sowings: u32,
    is_to_count: bool,
}

impl Flora {
    pub fn new(gpu: &Gpu, world: &World, preset: &Preset) -> Self {
        let lists = Lists::new(gpu, preset.plants.capacities);
        let models = Models::new(gpu, &lists.indices);
        let listings = std::array::from_fn(|cascade| {
            let number = gpu.buffer_with("cascade", &[cascade as u32], wgpu::BufferUsages::UNIFORM);
            let slots = [Slot::Uniform(&number), Slot::Read(&lists.plants), Slot::Uniform(&lists.rooms)];
            let bindings = gpu.bind_drawing("listing", &slots);
            (number, bindings)
        });
        Self {
            sower: Sower::new(gpu, world, &models.species, &lists),
            gpu: gpu.clone(),
            drawing: Vec::new(),
            drawn: Vec::new(),
            sowings: 0,
            is_to_count: false,
            listings,
            lists,
            models,
        }
    }

    pub fn sow(&mut self, painter: &mut Painter, encoder: &mut Encoder, sight: &Sight) {
        self.sowings = if sight.exposure.freshness == 1.0 { 0 } else { (self.sowings + 1) % SOWINGS_PER_COUNT };
        self.is_to_count = self.sowings == 0;
        painter.work.name_pass("sowing");
        self.lists.empty(&self.gpu);
        self.sower.sow(&self.gpu, encoder, painter.globals, sight);
    }

    fn draw_list(&mut self, pass: &mut wgpu::RenderPass, list: u32, name: &'static str, work: &mut Work) {
        self.lists.draw(pass, list);
        self.drawing.push(list);
        work.count_draw(name, 0);
    }

    pub fn cast_shadows(
        &mut self,
        painter: &mut Painter,
        encoder: &mut Encoder,
        maps: &ShadowMaps,
        due: [bool; CASTERS.len()],
    ) {
        for (cascade, list) in CASTERS.into_iter().enumerate().filter(|&(cascade, _)| due[cascade]) {
            let mut pass = begin_drawing(encoder, "shadows", &[], Depth::Cleared(&maps.layers[cascade]));
            let drawing = Drawing {
                groups: &[painter.globals, &self.models.bindings, &self.listings[cascade].1],
                stages: Stages::Own("place_caster", "mark_caster"),
                depth: Some(wgpu::DepthStencilState {
                    format: SHADOW_FORMAT,
                    ..depth_test(wgpu::CompareFunction::Greater, true)
                }),
                two_sided: true,
                ..Default::default()
            };
            self.gpu.draw_with(&mut pass, shader!("flora/trees"), drawing);
            self.draw_list(&mut pass, list, "shadows", &mut painter.work);
        }
    }

    /// Draws into the pass that holds the land.
    pub fn draw(&mut self, painter: &mut Painter, pass: &mut wgpu::RenderPass, plots: &Plots) {
        let [grass_plots, ..] = &plots.plots;
        for list in STANDING.into_iter().filter(|&list| list != TUFT_LIST || !grass_plots.is_empty()) {
            let (shader, stages) = match list {
                TUFT_LIST => (shader!("flora/grass"), Stages::Own("place_blade", "mark_blade")),
                IMPOSTOR_LIST => (shader!("flora/trees"), Stages::Own("place_impostor", "mark_impostor")),
                _ => (shader!("flora/trees"), Stages::Own("place_mesh", "mark_mesh")),
            };
            let drawing = Drawing {
                groups: &[painter.globals, &self.models.bindings, &self.listings[0].1],
                stages,
                vertex_buffers: if is_instanced(list) { &[Some(PLANT_LAYOUT)] } else { &[] },
                formats: &[SURFEL_FORMAT],
                depth: Some(depth_test(wgpu::CompareFunction::Greater, true)),
                two_sided: true,
                blend: None,
            };
            self.gpu.draw_with(pass, shader, drawing);
            self.draw_list(pass, list, "plants", &mut painter.work);
        }
    }

    pub fn draw_geysers(&mut self, painter: &mut Painter, pass: &mut wgpu::RenderPass) {
        let drawing = Drawing {
            groups: &[painter.globals, &painter.targets.surfaces],
            stages: Stages::Own("place_puff", "shade_puff"),
            vertex_buffers: &[Some(PLANT_LAYOUT)],
            formats: &[HDR_FORMAT],
            depth: None,
            two_sided: true,
            blend: Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
        };
        self.gpu.draw_with(pass, shader!("flora/geysers"), drawing);
        self.draw_list(pass, GEYSER_LIST, "geysers", &mut painter.work);
    }

    /// Call once the frame has been submitted.
    pub fn end_frame(&mut self) {
        self.drawn = std::mem::take(&mut self.drawing);
        if std::mem::take(&mut self.is_to_count) {
            self.lists.count(&self.gpu);
        }
    }

    /// The triangles of the last frame's draws, by the latest counts that the GPU has sent.
    pub fn triangles(&mut self) -> u32 {
        self.lists.receive_counts();
        self.drawn.iter().map(|&list| self.lists.counts[list as usize] * index_count(list) / 3).sum()
    }
}
