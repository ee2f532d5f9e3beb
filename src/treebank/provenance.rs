//! Where a sentence came from, as far as mending it needs to know.

use std::sync::Arc;

use super::{NodeId, Sentence, Tree};
use crate::{Span, Symbol};

/// It is no part of what a sentence says, so it never tells two sentences apart.
#[derive(Clone, Debug, Default)]
pub(crate) struct Provenance {
    /// Set if its file has other analyses of it.
    pub forest: Option<Arc<ForestFile>>,
    /// Set if a correction gave it its tree.
    pub replaces: Option<Replaced>,
}

impl PartialEq for Provenance {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Provenance {}

/// Enough to read a sentence's whole forest later.
#[derive(Debug)]
pub(crate) struct ForestFile {
    /// A member of an archive is `archive:member`.
    pub name: String,
    /// The label and the words of each phrase of the tree that has several analyses.
    pub ambiguous: Vec<(Symbol, Span)>,
}

impl ForestFile {
    /// A forest with only one analysis is not worth going back to.
    pub(super) fn of(name: &str, tree: &Tree, ambiguous: &[NodeId]) -> Option<Arc<Self>> {
        let phrases = ambiguous.iter().map(|&id| (tree[id].label, tree[id].span()));
        (!ambiguous.is_empty())
            .then(|| Arc::new(Self { name: name.to_owned(), ambiguous: phrases.collect() }))
    }
}

/// What the treebank has in place of a corrected tree.
#[derive(Clone, Debug)]
pub(crate) enum Replaced {
    NoTree,
    Sentence(Arc<Sentence>),
}

impl Sentence {
    pub(crate) fn is_corrected(&self) -> bool {
        self.provenance.replaces.is_some()
    }

    /// The sentence as the treebank has it, unless it has no tree there.
    pub(crate) fn original(self: &Arc<Self>) -> Option<&Arc<Self>> {
        match &self.provenance.replaces {
            None => Some(self),
            Some(Replaced::Sentence(original)) => Some(original),
            Some(Replaced::NoTree) => None,
        }
    }

    /// The words of each phrase for which the forest has other analyses.
    pub(crate) fn ambiguous_spans(&self) -> impl Iterator<Item = Span> {
        let tree = &self.tree;
        let marked = self.provenance.forest.iter().flat_map(|forest| &forest.ambiguous);
        marked
            .filter(|(label, span)| {
                tree.ids().any(|id| tree[id].span() == *span && tree[id].label == *label)
            })
            .map(|&(_, span)| span)
    }
}
