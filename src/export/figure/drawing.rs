//! A picture as texts and strokes, for the formats that are not made of cells.
//!
//! Places stay in the picture's columns and rows, doubled so that a cell's middle is a whole number: the middle of
//! column 3 is at 7. Rows of trees and of arcs are spread further, to make room for edges and labels.

use itertools::Itertools;

use super::FigureContent;
use crate::layout::{
    Area, Branch, Definition, DrawnTree, FigureStructure, InferenceStep, Ink, Subfigure, TextLine,
    TreeNode,
    arcs::{ArcDiagram, DrawnArc},
    typography,
};

pub(in crate::export) type Point = (usize, usize);

pub(in crate::export) struct PlacedText {
    pub at: Point,
    /// Whether `at` is its middle, and not its left end.
    pub is_centred: bool,
    pub line: TextLine,
    pub owner: Option<usize>,
}

#[derive(Default)]
pub(in crate::export) struct Path {
    pub points: Vec<Point>,
    pub is_heavy: bool,
    pub has_arrow: bool,
    pub owner: Option<usize>,
}

#[derive(Default)]
pub(in crate::export) struct Drawing {
    pub size: Point,
    /// In reading order.
    pub texts: Vec<PlacedText>,
    pub paths: Vec<Path>,
}

impl Drawing {
    /// One for each subfigure, and one for the letters. Running text takes at most `width` columns.
    pub fn all(content: &FigureContent, width: usize) -> Vec<Self> {
        let mut text = Self::default();
        let mut drawings = Vec::new();
        match content {
            FigureContent::Picture(picture) if picture.subfigures.is_empty() => {
                drawings.push(Self::of_cells(picture));
            }
            FigureContent::Picture(picture) => {
                drawings.extend(picture.subfigures.iter().map(Self::of));
                for Definition { letter, meaning, ink } in &picture.letters {
                    let lines = typography::lines(meaning, width.saturating_sub(width / 4));
                    let lines = lines.into_iter().map(|line| (0, TextLine::of(line, *ink)));
                    let label = TextLine::of(letter.clone(), *ink).with(" =", Ink::Plain);
                    text.paragraph(Some(label), 5, lines);
                }
            }
            FigureContent::Terms(stages) => {
                for stage in stages {
                    let sign = TextLine::of(stage.sign(), Ink::Rule);
                    text.paragraph(Some(sign), 3, stage.lines(width));
                }
            }
        }
        if !text.texts.is_empty() {
            // Letters follow on the last text, also where the root leaves its row of terms empty.
            if let Some(last) = drawings.last_mut() {
                last.size.1 = last.texts.last().map_or(0, |text| text.at.1 + 1);
            }
            drawings.push(text);
        }
        drawings
    }

    /// A line of running text.
    pub fn caption(text: &str) -> Self {
        let mut drawing = Self::default();
        drawing.paragraph(None, 0, [(0, TextLine::of(text, Ink::Gloss))]);
        drawing
    }

    /// Adds lines, each with its indent, that hang `margin` columns after their `label`.
    fn paragraph(
        &mut self,
        label: Option<TextLine>,
        margin: usize,
        lines: impl IntoIterator<Item = (usize, TextLine)>,
    ) {
        let at = (0, self.size.1 + 1);
        if let Some(line) = label {
            self.texts.push(PlacedText { at, is_centred: false, line, owner: None });
        }
        for (indent, line) in lines {
            let end = margin + indent + line.width();
            self.flush_left((2 * (margin + indent), self.size.1 + 1), line, None);
            self.size = (self.size.0.max(2 * end), self.size.1 + 2);
        }
        self.size.1 += 1;
    }

    fn flush_left(&mut self, at: Point, line: TextLine, owner: Option<usize>) {
        if !line.is_empty() {
            self.texts.push(PlacedText { at, is_centred: false, line, owner });
        }
    }

    fn centred(&mut self, at: Point, line: TextLine, owner: usize) {
        if !line.is_empty() {
            self.texts.push(PlacedText { at, is_centred: true, line, owner: Some(owner) });
        }
    }

