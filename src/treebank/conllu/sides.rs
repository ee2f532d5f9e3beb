//! On which side of its head each relation stands, and how often.

use rustc_hash::FxHashMap;

use super::rows::{DEPREL, HEAD};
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
    /// Counts the rows of a file that is not yet decoded. What is no row is left for the reader to report.
    pub fn of_rows(file: &[u8]) -> Self {
        let number = |bytes: &[u8]| str::from_utf8(bytes).ok()?.parse::<usize>().ok();
        let mut counts = FxHashMap::<&[u8], [usize; 2]>::default();
        for line in file.split(|&byte| byte == b'\n') {
            let mut columns = line.split(|&byte| byte == b'\t');
            if let Some(word) = columns.next().and_then(number)
                && let Some(head @ 1..) = columns.nth(HEAD - 1).and_then(number)
                && let Some(relation) = columns.nth(DEPREL - HEAD - 1)
            {
                counts.entry(relation).or_default()[usize::from(word > head)] += 1;
            }
        }
        Self(
            counts
                .into_iter()
                .map(|(relation, counts)| (Label::new(&String::from_utf8_lossy(relation)), counts))
                .collect(),
        )
    }

    pub fn add(&mut self, arcs: &[Dependency]) {
        for (arc, head) in arcs.iter().filter_map(|arc| Some((arc, arc.head?))) {
            self.0.entry(arc.label).or_default()[usize::from(arc.dependent > head)] += 1;
        }
    }

    pub fn counts(&self) -> impl Iterator<Item = (Label, [usize; 2])> {
        self.0.iter().map(|(&relation, &counts)| (relation, counts))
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
