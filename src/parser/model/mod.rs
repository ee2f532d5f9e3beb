//! The statistical parser: a tagger, a dependency model, a labeller and a supertagger, which steer
//! the chart.
//!
//! The dependency model gives each arc its probability over all projective trees. With the likeliest
//! tree as their context, the tagger then thinks again, the labeller scores each arc's labels, and
//! the supertagger each word's entries. The chart finds the derivation whose entries and labelled
//! arcs cost least. Categories carry no features here: case and agreement are weighed by the scores,
//! so that one wrong tag does not cost the whole parse.

mod attributes;
mod cache;
mod example;
mod family;
mod file;
mod labeller;
mod made_entries;
mod search;
mod supertagger;
mod tag;
mod tagged;
mod tagging;
mod trees;

mod weights;

use std::sync::Arc;

use itertools::Itertools;
use rayon::prelude::*;

pub(crate) use self::cache::ModelCache;
use self::{
    attributes::Attributes, example::Example, labeller::Labeller, supertagger::Supertagger,
    tagging::Tagger, trees::TreeModel,
};
use super::{changes::Changes, chart::Chart, request::Request, utterance::Utterance};
use crate::{
    convert::{Flag, Flags, convert},
    grammar::Category,
    limits,
    semantics::entry::Entry,
    text::counted,
    treebank::Sentence,
    work::Work,
};

/// The version of a model's file, which fixes the features that its weights belong to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Version {
    First = 1,
    Second = 2,
}

impl Version {
    const LATEST: Self = Self::Second;
}

/// A model that learnt from fewer words than this gets most sentences wrong.
const FEW_WORDS: usize = 5_000;

pub(crate) struct Model {
    pub flags: Flags,
    tagger: Tagger,
    trees: TreeModel,
    labeller: Labeller,
    supertagger: Supertagger,
    rules: Vec<(Category, Entry)>,
    changes: Changes,
}

impl Model {
    /// Of the conversions that keep the thesis's labels, the one that parsed the development split best.
    pub fn best_flags() -> Flags {
        let left_out =
            [Flag::NounModifiers, Flag::RelativePronouns, Flag::Agreement, Flag::ClauseFamily];
        left_out.into_iter().fold(Flags::default().refined(), |flags, flag| flags.with(flag, false))
    }

    /// Learns from a treebank, unless the work is cancelled. The result does not depend on the
    /// number of threads, since each of the four models learns on one.
    pub fn train(treebank: &[Arc<Sentence>], flags: Flags, work: &Work) -> Option<Self> {
        let parsable = treebank
            .par_iter()
            .filter(|sentence| limits::PARSE_TOKENS.check(sentence.tree.tokens().len()).is_ok());
        let converted: Vec<_> = parsable
            .filter_map(|sentence| {
                Some((sentence.tree.tokens(), convert(&sentence.tree, flags).ok()?))
            })
            .collect();
        let examples = converted.iter().map(|(tokens, conversion)| Example {
            tokens,
            words: Attributes::of_all(tokens),
            heads: conversion
                .source_dependencies()
                .iter()
                .map(|arc| arc.head.unwrap_or(arc.dependent))
                .collect(),
            labels: conversion.source_dependencies().iter().map(|arc| arc.label).collect(),
            entries: conversion.analysis().entries().map(Entry::without_features).collect(),
        });
        let examples = examples.collect_vec();
        let (tagger, (trees, (labeller, supertagger))) = rayon::join(
            || Tagger::train(&examples, work),
            || {
                rayon::join(
                    || TreeModel::train(&examples, work),
                    || {
                        rayon::join(
                            || Labeller::train(&examples, work),
                            || Supertagger::train(&examples, work),
                        )
                    },
                )
            },
        );
        let changes = converted.iter().flat_map(|(_, conversion)| conversion.analysis().changes());
        let counts = changes
            .map(|(atom, modifier)| (atom.without_features(), modifier.without_features()))
            .counts();
        // Rules carry no costs, so of several that differ only in their label, the commonest stays.
        let commonest_first = counts
            .into_iter()
            .sorted_by(|(a, a_count), (b, b_count)| b_count.cmp(a_count).then_with(|| a.cmp(b)));
        let rules = commonest_first
            .map(|(rule, _)| rule)
            .unique_by(|(atom, modifier)| (*atom, modifier.category, modifier.order));
        let rules = rules.collect_vec();
        Some(Self {
            flags,
            tagger: tagger?,
            trees: trees?,
            labeller: labeller?,
            supertagger: supertagger?,
            changes: rules.iter().cloned().collect(),
            rules,
        })
    }

    /// What a user should know before trusting its parses, if anything.
    pub fn warning(&self) -> Option<String> {
        let words = self.tagger.vocabulary.words();
        (words < FEW_WORDS).then(|| format!(
"This parser has learnt from only {}, so most of its parses are wrong. For a real model run \
 `plccg train TREEBANK -o polish.model`, and then give `--model polish.model`.", counted(words, "word")))
    }

    /// The utterance with every tag and lemma filled in, and its chart.
    pub(super) fn chart(
        &self,
        utterance: &Utterance,
        request: &Request,
        work: &Work,
    ) -> (Utterance, Chart) {
        let tagged = self.tagged(&utterance.tokens);
        let chart = self.search(&tagged, request, work);
        (Utterance { tokens: tagged.tokens, ..utterance.clone() }, chart)
    }
}

#[cfg(test)]
mod corpus_tests;
#[cfg(test)]
pub(super) mod tests;
