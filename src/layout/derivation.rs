//! Pictures of a derivation. A node's number is its index in the derivation.

use std::ops::Range;

use super::{
    Area, Detail, Form, Ink, Picture, Place,
    branch::{Branch, Leaves},
    detail::FOLD_MARK,
    picture::columns,
    trees,
};
use crate::{
    Symbol,
    document::{AnyAnalysis, CategoryStyle},
    grammar::NodeId,
    text::{excerpt, truncate},
};

const GAP: usize = 2;

pub(crate) fn picture(analysis: &dyn AnyAnalysis, detail: &Detail, form: Form) -> Picture {
    let layout = Layout { analysis, words: analysis.forms(), detail };
    let root = analysis.root();
    match form {
        Form::Outline => trees::picture(&layout.branch(root), form, Leaves::Hanging),
        Form::Drawn => {
            let mut widths = Vec::new();
            let root = layout.measure(root, &mut widths);
            let edges =
                widths.iter().scan(0, |x, width| Some(std::mem::replace(x, *x + width + GAP)));
            let columns: Vec<_> =
                edges.zip(&widths).map(|(x, &width)| Area::line(x, 0, width)).collect();
            let mut picture = Picture { word_row: Some(0), ..Picture::default() };
            root.draw(&mut picture, &columns, None);
            picture
        }
    }
}

struct Layout<'a> {
    analysis: &'a dyn AnyAnalysis,
    words: Vec<Symbol>,
    detail: &'a Detail,
}

/// A node of the underline layout: a line under its words, and its category under that.
struct Inference {
    node: usize,
    /// A leaf's word, or a folded node's words.
    heading: Option<String>,
    rule: String,
    category: String,
    marks: String,
    term: Option<String>,
    columns: Range<usize>,
    level: usize,
    premises: Vec<Inference>,
}

impl Layout<'_> {
    /// The children that are shown, and what stands for the rule.
    fn inside(&self, id: NodeId) -> (&[NodeId], String) {
        let step = self.analysis.step(id);
        if step.is_word() {
            (&[], String::new())
        } else if self.detail.is_folded(step.span) {
            (&[], FOLD_MARK.to_owned())
        } else {
            (step.children, self.analysis.rule(id))
        }
    }

    /// A unary rule's node has the same words as its child, so only the child shows their marks.
    fn marks(&self, id: NodeId) -> String {
        let step = self.analysis.step(id);
        if step.children.len() == 1 { String::new() } else { self.detail.marks(step.span) }
    }

    fn category(&self, id: NodeId) -> String {
        let style = if self.detail.features { CategoryStyle::Full } else { CategoryStyle::Usual };
        truncate(&self.analysis.category(id, style), self.detail.longest).into_owned()
    }

    fn term(&self, id: NodeId) -> Option<String> {
        self.detail
            .terms
            .then(|| truncate(&self.analysis.meaning(id), self.detail.longest).into_owned())
    }

    fn words_of(&self, id: NodeId, most: usize) -> String {
        let words = excerpt(&self.words[self.analysis.step(id).span.words()], most);
        truncate(&words, self.detail.longest).into_owned()
    }

    fn branch(&self, id: NodeId) -> Branch {
        let (children, rule) = self.inside(id);
        let mut label = vec![(self.category(id), Ink::Category), (self.marks(id), Ink::Warning)];
        if !rule.is_empty() {
            label.push((format!(" {rule}"), Ink::Rule));
        }
        let functor = self.analysis.step(id).functor;
        let child =
            |&child: &NodeId| Branch { is_head: Some(child) == functor, ..self.branch(child) };
        let children = children.iter().map(child).collect();
        Branch { aside: self.words_of(id, 6), children, ..Branch::new(id.index(), label) }
    }

    /// Adds the node's columns to `widths`, and widens them until its category fits.
    fn measure(&self, id: NodeId, widths: &mut Vec<usize>) -> Inference {
        let first = widths.len();
        let (children, rule) = self.inside(id);
        let premises: Vec<_> = children.iter().map(|&child| self.measure(child, widths)).collect();
        let heading = premises.is_empty().then(|| self.words_of(id, 2));
        if let Some(heading) = &heading {
            widths.push(columns(heading));
        }

        let category = self.category(id);
        let term = self.term(id);
        let marks = self.marks(id);
        let node_widths = &mut widths[first..];
        let available = node_widths.iter().sum::<usize>() + GAP * (node_widths.len() - 1);
        let missing = (columns(&category) + columns(&marks))
            .max(columns(&rule) + 1)
            .max(term.as_deref().map_or(0, columns))
            .saturating_sub(available);
        let count = node_widths.len();
        for (nth, width) in node_widths.iter_mut().enumerate() {
            *width += (missing + nth) / count;
        }
        let level = premises.iter().map(|premise| premise.level + 1).max().unwrap_or(0);
        let columns = first..widths.len();
        Inference {
            node: id.index(),
            heading,
            rule,
            category,
            marks,
            term,
            columns,
            level,
            premises,
        }
    }
}

impl Inference {
    fn draw(&self, picture: &mut Picture, all: &[Area], parent: Option<usize>) {
        let span = all[self.columns.start].union(all[self.columns.end - 1]);
        let owner = Some(self.node);
        let centred = |text: &str| span.x + (span.width - columns(text)) / 2;
        if let Some(heading) = &self.heading {
            picture.put(centred(heading), 0, heading, Ink::Word, owner);
        }
        let rows = if self.term.is_some() { 3 } else { 2 };
        let y = 1 + rows * self.level;
        if let Some(term) = &self.term {
            picture.put(centred(term), y + 2, term, Ink::Term, owner);
        }
        let line =
            picture.put(span.x, y, &"─".repeat(span.width - columns(&self.rule)), Ink::Line, owner);
        picture.put(line.right(), y, &self.rule, Ink::Rule, owner);
        let x = centred(&format!("{}{}", self.category, self.marks));
        let label = picture.put(x, y + 1, &self.category, Ink::Category, owner);
        picture.put(label.right(), y + 1, &self.marks, Ink::Warning, owner);

        // The extent reaches up to the nearest premise's category.
        let top = y - 1;
        let extent = Area { x: span.x, y: top, width: span.width, height: rows + 1 };
        picture.places.push(Place { node: self.node, parent, label, extent });
        for premise in &self.premises {
            premise.draw(picture, all, owner);
        }
    }
}
