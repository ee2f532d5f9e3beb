//! A sentence of the treebank, as the models learn from it.

use super::attributes::WordAttributes;
use crate::{convert::Scheme, treebank::Token};

/// Each field has one member for each word.
pub(super) struct Example<'a> {
    pub tokens: &'a [Token],
    pub words: Vec<WordAttributes>,
    /// The root is its own head.
    pub heads: Vec<usize>,
}

impl<'a> Example<'a> {
    pub fn new(tokens: &'a [Token], heads: Vec<usize>, scheme: &'static Scheme) -> Self {
        Self { tokens, words: WordAttributes::of_all(tokens, scheme), heads }
    }
}
