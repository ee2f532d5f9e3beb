//! What the user asks of a parser, beside the utterance itself.

use std::collections::BTreeMap;

use super::chart::ScoredEntry;
use crate::{grammar::Category, semantics::entry::Entry};

/// What to parse for.
#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
    /// How many analyses are wanted at most, besides the best.
    pub alternatives: usize,
    /// Categories that the user has fixed, by word.
    pub pins: BTreeMap<usize, Category>,
    /// What the words have to make, if not a sentence.
    pub goal: Option<Category>,
}

impl Request {
    /// How many alternatives the explorer lists.
    pub const LISTED: usize = 19;

    pub fn with_alternatives(alternatives: usize) -> Self {
        Self { alternatives, ..Self::default() }
    }

    /// Leaves a pinned word only the entries of that category, or makes one up if it has none.
    pub(super) fn apply_pins(&self, words: &mut [Vec<ScoredEntry>]) {
        for (&word, &pinned) in &self.pins {
            let Some(candidates) = words.get_mut(word) else { continue };
            let fits = |category: Category| {
                category.unifies_with(pinned) || category.without_features() == pinned
            };
            candidates.retain(|candidate| fits(candidate.entry.category));
            let least =
                candidates.iter().map(|candidate| candidate.cost).fold(f32::INFINITY, f32::min);
            candidates.iter_mut().for_each(|candidate| candidate.cost -= least);
            if candidates.is_empty() {
                candidates.push(ScoredEntry { entry: Entry::guessed(pinned), cost: 0.0 });
            }
        }
    }
}
