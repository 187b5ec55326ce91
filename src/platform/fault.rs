//! Notices when a GPU device can no longer be trusted.

use std::sync::{Arc, OnceLock};

#[derive(Clone, Debug, thiserror::Error)]
pub enum Fault {
    #[error("the graphics device was lost: {0}")]
    Lost(String),
    #[error("the graphics device reported an error: {0}")]
    Error(String),
}

/// Keeps a device's first fault, as the later ones are only its consequences.
pub struct FaultWatch(Arc<OnceLock<Fault>>);

impl FaultWatch {
    pub fn new(device: &wgpu::Device) -> Self {
        let first = Arc::new(OnceLock::new());
        let (on_loss, on_error) = (first.clone(), first.clone());
        device.set_device_lost_callback(move |_, message| {
            on_loss.get_or_init(|| Fault::Lost(message));
        });
        device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| {
            on_error.get_or_init(|| Fault::Error(error.to_string()));
        }));
        Self(first)
    }

    pub fn check(&self) -> Result<(), Fault> {
        self.0.get().cloned().map_or(Ok(()), Err)
    }
}
