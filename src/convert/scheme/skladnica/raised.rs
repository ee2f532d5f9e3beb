//! The categories of a relative pronoun that takes the phrases round it (section 8.3.1).
//!
//! In *dom, w którym mieszka babcia* ("the house in which grandma lives"), *którym* is `NO\NO/(S|PM)\(PM/NO)`. It takes
//! *w*, a `PM` that lacks its `NO`, and then *mieszka babcia*, an `S` that lacks that `PM`. The result modifies *dom*.

use super::{
    categories::{Dependent, Join, argument_slash},
    plan::{Body, Phrase, Role},
};
use crate::{
    convert::WordOrder,
    grammar::{Category, Direction},
    semantics::entry::{Entry, Labels, Use},
};

/// The pronoun's entry and the phrases that it takes, given the parts of a `Body::Raised`. What is required of each
/// phrase is what it has to be apart from its gap.
pub(super) fn categories(
    parts: &[Phrase],
    required: Entry,
    clause: Category,
) -> (Entry, Vec<Dependent<'_>>) {
    // Where the whole has to be a modifier, the pronoun takes a plain clause and adjoins it.
    // Otherwise the clause itself has to be what is required of the whole.
    let adjoins = required.order > 0 && required.own_arguments() == 0;
    let labels = if adjoins { required.labels.clone() } else { Labels::new() };
    let mut pronoun = Entry { labels, uses: Use::Feeds(parts.len() - 1), ..required };
    let mut required = if adjoins { Entry::atomic(clause) } else { required };

    let mut surroundings = Vec::new();
    for phrase in parts[1..].iter().rev() {
        let Some((gap, gap_side, order)) = gap_of(phrase) else { continue };
        let lacking_gap = required.category.slash(argument_slash(order, gap_side), gap);
        let side = gap_side.opposite();
        pronoun.category = pronoun.category.slash(side.slash(), lacking_gap);
        let required = std::mem::replace(&mut required, Entry::atomic(gap));
        surroundings.push(Dependent { part: phrase, side, required, join: Join::Argument(0) });
    }
    surroundings.reverse();
    (pronoun, surroundings)
}

fn gap_of(phrase: &Phrase) -> Option<(Category, Direction, WordOrder)> {
    let Body::Parts(parts, order) = &phrase.body else { return None };
    let at = parts.iter().position(Phrase::is_gap)?;
    let Role::Argument { atom, .. } = parts[at].role else { return None };
    let side = if at == 0 { Direction::Backward } else { Direction::Forward };
    Some((atom, side, *order))
}
