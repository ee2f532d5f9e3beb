//! Finds which nodes the names of a pattern can stand for.
//!
//! This tries nodes one by one, which can take exponential time, so it runs on a budget. The parts
//! of the pattern that need no names are decided beforehand, for all nodes at once.
//!
//! In `zdanie < ff < fw=a < (fw !== =a)`, the link `< ff` is decided beforehand. The next link gives one binding of `a`
//! for each `fw` child, and the last keeps those bindings under which the clause has another `fw`.

use std::cell::Cell;

use itertools::Itertools;

use super::{
    logic::Logic,
    node::label,
    pattern::{Description, Link, Name, Pattern},
    relation::{TreeRelation, marks},
    run::Run,
};
use crate::limits::{self, Limit};

/// The names that stand for something so far, in the order of the query.
pub(super) type NameBinding<T> = Vec<(Name, T)>;

/// The bindings under which something holds. An empty list means that it does not hold.
type Ways<T> = Result<Vec<NameBinding<T>>, Limit>;

pub(super) fn bound<T: Copy>(binding: &[(Name, T)], wanted: Name) -> Option<T> {
    binding.iter().find(|(name, _)| *name == wanted).map(|&(_, value)| value)
}

/// Counts the steps taken on one sentence.
#[derive(Default)]
pub(super) struct StepCount {
    spent: Cell<usize>,
}

impl StepCount {
    fn spend(&self, steps: usize) -> Result<(), Limit> {
        self.spent.set(self.spent.get() + steps);
        limits::QUERY_STEPS.check(self.spent.get())
    }
}

/// A pattern, made ready for one tree.
pub(super) struct PreparedPattern<'a> {
    run: &'a Run<'a>,
    budget: &'a StepCount,
    description: &'a Description,
    /// The nodes that are worth trying.
    nodes: Vec<usize>,
    name: Option<Name>,
    checks: Logic<LinkCheck<'a>>,
}

enum LinkCheck<'a> {
    /// For each node, whether it has the link.
    Decided(Vec<bool>),
    Open {
        relation: TreeRelation,
        path: Vec<bool>,
        other: Box<PreparedPattern<'a>>,
    },
}

impl<'a> PreparedPattern<'a> {
    /// Only `names` are kept track of. They include all that the pattern refers to.
    pub fn new(
        run: &'a Run<'a>,
        budget: &'a StepCount,
        pattern: &'a Pattern,
        names: &[Name],
    ) -> Self {
        let check = |link: &'a Link| {
            if link.other.uses(names) {
                let other = Self::new(run, budget, &link.other, names).into();
                LinkCheck::Open { relation: link.relation, path: run.path(link), other }
            } else {
                LinkCheck::Decided(marks(&run.vertices, run.linked(link, run.nodes())))
            }
        };
        Self {
            run,
            budget,
            description: &pattern.node,
            nodes: run.described(&pattern.node),
            name: pattern.name.filter(|name| names.contains(name)),
            checks: Logic::All(pattern.links.iter().map(|logic| logic.map(&check)).collect()),
        }
    }

    /// The nodes that match, in order.
    pub fn matching(&self) -> Result<Vec<usize>, Limit> {
        let mut matching = Vec::new();
        for &node in &self.nodes {
            if !self.ways_at(&[node], &NameBinding::new())?.is_empty() {
                matching.push(node);
            }
        }
        Ok(matching)
    }

    pub fn bindings(&self) -> Ways<usize> {
        self.ways_at(&self.nodes, &NameBinding::new())
    }

    /// How `earlier` can be extended so that one of `nodes` matches.
    fn ways_at(&self, nodes: &[usize], earlier: &NameBinding<usize>) -> Ways<usize> {
        self.budget.spend(nodes.len())?;
        let mut found = Vec::new();
        for &node in nodes {
            let mut binding = earlier.clone();
            binding.extend(self.name.map(|name| (name, node)));
            let check = |check: &LinkCheck<'_>, binding: &_| check.ways(node, binding);
            found.extend(ways(&self.checks, &binding, self.budget, &check)?);
        }
        Ok(distinct(found))
    }

    /// The nodes that fit the description. A name that stands for nothing fits none.
    fn fitting(&self, binding: &NameBinding<usize>) -> Vec<usize> {
        match *self.description {
            Description::Tests(_) => self.nodes.clone(),
            Description::SameNode(name) => bound(binding, name).into_iter().collect(),
            Description::SameLabel(name) => {
                let label_of = |node| label(self.run, node);
                let wanted = bound(binding, name).and_then(label_of);
                self.nodes.iter().copied().filter(|&node| label_of(node) == wanted).collect()
            }
        }
    }
}

impl LinkCheck<'_> {
    fn ways(&self, node: usize, binding: &NameBinding<usize>) -> Ways<usize> {
        match self {
            Self::Decided(has_link) if has_link[node] => Ok(vec![binding.clone()]),
            Self::Decided(_) => Ok(Vec::new()),
            Self::Open { relation, path, other } => {
                let mut others = other.fitting(binding);
                relation.converse().narrow(&other.run.vertices, path, &mut others, &[node]);
                other.ways_at(&others, binding)
            }
        }
    }
}

/// The extensions of `binding` under which `logic` holds. `leaf` gives those for a single condition.
pub(super) fn ways<L, T: Clone + Ord>(
    logic: &Logic<L>,
    binding: &NameBinding<T>,
    budget: &StepCount,
    leaf: &impl Fn(&L, &NameBinding<T>) -> Ways<T>,
) -> Ways<T> {
    let of = |part, binding: &NameBinding<T>| ways(part, binding, budget, leaf);
    let unchanged = || vec![binding.clone()];
    Ok(match logic {
        Logic::Is(condition) => {
            let found = leaf(condition, binding)?;
            budget.spend(found.len().max(1))?;
            found
        }
        Logic::Not(inner) if of(inner, binding)?.is_empty() => unchanged(),
        Logic::Not(_) => Vec::new(),
        Logic::Optional(inner) => {
            let found = of(inner, binding)?;
            if found.is_empty() { unchanged() } else { found }
        }
        Logic::All(parts) => {
            let mut found = unchanged();
            for part in parts {
                found = together(found.iter().map(|binding| of(part, binding)))?;
            }
            found
        }
        Logic::Any(parts) => together(parts.iter().map(|part| of(part, binding)))?,
    })
}

fn together<T: Ord>(parts: impl Iterator<Item = Ways<T>>) -> Ways<T> {
    Ok(distinct(parts.flatten_ok().try_collect()?))
}

fn distinct<T: Ord>(mut bindings: Vec<NameBinding<T>>) -> Vec<NameBinding<T>> {
    bindings.sort_unstable();
    bindings.dedup();
    bindings
}
