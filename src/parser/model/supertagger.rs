//! Scores each word's lexical entries by its tag, its spelling, its neighbours and a likely tree.

use std::collections::{BTreeMap, HashMap};

use itertools::Itertools;

use super::{
    Example,
    attributes::{Attributes, near},
    weights::{LONGEST_ROW, Learner, Weights, in_epochs, mix, softmax},
};
use crate::{grammar::Category, parser::chart::Candidate, semantics::entry::Entry, work::Work};

const EPOCHS: usize = 4;
const RATE: f32 = 0.2;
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
        let seen = examples.iter().flat_map(|it| it.words.iter().zip(&it.entries));
        let counts = seen.flat_map(|(word, entry)| [(word.pos, entry), (ANY, entry)]).counts();
        let mut entries = BTreeMap::<_, Vec<_>>::new();
        for ((pos, entry), _) in counts.into_iter().sorted_by(|a, b| (b.1, a.0).cmp(&(a.1, b.0))) {
            let own = entries.entry(pos).or_default();
            own.extend((own.len() < LONGEST_ROW).then(|| entry.clone()));
        }
        let ranks: HashMap<_, _> = entries
            .iter()
            .flat_map(|(&pos, own)| own.iter().enumerate().map(move |(rank, it)| ((pos, it), rank)))
            .collect();

        let mut learner = Learner::new(examples.iter().map(|it| it.words.len()).sum(), 24, RATE);
        in_epochs(examples, EPOCHS, work, |Example { words, heads, entries: right, .. }, _| {
            for (at, word) in words.iter().enumerate() {
                let Some(&right) = ranks.get(&(word.pos, &right[at])) else { continue };
                let rows = rows(words, heads, at, &learner.weights);
                let mut odds = scores(&rows, entries[&word.pos].len(), &learner.weights);
                softmax(&mut odds);
                for (rank, odds) in odds.into_iter().enumerate() {
                    let gradient = f32::from(rank == right) - odds;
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
            let (entries, scores) = if let Some(own) =
                self.entries.get(&words[at].pos).filter(|_| !pins.contains_key(&at))
            {
                (&own[..], scores(&rows(words, tree, at, &self.weights), own.len(), &self.weights))
            } else {
                let all = self.entries.get(&ANY).map_or(&[][..], Vec::as_slice);
                (all, (1_u16..).take(all.len()).map(|rank| -f32::from(rank).ln()).collect())
            };
            let offered = if pins.contains_key(&at) { entries.len() } else { OFFERED };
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

fn rows(words: &[Attributes], heads: &[usize], at: usize, weights: &Weights) -> Vec<usize> {
    let (word, before, after) = (&words[at], near(words, at, -1), near(words, at, 1));
    let up = |from: usize| Some(heads[from]).filter(|&head| head != from);
    let attributes = |it: Option<usize>| it.map(|it| words[it]).unwrap_or_default();
    let (head, grandparent, way) =
        (attributes(up(at)), attributes(up(at).and_then(up)), heads[at].cmp(&at) as u64);
    let children = |of: usize| (0..words.len()).filter(move |&it| heads[it] == of && it != of);
    let sum = |key: &dyn Fn(usize) -> u64| children(at).map(key).fold(0, u64::wrapping_add);
    let side = |child: usize| u64::from(child < at);

    let mut features = vec![
        mix(1, [0]),
        mix(2, [word.lemma]),
        mix(3, [word.form]),
        mix(4, [word.tag]),
        mix(5, [word.suffix]),
        mix(6, [before.class]),
        mix(7, [after.class]),
        mix(8, [head.pos, way]),
        mix(9, [head.class, way, word.class]),
        mix(10, [head.lemma, word.class]),
        mix(11, [head.pos, way, word.lemma]),
        mix(12, [head.class, way, grandparent.pos]),
        mix(13, [head.pos, way, word.agreement(&head), word.case]),
        mix(14, [sum(&|it| mix(words[it].pos, [side(it)]))]),
        mix(15, [sum(&|it| words[it].class)]),
        mix(16, [head.pos, way, sum(&|it| mix(words[it].pos, [side(it)]))]),
        mix(
            17,
            [
                head.pos,
                way,
                children(heads[at])
                    .filter(|&it| it != at)
                    .map(|it| words[it].pos)
                    .fold(0, u64::wrapping_add),
            ],
        ),
    ];
    for child in children(at) {
        let (own, inner) = (&words[child], attributes(children(child).next_back()));
        let rank = children(at).filter(|&it| it < child && words[it].pos == own.pos).count() as u64;
        features.extend([
            mix(20, [own.pos, side(child), rank]),
            mix(21, [own.class, word.agreement(own)]),
            mix(22, [own.class, word.lemma]),
            mix(23, [own.lemma]),
            mix(24, [own.class, inner.class]),
        ]);
    }
    features.into_iter().map(|feature| weights.index(mix(feature, [word.pos]))).collect()
}
