//! The inspector's account of a reduction.

use super::reduction::{Reduction, argument_text};
use crate::{
    layout::{Ink, prose::Prose},
    semantics::{Position, StepKind, Term, TermKind, print::Notation},
    text::{Printed, counted, truncate},
    tui::shared::Shared,
};

/// What the next step will do, what the last one did, and the selected subterm's type.
pub(super) fn steps(shared: &Shared, reduction: &Reduction, prose: &mut Prose) -> String {
    let term = reduction.term();
    let next =
        reduction.redex(shared.options.strategy).and_then(|redex| Some((redex, term.step(redex)?)));
    let outlook = if let Some((redex, step)) = &next {
        account(step.kind, term, *redex, reduction.notation)
    } else if matches!(term.kind(), TermKind::Content(..)) {
        "Nothing is left to reduce: this is a content tree.".to_owned()
    } else if term.kind().parameters().is_empty() {
        "Nothing is left to reduce: this is the logical form.".to_owned()
    } else {
        "Nothing is left to reduce: the term waits for its arguments.".to_owned()
    };
    prose.paragraph("next", Ink::Faint).text(&outlook, Ink::Plain);
    if let Some(step) = reduction.last_step() {
        let done = match step.kind {
            StepKind::Beta { variable, .. } if step.changed.is_empty() => {
                format!("β: {variable} did not occur, so its argument is gone")
            }
            StepKind::Beta { variable, .. } => format!("β: what replaced {variable} is in italics"),
            StepKind::Alpha { from, to } => format!("α: {from} is now {to}"),
            StepKind::Unfold(word) => {
                format!("“{}” was replaced by its term, which is in italics", word.form)
            }
            StepKind::Lift => {
                "each side of the connective got the argument, as the italics show".to_owned()
            }
            StepKind::Adjoin => "the phrase in italics became a modifier".to_owned(),
            StepKind::Reorder => {
                "the term in italics now takes its arguments in the order that is needed".to_owned()
            }
        };
        prose.note("last", &done);
    }
    // A lexicon's constants have no declared types.
    let is_typed = reduction.notation == Notation::Multiset;
    if is_typed && let Some(ty) = term.type_at(reduction.cursor) {
        let ty = if shared.options.features { ty } else { ty.without_features() };
        let printed = Printed::by(|out| ty.print(out));
        prose.paragraph("type", Ink::Faint).printed(&printed, Ink::Category);
    }
    match next.map(|(_, step)| step.kind) {
        None => format!("Normal form after {}", counted(reduction.steps_taken(), "step")),
        Some(StepKind::Beta { .. }) => "β-reduction".to_owned(),
        Some(StepKind::Alpha { .. }) => "α-renaming".to_owned(),
        Some(StepKind::Unfold(_)) => "A word's term".to_owned(),
        Some(StepKind::Lift) => "Passing an argument to both sides".to_owned(),
        Some(StepKind::Adjoin) => "Making a modifier".to_owned(),
        Some(StepKind::Reorder) => "Reordering".to_owned(),
    }
}

fn account(kind: StepKind, term: &Term, redex: Position, notation: Notation) -> String {
    match kind {
        StepKind::Beta { variable, slot } => {
            let argument = argument_text(term, redex, notation);
            let turn = match slot {
                0 => String::new(),
                _ => format!(
                    ". The number after @ says that it fills slot {}, since the slots of a multiset can be filled in any order",
                    slot + 1
                ),
            };
            let argument = truncate(&argument, 40);
            format!("the underlined {argument} takes the place of {variable}{turn}")
        }
        StepKind::Alpha { from, to } => {
            format!(
                "the inner {from} is renamed {to}, so that it is not confused with the {from} in the argument"
            )
        }
        StepKind::Unfold(word) => {
            format!("“{}” is replaced by its term", word.form)
        }
        StepKind::Lift => {
            "this connective joins two functions, so each of them takes the argument".to_owned()
        }
        StepKind::Adjoin => {
            "the finished phrase becomes a modifier of the underlined term".to_owned()
        }
        StepKind::Reorder => {
            "the term is wrapped so that it takes its arguments in another order".to_owned()
        }
    }
}
