//! The handle between long work and whoever waits for it.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering},
};

/// Clones share one state.
#[derive(Clone, Debug, Default)]
pub(crate) struct Work {
    is_cancelled: Arc<AtomicBool>,
}

impl Work {
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }
}
