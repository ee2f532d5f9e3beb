//! The projective dependency trees that a few heads for each word allow, packed into a forest.
//!
//! It is the chart of Koo and Collins (2010) for grandparents and sisters, built from the top down
//! so that it holds only what the allowed arcs can reach. With k heads for each of n words it has
//! at most k²n² edges. One pass up and one down give every part's probability.

use std::{iter::once, ops::Range};

use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::parser::model::weights::softmax;

/// What a tree's score is made of. As its own head, a word is the root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Factor {
    Arc {
        head: usize,
        dependent: usize,
    },
    /// A dependent, and the sister next to it towards their head; or the head, if there is none.
    Sisters {
        head: usize,
        inner: usize,
        dependent: usize,
    },
    /// A head's outermost dependent on one side; or the head, if it has none there.
    Last {
        head: usize,
        is_right: bool,
        last: usize,
    },
    /// Two arcs, one above the other.
    Chain {
        grandparent: usize,
        head: usize,
        dependent: usize,
    },
}

impl Factor {
    /// Whether the tree with these heads has it.
    pub fn is_in(self, heads: &[usize]) -> bool {
        let has_none = |head: usize, words: Range<usize>| {
            words.into_iter().all(|word| heads[word] != head || word == head)
        };
        match self {
            Self::Arc { head, dependent } => heads[dependent] == head,
            Self::Sisters { head, inner, dependent } => {
                heads[dependent] == head
                    && (inner == head || heads[inner] == head)
                    && has_none(head, inner.min(dependent) + 1..inner.max(dependent))
            }
            Self::Last { head, is_right, last } => {
                (last == head || heads[last] == head)
                    && has_none(head, if is_right { last + 1..heads.len() } else { 0..last })
            }
            Self::Chain { grandparent, head, dependent } => {
                heads[dependent] == head && heads[head] == grandparent
            }
        }
    }
}

type ItemId = u32;
/// One way to make a node: the product of three others.
type Hyperedge = [ItemId; 3];
type Edges = SmallVec<[Hyperedge; 8]>;
/// The node that is worth 1, for edges with fewer than three factors.
const ONE: ItemId = 0;

pub(super) struct Hypergraph {
    words: usize,
    /// Each part, and its node.
    parts: Vec<(Factor, ItemId)>,
    /// The edges of each node. A node comes after its factors, and the last is the whole sentence.
    nodes: Vec<Range<usize>>,
    edges: Vec<Hyperedge>,
}

impl Hypergraph {
    /// The trees in which each word has one of its `heads`, if there are any.
    pub fn new(heads: &[Vec<usize>]) -> Option<Self> {
        let mut builder = HypergraphBuilder::new(heads);
        let roots =
            (0..builder.arcs.len()).filter_map(|arc| builder.rooted_at(arc)).collect::<Edges>();
        builder.sum(roots)?;
        Some(builder.forest)
    }

    pub fn parts(&self) -> impl Iterator<Item = Factor> {
        self.parts.iter().map(|(part, _)| *part)
    }

    /// Each part's probability, where a tree's is proportional to the exponent of its parts' scores.
    pub fn marginals(&self, scores: &[f32]) -> Vec<f32> {
        // The logarithm of each node's sum, and the share of that which each of its edges gives.
        let mut inside = self.valued(scores);
        let mut shares = vec![1.0; self.edges.len()];
        for (node, edges) in self.nodes.iter().enumerate() {
            match &self.edges[edges.clone()] {
                [] => {}
                [only] => inside[node] = total(*only, &inside),
                several => {
                    let shares = &mut shares[edges.clone()];
                    for (share, edge) in shares.iter_mut().zip(several) {
                        *share = total(*edge, &inside);
                    }
                    inside[node] = softmax(shares);
                }
            }
        }
        let mut probabilities = vec![0.0; self.nodes.len()];
        probabilities[self.nodes.len() - 1] = 1.0;
        for (node, edges) in self.nodes.iter().enumerate().rev() {
            for edge in edges.clone() {
                let probability = probabilities[node] * shares[edge];
                for factor in self.edges[edge] {
                    probabilities[factor as usize] += probability;
                }
            }
        }
        self.parts.iter().map(|&(_, node)| probabilities[node as usize]).collect()
    }

