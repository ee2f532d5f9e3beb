//! Feature structures as attribute-value matrices, with a tag on each value that is shared.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::{Ink, Picture, picture::columns};
use crate::{
    formalisms::tfs::{FeatureGraph, Id, StructureType},
    grammar::{Category, notation::Bracketing},
    semantics::print::Notation,
    text::Printed,
};

/// The columns past which an abbreviated meaning is cut.
const LONGEST_TERM: usize = 40;

/// The signs that are shown in place of these types' names.
const SIGNS: [(&str, &str); 8] = [
    ("slash", "/"),
    ("backslash", "\\"),
    ("bar", "|"),
    ("lambda", "λ"),
    ("set-lambda", "λ⟨⟩"),
    ("star", "⋆"),
    ("diamond", "◇"),
    ("cross", "×"),
];

/// Without `is_spelt_out`, a finished meaning is abbreviated to its term.
#[derive(Clone, Copy)]
pub(crate) struct MatrixDetail {
    pub features: bool,
    pub is_spelt_out: bool,
}

pub(crate) fn picture(graph: &FeatureGraph, root: Id, detail: MatrixDetail) -> Picture {
    let (shared, tags) = (HashSet::new(), HashMap::new());
    let mut layout = MatrixLayout { graph, detail, shared, tags, picture: Picture::default() };
    layout.find_shared(root, &mut HashSet::new());
    layout.value(root, 0, 0);
    layout.picture
}

struct MatrixLayout<'a> {
    graph: &'a FeatureGraph,
    detail: MatrixDetail,
    shared: HashSet<Id>,
    tags: HashMap<Id, usize>,
    picture: Picture,
}

impl MatrixLayout<'_> {
    /// A value counts as shared only if it is reached twice outside abbreviations, where both show.
    fn find_shared(&mut self, id: Id, seen: &mut HashSet<Id>) {
        if !seen.insert(id) {
            self.shared.insert(id);
        } else if self.abbreviation(id).is_none() {
            self.graph.arcs(id).for_each(|(_, to)| self.find_shared(to, seen));
        }
    }

    fn abbreviation(&self, id: Id) -> Option<(Printed, Ink)> {
        let graph = self.graph;
        let ty = graph.ty(id);
        if matches!(ty, StructureType::Atom(_)) && !self.detail.features {
            Some((ty.to_string().into(), Ink::Category))
        } else if let Some(form) = graph.text_at(id, "FORM") {
            Some((Category::word(form).printed(Bracketing::Sparse), Ink::Category))
        } else if ["content", "adjoin", "f"].iter().any(|name| ty.is(name))
            && !self.detail.is_spelt_out
        {
            let notation = if ty.is("f") { Notation::Textbook } else { Notation::Multiset };
            Some((graph.term(id)?.printed(notation).truncated(LONGEST_TERM), Ink::Term))
        } else {
            None
        }
    }

    /// Draws a value from this cell on, and returns the first column and row that it leaves free.
    fn value(&mut self, id: Id, mut x: usize, y: usize) -> (usize, usize) {
        let graph = self.graph;
        let ty = graph.ty(id);
        if self.shared.contains(&id) {
            let next = self.tags.len() + 1;
            let is_known = self.tags.contains_key(&id);
            let tag = format!("#{}", self.tags.entry(id).or_insert(next));
            x = self.put(x, y, &tag, Ink::Key);
            if is_known || (graph.arcs(id).len() == 0 && (ty == StructureType::TOP || ty.is("sem")))
            {
                return (x, y + 1);
            }
            x += 1;
        }
        if let Some((text, ink)) = self.abbreviation(id) {
            (self.picture.put_printed(x, y, text, ink, None).right(), y + 1)
        } else if let Some(members) = graph.members(id) {
            self.list(&members, x, y)
        } else if let Some((label, to)) = graph.text_at(id, "LABEL").zip(graph.get(id, "VALUE")) {
            let x = self.put(x, y, &format!("{label}="), Ink::Label);
            self.value(to, x, y)
        } else {
            self.matrix(id, x, y)
        }
    }

    /// Members that fit on a row follow one another, and larger ones go one under another.
    fn list(&mut self, members: &[Id], x: usize, y: usize) -> (usize, usize) {
        let start = self.put(x, y, "⟨", Ink::Line);
        let (mut next_x, mut next_y) = (start, y);
        let (mut end_x, mut end_y) = (start, y + 1);
        let mut right = start;
        for (nth, &member) in members.iter().enumerate() {
            (end_x, end_y) = self.value(member, next_x, next_y);
            right = right.max(end_x + 1);
            if nth + 1 < members.len() {
                self.put(end_x, end_y - 1, ",", Ink::Line);
            }
            let fits_on_a_row = end_y == next_y + 1;
            if fits_on_a_row {
                next_x = end_x + 2;
            } else {
                next_x = start;
                next_y = end_y;
            }
        }
        (right.max(self.put(end_x, end_y - 1, "⟩", Ink::Line)), end_y)
    }

    fn matrix(&mut self, id: Id, x: usize, y: usize) -> (usize, usize) {
        let ty = self.graph.ty(id);
        let arcs = self.graph.arcs(id).collect_vec();
        let (name, ink) = match (ty, SIGNS.iter().find(|(name, _)| ty.is(name))) {
            (_, Some((_, sign))) => ((*sign).to_owned(), Ink::Rule),
            (StructureType::Atom(_), _) => (ty.to_string(), Ink::Category),
            (StructureType::Text(text), _) => (text.to_string(), Ink::Word),
            (StructureType::Defined(_), _) => (ty.to_string(), Ink::Rule),
        };
        if arcs.is_empty() {
            return (self.put(x, y, &name, ink), y + 1);
        }
        let values = x + 2 + arcs.iter().map(|(name, _)| columns(name)).max().unwrap_or(0);
        let mut right = self.put(x + 1, y, &name, ink);
        let mut bottom = y + 1;
        for (attribute, to) in arcs {
            self.put(x + 1, bottom, &attribute, Ink::Faint);
            let (end_x, end_y) = self.value(to, values, bottom);
            right = right.max(end_x);
            bottom = end_y;
        }
        for row in y..bottom {
            let [left, closing] = match row {
                _ if row == y => ["┌", "┐"],
                _ if row + 1 == bottom => ["└", "┘"],
                _ => ["│", "│"],
            };
            self.put(x, row, left, Ink::Line);
            self.put(right, row, closing, Ink::Line);
        }
        (right + 1, bottom)
    }

    fn put(&mut self, x: usize, y: usize, text: &str, ink: Ink) -> usize {
        self.picture.put(x, y, text, ink, None).right()
    }
}
