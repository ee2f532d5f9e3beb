//! Składnica, the Polish treebank, and its conversion (Marczewski 2012, section 7.3).
//!
//! No code outside this folder spells out one of its labels, tags or feature values.

mod abbreviations;
mod atoms;

mod categories;
mod derive;
pub(super) mod flags;
mod heads;
mod plan;
mod problems;
mod raised;
mod reasons;
mod refine;
mod restructure;
mod roles;
pub(super) mod sentences;
pub(super) mod tables;
mod tokenize;
mod words;

use std::sync::LazyLock;

use super::{Editing, Glossary, ParserSettings, Scheme};
use crate::{
    convert::{Conversion, ConvertError, Flag, Flags},
    semantics::{Dependency, Label},
    treebank::{Tree, skladnica::leading_features},
};

pub(super) static SCHEME: Scheme = Scheme {
    name: "Składnica",
    caption: "Source tree, with a heavy line to each head",
    glossary: LazyLock::new(|| Glossary::new(include_str!("glossary.tsv"), atoms::feature_names)),
    head_child: |tree, phrase| heads::head_child(tree, phrase).map(|(head, _)| head),
    leading_features,
    is_worth_showing: |label| atoms::atom_name(label).is_some(),
    converts_by_rules: false,
    has_phrase_roles: true,
    warns_of: |flag| flag == Flag::WordOrder,
    find_tree_problems: problems::source::find,
    find_category_problems: problems::categories::find,
    labels: |_| vec![Label::COMP, Label::ADJUNCT, Label::SUBJ, Label::AUX, Label::PUNCT],
    editing: Some(Editing {
        dependencies,
        restructure: |tree, wanted| {
            Ok(restructure::restructure(tree, &dependencies(tree), wanted).to_sentence()?.tree)
        },
        allows_crossing: false,
        allows_label: |_, _| true,
    }),
    parser: ParserSettings {
        tagset: tables::TAGSET,
        has_universal_tags: false,
        has_many_labels: false,
        sentences: sentences::sentences,
        words: tokenize::words,
        as_learnt: |token| *token,
        stand_in: tokenize::stand_in,
        host: tokenize::host,
        fills_a_slot: |label| ![Label::ADJUNCT, Label::PUNCT].contains(&label),
        goal: atoms::sentence,
        degrees: |flags| if flags.has(Flag::HigherComposition) { usize::MAX } else { 1 },
        prefers_no_flags: false,
    },
};

fn dependencies(tree: &Tree) -> Vec<Dependency> {
    roles::plan(tree, Flags::default()).dependencies()
}

pub(in crate::convert) fn convert(tree: &Tree, flags: Flags) -> Result<Conversion, ConvertError> {
    let mut plan = roles::plan(tree, flags);
    refine::apply(&mut plan, tree, flags);
    derive::conversion(tree, &plan, flags)
}

#[cfg(test)]
pub(crate) mod corpus_tests;
#[cfg(test)]
mod tests;
