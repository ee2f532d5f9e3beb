//! `--relative-pronouns` (section 8.3.1): the pronoun is the functor of its clause.
//!
//! *kot, który śpi*: *który* is `NO\NO/(S|NO)`. It takes the clause that lacks it, gives itself to
//! that as the argument, and adjoins the result to the noun. In *dom, w którym śpię* it first takes
//! the preposition, and so it does with each phrase that it has drawn to the front.

use super::{Context, agreement, punctuation::make_delimiter};
use crate::{
    convert::{
        Flag,
        scheme::skladnica::{
            atoms,
            plan::{Body, Modifier, Phrase, Role},
            reasons, words,
        },
    },
    semantics::Label,
};

pub(super) fn rewrite(phrase: &mut Phrase, context: Context<'_>) {
    let modifies_a_noun = context.label(phrase) == "fno" && !context.flags.has(Flag::NoMods);
    for part in phrase.parts_mut() {
        let Some(pronoun) = words::relative_pronoun(context.tree, part.source) else { continue };
        let Some(clause) = clause_of(part, pronoun) else { continue };
        let Some(chain) = chain(clause, pronoun, context) else { continue };
        clause.body = Body::Raised(chain);
        // The pronoun's term has no place for the verb's commas.
        part.parts_mut().iter_mut().for_each(|comma| make_delimiter(comma, context));
        if modifies_a_noun && part.is_argument() {
            let agrees_in = &[agreement::GENDER, agreement::NUMBER];
            part.role = Role::Modifier(Modifier { agrees_in, ..Modifier::default() });
            part.reason = reasons::RELATIVE_CLAUSE;
            part.label = Label::ADJUNCT;
        }
    }
}

/// The phrase, down the heads of `relative`, in which the pronoun is part of a dependent.
fn clause_of(relative: &mut Phrase, pronoun: usize) -> Option<&mut Phrase> {
    let at = holder(relative, pronoun)?;
    if relative.parts()[at].role != Role::Head {
        return Some(relative);
    }
    clause_of(&mut relative.parts_mut()[at], pronoun)
}

/// Which part holds the word.
fn holder(phrase: &Phrase, word: usize) -> Option<usize> {
    let Body::Parts(parts, _) = &phrase.body else { return None };
    parts.iter().position(|part| {
        matches!(part.body, Body::Word(index) if index == word) || holder(part, word).is_some()
    })
}

/// The pronoun, then each phrase round it with a gap in its place, if each has it at an edge.
fn chain(phrase: &Phrase, pronoun: usize, context: Context<'_>) -> Option<Vec<Phrase>> {
    let parts = phrase.parts();
    let Some(at) = holder(phrase, pronoun) else {
        let reason = reasons::RELATIVE_PRONOUN;
        return Some(vec![Phrase { role: Role::Head, reason, ..phrase.clone() }]);
    };
    let inner = &parts[at];
    let mut chain = chain(inner, pronoun, context)?;
    if inner.role == Role::Head {
        return (parts.len() == 1).then_some(chain);
    }
    let is_at_an_edge = at == 0 || at + 1 == parts.len();
    if inner.hands_on() || !is_at_an_edge {
        return None;
    }
    let role = Role::argument(atoms::of(context.tree, inner.source, context.flags));
    let mut around = Phrase { role: Role::Head, ..phrase.clone() };
    around.parts_mut()[at] = Phrase { role, body: Body::Gap(inner.head_word()), ..*inner };
    chain.push(around);
    Some(chain)
}
