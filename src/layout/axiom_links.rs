//! The links of a proof net, as arcs over its atoms. No atom has two.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{Ink, Picture};

// The ways in which a line leaves a cell.
const EARLIER: usize = 1;
const LATER: usize = 2;
const INWARD: usize = 4;
const OUTWARD: usize = 8;

const OVER_WORDS: [&str; 16] =
    [" ", "─", "─", "─", "│", "╮", "╭", "┬", "│", "╯", "╰", "┴", "│", "┤", "├", "┼"];

/// A cell that one or more arcs cross.
#[derive(Clone, Copy)]
struct Cell {
    /// The ways in which lines leave it, as bits.
    ways: usize,
    owner: usize,
}

/// By distance from the words, and then place along them.
type Cells = BTreeMap<(usize, usize), Cell>;

pub(super) struct Arc {
    pub owner: usize,
    pub ends: [usize; 2],
    /// One that is not shown still keeps its level free.
    pub is_shown: bool,
    pub is_foremost: bool,
}

/// Draws arcs with no arrows at the top of a picture, and returns the row under them.
pub(super) fn put_links(
    picture: &mut Picture,
    arcs: impl Iterator<Item = Arc>,
    anchors: &[usize],
) -> usize {
    let (cells, height) = cells(arcs, anchors);
    for ((level, along), Cell { ways, owner }) in cells {
        picture.put(along, height - level, OVER_WORDS[ways], Ink::Line, Some(owner));
    }
    height
}

/// The cells, and the highest level.
fn cells(arcs: impl Iterator<Item = Arc>, anchors: &[usize]) -> (Cells, usize) {
    // An arc rises just above every shorter one over the same gaps between words.
    let mut levels = vec![0; anchors.len()];
    let mut cells = Cells::new();
    for Arc { owner, ends: [a, b], is_shown, is_foremost } in
        arcs.sorted_by_key(|arc| arc.ends[0].abs_diff(arc.ends[1]))
    {
        let (first, last) = (a.min(b), a.max(b));
        let level = 1 + levels[first..last].iter().copied().max().unwrap_or(0);
        levels[first..last].fill(level);
        if !is_shown {
            continue;
        }
        let mut mark = |level, along, ways| {
            let cell = cells.entry((level, along)).or_insert(Cell { ways: 0, owner });
            cell.ways |= ways;
            if is_foremost {
                cell.owner = owner;
            }
        };
        for (end, ways) in [(first, LATER), (last, EARLIER)] {
            mark(level, anchors[end], ways | INWARD);
            (1..level).for_each(|below| mark(below, anchors[end], INWARD | OUTWARD));
        }
        (anchors[first] + 1..anchors[last]).for_each(|along| mark(level, along, EARLIER | LATER));
    }
    (cells, levels.into_iter().max().unwrap_or(0))
}
