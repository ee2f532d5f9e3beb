//! A picture as texts and strokes, for the formats that are not made of cells.
//!
//! Places stay in the picture's columns and rows, doubled so that a cell's middle is a whole number.

use std::collections::HashMap;

use itertools::Itertools;

use super::{Joints, Shown};
use crate::{
    layout,
    layout::{Area, Ink, Picture, Place, term::TermDetail},
    semantics::print::Notation,
};

/// The columns that a term may take.
const TERM_WIDTH: usize = 100;

pub(in crate::export) type Point = (usize, usize);

pub(in crate::export) struct Text {
    pub at: Point,
    /// Whether `at` is its middle, and not its left end.
    pub is_centred: bool,
    pub pieces: Vec<(String, Ink)>,
    pub owner: Option<usize>,
}

pub(in crate::export) struct Path {
    pub points: Vec<Point>,
    pub is_heavy: bool,
    pub has_arrow: bool,
    pub owner: Option<usize>,
}

#[derive(Default)]
pub(in crate::export) struct Drawing {
    pub size: Point,
    pub texts: Vec<Text>,
    pub paths: Vec<Path>,
}

impl Drawing {
    pub fn of(shown: &Shown, notation: Notation) -> Self {
        match shown {
            Shown::Picture(picture, joints) => Self::of_picture(picture, *joints),
            Shown::Terms(terms) => {
                let mut drawing = Self::default();
                for (sign, term) in terms {
                    drawing.line(0, vec![((*sign).to_owned(), Ink::Rule)]);
                    let picture = layout::term::picture(
                        term,
                        &TermDetail { notation, ..TermDetail::default() },
                        TERM_WIDTH,
                    );
                    for row in picture.rows.iter().filter(|row| !row.is_empty()) {
                        drawing.line(
                            6 + 2 * row[0].x,
                            row.iter().map(|run| (run.text.clone(), run.ink)).collect(),
                        );
                        drawing.size.0 = drawing.size.0.max(2 * picture.width + 6);
                        drawing.size.1 += 2;
                    }
                    drawing.size.1 += 1;
                }
                drawing
            }
        }
    }

    fn line(&mut self, x: usize, pieces: Vec<(String, Ink)>) {
        self.texts.push(Text { at: (x, self.size.1 + 1), is_centred: false, pieces, owner: None });
    }

    fn of_picture(picture: &Picture, joints: Joints) -> Self {
        // A one-child chain has no row for its edge, so trees are spread out.
        let row = |y: usize| if joints == Joints::Branches { 4 * y + 1 } else { 2 * y + 1 };
        let mut drawing = Self {
            size: (2 * picture.width, row(picture.height().saturating_sub(1)) + 1),
            ..Self::default()
        };
        // Cells can centre a text over its line only to the nearest column.
        let underlines: HashMap<_, _> = (picture.rows.iter().flatten())
            .filter(|run| joints == Joints::Underlines && run.ink == Ink::Line)
            .map(|run| (run.owner, 2 * run.x + run.width))
            .collect();
        for (y, runs) in picture.rows.iter().enumerate() {
            let is_line = |ink| matches!(ink, Ink::Line | Ink::HeadLine);
            for ((owner, is_line), group) in
                &runs.iter().chunk_by(|run| (run.owner, is_line(run.ink)))
            {
                let group = group.collect_vec();
                let left = 2 * group[0].x;
                let right = group.iter().map(|run| 2 * (run.x + run.width)).max().unwrap_or(0);
                if !is_line {
                    let pieces = group.iter().map(|run| (run.text.clone(), run.ink)).collect();
                    let is_centred = group[0].ink != Ink::Rule;
                    let cells = Area::line(left / 2, y, (right - left) / 2);
                    let centre = underlines.get(&owner).copied().unwrap_or(middle(cells));
                    drawing.texts.push(Text {
                        at: (if is_centred { centre } else { left }, row(y)),
                        is_centred,
                        pieces,
                        owner,
                    });
                } else if joints == Joints::Underlines {
                    drawing.paths.push(Path {
                        points: vec![(left, row(y)), (right, row(y))],
                        is_heavy: false,
                        has_arrow: false,
                        owner,
                    });
                }
            }
        }
        let edges =
            picture.places.iter().filter_map(|place| Some((picture.place(place.parent?)?, place)));
        drawing.paths.extend(edges.filter_map(|(parent, child)| match joints {
            Joints::Underlines => None,
            Joints::Branches => Some(branch(picture, parent, child, row)),
            Joints::Arcs => Some(arc(picture, parent, child)),
        }));
        drawing
    }
}

/// The middle of the cell that a label's edges meet.
fn middle(area: Area) -> usize {
    2 * (area.x + area.width.saturating_sub(1) / 2) + 1
}

fn branch(picture: &Picture, parent: &Place, child: &Place, row: impl Fn(usize) -> usize) -> Path {
    let mut runs = picture.rows[parent.label.y..child.label.y].iter().flatten();
    let is_heavy = runs.any(|run| run.owner == Some(child.node) && run.ink == Ink::HeadLine);
    let (top, bottom) = (row(parent.label.y) + 1, row(child.label.y) - 1);
    let bend = (middle(child.label), bottom.min(top + 6));
    let points =
        [(middle(parent.label), top), bend, (bend.0, bottom)].into_iter().dedup().collect();
    Path { points, is_heavy, has_arrow: false, owner: Some(child.node) }
}

/// Up from just beside the head, along the highest row in which the arc has a cell, and down.
fn arc(picture: &Picture, head: &Place, dependent: &Place) -> Path {
    let level =
        picture.rows.iter().position(|row| row.iter().any(|run| run.owner == Some(dependent.node)));
    let top = 2 * level.unwrap_or(0) + 1;
    let foot = 2 * dependent.label.y;
    let (from, to) = (middle(head.label), middle(dependent.label));
    let from = if from < to { from + 1 } else { from - 1 };
    Path {
        points: vec![(from, foot), (from, top), (to, top), (to, foot)],
        is_heavy: false,
        has_arrow: true,
        owner: Some(dependent.node),
    }
}
