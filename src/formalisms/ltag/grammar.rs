//! A treebank's grammar, in the paper's three layers: families, lexemes, and morphology.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet, HashMap},
    iter::zip,
    sync::Arc,
};

use itertools::Itertools;
use serde::Serialize;

use super::{
    derive::LtagDerivation,
    elementary::{Elementary, Level, anchor_label},
    extract::extract,
    features,
    features::{LETTERS, Values},
};
use crate::{
    Symbol,
    treebank::{Token, Tree},
};

#[derive(Default)]
pub(crate) struct LtagGrammar {
    /// Each family, and how often it is used.
    families: HashMap<Arc<Elementary>, usize>,
    lexemes: BTreeMap<Symbol, BTreeSet<Arc<Elementary>>>,
    /// The values that each feature has had just above a word with a tag.
    morphology: HashMap<Symbol, [BTreeSet<Symbol>; LETTERS.len()]>,
    /// The labels that a sentence can have.
    pub(super) starts: BTreeSet<Symbol>,
}

/// A line of the exported grammar.
#[derive(Serialize)]
pub(crate) struct FamilyRecord {
    name: String,
    tree: String,
    added_level: Option<Level>,
    count: usize,
    anchors: Vec<Symbol>,
}

fn lexeme(token: &Token) -> Symbol {
    if token.lemma.is_empty() { token.form.to_lowercase() } else { token.lemma }
}

impl LtagGrammar {
    pub fn of<'a>(trees: impl IntoIterator<Item = &'a Tree>) -> Self {
        let mut grammar = Self::default();
        trees.into_iter().for_each(|tree| grammar.add(tree, &extract(tree)));
        grammar
    }

    pub fn add(&mut self, tree: &Tree, derivation: &LtagDerivation) {
        for (token, anchored) in zip(tree.tokens(), &derivation.words) {
            let seen = self.families.entry(anchored.family.clone());
            self.lexemes.entry(lexeme(token)).or_default().insert(seen.key().clone());
            *seen.or_default() += 1;
        }
        for (word, phrase) in tree.ids().filter_map(|id| tree[id].word().zip(tree.parent(id))) {
            let seen = self.morphology.entry(tree.tokens()[word].tag).or_default();
            zip(seen, features::values(tree, phrase)).for_each(|(seen, value)| seen.extend(value));
        }
        if let Some(&first) = derivation.order.first() {
            self.starts.insert(derivation.words[first].family.nodes[0].label);
        }
    }

    /// How many families are initial, and how many auxiliary.
    pub fn family_counts(&self) -> (usize, usize) {
        let auxiliary = self.families.keys().filter(|family| family.added.is_some()).count();
        (self.families.len() - auxiliary, auxiliary)
    }

    /// How many families each lexeme anchors.
    pub fn trees_by_lexeme(&self) -> impl ExactSizeIterator<Item = usize> {
        self.lexemes.values().map(BTreeSet::len)
    }

    pub(super) fn families_of(&self, token: &Token) -> impl Iterator<Item = &Arc<Elementary>> {
        let label = anchor_label(token);
        let families = self.lexemes.get(&lexeme(token)).into_iter().flatten();
        families.filter(move |family| {
            family.spine().next().is_some_and(|anchor| family.nodes[anchor].label == label)
        })
    }

    /// The features that a tag settles.
    pub(super) fn values_of(&self, token: &Token) -> Values {
        let settled = |seen: &BTreeSet<Symbol>| seen.iter().exactly_one().ok().copied();
        self.morphology.get(&token.tag).map(|seen| seen.each_ref().map(settled)).unwrap_or_default()
    }

    /// The initial families and then the auxiliary ones, the commonest first.
    pub fn export(&self) -> impl Iterator<Item = FamilyRecord> {
        let pairs = self
            .lexemes
            .iter()
            .flat_map(|(lexeme, families)| families.iter().map(|family| (family, *lexeme)));
        let mut anchors = pairs.into_group_map();
        let (initial, _) = self.family_counts();
        let families = self.families.iter();
        let families = families
            .sorted_by_key(|&(family, count)| (family.added.is_some(), Reverse(count), family));
        families.enumerate().map(move |(nth, (family, &count))| FamilyRecord {
            name: match nth.checked_sub(initial) {
                None => format!("α{}", nth + 1),
                Some(nth) => format!("β{}", nth + 1),
            },
            tree: family.to_string(),
            added_level: family.added,
            count,
            anchors: anchors.remove(family).unwrap_or_default(),
        })
    }
}
