//! Time, which only a host can tell: a browser has no `Instant`.

use std::{sync::OnceLock, time::Duration};

/// A process has one time, so this is lent once and not handed down to each search.
static CLOCK: OnceLock<fn() -> Duration> = OnceLock::new();

/// `now` gives the time since any fixed moment. Until a host lends it, no time passes.
pub(crate) fn lend_clock(now: fn() -> Duration) {
    CLOCK.get_or_init(|| now);
}

fn now() -> Duration {
    CLOCK.get().map_or(Duration::ZERO, |now| now())
}

#[derive(Clone, Copy)]
pub(crate) struct Stopwatch(Duration);

impl Stopwatch {
    pub fn start() -> Self {
        Self(now())
    }

    pub fn elapsed(self) -> Duration {
        now().saturating_sub(self.0)
    }
}
