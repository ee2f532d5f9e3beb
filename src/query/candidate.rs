//! What a query is run on.

use std::{borrow::Cow, sync::Arc};

use crate::{
    analysis::AnyAnalysis,
    notes::Notes,
    problem::Problem,
    semantics::Dependency,
    treebank::{NodeId, Sentence, Tree},
};

/// Finds the head among a phrase's children, as the tree's scheme has it.
pub(crate) type HeadChild = fn(&Tree, NodeId) -> Option<NodeId>;

/// A sentence that may match, with all that a query can ask about it.
pub(crate) struct Candidate<'a> {
    pub sentence: &'a Arc<Sentence>,
    pub head_child: HeadChild,
    /// Only if the query needs it, and the sentence converts.
    pub analysis: Option<&'a AnyAnalysis>,
    /// One for each word, if the query needs them.
    pub dependencies: Cow<'a, [Dependency]>,
    pub problems: &'a [Problem],
    pub notes: &'a Notes,
}

impl Candidate<'_> {
    pub(super) fn tree(&self) -> &Tree {
        &self.sentence.tree
    }

    /// The index of the word that is reached by following heads down.
    pub(super) fn head_word(&self, phrase: NodeId) -> usize {
        (self.head_child)(self.tree(), phrase)
            .map_or(self.tree()[phrase].span().from, |head| self.head_word(head))
    }
}
