//! Trees in the Penn Treebank's style, which become derivations in generalized categorial grammar.

mod extractions;
mod goals;
mod heads;
mod reannotate;
mod rulebook;
mod sisters;
mod tables;
mod tokenize;

use std::sync::LazyLock;

pub(crate) use self::{extractions::extractions, reannotate::reannotate, rulebook::Rulebook};
use super::{Glossary, ParserSettings, Scheme, WrittenWord};
use crate::{Symbol, convert::Flag, grammar, problem::Problem, treebank};

pub(super) static SCHEME: Scheme = Scheme {
    name: "Penn tree",
    caption: "Source tree, with a heavy line to each head",
    glossary: LazyLock::new(|| Glossary::new(include_str!("glossary.tsv"), |_| &[])),
    head_child: heads::head_child,
    leading_features: |_| &[],
    is_worth_showing: |_| true,
    converts_by_rules: true,
    has_phrase_roles: false,
    warns_of: |flag| flag == Flag::WordOrder,
    // Reannotation reports what it cannot make sense of.
    find_tree_problems: |_, _| {},
    find_category_problems: |_, _, _, _| {},
    labels: |_| Vec::new(),
    editing: None,
    parser: ParserSettings {
        tagset: tables::TAGSET,
        has_universal_tags: false,
        has_many_labels: false,
        sentences: tokenize::sentences,
        words: |text, _| {
            let tokens = tokenize::tokens(text).into_iter();
            tokens.map(|whole| WrittenWord { whole, as_verb: Vec::new() }).collect()
        },
        as_learnt: tokenize::as_learnt,
        stand_in: |_| None,
        host: |_, _| None,
        // The rest is about PL-CCG, of which a Penn treebank has no entry.
        fills_a_slot: |_| true,
        goal: |_| grammar::Category::atom(Symbol::new("S"), []),
        degrees: |_| 1,
        prefers_no_flags: false,
    },
};

/// What the rules did with a tree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Reannotation {
    /// By node of the derivation: the name of the rule that made it, and its line in its file.
    pub rules: Vec<Option<(Symbol, usize)>>,
    /// Each trace that became a gap, with the node that opens that.
    pub gaps: Vec<(treebank::NodeId, grammar::NodeId)>,
    pub problems: Vec<Problem>,
}

#[cfg(test)]
mod corpus_tests;
#[cfg(test)]
pub(crate) mod tests;
