//! The dependency model: a conditional random field over projective trees.
//!
//! A rough model first leaves each word a few heads. Only the trees that those allow are scored in
//! full, which is what keeps long sentences fast.

mod clauses;
mod context;
mod features;
mod forest;
mod later_features;
mod rivals;
mod rough;

use itertools::{Itertools, izip};

pub(super) use self::rivals::Rivals;
use self::{
    context::SentenceContext,
    forest::{Factor, Hypergraph},
};
use super::{
    Version,
    attributes::WordAttributes,
    example::Example,
    weights::{Learner, Number, Weights, in_epochs, softmax},
};
use crate::work::Work;

const EPOCHS: usize = 3;
const RATE: f32 = 0.045;
const WEIGHTS_PER_TOKEN: usize = 24;
/// In training a wrong arc has this head start, so that the right one learns to win clearly.
const MARGIN: f32 = 2.0;
/// Enough room on average.
const FEATURES_PER_PART: usize = 24;
/// How many heads the rough model leaves a word at most.
const MOST_HEADS: usize = 8;
/// An arc's full score says little without its sisters, so it can only rule out the very worst.
const HEADS_WITHOUT_A_ROUGH_MODEL: usize = 16;
/// The least probability of such a head in parsing.
const LIKELY: f32 = 0.015;
/// In training it is less, since wrong heads are what there is to learn from.
const POSSIBLE: f32 = 0.002;

pub(super) struct TreeModel {
    /// A model of the first version has none, and judges arcs roughly by their full features.
    pub rough: Option<Weights>,
    pub full: Weights,
}

/// What the model makes of a sentence. As its own head, a word is the root.
pub(super) struct Attachments {
    /// The heads of the tree that has the most right arcs on average.
    pub tree: Vec<usize>,
    /// For each word, the heads that it may have, with their probabilities.
    pub heads: Vec<Vec<(usize, f32)>>,
}

