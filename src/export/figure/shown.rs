//! What a figure holds, before it is written in some format.

use itertools::Itertools;

use crate::{
    layout::{self, Ink, JointKind, Picture, Run, term::TermDetail},
    semantics::{Position, StepKind, Term, print::Notation},
};

/// How a picture joins its nodes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::export) enum Joints {
    Underlines,
    Branches,
    Arcs,
    /// By whatever lines its cells draw, as in a feature structure or a proof net.
    Cells,
}

impl Joints {
    /// For a picture that comes from the screen.
    pub fn of(picture: &Picture) -> Self {
        let mut lines = picture.rows.iter().flatten().filter(|run| run.ink == Ink::Line).peekable();
        let is_an_underline =
            |run: &Run| run.owner.is_some() && run.text.chars().all(|glyph| glyph == '─');
        if picture.joints.iter().any(|joint| matches!(joint.kind, JointKind::Branch { .. })) {
            Self::Branches
        } else if lines.peek().is_some() && lines.all(is_an_underline) {
            Self::Underlines
        } else {
            Self::Cells
        }
    }
}

pub(in crate::export) enum Shown {
    Picture(Picture, Joints),
    Terms(Vec<Stage>),
}

/// A term of a reduction.
pub(in crate::export) struct Stage {
    /// The step that gave it.
    pub step: Option<StepKind>,
    pub term: Term,
    /// Where the next step is taken.
    pub redex: Option<Position>,
    pub notation: Notation,
}

impl Stage {
    pub fn sign(&self) -> &'static str {
        self.step.map_or("", StepKind::sign)
    }

    pub fn picture(&self, width: usize) -> Picture {
        let detail = TermDetail { notation: self.notation, ..TermDetail::default() };
        // The pretty-printer counts in `isize`.
        layout::term::with_mark(&self.term, self.redex, &detail, width.min(usize::MAX / 4))
    }

    /// Each line's indent, and its text in the ink of a term or of the redex.
    pub fn lines(&self, width: usize) -> Vec<(usize, Vec<(String, Ink)>)> {
        let stretch = |runs: &[Run]| {
            (
                runs.iter().map(|run| &run.text).join(""),
                if runs[0].ink == Ink::Redex { Ink::Redex } else { Ink::Term },
            )
        };
        let line = |row: &Vec<Run>| {
            Some((
                row.first()?.x,
                row.chunk_by(|a, b| (a.ink == Ink::Redex) == (b.ink == Ink::Redex))
                    .map(stretch)
                    .collect(),
            ))
        };
        self.picture(width).rows.iter().filter_map(line).collect()
    }

    /// The whole term on one line.
    pub fn stretches(&self) -> Vec<(String, Ink)> {
        self.lines(usize::MAX).into_iter().flat_map(|(_, stretches)| stretches).collect()
    }
}
