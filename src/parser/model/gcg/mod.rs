//! The parser for English, whose grammar is GCG.
//!
//! It shares the tagger and the dependency model with the Polish one. Given their likeliest tree, one
//! classifier scores each word's category with the gaps that it opens, and another each arc's rule.

mod chart;
mod classes;
mod features;

mod unary;

use std::collections::BTreeMap;

use itertools::Itertools;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use self::{
    chart::{GcgChart, SentenceScores},
    classes::{ArcClass, GoldClasses, Supertag},
    unary::Unary,
};
use super::{
    CommonModels, classifier::Classifier, dependency_tree::DependencyTree, example::Example,
    tagged::Tagged, weights::Weights,
};
use crate::{
    Symbol,
    convert::{
        Method, Scheme,
        scheme::{extractions, reannotate},
    },
    gcg::Analysis,
    parser::{
        chart::Beam,
        costs::{ArcCost, ArcCosts},
    },
    treebank::Sentence,
    work::{Halt, Work},
};

const RATE: f32 = 0.1;

/// How widely one search looks. All costs are differences of log-probability.
struct ScoreLimits {
    dearest_arc: f32,
    dearest_class: f32,
    beam: Beam,
}

const LIKELY: ScoreLimits = ScoreLimits {
    dearest_arc: 5.0,
    dearest_class: 10.0,
    beam: Beam { bound: BOUNDS[0], margin: 10.0, width: 12 },
};
/// The most that a likely derivation may cost, in one search after another. Most sentences need only the first.
const BOUNDS: [f32; 3] = [8.0, 16.0, 32.0];
/// For a sentence that has no likely derivation: fewer arcs, and more classes.
const LAST_RESORT: ScoreLimits = ScoreLimits {
    dearest_arc: 1.5,
    dearest_class: 18.0,
    beam: Beam { bound: f32::MAX, margin: 25.0, width: 24 },
};

pub(super) struct GcgModel {
    supertagger: Classifier<Supertag>,
    attacher: Classifier<ArcClass>,
    unary: Unary,
}

/// All of it but the weights, as a model's file has it.
#[derive(Serialize, Deserialize)]
pub(super) struct StoredGcgModel {
    supertags: BTreeMap<u64, Vec<Supertag>>,
    attachments: BTreeMap<u64, Vec<ArcClass>>,
    unary: Unary,
}

impl GcgModel {
    /// A tree that does not convert teaches nothing.
    pub fn train(
        treebank: &[&Sentence],
        scheme: &'static Scheme,
        method: &Method,
        work: &Work,
    ) -> Option<(CommonModels, Self)> {
        let made = extractions(treebank);
        let converted = treebank.par_iter().copied().chain(&made).filter_map(|sentence| {
            let (analysis, ..) = reannotate(&sentence.tree, method.rules());
            let tokens = sentence.tree.tokens().iter().map(scheme.parser.as_learnt).collect_vec();
            analysis.is_complete().then(|| (tokens, GoldClasses::of(&analysis)))
        });
        let (tokens, classes): (Vec<_>, Vec<_>) = converted.unzip();
        let examples = tokens
            .iter()
            .zip(&classes)
            .map(|(tokens, classes)| Example::new(tokens, classes.heads.clone(), scheme))
            .collect_vec();

        let supertag = |nth: usize, at: usize| Some(&classes[nth].supertags[at]);
        let supertagger = || Classifier::train(&examples, supertag, features::of_word, RATE, work);
        let attachment = |nth: usize, at: usize| classes[nth].attachments[at].as_ref();
        let of_arc = |tree: &DependencyTree<'_>, at| features::of_arc(tree, tree.heads[at], at);
        let attacher = || Classifier::train(&examples, attachment, of_arc, RATE / 2.0, work);
        let (common, (supertagger, attacher)) = rayon::join(
            || CommonModels::train(&examples, scheme, work),
            || rayon::join(supertagger, attacher),
        );
        let unary = Unary::of(&classes);
        Some((common?, Self { supertagger: supertagger?, attacher: attacher?, unary }))
    }

    /// The cheapest derivation or else the fragments of one, and why the search ended early if it did.
    pub fn parse(
        &self,
        tagged: &Tagged,
        forms: &[Symbol],
        work: &Work,
    ) -> (Analysis, Option<Halt>) {
        let tree = DependencyTree::new(&tagged.words, &tagged.attachments.tree);
        let scores = |reach: &ScoreLimits| self.scores(&tree, &tagged.attachments.heads, reach);
        let likely = scores(&LIKELY);
        for bound in BOUNDS {
            let chart = GcgChart::fill(&likely, &self.unary, Beam { bound, ..LIKELY.beam }, work);
            if let Some(best) = chart.best(forms.to_vec()) {
                return (best, None);
            } else if chart.halt.is_some() {
                return (chart.fragments(forms.to_vec()), chart.halt);
            }
        }
        let unlikely = scores(&LAST_RESORT);
        let chart = GcgChart::fill(&unlikely, &self.unary, LAST_RESORT.beam, work);
        (chart.best(forms.to_vec()).unwrap_or_else(|| chart.fragments(forms.to_vec())), chart.halt)
    }

    fn scores(
        &self,
        tree: &DependencyTree<'_>,
        heads: &[Vec<(usize, f32)>],
        &ScoreLimits { dearest_arc, dearest_class, .. }: &ScoreLimits,
    ) -> SentenceScores<'static> {
        let supertags = tree.words.iter().enumerate().map(|(at, word)| {
            self.supertagger.costs(word.pos, &features::of_word(tree, at), dearest_class)
        });
        let arcs = ArcCosts::unlabelled_within(heads, tree.heads, dearest_arc);

        let attachments = arcs.arcs.iter().enumerate().map(|(at, arcs)| {
            let of_arc = |arc: &ArcCost| {
                let features = features::of_arc(tree, arc.head, at);
                self.attacher.costs(tree.words[at].pos, &features, dearest_class)
            };
            arcs.iter().map(of_arc).collect()
        });
        SentenceScores { supertags: supertags.collect(), attachments: attachments.collect(), arcs }
    }

    pub fn stored(&self) -> (StoredGcgModel, [&Weights; 2]) {
        let stored = StoredGcgModel {
            supertags: self.supertagger.classes.clone(),
            attachments: self.attacher.classes.clone(),
            unary: self.unary.clone(),
        };
        (stored, [&self.supertagger.weights, &self.attacher.weights])
    }

    pub fn from_stored(
        StoredGcgModel { supertags, attachments, unary }: StoredGcgModel,
        [first, second]: [Weights; 2],
    ) -> Option<Self> {
        (Classifier::is_sound(&supertags) && Classifier::is_sound(&attachments)).then_some(Self {
            supertagger: Classifier { classes: supertags, weights: first },
            attacher: Classifier { classes: attachments, weights: second },
            unary,
        })
    }
}
