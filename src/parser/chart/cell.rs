//! A cell of the chart while it is being filled, and the beam that keeps it small.

use std::mem;

use rustc_hash::FxHashMap;

use super::{Backpointer, Item, SearchSettings};
use crate::{
    Span,
    parser::{costs::OutsideCosts, sign::Sign},
};

/// Which items a search keeps, by their figure of merit: the inside cost plus a lower bound on the outside cost.
#[derive(Clone, Copy)]
pub(in crate::parser) struct Beam {
    /// The most that any may cost.
    pub bound: f32,
    /// The most that one may cost over the best of its cell.
    pub margin: f32,
    /// How many a cell may have.
    pub width: usize,
}

impl Beam {
    /// It drops only what is impossible.
    pub const WIDEST: Self = Self { bound: f32::MAX, margin: f32::MAX, width: usize::MAX };
}

/// How many items a cell can have before it needs an index.
const FEW: usize = 16;

/// Derivations of the same sign are packed into one item.
#[derive(Default)]
pub(super) struct OpenCell {
    pub items: Vec<Item>,
    by_sign: FxHashMap<Sign, usize>,
    pub ways: usize,
    outside: OutsideCosts,
    /// The least merit so far.
    best: Option<f32>,
}

impl OpenCell {
    /// An item's cost, and the least that the rest of the sentence adds to it.
    fn merit(&mut self, cost: f32, head: usize, span: Span, search: SearchSettings<'_>) -> f32 {
        cost + search.arcs.map_or(0.0, |arcs| self.outside.of(head, span, arcs))
    }

    /// Whether an item of this cost and head is within the beam, as far as the cell is filled.
    pub fn is_within(
        &mut self,
        cost: f32,
        head: usize,
        span: Span,
        search: SearchSettings<'_>,
    ) -> bool {
        if cost > search.beam.bound {
            return false;
        }
        let merit = self.merit(cost, head, span, search);
        merit <= search.beam.bound
            && self.best.is_none_or(|best| merit - best <= search.beam.margin)
    }

    /// Like `is_within`, for an item that is about to be added, and so may become the best of the cell.
    pub fn admits(
        &mut self,
        cost: f32,
        head: usize,
        span: Span,
        search: SearchSettings<'_>,
    ) -> bool {
        let merit = self.merit(cost, head, span, search);
        self.best = Some(self.best.map_or(merit, |best| best.min(merit)));
        self.is_within(cost, head, span, search)
    }

    /// Sorts the items, the best first, and drops those outside the beam.
    pub fn prune(&mut self, span: Span, search: SearchSettings<'_>) {
        let mut items = mem::take(&mut self.items);
        items.retain(|item| self.is_within(item.cost, item.sign.head, span, search));
        let mut merit = |item: &Item| self.merit(item.cost, item.sign.head, span, search);
        items.sort_by(|a, b| merit(a).total_cmp(&merit(b)));
        items.truncate(search.beam.width);
        self.items = items;
    }

    pub fn add(&mut self, sign: Sign, cost: f32, way: Backpointer) {
        self.ways += 1;
        // A beam keeps most cells so small that comparing signs is faster than hashing them.
        let known = if self.items.len() <= FEW {
            self.items.iter().position(|item| item.sign == sign)
        } else {
            for at in self.by_sign.len()..self.items.len() {
                self.by_sign.insert(self.items[at].sign.clone(), at);
            }
            self.by_sign.get(&sign).copied()
        };
        match known.map(|at| &mut self.items[at]) {
            Some(item) => {
                item.cost = item.cost.min(cost);
                item.ways.push(way);
            }
            None => self.items.push(Item { sign, cost, ways: vec![way] }),
        }
    }
}
