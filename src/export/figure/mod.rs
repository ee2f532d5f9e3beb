//! The figures that can be exported, each from the same layout as in the explorer.

mod drawing;
mod shown;

pub(super) use drawing::{Drawing, Path, Text};
pub(super) use shown::{Joints, Shown, Stage};

use crate::{
    document::AnyDocument,
    layout,
    layout::{Detail, Form, Picture},
    limits,
    semantics::{Analysis, ContentError, Strategy, Term, print::Notation},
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
    /// Only text can be an outline, which is what a picture becomes that cannot be cut to fit.
    pub(super) fn of(
        self,
        document: &AnyDocument,
        detail: &Detail,
        is_text: bool,
    ) -> Result<Shown, ContentError> {
        let (analysis, width) = (&document.analysis, detail.width);
        let words = analysis.forms();
        let fitted = |draw: &dyn Fn(Form) -> Picture| {
            Some(draw(Form::Drawn))
                .filter(|drawn| !is_text || drawn.width <= width)
                .unwrap_or_else(|| draw(Form::Outline))
        };
        let arcs = |draw: &dyn Fn(Form) -> Picture| Shown::Picture(fitted(draw), Joints::Arcs);
        Ok(match self {
            Self::Derivation => Shown::Picture(
                fitted(&|form| layout::derivation::picture(analysis, detail, form)),
                Joints::Underlines,
            ),
            Self::Source => Shown::Picture(
                fitted(&|form| layout::source::picture(document.tree(), detail, form)),
                Joints::Branches,
            ),
            Self::Content | Self::Dependencies if let Some(analysis) = analysis.as_gcg() => {
                arcs(&|form| layout::arcs::picture(&words, &analysis.relations(), form, width))
            }
            Self::Content => match analysis.as_ccg().map(Analysis::content) {
                Some(Ok(content)) => Shown::Picture(
                    fitted(&|form| layout::content::picture(&content, form, width)),
                    Joints::Branches,
                ),
                _ => Shown::Terms(analysis.as_ccg().and_then(normal_form).into_iter().collect()),
            },
            Self::Dependencies => {
                let dependencies = analysis.dependencies()?;
                arcs(&|form| layout::arcs::picture(&words, &dependencies, form, width))
            }
            Self::Reduction => Shown::Terms(analysis.as_ccg().map(reduction).unwrap_or_default()),
        })
    }
}

/// How the terms in a document's figures are written.
pub(super) fn notation(document: &AnyDocument) -> Notation {
    document.analysis.as_ccg().map(Analysis::notation).unwrap_or_default()
}

/// It stands in for the content tree where there is none.
fn normal_form(analysis: &Analysis) -> Option<Stage> {
    Some(Stage { sign: "", term: analysis.term().normalize_within_limits().ok()?, redex: None })
}

fn reduction(analysis: &Analysis) -> Vec<Stage> {
    let stage = |sign, term: Term| Stage { sign, redex: term.next_redex(Strategy::Normal), term };
    let next = |last: &Stage| {
        let step = last.term.step(last.redex?)?;
        limits::TERM.check(step.result.size()).ok()?;

        Some(stage(step.kind.sign(), step.result))
    };
    std::iter::successors(Some(stage("", analysis.term())), next).take(LONGEST_REDUCTION).collect()
}
