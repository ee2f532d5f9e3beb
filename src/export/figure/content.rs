//! What a figure holds, before it is written in some format.

use crate::{
    layout::{self, Ink, Picture, TextLine, TextRun, term::TermDetail},
    semantics::{Position, StepKind, Term, print::Notation},
    text::Printed,
};

pub(in crate::export) enum FigureContent {
    Picture(Picture),
    Terms(Vec<ReductionLine>),
}

/// A term of a reduction.
pub(in crate::export) struct ReductionLine {
    /// The step that gave it.
    pub step: Option<StepKind>,
    pub term: Term,
    /// Where the next step is taken.
    pub redex: Option<Position>,
    pub notation: Notation,
}

impl ReductionLine {
    pub fn sign(&self) -> Printed {
        self.step.map(StepKind::sign).unwrap_or_default()
    }

    pub fn picture(&self, width: usize) -> Picture {
        let detail = TermDetail { notation: self.notation, ..TermDetail::default() };
        // The pretty-printer counts in `isize`.
        layout::term::with_mark(&self.term, self.redex, &detail, width.min(usize::MAX / 4))
    }

    /// Each line's indent, and its text in the ink of a term or of the redex.
    pub fn lines(&self, width: usize) -> Vec<(usize, TextLine)> {
        let line = |row: &Vec<TextRun>| {
            let mut line = TextLine::default();
            for run in row {
                let ink = if run.ink == Ink::Redex { Ink::Redex } else { Ink::Term };
                line.extend(run.text.clone(), ink);
            }
            Some((row.first()?.x, line))
        };
        self.picture(width).rows.iter().filter_map(line).collect()
    }

    pub fn on_one_line(&self) -> TextLine {
        self.lines(usize::MAX).pop().unwrap_or_default().1
    }
}
