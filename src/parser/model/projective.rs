//! All projective dependency trees of a sentence, packed as Eisner's second-order algorithm does.
//!
//! The forest is a list of edges in bottom-up order, so one pass up and one down give every part's
//! probability, and one pass with a maximum gives the best tree.

use std::ops::Range;

use itertools::iproduct;

/// What a tree's score is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    /// As its own head, a word is the root.
    Arc { head: usize, dependent: usize },
    /// A dependent, and the sister next to it towards their head; or the head, if there is none.
    Sisters { head: usize, inner: usize, dependent: usize },
    /// A head's outermost dependent on one side; or the head, if it has none there.
    Last { head: usize, is_right: bool, last: usize },
}

impl Part {
    /// A tree has exactly one part of each group.
    fn group(self) -> usize {
        match self {
            Self::Arc { dependent, .. } => 4 * dependent,
            Self::Sisters { dependent, .. } => 4 * dependent + 1,
            Self::Last { head, is_right: false, .. } => 4 * head + 2,
            Self::Last { head, is_right: true, .. } => 4 * head + 3,
        }
    }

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
        }
    }
}

/// A node that is worth 1, for edges with fewer than three factors.
const ONE: usize = 0;
/// The two sides of a head, as indices.
const LEFT: usize = 0;
const RIGHT: usize = 1;

/// The forest of all sentences of one length.
pub(super) struct Forest {
    words: usize,
    /// Each part, and its node.
    pub parts: Vec<(Part, usize)>,
    /// A node, and three factors whose product it gains. The last node is the whole sentence.
    edges: Vec<[usize; 4]>,
    nodes: usize,
}

impl Forest {
    pub fn new(words: usize) -> Self {
        let mut forest = Self { words, parts: Vec::new(), edges: Vec::new(), nodes: 1 };
        let table = || vec![vec![ONE; words]; words];
        // By side, head and far end: a finished half of a subtree.
        let mut halves = [table(), table()];
        // By head and dependent: an arc with all that lies under it.
        let mut arcs = table();
        // By head and dependent: the part that ends the head's side there.
        let mut lasts = table();
        // By two words: the right half of the first, and next to it the left half of the second.
        let mut facing = table();
        for (head, side) in iproduct!(0..words, [LEFT, RIGHT]) {
            halves[side][head][head] =
                forest.part(Part::Last { head, is_right: side == RIGHT, last: head });
        }
        let shortest_first = (1..words)
            .flat_map(|length| (0..words - length).map(move |from| (from, from + length)));
        for (from, to) in shortest_first {
            facing[from][to] = forest
                .sum((from..to).map(|at| [halves[RIGHT][from][at], halves[LEFT][to][at + 1], ONE]));
            for (head, dependent, side, other_side) in
                [(from, to, RIGHT, LEFT), (to, from, LEFT, RIGHT)]
            {
                let is_right = side == RIGHT;
                let beside = if is_right { from + 1 } else { to - 1 };
                let mut ways = vec![[
                    halves[other_side][dependent][beside],
                    ONE,
                    forest.part(Part::Sisters { head, inner: head, dependent }),
                ]];
                for inner in from + 1..to {
                    let between = facing[inner.min(dependent)][inner.max(dependent)];
                    ways.push([
                        arcs[head][inner],
                        between,
                        forest.part(Part::Sisters { head, inner, dependent }),
                    ]);
                }
                let under = [forest.sum(ways), forest.part(Part::Arc { head, dependent }), ONE];
                arcs[head][dependent] = forest.sum([under]);
                lasts[head][dependent] =
                    forest.part(Part::Last { head, is_right, last: dependent });
                let outermost = (from..=to).filter(|&last| last != head);
                halves[side][head][dependent] = forest.sum(outermost.map(|last| {
                    [arcs[head][last], halves[side][last][dependent], lasts[head][last]]
                }));
            }
        }
        let rooted = |root: usize| {
            [
                halves[LEFT][root][0],
                halves[RIGHT][root][words - 1],
                forest.part(Part::Arc { head: root, dependent: root }),
            ]
        };
        let roots: Vec<_> = (0..words).map(rooted).collect();
        forest.sum(roots);
        forest
    }

    fn part(&mut self, part: Part) -> usize {
        self.parts.push((part, self.nodes));
        self.sum([])
    }

