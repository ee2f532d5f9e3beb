//! Which nodes of a tree and of its derivation stand for each other.

use crate::{grammar, grammar::Derivation, treebank, treebank::Tree};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Links {
    /// By node of the derivation.
    sources: Vec<treebank::NodeId>,
    /// By node of the tree. A phrase that a refinement has regrouped has none.
    steps: Vec<Option<grammar::NodeId>>,
}

impl Links {
    /// The links of a derivation that has no node yet.
    pub fn new(tree: &Tree) -> Self {
        Self {
            sources: Vec::with_capacity(2 * tree.tokens().len()),
            steps: vec![None; tree.ids().len()],
        }
    }

    /// The links to the tree that `Sentence::of_derivation` makes, which has the same shape.
    pub fn of_mirror(tree: &Tree, derivation: &Derivation) -> Self {
        let mut links = Self::new(tree);
        links.sources.resize(derivation.ids().len(), tree.root());
        let mut pending = vec![(tree.root(), derivation.root())];
        while let Some((phrase, node)) = pending.pop() {
            links.sources[node.index()] = phrase;
            links.set_step(phrase, node);
            match derivation[node].children() {
                [] => tree.children(phrase).for_each(|word| links.set_step(word, node)),
                children => pending.extend(tree.children(phrase).zip(children.iter().copied())),
            }
        }
        links
    }

    /// Records the source of the derivation's next node.
    pub fn push_source(&mut self, source: treebank::NodeId) {
        self.sources.push(source);
    }

    pub(super) fn set_step(&mut self, source: treebank::NodeId, step: grammar::NodeId) {
        self.steps[source.index()] = Some(step);
    }

    /// A node's word, or the phrase within which its rule applies.
    pub fn source_of(&self, step: grammar::NodeId) -> treebank::NodeId {
        self.sources[step.index()]
    }

    /// The node of the derivation that stands for a node of the tree.
    pub fn step_of(&self, source: treebank::NodeId) -> Option<grammar::NodeId> {
        self.steps[source.index()]
    }
}
