//! The inspector's account of a reduction.

use super::reduction::Reduction;
use crate::{
    layout::{Ink, prose::Prose},
    semantics::{Position, StepKind, Term, TermKind, print::Notation},
    text::{counted, truncate},
    tui::shared::Shared,
};

/// What the next step will do, what the last one did, and the selected subterm's type.
pub(super) fn steps(shared: &Shared, reduction: &Reduction, prose: &mut Prose) -> String {
    let term = reduction.term();
    let next = reduction.redex(shared.options.strategy).and_then(|at| Some((at, term.step(at)?)));
    prose.paragraph("next", Ink::Faint);
    match &next {
        None if matches!(term.kind(), TermKind::Content(..)) => {
            prose.text("Nothing is left to reduce: this is a pure content tree.", Ink::Plain)
        }
        None if term.kind().parameters().is_empty() => {
            prose.text("Nothing is left to reduce: this is the logical form.", Ink::Plain)
        }
        None => {
            prose.text("Nothing is left to reduce: the term waits for its arguments.", Ink::Plain)
        }
        Some((at, step)) => {
            prose.text(&account(step.kind, term, *at, reduction.notation), Ink::Plain)
        }
    };
    if let Some(step) = reduction.last_step() {
        let done = match step.kind {
            StepKind::Beta { variable, .. } if step.changed.is_empty() => {
                format!("β: {variable} did not occur, so its argument is gone")
            }
            StepKind::Beta { variable, .. } => format!("β: what replaced {variable} is in italics"),
            StepKind::Alpha { from, to } => format!("α: {from} is now {to}"),
            StepKind::Unfold(word) => format!("⟦{}⟧ gave way to the term in italics", word.form),
            StepKind::Lift => "the argument went to each operand, in italics".to_owned(),
            StepKind::Adjoin => "adjoin made the modifier in italics".to_owned(),
            StepKind::Reorder => "the reordering was spelt out, in italics".to_owned(),
        };
        prose.note("last", &done);
    }
    // A lexicon's constants have no declared types.
    let is_typed = reduction.notation == Notation::Multiset;
    if is_typed && let Some(ty) = term.type_at(reduction.cursor) {
        let ty = if shared.options.features { ty } else { ty.without_features() };
        prose.paragraph("type", Ink::Faint).text(&ty.to_string(), Ink::Category);
    }
    match next.map(|(_, step)| step.kind) {
        None => format!("Normal form after {}", counted(reduction.steps_taken(), "step")),
        Some(StepKind::Beta { .. }) => "β-reduction".to_owned(),
        Some(StepKind::Alpha { .. }) => "α-renaming".to_owned(),
        Some(StepKind::Unfold(_)) => "Unfolding a word".to_owned(),
        Some(StepKind::Lift) => "Lifting a connective".to_owned(),
        Some(StepKind::Adjoin) => "Adjoining".to_owned(),
        Some(StepKind::Reorder) => "Reordering".to_owned(),
    }
}

fn account(kind: StepKind, term: &Term, redex: Position, notation: Notation) -> String {
    match kind {
        StepKind::Beta { variable, slot } => {
            let argument = term.at(redex + 1).map_or(redex, |function| redex + 1 + function.size());
            let argument = term.subterm_text(argument, notation);
            let turn = match slot {
                0 => String::new(),
                _ => format!(", out of order: @ picks slot {} of the multiset", slot + 1),
            };
            format!(
                "the underlined {} takes the place of {variable}{turn}",
                truncate(&argument, 40)
            )
        }
        StepKind::Alpha { from, to } => {
            format!("the inner {from} becomes {to}, or it would capture the argument's own {from}")
        }
        StepKind::Unfold(word) => {
            format!("the name ⟦{0}⟧ gives way to the term of “{0}”", word.form)
        }
        StepKind::Lift => {
            "a connective of functions is a function, so each operand takes the argument".to_owned()
        }
        StepKind::Adjoin => "the finished phrase becomes a modifier: its orders rise, \
             and the underlined term goes under its head"
            .to_owned(),
        StepKind::Reorder => {
            "the term is wrapped so that it takes its arguments in another order".to_owned()
        }
    }
}
