//! The type-changing rules of a grammar, kept so that the chart finds quickly those that may apply.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::{grammar::Category, semantics::entry::Entry};

/// Type-changing rules, by their atom and by what they modify, without its features.
#[derive(Default)]
pub(super) struct Changes(FxHashMap<(Category, Category), Vec<Entry>>);

impl Changes {
    pub fn of(rules: &[(Category, Entry)]) -> Self {
        let keyed = rules.iter().cloned().filter_map(|(atom, modifier)| {
            Some(((atom, modifier.category.result()?.without_features()), modifier))
        });
        Self(keyed.into_group_map().into_iter().collect())
    }

    /// The modifiers that `atom` can become, and that might take `operand`.
    pub fn towards(
        &self,
        atom: Category,
        operand: Category,
        degrees: usize,
    ) -> impl Iterator<Item = &Entry> {
        let targets = operand.without_features().spine().take(degrees.saturating_add(1));
        targets.filter_map(move |target| self.0.get(&(atom, target))).flatten()
    }
}
