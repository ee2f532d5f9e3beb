//! `--verbless`: a phrase that stands for a sentence keeps its atom, and the full stop makes it one.
//!
//! In the thesis's conversion, the noun of *Nowy dom.* is `S` and its adjective `S|S`. With
//! type-changing that would be a rule by which any adjective modifies any clause.

use super::{Context, agreement};
use crate::convert::{
    Reason, WordOrder,
    scheme::skladnica::{
        atoms::{self, atom_name},
        plan::{Body, Closing, Phrase, Role},
        reasons,
    },
};

pub(super) fn rewrite(utterance: &mut Phrase, context: Context<'_>) {
    // Lower in the tree, the phrase's own head has already fixed what it has to be.
    if utterance.reason != Reason::ROOT {
        return;
    }
    let at = utterance.head_index();
    let Body::Parts(parts, WordOrder::Fixed) = &mut utterance.body else { return };
    if parts.iter().any(Phrase::is_argument) {
        return;
    }
    let [head, stop, ..] = &mut parts[at..] else { return };
    let mut core = &*head;
    while matches!(context.label(core), "zdanie" | "fw" | "fl")
        && let [only] = core.parts()
    {
        core = only;
    }
    let can_stand_alone =
        matches!(atom_name(context.label(core)), Some("NO" | "PT" | "PM" | "PMPT" | "PS"));
    if can_stand_alone
        && context.label(stop) == "znakkonca"
        && let Role::Modifier(modifier) = &mut stop.role
    {
        let atom = atoms::of(context.tree, core.source, context.flags);
        modifier.closes = Some(Closing { atom, slot: agreement::case_only(atom, context.flags) });
        stop.reason = reasons::CLOSING_MARK;
    }
}
