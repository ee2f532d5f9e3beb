//! What the dependencies of a sentence cost, by the statistical models.

use itertools::Itertools;
use smallvec::SmallVec;

use crate::{
    Span,
    semantics::{Dependency, Label},
};

/// A cost is a log-probability, counted down from the word's best. As its own head, a word is the root.
pub(super) struct ArcCosts<'a> {
    pub labels: &'a [Label],
    /// For each word, the heads that it may have, the cheapest first.
    pub arcs: Vec<Vec<ArcCost>>,
    /// What any other arc costs.
    pub unlisted: f32,
}

pub(super) struct ArcCost {
    pub head: usize,
    /// With its cheapest label.
    pub cost: f32,
    /// What each of the labels adds to that.
    pub by_label: Vec<f32>,
}

/// The [`ArcCosts::outside`] of one span, for each head that has been asked about.
#[derive(Default)]
pub(super) struct OutsideCosts(SmallVec<[(usize, f32); 4]>);

impl OutsideCosts {
    pub fn of(&mut self, head: usize, span: Span, arcs: &ArcCosts<'_>) -> f32 {
        if let Some(&(_, cost)) = self.0.iter().find(|(known, _)| *known == head) {
            return cost;
        }
        let cost = arcs.outside(head, span);
        self.0.push((head, cost));
        cost
    }
}

/// Keeps a cost finite.
const LEAST_PROBABILITY: f32 = 1e-9;

/// Log-probabilities, counted down from the best.
pub(super) fn costs(probabilities: &[f32]) -> impl Iterator<Item = f32> {
    let best = probabilities.iter().copied().fold(LEAST_PROBABILITY, f32::max);
    probabilities.iter().map(move |probability| (best / probability.max(LEAST_PROBABILITY)).ln())
}

impl ArcCosts<'_> {
    /// Of each word's `heads` with their probabilities, the one in `tree` and those that cost at most `dearest`.
    pub fn unlabelled_within(heads: &[Vec<(usize, f32)>], tree: &[usize], dearest: f32) -> Self {
        let of_word = |(heads, &best): (&Vec<(usize, f32)>, &usize)| {
            let (heads, probabilities): (Vec<_>, Vec<_>) = heads.iter().copied().unzip();
            let unlabelled = |(head, cost)| ArcCost { head, cost, by_label: Vec::new() };
            let arcs = heads.into_iter().zip(costs(&probabilities)).map(unlabelled);
            arcs.filter(|arc| arc.cost <= dearest || arc.head == best)
                .sorted_by(|a, b| a.cost.total_cmp(&b.cost))
                .collect()
        };
        let arcs = heads.iter().zip(tree).map(of_word).collect();
        Self { labels: &[], arcs, unlisted: f32::INFINITY }
    }

    /// The cost of an arc with its cheapest label.
    pub fn unlabelled(&self, dependent: usize, head: usize) -> f32 {
        self.find(dependent, head).map_or(self.unlisted, |arc| arc.cost)
    }

    /// With no model of labels, every arc is a complement's.
    pub fn best_label(&self, dependent: usize, head: usize) -> Label {
        let costs = self.find(dependent, head).into_iter().flat_map(|arc| &arc.by_label);
        costs.position_min_by(|a, b| a.total_cmp(b)).map_or(Label::COMP, |nth| self.labels[nth])
    }

    pub fn of(&self, Dependency { dependent, head, label }: Dependency) -> f32 {
        let Some(arc) = self.find(dependent, head.unwrap_or(dependent)) else {
            return self.unlisted;
        };
        let nth = self.labels.iter().position(|&known| known == label);
        arc.cost + nth.and_then(|nth| arc.by_label.get(nth)).unwrap_or(&0.0)
    }

    /// The least that is yet to pay once a span is a constituent: for its head, which has to depend
    /// on a word outside, and for the words outside, which can depend on no other word of it.
    fn outside(&self, head: usize, span: Span) -> f32 {
        let is_inside = |word: usize| span.words().contains(&word);
        let cheapest = |word: usize| {
            let open = self.arcs[word].iter().find(|arc| arc.head == head || !is_inside(arc.head));
            open.map_or(self.unlisted, |arc| arc.cost)
        };
        (0..span.from).chain([head]).chain(span.to..self.arcs.len()).map(cheapest).sum()
    }

    fn find(&self, dependent: usize, head: usize) -> Option<&ArcCost> {
        self.arcs[dependent].iter().find(|arc| arc.head == head)
    }
}
