//! Fills the mip levels of a layered texture from its first.

use crate::gpu::{Encoder, Gpu, Image, Slot, dispatch, shader};
use crate::shared::BLOCK;

pub fn fill_mipmaps(gpu: &Gpu, encoder: &mut Encoder, image: &Image) {
    for level in 1..image.texture.mip_level_count() {
        let bindings = gpu.bind_compute(
            "mipmap",
            &[Slot::Level(image, &image.level(level - 1)), Slot::OutputLevel(image, &image.level(level))],
        );
        let halve = &gpu.compute_pipeline(shader!("render/mipmaps"), "halve", &[&bindings]);
        let groups = (image.texture.width() >> level).div_ceil(BLOCK);
        dispatch(encoder, halve, &[&bindings], [groups, groups, image.texture.depth_or_array_layers()]);
    }
}
