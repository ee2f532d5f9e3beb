//! A term, pretty-printed to a width. A node's number is its position in the term.

use std::convert::Infallible;

use pretty::{Arena, DocAllocator, DocBuilder, Render, RenderAnnotated};

use super::{Area, Ink, Picture, Place, detail::FOLD_MARK};
use crate::{
    semantics::{
        Position, Term, Type,
        print::{Notation, Piece, Sink, print},
    },
    text::printable,
};

/// How much of a term is shown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct TermDetail {
    /// Whether parameters show their types.
    pub types: bool,
    pub features: bool,
    pub notation: Notation,
    /// The subterms that are left out.
    pub folded: Vec<Term>,
}

pub(crate) fn picture(term: &Term, detail: &TermDetail, width: usize) -> Picture {
    let arena = Arena::new();
    let mut typesetter = Typesetter { arena: &arena, detail, open: vec![(arena.nil(), 0)] };
    print(term, detail.notation, &mut typesetter);
    let mut writer = Writer::default();
    let Ok(()) = typesetter.close().0.render_raw(width, &mut writer);
    writer.picture
}

/// The same, with the subterm at `marked` in the ink of a redex.
pub(crate) fn with_mark(
    term: &Term,
    marked: Option<Position>,
    detail: &TermDetail,
    width: usize,
) -> Picture {
    let mut picture = picture(term, detail, width);
    let within = marked.and_then(|at| Some(at..at + term.at(at)?.size())).unwrap_or_default();
    let runs = picture.rows.iter_mut().flatten();
    runs.filter(|run| run.owner.is_some_and(|at| within.contains(&at)))
        .for_each(|run| run.ink = Ink::Redex);
    picture
}

#[derive(Clone, Copy)]
enum Note {
    Subterm(Position),
    Ink(Ink),
}

/// Text that `pretty` may break into lines.
type Passage<'a> = DocBuilder<'a, Arena<'a, Note>, Note>;

/// Makes a `pretty` layout of the printer's output: a group for each subterm.
struct Typesetter<'a> {
    arena: &'a Arena<'a, Note>,
    detail: &'a TermDetail,
    open: Vec<(Passage<'a>, Position)>,
}

impl<'a> Typesetter<'a> {
    fn append(&mut self, next: Passage<'a>) {
        let (passage, position) = self.close();
        self.open.push((passage.append(next), position));
    }

    fn close(&mut self) -> (Passage<'a>, Position) {
        self.open.pop().unwrap_or_else(|| (self.arena.nil(), 0))
    }

    fn inked(&mut self, text: &str, ink: Ink) {
        self.append(self.arena.text(printable(text).into_owned()).annotate(Note::Ink(ink)));
    }
}

impl Sink for Typesetter<'_> {
    fn text(&mut self, text: &str, piece: Piece) {
        let ink = match piece {
            Piece::Syntax => Ink::Plain,
            Piece::Parameter(slot) => Ink::Parameter(slot),
            Piece::Variable => Ink::Variable,
            Piece::Word => Ink::Word,
            Piece::Label => Ink::Label,
            Piece::Type => Ink::Faint,
        };
        self.inked(text, ink);
    }

    fn gap(&mut self, unbroken: &'static str) {
        self.append(if unbroken.is_empty() { self.arena.line_() } else { self.arena.line() });
    }

    fn enter(&mut self, position: Position, term: &Term) -> bool {
        self.open.push((self.arena.nil(), position));
        let is_folded = self.detail.folded.contains(term);
        if is_folded {
            self.inked(&format!("{FOLD_MARK}…"), Ink::Rule);
        }
        !is_folded
    }

    fn leave(&mut self) {
        let (passage, position) = self.close();
        self.append(passage.group().annotate(Note::Subterm(position)));
    }

    fn indent(&mut self) {
        self.open.push((self.arena.nil(), 0));
    }

    fn outdent(&mut self) {
        let (passage, _) = self.close();
        self.append(passage.nest(1));
    }

    fn annotation(&self, ty: Type) -> Option<Type> {
        (self.detail.types && ty != Type::unknown())
            .then(|| if self.detail.features { ty } else { ty.without_features() })
    }
}

/// Writes a rendered layout into a picture.
#[derive(Default)]
struct Writer {
    picture: Picture,
    x: usize,
    y: usize,
    ink: Option<Ink>,
    /// The subterms that are being written, as indices of the picture's places.
    open: Vec<usize>,
}

impl Render for Writer {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<usize, Infallible> {
        if text.starts_with('\n') {
            // A line break comes with the next line's indent.
            self.x = text.len() - 1;
            self.y += 1;
        } else if self.ink.is_none() && self.picture.height() <= self.y {
            self.x += text.len();
        } else {
            let place = self.open.last().copied();
            let owner = place.map(|place| self.picture.places[place].node);
            let area =
                self.picture.put(self.x, self.y, text, self.ink.unwrap_or(Ink::Plain), owner);
            self.x = area.right();
            if let Some(place) = place {
                self.extend(place, area);
            }
        }
        Ok(text.len())
    }

    fn fail_doc(&self) -> Infallible {
        unreachable!("no failing document is ever built")
    }
}

impl Writer {
    /// A subterm's label is its part of the row where it starts.
    fn extend(&mut self, place: usize, area: Area) {
        let place = &mut self.picture.places[place];
        place.extent = place.extent.union(area);
        if area.y == place.label.y {
            place.label = place.label.union(area);
        }
    }
}

impl RenderAnnotated<'_, Note> for Writer {
    fn push_annotation(&mut self, note: &Note) -> Result<(), Infallible> {
        match *note {
            Note::Ink(ink) => self.ink = Some(ink),
            Note::Subterm(node) => {
                let parent = self.open.last().map(|&place| self.picture.places[place].node);
                let start = Area::line(self.x, self.y, 0);
                self.open.push(self.picture.places.len());
                self.picture.places.push(Place { node, parent, label: start, extent: start });
            }
        }
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        if self.ink.take().is_none()
            && let Some(child) = self.open.pop()
            && let Some(&parent) = self.open.last()
        {
            let Place { label, extent, .. } = self.picture.places[child];
            self.extend(parent, label);
            self.picture.places[parent].extent = self.picture.places[parent].extent.union(extent);
        }
        Ok(())
    }
}
