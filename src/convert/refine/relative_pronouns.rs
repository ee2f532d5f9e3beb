//! `--relative-pronouns` (section 8.3.1): the pronoun is the functor of its clause.
//!
//! *kot, który śpi*: *który* is `NO\NO/(S|NO)`. It takes the clause that lacks it, gives itself to
//! that as the argument, and adjoins the result to the noun. In *dom, w którym śpię* it first takes
//! the preposition, and so it does with each phrase that it has drawn to the front.

use super::{Context, agreement, punctuation::make_delimiter};
use crate::{
    convert::{
        Flag, Flags, Reason, atoms,
        categories::argument_slash,
        plan::{Body, Modifier, Phrase, Role},
    },
    grammar::{Category, Direction},
    semantics::{
        Label,
        entry::{Entry, Use},
    },
};

pub(super) fn rewrite(phrase: &mut Phrase, context: Context<'_>) {
    let modifies_a_noun = context.label(phrase) == "fno" && !context.flags.has(Flag::NoMods);
    for part in phrase.parts_mut() {
        let Some(pronoun) = context.tree.relative_pronoun(part.source) else { continue };
        let Some(clause) = clause_of(part, pronoun) else { continue };
        let Some(chain) = chain(clause, pronoun, context) else { continue };
        clause.body = Body::Raised(chain);
        // The pronoun's term has no place for the verb's commas.
        part.parts_mut().iter_mut().for_each(|comma| make_delimiter(comma, context));
        if modifies_a_noun && part.is_argument() {
            let agrees_in = &[agreement::GENDER, agreement::NUMBER];
            part.role = Role::Modifier(Modifier { agrees_in, ..Modifier::default() });
            (part.reason, part.label) = (Reason::RelativeClause, Label::ADJUNCT);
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
        matches!(part.body, Body::Word(own) if own == word) || holder(part, word).is_some()
    })
}

/// The pronoun, then each phrase round it with a gap in its place, if each has it at an edge.
fn chain(phrase: &Phrase, pronoun: usize, context: Context<'_>) -> Option<Vec<Phrase>> {
    let (parts, at) = (phrase.parts(), holder(phrase, pronoun));
    let Some(at) = at else {
        return Some(vec![Phrase {
            role: Role::Head,
            reason: Reason::RelativePronoun,
            ..phrase.clone()
        }]);
    };
    let inner = &parts[at];
    let mut chain = chain(inner, pronoun, context)?;
    let hands_on = |it: &Phrase| matches!(it.role, Role::Modifier(Modifier { hands_on: true, .. }));
    match inner.role {
        Role::Head => return (parts.len() == 1).then_some(chain),
        _ if hands_on(inner) || (at != 0 && at + 1 != parts.len()) => return None,
        _ => {}
    }
    let role = Role::argument(atoms::of(context.tree, inner.source, context.flags));
    let mut around = Phrase { role: Role::Head, ..phrase.clone() };
    around.parts_mut()[at] = Phrase { role, body: Body::Gap(inner.head_word()), ..*inner };
    chain.push(around);
    Some(chain)
}

/// A phrase round the pronoun, and what it has to be apart from its gap.
pub(in crate::convert) struct Surrounding<'a> {
    pub phrase: &'a Phrase,
    /// The way from the pronoun to it.
    pub side: Direction,
    pub required: Entry,
}

/// The pronoun's entry and the phrases that it takes, given the parts of a `Body::Raised`.
pub(in crate::convert) fn categories(
    parts: &[Phrase],
    required: Entry,
    flags: Flags,
) -> (Entry, Vec<Surrounding<'_>>) {
    // A modifier is made by adjoining a plain clause. Anything else is the verb's to become.
    let adjoins = required.order > 0 && required.own_arguments() == 0;
    let labels = if adjoins { required.labels.clone() } else { Vec::new() };
    let mut pronoun = Entry { labels, uses: Use::Feeds(parts.len() - 1), ..required };
    let mut required = if adjoins { Entry::atomic(atoms::sentence(flags)) } else { required };

    let mut surroundings = Vec::new();
    for phrase in parts[1..].iter().rev() {
        let Some((gap, gap_side, order)) = gap_of(phrase) else { continue };
        let lacking_it = required.category.slash(argument_slash(order, gap_side), gap);
        let side = gap_side.opposite();
        pronoun.category = pronoun.category.slash(side.slash(), lacking_it);
        surroundings.push(Surrounding {
            phrase,
            side,
            required: std::mem::replace(&mut required, Entry::atomic(gap)),
        });
    }
    surroundings.reverse();
    (pronoun, surroundings)
}

fn gap_of(phrase: &Phrase) -> Option<(Category, Direction, crate::convert::WordOrder)> {
    let Body::Parts(parts, order) = &phrase.body else { return None };
    let at = parts.iter().position(Phrase::is_gap)?;
    let Role::Argument { atom, .. } = parts[at].role else { return None };
    Some((atom, if at == 0 { Direction::Backward } else { Direction::Forward }, *order))
}
