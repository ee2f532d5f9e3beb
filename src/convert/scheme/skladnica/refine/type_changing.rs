//! `--type-changing` (section 4.6): an optional phrase is its atom, and `TC` makes it a modifier.

use super::Context;
use crate::{
    convert::scheme::skladnica::{
        atoms,
        heads::head_child,
        plan::{Body, Phrase, Role, Unchanged},
        reasons,
    },
    grammar::Category,
    treebank::NodeId,
};

pub(super) fn rewrite(phrase: &mut Phrase, context: Context<'_>) {
    let is_in_a_noun_phrase = context.label(phrase) == "fno";
    let Body::Parts(parts, _) = &mut phrase.body else { return };
    for part in parts {
        let Role::Modifier(modifier) = &mut part.role else { continue };
        if modifier.changed_from.is_some() || modifier.hands_on {
            continue;
        }
        let core = core(part.source, context);
        // A rule that let any noun or adjective modify a clause would let every wrong case and
        // every wrong agreement through. The few that do so stay modifiers in the lexicon.
        let only_on_nouns = match context.tree[core].label() {
            "fpm" | "fpmpt" | "fps" => false,
            "fpt" if is_in_a_noun_phrase => true,
            "fpt" => continue,
            _ if part.reason == reasons::NOUN_DEPENDENT => true,
            _ => continue,
        };
        let atom = atoms::of(context.tree, core, context.flags);
        let only_on = only_on_nouns.then(|| Category::atom("NO".into(), []));
        modifier.changed_from = Some(Unchanged { atom, only_on });
    }
}

/// The first phrase with an atom of its own, down the heads of free phrases and other wrappers.
fn core(mut node: NodeId, context: Context<'_>) -> NodeId {
    while atoms::is_wrapper(context.tree[node].label())
        && let Some((head, _)) = head_child(context.tree, node)
    {
        node = head;
    }
    node
}
