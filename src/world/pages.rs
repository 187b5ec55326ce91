//! The table through which shaders find the tile that holds a place.

use super::cache::Cache;
use super::tile::TileId;
use super::tiles::Atlas;
use crate::gpu::{Bindings, Buffer, Gpu, Slot};
use crate::shared::{PAGE_SIDE, TILE_LEVELS};

const TAG_BITS: u32 = 10;

pub struct Pages {
    buffer: Buffer,
    table: Vec<u32>,
    listed: usize,
    /// Counts changes to the table.
    pub neighbourhood: u64,
    pub bindings: Bindings,
}

impl Pages {
    pub fn new(gpu: &Gpu, atlas: &Atlas) -> Self {
        let table = vec![0; (TILE_LEVELS * PAGE_SIDE.pow(2)) as usize];
        let buffer = gpu.buffer_with("pages", &table, wgpu::BufferUsages::STORAGE);
        let nearest = gpu.nearest_sampler();
        let bindings =
            gpu.bind_compute("pages", &[Slot::Read(&buffer), Slot::Texture(&atlas.height), Slot::Nearest(&nearest)]);
        Self { buffer, table, listed: 0, neighbourhood: 0, bindings }
    }

    /// Lists the wanted tiles and no others, so that shadows and plants do not depend on the way here.
    pub fn list(&mut self, gpu: &Gpu, cache: &Cache, wanted: &[TileId]) {
        let page = |&id: &TileId| {
            let (at, tag) = (id.at.as_uvec2() % PAGE_SIDE, id.at.as_uvec2() % (1 << TAG_BITS));
            let index = (id.level * PAGE_SIDE + at.y) * PAGE_SIDE + at.x;
            Some((index as usize, ((cache.get(id)?.slot + 1) << TAG_BITS | tag.y) << TAG_BITS | tag.x))
        };
        let pages: Vec<(usize, u32)> = wanted.iter().filter_map(page).collect();
        if pages.len() != self.listed || pages.iter().any(|&(index, word)| self.table[index] != word) {
            self.table.fill(0);
            pages.iter().for_each(|&(index, word)| self.table[index] = word);
            gpu.write(&self.buffer, &self.table);
            self.listed = pages.len();
            self.neighbourhood += 1;
        }
    }
}
