//! Trees in the Penn Treebank's brackets, with function tags, empty elements and indices.
//!
//! A phrase keeps its label as it is written, such as `NP-SBJ-1`, and has the parts of that as
//! features. An empty element is a node with no words and no children, labelled as it is written.

mod kinds;
mod labels;
mod read;
mod spacing;
mod traces;
mod write;

pub(super) use kinds::{has_untagged_words, is_for_corpus_search, looks_like_penn, shortcoming};
pub(crate) use labels::{EmptyKind, basic_label};
pub(crate) use read::entries;
pub(crate) use traces::PennTrace;
pub(super) use write::write;

pub(crate) use super::derivations::words::unescape;

/// The verdict of a tree that has only markup or empty elements.
pub(crate) const NO_WORDS: &str = "NO_WORDS";

#[cfg(test)]
mod tests;
