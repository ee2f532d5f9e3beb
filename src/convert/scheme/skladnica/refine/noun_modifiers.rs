//! `--noun-modifiers`: a noun phrase that depends on a noun is optional, and so a modifier.

use super::{Context, agreement};
use crate::{
    convert::scheme::skladnica::{
        plan::{Modifier, Phrase, Role},
        reasons,
    },
    semantics::Label,
};

/// The head has to be a noun phrase too: a noun under a numeral or a conjunction stays an argument,
/// and so does a gerund's `fw`.
pub(super) fn rewrite(phrase: &mut Phrase, context: Context<'_>) {
    let Some(head) = phrase.head() else { return };
    if context.label(phrase) != "fno" || context.label(head) != "fno" {
        return;
    }
    let is_noun_argument = |part: &Phrase| part.is_argument() && context.label(part) == "fno";
    for part in phrase.parts_mut().iter_mut().filter(|part| is_noun_argument(part)) {
        // A genitive can go with any noun. Anything else, such as an apposition, goes by its case.
        let is_genitive =
            context.tree[part.source].feature("przypadek").is_some_and(|case| case == "dop");
        let agrees_in: &[usize] = if is_genitive { &[] } else { &[agreement::CASE] };
        part.role = Role::Modifier(Modifier { agrees_in, ..Modifier::default() });
        part.reason = reasons::NOUN_DEPENDENT;
        part.label = Label::ADJUNCT;
    }
}
