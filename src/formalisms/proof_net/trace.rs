//! The net of a derivation: follows each word's atoms through the rules until they meet.

use std::{iter::zip, mem};

use itertools::Itertools;

use super::{
    classes::{Classes, Fact, Member},
    net::{Link, Net, Role},
    polarity::in_order,
};
use crate::grammar::{Category, Derivation, Direction, Node, Rule, Slash, textbook::has_variable};

/// The index of a derivation's node.
type Step = usize;
/// The step at which a slot was filled, and from which side.
type Filling = (Step, Direction);

/// A category in which each atom and each slot has an identity.
#[derive(Clone)]
enum Tagged {
    Atom(Category, Member<Step>),
    Functor(Box<Tagged>, Vec<TaggedSlot>),
}

#[derive(Clone)]
struct TaggedSlot {
    id: Member<Filling>,
    slash: Slash,
    argument: Tagged,
}

#[derive(Default)]
struct Tracer {
    /// The atoms that have met, and the last step at which they did.
    atoms: Classes<Step>,
    /// The slots that are one and the same, handed on by the rules.
    slots: Classes<Filling>,
    formulas: Vec<(Role, Tagged)>,
    step: Step,
}

impl Net {
    /// A multiset takes the order and the directions that the derivation used. Features are dropped.
    pub fn of(derivation: &Derivation) -> Self {
        let mut tracer = Tracer::default();
        let mut constituents = Vec::new();
        for id in derivation.ids() {
            let node = &derivation[id];
            let operands = constituents.split_off(constituents.len() - node.children().len());
            tracer.step = id.index();
            constituents.push(tracer.constituent(derivation, node, &operands));
        }
        let goal = tracer.formula(Role::Goal, derivation.category());
        constituents.iter().for_each(|whole| tracer.meet(&goal, whole));

        let mut net = Self::default();
        let mut row = Vec::new();
        for (role, tagged) in mem::take(&mut tracer.formulas) {
            let (formula, atoms) = tracer.directed(&tagged, role != Role::Goal);
            net.add(role, formula);
            row.extend(atoms);
        }
        let met = (0..row.len()).into_group_map_by(|&place| tracer.atoms.find(row[place]));
        let link = |(class, places): (Member<Step>, Vec<usize>)| {
            Some(Link { ends: places.try_into().ok()?, step: tracer.atoms.probe_value(class).0? })
        };
        net.links = met.into_iter().filter_map(link).sorted_by_key(|link| link.ends).collect();
        net
    }
}

impl Tracer {
    fn constituent(&mut self, derivation: &Derivation, node: &Node, operands: &[Tagged]) -> Tagged {
        let categories =
            node.children().iter().map(|&child| derivation[child].category()).collect_vec();
        let by_rule = match (node.rule(), operands) {
            (Rule::Lexical, _) => Some(self.formula(Role::Word(node.span().from), node.category())),
            _ if categories.iter().any(|category| has_variable(*category)) => None,
            (Rule::Demotion, [only]) => Some(only.clone()),
            (Rule::TypeRaising(direction), [only]) => node.category().result().map(|result| {
                let result = Box::new(self.tagged(result));
                let slot = self.slot(direction.opposite().slash(), only.clone());
                let taken = Tagged::Functor(result.clone(), vec![slot]);
                Tagged::Functor(result, vec![self.slot(direction.slash(), taken)])
            }),
            (rule, [left, right]) => {
                let (functor, operand) = rule.direction().functor_first(left, right);
                match rule {
                    Rule::Application(direction) => {
                        self.fill(functor, (node.slot(), direction), operand, 0)
                    }
                    Rule::Composition(direction, degree)
                    | Rule::CrossedComposition(direction, degree) => {
                        self.fill(functor, (0, direction), operand, degree)
                    }
                    _ => None,
                }
            }
            _ => None,
        };
        by_rule.unwrap_or_else(|| {
            // The Lambek calculus lacks this rule, so a premise with no word takes the operands.
            let category = categories
                .iter()
                .fold(node.category(), |result, &operand| result.slash(Slash::Backward, operand));
            let silent = self.formula(Role::Silent, category);
            let take = |functor: Tagged, operand| {
                self.fill(&functor, (0, Direction::Backward), operand, 0).unwrap_or(functor)
            };
            operands.iter().rfold(silent, take)
        })
    }

