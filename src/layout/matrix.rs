//! Feature structures as attribute-value matrices, with a tag on each value that is shared.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::{Ink, Picture, picture::columns};
use crate::{
    formalisms::tfs::{Graph, Id, Type},
    semantics::print::Notation,
    text::truncate,
};

/// The columns past which an abbreviated meaning is cut.
const LONGEST_TERM: usize = 40;

/// The paper's signs for types, and the ones that continue them.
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

pub(crate) fn picture(graph: &Graph, root: Id, detail: MatrixDetail) -> Picture {
    let mut layout = Layout {
        graph,
        detail,
        shared: HashSet::new(),
        tags: HashMap::new(),
        picture: Picture::default(),
    };
    layout.find_shared(root, &mut HashSet::new());
    layout.value(root, 0, 0);
    layout.picture
}

struct Layout<'a> {
    graph: &'a Graph,
    detail: MatrixDetail,
    shared: HashSet<Id>,
    tags: HashMap<Id, usize>,
    picture: Picture,
}

impl Layout<'_> {
    /// Only sharing that shows gets a tag.
    fn find_shared(&mut self, id: Id, seen: &mut HashSet<Id>) {
        if !seen.insert(id) {
            self.shared.insert(id);
        } else if self.abbreviation(id).is_none() {
            self.graph.arcs(id).for_each(|(_, to)| self.find_shared(to, seen));
        }
    }

    fn abbreviation(&self, id: Id) -> Option<(String, Ink)> {
        let (graph, ty) = (self.graph, self.graph.ty(id));
        if matches!(ty, Type::Atom(_)) && !self.detail.features {
            Some((ty.to_string(), Ink::Category))
        } else if let Some(form) = graph.text_at(id, "FORM") {
            Some((crate::grammar::Category::word(form).to_string(), Ink::Category))
        } else if ["content", "adjoin", "f"].iter().any(|it| ty.is(it)) && !self.detail.is_spelt_out
        {
            let notation = if ty.is("f") { Notation::Textbook } else { Notation::Multiset };
            Some((truncate(&graph.term(id)?.text(notation), LONGEST_TERM).into_owned(), Ink::Term))
        } else {
            None
        }
    }

    /// Draws a value from this cell on, and returns the first column and row that it leaves free.
    fn value(&mut self, id: Id, mut x: usize, y: usize) -> (usize, usize) {
        let (graph, ty) = (self.graph, self.graph.ty(id));
        if self.shared.contains(&id) {
            let (next, is_known) = (self.tags.len() + 1, self.tags.contains_key(&id));
            let tag = format!("#{}", self.tags.entry(id).or_insert(next));
            x = self.put(x, y, &tag, Ink::Key);
            if is_known || (graph.arcs(id).len() == 0 && (ty == Type::TOP || ty.is("sem"))) {
                return (x, y + 1);
            }
            x += 1;
        }
        if let Some((text, ink)) = self.abbreviation(id) {
            (self.put(x, y, &text, ink), y + 1)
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
        let (mut next, mut end, mut right) = ((start, y), (start, y + 1), start);
        for (nth, &member) in members.iter().enumerate() {
            end = self.value(member, next.0, next.1);
            right = right.max(end.0 + 1);
            if nth + 1 < members.len() {
                self.put(end.0, end.1 - 1, ",", Ink::Line);
            }
            next = if end.1 == next.1 + 1 { (end.0 + 2, next.1) } else { (start, end.1) };
        }
        (right.max(self.put(end.0, end.1 - 1, "⟩", Ink::Line)), end.1)
    }

    fn matrix(&mut self, id: Id, x: usize, y: usize) -> (usize, usize) {
        let (ty, arcs) = (self.graph.ty(id), self.graph.arcs(id).collect_vec());
        let (name, ink) = match (ty, SIGNS.iter().find(|(name, _)| ty.is(name))) {
            (_, Some((_, sign))) => ((*sign).to_owned(), Ink::Rule),
            (Type::Atom(_), _) => (ty.to_string(), Ink::Category),
            (Type::Text(text), _) => (text.to_string(), Ink::Word),
            (Type::Defined(_), _) => (ty.to_string(), Ink::Rule),
        };
        if arcs.is_empty() {
            return (self.put(x, y, &name, ink), y + 1);
        }
        let values = x + 2 + arcs.iter().map(|(name, _)| columns(name)).max().unwrap_or(0);
        let (mut right, mut bottom) = (self.put(x + 1, y, &name, ink), y + 1);
        for (attribute, to) in arcs {
            self.put(x + 1, bottom, &attribute, Ink::Faint);
            let end = self.value(to, values, bottom);
            (right, bottom) = (right.max(end.0), end.1);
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
