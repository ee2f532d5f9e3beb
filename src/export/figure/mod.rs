//! The figures that can be exported, each from the same layout as in the explorer.

mod cells;
mod content;
mod drawing;
mod sheet;

pub(super) use content::{FigureContent, ReductionLine};
pub(super) use drawing::{Drawing, Path, PlacedText};
pub(super) use sheet::Sheet;

use super::{ExportOptions, OutputFormat};
use crate::{
    analysis::{AnyAnalysis, KindOfMeaning},
    convert::Scheme,
    document::Document,
    layout::{self, Detail, Form, Picture},
    limits,
    semantics::{ContentError, Strategy, Term, print::Notation},
};

/// A reduction that is longer than this is cut short in a figure.
const LONGEST_REDUCTION: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Figure {
    Derivation,
    Source,
    /// The content tree, or in textbook CCG the logical form.
    Content,
    Dependencies,
    Reduction,
}

impl Figure {
    #[cfg(any(test, fuzzing))]
    pub const ALL: [Self; 5] =
        [Self::Derivation, Self::Source, Self::Content, Self::Dependencies, Self::Reduction];

    /// Only text can be an outline, which is what a picture becomes that cannot be cut to fit.
    pub(super) fn of(
        self,
        document: &Document,
        options: &ExportOptions,
    ) -> Result<FigureContent, ContentError> {
        let glosses = if options.has_glosses { document.glosses() } else { Vec::new() };
        let detail = &Detail { glosses, ..options.fitted_detail() };
        let (analysis, width, is_text) =
            (&document.analysis, detail.width, options.format == OutputFormat::Text);
        let notation = analysis.notation().with_signs(detail.has_signs);
        let words = analysis.forms();
        let fitted = |draw: &dyn Fn(Form) -> Picture| {
            let drawn = draw(Form::Drawn);
            let needs_outline = is_text && drawn.width > width;
            FigureContent::Picture(if needs_outline { draw(Form::Outline) } else { drawn })
        };
        Ok(match self {
            Self::Derivation => fitted(&|form| layout::derivation::picture(analysis, detail, form)),
            Self::Source => fitted(&|form| layout::source::picture(document.tree(), detail, form)),
            Self::Content | Self::Dependencies if let Some(relations) = analysis.relations() => {
                fitted(&|form| layout::arcs::picture(&words, &relations, form, width))
            }
            Self::Content => match analysis.content() {
                Ok(content) => fitted(&|form| layout::content::picture(&content, form, width)),
                Err(_) => {
                    FigureContent::Terms(normal_form(analysis, notation).into_iter().collect())
                }
            },
            Self::Dependencies => {
                let dependencies = analysis.dependencies()?;
                fitted(&|form| layout::arcs::picture(&words, &dependencies, form, width))
            }
            Self::Reduction => {
                // Where steps come one at a time, a word's term stays a name until it is needed, as in the explorer.
                let is_stepped = options.format == OutputFormat::Html || options.latex.is_slides;
                let start =
                    if is_stepped { analysis.named_term(analysis.root()) } else { analysis.term() };
                let stages = start.map(|start| reduction(start, notation));
                FigureContent::Terms(stages.unwrap_or_default())
            }
        })
    }

    /// What a reader is told of it.
    pub(super) fn caption(self, document: &Document) -> &'static str {
        match (self, document.analysis.kind_of_meaning()) {
            (Self::Derivation, KindOfMeaning::ContentTree) => "Derivation in PL-CCG",
            (Self::Derivation, KindOfMeaning::LogicalForm) => "Derivation in CCG",
            (Self::Derivation, KindOfMeaning::Relations) => {
                "Derivation in generalized categorial grammar"
            }
            (Self::Source, _) => Scheme::of(document.tree()).caption,
            (Self::Content, KindOfMeaning::ContentTree) => {
                "Content tree, with each modifier above what it modifies"
            }
            (Self::Content, KindOfMeaning::LogicalForm) => "Logical form",
            (Self::Content | Self::Dependencies, _) => "Dependencies, from head to dependent",
            (Self::Reduction, _) => {
                "Reduction to normal form, with the part that each step rewrites in bold"
            }
        }
    }
}

/// It stands in for the content tree where there is none.
fn normal_form(analysis: &AnyAnalysis, notation: Notation) -> Option<ReductionLine> {
    let term = analysis.term()?.normalize_within_limits().ok()?;
    Some(ReductionLine { step: None, term, redex: None, notation })
}

fn reduction(start: Term, notation: Notation) -> Vec<ReductionLine> {
    let stage = |step, term: Term| {
        let redex = term.next_redex(Strategy::Normal);
        ReductionLine { step, term, redex, notation }
    };
    let next = |last: &ReductionLine| {
        let step = last.term.step(last.redex?)?;
        limits::TERM.check(step.result.size()).ok()?;
        Some(stage(Some(step.kind), step.result))
    };
    std::iter::successors(Some(stage(None, start)), next).take(LONGEST_REDUCTION).collect()
}
