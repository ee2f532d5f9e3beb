//! What a search may use up, and why it ends early.

use std::time::Instant;

use crate::{Limit, limits, work::Work};

/// Why a search ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Halt {
    #[error("the search stopped: it is {0}")]
    Limit(#[from] Limit),
    #[error("the search was cancelled")]
    Cancelled,
}

/// What a search has used up.
pub(in crate::parser) struct Budget<'a> {
    work: &'a Work,
    start: Instant,
    pub(super) pairs: usize,
    pub(super) ways: usize,
}

impl<'a> Budget<'a> {
    pub fn new(work: &'a Work) -> Self {
        Self { work, start: Instant::now(), pairs: 0, ways: 0 }
    }

    pub(super) fn check_sizes(&self) -> Result<(), Limit> {
        limits::CHART_PAIRS.check(self.pairs)?;
        limits::CHART_SIZE.check(self.ways)
    }

    pub(super) fn check_time(&self) -> Result<(), Halt> {
        // The sizes run out before the time on any ordinary machine, so that results
        // do not depend on its speed.
        limits::PARSE_SECONDS
            .check(self.start.elapsed().as_secs().try_into().unwrap_or(usize::MAX))?;
        if self.work.is_cancelled() { Err(Halt::Cancelled) } else { Ok(()) }
    }
}
