//! A derivation whose words have meanings: what both the converter and the parsers make.

use super::{
    ContentError, ContentTree, Dependency, Term, TermKind, Word,
    entry::{Entry, node_terms},
};
use crate::grammar::{Derivation, NodeId};

/// A derivation, with a term for each of its words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Analysis {
    derivation: Derivation,
    words: Vec<(Word, Entry)>,
    /// The modifier that each type-changing rule makes.
    changes: Vec<(NodeId, Entry)>,
}

impl Analysis {
    pub(crate) fn new(
        derivation: Derivation,
        words: Vec<(Word, Entry)>,
        changes: Vec<(NodeId, Entry)>,
    ) -> Self {
        Self { derivation, words, changes }
    }

    /// The derivation.
    pub fn derivation(&self) -> &Derivation {
        &self.derivation
    }

    /// The words, in order.
    pub fn words(&self) -> impl ExactSizeIterator<Item = Word> {
        self.words.iter().map(|(word, _)| *word)
    }

    pub(crate) fn entries(&self) -> impl ExactSizeIterator<Item = &Entry> {
        self.words.iter().map(|(_, entry)| entry)
    }

    /// Each use of a type-changing rule: the atom, and the modifier that it becomes.
    pub(crate) fn changes(&self) -> impl Iterator<Item = (crate::grammar::Category, &Entry)> {
        let atom = |node: NodeId| self.derivation[self.derivation[node].children()[0]].category();
        self.changes.iter().map(move |(node, modifier)| (atom(*node), modifier))
    }

    #[cfg(test)]
    pub(crate) fn first_entry_mut(&mut self) -> &mut Entry {
        &mut self.words[0].1
    }

    /// The term of the word at `index`.
    ///
    /// # Panics
    ///
    /// If there is no such word.
    pub fn word_term(&self, index: usize) -> Term {
        let (word, entry) = &self.words[index];
        entry.term(*word)
    }

    /// The unreduced term of each node of the derivation, by the node's index.
    pub fn node_terms(&self) -> Vec<Term> {
        node_terms(&self.derivation, &self.changes, |index| self.word_term(index))
    }

    /// The same, with each word's term kept as a name until a step unfolds it.
    pub(crate) fn named_node_terms(&self) -> Vec<Term> {
        node_terms(&self.derivation, &self.changes, |index| match self.word_term(index) {
            term if term.size() == 1 => term,
            term => Term::new(TermKind::Named(self.words[index].0, term)),
        })
    }

    /// The unreduced term of the whole sentence.
    pub fn term(&self) -> Term {
        self.node_terms().swap_remove(self.derivation.root().index())
    }

    /// What the sentence's term reduces to.
    pub fn content(&self) -> Result<ContentTree, ContentError> {
        ContentTree::try_from(&self.term().normalize())
    }

    /// The dependencies read off the content tree: one for each word, in order.
    pub fn dependencies(&self) -> Result<Vec<Dependency>, ContentError> {
        self.content()?.dependencies()
    }
}
