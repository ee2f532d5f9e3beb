//! Scores the parsers: the thesis's by leave-one-out (section 8.2.2), the statistical one held out.

use std::{collections::BTreeSet, sync::Arc, time::Instant};

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use super::{Grammar, Model, Parse, Parser, Request, Utterance, extract};
use crate::{
    Span,
    convert::{Flags, convert},
    corpus::{lexicon::percent, survey::Survey},
    semantics::Dependency,
    treebank::Sentence,
    work::Work,
};

/// Precision and recall are in percent, and averaged over the sentences that were parsed.
#[derive(Debug, Default, Serialize)]
pub(crate) struct LeaveOneOut {
    pub sentences: usize,
    pub parsed: usize,
    pub lp: f64,
    pub lr: f64,
    pub up: f64,
    pub ur: f64,
    pub coverage: f64,
    /// Sentences whose chart met a limit. They count as not parsed.
    pub stopped: usize,
}

/// Parses each sentence with the grammar of all the others, and scores the union of its analyses.
#[expect(clippy::cast_precision_loss, reason = "counts are far below 2⁵²")]
pub(crate) fn leave_one_out(survey: &Survey) -> LeaveOneOut {
    let grammar = Grammar::of(survey);
    let outcomes: Vec<_> = (survey.documents.par_iter().flatten())
        .filter_map(|document| {
            let chart = grammar.chart_leaving_out(&document.analysis)?;
            let scores = (!chart.goals.is_empty())
                .then(|| scores(&extract::all_dependencies(&chart), &document.heads));
            Some((scores, chart.halt.is_some()))
        })
        .collect();
    let parsed = outcomes.iter().filter_map(|(scores, _)| *scores).collect_vec();
    let [lp, lr, up, ur] = [0, 1, 2, 3].map(|at| {
        parsed.iter().map(|it| it[at]).fold(0.0, |a, b| a + b) / parsed.len().max(1) as f64
    });
    let (sentences, parsed) = (survey.sentences.len(), parsed.len());
    let stopped = outcomes.iter().filter(|(_, was_stopped)| *was_stopped).count();
    LeaveOneOut { sentences, parsed, lp, lr, up, ur, coverage: percent(parsed, sentences), stopped }
}

fn scores(retrieved: &BTreeSet<Dependency>, original: &[Dependency]) -> [f64; 4] {
    let labelled = original.iter().filter(|it| retrieved.contains(it)).count();
    let arcs: BTreeSet<_> = retrieved.iter().map(|it| (it.dependent, it.head)).collect();
    let unlabelled = original.iter().filter(|it| arcs.contains(&(it.dependent, it.head))).count();
    [
        (labelled, retrieved.len()),
        (labelled, original.len()),
        (unlabelled, arcs.len()),
        (unlabelled, original.len()),
    ]
    .map(|(right, all)| percent(right, all))
}

/// Of every ten sentences, the ninth is for development and the tenth for the test.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Split {
    /// Train on eight tenths, and score the ninth
    Dev,
    /// Train on nine tenths, and score the last
    Test,
}

impl Split {
    /// The sentences to learn from, and those to score.
    pub fn of(self, treebank: &[Arc<Sentence>]) -> (Vec<Arc<Sentence>>, Vec<Arc<Sentence>>) {
        let tenth = if self == Self::Dev { 8 } else { 9 };
        let tens = || treebank.chunks(10);
        let training = tens().flat_map(|ten| ten.iter().take(tenth)).cloned().collect();
        (training, tens().filter_map(|ten| ten.get(tenth)).cloned().collect())
    }
}

#[derive(Debug, Serialize)]
pub(crate) struct HeldOut {
    pub training_sentences: usize,
    pub training_seconds: f64,
    pub gold_tags: Accuracy,
    pub plain_text: Accuracy,
}

/// Percentages of all the treebank's tokens, punctuation and unparsed sentences included.
#[derive(Debug, Serialize)]
pub(crate) struct Accuracy {
    pub sentences: usize,
    pub parsed: usize,
    pub tokens: f64,
    pub tags: f64,
    pub uas: f64,
    pub las: f64,
    pub sentences_per_second: f64,
}

