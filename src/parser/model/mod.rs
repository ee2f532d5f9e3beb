//! The statistical parser: a tagger, a dependency model and a supertagger, which steer the chart.
//!
//! The dependency model gives each arc its probability over all projective trees. The supertagger
//! then scores each word's entries, with the likeliest tree as part of its context. The chart finds
//! the derivation whose entries and arcs cost least. Categories carry no features here: agreement
//! is weighed by the scores, so that one wrong tag does not cost the whole parse.

mod arcs;
mod attributes;
mod example;
mod file;
mod projective;
mod supertagger;
mod tagger;
mod vocabulary;
mod weights;

use std::sync::Arc;

use itertools::Itertools;
use rayon::prelude::*;

use self::{
    arcs::ArcModel, attributes::Attributes, example::Example, supertagger::Supertagger,
    tagger::Tagger,
};
use super::{
    changes::Changes,
    chart::{Budget, Chart, Rules, Search},
    grammar,
    request::Request,
    utterance::Utterance,
};
use crate::{
    convert::{Flag, Flags, Scheme, convert},
    grammar::Category,
    limits,
    semantics::entry::Entry,
    treebank::Sentence,
    work::Work,
};

/// Each search's bound on the cost and width of beam. The first to find a parse ends the series.
const SEARCHES: [(f32, usize); 4] = [(4.0, 8), (10.0, 16), (20.0, 32), (45.0, 48)];
/// How many of the first searches are too narrow to keep anything but the best analysis.
const NARROW_SEARCHES: usize = 2;

pub(crate) struct Model {
    pub flags: Flags,
    tagger: Tagger,
    arcs: ArcModel,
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
    /// number of threads, since each of the three models learns on one.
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
            entries: conversion.analysis().entries().map(Entry::without_features).collect(),
        });
        let examples = examples.collect_vec();
        let (arcs, (supertagger, tagger)) = rayon::join(
            || ArcModel::train(&examples, work),
            || (Supertagger::train(&examples, work), Tagger::train(&examples, work)),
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
        Some(Self::new(flags, tagger?, arcs?, supertagger?, rules.collect()))
    }

    fn new(
        flags: Flags,
        tagger: Tagger,
        arcs: ArcModel,
        supertagger: Supertagger,
        rules: Vec<(Category, Entry)>,
    ) -> Self {
        Self { flags, tagger, arcs, supertagger, changes: rules.iter().cloned().collect(), rules }
    }

    /// The commonest part of speech of a form that the treebank had.
    pub(super) fn part_of_speech(&self, form: &str) -> Option<&'static str> {
        self.tagger.vocabulary.part_of_speech(form)
    }

    /// The utterance with every tag and lemma filled in, and its chart.
    pub(super) fn chart(
        &self,
        utterance: &Utterance,
        request: &Request,
        work: &Work,
    ) -> (Utterance, Chart) {
        let utterance =
            Utterance { tokens: self.tagger.completed(&utterance.tokens), ..utterance.clone() };
        let words = Attributes::of_all(&utterance.tokens);
        let (arcs, tree) = self.arcs.costs(&words);
        let mut candidates = self.supertagger.candidates(&words, &tree, &request.pins);
        let pins = request
            .pins
            .iter()
            .map(|(&word, category)| (word, category.without_features()))
            .collect();
        Request { pins, ..request.clone() }.apply_pins(&mut candidates);

        let goal = Scheme::default().goal(self.flags).without_features();
        let degrees = grammar::degrees(self.flags);
        let mut budget = Budget::new(work);
        let mut chart = Chart::default();
        // Alternatives are by nature worse than the best, and only a wide search keeps them.
        let skipped = if request.alternatives > 0 { NARROW_SEARCHES } else { 0 };
        for (bound, beam) in SEARCHES.into_iter().skip(skipped) {
            let search = Search {
                rules: Rules::PlCcg { changes: &self.changes, without: &[], degrees },
                goal,
                arcs: Some(&arcs),
                bound,
                beam,
            };
            chart = Chart::fill(&candidates, search, &mut budget);
            if chart.halt.is_some() || chart.best_cost().is_some() {
                break;
            }
        }
        (utterance, chart)
    }
}
