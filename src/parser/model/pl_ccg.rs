//! The models that PL-CCG needs besides the tagger and the dependency model.

use std::borrow::Cow;

use itertools::Itertools;
use rayon::prelude::*;

use super::{CommonModels, example::Example, labeller::Labeller, supertagger::Supertagger};
use crate::{
    convert::{Flags, Scheme, convert},
    grammar::Category,
    parser::changes::Changes,
    semantics::{entry::Entry, heads},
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
        let (mut examples, mut arcs, mut entries) = (Vec::new(), Vec::new(), Vec::new());
        for (tokens, conversion) in tokens.into_iter().zip(&conversions) {
            let dependencies = conversion.source_dependencies();
            examples.push(Example::new(tokens, heads::of(dependencies), scheme));
            arcs.push(dependencies);
            entries.push(conversion.analysis().entries().map(Entry::without_features).collect());
        }
        let labeller = || Labeller::train(&examples, &arcs, work);
        let supertagger = || Supertagger::train(&examples, &entries, work);
        let (common, (labeller, supertagger)) = rayon::join(
            || CommonModels::train(&examples, scheme, work),
            || rayon::join(labeller, supertagger),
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
            let labels = scheme.parser.has_many_labels.then(|| modifier.labels.clone());
            (*atom, modifier.category, modifier.order, labels)
        });
        let rules = rules.collect_vec();
        let (labeller, supertagger, changes) = (labeller?, supertagger?, Changes::of(&rules));
        Some((common?, Self { scheme, flags, labeller, supertagger, rules, changes }))
    }
}

/// The chart finds no crossing dependencies, so it learns each as an arc from the phrase that the word stands in.
fn uncrossed(tree: &Tree) -> Cow<'_, Tree> {
    let Some(editing) = Scheme::editing(tree).filter(|editing| editing.allows_crossing) else {
        return Cow::Borrowed(tree);
    };
    let mut arcs = (editing.dependencies)(tree);
    let given = heads::of(&arcs);
    let hosts = heads::projective(&given);
    if hosts == given {
        return Cow::Borrowed(tree);
    }
    for arc in &mut arcs {
        arc.head = arc.head.map(|_| hosts[arc.dependent]);
    }
    (editing.restructure)(tree, &arcs).map_or(Cow::Borrowed(tree), Cow::Owned)
}