/// Trains a model on one part of the treebank and scores it on another. The right answers are the
/// dependencies of the thesis's conversion, with other `heads`, counted from 1, where it gives any.
pub(crate) fn held_out(
    treebank: &[Arc<Sentence>],
    flags: Flags,
    split: Split,
    heads: impl Fn(&Sentence) -> Option<Vec<usize>>,
    work: &Work,
) -> Option<HeldOut> {
    let (training, test) = split.of(treebank);
    let start = Instant::now();
    let parser = Parser::Statistical(Model::train(&training, flags, work)?.into());
    let training_seconds = start.elapsed().as_secs_f64();

    let right_answers = |sentence: &Arc<Sentence>| {
        let mut own = convert(&sentence.tree, Flags::default())
            .map(|it| it.source_dependencies().to_vec())
            .unwrap_or_default();
        for (dependency, head) in own.iter_mut().zip(heads(sentence).unwrap_or_default()) {
            dependency.head = head.checked_sub(1);
        }
        (Utterance::from(&**sentence), own)
    };
    let gold = test.iter().map(right_answers).collect_vec();
    Some(HeldOut {
        training_sentences: training.len(),
        training_seconds,
        gold_tags: accuracy(&parser, &gold, Utterance::clone),
        plain_text: accuracy(&parser, &gold, |it| parser.utterance(&it.id, &it.text)),
    })
}

#[expect(clippy::cast_precision_loss, reason = "counts are far below 2⁵²")]
fn accuracy(
    parser: &Parser,
    gold: &[(Utterance, Vec<Dependency>)],
    input: impl Fn(&Utterance) -> Utterance + Sync,
) -> Accuracy {
    let start = Instant::now();
    let counts = |(utterance, dependencies): &(Utterance, Vec<Dependency>)| {
        right_counts(
            &parser.parse(&input(utterance), &Request::default(), &Work::default()),
            utterance,
            dependencies,
        )
    };
    let [parsed, tokens, tags, heads, labels] = gold
        .par_iter()
        .map(counts)
        .reduce(|| [0; 5], |a, b| std::array::from_fn(|at| a[at] + b[at]));
    let sentences_per_second = gold.len() as f64 / start.elapsed().as_secs_f64();
    let all = gold.iter().map(|(utterance, _)| utterance.tokens.len()).sum();
    let [tokens, tags, uas, las] = [tokens, tags, heads, labels].map(|right| percent(right, all));
    Accuracy { sentences: gold.len(), parsed, tokens, tags, uas, las, sentences_per_second }
}

/// Whether it is parsed; and how many tokens, tags, heads and labelled heads are right. Tokens are
/// matched by their letters' places, so one that is split wrongly is wrong in everything.
fn right_counts(parse: &Parse, gold: &Utterance, right: &[Dependency]) -> [usize; 5] {
    let places = |utterance: &Utterance| {
        let lengths = utterance.tokens.iter().map(|token| token.form.replace(' ', "").len());
        lengths
            .scan(0, |at, length| Some(Span::new(std::mem::replace(at, *at + length), *at)))
            .collect_vec()
    };
    let (own_places, gold_places) = (places(&parse.utterance), places(gold));
    let found = parse.dependencies();
    let mut counts = [usize::from(parse.failure.is_none()), 0, 0, 0, 0];
    for wanted in right {
        let Ok(own) = own_places.binary_search(&gold_places[wanted.dependent]) else { continue };
        let head = found.get(own).is_some_and(|it| {
            it.head.map(|at| own_places.get(at)) == wanted.head.map(|at| gold_places.get(at))
        });
        let is_right = [
            true,
            parse.utterance.tokens[own].tag == gold.tokens[wanted.dependent].tag,
            head,
            head && found[own].label == wanted.label,
        ];
        counts[1..]
            .iter_mut()
            .zip(is_right)
            .for_each(|(count, is_right)| *count += usize::from(is_right));
    }
    counts
}

impl Parse {
    /// Those of the best analysis's content tree, or else those of the fragments.
    pub fn dependencies(&self) -> Vec<Dependency> {
        let of_best = self.analyses.first().and_then(|(analysis, _)| analysis.dependencies().ok());
        of_best.or_else(|| Some(self.failure.as_ref()?.dependencies.clone())).unwrap_or_default()
    }
}
