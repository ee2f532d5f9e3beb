//! The models that PL-CCG needs besides the tagger and the dependency model.

use std::borrow::Cow;

use itertools::Itertools;
use rayon::prelude::*;

use super::{
    CommonModels, attributes::WordAttributes, example::Example, labeller::Labeller,
    supertagger::Supertagger,
};
use crate::{
    convert::{Flags, Scheme, convert},
    grammar::Category,
    parser::changes::Changes,
    semantics::{Dependency, entry::Entry, heads},
    treebank::{Sentence, Tree},
    work::Work,
};

/// It serves Składnica and Universal Dependencies alike.
pub(super) struct PlCcgModel {
    pub scheme: &'static Scheme,
    pub flags: Flags,
    pub labeller: Labeller,
    pub supertagger: Supertagger,
    /// The type-changing rules, as a list and as the chart looks them up.
    pub rules: Vec<(Category, Entry)>,
    pub changes: Changes,
}

impl PlCcgModel {
    pub fn new(
        scheme: &'static Scheme,
        flags: Flags,
        labeller: Labeller,
        supertagger: Supertagger,
        rules: Vec<(Category, Entry)>,
    ) -> Self {
        Self {
            scheme,
            flags,
            labeller,
            supertagger,
            changes: rules.iter().cloned().collect(),
            rules,
        }
    }

    pub fn train(
        treebank: &[&Sentence],
        scheme: &'static Scheme,
        flags: Flags,
        work: &Work,
    ) -> Option<(CommonModels, Self)> {
        let converted = treebank.par_iter().filter_map(|sentence| {
            Some((sentence.tree.tokens(), convert(&uncrossed(&sentence.tree), flags).ok()?))
        });
        let (tokens, conversions): (Vec<_>, Vec<_>) = converted.unzip();
        let examples = tokens.into_iter().zip(&conversions).map(|(tokens, conversion)| Example {
            tokens,
            words: WordAttributes::of_all(tokens, scheme),
            heads: conversion
                .source_dependencies()
                .iter()
                .map(|arc| arc.head.unwrap_or(arc.dependent))
                .collect(),
        });
        let examples = examples.collect_vec();
        let labels = conversions
            .iter()
            .map(|conversion| {
                conversion.source_dependencies().iter().map(|arc| arc.label).collect()
            })
            .collect_vec();
        let entries = conversions
            .iter()
            .map(|conversion| {
                conversion.analysis().entries().map(Entry::without_features).collect()
            })
            .collect_vec();
        let (common, (labeller, supertagger)) = rayon::join(
            || CommonModels::train(&examples, scheme, work),
            || {
                rayon::join(
                    || Labeller::train(&examples, &labels, work),
                    || Supertagger::train(&examples, &entries, work),
                )
            },
        );

        let changes = conversions.iter().flat_map(|conversion| conversion.analysis().changes());
        let counts = changes
            .map(|(atom, modifier)| (atom.without_features(), modifier.without_features()))
            .counts();
        // Rules carry no costs, so of several that differ only in their label, the commonest stays.
        // A dependency treebank's many labels tell them apart, and the labeller prices those.
        let commonest_first = counts
            .into_iter()
            .sorted_by(|(a, a_count), (b, b_count)| b_count.cmp(a_count).then_with(|| a.cmp(b)));
        let rules = commonest_first.map(|(rule, _)| rule).unique_by(|(atom, modifier)| {
            (
                *atom,
                modifier.category,
                modifier.order,
                scheme.parser.has_many_labels.then(|| modifier.labels.clone()),
            )
        });
        Some((common?, Self::new(scheme, flags, labeller?, supertagger?, rules.collect())))
    }
}

/// The chart finds no crossing dependencies, so it learns each as an arc from the phrase that the word stands in.
fn uncrossed(tree: &Tree) -> Cow<'_, Tree> {
    let lifted =
        Scheme::editing(tree).filter(|editing| editing.allows_crossing).and_then(|editing| {
            let arcs = (editing.dependencies)(tree);
            let given = heads::of(&arcs);
            let hosts = Some(heads::projective(&given)).filter(|hosts| *hosts != given)?;
            let lifted = |arc: Dependency| Dependency {
                head: arc.head.map(|_| hosts[arc.dependent]),
                ..arc
            };
            (editing.restructure)(tree, &arcs.into_iter().map(lifted).collect_vec()).ok()
        });
    lifted.map_or(Cow::Borrowed(tree), Cow::Owned)
}
