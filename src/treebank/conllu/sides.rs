//! On which side of its head each relation stands, and how often.

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::columns::{Columns, DEPREL, HEAD, ID};
use crate::{
    grammar::Slash,
    semantics::{Dependency, Label},
};

/// A relation's order is fixed if so many in a hundred stand on one side.
const NEARLY_ALWAYS: usize = 90;
/// A subtype that is rarer than this goes by its whole relation.
const ENOUGH: usize = 10;

/// For each relation, how many of its dependents stand before their heads, and how many after.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sides(FxHashMap<Label, [usize; 2]>);

impl Sides {
    /// Counts the rows of a text. What is no row is left for the reader to report.
    pub fn of_rows(text: &str, columns: &Columns) -> Self {
        let mut counts = FxHashMap::<&str, [usize; 2]>::default();
        for line in text.lines() {
            let (cells, _) = columns.split(line);
            if let Ok(word) = cells[ID].parse::<usize>()
                && let Ok(head @ 1..) = cells[HEAD].parse()
            {
                counts.entry(cells[DEPREL]).or_default()[usize::from(word > head)] += 1;
            }
        }
        Self(counts.into_iter().map(|(relation, counts)| (Label::new(relation), counts)).collect())
    }

    pub fn add(&mut self, arcs: &[Dependency]) {
        for (arc, head) in arcs.iter().filter_map(|arc| Some((arc, arc.head?))) {
            self.0.entry(arc.label).or_default()[usize::from(arc.dependent > head)] += 1;
        }
    }

    pub fn counts(&self) -> impl Iterator<Item = (Label, [usize; 2])> {
        self.0.iter().map(|(&relation, &counts)| (relation, counts))
    }

    pub fn has(&self, relation: Label) -> bool {
        self.0.contains_key(&relation)
    }

    pub fn commonest_first(&self) -> impl Iterator<Item = Label> {
        let counts =
            self.counts().map(|(relation, [before, after])| (Reverse(before + after), relation));
        counts.sorted().map(|(_, relation)| relation)
    }

    /// The slash by which a head usually finds this dependent, which is `|` if its place varies.
    pub fn slash(&self, relation: Label) -> Slash {
        let counts = |relation| self.0.get(&relation).copied();
        let own = counts(relation).unwrap_or_default();
        let [before, after] = if own[0] + own[1] < ENOUGH {
            counts(relation.without_subtype()).unwrap_or(own)
        } else {
            own
        };
        match before.max(after) * 100 >= (before + after) * NEARLY_ALWAYS {
            true if before > after => Slash::Backward,
            true if after > before => Slash::Forward,
            _ => Slash::Either,
        }
    }
}
