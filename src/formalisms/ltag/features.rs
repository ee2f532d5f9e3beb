//! Which features an elementary tree fixes, and which it makes agree.

use std::array;

use crate::{
    Symbol,
    convert::scheme::PHRASES,
    treebank::{NodeId, Tree},
};

/// The paper's five are case, gender, number, person and tense. These are their variables' letters.
pub(super) const LETTERS: [char; 5] = ['c', 'g', 'n', 'p', 't'];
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

pub(super) type NodeFeatures = [Option<Value>; LETTERS.len()];
/// What is known of a phrase.
pub(super) type Values = [Option<Symbol>; LETTERS.len()];

/// What a governor asks of one feature of its dependent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Demand {
    Nothing,
    Agreement,
    Exactly(Symbol),
}

pub(super) fn values(tree: &Tree, node: NodeId) -> Values {
    let phrases = &PHRASES;
    let label = tree[node].label();
    // The wrappers repeat their clause's features, and not those of the phrase in them.
    if [phrases.required, phrases.optional].contains(&label) {
        return Values::default();
    }
    phrases.inflection.map(|name| tree[node].feature(name))
}

/// Equal values are agreement only where the language has it, or chance would multiply the families.
pub(super) fn demands(tree: &Tree, dependent: NodeId, governor: NodeId) -> [Demand; LETTERS.len()] {
    let (of_dependent, of_governor) = (values(tree, dependent), values(tree, governor));
    let phrases = &PHRASES;
    let requirement =
        tree.parent(dependent).and_then(|parent| tree[parent].feature(phrases.requirement));
    let is_subject = requirement.is_some_and(|name| name.starts_with(phrases.subject));
    let label = tree[dependent].label();
    let shares_case = requirement.is_none()
        && [phrases.noun, phrases.adjective, phrases.numeral].contains(&label)
        && of_dependent[CASE] == of_governor[CASE];
    array::from_fn(|feature| {
        let may_agree = match feature {
            CASE => shares_case,
            GENDER | NUMBER => is_subject || (shares_case && label == phrases.adjective),
            PERSON => is_subject,
            _ => false,
        };
        match of_dependent[feature] {
            Some(value) if may_agree && of_governor[feature] == Some(value) => Demand::Agreement,
            Some(case) if feature == CASE && (requirement.is_some() || label == phrases.noun) => {
                Demand::Exactly(case)
            }
            _ => Demand::Nothing,
        }
    })
}
