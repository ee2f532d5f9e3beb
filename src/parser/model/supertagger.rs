//! Scores each word's lexical entries by its tag, its spelling, its neighbours and a likely tree.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, HashMap},
};

use itertools::Itertools;

use super::{
    attributes::{NO_WORD, near},
    example::Example,
    family::Family,
    weights::{LONGEST_ROW, Learner, Weights, hash, in_epochs, mix},
};
use crate::{
    Symbol,
    grammar::{Category, Shape},
    parser::chart::Candidate,
    semantics::entry::Entry,
    work::Work,
};

const EPOCHS: usize = 4;
const RATE: f32 = 0.2;
const WEIGHTS_PER_TOKEN: usize = 24;

/// How many entries of a word the chart is offered.
const OFFERED: usize = 24;

/// Stands for a part of speech that the treebank did not have.
const ANY: u64 = 0;

pub(super) struct Supertagger {
    /// The entries seen with each part of speech, the commonest first.
    pub entries: BTreeMap<u64, Vec<Entry>>,
    pub weights: Weights,
}

impl Supertagger {
    pub fn train(examples: &[Example<'_>], work: &Work) -> Option<Self> {
        let seen = examples.iter().flat_map(|example| example.words.iter().zip(&example.entries));
        let counts = seen.flat_map(|(word, entry)| [(word.pos, entry), (ANY, entry)]).counts();
        let mut entries = BTreeMap::<_, Vec<_>>::new();
        for ((pos, entry), _) in
            counts.into_iter().sorted_by_key(|&(key, count)| (Reverse(count), key))
        {
            let of_pos = entries.entry(pos).or_default();
            if of_pos.len() < LONGEST_ROW {
                of_pos.push(entry.clone());
            }
        }
        let ranks: HashMap<_, _> = entries
            .iter()
            .flat_map(|(&pos, of_pos)| {
                of_pos.iter().enumerate().map(move |(rank, entry)| ((pos, entry), rank))
            })
            .collect();

        let mut learner = Learner::new(examples, WEIGHTS_PER_TOKEN, RATE);
        in_epochs(examples, EPOCHS, work, |Example { words, heads, entries: right, .. }, _| {
            let tree = Family::new(words, heads);
            for (at, word) in words.iter().enumerate() {
                let Some(&right) = ranks.get(&(word.pos, &right[at])) else { continue };
                learner.teach_class(&features(&tree, at), entries[&word.pos].len(), right);
            }
        })?;
        Some(Self { entries, weights: learner.into_weights() })
    }

    /// Each word's entries that cost at most `dearest`, the cheapest first.
    /// A pinned word gets all, since any of them may be the one.
    pub fn candidates(
        &self,
        tree: &Family<'_>,
        dearest: f32,
        pins: &BTreeMap<usize, Category>,
    ) -> Vec<Vec<Candidate>> {
        let words = tree.words;
        let of_word = |at: usize| {
            let is_pinned = pins.contains_key(&at);
            let (entries, scores) =
                if !is_pinned && let Some(of_pos) = self.entries.get(&words[at].pos) {
                    (&of_pos[..], self.weights.row_sums(&features(tree, at), of_pos.len()))
                } else {
                    let all = self.entries.get(&ANY).map_or(&[][..], Vec::as_slice);
                    (all, (1_u16..).take(all.len()).map(|rank| -f32::from(rank).ln()).collect())
                };
            // A mark that has an atom of its own cannot have another mark's.
            let is_own_atom =
                |entry: &Entry| atom_word(entry).map(|word| hash(&word) == words[at].form);
            let has_own_atom =
                !is_pinned && entries.iter().any(|entry| is_own_atom(entry) == Some(true));
            let scored = entries
                .iter()
                .zip(scores)
                .filter(|(entry, _)| !has_own_atom || is_own_atom(entry) != Some(false));
            let scored = scored.collect_vec();
            let best = scored.iter().map(|&(_, score)| score).fold(f32::NEG_INFINITY, f32::max);
            let costs = scored.into_iter().map(|(entry, score)| (entry, best - score));

            let offered = costs
                .filter(|&(_, cost)| is_pinned || cost <= dearest)
                .sorted_by(|a, b| a.1.total_cmp(&b.1));
            let most = if is_pinned { entries.len() } else { OFFERED };
            offered
                .take(most)
                .map(|(entry, cost)| Candidate { entry: entry.clone(), cost })
                .collect()
        };
        (0..words.len()).map(of_word).collect()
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
fn features(tree: &Family<'_>, at: usize) -> Vec<u64> {
    let Family { words, heads, .. } = tree;
    let word = &words[at];
    let (before, after) = (near(words, at, -1), near(words, at, 1));
    let attributes = |place: Option<usize>| place.map_or(&NO_WORD, |place| &words[place]);
    let head = attributes(tree.parent(at));
    let grandparent = attributes(tree.parent(at).and_then(|head| tree.parent(head)));
    let direction = heads[at].cmp(&at) as u64;
    let children = |parent: usize| tree.children(parent).iter().copied();
    let side = |child: usize| u64::from(child < at);
    // A sum of hashes stands for a set, since it does not depend on the order.
    let over_children =
        |key: &dyn Fn(usize) -> u64| children(at).map(key).fold(0, u64::wrapping_add);
    let children_pos = over_children(&|child| mix(words[child].pos, [side(child)]));
    let children_classes = over_children(&|child| words[child].class);
    let sisters = children(heads[at]).filter(|&sister| sister != at);
    let sisters_pos = sisters.map(|sister| words[sister].pos).fold(0, u64::wrapping_add);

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