    /// Fills a slot with what is left of `operand` under its first `degree` multisets.
    fn fill(
        &mut self,
        functor: &Tagged,
        (slot, side): (usize, Direction),
        operand: &Tagged,
        degree: usize,
    ) -> Option<Tagged> {
        if let (Some(lower), Tagged::Functor(inner, passed)) = (degree.checked_sub(1), operand) {
            return Some(Tagged::Functor(
                self.fill(functor, (slot, side), inner, lower)?.into(),
                passed.clone(),
            ));
        }
        let Tagged::Functor(result, slots) = functor else { return None };
        let filled = slots.get(slot)?;
        self.slots.union_value(filled.id, Fact(Some((self.step, side))));
        self.meet(&filled.argument, operand);
        let open = slots.iter().filter(|slot| slot.id != filled.id).cloned().collect_vec();
        Some(if open.is_empty() {
            (**result).clone()
        } else {
            Tagged::Functor(result.clone(), open)
        })
    }

    fn formula(&mut self, role: Role, category: Category) -> Tagged {
        let tagged = self.tagged(category.without_features());
        self.formulas.push((role, tagged.clone()));
        tagged
    }

    fn tagged(&mut self, category: Category) -> Tagged {
        let Some(result) = category.result() else {
            return Tagged::Atom(category, self.atoms.new_key(Fact(None)));
        };
        let tagged_result = self.tagged(result);
        let mut slots = Vec::new();
        for slot in category.slots() {
            let argument = self.tagged(slot.category);
            slots.push(self.slot(slot.slash, argument));
        }
        // In a modifier such as `(S|NP)/(S|NP)`, both `|NP` are filled from the same side.
        if let [only] = &slots[..]
            && category.slots()[0].category == result
        {
            self.pair(&tagged_result, &only.argument, false);
        }
        Tagged::Functor(tagged_result.into(), slots)
    }

    fn slot(&mut self, slash: Slash, argument: Tagged) -> TaggedSlot {
        TaggedSlot { id: self.slots.new_key(Fact(None)), slash, argument }
    }

    fn meet(&mut self, wanted: &Tagged, found: &Tagged) {
        self.pair(wanted, found, true);
    }

    /// Makes the slots of two categories the same, and their atoms too if `with_atoms`.
    fn pair(&mut self, a: &Tagged, b: &Tagged, with_atoms: bool) {
        match (a, b) {
            (&Tagged::Atom(_, a), &Tagged::Atom(_, b)) if with_atoms => {
                self.atoms.union(a, b);
                self.atoms.union_value(a, Fact(Some(self.step)));
            }
            (Tagged::Functor(a, a_slots), Tagged::Functor(b, b_slots)) => {
                self.pair(a, b, with_atoms);
                for (a, b) in zip(a_slots, b_slots) {
                    // If both have been filled, it is the filling of `a` that counts.
                    self.slots.union(b.id, a.id);
                    self.pair(&a.argument, &b.argument, with_atoms);
                }
            }
            _ => {}
        }
    }

    /// The formula, and its atoms in their row.
    fn directed(&mut self, tagged: &Tagged, is_input: bool) -> (Category, Vec<Member<Step>>) {
        let (result, slots) = match tagged {
            Tagged::Atom(category, atom) => return (*category, vec![*atom]),
            Tagged::Functor(result, slots) => (result, slots),
        };
        let as_filled = slots
            .iter()
            .map(|slot| (slot, self.slots.probe_value(slot.id).0))
            .sorted_by_key(|(_, filling)| filling.map_or(Step::MAX, |(step, _)| step));
        let (mut formula, mut atoms) = self.directed(result, is_input);
        // The slot that is filled last is the innermost.
        for (slot, filling) in as_filled.rev() {
            let slash = match filling {
                Some((_, side)) => side.slash(),
                // A slot that nothing fills is a gap, and its filler stands before the clause.
                None if slot.slash == Slash::Either => Slash::Backward,
                None => slot.slash,
            };
            let (argument, argument_atoms) = self.directed(&slot.argument, !is_input);
            formula = formula.slash(slash, argument);
            atoms =
                in_order(slash, is_input, [atoms, argument_atoms]).map(|(atoms, _)| atoms).concat();
        }
        (formula, atoms)
    }
}
