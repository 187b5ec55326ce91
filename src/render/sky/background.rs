//! Draws the sky, with its sun, moon, stars and cirrus, wherever nothing else was drawn.

use crate::gpu::{RenderPass, RenderPipeline, shader};
use crate::render::inputs::FrameInputs;
use crate::render::pass_names;
use crate::render::targets::Targets;
use crate::render::tile_classify::{ScreenTiles, pipeline};
use crate::settings::Ephemeris;
use crate::shared::{CLASS_SKY, MOONLESS_SINE};

pub const DAY: RenderPipeline = pipeline(shader!("render/sky/background").entry("fs_day"));
pub const NIGHT: RenderPipeline = pipeline(shader!("render/sky/background").entry("fs_night"));

pub fn draw_background(pass: &mut RenderPass, targets: &Targets, frame: &FrameInputs) {
    let pipeline = if Ephemeris::of(frame.settings).sun.y < MOONLESS_SINE { NIGHT } else { DAY };
    ScreenTiles::with(CLASS_SKY).draw(pass, targets, pass_names::SKY, pipeline);
}
