//! Which features an elementary tree fixes, and which it makes agree.

use std::array;

use crate::{
    Symbol,
    treebank::{NodeId, Tree},
};

/// The paper's five: each one's name in Składnica, and the letter of its variables.
pub(super) const NAMES: [(&str, char); 5] =
    [("przypadek", 'c'), ("rodzaj", 'g'), ("liczba", 'n'), ("osoba", 'p'), ("czas", 't')];
const CASE: usize = 0;
const GENDER: usize = 1;
const NUMBER: usize = 2;
const PERSON: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Value {
    Fixed(Symbol),
    /// Each feature numbers its variables on its own.
    Variable(usize),
}

pub(super) type Features = [Option<Value>; NAMES.len()];
/// What is known of a phrase.
pub(super) type Values = [Option<Symbol>; NAMES.len()];

/// What a governor asks of one feature of its dependent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Demand {
    Nothing,
    Agreement,
    Exactly(Symbol),
}

pub(super) fn values(tree: &Tree, node: NodeId) -> Values {
    // These two repeat their clause's features, and not those of the phrase in them.
    let is_wrapper = matches!(tree[node].label(), "fw" | "fl");
    NAMES.map(|(name, _)| tree[node].feature(name).filter(|_| !is_wrapper))
}

/// Equal values are agreement only where Polish has it, or chance would multiply the families.
pub(super) fn demands(tree: &Tree, dependent: NodeId, governor: NodeId) -> [Demand; NAMES.len()] {
    let (own, other) = (values(tree, dependent), values(tree, governor));
    let requirement = tree.parent(dependent).and_then(|parent| tree[parent].feature("tfw"));
    let is_subject = requirement.is_some_and(|it| it.starts_with("subj"));
    let label = tree[dependent].label();
    let shares_case = requirement.is_none()
        && matches!(label, "fno" | "fpt" | "flicz")
        && own[CASE] == other[CASE];
    array::from_fn(|feature| {
        let may_agree = match feature {
            CASE => shares_case,
            GENDER | NUMBER => is_subject || (shares_case && label == "fpt"),
            PERSON => is_subject,
            _ => false,
        };
        match own[feature] {
            Some(value) if may_agree && other[feature] == Some(value) => Demand::Agreement,
            Some(case) if feature == CASE && (requirement.is_some() || label == "fno") => {
                Demand::Exactly(case)
            }
            _ => Demand::Nothing,
        }
    })
}
