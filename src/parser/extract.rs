//! Unpacks a chart: its best analyses, and the dependencies of all of them.

use std::{
    collections::{BTreeSet, HashMap},
    hash::{DefaultHasher, Hash, Hasher},
    rc::Rc,
};

use itertools::{Itertools, iproduct};

use super::{
    chart::{Backpointer, Chart, Operands},
    sign::Sign,
    utterance::Utterance,
};
use crate::{
    grammar::{Builder, Direction, NodeId, Rule, RuleError},
    semantics::{Analysis, Dependency, Label, Word, entry::Entry},
};

/// One of an item's best derivations.
struct RankedDerivation {
    item: usize,
    way: usize,
    operands: Option<[Rc<RankedDerivation>; 2]>,
    cost: f32,
    /// A hash of the entries and the dependencies. Derivations that differ only in the order of their steps share it.
    meaning: u64,
}

/// The `count` cheapest analyses of the whole sentence that differ in meaning.
pub(super) fn best(chart: &Chart, utterance: &Utterance, count: usize) -> Vec<(Analysis, f32)> {
    let mut ranker = Ranker { chart, count, ranked: HashMap::new() };
    let all = chart.goals.iter().flat_map(|&(item, root)| {
        ranker.of(item).into_iter().map(move |choice| (choice.cost + root, choice))
    });
    let best = all
        .sorted_by(|a, b| a.0.total_cmp(&b.0))
        .unique_by(|(_, choice)| choice.meaning)
        .take(count);
    best.filter_map(|(cost, choice)| Some((analysis(chart, utterance, &choice).ok()?, cost)))
        .collect()
}

/// An item's cheapest analysis, and the dependencies inside it.
pub(super) fn fragment(
    chart: &Chart,
    utterance: &Utterance,
    item: usize,
) -> Option<(Analysis, Vec<Dependency>)> {
    let choice = Ranker { chart, count: 1, ranked: HashMap::new() }.of(item).pop()?;
    let mut dependencies = Vec::new();
    let mut pending = vec![&choice];
    while let Some(choice) = pending.pop() {
        dependencies.extend(&chart.items[choice.item].ways[choice.way].dependencies);
        pending.extend(choice.operands.iter().flatten());
    }
    Some((analysis(chart, utterance, &choice).ok()?, dependencies))
}

/// Every dependency of every analysis: the set that the thesis scores.
pub(super) fn all_dependencies(chart: &Chart) -> BTreeSet<Dependency> {
    let root = |&(item, _): &(usize, f32)| Dependency {
        dependent: chart.items[item].sign.head,
        head: None,
        label: Label::ROOT,
    };
    let mut found: BTreeSet<_> = chart.goals.iter().map(root).collect();
    let mut is_used = vec![false; chart.items.len()];
    chart.goals.iter().for_each(|&(item, _)| is_used[item] = true);
    for (at, item) in chart.items.iter().enumerate().rev() {
        if !is_used[at] {
            continue;
        }
        for way in &item.ways {
            found.extend(&way.dependencies);
            way.operands.as_slice().iter().for_each(|&operand| is_used[operand] = true);
        }
    }
    found
}

/// Finds each item's `count` best derivations, and remembers them.
struct Ranker<'a> {
    chart: &'a Chart,
    count: usize,
    ranked: HashMap<usize, Vec<Rc<RankedDerivation>>>,
}

impl Ranker<'_> {
    fn of(&mut self, at: usize) -> Vec<Rc<RankedDerivation>> {
        if let Some(known) = self.ranked.get(&at) {
            return known.clone();
        }
        let chart = self.chart;
        let item = &chart.items[at];
        let least = |way: usize| {
            let Backpointer { operands, cost, .. } = &item.ways[way];
            operands.as_slice().iter().map(|&operand| chart.items[operand].cost).sum::<f32>() + cost
        };
        let mut choices: Vec<RankedDerivation> = Vec::new();
        for way in (0..item.ways.len()).sorted_by(|&a, &b| least(a).total_cmp(&least(b))) {
            if choices.get(self.count - 1).is_some_and(|worst| worst.cost <= least(way)) {
                break;
            }
            let Backpointer { operands, dependencies, cost, .. } = &item.ways[way];
            // Only textbook CCG raises types, so a way with no two operands is a word here.
            let Operands::Two([left, right]) = *operands else {
                choices.push(RankedDerivation {
                    item: at,
                    way,
                    operands: None,
                    cost: *cost,
                    meaning: hash(&what_shows(&item.sign)),
                });
                continue;
            };
            let meaning = dependencies.iter().map(hash).fold(0, u64::wrapping_add);
            choices.extend(iproduct!(self.of(left), self.of(right)).map(|(left, right)| {
                RankedDerivation {
                    item: at,
                    way,
                    cost: cost + left.cost + right.cost,
                    meaning: meaning.wrapping_add(left.meaning).wrapping_add(right.meaning),
                    operands: Some([left, right]),
                }
            }));
            let by_cost = choices.into_iter().sorted_by(|a, b| a.cost.total_cmp(&b.cost));
            choices = by_cost.unique_by(|choice| choice.meaning).take(self.count).collect();
        }
        self.ranked.entry(at).or_insert(choices.into_iter().map(Rc::new).collect()).clone()
    }
}

/// What tells a word's entries apart. Labels are left out, since the dependencies already have them.
fn what_shows(Sign { entry, head, .. }: &Sign) -> impl Hash {
    (*head, entry.category, entry.order, entry.uses)
}

fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Replays a choice through the builder, so that the result is a derivation like any other.
fn analysis(
    chart: &Chart,
    utterance: &Utterance,
    choice: &RankedDerivation,
) -> Result<Analysis, RuleError> {
    let mut replay = Unpacking {
        chart,
        utterance,
        builder: Builder::default(),
        words: Vec::new(),
        changes: Vec::new(),
    };
    replay.choice(choice)?;
    Ok(Analysis::new(replay.builder.finish()?, replay.words, replay.changes))
}

struct Unpacking<'a> {
    chart: &'a Chart,
    utterance: &'a Utterance,
    builder: Builder,
    words: Vec<(Word, Entry)>,
    changes: Vec<(NodeId, Entry)>,
}

impl Unpacking<'_> {
    fn choice(&mut self, choice: &RankedDerivation) -> Result<NodeId, RuleError> {
        let item = &self.chart.items[choice.item];
        let way = &item.ways[choice.way];
        let (Some(operands), Rule::Application(direction) | Rule::Composition(direction, _)) =
            (&choice.operands, way.rule)
        else {
            let word =
                Word { index: item.sign.head, form: self.utterance.tokens[item.sign.head].form };
            self.words.push((word, item.sign.entry.clone()));
            return Ok(self.builder.word(item.sign.category()));
        };
        for (operand, facing) in operands.iter().zip(Direction::BOTH) {
            // The functor is the left operand of a forward rule, and the right of a backward one.
            let is_functor = facing == direction;
            self.choice(operand)?;
            if is_functor && let Some(modifier) = &way.change {
                self.changes.push((self.builder.change_type(modifier.category)?, modifier.clone()));
            }
        }
        match way.rule {
            Rule::Composition(_, degree) => self.builder.compose(direction, degree),
            _ => self.builder.apply(direction, way.slot),
        }
    }
}
