//! The handle between long work and whoever waits for it, and what bounds a search.

mod budget;
mod clock;

use std::sync::{
    Arc,
    atomic::{AtomicBool, AtomicU8, Ordering},
};

pub(crate) use self::{
    budget::{Budget, Halt},
    clock::{Stopwatch, lend_clock},
};

/// Clones share one state.
#[derive(Clone, Default)]
pub(crate) struct Work {
    is_cancelled: Arc<AtomicBool>,
    percent: Arc<AtomicU8>,
    listener: Option<Arc<dyn Fn(f64) + Send + Sync>>,
}

impl Work {
    /// Work that tells `listener` what share of it is done, each time that is a percent more.
    pub fn reporting(listener: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..Self::default() }
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }

    pub fn report(&self, done: usize, total: usize) {
        let percent = u8::try_from(100 * done / total.max(1)).unwrap_or(100);
        if self.percent.fetch_max(percent, Ordering::Relaxed) < percent
            && let Some(listener) = &self.listener
        {
            listener(self.share());
        }
    }

    /// How much is done, from 0 to 1.
    pub fn share(&self) -> f64 {
        f64::from(self.percent.load(Ordering::Relaxed)) / 100.0
    }
}
