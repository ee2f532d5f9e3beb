//! How two nodes can stand to each other, with Tregex's signs.

use std::{iter::successors, ops::Range};

use itertools::Itertools;

use super::graph::Vertex;
use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Basic {
    /// Dominance: B is reached by walking up from A, and each step has to start at a child of this kind.
    Above(ChildPlace, Ascent),
    /// Precedence, sisterhood and the like, which are tested pair by pair.
    Beside(Beside),
    /// `A .+(C) B`: A precedes B, and nodes that match C cover all the words between them.
    BeforeAlongPath,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ChildPlace {
    Any,
    /// From 1.
    Nth(usize),
    NthLast(usize),
    Only,
    Head,
}

/// How far a walk goes up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ascent {
    Parent,
    Ancestors,
    AncestorsOfLeaf,
    /// `A >+(C) B`: the walk goes on only through nodes that match C.
    AlongPath,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Beside {
    JustBefore,
    Before,
    Sister,
    SisterJustBefore,
    SisterBefore,
    Same,
    SameOrParent,
    Anywhere,
}

/// A relation of A to B, or with `is_converse` the same of B to A.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct TreeRelation {
    basic: Basic,
    is_converse: bool,
}

/// Each relation's sign, and its converse's. One that Tregex lacks is empty.
const SIGNS: [(&str, &str, Basic); 25] = [
    (">", "<", Basic::Above(ChildPlace::Any, Ascent::Parent)),
    (">,", "<,", Basic::Above(ChildPlace::Nth(1), Ascent::Parent)),
    (">-", "<-", Basic::Above(ChildPlace::NthLast(1), Ascent::Parent)),
    (">`", "<`", Basic::Above(ChildPlace::NthLast(1), Ascent::Parent)),
    (">:", "<:", Basic::Above(ChildPlace::Only, Ascent::Parent)),
    (">#", "<#", Basic::Above(ChildPlace::Head, Ascent::Parent)),
    (">>", "<<", Basic::Above(ChildPlace::Any, Ascent::Ancestors)),
    (">>,", "<<,", Basic::Above(ChildPlace::Nth(1), Ascent::Ancestors)),
    (">>-", "<<-", Basic::Above(ChildPlace::NthLast(1), Ascent::Ancestors)),
    (">>`", "<<`", Basic::Above(ChildPlace::NthLast(1), Ascent::Ancestors)),
    (">>:", "<<:", Basic::Above(ChildPlace::Only, Ascent::Ancestors)),
    (">>#", "<<#", Basic::Above(ChildPlace::Head, Ascent::Ancestors)),
    ("", "<<<", Basic::Above(ChildPlace::Any, Ascent::AncestorsOfLeaf)),
    (">+", "<+", Basic::Above(ChildPlace::Any, Ascent::AlongPath)),
    (".", ",", Basic::Beside(Beside::JustBefore)),
    ("..", ",,", Basic::Beside(Beside::Before)),
    (".+", ",+", Basic::BeforeAlongPath),
    ("$", "$", Basic::Beside(Beside::Sister)),
    ("$.", "$,", Basic::Beside(Beside::SisterJustBefore)),
    ("$..", "$,,", Basic::Beside(Beside::SisterBefore)),
    ("$+", "$-", Basic::Beside(Beside::SisterJustBefore)),
    ("$++", "$--", Basic::Beside(Beside::SisterBefore)),
    ("==", "==", Basic::Beside(Beside::Same)),
    ("<=", "", Basic::Beside(Beside::SameOrParent)),
    (":", ":", Basic::Beside(Beside::Anywhere)),
];

impl TreeRelation {
    /// The longest sign that `text` starts with, and its relation.
    pub fn at_start_of(text: &str) -> Option<(&'static str, Self)> {
        let signs = SIGNS.iter().flat_map(|&(direct, converse, basic)| {
            let relation = Self { basic, is_converse: false };
            [(direct, relation), (converse, relation.converse())]
        });
        signs
            .filter(|(sign, _)| !sign.is_empty() && text.starts_with(sign))
            .max_by_key(|(sign, _)| sign.len())
    }

    /// `<N`, or `<-N` if it counts from the end.
    pub fn has_nth_child(nth: usize, is_from_end: bool) -> Self {
        let child = if is_from_end { ChildPlace::NthLast(nth) } else { ChildPlace::Nth(nth) };
        Self { basic: Basic::Above(child, Ascent::Parent), is_converse: true }
    }

    pub fn converse(self) -> Self {
        Self { is_converse: !self.is_converse, ..self }
    }

    pub fn has_path(self) -> bool {
        matches!(self.basic, Basic::Above(_, Ascent::AlongPath) | Basic::BeforeAlongPath)
    }

