//! The categories of one phrase's parts (section 7.3.2), given what the whole has to be.
//!
//! *Ola czyta głośno książkę* has to be `S`, and its order is free, so the head *czyta* gets one multiset for both
//! arguments: `S{|NO,|NO}`. The modifier *głośno* joins first, while that multiset is still open, so it is `S||S` and
//! composes. Under `--no-sets` each argument has a slash of its own, as in `S|NO|NO`.

use smallvec::smallvec;

use super::{
    plan::{Closing, Modifier, Phrase, Role},
    refine::agreement,
};
use crate::{
    convert::{Flag, Flags, WordOrder},
    grammar::{Category, Direction, Slash, Slot},
    semantics::entry::{Entry, Use},
};

/// How a dependent joins its head.
#[derive(Clone, Copy)]
pub(super) enum Join {
    /// The head applies to it, filling this slot.
    Argument(usize),
    /// It is the functor, and composes with the head to this degree. Degree 0 is application.
    Modifier(usize),
}

/// A dependent, what it has to be, and how it joins.
pub(super) struct Dependent<'a> {
    pub part: &'a Phrase,
    /// The side of the head on which it stands.
    pub side: Direction,
    pub required: Entry,
    pub join: Join,
}

/// The dependents in the order in which the head takes them, each with its side.
type DependentsInOrder<'a> = [(&'a Phrase, Direction)];

/// What the head has to be, and its dependents in the order in which they join it: its right
/// sisters, nearest first, and then its left ones. A gap is a slot of the head, and never joins.
pub(super) fn of_parts<'a>(
    phrase: &'a Phrase,
    order: WordOrder,
    required: &Entry,
    flags: Flags,
) -> (Entry, Vec<Dependent<'a>>) {
    let parts = phrase.parts();
    let at = phrase.head_index();
    let right = parts[at + 1..].iter().map(|part| (part, Direction::Forward));
    let left = parts[..at].iter().rev().map(|part| (part, Direction::Backward));
    let mut sequence: Vec<_> = right.chain(left).collect();
    sequence.sort_by_key(|(part, _)| part.is_gap());
    let (head, mut dependents) = match order {
        WordOrder::Free => in_any_order(&sequence, required, flags),
        WordOrder::Fixed | WordOrder::Undirected => one_by_one(&sequence, order, required, flags),
    };
    dependents.retain(|dependent| !dependent.part.is_gap());
    (head, dependents)
}

/// The slash of an argument that stands on `side` of its head.
pub(super) fn argument_slash(order: WordOrder, side: Direction) -> Slash {
    if order == WordOrder::Fixed { side.slash() } else { Slash::Either }
}

/// Figures 7.4 and 7.5: a slash for each argument, and modifiers of the partial results.
fn one_by_one<'a>(
    sequence: &DependentsInOrder<'a>,
    order: WordOrder,
    required: &Entry,
    flags: Flags,
) -> (Entry, Vec<Dependent<'a>>) {
    let composes = order == WordOrder::Undirected && flags.has(Flag::HigherComposition);
    let mut head = required.clone();
    let mut dependents = Vec::with_capacity(sequence.len());
    for &(part, side) in sequence.iter().rev() {
        let (required, join) = match part.role {
            Role::Argument { atom, slot } => {
                head.category = head.category.slash(argument_slash(order, side), slot);
                head.labels.insert(0, part.label);
                (Entry::atomic(atom), Join::Argument(0))
            }
            Role::Modifier(Modifier { closes: Some(Closing { atom, slot }), .. }) => {
                let category = head.category.slash(side.opposite().slash(), slot);
                head = Entry::atomic(atom);
                let labels = smallvec![part.label];
                (Entry { order: 1, labels, ..Entry::atomic(category) }, Join::Modifier(0))
            }
            _ if composes => composable(part, &head, 0, flags),
            role => {
                let either_side =
                    matches!(role, Role::Modifier(Modifier { either_side: true, .. }));
                let slash = if either_side {
                    Slash::Either
                } else {
                    argument_slash(order, side.opposite())
                };
                let doubled = |modified: Category| modified.slash(slash, modified);
                (modifier(part, &head, head.category, flags, doubled), Join::Modifier(0))
            }
        };
        dependents.push(Dependent { part, side, required, join });
    }
    dependents.reverse();
    (head, dependents)
}

/// Figure 7.6: one multiset for all the arguments, and composable modifiers of the result.
fn in_any_order<'a>(
    sequence: &DependentsInOrder<'a>,
    required: &Entry,
    flags: Flags,
) -> (Entry, Vec<Dependent<'a>>) {
    let labelled = |part: &Phrase, category| (Slot { slash: Slash::Either, category }, part.label);
    let slots = sequence.iter().filter_map(|(part, _)| match part.role {
        Role::Argument { slot, .. } => Some(labelled(part, slot)),
        _ => None,
    });
    let mut open: Vec<_> = slots.collect();
    open.sort_unstable();
    let head = Entry {
        category: required.category.lacking(open.iter().map(|(slot, _)| *slot)),
        labels: open.iter().map(|(_, label)| *label).chain(required.labels.clone()).collect(),
        ..*required
    };

    let dependents = sequence.iter().map(|&(part, side)| {
        let (required, join) = if let Role::Argument { atom, slot } = part.role {
            let index = open.partition_point(|other| *other < labelled(part, slot));
            open.remove(index);
            (Entry::atomic(atom), Join::Argument(index))
        } else if open.is_empty() {
            composable(part, required, 0, flags)
        } else {
            // The head still lacks arguments, which all lie in its one multiset.
            composable(part, required, 1, flags)
        };
        Dependent { part, side, required, join }
    });
    let dependents = dependents.collect();
    (head, dependents)
}

/// `R||R`, for a head that lacks `open` multisets on top of `result`.
fn composable(part: &Phrase, result: &Entry, open: usize, flags: Flags) -> (Entry, Join) {
    // With higher composition, a clause's modifier reaches past every slash of its head (section 8.3.2).
    let (target, deeper) = if flags.has(Flag::HigherComposition) {
        past_own_arguments(result)
    } else {
        (result.category, 0)
    };
    let doubled = |modified: Category| modified.double_slash(Slash::Either, modified);
    (modifier(part, result, target, flags, doubled), Join::Modifier(open + deeper))
}

/// What the head is once it has all its own arguments, and how many multisets it takes to get
/// there: `S` and 2 for a verb `S|A|B`.
fn past_own_arguments(head: &Entry) -> (Category, usize) {
    let mut target = head.category;
    let mut depth = 0;
    let mut arguments = head.own_arguments();
    while arguments > 0
        && let Some(result) = target.result()
    {
        arguments = arguments.saturating_sub(target.slots().len());
        target = result;
        depth += 1;
    }
    (target, depth)
}

/// The entry of a modifier of `target`, which is `modified` or one of its results.
fn modifier(
    part: &Phrase,
    modified: &Entry,
    target: Category,
    flags: Flags,
    doubled: impl FnOnce(Category) -> Category,
) -> Entry {
    let how = match part.role {
        Role::Modifier(how) => how,
        Role::Head | Role::Argument { .. } => Modifier::default(),
    };
    let how = if modified.order == 0 { how } else { Modifier { agrees_in: &[], ..how } };
    Entry {
        category: doubled(agreement::generalised(target, how, flags)),
        order: modified.order + 1,
        labels: smallvec![part.label],
        uses: if how.hands_on { Use::HandsOn } else { Use::Keeps },
    }
}