    fn sum(&mut self, products: impl IntoIterator<Item = [usize; 3]>) -> usize {
        self.edges.extend(products.into_iter().map(|[a, b, c]| [self.nodes, a, b, c]));
        self.nodes += 1;
        self.nodes - 1
    }

    /// Each part's probability, where a tree's is proportional to the exponent of its parts' scores.
    #[expect(clippy::cast_possible_truncation, reason = "probabilities need no more than f32")]
    pub fn marginals(&self, scores: &[f32]) -> Vec<f32> {
        // Taking the best of each group out changes no probability, and keeps products in range.
        let mut best = vec![f32::NEG_INFINITY; 4 * self.words];
        for ((part, _), &score) in self.parts.iter().zip(scores) {
            best[part.group()] = best[part.group()].max(score);
        }
        let mut inside = vec![0.0; self.nodes];
        inside[ONE] = 1.0;
        for (&(part, node), &score) in self.parts.iter().zip(scores) {
            inside[node] = f64::from(match part {
                // The root has no sisters, so it makes up for their group here.
                Part::Arc { head, dependent } if head == dependent => {
                    score - best[part.group()] - best[part.group() + 1].max(-30.0)
                }
                _ => score - best[part.group()],
            })
            .exp();
        }
        for &[node, a, b, c] in &self.edges {
            inside[node] += inside[a] * inside[b] * inside[c];
        }
        let mut outside = vec![0.0; self.nodes];
        outside[self.nodes - 1] = 1.0 / inside[self.nodes - 1];
        for &[node, a, b, c] in self.edges.iter().rev() {
            outside[a] += outside[node] * inside[b] * inside[c];
            outside[b] += outside[node] * inside[a] * inside[c];
            outside[c] += outside[node] * inside[a] * inside[b];
        }
        let marginal = |&(_, node): &(Part, usize)| {
            Some(inside[node] * outside[node]).filter(|probability| probability.is_finite())
        };
        self.parts.iter().map(|part| marginal(part).unwrap_or(0.0) as f32).collect()
    }

    /// The heads of the tree whose arcs have the greatest sum of `gain(dependent, head)`.
    pub fn best_tree(&self, gain: impl Fn(usize, usize) -> f32) -> Vec<usize> {
        // For each node: its greatest sum, and the factors that give it.
        let mut best = vec![(0.0, None); self.nodes];
        let mut arcs = vec![None; self.nodes];
        for &(part, node) in &self.parts {
            if let Part::Arc { head, dependent } = part {
                best[node].0 = gain(dependent, head);
                arcs[node] = Some((dependent, head));
            }
        }
        for &[node, a, b, c] in &self.edges {
            let sum = best[a].0 + best[b].0 + best[c].0;
            if best[node].1.is_none() || sum > best[node].0 {
                best[node] = (sum, Some([a, b, c]));
            }
        }
        let mut heads = vec![0; self.words];
        let mut pending = vec![self.nodes - 1];
        while let Some(node) = pending.pop() {
            if let Some((dependent, head)) = arcs[node] {
                heads[dependent] = head;
            }
            pending.extend(best[node].1.into_iter().flatten());
        }
        heads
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

    #[test]
    fn marginals_and_the_best_tree_are_those_of_counting_every_tree() {
        let forest = Forest::new(4);
        let scores = (0..forest.parts.len())
            .map(|nth| f32::from(u8::try_from(nth * 37 % 11).unwrap()) / 5.0)
            .collect_vec();
        let all = (0..4)
            .map(|_| 0..4)
            .multi_cartesian_product()
            .filter(|heads| is_projective_tree(heads))
            .collect_vec();
        assert_eq!(all.len(), 30);
        let weight = |heads: &Vec<usize>| {
            forest
                .parts
                .iter()
                .zip(&scores)
                .filter(|((part, _), _)| part.is_in(heads))
                .map(|(_, score)| score)
                .sum::<f32>()
                .exp()
        };
        let total: f32 = all.iter().map(weight).sum();
        for (&(part, _), marginal) in forest.parts.iter().zip(forest.marginals(&scores)) {
            let counted: f32 = all.iter().filter(|heads| part.is_in(heads)).map(weight).sum();
            assert!((counted / total - marginal).abs() < 1e-4, "{part:?}");
        }
        for heads in all {
            assert_eq!(
                forest.best_tree(|dependent, head| f32::from(heads[dependent] == head)),
                heads
            );
        }
    }
}
