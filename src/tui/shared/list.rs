//! Which sentences are listed, and which of them is open.

use crate::{
    corpus::query::{Found, Query, TooMuchWork},
    tui::{
        background::{Basis, Task},
        drawing::Rows,
    },
};

#[derive(Default)]
pub(crate) struct SentenceList {
    /// The sentences that the list shows, by their index in the corpus.
    pub listed: Vec<usize>,
    /// The index in the corpus of the sentence that was opened last.
    pub current: usize,
    /// The id asked for on the command line, until it has loaded.
    pub awaited_id: Option<String>,
    pub filter: Option<Filter>,
}

/// The query that decides which sentences are listed.
pub(crate) struct Filter {
    pub query: Query,
    /// The basis of the survey that it last ran on.
    pub(super) applied_to: Option<Basis>,
    /// Whether it has yet to lead the user to its first match.
    pub(super) is_new: bool,
    /// In a large corpus it runs in the background.
    pub(super) search: Task<Result<Found, TooMuchWork>>,
}

impl Filter {
    pub fn has_run_on(&self, basis: &Basis) -> bool {
        self.applied_to.as_ref() == Some(basis)
    }
}

impl SentenceList {
    /// Where the open sentence is in the list, or would be.
    pub fn cursor(&self) -> usize {
        let row = self.listed.partition_point(|&index| index < self.current);
        row.min(self.listed.len().saturating_sub(1))
    }

    pub fn rows(&self) -> Rows {
        Rows { cursor: self.cursor(), count: self.listed.len() }
    }

    pub fn query(&self) -> Option<&Query> {
        self.filter.as_ref().map(|filter| &filter.query)
    }
}