    /// An arrow that leaves `foot` in one column, runs along `bend`, and comes back in the other.
    fn arrow(&mut self, columns: [usize; 2], foot: usize, bend: usize, owner: usize) {
        let [from, to] = columns.map(middle_of);
        let points = vec![(from, foot), (from, bend), (to, bend), (to, foot)];
        self.paths.push(Path { points, has_arrow: true, owner: Some(owner), is_heavy: false });
    }

    pub fn of(subfigure: &Subfigure) -> Self {
        let mut drawing = Self::default();
        let row = match &subfigure.structure {
            FigureStructure::Derivation(root) => {
                drawing.derivation(root);
                middle_of
            }
            FigureStructure::Tree(tree) => {
                drawing.tree(tree);
                row_of_tree
            }
            FigureStructure::Arcs(diagram) => {
                drawing.arcs(diagram);
                row_of_arcs
            }
        };
        drawing.flush_left((0, row(0)), subfigure.name.clone(), None);
        drawing.texts.sort_by_key(|text| (text.at.1, text.at.0));
        Self { size: (2 * subfigure.width, row(subfigure.height.saturating_sub(1)) + 1), ..drawing }
    }

    fn derivation(&mut self, root: &InferenceStep) {
        for step in root.subtree().sorted_by_key(|step| step.line.y) {
            let (left, right, y) = (2 * step.line.x, 2 * step.line.right(), middle_of(step.line.y));
            let (points, owner) = (vec![(left, y), (right, y)], Some(step.node));
            self.paths.push(Path { points, owner, ..Path::default() });
            for (row, text) in step.texts() {
                if row == step.line.y {
                    self.flush_left((right, y), text.clone(), owner);
                } else {
                    self.centred((left.midpoint(right), middle_of(row)), text.clone(), step.node);
                }
            }
        }
    }

    fn tree(&mut self, tree: &DrawnTree) {
        self.branch(&tree.root);
        for trace in &tree.traces {
            let (foot, bend) = (row_of_tree(trace.ends[0].y) + 1, row_of_tree(trace.row));
            self.arrow(trace.ends.map(Area::middle), foot, bend, trace.link.filler);
        }
    }

    fn branch(&mut self, branch: &Branch) {
        let (x, y) = (middle_of(branch.area.middle()), branch.area.y);
        self.centred((x, row_of_tree(y)), branch.label.clone(), branch.node);
        self.centred((x, row_of_tree(y + 1)), branch.gloss.clone(), branch.node);
        for child in &branch.children {
            self.branch(child);
            let (top, bottom) = (row_of_tree(y) + 1, row_of_tree(child.area.y) - 1);
            // A long edge slants no further than a short one, and then drops straight.
            let end = middle_of(child.area.middle());
            let points = [(x, top), (end, bottom.min(top + 6)), (end, bottom)];
            let (points, owner) = (points.into_iter().dedup().collect(), Some(child.node));
            self.paths.push(Path { points, is_heavy: child.is_head, has_arrow: false, owner });
        }
    }

    fn arcs(&mut self, ArcDiagram { words, word_row, arcs }: &ArcDiagram) {
        for (word, (form, area)) in words.iter().enumerate() {
            let at = (middle_of(area.middle()), row_of_arcs(area.y));
            self.centred(at, TextLine::of(&**form, Ink::Word), word);
        }
        for DrawnArc { arc, feet, level, label_area } in arcs {
            // A label that is on its arc stands just above the line.
            let y = row_of_arcs(label_area.y) - usize::from(label_area.y < *word_row);
            let label = TextLine::of(&*arc.label, Ink::Label);
            self.centred((middle_of(label_area.middle()), y), label, arc.owner);
            if arc.head.is_some() {
                let (foot, bend) = (row_of_arcs(*word_row) - 1, row_of_arcs(word_row - 1 - level));
                self.arrow(*feet, foot, bend, arc.dependent);
            }
        }
    }
}

/// The middle of a column, or of a row that is not spread.
pub(super) fn middle_of(cell: usize) -> usize {
    2 * cell + 1
}

/// An only child has no row for its edge in the cells, so a tree's rows are twice as far apart.
fn row_of_tree(y: usize) -> usize {
    4 * y + 1
}

fn row_of_arcs(y: usize) -> usize {
    3 * y + 2
}
