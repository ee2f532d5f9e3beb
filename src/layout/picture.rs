//! A picture: rows of text runs, each with a meaning and an owner.

use std::{fmt, sync::Arc};

use super::{Subfigure, TextLine, letters::Definition};
use crate::text::{Printed, printable, width};

/// What a run of text is. Whoever shows the picture chooses the colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    Plain,
    Word,
    /// What a word means, under it.
    Gloss,
    /// A phrase's label, or a dependency's.
    Label,
    Category,
    Rule,
    /// A whole term, under a category.
    Term,
    /// The part of a term that the next step rewrites.
    Redex,
    Line,
    /// The line to a head, or to what is modified.
    HeadLine,
    /// Features, types, and the words beside an outline's node.
    Faint,
    Variable,
    /// The parameter in this slot of its owner, an abstraction.
    Parameter(usize),
    Heading,
    /// A key to press, or letters that match.
    Key,
    Warning,
}

impl Ink {
    pub fn is_of_a_term(self) -> bool {
        matches!(self, Self::Term | Self::Redex | Self::Variable | Self::Parameter(_))
    }
}

/// A rectangle of cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Area {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
}

impl Area {
    pub fn line(x: usize, y: usize, width: usize) -> Self {
        Self { x, y, width, height: 1 }
    }

    pub fn right(self) -> usize {
        self.x + self.width
    }

    pub fn bottom(self) -> usize {
        self.y + self.height
    }

    /// The middle column, or the left of the two in the middle.
    pub fn middle(self) -> usize {
        self.x + self.width.saturating_sub(1) / 2
    }

    /// The smallest area that holds both.
    pub fn union(self, other: Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        let (right, bottom) = (self.right().max(other.right()), self.bottom().max(other.bottom()));
        Self { x, y, width: right - x, height: bottom - y }
    }
}

/// Printable text in one row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TextRun {
    pub x: usize,
    pub width: usize,
    pub text: Printed,
    pub ink: Ink,
    /// The node that it shows, numbered as in the thing pictured.
    pub owner: Option<usize>,
}

/// Where a node is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NodePlace {
    pub node: usize,
    pub parent: Option<usize>,
    /// Its label: what has to be in sight when the node is selected.
    pub label: Area,
    /// The label and its surroundings: what should be in sight, if there is room.
    pub extent: Area,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Picture {
    /// The runs of each row, left to right.
    pub rows: Vec<Vec<TextRun>>,
    pub width: usize,
    /// The nodes shown, each before its children.
    pub places: Vec<NodePlace>,
    /// The row of the words, which stays in sight while the rest scrolls.
    pub word_row: Option<usize>,
    /// The trees or arcs that it was laid out from. A picture that is only cells, such as a matrix, has none.
    pub subfigures: Arc<[Subfigure]>,
    /// Whether, if it is only cells, its words and categories stand in the middle of theirs.
    pub centres_texts: bool,
    /// The letters that it defines.
    pub letters: Vec<Definition>,
}

impl Picture {
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// Writes `text` from column `x` of row `y`, and returns the cells that it took.
    pub fn put(&mut self, x: usize, y: usize, text: &str, ink: Ink, owner: Option<usize>) -> Area {
        self.put_printed(x, y, text.into(), ink, owner)
    }

    pub fn put_printed(
        &mut self,
        x: usize,
        y: usize,
        text: Printed,
        ink: Ink,
        owner: Option<usize>,
    ) -> Area {
        let text = text.printable();
        let area = Area::line(x, y, width(&text));
        if self.rows.len() <= y {
            self.rows.resize_with(y + 1, Vec::new);
        }
        if area.width > 0 {
            let row = &mut self.rows[y];
            let run = TextRun { x, width: area.width, text, ink, owner };
            row.insert(row.partition_point(|run| run.x <= x), run);
            self.width = self.width.max(area.right());
        }
        area
    }

    pub fn put_line(&mut self, x: usize, y: usize, line: &TextLine, owner: Option<usize>) -> Area {
        let mut area = self.put(x, y, "", Ink::Plain, owner);
        for (text, ink) in line.texts() {
            area.width += self.put_printed(area.right(), y, text.clone(), *ink, owner).width;
        }
        area
    }

    /// Adds the cells of another picture, with its top left corner at `x` and `y`.
    pub fn paste(&mut self, other: Self, x: usize, y: usize) {
        let moved = |area: Area| Area { x: area.x + x, y: area.y + y, ..area };
        if other.width > 0 {
            self.width = self.width.max(x + other.width);
            self.rows.resize_with(self.height().max(y + other.height()), Vec::new);
        }
        for (row, runs) in self.rows.iter_mut().skip(y).zip(other.rows) {
            row.extend(runs.into_iter().map(|run| TextRun { x: run.x + x, ..run }));
            row.sort_by_key(|run| run.x);
        }
        let places = other.places.into_iter();
        self.places.extend(places.map(|place| NodePlace {
            label: moved(place.label),
            extent: moved(place.extent),
            ..place
        }));
    }

    pub fn place(&self, node: usize) -> Option<&NodePlace> {
        self.places.iter().find(|place| place.node == node)
    }

    /// The node that owns a cell.
    pub fn owner_at(&self, x: usize, y: usize) -> Option<usize> {
        self.rows.get(y)?.iter().find(|run| (run.x..run.x + run.width).contains(&x))?.owner
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in &self.rows {
            let mut column = 0;
            for run in row {
                write!(f, "{}{}", " ".repeat(run.x.saturating_sub(column)), run.text)?;
                column = run.x + run.width;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

/// The columns that `text` takes in a picture.
pub(super) fn columns(text: &str) -> usize {
    width(&printable(text))
}
