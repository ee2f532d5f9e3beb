//! How a command ends, which decides the exit status.

use crate::treebank::Tally;

/// How a command that ran to its end went.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    Success,
    /// Some input could not be read, which has been reported.
    BadInput,
}

impl From<&Tally> for Status {
    fn from(tally: &Tally) -> Self {
        if tally.broken > 0 { Self::BadInput } else { Self::Success }
    }
}

/// A call that cannot work, whatever the input.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(super) struct WrongCall(pub String);
