//! The parts of a tree that reannotation works on, and the traces in them.

use std::ops::Range;

use smallvec::SmallVec;

use crate::{
    Span,
    treebank::{NodeId, Tree, penn::PennTrace},
};

/// Some sisters in a row, as the range of their nodes' indices. It may end inside the last sister,
/// once a phrase has been taken from that one's right edge.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct SisterRange {
    pub first: NodeId,
    pub end: usize,
}

impl SisterRange {
    fn indices(self) -> Range<usize> {
        self.first.index()..self.end
    }

    pub fn holds(self, node: NodeId) -> bool {
        self.indices().contains(&node.index())
    }

    /// What comes before a node of the piece, and the rest.
    pub fn cut_at(self, node: NodeId) -> [Self; 2] {
        [Self { end: node.index(), ..self }, Self { first: node, ..self }]
    }
}

pub(super) type Sisters = SmallVec<[NodeId; 8]>;

pub(super) struct SourceTree<'a> {
    pub tree: &'a Tree,
    /// The traces of unbounded dependencies, which are those that become gaps.
    pub traces: Vec<PennTrace>,
}

impl<'a> SourceTree<'a> {
    pub fn new(tree: &'a Tree) -> Self {
        let mut traces = tree.traces();
        traces.retain(|trace| trace.kind.is_unbounded());
        Self { tree, traces }
    }

    pub fn whole(&self) -> SisterRange {
        SisterRange { first: self.tree.root(), end: self.tree.ids().len() }
    }

    /// The children of the piece's one node, if it has any that are no words.
    pub fn inside(&self, node: NodeId, piece: SisterRange) -> Option<SisterRange> {
        let first =
            self.tree.children(node).next().filter(|&child| self.tree[child].word().is_none())?;
        Some(SisterRange {
            first,
            end: piece.end.min(node.index() + self.tree.subtree(node).len()),
        })
    }

    pub fn words(&self, piece: SisterRange) -> Span {
        let after = self.tree.ids().nth(piece.end);
        let to = after.map_or(self.tree.tokens().len(), |after| self.tree[after].span().from);
        Span::new(self.tree[piece.first].span().from, to)
    }

    /// The sisters that a rule sees: those with words, and those with a trace of this filler.
    pub fn sisters(&self, piece: SisterRange, filler: Option<NodeId>) -> Sisters {
        let tree = self.tree;
        let last_word = self.words(piece).to;
        let next = |&node: &NodeId| tree.ids().nth(node.index() + tree.subtree(node).len());
        let all =
            std::iter::successors(Some(piece.first), next).take_while(|&node| piece.holds(node));
        let has_words = |node: NodeId| tree[node].span().from < tree[node].span().to.min(last_word);
        let has_trace =
            |node| self.traces_of(filler, piece).any(|element| tree.holds(node, element));
        all.filter(|&node| has_words(node) || has_trace(node)).collect()
    }

    pub fn has_trace(&self, piece: SisterRange, filler: Option<NodeId>) -> bool {
        self.traces_of(filler, piece).next().is_some()
    }

    pub fn traces_of(
        &self,
        filler: Option<NodeId>,
        piece: SisterRange,
    ) -> impl Iterator<Item = NodeId> {
        let own = self.traces.iter().filter(move |trace| Some(trace.filler) == filler);
        own.map(|trace| trace.element).filter(move |&element| piece.holds(element))
    }

    pub fn fillers_of_traces_in(&self, piece: SisterRange) -> impl Iterator<Item = NodeId> {
        self.traces.iter().filter(move |trace| piece.holds(trace.element)).map(|trace| trace.filler)
    }

    pub fn has_wh_word(&self, piece: SisterRange) -> bool {
        self.tree.tokens()[self.words(piece).words()].iter().any(|token| token.tag.starts_with('W'))
    }

    /// The filler of a gap in `gapped` that is not bound further up or down: `beside`, or else a
    /// relative word that is left out at the piece's own top.
    pub fn filler_of(&self, gapped: SisterRange, beside: Option<NodeId>) -> Option<NodeId> {
        let tree = self.tree;
        let is_left_out_here = |filler: NodeId| {
            !tree[filler].has_words()
                && tree.parent(filler).is_some_and(|clause| self.is_spanned_by(clause, gapped))
        };
        let fillers = || self.fillers_of_traces_in(gapped);
        let adjacent = fillers().find(|&filler| Some(filler) == beside);
        adjacent.or_else(|| fillers().find(|&filler| is_left_out_here(filler)))
    }

    /// Whether a clause is the piece's node, or the phrase of its nodes.
    fn is_spanned_by(&self, clause: NodeId, piece: SisterRange) -> bool {
        piece.first == clause || self.tree.parent(piece.first) == Some(clause)
    }
}
