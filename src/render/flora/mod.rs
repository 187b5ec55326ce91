//! Draws all that stands on the land: trees, undergrowth, boulders, grass and geysers.

mod models;
mod ranges;
mod sowing;
mod species;
#[cfg(test)]
pub mod tests;

pub use ranges::FloraRanges;
pub use sowing::Counts;

use super::targets::Targets;
use super::{HDR_FORMAT, Preset, SURFEL_FORMAT, Sight, Work, depth_test};
use crate::gpu::{
    Bindings, Buffer, CHOICE_BYTES, Depth, Drawing, Encoder, Gpu, Image, Shape, Slot, begin_drawing, draw_over, shader,
};
use crate::shared::{CASCADES, CASTER_LIST, GEYSER_LIST, IMPOSTOR_LIST, SHRUB_LIST, TREE_LIST, TUFT_LIST};
use crate::world::World;
use models::Models;
use sowing::{PLANT_LAYOUT, Sower, index_count};

const SHADOW_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Depth16Unorm;
/// The list that casts each cascade's shadows. Far off, what is out of sight casts none that matter.
const CASTERS: [u32; CASCADES as usize] = [CASTER_LIST, CASTER_LIST, IMPOSTOR_LIST];
/// Near before far, so that hidden leaves are rejected early.
const STANDING: [u32; 4] = [TUFT_LIST, SHRUB_LIST, TREE_LIST, IMPOSTOR_LIST];

/// The cascades lie side by side.
pub fn shadow_maps(gpu: &Gpu, preset: &Preset) -> Image {
    let side = preset.plants.shadow_side;
    gpu.image(
        "plant shadows",
        Shape::Flat([CASCADES * side, side]),
        SHADOW_FORMAT,
        wgpu::TextureUsages::RENDER_ATTACHMENT,
    )
}

pub struct Flora {
    gpu: Gpu,
    models: Models,
    sower: Sower,
    cascade: Bindings,
    _cascades: Buffer,
    meshes: wgpu::RenderPipeline,
    impostors: wgpu::RenderPipeline,
    casters: wgpu::RenderPipeline,
    blades: wgpu::RenderPipeline,
    /// The lists that this frame and the last one drew, once for each draw.
    drawing: Vec<u32>,
    drawn: Vec<u32>,
    has_sown: bool,
}

impl Flora {
    pub fn new(gpu: &Gpu, globals: &Bindings, world: &World, preset: &Preset) -> Self {
        let models = Models::new(gpu);
        let cascades = gpu.choices("cascades", CASCADES);
        let cascade = gpu.bind_drawing("cascade", &[Slot::Choice(&cascades)]);
        let groups = [globals, &models.bindings, &cascade];
        let standing = |stages| Drawing {
            groups: &groups[..2],
            stages: Some(stages),
            vertex_buffers: &[Some(PLANT_LAYOUT)],
            formats: &[SURFEL_FORMAT],
            depth: Some(depth_test(wgpu::CompareFunction::Greater, true)),
            two_sided: true,
            blend: None,
        };
        let casting = Drawing {
            groups: &groups,
            formats: &[],
            depth: Some(wgpu::DepthStencilState {
                format: SHADOW_FORMAT,
                ..depth_test(wgpu::CompareFunction::Greater, true)
            }),
            ..standing(["place_caster", "mark_caster"])
        };
        let trees = shader!("flora/trees");
        Self {
            meshes: gpu.render_pipeline(trees, standing(["place_mesh", "mark_mesh"])),
            impostors: gpu.render_pipeline(trees, standing(["place_impostor", "mark_impostor"])),
            casters: gpu.render_pipeline(trees, casting),
            blades: gpu.render_pipeline(shader!("flora/grass"), standing(["place_blade", "mark_blade"])),
            sower: Sower::new(gpu, world, &models.species, preset.plants.capacities),
            gpu: gpu.clone(),
            drawing: Vec::new(),
            drawn: Vec::new(),
            has_sown: false,
            _cascades: cascades,
            cascade,
            models,
        }
    }

    pub fn sow(&mut self, encoder: &mut Encoder, globals: &Bindings, sight: &Sight, work: &mut Work) {
        self.has_sown = true;
        work.name_pass("sowing");
        self.sower.sow(&self.gpu, encoder, globals, sight);
    }

    fn begin(&self, pass: &mut wgpu::RenderPass, globals: &Bindings, own: &Bindings) {
        pass.set_bind_group(0, &globals.group, &[]);
        pass.set_bind_group(1, &own.group, &[]);
        pass.set_index_buffer(self.models.indices.slice(..), wgpu::IndexFormat::Uint16);
    }

    fn draw_list(&mut self, pass: &mut wgpu::RenderPass, list: u32, name: &'static str, work: &mut Work) {
        self.sower.draw(pass, list);
        self.drawing.push(list);
        work.draw_calls += 1;
        work.name_pass(name);
    }

    pub fn cast_shadows(&mut self, encoder: &mut Encoder, globals: &Bindings, maps: &Image, work: &mut Work) {
        let mut pass = begin_drawing(encoder, "shadows", &[], Depth::Cleared(&maps.view));
        self.begin(&mut pass, globals, &self.models.bindings);
        pass.set_pipeline(&self.casters);
        let side = maps.size()[1] as f32;
        for (cascade, list) in (0..).zip(CASTERS) {
            pass.set_viewport(cascade as f32 * side, 0.0, side, side, 0.0, 1.0);
            pass.set_bind_group(2, &self.cascade.group, &[cascade * CHOICE_BYTES]);
            self.draw_list(&mut pass, list, "shadows", work);
        }
    }

    /// Draws into the pass that holds the land.
    pub fn draw(&mut self, pass: &mut wgpu::RenderPass, globals: &Bindings, work: &mut Work) {
        self.begin(pass, globals, &self.models.bindings);
        for list in STANDING {
            pass.set_pipeline(match list {
                TUFT_LIST => &self.blades,
                IMPOSTOR_LIST => &self.impostors,
                _ => &self.meshes,
            });
            self.draw_list(pass, list, "plants", work);
        }
    }

    pub fn draw_geysers(&mut self, encoder: &mut Encoder, globals: &Bindings, targets: &Targets, work: &mut Work) {
        let drawing = Drawing {
            groups: &[globals, &targets.shading],
            stages: Some(["place_puff", "shade_puff"]),
            vertex_buffers: &[Some(PLANT_LAYOUT)],
            formats: &[HDR_FORMAT],
            depth: None,
            two_sided: true,
            blend: Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
        };
        let mut pass = draw_over(encoder, "geysers", &targets.drawn.view);
        pass.set_pipeline(&self.gpu.render_pipeline(shader!("flora/geysers"), drawing));
        self.begin(&mut pass, globals, &targets.shading);
        self.draw_list(&mut pass, GEYSER_LIST, "geysers", work);
    }

    /// Call once the frame has been submitted.
    pub fn end_frame(&mut self) {
        self.drawn = std::mem::take(&mut self.drawing);
        if std::mem::take(&mut self.has_sown) {
            self.sower.count(&self.gpu);
        }
    }

    /// The triangles of the last frame's draws, by the latest counts that the GPU has sent.
    pub fn triangles(&mut self) -> u32 {
        self.sower.receive_counts();
        self.drawn.iter().map(|&list| self.sower.counts[list as usize] * index_count(list) / 3).sum()
    }
}