    /// The heads of the tree whose parts have the greatest sum of gains.
    pub fn best_tree(&self, gains: &[f32]) -> Vec<usize> {
        let mut best = self.valued(gains);
        let mut choices = vec![None; self.nodes.len()];
        for (node, edges) in self.nodes.iter().enumerate() {
            let totals = self.edges[edges.clone()].iter().map(|&edge| (total(edge, &best), edge));
            if let Some((sum, edge)) = totals.max_by(|a, b| a.0.total_cmp(&b.0)) {
                (best[node], choices[node]) = (sum, Some(edge));
            }
        }
        let mut is_used = vec![false; self.nodes.len()];
        let mut pending = vec![self.nodes.len() - 1];
        while let Some(node) = pending.pop() {
            is_used[node] = true;
            pending.extend(choices[node].into_iter().flatten().map(|factor| factor as usize));
        }
        let mut heads = vec![0; self.words];
        for &(part, node) in &self.parts {
            if let Factor::Arc { head, dependent } = part
                && is_used[node as usize]
            {
                heads[dependent] = head;
            }
        }
        heads
    }

    /// A value for each node: these for the parts, and zero for the others.
    fn valued(&self, of_parts: &[f32]) -> Vec<f32> {
        let mut values = vec![0.0; self.nodes.len()];
        for (&(_, node), &value) in self.parts.iter().zip(of_parts) {
            values[node as usize] = value;
        }
        values
    }
}

fn total(edge: Hyperedge, values: &[f32]) -> f32 {
    edge.into_iter().map(|factor| values[factor as usize]).sum()
}

/// An allowed arc, with the nodes of the two parts that depend on it alone.
#[derive(Clone, Copy)]
struct Allowed {
    head: usize,
    dependent: usize,
    itself: ItemId,
    /// That it is its head's outermost arc on that side.
    is_last: ItemId,
}

/// What is known of a node that may not exist.
#[derive(Clone, Copy)]
enum Memo {
    Unasked,
    Answered(Option<ItemId>),
}

/// Arcs go by their index here. Each method gives `None` where the allowed arcs make no such thing.
struct HypergraphBuilder {
    forest: Hypergraph,
    arcs: Vec<Allowed>,
    /// For each word, the arcs to its dependents on the left and on the right, the nearest first.
    dependents: Vec<[Vec<usize>; 2]>,
    /// For each word, the parts that say that it has no dependent on the left, and on the right.
    bare: Vec<[ItemId; 2]>,
    /// By arc and far end.
    halves: Vec<Memo>,
    attachments: FxHashMap<(usize, usize), Option<ItemId>>,
    gaps: FxHashMap<(Option<usize>, usize), Option<ItemId>>,
}

impl HypergraphBuilder {
    fn new(heads: &[Vec<usize>]) -> Self {
        let words = heads.len();
        let arcs: usize = heads.iter().map(Vec::len).sum();
        let nodes = once(0..0).collect();
        let mut builder = Self {
            forest: Hypergraph { words, parts: Vec::new(), nodes, edges: Vec::new() },
            arcs: Vec::new(),
            dependents: vec![Default::default(); words],
            bare: Vec::new(),
            halves: vec![Memo::Unasked; words * arcs],
            attachments: FxHashMap::with_capacity_and_hasher(4 * arcs, FxBuildHasher),
            gaps: FxHashMap::with_capacity_and_hasher(4 * arcs, FxBuildHasher),
        };
        for (word, heads) in heads.iter().enumerate() {
            let bare = [false, true]
                .map(|is_right| builder.part(Factor::Last { head: word, is_right, last: word }));
            builder.bare.push(bare);
            heads.iter().for_each(|&head| builder.allow(head, word));
        }
        builder.dependents.iter_mut().for_each(|[left, _]| left.reverse());
        builder
    }

