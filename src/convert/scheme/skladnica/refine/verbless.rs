//! `--verbless`: a phrase that stands for a sentence keeps its atom, and the full stop makes it one.
//!
//! In the thesis's conversion, the noun of *Nowy dom.* is `S` and its adjective `S|S`. With
//! type-changing that would be a rule by which any adjective modifies any clause.

use super::{Context, agreement};
use crate::convert::{
    Reason,
    plan::{Body, Closing, Phrase, Role, WordOrder},
    scheme::skladnica::{atoms, atoms::atom_name, reasons},
};

pub(super) fn rewrite(utterance: &mut Phrase, context: Context<'_>) {
    // Only at the top is nothing else required of the phrase.
    if utterance.reason != Reason::ROOT {
        return;
    }
    let at = utterance.head_index();
    let Body::Parts(parts, WordOrder::Fixed) = &mut utterance.body else { return };
    if parts.iter().any(Phrase::is_argument) {
        return;
    }
    let [head, stop, ..] = &mut parts[at..] else { return };
    let is_wrapper =
        |it: &&Phrase| matches!(context.label(it), "zdanie" | "fw" | "fl") && it.parts().len() == 1;
    let core =
        std::iter::successors(Some(&*head), |it| Some(*it).filter(is_wrapper)?.parts().first())
            .last();
    let core = core.filter(|it| {
        matches!(atom_name(context.label(it)), Some("NO" | "PT" | "PM" | "PMPT" | "PS"))
    });
    if let (Some(core), "znakkonca", Role::Modifier(modifier)) =
        (core, context.label(stop), &mut stop.role)
    {
        let atom = atoms::of(context.tree, core.source, context.flags);
        modifier.closes = Some(Closing { atom, slot: agreement::case_only(atom, context.flags) });
        stop.reason = reasons::CLOSING_MARK;
    }
}
