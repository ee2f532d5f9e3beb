//! Tells whether a lexicon's untyped terms fit their categories, by inferring simple types.
//!
//! A lexicon does not say what an atom means: `N` may be a predicate, and `NP` a quantifier. So each
//! atom gets one type throughout, which is found from its uses. Only `S` gets none, since one lexicon
//! may have it as a truth value, a set of events and a question.
//!
//! After `Ann => NP {ann}`, `NP` is the type of an individual. A later `everyone => NP {\P.all x.P(x)}` needs it to be
//! a function, so unification fails, and the entry for *Ann* is named as the one that it contradicts.

use std::collections::{BTreeSet, HashMap, HashSet};

use ena::unify::{InPlaceUnificationTable, NoError, UnifyKey, UnifyValue};

use super::{Term, TermKind, logic::Formula};
use crate::{
    Symbol,
    grammar::{Category, Shape},
};

/// To what depth an atom's type is compared, to tell whether an entry has narrowed it.
const OUTLINE_DEPTH: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct TypeId(u32);

#[derive(Clone, Copy, Debug)]
enum Inferred {
    Open,
    /// A truth value or an individual: anything but a function.
    Value,
    Function(TypeId, TypeId),
}

impl UnifyKey for TypeId {
    type Value = Inferred;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Self {
        Self(index)
    }

    fn tag() -> &'static str {
        "type"
    }
}

impl UnifyValue for Inferred {
    type Error = NoError;

    /// [`Inference::unify`] has found that the two agree, so the one that says more stays.
    fn unify_values(a: &Self, b: &Self) -> Result<Self, NoError> {
        Ok(if matches!(a, Self::Open) { *b } else { *a })
    }
}

struct AtomTyping {
    ty: TypeId,
    /// What was last known of the type, and the entry that showed it.
    outline: String,
    settled_by: Option<usize>,
}

/// What the entries so far say of the atoms' types.
#[derive(Default)]
pub(crate) struct Inference {
    types: InPlaceUnificationTable<TypeId>,
    atoms: HashMap<Symbol, AtomTyping>,
}

impl Inference {
    /// Adds what an entry says, if its term fits its category. If not, gives the numbers of the
    /// earlier entries that it contradicts; there are none if it has no type even alone.
    pub fn admit(
        &mut self,
        entry: usize,
        term: &Term,
        category: Category,
    ) -> Result<(), BTreeSet<usize>> {
        self.atoms.remove(&Symbol::new("var"));
        let mut names = Vec::new();
        let wanted = self.of_category(category, &mut names);
        if self.fits(term, category, wanted) {
            for name in names {
                let outline = self.outline(self.atoms[&name].ty, OUTLINE_DEPTH);
                if let Some(atom) = self.atoms.get_mut(&name)
                    && atom.outline != outline
                {
                    (atom.outline, atom.settled_by) = (outline, Some(entry));
                }
            }
            return Ok(());
        }
        let mut alone = Self::default();
        let wanted = alone.of_category(category, &mut Vec::new());
        if !alone.fits(term, category, wanted) {
            return Err(BTreeSet::new());
        }
        Err(names.iter().filter_map(|name| self.atoms[name].settled_by).collect())
    }

    /// Nothing is learnt from a term that does not fit.
    fn fits(&mut self, term: &Term, category: Category, wanted: TypeId) -> bool {
        let before = self.types.snapshot();
        // A name shows that its atom is an individual. A bare noun can still be a predicate.
        let is_name =
            matches!(term.kind(), TermKind::Constant(..)) && category.atom_name() == Some("NP");
        let found = if is_name {
            Some(self.types.new_key(Inferred::Value))
        } else {
            self.of_term(term, &mut Vec::new())
        };
        let fits = found.is_some_and(|found| self.unify(wanted, found));
        if fits {
            self.types.commit(before);
        } else {
            self.types.rollback_to(before);
        }
        fits
    }

    /// The category's type. Its atoms' names are added to `names`.
    fn of_category(&mut self, category: Category, names: &mut Vec<Symbol>) -> TypeId {
        let name = match category.shape() {
            Shape::Atom { name, .. } if *name == "S" => return self.types.new_key(Inferred::Open),
            Shape::Atom { name, .. } | Shape::Word(name) => *name,
            Shape::Functor { result, slots, .. } => {
                let result = self.of_category(*result, names);
                return slots.iter().rev().fold(result, |result, slot| {
                    let argument = self.of_category(slot.category, names);
                    self.types.new_key(Inferred::Function(argument, result))
                });
            }
        };
        names.push(name);
        let unknown = || AtomTyping {
            ty: self.types.new_key(Inferred::Open),
            outline: "?".to_owned(),
            settled_by: None,
        };
        self.atoms.entry(name).or_insert_with(unknown).ty
    }

