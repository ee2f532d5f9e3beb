//! Scores each word's lexical entries by its tag, its spelling, its neighbours and a likely tree.

use std::collections::BTreeMap;

use super::{
    attributes::{NO_WORD, near},
    classifier::{Classifier, cheapest},
    dependency_tree::DependencyTree,
    example::Example,
    weights::{hash, mix, set_of},
};
use crate::{
    Symbol,
    grammar::{Category, Shape},
    parser::chart::ScoredEntry,
    semantics::entry::Entry,
    work::Work,
};

const RATE: f32 = 0.2;
/// How many entries of a word the chart is offered.
const OFFERED: usize = 24;

pub(super) struct Supertagger(pub Classifier<Entry>);

impl Supertagger {
    pub fn train(examples: &[Example<'_>], right: &[Vec<Entry>], work: &Work) -> Option<Self> {
        Classifier::train(examples, |nth, at| Some(&right[nth][at]), features, RATE, work).map(Self)
    }

    /// Each word's entries that cost at most `dearest`, the cheapest first. A pinned word gets all,
    /// since any of them may be the one.
    pub fn candidates(
        &self,
        tree: &DependencyTree<'_>,
        dearest: f32,
        pins: &BTreeMap<usize, Category>,
    ) -> Vec<Vec<ScoredEntry>> {
        let of_word = |at: usize| {
            let offered = if pins.contains_key(&at) {
                cheapest(self.0.all(), f32::INFINITY)
            } else {
                let word = &tree.words[at];
                let mut scored = self.0.scores(word.pos, &features(tree, at));
                // A mark that has an atom of its own cannot have another mark's.
                let is_own_atom =
                    |entry: &Entry| atom_word(entry).map(|atom| hash(&atom) == word.form);
                if scored.iter().any(|(entry, _)| is_own_atom(entry) == Some(true)) {
                    scored.retain(|(entry, _)| is_own_atom(entry) != Some(false));
                }
                cheapest(scored, dearest).into_iter().take(OFFERED).collect()
            };
            let candidate =
                |(entry, cost): (&Entry, f32)| ScoredEntry { entry: entry.clone(), cost };
            offered.into_iter().map(candidate).collect()
        };
        (0..tree.words.len()).map(of_word).collect()
    }
}

/// The word whose atom an entry is, such as the comma of `','`.
fn atom_word(entry: &Entry) -> Option<Symbol> {
    match entry.category.shape() {
        Shape::Word(word) => Some(*word),
        Shape::Atom { .. } | Shape::Functor { .. } => None,
    }
}

/// A feature's number keeps its hash apart from those of the others.
pub(super) fn features(tree: &DependencyTree<'_>, at: usize) -> Vec<u64> {
    let DependencyTree { words, heads, .. } = tree;
    let word = &words[at];
    let (before, after) = (near(words, at, -1), near(words, at, 1));
    let attributes = |place: Option<usize>| place.map_or(&NO_WORD, |place| &words[place]);
    let head = attributes(tree.parent(at));
    let grandparent = attributes(tree.parent(at).and_then(|head| tree.parent(head)));
    let direction = heads[at].cmp(&at) as u64;
    let children = |parent: usize| tree.children(parent).iter().copied();
    let side = |child: usize| u64::from(child < at);
    let children_pos = set_of(children(at).map(|child| mix(words[child].pos, [side(child)])));
    let children_classes = set_of(tree.dependents(at).map(|child| child.class));
    let sisters = children(heads[at]).filter(|&sister| sister != at);
    let sisters_pos = set_of(sisters.map(|sister| words[sister].pos));

    let mut features = vec![
        mix(1, [0]),
        mix(2, [word.lemma]),
        mix(3, [word.form]),
        mix(4, [word.tag]),
        mix(5, [word.suffix]),
        mix(6, [before.class]),
        mix(7, [after.class]),
        mix(8, [head.pos, direction]),
        mix(9, [head.class, direction, word.class]),
        mix(10, [head.lemma, word.class]),
        mix(11, [head.pos, direction, word.lemma]),
        mix(12, [head.class, direction, grandparent.pos]),
        mix(13, [head.pos, direction, word.agreement(head), word.case]),
        mix(14, [children_pos]),
        mix(15, [children_classes]),
        mix(16, [head.pos, direction, children_pos]),
        mix(17, [head.pos, direction, sisters_pos]),
    ];
    for child in children(at) {
        let dependent = &words[child];
        let grandchild = attributes(children(child).next_back());
        let rank = children(at)
            .filter(|&sister| sister < child && words[sister].pos == dependent.pos)
            .count() as u64;
        features.extend([
            mix(20, [dependent.pos, side(child), rank]),
            mix(21, [dependent.class, word.agreement(dependent)]),
            mix(22, [dependent.class, word.lemma]),
            mix(23, [dependent.lemma]),
            mix(24, [dependent.class, grandchild.class]),
        ]);
    }
    features.into_iter().map(|feature| mix(feature, [word.pos])).collect()
}