    fn allow(&mut self, head: usize, dependent: usize) {
        let itself = self.part(Factor::Arc { head, dependent });
        let mut is_last = ONE;
        if head != dependent {
            let is_right = head < dependent;
            self.dependents[head][usize::from(is_right)].push(self.arcs.len());
            is_last = self.part(Factor::Last { head, is_right, last: dependent });
        }
        self.arcs.push(Allowed { head, dependent, itself, is_last });
    }

    /// The whole sentence, if this arc makes a word the root.
    fn rooted_at(&mut self, arc: usize) -> Option<Hyperedge> {
        let Allowed { head, dependent, itself, .. } = self.arcs[arc];
        if head != dependent {
            return None;
        }
        Some([self.half(arc, false, 0)?, self.half(arc, true, self.forest.words - 1)?, itself])
    }

    /// All that lies under the dependent of `above` on one side, when that reaches to `end`.
    fn half(&mut self, above: usize, is_right: bool, end: usize) -> Option<ItemId> {
        let (word, side) = (self.arcs[above].dependent, usize::from(is_right));
        if end == word {
            return Some(self.bare[word][side]);
        }
        let place = above * self.forest.words + end;
        if let Memo::Answered(known) = self.halves[place] {
            return known;
        }
        let mut edges = Edges::new();
        for nth in 0..self.dependents[word][side].len() {
            let outermost = self.dependents[word][side][nth];
            let Allowed { dependent, is_last, .. } = self.arcs[outermost];
            if word.abs_diff(dependent) > word.abs_diff(end) {
                break;
            }
            if let Some(beyond) = self.half(outermost, is_right, end)
                && let Some(attached) = self.attachment(above, outermost)
            {
                edges.push([attached, beyond, is_last]);
            }
        }
        let node = self.sum(edges);
        self.halves[place] = Memo::Answered(node);
        node
    }

    /// An arc, with all between its ends, where its head is the dependent of `above`.
    fn attachment(&mut self, above: usize, arc: usize) -> Option<ItemId> {
        if let Some(&known) = self.attachments.get(&(above, arc)) {
            return known;
        }
        let Allowed { head, dependent, itself, .. } = self.arcs[arc];
        let side = usize::from(head < dependent);
        let mut edges = Edges::from_iter(self.gap(None, arc).map(|gap| [gap, ONE, ONE]));
        for nth in 0.. {
            let inner = self.dependents[head][side][nth];
            if inner == arc {
                break;
            }
            if let Some(gap) = self.gap(Some(inner), arc)
                && let Some(attached) = self.attachment(above, inner)
            {
                edges.push([attached, gap, ONE]);
            }
        }
        let node = self.sum(edges).and_then(|between| {
            let chain = Factor::Chain { grandparent: self.arcs[above].head, head, dependent };
            let chain = self.part(chain);
            self.sum([[between, chain, itself]])
        });
        self.attachments.insert((above, arc), node);
        node
    }

    /// All between an arc's dependent and that of the sister arc `inner`, or else their head.
    fn gap(&mut self, inner: Option<usize>, arc: usize) -> Option<ItemId> {
        if let Some(&known) = self.gaps.get(&(inner, arc)) {
            return known;
        }
        let Allowed { head, dependent, .. } = self.arcs[arc];
        let sister = inner.map_or(head, |inner| self.arcs[inner].dependent);
        let mut halves = SmallVec::<[_; 8]>::new();
        if let Some(inner) = inner {
            let (left, right) = if head < dependent { (inner, arc) } else { (arc, inner) };
            for end in sister.min(dependent)..sister.max(dependent) {
                if let Some(first) = self.half(left, true, end) {
                    halves.extend(self.half(right, false, end + 1).map(|second| [first, second]));
                }
            }
        } else {
            let beside_head = if head < dependent { head + 1 } else { head - 1 };
            halves.extend(self.half(arc, dependent < head, beside_head).map(|half| [half, ONE]));
        }
        let mut node = None;
        if !halves.is_empty() {
            let sisters = self.part(Factor::Sisters { head, inner: sister, dependent });
            node = self.sum(halves.into_iter().map(|[a, b]| [a, b, sisters]));
        }
        self.gaps.insert((inner, arc), node);
        node
    }

