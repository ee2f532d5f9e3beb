//! All projective dependency trees of a sentence, packed as Eisner's second-order algorithm does.
//!
//! The forest is a list of edges in bottom-up order, so one pass up and one down give every part's
//! probability, and one pass with a maximum gives the best tree.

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
            Self::Last { head, is_right, .. } => 4 * head + 2 + usize::from(is_right),
        }
    }

    /// Whether the tree with these heads has it.
    pub fn is_in(self, heads: &[usize]) -> bool {
        let has_none = |head: usize, words: std::ops::Range<usize>| {
            words.into_iter().all(|it| heads[it] != head || it == head)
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
        // By side, head and far end: a finished half of a subtree. By head and dependent: an arc
        // with all that lies under it, and the part that ends the head's side there.
        let (mut halves, mut arcs, mut lasts, mut facing) =
            ([table(), table()], table(), table(), table());
        for (head, is_right) in (0..words).flat_map(|head: usize| [(head, false), (head, true)]) {
            halves[usize::from(is_right)][head][head] =
                forest.part(Part::Last { head, is_right, last: head });
        }
        for (from, to) in (1..words).flat_map(|length: usize| {
            (0..words - length).map(move |from: usize| (from, from + length))
        }) {
            facing[from][to] =
                forest.sum((from..to).map(|at| [halves[1][from][at], halves[0][to][at + 1], ONE]));
            for (head, dependent, is_right) in [(from, to, true), (to, from, false)] {
                let (side, beside) =
                    (usize::from(is_right), if is_right { from + 1 } else { to - 1 });
                let mut ways = vec![[
                    halves[1 - side][dependent][beside],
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
                halves[0][root][0],
                halves[1][root][words - 1],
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
            Some(inside[node] * outside[node]).filter(|it| it.is_finite())
        };
        self.parts.iter().map(|part| marginal(part).unwrap_or(0.0) as f32).collect()
    }

    /// The heads of the tree whose arcs have the greatest sum of `gain(dependent, head)`.
    pub fn best_tree(&self, gain: impl Fn(usize, usize) -> f32) -> Vec<usize> {
        let (mut best, mut arcs) = (vec![(0.0, None); self.nodes], vec![None; self.nodes]);
        for &(part, node) in &self.parts {
            if let Part::Arc { head, dependent } = part {
                (best[node].0, arcs[node]) = (gain(dependent, head), Some((dependent, head)));
            }
        }
        for &[node, a, b, c] in &self.edges {
            let sum = best[a].0 + best[b].0 + best[c].0;
            if best[node].1.is_none() || sum > best[node].0 {
                best[node] = (sum, Some([a, b, c]));
            }
        }
        let (mut heads, mut pending) = (vec![0; self.words], vec![self.nodes - 1]);
        while let Some(node) = pending.pop() {
            arcs[node].inspect(|&(dependent, head)| heads[dependent] = head);
            pending.extend(best[node].1.into_iter().flatten());
        }
        heads
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    fn is_projective_tree(heads: &[usize]) -> bool {
        let above = |word| {
            std::iter::successors(Some(word), |&it: &usize| Some(heads[it]))
                .take(heads.len() + 1)
                .collect_vec()
        };
        let Ok(root) = (0..heads.len()).filter(|&it| heads[it] == it).exactly_one() else {
            return false;
        };
        (0..heads.len()).all(|it| {
            above(it).contains(&root)
                && (it.min(heads[it])..it.max(heads[it]))
                    .all(|under| above(under).contains(&heads[it]))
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
                .map(|(_, it)| it)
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
