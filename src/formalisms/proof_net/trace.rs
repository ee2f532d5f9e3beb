//! The net of a derivation: follows each word's atoms through the rules until they meet.
//!
//! In *Ola śpi*, the step `<` fills the slot of `S|NO` from the left. So the verb's formula is `S\NO`, and its `NO` is
//! linked to that of *Ola*. Its `S` is passed up to the root, where it is linked to the goal.

use std::{iter::zip, mem};

use itertools::Itertools;

use super::{
    classes::{Fact, Member, UnionFind},
    net::{AxiomLink, FormulaRole, Net},
    polarity::in_order,
};
use crate::{
    formalisms::{steps, steps::Standing},
    grammar::{Category, Derivation, Direction, Node, NodeId, Rule, Slash, Slot, rules},
};

/// The index of a derivation's node.
type StepIndex = usize;
/// The step at which a slot was filled, and from which side.
type Filling = (StepIndex, Direction);

/// A category in which each atom and each slot has an identity.
#[derive(Clone)]
enum TracedCategory {
    Atom(Category, Member<StepIndex>),
    Functor(Box<TracedCategory>, Vec<TaggedSlot>),
}

impl TracedCategory {
    fn category(&self) -> Category {
        match self {
            Self::Atom(category, _) => *category,
            Self::Functor(result, slots) => result.category().lacking(
                slots
                    .iter()
                    .map(|slot| Slot { slash: slot.slash, category: slot.argument.category() }),
            ),
        }
    }
}

/// A category as a net sees it, with no features and no modalities.
fn bare(category: Category) -> Category {
    let Some(result) = category.result() else { return category.without_features() };
    let slot = |slot: &Slot| Slot { category: bare(slot.category), ..*slot };
    bare(result).lacking(category.slots().iter().map(slot))
}

#[derive(Clone)]
struct TaggedSlot {
    id: Member<Filling>,
    slash: Slash,
    argument: TracedCategory,
}

#[derive(Default)]
struct Tracer {
    /// The atoms that have met, and the last step at which they did.
    atoms: UnionFind<StepIndex>,
    /// The slots that are one and the same, handed on by the rules.
    slots: UnionFind<Filling>,
    formulas: Vec<(FormulaRole, TracedCategory)>,
    step: StepIndex,
}

impl Net {
    /// A multiset takes the order and the directions that the derivation used. Features are dropped.
    pub fn of(derivation: &Derivation) -> Self {
        let mut tracer = Tracer::default();
        let mut net = Self::default();
        let mut constituents = Vec::new();
        for id in derivation.ids() {
            let node = &derivation[id];
            tracer.step = id.index();
            if node.rule() == Rule::Lexical {
                constituents
                    .push(tracer.formula(FormulaRole::Word(node.span().from), node.category()));
                continue;
            }
            let operands = constituents.split_off(constituents.len() - node.children().len());
            let (standing, result) = tracer.follow(derivation, id, &operands);
            constituents.push(result);
            net.steps.count(node.rule(), standing);
            if standing == Standing::Unexplained {
                net.complaint.get_or_insert_with(|| steps::complaint(derivation, id));
            }
        }
        let goal = tracer.formula(FormulaRole::Goal, derivation.category());
        constituents.iter().for_each(|whole| tracer.meet(&goal, whole));

        let mut row = Vec::new();
        for (role, tagged) in mem::take(&mut tracer.formulas) {
            let (formula, atoms) = tracer.directed(&tagged, role != FormulaRole::Goal);
            net.add(role, formula);
            row.extend(atoms);
        }
        let met = (0..row.len()).into_group_map_by(|&place| tracer.atoms.find(row[place]));
        let link = |(class, places): (Member<StepIndex>, Vec<usize>)| {
            Some(AxiomLink {
                ends: places.try_into().ok()?,
                step: tracer.atoms.probe_value(class).0?,
            })
        };
        net.links = met.into_iter().filter_map(link).sorted_by_key(|link| link.ends).collect();
        net
    }
}

impl Tracer {
    /// Whether a step is proved, assumed or unexplained, and its result.
    fn follow(
        &mut self,
        derivation: &Derivation,
        id: NodeId,
        operands: &[TracedCategory],
    ) -> (Standing, TracedCategory) {
        let node = &derivation[id];
        let categories = steps::operands(derivation, id);
        let (standing, result) = match (node.rule(), operands) {
            (Rule::Demotion, [only]) => (Standing::Proved, demoted(only, categories[0], node)),
            (Rule::TypeRaising(direction), [only]) => (Standing::Proved, self.raised(only, direction, node)),
            (Rule::Application(_) | Rule::Composition(..) | Rule::CrossedComposition(..), [left, right])
                // An atom cannot be linked to a whole category, which is what `var` stands for.
                if !categories.iter().copied().any(Category::has_var) =>
            {
                let direction = node.rule().direction();
                let (functor, operand) = direction.functor_first(left, right);
                let degree = match node.rule() {
                    Rule::Composition(_, degree) | Rule::CrossedComposition(_, degree) => degree,
                    _ => 0,
                };
                (Standing::Proved, self.fill(functor, (node.slot(), direction), operand, degree))
            }
            _ if steps::may_be_assumed(derivation, id) => (Standing::Assumed, self.assume(node, operands)),
            _ => (Standing::Unexplained, None),
        };
        let stated = bare(node.category());
        match result {
            Some(result) if result.category() == stated => (standing, result),
            // These atoms are in no formula, so neither they nor the operands' get a link.
            _ => (Standing::Unexplained, self.tagged(stated)),
        }
    }

