//! A term, pretty-printed to a width. A node's number is its position in the term.

use std::{collections::VecDeque, convert::Infallible, mem};

use pretty::{Arena, DocAllocator, DocBuilder, Render, RenderAnnotated};

use super::{Area, Ink, NodePlace, Picture, detail::FOLD_MARK};
use crate::{
    semantics::{
        Position, Term, Type,
        print::{Notation, Sink, TermRole, print},
    },
    text::{PieceKind, Printed},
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
    let open = vec![(arena.nil(), 0)];
    let mut typesetter =
        Typesetter { arena: &arena, detail, open, pending: None, runs: VecDeque::new() };
    print(term, detail.notation, &mut typesetter);
    let (whole, _) = typesetter.close();
    let mut writer = PictureRenderer { runs: typesetter.runs, ..PictureRenderer::default() };
    let Ok(()) = whole.render_raw(width, &mut writer);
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
enum PrettyMark {
    Subterm(Position),
    /// The next of the typesetter's runs.
    Run,
}

/// Text that `pretty` may break into lines.
type Breakable<'a> = DocBuilder<'a, Arena<'a, PrettyMark>, PrettyMark>;

/// Makes a `pretty` layout of the printer's output: a group for each subterm.
struct Typesetter<'a> {
    arena: &'a Arena<'a, PrettyMark>,
    detail: &'a TermDetail,
    open: Vec<(Breakable<'a>, Position)>,
    /// The last pieces, while more in their ink may follow.
    pending: Option<(Printed, Ink)>,
    /// `pretty` gets only the spelling of each. It renders them in this order.
    runs: VecDeque<(Printed, Ink)>,
}

impl<'a> Typesetter<'a> {
    fn append(&mut self, next: Breakable<'a>) {
        let (breakable, position) = self.close();
        self.open.push((breakable.append(next), position));
    }

    fn open(&mut self, position: Position) {
        self.end_run();
        self.open.push((self.arena.nil(), position));
    }

    fn close(&mut self) -> (Breakable<'a>, Position) {
        self.end_run();
        self.open.pop().unwrap_or_else(|| (self.arena.nil(), 0))
    }

    fn end_run(&mut self) {
        if let Some((run, ink)) = self.pending.take() {
            let run = run.printable();
            self.append(self.arena.text(String::from(&*run)).annotate(PrettyMark::Run));
            self.runs.push_back((run, ink));
        }
    }

    fn inked(&mut self, kind: PieceKind, text: &str, ink: Ink) {
        if self.pending.as_ref().is_some_and(|(_, pending)| *pending != ink) {
            self.end_run();
        }
        self.pending.get_or_insert_with(|| (Printed::default(), ink)).0.push(kind, text);
    }
}

impl Sink for Typesetter<'_> {
    fn piece(&mut self, kind: PieceKind, text: &str, role: TermRole) {
        let ink = match role {
            TermRole::Syntax => Ink::Plain,
            TermRole::Parameter(slot) => Ink::Parameter(slot),
            TermRole::Variable => Ink::Variable,
            TermRole::Word => Ink::Word,
            TermRole::Label => Ink::Label,
            TermRole::Type => Ink::Faint,
        };
        self.inked(kind, text, ink);
    }

    fn gap(&mut self, unbroken: &'static str) {
        self.append(if unbroken.is_empty() { self.arena.line_() } else { self.arena.line() });
    }

    fn enter(&mut self, position: Position, term: &Term) -> bool {
        self.open(position);
        let is_folded = self.detail.folded.contains(term);
        if is_folded {
            self.inked(PieceKind::Plain, &format!("{FOLD_MARK}…"), Ink::Rule);
        }
        !is_folded
    }

    fn leave(&mut self) {
        let (breakable, position) = self.close();
        self.append(breakable.group().annotate(PrettyMark::Subterm(position)));
    }

    fn indent(&mut self) {
        self.open(0);
    }

    fn outdent(&mut self) {
        let (breakable, _) = self.close();
        self.append(breakable.nest(1));
    }

    fn annotation(&self, ty: Type) -> Option<Type> {
        (self.detail.types && ty != Type::unknown())
            .then(|| if self.detail.features { ty } else { ty.without_features() })
    }
}

/// Writes a rendered layout into a picture.
#[derive(Default)]
struct PictureRenderer {
    picture: Picture,
    x: usize,
    y: usize,
    runs: VecDeque<(Printed, Ink)>,
    /// The one that is being written. Between runs there are only spaces and line breaks.
    run: Option<(Printed, Ink)>,
    /// The subterms that are being written, as indices of the picture's places.
    open: Vec<usize>,
}

impl Render for PictureRenderer {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<usize, Infallible> {
        if text.starts_with('\n') {
            // A line break comes with the next line's indent.
            self.x = text.len() - 1;
            self.y += 1;
        } else if self.run.is_none() && self.picture.height() <= self.y {
            self.x += text.len();
        } else {
            let place = self.open.last().copied();
            let owner = place.map(|place| self.picture.places[place].node);
            let (text, ink) = match &mut self.run {
                Some((run, ink)) => (mem::take(run), *ink),
                None => (text.into(), Ink::Plain),
            };
            let area = self.picture.put_printed(self.x, self.y, text, ink, owner);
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

impl PictureRenderer {
    /// A subterm's label is its part of the row where it starts.
    fn extend(&mut self, place: usize, area: Area) {
        let place = &mut self.picture.places[place];
        place.extent = place.extent.union(area);
        if area.y == place.label.y {
            place.label = place.label.union(area);
        }
    }
}

impl RenderAnnotated<'_, PrettyMark> for PictureRenderer {
    fn push_annotation(&mut self, mark: &PrettyMark) -> Result<(), Infallible> {
        match *mark {
            PrettyMark::Run => self.run = self.runs.pop_front(),
            PrettyMark::Subterm(node) => {
                let parent = self.open.last().map(|&place| self.picture.places[place].node);
                let start = Area::line(self.x, self.y, 0);
                self.open.push(self.picture.places.len());
                self.picture.places.push(NodePlace { node, parent, label: start, extent: start });
            }
        }
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        if self.run.take().is_none()
            && let Some(child) = self.open.pop()
            && let Some(&parent) = self.open.last()
        {
            let NodePlace { label, extent, .. } = self.picture.places[child];
            self.extend(parent, label);
            self.picture.places[parent].extent = self.picture.places[parent].extent.union(extent);
        }
        Ok(())
    }
}
