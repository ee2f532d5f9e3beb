//! From syntax to terms: a word's term (section 7.3.4), and each rule's (section 5.2).

use super::{Content, Edge, Label, Parameter, Term, TermKind, Type, Word};
use crate::{
    Symbol,
    grammar::{Category, Derivation, Rule},
};

/// What the lexicon says of a word. A category alone fixes neither its order nor its labels.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Entry {
    pub category: Category,
    /// The modifier order: 0 for an ordinary word.
    pub order: usize,
    /// A label for each slot, from the outermost multiset inwards. A modifier's end with the slot
    /// that it modifies; any slots beyond that one are only handed on.
    pub labels: Vec<Label>,
}

impl Entry {
    /// An ordinary word that takes no arguments.
    pub fn atomic(category: Category) -> Self {
        Self { category, order: 0, labels: Vec::new() }
    }

    /// How many arguments are its own: those before the one that it modifies.
    pub fn own_arguments(&self) -> usize {
        self.labels.len().saturating_sub(usize::from(self.order > 0))
    }

    /// `λ⟨x,y⟩.lubi₀[subj=x, comp=y]`, or for a modifier `λ⟨f⟩.λ⟨a⟩.bardzo₂{adjunct=f @₁ a}`.
    pub fn term(&self, word: Word) -> Term {
        let arity = self.category.arity();
        let variable = |nth: usize| Term::variable(arity - 1 - nth);
        let own = self.own_arguments();

        let labelled = self.labels.iter().enumerate();
        let mut arguments: Vec<_> =
            labelled.map(|(nth, &label)| Edge { label, node: variable(nth) }).collect();
        let modified = arguments.drain(own..).next().map(|Edge { label, node }| Edge {
            label,
            node: (own + 1..arity).fold(node, |term, nth| term.apply(0, variable(nth))),
        });
        arguments.sort_by_key(|edge| edge.label);

        let atom = self.category.spine().last().unwrap_or(self.category);
        let content = Content { word, order: self.order, modified, arguments };
        let body = Term::new(TermKind::Content(content, Type::of(atom)));
        abstract_over(self.category, body, &|nth| match nth.checked_sub(own) {
            None => argument_name(nth),
            Some(0) => Symbol::new(if own + 1 == arity { "m" } else { "f" }),
            Some(past) => numbered(&["a", "b", "c", "d", "e"], past - 1),
        })
    }
}

/// `body` under an abstraction for each of the category's multisets.
fn abstract_over(category: Category, body: Term, name: &dyn Fn(usize) -> Symbol) -> Term {
    let Some(result) = category.result() else { return body };
    let inner = abstract_over(result, body, &|nth| name(nth + category.slots().len()));
    Term::lambda(parameters(category, name), inner)
}

/// A parameter for each slot of the category's outermost multiset.
fn parameters(
    category: Category,
    name: impl Fn(usize) -> Symbol,
) -> impl Iterator<Item = Parameter> {
    let slots = category.slots().iter().enumerate();
    slots.map(move |(nth, slot)| Parameter { name: name(nth), ty: Type::of(slot.category) })
}

pub(super) fn argument_name(nth: usize) -> Symbol {
    numbered(&["x", "y", "z", "u", "v"], nth)
}

fn numbered(letters: &[&str], nth: usize) -> Symbol {
    match letters.get(nth) {
        Some(letter) => Symbol::new(letter),
        None => Symbol::new(&format!("{}{}", letters[0], nth + 1)),
    }
}

/// The unreduced term of every node, by node index, given each word's term.
pub(crate) fn node_terms(derivation: &Derivation, word_term: impl Fn(usize) -> Term) -> Vec<Term> {
    let mut terms: Vec<Term> = Vec::with_capacity(derivation.ids().len());
    for id in derivation.ids() {
        let node = &derivation[id];
        let term = match (node.functor_and_operand(), node.children()) {
            (Some((functor, operand)), _) => {
                let [f, g] = [functor, operand].map(|id| terms[id.index()].clone());
                match node.rule() {
                    Rule::Composition(_) => composed(f, g, derivation[operand].category()),
                    _ => f.apply(node.slot(), g),
                }
            }
            (None, [demoted]) => terms[demoted.index()].clone(),
            (None, _) => word_term(node.span().from),
        };
        terms.push(term);
    }
    terms
}

/// `λ⟨x₁,…,xₙ⟩.f @₁ (g @₁ x₁ … @₁ xₙ)`, for closed `f` and `g`.
fn composed(f: Term, g: Term, operand: Category) -> Term {
    let variables = (0..operand.slots().len()).rev().map(Term::variable);
    let saturated = variables.fold(g, |term, variable| term.apply(0, variable));
    Term::lambda(parameters(operand, argument_name), f.apply(0, saturated))
}
