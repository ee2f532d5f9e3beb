//! The figures that can be exported, each from the same layout as in the explorer.

mod drawing;
mod shown;

pub(super) use drawing::{Drawing, Path, Text};
pub(super) use shown::{Joints, Shown};

use crate::{
    document::AnyDocument,
    layout,
    layout::{Detail, Form},
    limits,
    semantics::{Analysis, ContentError, StepKind, Strategy, Term, print::Notation},
};

/// A reduction that is longer than this is cut short in a figure.
const LONGEST_REDUCTION: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Figure {
    /// The derivation, in the textbook layout
    Derivation,
    /// The source tree
    Source,
    /// The content tree, or in textbook CCG the logical form
    Content,
    /// The dependencies, as arcs over the words
    Dependencies,
    /// Each step from the sentence's term to its normal form
    Reduction,
}

impl Figure {
    pub(super) fn of(self, document: &AnyDocument, detail: &Detail) -> Result<Shown, ContentError> {
        let analysis = &document.analysis;
        Ok(match self {
            Self::Derivation => Shown::Picture(
                layout::derivation::picture(analysis, detail, Form::Drawn),
                Joints::Underlines,
            ),
            Self::Source => Shown::Picture(
                layout::source::picture(document.tree(), detail, Form::Drawn),
                Joints::Branches,
            ),
            Self::Content | Self::Dependencies if let Some(analysis) = analysis.as_gcg() => {
                Shown::Picture(
                    layout::graph::picture(&analysis.forms, &analysis.relations(), Form::Drawn),
                    Joints::Arcs,
                )
            }
            Self::Content => analysis.as_ccg().map_or(Shown::Terms(Vec::new()), content),
            Self::Dependencies => {
                let words = analysis.forms();
                let dependencies = analysis.dependencies()?;
                Shown::Picture(
                    layout::arcs::picture(&words, &dependencies, None, Form::Drawn),
                    Joints::Arcs,
                )
            }
            Self::Reduction => Shown::Terms(analysis.as_ccg().map(reduction).unwrap_or_default()),
        })
    }
}

/// How the terms in a document's figures are written.
pub(super) fn notation(document: &AnyDocument) -> Notation {
    document.analysis.as_ccg().map(Analysis::notation).unwrap_or_default()
}

/// The content tree, or where there is none the sentence's normal form.
fn content(analysis: &Analysis) -> Shown {
    if let Ok(tree) = analysis.content() {
        return Shown::Picture(layout::content::picture(&tree, Form::Drawn), Joints::Branches);
    }
    let normal_form = analysis.term().normalize_within_limits();
    Shown::Terms(normal_form.into_iter().map(|term| ("", term)).collect())
}

fn reduction(analysis: &Analysis) -> Vec<(&'static str, Term)> {
    let next = |(_, term): &(_, Term)| {
        let step = term.step(term.next_redex(Strategy::Normal)?)?;
        limits::TERM.check(step.result.size()).ok()?;
        let sign = match step.kind {
            StepKind::Beta { .. } => "→β",
            StepKind::Alpha { .. } => "=α",
            StepKind::Unfold(_) | StepKind::Reorder | StepKind::Adjoin | StepKind::Lift => "→",
        };
        Some((sign, step.result))
    };
    std::iter::successors(Some(("", analysis.term())), next).take(LONGEST_REDUCTION).collect()
}