    /// Whether `node` stands in this relation to one that is wanted. `under` are its descendants.
    pub fn reaches(
        self,
        all: &[Vertex],
        path: &[bool],
        node: usize,
        under: Range<usize>,
        is_wanted: &dyn Fn(usize) -> bool,
    ) -> bool {
        match (self.basic, self.is_converse) {
            (Basic::Above(child, reach), false) => {
                walk_up(all, path, node, child, reach).any(is_wanted)
            }
            (Basic::Above(child, reach), true) => {
                let is_below = |&other: &usize| {
                    walk_up(all, path, other, child, reach)
                        .take_while(|&above| above >= node)
                        .any(|above| above == node)
                };
                under.filter(is_below).any(is_wanted)
            }
            (Basic::Beside(way), false) => {
                (0..all.len()).any(|other| way.holds(all, node, other) && is_wanted(other))
            }
            (Basic::Beside(way), true) => {
                (0..all.len()).any(|other| way.holds(all, other, node) && is_wanted(other))
            }
            (Basic::BeforeAlongPath, _) => {
                let mut others = (0..all.len()).collect();
                self.converse().narrow(all, path, &mut others, &[node]);
                others.into_iter().any(is_wanted)
            }
        }
    }

    /// Keeps the `nodes` that stand in this relation to one of `others`.
    ///
    /// `path` marks the nodes that a relation with a path may lead through.
    pub fn narrow(self, all: &[Vertex], path: &[bool], nodes: &mut Vec<usize>, others: &[usize]) {
        match (self.basic, self.is_converse) {
            (Basic::Above(child, reach), false) => {
                let is_other = marks(all, others.iter().copied());
                nodes.retain(|&node| {
                    walk_up(all, path, node, child, reach).any(|above| is_other[above])
                });
            }
            (Basic::Above(child, reach), true) => {
                let above = |&other: &usize| walk_up(all, path, other, child, reach);
                let is_above = marks(all, others.iter().flat_map(above));
                nodes.retain(|&node| is_above[node]);
            }
            (Basic::Beside(way), false) => {
                nodes.retain(|&a| others.iter().any(|&b| way.holds(all, a, b)))
            }
            (Basic::Beside(way), true) => {
                nodes.retain(|&b| others.iter().any(|&a| way.holds(all, a, b)))
            }
            (Basic::BeforeAlongPath, is_converse) => {
                keep_after_path(all, path, nodes, others, !is_converse)
            }
        }
    }
}

/// For each vertex, whether it is one of `nodes`.
pub(super) fn marks(all: &[Vertex], nodes: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut is_marked = vec![false; all.len()];
    nodes.into_iter().for_each(|node| is_marked[node] = true);
    is_marked
}

/// The nodes above `start` that are within reach.
fn walk_up(
    all: &[Vertex],
    path: &[bool],
    start: usize,
    child: ChildPlace,
    reach: Ascent,
) -> impl Iterator<Item = usize> {
    let step =
        move |node: usize| all[node].parent.filter(|&parent| child.fits(&all[node], &all[parent]));
    let may_start = reach != Ascent::AncestorsOfLeaf || all[start].children == 0;
    successors(if may_start { step(start) } else { None }, move |&node| match reach {
        Ascent::Parent => None,
        Ascent::AlongPath if !path[node] => None,
        Ascent::Ancestors | Ascent::AncestorsOfLeaf | Ascent::AlongPath => step(node),
    })
}

/// Keeps the `nodes` that follow one of `others` with only nodes of the path between them, or
/// that precede one so if the sentence `is_mirrored`.
fn keep_after_path(
    all: &[Vertex],
    path: &[bool],
    nodes: &mut Vec<usize>,
    others: &[usize],
    is_mirrored: bool,
) {
    let length = all.iter().map(|vertex| vertex.span.to).max().unwrap_or(0);
    let edges = |node: usize| {
        let Span { from, to } = all[node].span;
        if is_mirrored { (length - to, length - from) } else { (from, to) }
    };
    let mut is_reached = vec![false; length + 1];
    others.iter().for_each(|&other| is_reached[edges(other).1] = true);
    for (from, to) in (0..all.len()).filter(|&node| path[node]).map(edges).sorted_unstable() {
        is_reached[to] |= is_reached[from];
    }
    nodes.retain(|&node| is_reached[edges(node).0]);
}

impl ChildPlace {
    fn fits(self, child: &Vertex, parent: &Vertex) -> bool {
        match self {
            Self::Any => true,
            Self::Nth(nth) => child.place + 1 == nth,
            Self::NthLast(nth) => parent.children - child.place == nth,
            Self::Only => parent.children == 1,
            Self::Head => child.is_head,
        }
    }
}

impl Beside {
    #[inline]
    fn holds(self, all: &[Vertex], a: usize, b: usize) -> bool {
        let are_sisters = || a != b && all[a].parent == all[b].parent;
        match self {
            Self::JustBefore => all[a].span.to == all[b].span.from,
            Self::Before => all[a].span.to <= all[b].span.from,
            Self::Sister => are_sisters(),
            Self::SisterJustBefore => are_sisters() && all[a].place + 1 == all[b].place,
            Self::SisterBefore => are_sisters() && all[a].place < all[b].place,
            Self::Same => a == b,
            Self::SameOrParent => a == b || all[b].parent == Some(a),
            Self::Anywhere => true,
        }
    }
}
