//! The likeliest trees under each node of a packed forest.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::habits::{AttachedPhrase, Habits};
use crate::{
    convert::scheme::PHRASES,
    treebank::{Draft, Packed, PackedForest, Token},
    work::Work,
};

/// How many trees are kept for a node.
pub(super) const BEAM: usize = 100;

/// One tree under a node.
#[derive(Clone)]
struct RankedTree {
    cost: f32,
    /// The node of its head word.
    word: usize,
    analysis: usize,
    /// For each child of the analysis, the rank of its own choice.
    ranks: SmallVec<[u8; 8]>,
}

pub(super) struct Ranking<'a> {
    forest: &'a PackedForest,
    habits: &'a Habits,
    /// By node, the cheapest first.
    choices: Vec<Vec<RankedTree>>,
}

impl<'a> Ranking<'a> {
    pub fn of(forest: &'a PackedForest, habits: &'a Habits, work: &Work) -> Option<Self> {
        let mut ranking = Self { forest, habits, choices: Vec::new() };
        for (index, node) in forest.nodes.iter().enumerate() {
            if work.is_cancelled() {
                return None;
            }
            let leaf = RankedTree { cost: 0.0, word: index, analysis: 0, ranks: SmallVec::new() };
            let word = node.node.token.is_some().then_some(leaf);
            let phrases =
                (0..node.analyses.len()).flat_map(|analysis| ranking.of_analysis(node, analysis));
            let choices = cheapest(phrases.chain(word));
            ranking.choices.push(choices);
        }
        Some(ranking)
    }

    /// How many trees it has kept for a node.
    pub fn count(&self, node: usize) -> usize {
        self.choices[node].len()
    }

    /// The tree of this rank under a node.
    pub fn draft(&self, node: usize, rank: usize) -> Draft {
        let (packed, choice) = (&self.forest.nodes[node], &self.choices[node][rank]);
        let children =
            packed.analyses.get(choice.analysis).into_iter().flatten().zip(&choice.ranks);
        let children = children
            .map(|(&(child, is_head), &rank)| Draft { is_head, ..self.draft(child, rank.into()) });
        Draft { children: children.collect(), ..packed.node.clone() }
    }

    fn of_analysis(&self, parent: &Packed, analysis: usize) -> Vec<RankedTree> {
        let children = &parent.analyses[analysis];
        let head_at = children.iter().position(|&(_, is_head)| is_head).unwrap_or(0);
        let head = children[head_at].0;
        let label = self.forest.nodes[head].node.label;
        let start = |(rank, choice): (u8, &RankedTree)| {
            let cost = self.habits.cost_of_head(parent.node.label, label, &self.token(choice.word));
            let mut ranks = SmallVec::from_elem(0, children.len());
            ranks[head_at] = rank;
            RankedTree { cost: choice.cost + cost, word: choice.word, analysis, ranks }
        };
        let mut partial = cheapest((0..).zip(&self.choices[head]).map(start));

        for (at, &(child, _)) in children.iter().enumerate().filter(|&(at, _)| at != head_at) {
            let mut costs = FxHashMap::default();
            let mut longer = Vec::new();
            for (nth, so_far) in partial.iter().enumerate() {
                // The m-th of one list with the n-th of another has m·n pairs that are about as good or better.
                for (rank, choice) in (0..).zip(&self.choices[child]).take(BEAM / (nth + 1)) {
                    let words = [so_far.word, choice.word];
                    let cost = *costs.entry(words).or_insert_with(|| {
                        self.habits.cost(&self.attachment(parent, child, words))
                    });
                    let mut both =
                        RankedTree { cost: so_far.cost + choice.cost + cost, ..so_far.clone() };
                    both.ranks[at] = rank;
                    longer.push(both);
                }
            }
            partial = cheapest(longer.into_iter());
        }
        partial
    }

    fn attachment(
        &self,
        parent: &Packed,
        child: usize,
        [head, dependent]: [usize; 2],
    ) -> AttachedPhrase {
        let nodes = &self.forest.nodes;
        AttachedPhrase {
            parent: parent.node.label,
            label: nodes[child].node.label,
            requirement: nodes[child].node.feature(PHRASES.requirement),
            head: self.token(head),
            dependent: self.token(dependent),
            offset: i64::from(nodes[dependent].from) - i64::from(nodes[head].from),
        }
    }

    fn token(&self, word: usize) -> Token {
        self.forest.nodes[word].node.token.expect("a choice's word is a terminal")
    }
}

fn cheapest(choices: impl Iterator<Item = RankedTree>) -> Vec<RankedTree> {
    choices.sorted_by(|a, b| a.cost.total_cmp(&b.cost)).take(BEAM).collect()
}
