//! Scores each word's lexical entries by its tag, its spelling, its neighbours and a likely tree.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, HashMap},
};

use itertools::Itertools;

use super::{
    attributes::{Attributes, near},
    example::Example,
    weights::{LONGEST_ROW, Learner, Weights, in_epochs, mix, softmax},
};
use crate::{grammar::Category, parser::chart::Candidate, semantics::entry::Entry, work::Work};

const EPOCHS: usize = 4;
const RATE: f32 = 0.2;
const WEIGHTS_PER_TOKEN: usize = 24;
/// An entry whose probability is off by less than this teaches nothing.
const NEGLIGIBLE: f32 = 0.002;
/// How many entries of a word the chart is offered.
const OFFERED: usize = 48;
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

        let tokens = examples.iter().map(|example| example.words.len()).sum();
        let mut learner = Learner::new(tokens, WEIGHTS_PER_TOKEN, RATE);
        in_epochs(examples, EPOCHS, work, |Example { words, heads, entries: right, .. }, _| {
            for (at, word) in words.iter().enumerate() {
                let Some(&right) = ranks.get(&(word.pos, &right[at])) else { continue };
                let rows = rows(words, heads, at, &learner.weights);
                let mut probabilities = scores(&rows, entries[&word.pos].len(), &learner.weights);
                softmax(&mut probabilities);
                for (rank, probability) in probabilities.into_iter().enumerate() {
                    let gradient = f32::from(rank == right) - probability;
                    if gradient.abs() > NEGLIGIBLE {
                        rows.iter().for_each(|row| learner.nudge(row + rank, gradient));
                    }
                }
            }
        })?;
        Some(Self { entries, weights: learner.weights })
    }

    /// Each word's cheapest entries. A pinned word gets all, since any of them may be the one.
    pub fn candidates(
        &self,
        words: &[Attributes],
        tree: &[usize],
        pins: &BTreeMap<usize, Category>,
    ) -> Vec<Vec<Candidate>> {
        let of_word = |at: usize| {
            let is_pinned = pins.contains_key(&at);
            let (entries, scores) =
                if !is_pinned && let Some(of_pos) = self.entries.get(&words[at].pos) {
                    (
                        &of_pos[..],
                        scores(&rows(words, tree, at, &self.weights), of_pos.len(), &self.weights),
                    )
                } else {
                    let all = self.entries.get(&ANY).map_or(&[][..], Vec::as_slice);
                    (all, (1_u16..).take(all.len()).map(|rank| -f32::from(rank).ln()).collect())
                };
            let offered = if is_pinned { entries.len() } else { OFFERED };
            let best = entries
                .iter()
                .zip(scores)
                .k_largest_by(offered, |a, b| a.1.total_cmp(&b.1))
                .collect_vec();
            best.iter()
                .map(|&(entry, score)| Candidate { entry: entry.clone(), cost: best[0].1 - score })
                .collect()
        };
        (0..words.len()).map(of_word).collect()
    }
}

/// Each feature has a row of weights, one for each entry of the word's part of speech.
fn scores(rows: &[usize], entries: usize, weights: &Weights) -> Vec<f32> {
    let mut scores = vec![0.0; entries];
    for &row in rows {
        scores.iter_mut().zip(&weights.0[row..]).for_each(|(score, weight)| *score += weight);
    }
    scores
}

/// Where the row of each of a word's features starts. A feature's number keeps its hash apart from
/// those of the others.
fn rows(words: &[Attributes], heads: &[usize], at: usize, weights: &Weights) -> Vec<usize> {
    let word = &words[at];
    let (before, after) = (near(words, at, -1), near(words, at, 1));
    let head_of = |dependent: usize| Some(heads[dependent]).filter(|&head| head != dependent);
    let attributes = |place: Option<usize>| place.map(|place| words[place]).unwrap_or_default();
    let head = attributes(head_of(at));
    let grandparent = attributes(head_of(at).and_then(head_of));
    let direction = heads[at].cmp(&at) as u64;
    let children = |parent: usize| {
        (0..words.len()).filter(move |&child| heads[child] == parent && child != parent)
    };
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
        mix(13, [head.pos, direction, word.agreement(&head), word.case]),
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
    features.into_iter().map(|feature| weights.index(mix(feature, [word.pos]))).collect()
}
