//! What can be said about a whole corpus: its problems, queries, lexicon and review notes.

pub(crate) mod lexicon;
pub(crate) mod notes;

pub(crate) mod query;
pub(crate) mod report;
pub(crate) mod survey;