    /// `T/(T\X)`, with the T that the step chose. That is free, and adds no atom to the net.
    fn raised(
        &mut self,
        operand: &TracedCategory,
        direction: Direction,
        node: &Node,
    ) -> Option<TracedCategory> {
        let result = Box::new(self.tagged(bare(node.category().result()?)));
        let slot = self.slot(direction.opposite().slash(), operand.clone());
        let taken = TracedCategory::Functor(result.clone(), vec![slot]);
        Some(TracedCategory::Functor(result, vec![self.slot(direction.slash(), taken)]))
    }

    /// The Lambek calculus lacks the step's rule, so a premise with no word takes the operands.
    fn assume(&mut self, node: &Node, operands: &[TracedCategory]) -> Option<TracedCategory> {
        let lacking = |result: Category, operand: &TracedCategory| {
            result.slash(Slash::Backward, operand.category())
        };
        let category = operands.iter().fold(node.category(), lacking);
        let premise = self.formula(FormulaRole::Assumed(node.rule()), category);
        operands.iter().try_rfold(premise, |functor, operand| {
            self.fill(&functor, (0, Direction::Backward), operand, 0)
        })
    }

    /// Fills a slot with what is left of `operand` under its first `degree` multisets, if that is
    /// what the slot asks for, and on that side.
    fn fill(
        &mut self,
        functor: &TracedCategory,
        (slot, side): (usize, Direction),
        operand: &TracedCategory,
        degree: usize,
    ) -> Option<TracedCategory> {
        if let Some(lower) = degree.checked_sub(1) {
            let TracedCategory::Functor(inner, passed) = operand else { return None };
            let result = self.fill(functor, (slot, side), inner, lower)?;
            return Some(TracedCategory::Functor(result.into(), passed.clone()));
        }
        let TracedCategory::Functor(result, slots) = functor else { return None };
        let filled = slots.get(slot)?;
        let reaches = [side.slash(), Slash::Either].contains(&filled.slash);
        if !reaches || filled.argument.category() != operand.category() {
            return None;
        }
        self.slots.union_value(filled.id, Fact(Some((self.step, side))));
        self.meet(&filled.argument, operand);
        let open = slots.iter().filter(|slot| slot.id != filled.id).cloned().collect_vec();
        Some(if open.is_empty() {
            (**result).clone()
        } else {
            TracedCategory::Functor(result.clone(), open)
        })
    }

    fn formula(&mut self, role: FormulaRole, category: Category) -> TracedCategory {
        let tagged = self.tagged(bare(category));
        self.formulas.push((role, tagged.clone()));
        tagged
    }

    fn tagged(&mut self, category: Category) -> TracedCategory {
        let Some(result) = category.result() else {
            return TracedCategory::Atom(category, self.atoms.new_key(Fact(None)));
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
        TracedCategory::Functor(tagged_result.into(), slots)
    }

    fn slot(&mut self, slash: Slash, argument: TracedCategory) -> TaggedSlot {
        TaggedSlot { id: self.slots.new_key(Fact(None)), slash, argument }
    }

    fn meet(&mut self, wanted: &TracedCategory, found: &TracedCategory) {
        self.pair(wanted, found, true);
    }

    /// Makes the slots of two categories the same, and their atoms too if `with_atoms`.
    fn pair(&mut self, a: &TracedCategory, b: &TracedCategory, with_atoms: bool) {
        match (a, b) {
            (&TracedCategory::Atom(_, a), &TracedCategory::Atom(_, b)) if with_atoms => {
                self.atoms.union(a, b);
                self.atoms.union_value(a, Fact(Some(self.step)));
            }
            (TracedCategory::Functor(a, a_slots), TracedCategory::Functor(b, b_slots)) => {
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
    fn directed(
        &mut self,
        tagged: &TracedCategory,
        is_input: bool,
    ) -> (Category, Vec<Member<StepIndex>>) {
        let (result, slots) = match tagged {
            TracedCategory::Atom(category, atom) => return (*category, vec![*atom]),
            TracedCategory::Functor(result, slots) => (result, slots),
        };
        let as_filled = slots
            .iter()
            .map(|slot| (slot, self.slots.probe_value(slot.id).0))
            .sorted_by_key(|(_, filling)| filling.map_or(StepIndex::MAX, |(step, _)| step));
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

/// The functor, whose category is `from`, with the plain slash that the step gives it.
fn demoted(functor: &TracedCategory, from: Category, node: &Node) -> Option<TracedCategory> {
    let slash = node.category().slots().first()?.slash;
    rules::demote(from, slash).ok()?;
    let TracedCategory::Functor(result, slots) = functor else { return None };
    let slots = slots.iter().map(|slot| TaggedSlot { slash, ..slot.clone() });
    Some(TracedCategory::Functor(result.clone(), slots.collect()))
}