impl TreeModel {
    pub fn train(examples: &[Example<'_>], work: &Work) -> Option<Self> {
        let mut model =
            Self { rough: Some(rough::train(examples, work)?), full: Weights::default() };
        let prepared = examples.iter().map(|Example { words, heads: right, .. }| {
            let context = SentenceContext::new(words, Version::Second);
            (model.possible_heads(&context, right), context, right)
        });
        let mut learner = Learner::new(examples, WEIGHTS_PER_TOKEN, RATE);
        in_epochs(&prepared.collect_vec(), EPOCHS, work, |(allowed, context, right), _| {
            // Keeping every forest from epoch to epoch would take gigabytes on a large treebank.
            if let Some(forest) = Hypergraph::new(allowed) {
                learn(&forest, context, right, &mut learner);
            }
        })?;
        model.full = learner.into_weights();
        Some(model)
    }

    /// A word that has a host depends on it, and the model sees the sentence without that word.
    pub fn attachments_with(
        &self,
        words: &[WordAttributes],
        hosts: &[Option<usize>],
    ) -> Attachments {
        let free = hosts.iter().positions(Option::is_none).collect_vec();
        let found = self.attachments(&free.iter().map(|&at| words[at]).collect_vec());
        let mut tree = hosts.iter().map(|host| host.unwrap_or(0)).collect_vec();
        let mut heads = tree.iter().map(|&host| vec![(host, 1.0)]).collect_vec();
        for (&at, head, likely) in izip!(&free, found.tree, found.heads) {
            tree[at] = free[head];
            heads[at] =
                likely.into_iter().map(|(head, probability)| (free[head], probability)).collect();
        }
        Attachments { tree, heads }
    }

    fn attachments(&self, words: &[WordAttributes]) -> Attachments {
        let version = if self.rough.is_some() { Version::Second } else { Version::First };
        let context = SentenceContext::new(words, version);
        let forest = forest_of(self.heads_of_at_least(LIKELY, &context));
        let scores = FeatureBatch::of(forest.parts(), &context).sums(&self.full);
        let mut gains = forest.marginals(&scores);
        let mut heads = vec![Vec::new(); words.len()];
        for (part, gain) in forest.parts().zip(&mut gains) {
            match part {
                Factor::Arc { head, dependent } => heads[dependent].push((head, *gain)),
                Factor::Sisters { .. } | Factor::Last { .. } | Factor::Chain { .. } => *gain = 0.0,
            }
        }
        Attachments { tree: forest.best_tree(&gains), heads }
    }

    /// Each word's head in a treebank, and all others that are not out of the question.
    fn possible_heads(&self, context: &SentenceContext<'_>, given: &[usize]) -> Vec<Vec<usize>> {
        let mut allowed = self.heads_of_at_least(POSSIBLE, context);
        for (heads, given) in
            izip!(&mut allowed, given).filter(|(heads, given)| !heads.contains(given))
        {
            heads.push(*given);
        }
        allowed
    }

    /// Each word's likeliest heads, of those that have this probability by the rough model.
    fn heads_of_at_least(&self, least: f32, context: &SentenceContext<'_>) -> Vec<Vec<usize>> {
        let words = 0..context.words.len();
        let of_word = |dependent: usize| {
            let Some(rough) = &self.rough else {
                let arcs = FeatureBatch::of(
                    words.clone().map(|head| Factor::Arc { head, dependent }),
                    context,
                );
                return best_of(words.clone(), &arcs.sums(&self.full), HEADS_WITHOUT_A_ROUGH_MODEL);
            };
            let score = |head| rough.sum(&context.rough_features(head, dependent));
            let mut probabilities = words.clone().map(score).collect_vec();
            softmax(&mut probabilities);
            let likely = words.clone().filter(|&head| probabilities[head] >= least);
            best_of(likely, &probabilities, MOST_HEADS)
        };
        words.clone().map(of_word).collect()
    }
}

fn best_of(heads: impl Iterator<Item = usize>, scores: &[f32], most: usize) -> Vec<usize> {
    heads.k_largest_by(most, |&a, &b| scores[a].total_cmp(&scores[b])).collect()
}

fn learn(
    forest: &Hypergraph,
    context: &SentenceContext<'_>,
    right: &[usize],
    learner: &mut Learner,
) {
    let features = FeatureBatch::of(forest.parts(), context);
    let mut scores = features.sums(&learner.weights);
    for (part, score) in forest.parts().zip(&mut scores) {
        if matches!(part, Factor::Arc { .. }) && !part.is_in(right) {
            *score += MARGIN;
        }
    }
    for (part, features, marginal) in
        izip!(forest.parts(), features.by_part(), forest.marginals(&scores))
    {
        learner.nudge(features.iter().copied(), f32::from(part.is_in(right)) - marginal);
    }
}

/// The features of many parts in one list. Looking their weights up in one go lets the reads overlap.
struct FeatureBatch {
    all: Vec<u64>,
    /// Where each part's start and end.
    bounds: Vec<usize>,
}

impl FeatureBatch {
    fn of(parts: impl Iterator<Item = Factor>, context: &SentenceContext<'_>) -> Self {
        let (mut all, mut bounds) =
            (Vec::with_capacity(FEATURES_PER_PART * parts.size_hint().0), vec![0]);
        for part in parts {
            context.features(part, &mut |feature| all.push(feature));
            bounds.push(all.len());
        }
        Self { all, bounds }
    }

    fn by_part(&self) -> impl Iterator<Item = &[u64]> {
        self.bounds.array_windows().map(|&[from, to]| &self.all[from..to])
    }

    fn sums<Steps: Number>(&self, weights: &Weights<Steps>) -> Vec<f32> {
        self.by_part().map(|features| weights.sum(features)).collect()
    }
}

/// The forest that these heads allow. If that is none, each word may also depend on a neighbour, and
/// the first be the root, so that there is at least the chain of all the words.
fn forest_of(mut allowed: Vec<Vec<usize>>) -> Hypergraph {
    Hypergraph::new(&allowed).unwrap_or_else(|| {
        let last = allowed.len() - 1;
        for (word, heads) in allowed.iter_mut().enumerate() {
            let neighbours = [word.saturating_sub(1), last.min(word + 1)];
            *heads = heads.iter().copied().chain(neighbours).unique().collect();
        }
        Hypergraph::new(&allowed).expect("the chain of all the words is a projective tree")
    })
}
