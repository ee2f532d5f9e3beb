//! The net of a derivation: follows each word's atoms through the rules until they meet.

use std::iter::zip;

use itertools::Itertools;

use super::{Link, Net, Role, net::in_order};
use crate::grammar::{Category, Derivation, Direction, Node, Rule, Slash, textbook::has_variable};

/// A category in which each atom and each slot has a number of its own.
#[derive(Clone)]
enum Tagged {
    Atom(Category, usize),
    Functor(Box<Tagged>, Vec<(usize, Slash, Tagged)>),
}

/// Numbered things that turn out to be the same, and the last that is known of each class.
struct Classes<T>(Vec<(usize, Option<T>)>);

impl<T: Copy> Classes<T> {
    fn add(&mut self) -> usize {
        self.0.push((self.0.len(), None));
        self.0.len() - 1
    }

    fn class(&self, mut member: usize) -> usize {
        while self.0[member].0 != member {
            member = self.0[member].0;
        }
        member
    }

    fn fact(&self, member: usize) -> Option<T> {
        self.0[self.class(member)].1
    }

    fn join(&mut self, members: [usize; 2], fact: Option<T>) {
        let [kept, gone] = members.map(|it| self.class(it));
        self.0[gone].0 = kept;
        self.0[kept].1 = fact.or(self.0[kept].1).or(self.0[gone].1);
    }
}

struct Tracer {
    /// The step at which atoms met.
    atoms: Classes<usize>,
    /// The step at which a slot was filled, and from which side.
    slots: Classes<(usize, Direction)>,
    formulas: Vec<(Role, Tagged)>,
    step: usize,
}

impl Net {
    /// A multiset takes the order and the directions that the derivation used. Features are dropped.
    pub fn of(derivation: &Derivation) -> Self {
        let mut tracer = Tracer {
            atoms: Classes(Vec::new()),
            slots: Classes(Vec::new()),
            formulas: Vec::new(),
            step: 0,
        };
        let mut constituents = Vec::new();
        for id in derivation.ids() {
            let node = &derivation[id];
            let operands = constituents.split_off(constituents.len() - node.children().len());
            tracer.step = id.index();
            constituents.push(tracer.constituent(derivation, node, &operands));
        }
        let goal = tracer.formula(Role::Goal, derivation.category());
        constituents.iter().for_each(|whole| tracer.meet(&goal, whole));

        let (mut net, mut row) = (Self::default(), Vec::new());
        for (role, tagged) in &tracer.formulas {
            let (formula, atoms) = tracer.directed(tagged, *role != Role::Goal);
            net.add(*role, formula);
            row.extend(atoms);
        }
        let met = (0..row.len()).into_group_map_by(|&place| tracer.atoms.class(row[place]));
        let link = |(class, places): (usize, Vec<usize>)| {
            Some(Link { ends: places.try_into().ok()?, step: tracer.atoms.fact(class)? })
        };
        net.links = met.into_iter().filter_map(link).sorted_by_key(|it| it.ends).collect();
        net
    }
}

impl Tracer {
    fn constituent(&mut self, derivation: &Derivation, node: &Node, operands: &[Tagged]) -> Tagged {
        let categories = node.children().iter().map(|&it| derivation[it].category()).collect_vec();
        let by_rule = match (node.rule(), operands) {
            (Rule::Lexical, _) => Some(self.formula(Role::Word(node.span().from), node.category())),
            _ if categories.iter().any(|it| has_variable(*it)) => None,
            (Rule::Demotion, [only]) => Some(only.clone()),
            (Rule::TypeRaising(direction), [only]) => node.category().result().map(|result| {
                let result = Box::new(self.tagged(result));
                let slot = (self.slots.add(), direction.opposite().slash(), only.clone());
                let taken = Tagged::Functor(result.clone(), vec![slot]);
                Tagged::Functor(result, vec![(self.slots.add(), direction.slash(), taken)])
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
            let category =
                categories.iter().fold(node.category(), |it, &own| it.slash(Slash::Backward, own));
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
        let (number, _, wanted) = slots.get(slot)?;
        self.slots.join([*number; 2], Some((self.step, side)));
        self.meet(wanted, operand);
        let open = slots.iter().filter(|(own, ..)| own != number).cloned().collect_vec();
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
            return Tagged::Atom(category, self.atoms.add());
        };
        let own = self.tagged(result);
        let slots = category
            .slots()
            .iter()
            .map(|it| (self.slots.add(), it.slash, self.tagged(it.category)))
            .collect_vec();
        // A modifier's argument lacks its own arguments on the same sides as its result does.
        if let ([(.., argument)], true) = (&slots[..], category.slots()[0].category == result) {
            self.pair(&own, argument, false);
        }
        Tagged::Functor(own.into(), slots)
    }

    fn meet(&mut self, wanted: &Tagged, found: &Tagged) {
        self.pair(wanted, found, true);
    }

    fn pair(&mut self, a: &Tagged, b: &Tagged, with_atoms: bool) {
        match (a, b) {
            (&Tagged::Atom(_, a), &Tagged::Atom(_, b)) if with_atoms => {
                self.atoms.join([a, b], Some(self.step))
            }
            (Tagged::Functor(a, own), Tagged::Functor(b, other)) => {
                self.pair(a, b, with_atoms);
                for ((first, _, a), (second, _, b)) in zip(own, other) {
                    self.slots.join([*first, *second], None);
                    self.pair(a, b, with_atoms);
                }
            }
            _ => {}
        }
    }

    /// The formula, and the numbers of its atoms in their row.
    fn directed(&self, tagged: &Tagged, is_input: bool) -> (Category, Vec<usize>) {
        let (result, slots) = match tagged {
            Tagged::Atom(category, number) => return (*category, vec![*number]),
            Tagged::Functor(result, slots) => (result, slots),
        };
        let filled = |number: usize| self.slots.fact(number);
        let last_first = slots
            .iter()
            .sorted_by_key(|it| filled(it.0).map_or(usize::MAX, |(step, _)| step))
            .rev();
        last_first.fold(
            self.directed(result, is_input),
            |(result, own), (number, slash, argument)| {
                // A slot that nothing fills is a gap, and its filler stands before the clause.
                let unfilled = if *slash == Slash::Either { Slash::Backward } else { *slash };
                let slash = filled(*number).map_or(unfilled, |(_, side)| side.slash());
                let (argument, other) = self.directed(argument, !is_input);
                let atoms =
                    in_order(slash, is_input, [own, other]).map(|(atoms, _)| atoms).concat();
                (result.slash(slash, argument), atoms)
            },
        )
    }
}
