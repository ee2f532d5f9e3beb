//! How two nodes can stand to each other, with Tregex's signs.

use std::iter::successors;

use super::graph::Vertex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Basic {
    /// B is found by walking up from A.
    Above(Above),
    /// Each pair has to be tried.
    Beside(Beside),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Above {
    Child,
    FirstChild,
    LastChild,
    OnlyChild,
    HeadChild,
    Descendant,
    /// Reached from above through heads alone.
    HeadDescendant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Beside {
    JustBefore,
    Before,
    Sister,
    SisterJustBefore,
    SisterBefore,
}

/// A relation of A to B, or with `is_converse` the same of B to A.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Relation {
    basic: Basic,
    is_converse: bool,
}

/// Each relation's sign, and its converse's.
const SIGNS: [(&str, &str, Basic); 14] = [
    (">", "<", Basic::Above(Above::Child)),
    (">,", "<,", Basic::Above(Above::FirstChild)),
    (">-", "<-", Basic::Above(Above::LastChild)),
    (">:", "<:", Basic::Above(Above::OnlyChild)),
    (">#", "<#", Basic::Above(Above::HeadChild)),
    (">>", "<<", Basic::Above(Above::Descendant)),
    (">>#", "<<#", Basic::Above(Above::HeadDescendant)),
    (".", ",", Basic::Beside(Beside::JustBefore)),
    ("..", ",,", Basic::Beside(Beside::Before)),
    ("$", "$", Basic::Beside(Beside::Sister)),
    ("$.", "$,", Basic::Beside(Beside::SisterJustBefore)),
    ("$..", "$,,", Basic::Beside(Beside::SisterBefore)),
    ("$+", "$-", Basic::Beside(Beside::SisterJustBefore)),
    ("$++", "$--", Basic::Beside(Beside::SisterBefore)),
];

impl Relation {
    pub fn of_sign(sign: &str) -> Option<Self> {
        let &(direct, _, basic) =
            SIGNS.iter().find(|(direct, converse, _)| [*direct, *converse].contains(&sign))?;
        Some(Self { basic, is_converse: sign != direct })
    }

    /// Keeps the `nodes` that stand in this relation to one of `others`.
    pub fn narrow(self, all: &[Vertex], nodes: &mut Vec<usize>, others: &[usize]) {
        match (self.basic, self.is_converse) {
            (Basic::Above(way), false) => {
                let is_other = marks(all, others.iter().copied());
                nodes.retain(|&node| way.from(all, node).any(|above| is_other[above]));
            }
            (Basic::Above(way), true) => {
                let is_above = marks(all, others.iter().flat_map(|&other| way.from(all, other)));
                nodes.retain(|&node| is_above[node]);
            }
            (Basic::Beside(way), false) => {
                nodes.retain(|&a| others.iter().any(|&b| way.holds(all, a, b)))
            }
            (Basic::Beside(way), true) => {
                nodes.retain(|&b| others.iter().any(|&a| way.holds(all, a, b)))
            }
        }
    }
}

/// For each vertex, whether it is one of `nodes`.
fn marks(all: &[Vertex], nodes: impl Iterator<Item = usize>) -> Vec<bool> {
    let mut is_marked = vec![false; all.len()];
    nodes.for_each(|node| is_marked[node] = true);
    is_marked
}

fn precedes(all: &[Vertex], a: usize, b: usize) -> bool {
    all[a].span.to <= all[b].span.from
}

fn sisters(all: &[Vertex], start: usize) -> impl Iterator<Item = usize> {
    (0..all.len()).filter(move |&other| other != start && all[other].parent == all[start].parent)
}

impl Above {
    /// The nodes to which `start` stands in this way.
    fn from(self, all: &[Vertex], start: usize) -> impl Iterator<Item = usize> {
        let step = move |&node: &usize| {
            all[node].parent.filter(|_| match self {
                Self::Child | Self::Descendant => true,
                Self::FirstChild => sisters(all, node).all(|sister| precedes(all, node, sister)),
                Self::LastChild => sisters(all, node).all(|sister| precedes(all, sister, node)),
                Self::OnlyChild => sisters(all, node).next().is_none(),
                Self::HeadChild | Self::HeadDescendant => all[node].is_head,
            })
        };
        let goes_on = matches!(self, Self::Descendant | Self::HeadDescendant);
        successors(step(&start), move |node| goes_on.then(|| step(node))?)
    }
}

impl Beside {
    #[inline]
    fn holds(self, all: &[Vertex], a: usize, b: usize) -> bool {
        let are_sisters = || a != b && all[a].parent == all[b].parent;
        let is_between = |node| precedes(all, a, node) && precedes(all, node, b);
        match self {
            Self::JustBefore => all[a].span.to == all[b].span.from,
            Self::Before => precedes(all, a, b),
            Self::Sister => are_sisters(),
            Self::SisterJustBefore => {
                are_sisters() && precedes(all, a, b) && !sisters(all, a).any(is_between)
            }
            Self::SisterBefore => are_sisters() && precedes(all, a, b),
        }
    }
}
