//! The one key that decides whether a result is stale.

use crate::convert::{Flags, Method};

/// All that the user can change and that a result about the corpus depends on.
///
/// The key of every survey, table, filter, model, parse and search is or holds a `Basis`, and each
/// of those comes from the explorer's own by `clone` or [`Basis::with_flags`]. So a change to any
/// field here makes them all stale.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Basis {
    pub method: Method,
    /// How often corrections have changed the corpus.
    pub revision: usize,
}

impl Basis {
    pub fn new(method: Method) -> Self {
        Self { method, revision: 0 }
    }

    pub fn flags(&self) -> Flags {
        self.method.flags
    }

    /// The same in all but the flags.
    pub fn with_flags(&self, flags: Flags) -> Self {
        let mut basis = self.clone();
        basis.method.flags = flags;
        basis
    }
}
