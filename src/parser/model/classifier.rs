//! A log-linear choice among the classes that were seen with a word's part of speech.

use std::{cmp::Reverse, collections::BTreeMap, hash::Hash};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{
    dependency_tree::DependencyTree,
    example::Example,
    weights::{LONGEST_ROW, Learner, Weights, in_epochs},
};
use crate::work::Work;

const EPOCHS: usize = 4;
const WEIGHTS_PER_TOKEN: usize = 24;
/// Stands for a part of speech that the treebank did not have.
const ANY: u64 = 0;

pub(super) struct Classifier<T> {
    /// The classes seen with each part of speech, the commonest first.
    pub classes: BTreeMap<u64, Vec<T>>,
    pub weights: Weights,
}

impl<T: Clone + Ord + Hash> Classifier<T> {
    /// `right` gives a word's class by its sentence's index and its own, if it has one.
    pub fn train<'a>(
        examples: &[Example<'_>],
        right: impl Fn(usize, usize) -> Option<&'a T>,
        features: impl Fn(&DependencyTree<'_>, usize) -> Vec<u64>,
        rate: f32,
        work: &Work,
    ) -> Option<Self>
    where
        T: 'a,
    {
        let numbered = examples.iter().enumerate().collect_vec();
        let words = numbered.iter().flat_map(|&(nth, example)| {
            example.words.iter().enumerate().map(move |(at, word)| (nth, at, word.pos))
        });
        let seen = words.filter_map(|(nth, at, pos)| Some((pos, right(nth, at)?)));
        let counts = seen.flat_map(|(pos, class)| [(pos, class), (ANY, class)]).counts();
        let mut classes = BTreeMap::<_, Vec<_>>::new();
        let mut ranks = FxHashMap::default();
        for ((pos, class), _) in
            counts.into_iter().sorted_by_key(|&(key, count)| (Reverse(count), key))
        {
            let of_pos = classes.entry(pos).or_default();
            if of_pos.len() < LONGEST_ROW {
                ranks.insert((pos, class), of_pos.len());
                of_pos.push(class.clone());
            }
        }

        let mut learner = Learner::new(examples, WEIGHTS_PER_TOKEN, rate);
        in_epochs(&numbered, EPOCHS, work, |&(nth, Example { words, heads, .. }), _| {
            let tree = DependencyTree::new(words, heads);
            for (at, word) in words.iter().enumerate() {
                if let Some(&rank) = right(nth, at).and_then(|class| ranks.get(&(word.pos, class)))
                {
                    learner.teach_class(&features(&tree, at), classes[&word.pos].len(), rank);
                }
            }
        })?;
        Some(Self { classes, weights: learner.into_weights() })
    }
}

impl<T> Classifier<T> {
    /// The classes of a part of speech with their scores, or else all classes by how common they are.
    pub fn scores(&self, pos: u64, features: &[u64]) -> Vec<(&T, f32)> {
        match self.classes.get(&pos) {
            Some(of_pos) => {
                of_pos.iter().zip(self.weights.row_sums(features, of_pos.len())).collect()
            }
            None => self.all(),
        }
    }

    /// The [`cheapest`] of those classes, with their costs.
    pub fn costs(&self, pos: u64, features: &[u64], dearest: f32) -> Vec<(T, f32)>
    where
        T: Copy,
    {
        let classes = cheapest(self.scores(pos, features), dearest);
        classes.into_iter().map(|(class, cost)| (*class, cost)).collect()
    }

    pub fn all(&self) -> Vec<(&T, f32)> {
        let all = self.classes.get(&ANY).into_iter().flatten();
        all.zip((1_u16..).map(|rank| -f32::from(rank).ln())).collect()
    }

    /// Whether a file's tables can be a classifier's.
    pub fn is_sound(classes: &BTreeMap<u64, Vec<T>>) -> bool {
        classes.values().all(|row| row.len() <= LONGEST_ROW)
    }
}

/// The classes that cost at most `dearest`, counted down from the best, the cheapest first.
pub(super) fn cheapest<T>(mut scored: Vec<(T, f32)>, dearest: f32) -> Vec<(T, f32)> {
    let best = scored.iter().map(|(_, score)| *score).fold(f32::NEG_INFINITY, f32::max);
    scored.iter_mut().for_each(|(_, score)| *score = best - *score);
    scored.retain(|(_, cost)| *cost <= dearest);
    scored.sort_by(|a, b| a.1.total_cmp(&b.1));
    scored
}
