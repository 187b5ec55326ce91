//! Brings data back from the GPU, by polling or by awaiting.

use std::ops::Range;
use std::sync::Arc;

use futures_channel::oneshot;

use super::Gpu;
use super::encoder::Encoder;
use super::resources::{Bindable, Buffer};

#[derive(Debug, thiserror::Error)]
#[error("the graphics device was lost while reading from it")]
pub struct ReadbackError;

pub struct Readback {
    staging: Buffer,
    mapped: oneshot::Receiver<bool>,
}

impl Encoder<'_> {
    /// Reads these byte ranges of a buffer, end to end, as the commands so far leave them.
    pub fn read_back(&mut self, buffer: &Buffer, ranges: impl Iterator<Item = Range<usize>> + Clone) -> Readback {
        let readback = self.staging(ranges.clone().map(|range| range.len()).sum());
        let mut offset = 0;
        for range in ranges {
            let bytes = range.len() as u64;
            self.raw.copy_buffer_to_buffer(buffer, range.start as u64, &readback.staging, offset, bytes);
            offset += bytes;
        }
        self.used.push(buffer.resource());
        readback
    }

    /// Reads so many bytes from a buffer's start.
    pub fn read_start(&mut self, buffer: &Buffer, bytes: usize) -> Readback {
        self.read_back(buffer, std::iter::once(0..bytes))
    }

    /// A buffer that is mapped once the commands have been submitted.
    fn staging(&mut self, bytes: usize) -> Readback {
        let staging = self.gpu.buffer("readback", bytes, wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST);
        let (sender, mapped) = oneshot::channel();
        self.raw.map_buffer_on_submit(&staging, wgpu::MapMode::Read, .., move |outcome| {
            // The reader may have gone, as when the world has changed meanwhile.
            let _ = sender.send(outcome.is_ok());
        });
        self.used.push(staging.resource());
        Readback { staging, mapped }
    }
}

impl Gpu {
    /// Whether some task waits for a read-back.
    pub fn is_awaited(&self) -> bool {
        Arc::strong_count(&self.awaited) > 1
    }

    #[cfg(test)]
    pub fn read_buffer(&self, buffer: &Buffer) -> Readback {
        self.defer("readback", |encoder| encoder.read_start(buffer, buffer.size() as usize))
    }

    /// The texels of a texture's first layer, with four bytes to each, row by row. Blocks.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn read_texture<T: bytemuck::Pod>(&self, texture: &super::Texture) -> Result<Vec<T>, ReadbackError> {
        let [width, height] = texture.size();
        let row_bytes = 4 * width;
        let padded = row_bytes.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let readback = self.submit("readback", |encoder| {
            let readback = encoder.staging((padded * height) as usize);
            let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(padded), ..Default::default() };
            let buffer = wgpu::TexelCopyBufferInfo { buffer: &readback.staging, layout };
            let size = wgpu::Extent3d { width, height, depth_or_array_layers: 1 };
            encoder.raw.copy_texture_to_buffer(texture.raw.as_image_copy(), buffer, size);
            readback
        });
        let items: Vec<T> = pollster::block_on(readback.finish(self))?;
        let rows = items.chunks(padded as usize / size_of::<T>());
        Ok(rows.flat_map(|row| &row[..row_bytes as usize / size_of::<T>()]).copied().collect())
    }
}

impl Readback {
    /// `None` until the data has arrived.
    pub fn poll<T: bytemuck::Pod>(&mut self) -> Option<Result<Vec<T>, ReadbackError>> {
        let mapped = self.mapped.try_recv().transpose()?;
        Some(self.contents(mapped == Ok(true)))
    }

    pub async fn finish<T: bytemuck::Pod>(mut self, gpu: &Gpu) -> Result<Vec<T>, ReadbackError> {
        let _awaited = gpu.awaited.clone();
        gpu.wait();
        let mapped = (&mut self.mapped).await;
        self.contents(mapped == Ok(true))
    }

    fn contents<T: bytemuck::Pod>(&self, mapped: bool) -> Result<Vec<T>, ReadbackError> {
        let range = mapped.then(|| self.staging.get_mapped_range(..).ok()).flatten().ok_or(ReadbackError)?;
        Ok(bytemuck::pod_collect_to_vec(&range))
    }
}
