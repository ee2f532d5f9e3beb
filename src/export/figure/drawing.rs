//! A picture as texts and strokes, for the formats that are not made of cells.
//!
//! Places stay in the picture's columns and rows, doubled so that a cell's middle is a whole number.

use itertools::Itertools;

use super::{Joints, Shown};
use crate::{
    layout::{Area, Ink, Joint, JointKind, Picture, Run},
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
    /// How far down each piece but the first starts.
    pub breaks: Vec<usize>,
}

impl Drawing {
    pub fn of(shown: &Shown, notation: Notation) -> Self {
        match shown {
            Shown::Picture(picture, joints) => Self::of_picture(picture, *joints),
            Shown::Terms(terms) => {
                let mut drawing = Self::default();
                for stage in terms {
                    drawing.line(0, vec![(stage.sign.to_owned(), Ink::Rule)]);
                    let picture = stage.picture(notation, TERM_WIDTH);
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
        // A one-child chain has no row for its edge, so trees are spread out. Arcs need room for their labels.
        let row = |y: usize| match joints {
            Joints::Underlines => 2 * y + 1,
            Joints::Arcs => 3 * y + 2,
            Joints::Branches => 4 * y + 1,
        };
        let mut drawing = Self {
            size: (2 * picture.width, row(picture.height().saturating_sub(1)) + 1),
            breaks: picture.pieces.iter().skip(1).map(|&top| row(top) - 1).collect(),
            ..Self::default()
        };
        // Cells can centre a text over its line only to the nearest column.
        let underline = |owner, y: usize| {
            let mut near =
                picture.rows[y.saturating_sub(2)..picture.height().min(y + 3)].iter().flatten();
            let line = near.find(|run| {
                joints == Joints::Underlines && run.ink == Ink::Line && run.owner == owner
            })?;
            Some(2 * line.x + line.width)
        };
        for (y, runs) in picture.rows.iter().enumerate() {
            let is_line = |run: &Run| matches!(run.ink, Ink::Line | Ink::HeadLine);
            for group in runs
                .chunk_by(|a, b| (a.owner, is_line(a), a.x + a.width) == (b.owner, is_line(b), b.x))
            {
                let owner = group[0].owner;
                let left = 2 * group[0].x;
                let right = group.iter().map(|run| 2 * (run.x + run.width)).max().unwrap_or(0);
                if !is_line(&group[0]) {
                    let pieces = group.iter().map(|run| (run.text.clone(), run.ink)).collect();
                    let is_centred = group[0].ink != Ink::Rule && owner.is_some();
                    let cells = Area::line(left / 2, y, (right - left) / 2);
                    let centre = underline(owner, y).unwrap_or(middle(cells));
                    drawing.texts.push(Text {
                        // The label of an arc stands just above its line.
                        at: (
                            if is_centred { centre } else { left },
                            row(y)
                                - usize::from(joints == Joints::Arcs && Some(y) < picture.word_row),
                        ),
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
        drawing.paths.extend(picture.joints.iter().map(|joint| path(joint, row)));
        drawing
    }
}

/// The middle of the cell that a label's edges meet.
fn middle(area: Area) -> usize {
    2 * (area.x + area.width.saturating_sub(1) / 2) + 1
}

fn path(&Joint { nodes, ends: [from, to], kind }: &Joint, row: impl Fn(usize) -> usize) -> Path {
    let (start, end, owner) = (middle(from), middle(to), Some(nodes[1]));
    match kind {
        JointKind::Branch { is_heavy } => {
            let (top, bottom) = (row(from.y) + 1, row(to.y) - 1);
            let points = [(start, top), (end, bottom.min(top + 6)), (end, bottom)];
            Path { points: points.into_iter().dedup().collect(), is_heavy, has_arrow: false, owner }
        }
        JointKind::Arc { row: bend, .. } => {
            let (bend, foot) = (row(bend), if bend < to.y { row(to.y) - 1 } else { row(to.y) + 1 });
            Path {
                points: vec![(start, foot), (start, bend), (end, bend), (end, foot)],
                is_heavy: false,
                has_arrow: true,
                owner,
            }
        }
    }
}
