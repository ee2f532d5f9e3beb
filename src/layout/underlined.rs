//! A derivation as in a textbook: a line under each node's words, and its category under that.

use std::ops::Range;

use super::{
    Area, Ink, Picture, Place,
    picture::columns,
    pieces::{Cuts, Cuttable},
};

const GAP: usize = 2;

pub(super) struct Inference<'a> {
    pub node: usize,
    /// A leaf's word, or a folded node's words.
    pub heading: String,
    /// If the derivation has a row for those.
    pub gloss: Option<String>,
    pub rule: String,
    pub category: &'a str,
    pub marks: String,
    pub term: Option<&'a str>,
    pub premises: Vec<Self>,
}

/// An inference in its piece.
struct Measured<'a> {
    inference: &'a Inference<'a>,
    /// The name of the piece that it only stands for.
    stub: Option<String>,
    columns: Range<usize>,
    level: usize,
    premises: Vec<Self>,
}

impl Cuttable for Inference<'_> {
    fn node(&self) -> usize {
        self.node
    }

    fn children(&self) -> &[Self] {
        &self.premises
    }

    fn width(&self, cuts: &Cuts) -> usize {
        let mut widths = Vec::new();
        self.measure(None, cuts, &mut widths);
        together(&widths)
    }

    fn draw(&self, cuts: &Cuts) -> Picture {
        let mut widths = Vec::new();
        let root = self.measure(None, cuts, &mut widths);
        let edges = widths.iter().scan(0, |x, width| Some(std::mem::replace(x, *x + width + GAP)));
        let columns: Vec<_> =
            edges.zip(&widths).map(|(x, &width)| Area::line(x, 0, width)).collect();
        let mut picture = Picture { word_row: Some(0), ..Picture::default() };
        root.draw(&mut picture, &columns, None);
        picture
    }
}

fn together(widths: &[usize]) -> usize {
    widths.iter().sum::<usize>() + GAP * (widths.len() - 1)
}

impl Inference<'_> {
    /// Adds the node's columns to `widths`, and widens them until its category fits.
    fn measure(&self, stub: Option<String>, cuts: &Cuts, widths: &mut Vec<usize>) -> Measured<'_> {
        let first = widths.len();
        let shown = self.premises.iter().filter(|_| stub.is_none());
        let premises: Vec<_> =
            shown.map(|premise| premise.measure(cuts.name(premise), cuts, widths)).collect();
        if premises.is_empty() {
            widths.push(
                columns(stub.as_ref().unwrap_or(&self.heading))
                    .max(self.gloss.as_deref().map_or(0, columns)),
            );
        }
        let own = &mut widths[first..];
        let missing = (columns(self.category) + columns(&self.marks))
            .max(columns(&self.rule) + 1)
            .max(self.term.map_or(0, columns))
            .saturating_sub(together(own));
        let count = own.len();
        for (nth, width) in own.iter_mut().enumerate() {
            *width += (missing + nth) / count;
        }
        let level = premises.iter().map(|premise| premise.level + 1).max().unwrap_or(0);
        Measured { inference: self, stub, columns: first..widths.len(), level, premises }
    }
}

impl Measured<'_> {
    fn draw(&self, picture: &mut Picture, all: &[Area], parent: Option<usize>) {
        let Inference { node, heading, gloss, rule, category, marks, term, .. } = self.inference;
        let span = all[self.columns.start].union(all[self.columns.end - 1]);
        let owner = Some(*node);
        let centred = |text: &str| span.x + (span.width - columns(text)) / 2;
        let (heading, ink, rule) = match &self.stub {
            Some(name) => (name, Ink::Key, ""),
            None => (heading, Ink::Word, rule.as_str()),
        };
        picture.put(centred(heading), 0, heading, ink, owner);
        if let Some(gloss) = gloss.as_ref().filter(|_| self.premises.is_empty()) {
            picture.put(centred(gloss), 1, gloss, Ink::Gloss, owner);
        }
        let rows = 2 + usize::from(term.is_some());
        let y = 1 + usize::from(gloss.is_some()) + rows * self.level;
        if let Some(term) = term {
            picture.put(centred(term), y + 2, term, Ink::Term, owner);
        }
        let line =
            picture.put(span.x, y, &"─".repeat(span.width - columns(rule)), Ink::Line, owner);
        picture.put(line.right(), y, rule, Ink::Rule, owner);
        let label = picture.put(
            centred(&format!("{category}{marks}")),
            y + 1,
            category,
            Ink::Category,
            owner,
        );
        picture.put(label.right(), y + 1, marks, Ink::Warning, owner);

        // The extent reaches up to the nearest premise's category.
        let extent = Area { x: span.x, y: y - 1, width: span.width, height: rows + 1 };
        picture.places.extend(self.stub.is_none().then_some(Place {
            node: *node,
            parent,
            label,
            extent,
        }));
        for premise in &self.premises {
            premise.draw(picture, all, owner);
        }
    }
}
