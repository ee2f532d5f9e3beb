//! The term that each rule makes of its operands' terms (sections 3.4 and 5.2).

use super::{
    Parameter, Term, TermKind, Type,
    entry::{abstract_over, argument_name},
};
use crate::{
    Symbol,
    grammar::{Category, Rule},
};

/// A closed term, and its category.
pub(crate) type Operand = (Term, Category);

/// A constant of textbook CCG, whose type nobody has stated.
pub(crate) fn constant(name: &str) -> Term {
    Term::new(TermKind::Constant(Symbol::new(name), Type::unknown()))
}

pub(crate) fn unary(rule: Rule, (term, from): Operand, to: Category) -> Term {
    match (rule, to.slots()) {
        (Rule::TypeRaising(_), [slot]) => {
            let taken = Parameter { name: Symbol::new("P"), ty: Type::of(slot.category) };
            Term::lambda([taken], Term::variable(0).apply(0, term))
        }
        (Rule::Unary, _) if from.arity() != to.arity() => constant("unary").apply(0, term),
        _ => term,
    }
}

/// `conj, X ⊢ X`: no left conjunct is to come, so the conjunction takes the right one alone.
pub(crate) fn lone_conjunct(conjunction: Term, conjunct: Term) -> Term {
    conjunction.apply(0, conjunct)
}

/// The functor comes first, wherever it stands.
pub(crate) fn binary(rule: Rule, slot: usize, (f, _): Operand, (g, operand): Operand) -> Term {
    // `term` applied to the `count` variables that are bound nearest.
    let saturated = |term: Term, count: usize| {
        (0..count).rev().fold(term, |term, index| term.apply(0, Term::variable(index)))
    };
    match rule {
        Rule::Composition(_, degree) | Rule::CrossedComposition(_, degree) => {
            let open = operand.spine().take(degree).map(|part| part.slots().len()).sum();
            abstract_over(operand, degree, f.apply(0, saturated(g, open)), &argument_name)
        }
        Rule::Substitution(_) | Rule::CrossedSubstitution(_) => {
            abstract_over(operand, 1, saturated(f, 1).apply(0, saturated(g, 1)), &argument_name)
        }
        // `λP.λx.and(P(x), right(x))`: each conjunct gets all of the arguments.
        Rule::Coordination => {
            let open = operand.arity();
            let both =
                f.apply(0, saturated(Term::variable(open), open)).apply(0, saturated(g, open));
            let left = Parameter { name: Symbol::new("P"), ty: Type::of(operand) };
            Term::lambda([left], abstract_over(operand, usize::MAX, both, &argument_name))
        }
        Rule::Punctuation(_) => g,
        Rule::Unknown => constant("unknown").apply(0, f).apply(0, g),
        _ => f.apply(slot, g),
    }
}

/// `λx.x`
pub(crate) fn identity() -> Term {
    Term::lambda([Parameter { name: argument_name(0), ty: Type::unknown() }], Term::variable(0))
}
