//! Work that waits for the GPU. It is polled on every frame, so it needs no waker.

use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use crate::gpu::ReadbackError;

type Work<T> = Pin<Box<dyn Future<Output = Result<T, ReadbackError>>>>;

pub struct Task<T>(Option<Work<T>>);

impl<T> Default for Task<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Task<T> {
    pub fn new(work: impl Future<Output = Result<T, ReadbackError>> + 'static) -> Self {
        Self(Some(Box::pin(work)))
    }

    pub fn is_running(&self) -> bool {
        self.0.is_some()
    }

    /// Gives the result once. Work fails only with the device, and the platform then starts anew.
    pub fn poll(&mut self) -> Option<T> {
        let Poll::Ready(outcome) = self.0.as_mut()?.as_mut().poll(&mut Context::from_waker(Waker::noop())) else {
            return None;
        };
        self.0 = None;
        outcome.ok()
    }
}
