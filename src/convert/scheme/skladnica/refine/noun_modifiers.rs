//! `--noun-modifiers`: a noun phrase that depends on a noun is optional, and so a modifier.

use super::{Context, agreement};
use crate::{
    convert::{
        plan::{Modifier, Phrase, Role},
        scheme::skladnica::reasons,
    },
    semantics::Label,
};

/// A numeral's noun and a conjunction's are required, and so is a gerund's `fw`.
pub(super) fn rewrite(phrase: &mut Phrase, context: Context<'_>) {
    let Some(head) = phrase.parts().get(phrase.head_index()) else { return };
    if context.label(phrase) != "fno" || context.label(head) != "fno" {
        return;
    }
    for part in
        phrase.parts_mut().iter_mut().filter(|it| it.is_argument() && context.label(it) == "fno")
    {
        // A genitive can go with any noun. Anything else, such as an apposition, goes by its case.
        let is_genitive =
            context.tree[part.source].feature("przypadek").is_some_and(|case| case == "dop");
        let agrees_in: &[usize] = if is_genitive { &[] } else { &[agreement::CASE] };
        part.role = Role::Modifier(Modifier { agrees_in, ..Modifier::default() });
        (part.reason, part.label) = (reasons::NOUN_DEPENDENT, Label::ADJUNCT);
    }
}
