//! The drawing of a picture that is only cells, such as a feature structure or a proof net.
//!
//! Every word stays in its own cells, since lines may lead to it. A box-drawing character becomes the strokes that it
//! shows: `├` is the upper, the lower and the right half of a cross.

use std::collections::BTreeSet;

use unicode_segmentation::UnicodeSegmentation;

use super::drawing::{Drawing, Path, PlacedText, Point, middle_of};
use crate::{
    layout::{Ink, Picture, TextLine},
    text::width,
};

/// The glyphs that reach each edge of their cell.
const LEFT: &str = "─━┐┘┤┬┴┼╮╯┨╂";
const RIGHT: &str = "─━┌└├┬┴┼╭╰┠╂┝┕";
const UP: &str = "│┃└┘├┤┴┼╰╯┠┨╂┝┕";
const DOWN: &str = "│┃┌┐├┤┬┼╭╮┠┨╂┝";

impl Drawing {
    pub fn of_cells(picture: &Picture) -> Self {
        let (mut texts, mut strokes) = (Vec::<PlacedText>::new(), Strokes::default());
        for (y, run) in
            (0..).zip(&picture.rows).flat_map(|(y, row)| row.iter().map(move |run| (y, run)))
        {
            let mut x = run.x;
            for (start, cluster) in run.text.grapheme_indices(true) {
                let at = (2 * x, middle_of(y));
                let is_line = matches!(run.ink, Ink::Line | Ink::HeadLine);
                if is_line && [LEFT, RIGHT, UP, DOWN].iter().any(|glyphs| glyphs.contains(cluster))
                {
                    strokes.add(cluster, (middle_of(x), middle_of(y)));
                } else if cluster != " " {
                    let printed = run.text.slice(start..start + cluster.len());
                    match texts.last_mut() {
                        Some(last) if (last.at.0 + 2 * last.line.width(), last.at.1) == at => {
                            last.line.extend(printed, run.ink);
                        }
                        _ => {
                            let line = TextLine::of(printed, run.ink);
                            texts.push(PlacedText { at, is_centred: false, line, owner: None });
                        }
                    }
                }
                x += width(cluster);
            }
        }
        if picture.centres_texts {
            for text in texts.iter_mut().filter(|text| !text.line.has_ink(Ink::Rule)) {
                text.at.0 += text.line.width();
                text.is_centred = true;
            }
        }
        Self { size: (2 * picture.width, 2 * picture.height()), texts, paths: strokes.paths() }
    }
}

/// Each half of a cell that a line crosses, by the line that it lies on and then its start along that.
#[derive(Default)]
struct Strokes {
    across: BTreeSet<Point>,
    down: BTreeSet<Point>,
}

impl Strokes {
    /// Adds the glyph whose cell has this middle.
    fn add(&mut self, glyph: &str, (x, y): Point) {
        self.across.extend(LEFT.contains(glyph).then_some((y, x - 1)));
        self.across.extend(RIGHT.contains(glyph).then_some((y, x)));
        self.down.extend(UP.contains(glyph).then_some((x, y - 1)));
        self.down.extend(DOWN.contains(glyph).then_some((x, y)));
    }

    /// Halves that touch make one line.
    fn paths(self) -> Vec<Path> {
        let joined = |halves: BTreeSet<Point>, point: fn(Point) -> Point| {
            let halves = Vec::from_iter(halves);
            let path = |line: &[Point]| Path {
                points: vec![point(line[0]), point((line[0].0, line[0].1 + line.len()))],
                ..Path::default()
            };
            halves.chunk_by(|a, b| (a.0, a.1 + 1) == *b).map(path).collect::<Vec<_>>()
        };
        let mut paths = joined(self.across, |(y, x)| (x, y));
        paths.extend(joined(self.down, |point| point));
        paths
    }
}
