//! A term takes a multiset's arguments in the order in which the file writes its slots, while a
//! category keeps them sorted. This fits the one to the other.
//!
//! The entry `S{|NP[nom],|NP[acc]} {\x y.like(x,y)}` is stored as `S{|NP[acc],|NP[nom]}`, so its term has to take the
//! object first, and becomes `λ⟨x,y⟩.like(y, x)`.

use std::{cell::RefCell, collections::HashMap, iter::successors};

use crate::{
    grammar::{Category, Slash},
    semantics::{Parameter, Term, TermKind, Type, entry::argument_name},
};

/// The order in which each multiset's slots were last written.
#[derive(Default)]
pub(super) struct WrittenOrders(RefCell<HashMap<Category, Vec<Category>>>);

impl WrittenOrders {
    pub fn note(&self, category: Category, slots: Vec<Category>) {
        self.0.borrow_mut().insert(category, slots);
    }

    /// The category with one slash for each slot, in the order in which a term takes them.
    pub fn as_written(&self, category: Category) -> Category {
        let Some(result) = category.result() else { return category };
        let slots = self.slots_as_written(category).into_iter().rev();
        slots.fold(self.as_written(result), |result, slot| result.slash(Slash::Either, slot))
    }

    fn slots_as_written(&self, category: Category) -> Vec<Category> {
        let sorted = || category.slots().iter().map(|slot| slot.category).collect();
        self.0.borrow().get(&category).cloned().unwrap_or_else(sorted)
    }

    /// Gives the term an abstraction for each of the category's multisets, with types, and reorders
    /// it if the slots were not written in their sorted order.
    pub fn fitted(&self, term: Term, category: Category) -> Term {
        let written_type = |category: Category| {
            let parts: Vec<_> = category.spine().collect();
            let atom = Type::of(parts[parts.len() - 1]);
            parts.iter().rev().fold(atom, |result, &part| {
                result.taking(self.slots_as_written(part).into_iter().map(Type::of))
            })
        };
        abstracted(term, written_type(category)).reorder(written_type(category), Type::of(category))
    }
}

fn lambdas(term: &Term) -> usize {
    match term.kind() {
        TermKind::Lambda(parameters, body) => parameters.len() + lambdas(body),
        _ => 0,
    }
}

/// `λx.λy.M` as `λ⟨x,y⟩.M` where the type has a multiset. Missing abstractions are added only there.
fn abstracted(mut term: Term, ty: Type) -> Term {
    let has_multiset = |ty: Type| {
        successors(ty.as_function(), |(result, _)| result.as_function())
            .any(|(_, arguments)| arguments.len() > 1)
    };
    let Some((result, types)) = ty.as_function() else { return term };
    if !has_multiset(ty) && lambdas(&term) == 0 {
        return term;
    }
    let mut parameters = Vec::new();
    for (nth, &ty) in types.iter().enumerate() {
        let (name, body) = match term.kind() {
            TermKind::Lambda(bound, body) => {
                (bound[0].name, Term::lambda(bound[1..].iter().copied(), body.clone()))
            }
            _ => (argument_name(nth), term.shifted(1).apply(0, Term::variable(0))),
        };
        parameters.push(Parameter { name, ty });
        term = body;
    }
    Term::lambda(parameters, abstracted(term, result))
}
