//! Makes the thesis's plan: head, argument or modifier (7.3.1), word order (7.3.2), labels (7.3.3).

use super::{
    atoms,
    heads::head_child,
    plan::{Body, Modifier, Phrase, Role},
};
use crate::{
    Symbol,
    convert::{Flag, Flags, Reason, RoleKind, WordOrder, scheme::skladnica::reasons},
    semantics::Label,
    treebank::{NodeId, Tree},
};

pub(super) fn plan(tree: &Tree, flags: Flags) -> Phrase {
    Planner { tree, flags }.head(tree.root(), Reason::ROOT)
}

struct Planner<'a> {
    tree: &'a Tree,
    flags: Flags,
}

impl Planner<'_> {
    fn head(&self, source: NodeId, reason: &'static Reason) -> Phrase {
        Phrase { source, role: Role::Head, reason, label: Label::ROOT, body: self.body(source) }
    }

    fn body(&self, phrase: NodeId) -> Body {
        let Some((head, reason)) = head_child(self.tree, phrase) else {
            return Body::Word(self.tree[phrase].span().from);
        };
        let parts = self.tree.children(phrase).map(|child| {
            if child == head {
                self.head(child, reason)
            } else {
                self.dependent(child, self.tree[phrase].label())
            }
        });
        Body::Parts(parts.collect(), self.word_order(phrase))
    }

    fn dependent(&self, source: NodeId, parent: &str) -> Phrase {
        let reason = dependent_reason(self.tree[source].label(), parent);
        let modifies = reason.role == RoleKind::Modifier;
        let argument = || Role::argument(atoms::of(self.tree, source, self.flags));
        let (role, reason) = if !modifies {
            (argument(), reason)
        } else if self.flags.has(Flag::NoMods) {
            (argument(), reasons::NO_MODIFIERS)
        } else {
            let modifier = Modifier {
                either_side: reason == reasons::OPTIONAL_PHRASE,
                keeps_cases: reason == reasons::OUTER_PUNCTUATION,
                ..Modifier::default()
            };
            (Role::Modifier(modifier), reason)
        };
        let label = label(self.tree[source].label(), self.tree[source].feature("tfw"), parent);
        Phrase { source, role, reason, label, body: self.body(source) }
    }

    fn word_order(&self, phrase: NodeId) -> WordOrder {
        let is_clause_part = |child: NodeId| matches!(self.tree[child].label(), "ff" | "fw" | "fl");
        let is_unordered = matches!(self.tree[phrase].label(), "zdanie" | "fzd" | "fwe")
            && self.tree.children(phrase).any(is_clause_part);
        if !is_unordered {
            WordOrder::Fixed
        } else if self.flags.has(Flag::NoSets) {
            WordOrder::Undirected
        } else {
            WordOrder::Free
        }
    }
}

/// The label of a phrase's dependency, by its own label, what requires it, and its parent's label.
/// It ignores the flags, so that all versions give the same dependencies.
pub(super) fn label(dependent: &str, requirement: Option<Symbol>, parent: &str) -> Label {
    match (dependent, requirement.map_or("", Symbol::as_str).split('(').next()) {
        ("fw", Some("subj")) => Label::SUBJ,
        ("fw", Some("sie")) | ("condaglt" | "posiłk" | "partykuła", _) => Label::AUX,
        ("pauza" | "znakkonca", _) => Label::PUNCT,
        _ if dependent_reason(dependent, parent).role == RoleKind::Modifier => Label::ADJUNCT,
        _ if parent == "formaczas" => Label::AUX,
        _ => Label::COMP,
    }
}

/// Why a child that is not the head is a modifier, or an argument.
fn dependent_reason(label: &str, parent: &str) -> &'static Reason {
    match label {
        "modpart" | "modjaki" | "fl" => reasons::EXPLICIT_MODIFIER,
        "pauza" | "znakkonca" => reasons::OUTER_PUNCTUATION,
        "fpt" | "fps" | "fpm" | "fpmpt" => match parent {
            "fw" => reasons::REQUIRED,
            _ if parent == label => reasons::CONJUNCT,
            _ => reasons::OPTIONAL_PHRASE,
        },
        "fw" => reasons::REQUIRED,
        _ => reasons::REMAINING,
    }
}
