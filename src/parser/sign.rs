//! What a chart item has to know of its words, and how two such signs combine.
//!
//! A category alone does not do: a modifier of order k takes only an item of order k − 1, or else
//! `find` would be undefined or skip a word. Signs follow `find` step by step, so that the
//! dependencies are known without reducing any term.
//!
//! In *bardzo stary pies* ("very old dog"), *bardzo* has order 2, so it takes *stary*, of order 1, and depends on it.
//! The result is `NO|NO`, with the head and the order of *stary*, so it can take *pies*, of order 0.

use smallvec::SmallVec;

use crate::{
    grammar::{Category, Direction, Rule, rules},
    semantics::{
        Dependency, Label,
        entry::{Entry, Use},
    },
};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Sign {
    /// The category, and the labels of the slots that are still open.
    pub entry: Entry,
    /// The word that `find` would reach.
    pub head: usize,
    /// Arguments that wait to be handed on to what the sign modifies.
    pub waiting: Vec<(usize, Label)>,
}

/// The dependencies that one step makes. There is nearly always just one.
pub(crate) type Dependencies = SmallVec<[Dependency; 1]>;

/// One way in which a functor takes an operand.
pub(crate) struct Joining {
    pub sign: Sign,
    pub rule: Rule,
    pub slot: usize,
    pub dependencies: Dependencies,
}

impl Sign {
    pub fn new(entry: Entry, head: usize) -> Self {
        Self { entry, head, waiting: Vec::new() }
    }

    pub fn category(&self) -> Category {
        self.entry.category
    }

    /// Whether it is a finished phrase: what a slot takes, and what `TC` changes.
    pub fn is_phrase(&self) -> bool {
        self.entry.order == 0 && self.category().is_atomic()
    }

    /// Whether it is a finished phrase of this category, whose features may be left out.
    pub fn is_phrase_of(&self, goal: Category) -> bool {
        let category = self.category();
        self.is_phrase() && (category.unifies_with(goal) || category.without_features() == goal)
    }

    /// Every way in which this sign takes `operand`, composing past at most `degrees` multisets.
    pub fn take(
        &self,
        direction: Direction,
        operand: &Self,
        degrees: usize,
        found: &mut Vec<Joining>,
    ) {
        match self.entry.uses {
            // Its head and its dependents are not settled yet, so nothing can take it.
            _ if operand.entry.uses != Use::Keeps => {}
            // A chart finds no crossing dependencies.
            Use::Passes(_) => {}
            Use::Feeds(functors) => found.extend(self.feed(direction, operand, functors)),
            _ if self.entry.own_arguments() > 0 => self.take_argument(direction, operand, found),
            _ if self.entry.order == operand.entry.order + 1 => {
                self.modify(direction, operand, degrees, found)
            }
            _ => {}
        }
    }

    fn take_argument(&self, direction: Direction, argument: &Self, found: &mut Vec<Joining>) {
        if !argument.is_phrase() {
            return;
        }
        let slots = self.category().slots();
        let labels = &self.entry.labels;
        for slot in 0..slots.len().min(labels.len()) {
            // Filling either of two equal slots gives the same sign.
            if slot > 0 && slots[slot] == slots[slot - 1] && labels[slot] == labels[slot - 1] {
                continue;
            }

            let Ok(category) = rules::apply(direction, self.category(), slot, argument.category())
            else {
                continue;
            };
            let mut sign = self.clone();
            sign.entry.category = category;
            let label = sign.entry.labels.remove(slot);
            let mut dependencies = Dependencies::new();
            match self.entry.uses {
                Use::Marks(host) if host == slot => {
                    // From here on it stands for the word that it marks.
                    let dependents = sign.waiting.drain(..).chain([(self.head, label)]);
                    dependencies = under(argument.head, dependents);
                    (sign.head, sign.entry.uses) = (argument.head, Use::Keeps);
                }
                Use::Marks(host) => {
                    sign.entry.uses = Use::Marks(host - usize::from(slot < host));
                    sign.waiting.push((argument.head, label));
                }
                Use::HandsOn => sign.waiting.push((argument.head, label)),
                _ => dependencies.push(Dependency {
                    dependent: argument.head,
                    head: Some(self.head),
                    label,
                }),
            }
            found.push(Joining { sign, rule: Rule::Application(direction), slot, dependencies });
        }
    }

    fn modify(
        &self,
        direction: Direction,
        modified: &Self,
        degrees: usize,
        found: &mut Vec<Joining>,
    ) {
        let modifier = self.category();
        let target = modified.category();
        let mut passed = 0;
        let degrees = if modifier.is_composable() { degrees } else { 0 };
        for (degree, part) in target.spine().enumerate().take(degrees.saturating_add(1)) {
            let (rule, category) = match degree {
                0 => (Rule::Application(direction), rules::apply(direction, modifier, 0, target)),
                _ => (
                    Rule::Composition(direction, degree),
                    rules::compose(direction, modifier, target, degree),
                ),
            };
            if let Ok(category) = category {
                let own = self.entry.labels.iter().map(|&label| (self.head, label));
                let dependencies = under(modified.head, own.chain(self.waiting.iter().copied()));
                let sign = Self::new(Entry { category, ..modified.entry.clone() }, modified.head);
                found.push(Joining { sign, rule, slot: 0, dependencies });
            }
            passed += part.slots().len();
            if passed > modified.entry.own_arguments() {
                break;
            }
        }
    }

    /// A relative pronoun takes a phrase with a gap. The sign's head fills the gap, and the phrase's head replaces it:
    /// in *w którym mieszka babcia*, *którym* depends on *w*, and then *w* on *mieszka*.
    fn feed(&self, direction: Direction, functor: &Self, functors: usize) -> Option<Joining> {
        let category = rules::apply(direction, self.category(), 0, functor.category()).ok()?;
        if functor.entry.own_arguments() == 0 {
            return None;
        }
        let (&label, rest) = functor.entry.labels.split_first()?;
        // With no labels of its own, the pronoun takes over those that its last functor has left.
        let takes_over = functors == 1 && self.entry.labels.is_empty();
        let wanted_order = if takes_over { self.entry.order } else { 0 };
        if functor.entry.order != wanted_order {
            return None;
        }
        let labels = if takes_over { rest } else { &self.entry.labels };
        let uses = if functors == 1 { Use::Keeps } else { Use::Feeds(functors - 1) };
        let entry = Entry { category, order: self.entry.order, labels: labels.into(), uses };
        let sign = Self::new(entry, functor.head);
        let dependencies = under(functor.head, [(self.head, label)]);
        Some(Joining { sign, rule: Rule::Application(direction), slot: 0, dependencies })
    }
}

/// The dependencies of these words, each with its label, on one head.
fn under(head: usize, dependents: impl IntoIterator<Item = (usize, Label)>) -> Dependencies {
    let dependency = |(dependent, label)| Dependency { dependent, head: Some(head), label };
    dependents.into_iter().map(dependency).collect()
}
