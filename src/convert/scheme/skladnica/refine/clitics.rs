//! `--clitics`: *nie*, *-by* and the personal endings leave a verb's category where it does not
//! depend on them.
//!
//! They become modifiers through `TC`, of a category whose cases stay fixed. So a grammar learns
//! which frames take them: *nie* none with an accusative, and an ending none with a subject.

use super::Context;
use crate::{
    convert::{
        WordOrder,
        scheme::skladnica::{
            atoms::look_through,
            plan::{Body, Modifier, Phrase, Role},
            reasons,
        },
    },
    semantics::Label,
    treebank::NodeId,
};

pub(super) fn rewrite(clause: &mut Phrase, context: Context<'_>) {
    if !matches!(clause.body, Body::Parts(_, WordOrder::Free | WordOrder::Undirected)) {
        return;
    }
    let tree = context.tree;
    let arguments = || clause.parts().iter().filter(|part| part.is_argument());
    let has_subject = arguments().any(|part| part.label == Label::SUBJ);
    let is_object = |node: NodeId| {
        tree[node].label() == "fno"
            && tree[node].feature("przypadek").is_some_and(|case| case == "dop" || case == "bier")
    };
    // Negation turns an accusative into a genitive, so a frame with either depends on it.
    let has_object = arguments().any(|part| is_object(look_through(tree, part.source)));

    let mut phrase = clause;
    loop {
        let at = phrase.head_index();
        let Some(head) = phrase.parts_mut().get_mut(at) else { return };
        if matches!(head.body, Body::Parts(_, WordOrder::Free | WordOrder::Undirected)) {
            return;
        }
        for part in head.parts_mut() {
            let token = &tree.tokens()[part.head_word()];
            let is_optional = match (token.part_of_speech(), &*token.form.to_lowercase()) {
                ("aglt", _) => !has_subject,
                (_, "nie") => !has_object,
                (_, form) => form == "by",
            };
            if let Role::Argument { atom, .. } = part.role
                && is_optional
                && part.label == Label::AUX
            {
                part.role =
                    Role::Modifier(Modifier { keeps_cases: true, ..Modifier::made_of(atom) });
                part.reason = reasons::CLITIC;
            }
        }
        phrase = head;
    }
}