    fn of_term(&mut self, term: &Term, scope: &mut Vec<TypeId>) -> Option<TypeId> {
        if let Some(formula) = term.as_formula() {
            return self.of_formula(formula, scope);
        }
        match term.kind() {
            TermKind::Variable(index) => scope.iter().rev().nth(*index).copied(),
            TermKind::Lambda(parameters, body) => {
                let outer = scope.len();
                scope.extend(parameters.iter().map(|_| self.types.new_key(Inferred::Open)));
                let body = self.of_term(body, scope)?;
                Some(scope.drain(outer..).rev().fold(body, |result, argument| {
                    self.types.new_key(Inferred::Function(argument, result))
                }))
            }
            TermKind::Apply { function, argument, .. } => {
                let function = self.of_term(function, scope)?;
                let argument = self.of_term(argument, scope)?;
                let result = self.types.new_key(Inferred::Open);
                let wanted = self.types.new_key(Inferred::Function(argument, result));
                self.unify(function, wanted).then_some(result)
            }
            TermKind::Constant(..) => Some(self.types.new_key(Inferred::Open)),
            TermKind::Content(..)
            | TermKind::Named(..)
            | TermKind::Adjoin(_)
            | TermKind::Reorder { .. } => {
                self.value_of(term.children_at(0).map(|(_, child)| child), scope)
            }
        }
    }

    /// A connective is polymorphic, with the type of its operands. An operand such as `run(x)` makes it a truth value.
    fn of_formula(&mut self, formula: Formula<'_>, scope: &mut Vec<TypeId>) -> Option<TypeId> {
        let operands = match formula {
            Formula::Not(operand) => vec![operand],
            Formula::Connected(_, left, right) => vec![left, right],
            Formula::Compared(_, left, right) => return self.value_of([left, right], scope),
            Formula::Quantified(_, abstraction) => return self.value_of([abstraction], scope),
        };
        let is_truth_value = operands.iter().any(|operand| is_predication(operand));
        let whole =
            self.types.new_key(if is_truth_value { Inferred::Value } else { Inferred::Open });
        for operand in operands {
            let ty = self.of_term(operand, scope)?;
            if !self.unify(whole, ty) {
                return None;
            }
        }
        Some(whole)
    }

    /// A value, if each of its parts has some type.
    fn value_of<'a>(
        &mut self,
        parts: impl IntoIterator<Item = &'a Term>,
        scope: &mut Vec<TypeId>,
    ) -> Option<TypeId> {
        for part in parts {
            self.of_term(part, scope)?;
        }
        Some(self.types.new_key(Inferred::Value))
    }

    fn unify(&mut self, a: TypeId, b: TypeId) -> bool {
        if self.types.unioned(a, b) {
            return true;
        }
        let agree = match (self.types.probe_value(a), self.types.probe_value(b)) {
            (Inferred::Value, Inferred::Value) => true,
            (Inferred::Open, _) => !self.occurs(a, b),
            (_, Inferred::Open) => !self.occurs(b, a),
            (Inferred::Function(a, x), Inferred::Function(b, y)) => {
                self.unify(a, b) && self.unify(x, y)
            }
            (Inferred::Value, Inferred::Function(..))
            | (Inferred::Function(..), Inferred::Value) => false,
        };
        if agree {
            self.types.union(a, b);
        }
        agree
    }

    fn occurs(&mut self, open: TypeId, within: TypeId) -> bool {
        let (mut pending, mut seen) = (vec![within], HashSet::new());
        while let Some(ty) = pending.pop() {
            if seen.insert(self.types.find(ty))
                && let Inferred::Function(argument, result) = self.types.probe_value(ty)
            {
                pending.extend([argument, result]);
            }
        }
        seen.contains(&self.types.find(open))
    }

    /// The top of a type as text, which changes when more becomes known of it.
    fn outline(&mut self, ty: TypeId, depth: usize) -> String {
        match self.types.probe_value(ty) {
            Inferred::Value => "v".to_owned(),
            Inferred::Function(argument, result) if depth > 0 => {
                let [argument, result] = [argument, result].map(|ty| self.outline(ty, depth - 1));
                format!("({argument}{result})")
            }
            Inferred::Open | Inferred::Function(..) => "?".to_owned(),
        }
    }
}

/// Whether the term is a constant with arguments.
fn is_predication(term: &Term) -> bool {
    matches!(term.kind(), TermKind::Apply { .. }) && term.is_a_constant_after(0)
}
