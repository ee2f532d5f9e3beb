//! A derivation as in a textbook: a line under each node's words, and its category under that.
//!
//! Each word has a column. A step widens the columns of its words evenly until its own category, rule and term fit.

use std::ops::Range;

use super::{
    Area, FigureStructure, Ink, NodePlace, Picture, TextLine, TreeNode, picture::columns,
    subfigures,
};

const GAP: usize = 2;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct InferenceStep {
    pub node: usize,
    /// A leaf's word, a folded node's words, or a stub's name.
    pub heading: TextLine,
    /// If the derivation has a row for glosses. Only a leaf's has any text.
    pub gloss: Option<TextLine>,
    pub rule: TextLine,
    /// The category, and then any marks.
    pub category: TextLine,
    pub term: Option<TextLine>,
    pub premises: Vec<Self>,
    /// If it is a stub, the columns of the rule that it leaves out. It keeps room for them.
    pub hidden_rule: Option<usize>,
    /// The leaves that it covers, counted within its subfigure. Drawing sets this.
    pub leaves: Range<usize>,
    /// Its line, up to its rule. Drawing sets this.
    pub line: Area,
}

impl TreeNode for InferenceStep {
    fn node(&self) -> usize {
        self.node
    }

    fn children(&self) -> &[Self] {
        &self.premises
    }

    fn children_mut(&mut self) -> &mut [Self] {
        &mut self.premises
    }

    fn stub(&self, name: TextLine) -> Self {
        Self {
            node: self.node,
            heading: name,
            gloss: self.gloss.clone(),
            category: self.category.clone(),
            term: self.term.clone(),
            hidden_rule: Some(self.rule.width()),
            ..Self::default()
        }
    }

    fn is_stub(&self) -> bool {
        self.hidden_rule.is_some()
    }
}

pub(super) fn picture(root: InferenceStep, width: usize) -> Picture {
    subfigures::picture(root, width, InferenceStep::width, |mut root, mut x| {
        let mut word_columns = Vec::new();
        for width in root.column_widths() {
            word_columns.push(Area::line(x, 0, width));
            x += width + GAP;
        }
        root.place(&word_columns, 0);
        let mut picture = Picture { word_row: Some(0), ..Picture::default() };
        root.draw(&mut picture, None);
        (picture, FigureStructure::Derivation(Box::new(root)))
    })
}

fn side_by_side(widths: &[usize]) -> usize {
    widths.iter().sum::<usize>() + GAP * (widths.len() - 1)
}

impl InferenceStep {
    /// Its texts from the top down, each with its row. The one in the row of its line is the rule.
    pub fn texts(&self) -> impl Iterator<Item = (usize, &TextLine)> {
        let y = self.line.y;
        let above = [(0, Some(&self.heading)), (1, self.gloss.as_ref()), (y, Some(&self.rule))];
        let below = [(y + 1, Some(&self.category)), (y + 2, self.term.as_ref())];
        above.into_iter().chain(below).filter_map(|(row, text)| Some((row, text?)))
    }

    pub(super) fn width(&self) -> usize {
        side_by_side(&self.column_widths())
    }

    fn column_widths(&self) -> Vec<usize> {
        let mut widths = Vec::new();
        self.add_columns(&mut widths);
        widths
    }

    fn add_columns(&self, widths: &mut Vec<usize>) {
        let first = widths.len();
        self.premises.iter().for_each(|premise| premise.add_columns(widths));
        if self.premises.is_empty() {
            widths.push(self.heading.width().max(self.gloss.as_ref().map_or(0, TextLine::width)));
        }
        let covered = &mut widths[first..];
        let rule = self.hidden_rule.unwrap_or(self.rule.width());
        let term = self.term.as_ref().map_or(0, TextLine::width);
        let missing =
            self.category.width().max(rule + 1).max(term).saturating_sub(side_by_side(covered));
        let count = covered.len();
        for (nth, width) in covered.iter_mut().enumerate() {
            *width += (missing + nth) / count;
        }
    }

    /// The rows of its line, its category and its term.
    fn height(&self) -> usize {
        2 + usize::from(self.term.is_some())
    }

    /// Puts its line across the columns of its words, just under its lowest premise.
    fn place(&mut self, word_columns: &[Area], first_leaf: usize) {
        let (mut end, mut y) = (first_leaf, 1 + usize::from(self.gloss.is_some()));
        for premise in &mut self.premises {
            premise.place(word_columns, end);
            end = premise.leaves.end;
            y = y.max(premise.line.y + premise.height());
        }
        self.leaves = first_leaf..end.max(first_leaf + 1);
        let span = word_columns[first_leaf].union(word_columns[self.leaves.end - 1]);
        self.line = Area::line(span.x, y, span.width - self.rule.width());
    }

    fn draw(&self, picture: &mut Picture, parent: Option<usize>) {
        let (Area { x, y, .. }, owner) = (self.line, Some(self.node));
        let width = self.line.width + self.rule.width();
        let centred = |text: &TextLine| x + (width - text.width()) / 2;
        picture.put(x, y, &"─".repeat(self.line.width), Ink::Line, owner);
        for (row, text) in self.texts() {
            let left = if row == y { self.line.right() } else { centred(text) };
            picture.put_line(left, row, text, owner);
        }
        if !self.is_stub() {
            let unmarked = self.category.texts().first().map_or(0, |(text, _)| columns(text));
            let label = Area::line(centred(&self.category), y + 1, unmarked);
            // The extent reaches up to the nearest premise's category.
            let extent = Area { x, y: y - 1, width, height: self.height() + 1 };
            picture.places.push(NodePlace { node: self.node, parent, label, extent });
        }
        self.premises.iter().for_each(|premise| premise.draw(picture, owner));
    }
}
