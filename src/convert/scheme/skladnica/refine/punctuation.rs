//! `--punctuation`: a mark that only delimits is an atom, which `TC` makes a modifier.

use super::Context;
use crate::{
    convert::scheme::skladnica::{
        plan::{Modifier, Phrase, Role},
        reasons, words,
    },
    grammar::Category,
};

/// A comma between conjuncts is a conjunction, and one that a conjunction takes is part of it.
pub(super) fn rewrite(phrase: &mut Phrase, context: Context<'_>) {
    if phrase.hands_on() {
        return;
    }
    for part in phrase.parts_mut().iter_mut().filter(|part| context.label(part) != "spójnik") {
        make_delimiter(part, context);
    }
}

/// Makes the part a modifier, if it is an argument and a single mark.
pub(super) fn make_delimiter(part: &mut Phrase, context: Context<'_>) {
    if let [mark] = &context.tree.tokens()[context.tree[part.source].span().words()]
        && words::is_punctuation(mark)
        && part.is_argument()
    {
        part.role = Role::Modifier(Modifier::made_of(Category::word(mark.form)));
        part.reason = reasons::DELIMITER;
    }
}
