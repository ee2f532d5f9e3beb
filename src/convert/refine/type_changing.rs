//! `--type-changing` (section 4.6): an optional phrase is its atom, and `TC` makes it a modifier.

use super::Context;
use crate::{
    convert::{
        Reason,
        atoms::{self, atom_name},
        heads::head_child,
        plan::{Body, Phrase, Role, Unchanged},
    },
    grammar::Category,
    semantics::entry::Entry,
    treebank::NodeId,
};

pub(super) fn rewrite(phrase: &mut Phrase, context: Context<'_>) {
    let is_in_a_noun_phrase = context.label(phrase) == "fno";
    let Body::Parts(parts, _) = &mut phrase.body else { return };
    for part in parts {
        let Role::Modifier(modifier) = &mut part.role else { continue };
        let core = core(part.source, context);
        // A rule that let any noun or adjective modify a clause would let every wrong case and
        // every wrong agreement through. The few that do so stay modifiers in the lexicon.
        let (changes, only_on_nouns) = match context.tree[core].label() {
            _ if modifier.changed_from.is_some() || modifier.hands_on => (false, false),
            "fpm" | "fpmpt" | "fps" => (true, false),
            "fpt" => (is_in_a_noun_phrase, true),
            _ => (part.reason == Reason::NounDependent, true),
        };
        if changes {
            let atom = atoms::of(context.tree, core, context.flags);
            modifier.changed_from = Some(Unchanged { atom, only_on_nouns });
        }
    }
}

/// The first phrase with an atom of its own, down the heads of free phrases and other wrappers.
fn core(mut node: NodeId, context: Context<'_>) -> NodeId {
    let is_wrapper = |label| label == "fl" || atom_name(label).is_none();
    while let Some((head, _)) =
        head_child(context.tree, node).filter(|_| is_wrapper(context.tree[node].label()))
    {
        node = head;
    }
    node
}

/// The atom that a phrase is before `TC` makes it the `required` modifier, if that rule applies.
pub(in crate::convert) fn atom(phrase: &Phrase, required: &Entry) -> Option<Category> {
    let Role::Modifier(modifier) = phrase.role else { return None };
    let noun = || Category::atom("NO".into(), []);
    let is_on_a_noun = || {
        required.order == 1 && required.category.without_features().spine().last() == Some(noun())
    };
    modifier.changed_from.filter(|it| !it.only_on_nouns || is_on_a_noun()).map(|it| it.atom)
}
