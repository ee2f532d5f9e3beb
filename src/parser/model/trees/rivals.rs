//! Scores whole trees of one sentence, and finds those that could replace a given one.

use itertools::{Itertools, izip};

use super::{
    FeatureBatch, TreeModel,
    context::SentenceContext,
    forest::{Factor, Hypergraph},
    forest_of,
};
use crate::parser::model::{Version, attributes::WordAttributes, dependency_tree::DependencyTree};

/// The likely trees of a sentence, with the arcs of the given one among them.
pub(in crate::parser::model) struct Rivals<'a> {
    model: &'a TreeModel,
    context: SentenceContext<'a>,
    given: &'a [usize],
    forest: Hypergraph,
    scores: Vec<f32>,
}

impl<'a> Rivals<'a> {
    pub fn new(model: &'a TreeModel, words: &'a [WordAttributes], given: &'a [usize]) -> Self {
        let context = SentenceContext::new(words, Version::Second);
        let forest = forest_of(model.possible_heads(&context, given));
        let scores = FeatureBatch::of(forest.parts(), &context).sums(&model.full);
        Self { model, context, given, forest, scores }
    }

    /// The best tree, once `head_start(word)` is added to the score of each word's given arc.
    pub fn best(&self, head_start: impl Fn(usize) -> f32) -> Vec<usize> {
        let gain = |(part, &score): (Factor, &f32)| match part {
            Factor::Arc { dependent, .. } if part.is_in(self.given) => {
                score + head_start(dependent)
            }
            _ => score,
        };
        self.forest.best_tree(&izip!(self.forest.parts(), &self.scores).map(gain).collect_vec())
    }

    /// A tree's log-probability, up to a constant that all trees of the sentence share.
    pub fn score(&self, tree: &DependencyTree<'_>) -> f32 {
        self.model.full.sum(&FeatureBatch::of(parts_of(tree).into_iter(), &self.context).all)
    }
}

fn parts_of(tree: &DependencyTree<'_>) -> Vec<Factor> {
    let mut parts = Vec::new();
    for (head, &grandparent) in tree.heads.iter().enumerate() {
        parts.push(Factor::Arc { head: grandparent, dependent: head });
        let children = tree.children(head);
        let (left, right) = children.split_at(children.partition_point(|&child| child < head));
        for (is_right, outwards) in
            [(false, left.iter().rev().collect_vec()), (true, right.iter().collect())]
        {
            let mut inner = head;
            for &dependent in outwards {
                parts.push(Factor::Sisters { head, inner, dependent });
                parts.push(Factor::Chain { grandparent, head, dependent });
                inner = dependent;
            }
            parts.push(Factor::Last { head, is_right, last: inner });
        }
    }
    parts
}
