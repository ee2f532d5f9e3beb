//! The lines that box-drawing characters stand for.

use std::collections::BTreeSet;

use super::drawing::{Path, Point};

/// The glyphs that reach each edge of their cell.
const LEFT: &str = "─━┐┘┤┬┴┼╮╯┨╂";
const RIGHT: &str = "─━┌└├┬┴┼╭╰┠╂┝┕";
const UP: &str = "│┃└┘├┤┴┼╰╯┠┨╂┝┕";
const DOWN: &str = "│┃┌┐├┤┬┼╭╮┠┨╂┝";

pub(super) fn is_a_stroke(glyph: char) -> bool {
    [LEFT, RIGHT, UP, DOWN].iter().any(|glyphs| glyphs.contains(glyph))
}

/// Each half of a cell that a line crosses, by the line that it lies on and then its start along that.
#[derive(Default)]
pub(super) struct Strokes {
    across: BTreeSet<Point>,
    down: BTreeSet<Point>,
}

impl Strokes {
    /// Adds the glyph whose cell has this middle.
    pub fn add(&mut self, glyph: char, (x, y): Point) {
        self.across.extend(
            [(LEFT, x - 1), (RIGHT, x)]
                .into_iter()
                .filter(|(glyphs, _)| glyphs.contains(glyph))
                .map(|(_, x)| (y, x)),
        );
        self.down.extend(
            [(UP, y - 1), (DOWN, y)]
                .into_iter()
                .filter(|(glyphs, _)| glyphs.contains(glyph))
                .map(|(_, y)| (x, y)),
        );
    }

    /// Halves that touch make one line.
    pub fn paths(self) -> Vec<Path> {
        let joined = |halves: BTreeSet<Point>, point: fn(Point) -> Point| {
            let halves = Vec::from_iter(halves);
            let path = |line: &[Point]| Path {
                points: vec![point(line[0]), point((line[0].0, line[0].1 + line.len()))],
                is_heavy: false,
                has_arrow: false,
                owner: None,
            };
            halves.chunk_by(|a, b| (a.0, a.1 + 1) == *b).map(path).collect::<Vec<_>>()
        };
        let mut paths = joined(self.across, |(y, x)| (x, y));
        paths.extend(joined(self.down, |point| point));
        paths
    }
}
