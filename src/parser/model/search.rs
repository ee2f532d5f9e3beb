//! Steers the chart by the models' scores.

use itertools::Itertools;

use super::{
    dependency_tree::DependencyTree, made_entries::Maker, pl_ccg::PlCcgModel, tagged::Tagged,
};
use crate::{
    parser::{
        chart::{Beam, Chart, Rules, ScoredEntry, SearchSettings},
        costs::{ArcCosts, costs},
        request::Request,
    },
    work::Work,
};

/// How widely one search looks. All costs are differences of log-probability.
struct SearchWidth {
    /// The most that an entry may cost.
    entries: f32,
    /// The most that an arc outside the likeliest tree may cost.
    arcs: f32,
    /// What an arc costs that the dependency model has ruled out.
    unlisted_arcs: f32,
    beam: Beam,
}

/// Enough for the best analysis.
const NARROW: SearchWidth = SearchWidth {
    entries: 5.0,
    arcs: 3.0,
    unlisted_arcs: f32::INFINITY,
    beam: Beam { bound: 30.0, margin: 5.0, width: 6 },
};
/// Alternatives are by nature worse than the best, and only a wide search keeps them.
const WIDE: SearchWidth = SearchWidth {
    entries: 14.0,
    arcs: 14.0,
    unlisted_arcs: f32::INFINITY,
    beam: Beam { bound: 25.0, margin: 14.0, width: 24 },
};
/// A pinned category may need a tree that the model never thought of.
const ANY_TREE: SearchWidth = SearchWidth {
    unlisted_arcs: 14.0,
    beam: Beam { bound: 45.0, margin: 30.0, width: 32 },
    ..WIDE
};
/// All that the likeliest tree alone allows. The made entries see to it that this finds a derivation.
const ONE_TREE: SearchWidth = SearchWidth { arcs: -1.0, beam: Beam::WIDEST, ..NARROW };

/// A label's cost counts double, or a verb's usual frame could outweigh the case of its dependent.
const LABEL_WEIGHT: f32 = 2.0;

impl PlCcgModel {
    /// The chart of the first search that finds a derivation, or else of the last.
    pub(super) fn search(&self, tagged: &Tagged, request: &Request, work: &Work) -> Chart {
        let tree = DependencyTree::new(&tagged.words, &tagged.attachments.tree);
        let goal = request.goal.unwrap_or_else(|| (self.scheme.parser.goal)(self.flags));
        let goal = goal.without_features();
        let degrees = (self.scheme.parser.degrees)(self.flags);
        let rules = Rules::PlCcg { changes: &self.changes, without: &[], degrees };
        let knows_labels = !self.labeller.labels.is_empty();
        let reaches: &[SearchWidth] = if !request.pins.is_empty() || !knows_labels {
            // A model of the first version has only the grammar to mend its tree with, as a pin has.
            &[WIDE, ANY_TREE, ONE_TREE]
        } else if request.alternatives > 0 {
            &[WIDE, NARROW, ONE_TREE]
        } else {
            &[NARROW, ONE_TREE]
        };

        let mut arcs = self.arc_costs(&tree, &tagged.attachments.heads, reaches[0].arcs);
        let labels = tree.heads.iter().enumerate().map(|(word, &head)| arcs.best_label(word, head));
        let labels = labels.collect_vec();
        let seen = self.supertagger.candidates(&tree, reaches[0].entries, &request.pins);
        let maker = Maker {
            tokens: &tagged.tokens,
            tree: &tree,
            labels: &labels,
            seen: &seen,
            goal,
            flags: self.flags,
            scheme: self.scheme,
        };
        let pins = request.pins.iter().map(|(&word, category)| (word, category.without_features()));
        let request = Request { pins: pins.collect(), ..request.clone() };

        let mut chart = Chart::default();
        for (nth, reach) in reaches.iter().enumerate() {
            let is_last = nth + 1 == reaches.len();
            // Without labels nothing tells an argument from a modifier, so a made entry is a last resort.
            let dearest_made = if knows_labels || is_last { reach.beam.margin } else { 0.0 };
            let offered = |word: usize| {
                let is_offered = |candidate: &&ScoredEntry| {
                    candidate.cost <= reach.entries || request.pins.contains_key(&word)
                };
                let from_treebank = seen[word].iter().filter(is_offered).cloned();
                from_treebank.chain(maker.candidates(word, dearest_made)).collect()
            };
            let mut words = (0..seen.len()).map(offered).collect_vec();
            request.apply_pins(&mut words);
            // Each search looks at no more of the listed arcs than the one before.
            for (heads, &best) in arcs.arcs.iter_mut().zip(tree.heads) {
                heads.retain(|arc| arc.cost <= reach.arcs || arc.head == best);
            }
            arcs.unlisted = reach.unlisted_arcs;
            let search = SearchSettings { rules, goal, arcs: Some(&arcs), beam: reach.beam };
            chart = Chart::fill(&words, search, work);
            if !chart.goals.is_empty() || work.is_cancelled() {
                break;
            }
        }
        chart
    }

    /// The arcs of the likeliest tree, and any other that costs at most `dearest`.
    fn arc_costs(
        &self,
        tree: &DependencyTree<'_>,
        heads: &[Vec<(usize, f32)>],
        dearest: f32,
    ) -> ArcCosts<'_> {
        let mut arcs = ArcCosts::unlabelled_within(heads, tree.heads, dearest).arcs;
        for (dependent, arcs) in arcs.iter_mut().enumerate() {
            for arc in arcs {
                let labels = self.labeller.probabilities(tree, arc.head, dependent);
                arc.by_label = costs(&labels).map(|cost| LABEL_WEIGHT * cost).collect();
            }
        }
        ArcCosts { labels: &self.labeller.labels, arcs, unlisted: f32::INFINITY }
    }
}
