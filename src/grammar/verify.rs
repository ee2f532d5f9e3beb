//! Checks a derivation from the outside, knowing only what it prints.
//!
//! A [`Derivation`] that our rules built is valid by construction. The verifier takes a [`Claim`] instead, which
//! anyone can write down, and so it also catches a fault in the builder or in an export.

use itertools::Itertools;
use serde::Serialize;

use super::{Category, Derivation, NodeId, Rule, rules};
use crate::Span;

/// A derivation as it is written down, right or wrong. It serialises as a `NODE` of the JSON.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Claim {
    /// The rule said to give the category.
    pub rule: Rule,
    /// The category said to follow.
    pub category: Category,
    /// The words said to be covered.
    pub span: Span,
    /// The operands, left to right.
    pub children: Vec<Claim>,
}

impl From<&Derivation> for Claim {
    fn from(derivation: &Derivation) -> Self {
        fn claim(derivation: &Derivation, id: NodeId) -> Claim {
            let node = &derivation[id];
            let children = node.children().iter().map(|&child| claim(derivation, child)).collect();
            Claim { rule: node.rule(), category: node.category(), span: node.span(), children }
        }
        claim(derivation, derivation.root())
    }
}

/// The lowest step of a claim that does not hold.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("words {} to {}: {cause}", span.from + 1, span.to)]
#[non_exhaustive]
pub struct InvalidStep {
    /// The words of the step.
    pub span: Span,
    /// What is wrong with it.
    pub cause: String,
}

/// Checks that every node covers its children's words, and follows from them by a rule of PL-CCG.
///
/// It covers application, composition, demotion and type-changing, and of the last only the form:
/// any atom may become any `X|X`. It does not check the words' categories, the terms, or that the
/// root is `S`. It knows no rule of textbook CCG, so an imported derivation that raises, coordinates
/// or absorbs a mark fails here even if it is right.
pub fn verify(claim: &Claim) -> Result<(), InvalidStep> {
    claim.children.iter().try_for_each(verify)?;
    let invalid = |cause| Err(InvalidStep { span: claim.span, cause });
    if !spans_fit(claim) {
        return invalid("the span is not that of the operands, side by side".to_owned());
    }
    if !follows(claim) {
        let operands = claim.children.iter().map(|child| child.category).join(" and ");
        return invalid(format!("{} does not give {} from {operands}", claim.rule, claim.category));
    }
    Ok(())
}

fn spans_fit(claim: &Claim) -> bool {
    let spans = || claim.children.iter().map(|child| child.span);
    match (spans().next(), spans().next_back()) {
        (Some(first), Some(last)) => {
            claim.span == Span::new(first.from, last.to)
                && spans().tuple_windows().all(|(left, right)| left.to == right.from)
        }
        _ => claim.span.words().len() == 1,
    }
}

fn follows(claim: &Claim) -> bool {
    match (claim.rule, claim.children.as_slice()) {
        (Rule::Lexical, []) => true,
        (Rule::Demotion, [only]) => (claim.category.slots().first())
            .is_some_and(|slot| rules::demote(only.category, slot.slash) == Ok(claim.category)),
        (Rule::TypeChange, [only]) => rules::change_type(only.category, claim.category).is_ok(),
        (rule, [left, right]) => {
            let degrees = if let Rule::Composition(_, degree) = rule {
                degree.min(claim.category.size())
            } else {
                0
            };
            rules::combinations(left.category, right.category, degrees)
                .contains(&(rule, claim.category))
        }
        _ => false,
    }
}
