//! What a query is run on.

use crate::{convert::problem::Problem, corpus::notes::Notes, document::Document};

/// A document that may match, with its problems and the review notes.
pub(super) struct Candidate<'a> {
    pub document: &'a Document,
    pub problems: &'a [Problem],
    pub notes: &'a Notes,
}
