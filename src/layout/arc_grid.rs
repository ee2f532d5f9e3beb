//! Arcs in cells, for dependencies and for the links of a proof net. No two arcs share a column for a foot.

use itertools::Itertools;

use super::{Ink, Picture};

pub(super) struct ArcGrid {
    /// Each arc's columns at its start, and at its arrow.
    feet: Vec<[usize; 2]>,
    /// For each arc, one more than that of the highest arc under it.
    pub levels: Vec<usize>,
    /// The row of the arrows, which is level 0.
    pub bottom: usize,
    /// Each glyph with its owner.
    cells: Vec<Vec<Option<(char, usize)>>>,
}

impl ArcGrid {
    /// Makes room for the arcs in this `order`. Each rises just above every earlier one over the same columns.
    pub fn new(feet: Vec<[usize; 2]>, order: &[usize]) -> Self {
        let mut heights = vec![0; feet.iter().flatten().max().map_or(0, |last| last + 1)];
        let mut levels = vec![0; feet.len()];
        for &arc in order {
            let [from, to] = feet[arc];
            let under = &mut heights[from.min(to)..=from.max(to)];
            levels[arc] = 1 + under.iter().max().unwrap_or(&0);
            under.fill(levels[arc]);
        }
        let bottom = levels.iter().copied().max().unwrap_or(0);
        Self { feet, levels, bottom, cells: vec![vec![None; heights.len()]; bottom + 1] }
    }

    pub fn row_of(&self, arc: usize) -> usize {
        self.bottom - self.levels[arc]
    }

    /// Where two arcs cross, the later owns the cell.
    pub fn draw(&mut self, arc: usize, owner: usize) {
        let ([from, to], y) = (self.feet[arc], self.row_of(arc));
        let mut put = |x: usize, y: usize, glyph: char| {
            let cell = &mut self.cells[y][x];
            *cell = Some((if cell.is_some() { '┼' } else { glyph }, owner));
        };
        let (left, right) = (from.min(to), from.max(to));
        put(left, y, '╭');
        put(right, y, '╮');
        (left + 1..right).for_each(|x| put(x, y, '─'));
        for below in y + 1..=self.bottom {
            put(from, below, '│');
            put(to, below, if below == self.bottom { '▼' } else { '│' });
        }
    }

    /// Clears the stretch of an arc's top that is nearest its arrow and that no other arc crosses, and returns its start.
    pub fn take_room(&mut self, arc: usize, width: usize) -> Option<usize> {
        let ([from, to], y) = (self.feet[arc], self.row_of(arc));
        let row = &mut self.cells[y];
        let starts = from.min(to) + 1..(from.max(to) + 1).saturating_sub(width);
        let free =
            starts.filter(|&x| row[x..x + width].iter().all(|cell| matches!(cell, Some(('─', _)))));
        let start = free.min_by_key(|x| x.abs_diff(to))?;
        row[start..start + width].fill(None);
        Some(start)
    }

    /// Puts its first `rows` at the top of a picture.
    pub fn put(&self, picture: &mut Picture, rows: usize) {
        for (y, row) in self.cells[..rows].iter().enumerate() {
            let runs = row.iter().enumerate().chunk_by(|(_, cell)| cell.map(|(_, owner)| owner));
            for (owner, run) in &runs {
                let (xs, glyphs): (Vec<_>, String) =
                    run.filter_map(|(x, cell)| Some((x, cell.as_ref()?.0))).unzip();
                if let Some(&x) = xs.first() {
                    picture.put(x, y, &glyphs, Ink::Line, owner);
                }
            }
        }
    }
}
