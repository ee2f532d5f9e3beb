//! What can be said about a whole corpus: its problems, its lexicon, and which sentences a query finds.

pub(crate) mod census;

pub(crate) mod lexicon;
pub(crate) mod report;
pub(crate) mod search;
pub(crate) mod survey;