    fn part(&mut self, part: Factor) -> ItemId {
        let node = self.node(0..0);
        self.forest.parts.push((part, node));
        node
    }

    fn sum(&mut self, edges: impl IntoIterator<Item = Hyperedge>) -> Option<ItemId> {
        let first = self.forest.edges.len();
        self.forest.edges.extend(edges);
        let added = first..self.forest.edges.len();
        (!added.is_empty()).then(|| self.node(added))
    }

    #[expect(
        clippy::cast_possible_truncation,
        reason = "the limit on tokens keeps it far below 2³²"
    )]
    fn node(&mut self, edges: Range<usize>) -> ItemId {
        self.forest.nodes.push(edges);
        (self.forest.nodes.len() - 1) as ItemId
    }
}

#[cfg(test)]
mod tests {
    use std::iter::successors;

    use itertools::Itertools;

    use super::*;

    fn is_projective_tree(heads: &[usize]) -> bool {
        let above = |word| {
            successors(Some(word), |&word: &usize| Some(heads[word]))
                .take(heads.len() + 1)
                .collect_vec()
        };
        let Ok(root) = (0..heads.len()).filter(|&word| heads[word] == word).exactly_one() else {
            return false;
        };
        (0..heads.len()).all(|word| {
            above(word).contains(&root)
                && (word.min(heads[word])..word.max(heads[word]))
                    .all(|under| above(under).contains(&heads[word]))
        })
    }

    /// Holds the forest to a list of its trees, of which there are `count`.
    #[track_caller]
    fn check(allowed: &[Vec<usize>], count: usize) {
        let choices = allowed.iter().cloned().multi_cartesian_product();
        let all = choices.filter(|heads| is_projective_tree(heads)).collect_vec();
        assert_eq!(all.len(), count);
        let forest = Hypergraph::new(allowed).unwrap();
        let scores = (0..forest.parts.len())
            .map(|nth| f32::from(u8::try_from(nth * 37 % 11).unwrap()) / 5.0)
            .collect_vec();
        let weight = |heads: &Vec<usize>| {
            let own = forest.parts().zip(&scores).filter(|(part, _)| part.is_in(heads));
            own.map(|(_, score)| score).sum::<f32>().exp()
        };
        let total: f32 = all.iter().map(weight).sum();
        for (part, marginal) in forest.parts().zip(forest.marginals(&scores)) {
            let counted: f32 = all.iter().filter(|heads| part.is_in(heads)).map(weight).sum();
            assert!((counted / total - marginal).abs() < 1e-4, "{part:?}");
        }
        for heads in all {
            let is_own_arc = |part| matches!(part, Factor::Arc { .. }) && part.is_in(&heads);
            let gains = forest.parts().map(|part| f32::from(is_own_arc(part))).collect_vec();
            assert_eq!(forest.best_tree(&gains), heads);
        }
    }

    #[test]
    fn marginals_and_the_best_tree_are_those_of_counting_every_tree() {
        check(&[vec![0]], 1);
        check(&vec![(0..5).collect(); 5], 143);
        check(&[vec![1, 2], vec![1, 2], vec![1, 2], vec![2, 4], vec![0, 1, 2]], 8);
    }

    #[test]
    fn heads_that_only_cross_or_circle_make_no_forest() {
        assert!(Hypergraph::new(&[vec![2], vec![3], vec![2], vec![2]]).is_none());
        assert!(Hypergraph::new(&[vec![1], vec![0], vec![2]]).is_none());
    }
}
