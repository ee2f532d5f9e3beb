//! Whether a construction can still be finished, and how.

use std::sync::Arc;

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::{Construction, Move, RowItem};
use crate::{
    limits,
    work::{Budget, Halt, Work},
};

/// How many unary steps the search takes one after another.
const LONGEST_CHAIN: usize = 3;

pub(crate) enum Outlook {
    Finished,
    /// With this move next.
    Open(Move),
    /// The kit's categories and raisings finish it only after so many moves are undone, if at all.
    Stuck {
        undo: Option<usize>,
    },
    TooManyWays,
}

impl Construction {
    pub fn outlook(&self, work: &Work) -> Outlook {
        self.search(&mut Budget::new(limits::HINT_PAIRS, work)).unwrap_or(Outlook::TooManyWays)
    }

    fn search(&self, budget: &mut Budget<'_>) -> Result<Outlook, Halt> {
        if let Some(whole) = self.completion(&self.parts, budget)? {
            return Ok(self.first_move(&whole).map_or(Outlook::Finished, Outlook::Open));
        }
        for (undo, (_, earlier)) in (1..).zip(self.history[self.given..].iter().rev()) {
            if self.completion(earlier, budget)?.is_some() {
                return Ok(Outlook::Stuck { undo: Some(undo) });
            }
        }
        Ok(Outlook::Stuck { undo: None })
    }

    /// The plainest sentence that has these parts, by CKY over them.
    fn completion(&self, parts: &[RowItem], budget: &mut Budget<'_>) -> Result<Option<Move>, Halt> {
        let mut cells = FxHashMap::default();
        for (at, part) in parts.iter().enumerate() {
            let pieces = match part {
                RowItem::Bare(word) => self.kit.pieces_of(*word),
                RowItem::Built(piece) => vec![piece.clone()],
            };
            cells.insert((at, at + 1), self.with_changes(pieces));
        }
        for (length, from) in iproduct!(2..=parts.len(), 0..parts.len())
            .filter(|(length, from)| from + length <= parts.len())
        {
            let (to, mut joined) = (from + length, Vec::new());
            for split in from + 1..to {
                let (lefts, rights) = (&cells[&(from, split)], &cells[&(split, to)]);
                budget.spend(lefts.len() * rights.len())?;
                for (left, right) in iproduct!(lefts, rights) {
                    joined.extend(self.kit.joinings(left, right));
                }
            }
            cells.insert((from, to), self.with_changes(joined));
        }
        let wholes = cells.remove(&(0, parts.len())).unwrap_or_default();
        Ok(wholes.into_iter().find(|whole| self.kit.is_a_goal(whole)))
    }

    /// The pieces and what unary steps make of them, the plainest of each kind first.
    fn with_changes(&self, pieces: Vec<Move>) -> Vec<Move> {
        let plainest = |pieces: Vec<Move>| {
            let sorted = pieces.into_iter().sorted_by_cached_key(|piece| piece.detours());
            sorted.unique_by(|piece| (piece.sign.clone(), piece.is_as_written())).collect_vec()
        };
        let mut all = plainest(pieces);
        let mut last_round = all.clone();
        for _ in 0..LONGEST_CHAIN {
            last_round =
                plainest(last_round.iter().flat_map(|piece| self.kit.changes(piece)).collect());
            all.extend(last_round.iter().cloned());
        }
        plainest(all)
    }

    /// The lowest and leftmost step of a piece that has not been taken.
    fn first_move(&self, piece: &Move) -> Option<Move> {
        if self.parts.iter().filter_map(RowItem::piece).any(|part| Arc::ptr_eq(part, piece)) {
            return None;
        }
        let below = piece.operands.iter().find_map(|operand| self.first_move(operand));
        below.or_else(|| Some(piece.clone()))
    }
}
