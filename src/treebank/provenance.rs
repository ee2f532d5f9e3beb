//! Where a sentence came from, as far as mending it needs to know.

use std::sync::Arc;

use super::{NodeId, Sentence, Tree, Undecided, conllu::Refused};
use crate::{Span, Symbol};

/// It is no part of what a sentence says, so it never tells two sentences apart.
#[derive(Clone, Debug, Default)]
pub(crate) struct Provenance {
    /// Set if its file has other analyses of it.
    pub forest: Option<Arc<ForestFile>>,
    /// Set if a correction gave it its tree.
    pub replaces: Option<Replaced>,
    /// Whether its id is only its file's name and its line, which change when the file is renamed or edited.
    pub is_named_by_place: bool,
    /// The id that it had when it was corrected, if that was another.
    pub former_id: Option<Symbol>,
    /// Set if comments or markup stand round its brackets.
    pub remarks: Option<Box<Remarks>>,
}

impl Provenance {
    /// That of a tree which the user has chosen for a forest that had none.
    pub fn of_undecided(forest: &Undecided) -> Self {
        let file = ForestFile { name: forest.file.clone(), ambiguous: Vec::new() };
        Self { forest: Some(file.into()), replaces: Some(Replaced::NoTree), ..Self::default() }
    }
}

impl PartialEq for Provenance {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Provenance {}

/// The lines round a tree that are no part of it. A file that is written over itself keeps them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Remarks {
    pub before: String,
    /// Only the last tree of a file has any.
    pub after: String,
}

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
    /// Rows of CoNLL-U that make no tree.
    Refused(Arc<Refused>),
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
            Some(Replaced::NoTree | Replaced::Refused(_)) => None,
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
