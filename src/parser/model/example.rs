//! A sentence of the treebank, as the three models learn from it.

use super::attributes::Attributes;
use crate::{semantics::entry::Entry, treebank::Token};

/// Each field has one member for each word.
pub(super) struct Example<'a> {
    pub tokens: &'a [Token],
    pub words: Vec<Attributes>,
    /// The root is its own head.
    pub heads: Vec<usize>,
    pub entries: Vec<Entry>,
}
