//! Bakes the plants' meshes and barks once, and their cards and impostors whenever leaves grow or fall.

use wgpu::TextureFormat::{Depth16Unorm, Rgba8Unorm};
use wgpu::{BufferUsages, TextureUsages};

use super::indices::QUAD_INDICES;
use super::species::variants;
use crate::gpu::{
    Buffer, Colour, Depth, Encoder, Gpu, MipChain, Named, RenderPipeline, Shader, Shape, Texture, named, shader,
    workgroups,
};
use crate::shared::{
    BarkKind, FIRST_BARK_TEXTURE, IMPOSTOR_COLUMNS, IMPOSTOR_SIDE, IMPOSTOR_VIEWS, MODEL_VARIANTS, Model,
    NEAR_TREE_QUADS, PLANT_TEXTURE_SIDE, STROKE_SEGMENTS, Spray, WORKGROUP_SIDE,
};

const VERTICES: u32 = 4 * NEAR_TREE_QUADS;
/// A `PackedVertex` of `shaders/render/scatter/model.wgsl`.
const VERTEX_BYTES: u32 = 20;
const FIRST_IMPOSTOR: u32 = Model::Fern as u32;
/// The most strokes on a card of needles, and on any other.
const NEEDLE_STROKES: u32 = 5120;
const LEAF_STROKES: u32 = 1152;
const NEEDLES: [Spray; 3] = [Spray::LarchNeedles, Spray::PineNeedles, Spray::SpruceNeedles];

const fn bake_pipeline(shader: Shader, vertex: &'static str, fragment: &'static str) -> RenderPipeline {
    let pipeline = RenderPipeline::new(shader.entry(vertex), shader.entry(fragment), Some(Rgba8Unorm));
    RenderPipeline { depth: Some(Depth16Unorm), ..pipeline }
}

pub const CARD_BAKE: RenderPipeline = bake_pipeline(shader!("render/scatter/card_bake"), "vs_stroke", "fs_stroke");
pub const IMPOSTOR_BAKE: RenderPipeline = bake_pipeline(shader!("render/scatter/impostor_bake"), "vs_bake", "fs_bake");

pub struct Models {
    pub resources: [Named; 5],
    textures: Texture,
    atlas: Texture,
    /// The fraction of their leaves that deciduous plants were baked with.
    leaf_fraction: Option<f32>,
}

impl Models {
    pub fn new(gpu: &Gpu) -> Self {
        let usage = TextureUsages::STORAGE_BINDING | TextureUsages::RENDER_ATTACHMENT;
        let array = |label, side, layers| gpu.texture(label, Shape::MippedArray { side, layers }, Rgba8Unorm, usage);
        let textures = array("plant textures", PLANT_TEXTURE_SIDE, FIRST_BARK_TEXTURE + BarkKind::COUNT as u32);
        let atlas = array("impostor atlas", IMPOSTOR_SIDE * IMPOSTOR_COLUMNS, MODEL_VARIANTS - FIRST_IMPOSTOR);
        let vertices = gpu.buffer("models", (MODEL_VARIANTS * VERTICES * VERTEX_BYTES) as usize, BufferUsages::STORAGE);
        let resources = named![
            species: gpu.buffer_with("species", &variants(), BufferUsages::UNIFORM),
            model_vertices: vertices,
            plant_textures: textures,
            plant_sampler: gpu.linear_sampler("plants", [true, true], 1),
            impostor_atlas: atlas,
        ];
        gpu.submit("models", |encoder| {
            encoder.shared.extend(resources.clone());
            let mut pass = encoder.compute_pass("models");
            pass.dispatch(
                shader!("render/scatter/model_bake").entry("cs_bake"),
                &named![model_vertices_out: vertices],
                [VERTICES / WORKGROUP_SIDE.pow(2), MODEL_VARIANTS, 1],
            );
            pass.dispatch(
                shader!("render/scatter/bark_bake").entry("cs_bake"),
                &named![plant_textures_out: textures.mip(0)],
                workgroups(textures.size(), BarkKind::COUNT as u32),
            );
        });
        Self { resources, textures, atlas, leaf_fraction: None }
    }

    /// Bakes what is not yet baked with this fraction of the deciduous leaves. `indices` starts with quads.
    pub fn grow_leaves(&mut self, gpu: &Gpu, indices: &Buffer, leaf_fraction: f32) {
        let before = self.leaf_fraction.replace(leaf_fraction);
        if before == Some(leaf_fraction) {
            return;
        }
        let is_due = |texture: u32| before.is_none() || texture < Spray::EvergreenLeaves as u32;
        let leaves = named![leaf_fraction: gpu.buffer_with("leaf fraction", &[leaf_fraction], BufferUsages::UNIFORM)];
        let depth = |texture: &Texture| {
            gpu.texture("bake depth", Shape::D2(texture.size()), Depth16Unorm, TextureUsages::RENDER_ATTACHMENT)
        };
        let (card_depth, impostor_depth) = (depth(&self.textures), depth(&self.atlas));
        gpu.submit("models", |encoder| {
            encoder.shared.extend(self.resources.iter().chain(&leaves).cloned());
            let draw = |encoder: &mut Encoder, pipeline, target, depth: &Texture, quads: u32, instances| {
                let mut pass = encoder.render_pass("models", Colour::Clear(&target), Depth::Clear(&depth.view));
                pass.set_pipeline("models", pipeline, &[]);
                pass.set_index_buffer(indices, wgpu::IndexFormat::Uint32);
                pass.draw_indexed(0..quads * QUAD_INDICES, instances);
            };
            for layer in (0..FIRST_BARK_TEXTURE).filter(|&layer| is_due(layer)) {
                let has_needles = NEEDLES.iter().any(|&spray| spray as u32 == layer);
                let quads = STROKE_SEGMENTS * if has_needles { NEEDLE_STROKES } else { LEAF_STROKES };
                draw(encoder, CARD_BAKE, self.textures.layer(layer), &card_depth, quads, layer..layer + 1);
            }
            MipChain::of(&self.textures).fill(&mut encoder.compute_pass("models"));
            for (model, species) in (0..).zip(variants()).skip(FIRST_IMPOSTOR as usize) {
                if is_due(species.card_texture) {
                    let (target, views) = (self.atlas.layer(model - FIRST_IMPOSTOR), model * IMPOSTOR_VIEWS);
                    let quads = if species.quads[1] > 0 { NEAR_TREE_QUADS } else { species.quads[0] };
                    draw(encoder, IMPOSTOR_BAKE, target, &impostor_depth, quads, views..views + IMPOSTOR_VIEWS);
                }
            }
            MipChain::of(&self.atlas).fill(&mut encoder.compute_pass("models"));
        });
    }
}
