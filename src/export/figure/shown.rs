//! What a figure holds, before it is written in some format.

use crate::{
    layout::{self, Picture, term::TermDetail},
    semantics::{Position, Term, print::Notation},
};

/// How a picture joins its nodes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::export) enum Joints {
    Underlines,
    Branches,
    Arcs,
}

pub(in crate::export) enum Shown {
    Picture(Picture, Joints),

    Terms(Vec<Stage>),
}

/// A term of a reduction.
pub(in crate::export) struct Stage {
    /// That of the step that gave it.
    pub sign: &'static str,
    pub term: Term,
    /// Where the next step is taken.
    pub redex: Option<Position>,
}

impl Stage {
    /// The redex has the ink of a heading.
    pub fn picture(&self, notation: Notation, width: usize) -> Picture {
        // The pretty-printer counts in `isize`.
        layout::term::with_mark(
            &self.term,
            self.redex,
            &TermDetail { notation, ..TermDetail::default() },
            width.min(usize::MAX / 4),
        )
    }
}
