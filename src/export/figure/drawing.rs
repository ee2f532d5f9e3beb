//! A picture as texts and strokes, for the formats that are not made of cells.
//!
//! Places stay in the picture's columns and rows, doubled so that a cell's middle is a whole number.

use itertools::Itertools;
use unicode_segmentation::UnicodeSegmentation;

use super::{
    Joints, Shown,
    strokes::{Strokes, is_a_stroke},
};
use crate::{
    layout::{Area, Ink, Joint, JointKind, Picture, Run, typography},
    text::width,
};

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
    /// One for each piece of a picture, and one for its letters. Running text takes at most `width` columns.
    pub fn all(shown: &Shown, width: usize) -> Vec<Self> {
        let mut text = Self::default();
        let mut drawings = Vec::new();
        match shown {
            Shown::Picture(picture, joints) => {
                drawings.extend(picture.split().iter().map(|piece| Self::of(piece, *joints)));
                for (name, meaning, ink) in picture.definitions() {
                    let lines = typography::lines(meaning, ink, width.saturating_sub(width / 4))
                        .into_iter()
                        .map(|line| (0, vec![(line, ink)]));
                    text.paragraph(
                        vec![(name.to_owned(), ink), (" =".to_owned(), Ink::Plain)],
                        5,
                        lines,
                    );
                }
            }
            Shown::Terms(stages) => {
                for stage in stages {
                    text.paragraph(
                        vec![(stage.sign().to_owned(), Ink::Rule)],
                        3,
                        stage.lines(width),
                    );
                }
            }
        }
        drawings.extend((!text.texts.is_empty()).then_some(text));
        drawings
    }

    /// A line of running text.
    pub fn caption(text: &str) -> Self {
        let mut drawing = Self::default();
        drawing.paragraph(Vec::new(), 0, [(0, vec![(text.to_owned(), Ink::Gloss)])]);
        drawing
    }

    /// Adds lines that hang `margin` columns after their `label`.
    fn paragraph(
        &mut self,
        label: Vec<(String, Ink)>,
        margin: usize,
        lines: impl IntoIterator<Item = (usize, Vec<(String, Ink)>)>,
    ) {
        let text =
            |x, y, pieces| Text { at: (2 * x, y + 1), is_centred: false, pieces, owner: None };
        self.texts.extend((!label.is_empty()).then(|| text(0, self.size.1, label)));
        for (indent, pieces) in lines {
            let end = margin + indent + pieces.iter().map(|(piece, _)| width(piece)).sum::<usize>();
            self.texts.push(text(margin + indent, self.size.1, pieces));
            self.size = (self.size.0.max(2 * end), self.size.1 + 2);
        }
        self.size.1 += 1;
    }

    /// Every text stays in its own cells, since lines there may lead to it.
    fn of_cells(picture: &Picture) -> Self {
        let mut drawing =
            Self { size: (2 * picture.width, 2 * picture.height()), ..Self::default() };
        let mut strokes = Strokes::default();
        for (y, runs) in picture.rows.iter().enumerate() {
            // The column at which the last text ends, while more can join it.
            let mut open = None;
            for run in runs {
                let mut x = run.x;
                for cluster in run.text.graphemes(true) {
                    let glyph = cluster.chars().next().unwrap_or(' ');
                    if is_a_stroke(glyph) && run.ink != Ink::Word {
                        strokes.add(glyph, (2 * x + 1, 2 * y + 1));
                    } else if glyph != ' ' {
                        match drawing
                            .texts
                            .last_mut()
                            .filter(|_| open == Some(x))
                            .map(|text| &mut text.pieces)
                        {
                            Some(pieces) => match pieces.last_mut() {
                                Some((piece, ink)) if *ink == run.ink => piece.push_str(cluster),
                                _ => pieces.push((cluster.to_owned(), run.ink)),
                            },
                            None => drawing.texts.push(Text {
                                at: (2 * x, 2 * y + 1),
                                is_centred: false,
                                pieces: vec![(cluster.to_owned(), run.ink)],
                                owner: None,
                            }),
                        }
                        open = Some(x + width(cluster));
                    }
                    x += width(cluster);
                }
            }
        }
        Self { paths: strokes.paths(), ..drawing }
    }

    /// `picture` is one piece.
    pub fn of(picture: &Picture, joints: Joints) -> Self {
        if joints == Joints::Cells {
            return Self::of_cells(picture);
        }
        // A one-child chain has no row for its edge, so trees are spread out. Arcs need room for their labels.
        let row = |y: usize| match joints {
            Joints::Underlines | Joints::Cells => 2 * y + 1,
            Joints::Arcs => 3 * y + 2,
            Joints::Branches => 4 * y + 1,
        };
        let mut drawing = Self {
            size: (2 * picture.width, row(picture.height().saturating_sub(1)) + 1),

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
