//! The one way to bound a search, and to stop it.

use super::{Stopwatch, Work};
use crate::{Limit, limits};

/// Asking the time costs as much as a cheap step, so it is asked once in so many.
const STEPS_BETWEEN_LOOKS: usize = 256;

/// Why a search ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Halt {
    #[error("the search stopped: it is {0}")]
    Limit(#[from] Limit),
    #[error("the search was cancelled")]
    Cancelled,
}

/// What a search may still do. It counts its own kind of step, such as a pair of items tried.
pub(crate) struct Budget<'a> {
    limit: Limit,
    spent: usize,
    work: &'a Work,
    stopwatch: Stopwatch,
}

impl<'a> Budget<'a> {
    pub fn new(limit: Limit, work: &'a Work) -> Self {
        Self { limit, spent: 0, work, stopwatch: Stopwatch::start() }
    }

    /// Counts steps, and fails if the search has to end.
    pub fn spend(&mut self, steps: usize) -> Result<(), Halt> {
        let looks_before = self.spent / STEPS_BETWEEN_LOOKS;
        self.spent += steps;
        self.limit.check(self.spent)?;
        if self.spent / STEPS_BETWEEN_LOOKS > looks_before {
            // The steps run out before the time on any ordinary machine, so that results do not depend on its speed.
            let seconds = self.stopwatch.elapsed().as_secs();
            limits::SEARCH_SECONDS.check(seconds.try_into().unwrap_or(usize::MAX))?;
        }
        if self.work.is_cancelled() { Err(Halt::Cancelled) } else { Ok(()) }
    }
}

#[cfg(test)]
mod tests {
    use std::{cell::Cell, time::Duration};

    use super::*;
    use crate::work::lend_clock;

    #[test]
    fn a_search_ends_past_its_limit_or_when_it_is_cancelled() {
        let (limit, work) = (limits::NESTING, Work::default());
        let mut budget = Budget::new(limit, &work);
        assert_eq!(budget.spend(limit.most()), Ok(()));
        assert_eq!(budget.spend(1), Err(Halt::Limit(limit)));
        work.cancel();
        assert_eq!(Budget::new(limit, &work).spend(0), Err(Halt::Cancelled));
    }

    #[test]
    fn a_search_ends_when_its_time_is_up() {
        // For the tests on other threads, still no time passes.
        thread_local!(static NOW: Cell<Duration> = Cell::default());
        lend_clock(|| NOW.get());
        let work = Work::default();
        let mut budget = Budget::new(limits::CHART_PAIRS, &work);
        assert_eq!(budget.spend(STEPS_BETWEEN_LOOKS), Ok(()));
        NOW.set(Duration::from_secs(31));
        assert_eq!(budget.spend(STEPS_BETWEEN_LOOKS), Err(Halt::Limit(limits::SEARCH_SECONDS)));
    }
}
