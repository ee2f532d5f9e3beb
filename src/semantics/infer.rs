//! Checks that a lexicon's untyped terms fit their categories, by inferring simple types.
//!
//! A lexicon does not say what an atom means: `N` may be a predicate, and `NP` a quantifier. So each
//! atom gets one type throughout, found from its uses. Only `S` is fixed, as a truth value.

use std::collections::HashMap;

use super::{Term, TermKind, read};
use crate::{
    Symbol,
    grammar::{Category, Shape},
};

#[derive(Clone, Copy)]
enum Inferred {
    Open,
    Same(usize),
    /// A truth value or an individual: anything but a function.
    Value,
    Function(usize, usize),
}

/// What is known so far of the atoms' types. A type is an index.
#[derive(Clone, Default)]
pub(crate) struct Inference {
    types: Vec<Inferred>,
    atoms: HashMap<Symbol, usize>,
}

impl Inference {
    /// Whether the term fits the category, given the entries so far. If it does, it counts as one.
    pub fn admit(&mut self, term: &Term, category: Category) -> bool {
        let mut attempt = self.clone();
        attempt.atoms.remove(&Symbol::new("var"));
        let wanted = attempt.of_category(category);
        // A name shows that its atom is an individual. A bare noun can still be a predicate.
        let is_name = matches!(term.kind(), TermKind::Constant(..))
            && matches!(category.shape(), Shape::Atom { name, .. } if *name == "NP");
        let found = if is_name {
            Some(attempt.add(Inferred::Value))
        } else {
            attempt.of_term(term, &mut Vec::new())
        };
        let fits = found.is_some_and(|found| attempt.unify(wanted, found));
        if fits {
            *self = attempt;
        }
        fits
    }

    fn add(&mut self, inferred: Inferred) -> usize {
        self.types.push(inferred);
        self.types.len() - 1
    }

    fn of_category(&mut self, category: Category) -> usize {
        let name = match category.shape() {
            Shape::Atom { name, .. } | Shape::Word(name) => *name,
            Shape::Functor { result, slots, .. } => {
                let result = self.of_category(*result);
                return slots.iter().rev().fold(result, |result, slot| {
                    let argument = self.of_category(slot.category);
                    self.add(Inferred::Function(argument, result))
                });
            }
        };
        let fresh = self.add(if name == "S" { Inferred::Value } else { Inferred::Open });
        *self.atoms.entry(name).or_insert(fresh)
    }

    fn of_term(&mut self, term: &Term, scope: &mut Vec<usize>) -> Option<usize> {
        match term.kind() {
            TermKind::Variable(index) => scope.iter().rev().nth(*index).copied(),
            TermKind::Lambda(parameters, body) => {
                let outer = scope.len();
                scope.extend(parameters.iter().map(|_| self.add(Inferred::Open)));
                let body = self.of_term(body, scope)?;
                Some(
                    scope.drain(outer..).rev().fold(body, |result, argument| {
                        self.add(Inferred::Function(argument, result))
                    }),
                )
            }
            TermKind::Apply { function, argument, .. } => {
                let (function, argument, result) = (
                    self.of_term(function, scope)?,
                    self.of_term(argument, scope)?,
                    self.add(Inferred::Open),
                );
                let wanted = self.add(Inferred::Function(argument, result));
                self.unify(function, wanted).then_some(result)
            }
            TermKind::Constant(name, _) if read::is_connective(name) => {
                let [left, right, value] = [Inferred::Open, Inferred::Open, Inferred::Value]
                    .map(|inferred| self.add(inferred));
                let partial = self.add(Inferred::Function(right, value));
                Some(self.add(Inferred::Function(left, partial)))
            }
            TermKind::Constant(..) => Some(self.add(Inferred::Open)),
            _ => {
                term.children_at(0)
                    .try_for_each(|(_, child)| self.of_term(child, scope).map(drop))?;
                Some(self.add(Inferred::Value))
            }
        }
    }

    fn resolved(&self, mut ty: usize) -> usize {
        while let Inferred::Same(other) = self.types[ty] {
            ty = other;
        }
        ty
    }

    fn unify(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.resolved(a), self.resolved(b));
        match (self.types[a], self.types[b]) {
            _ if a == b => true,
            (Inferred::Value, Inferred::Value) => true,
            (Inferred::Open, _) => {
                let is_finite = !self.occurs(a, b);
                self.types[a] = if is_finite { Inferred::Same(b) } else { Inferred::Open };
                is_finite
            }
            (_, Inferred::Open) => self.unify(b, a),
            (Inferred::Function(a, x), Inferred::Function(b, y)) => {
                self.unify(a, b) && self.unify(x, y)
            }
            _ => false,
        }
    }

    fn occurs(&self, open: usize, within: usize) -> bool {
        let (mut pending, mut seen) = (vec![within], std::collections::HashSet::new());
        while let Some(ty) = pending.pop().map(|ty| self.resolved(ty)) {
            if let (true, Inferred::Function(argument, result)) = (seen.insert(ty), self.types[ty])
            {
                pending.extend([argument, result]);
            }
        }
        seen.contains(&open)
    }
}
