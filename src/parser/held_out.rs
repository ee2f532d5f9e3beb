//! Scores the statistical parser on sentences that it has not learnt from.

use std::{collections::BTreeMap, sync::Arc};

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use super::{Parser, model::Model, request::Request, utterance::Utterance};
use crate::{
    Span,
    convert::{Flags, convert},
    semantics::{Dependency, Label},
    text::percent,
    treebank::{Sentence, Token},
    work::{Stopwatch, Work},
};

/// Of every ten sentences, the ninth is for development and the tenth for the test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Split {
    Dev,
    Test,
}

impl Split {
    /// The sentences to learn from, and those to score.
    pub fn of(self, treebank: &[Arc<Sentence>]) -> (Vec<Arc<Sentence>>, Vec<Arc<Sentence>>) {
        let scored = match self {
            Self::Dev => 8,
            Self::Test => 9,
        };
        let tens = || treebank.chunks(10);
        let training = tens().flat_map(|ten| ten.iter().take(scored)).cloned().collect();
        (training, tens().filter_map(|ten| ten.get(scored)).cloned().collect())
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
    pub labels: Vec<LabelScore>,
}

/// A word counts as right if both its head and its label are.
#[derive(Debug, Serialize)]
pub(crate) struct LabelScore {
    pub label: Label,
    /// How many words have the label in the treebank.
    pub gold: usize,
    /// How many the parser gave it.
    pub found: usize,
    pub precision: f64,
    pub recall: f64,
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
    let start = Stopwatch::start();
    let parser = Parser::Statistical(Model::train(&training, &flags.into(), work)?.into());
    let training_seconds = start.elapsed().as_secs_f64();

    let right_answers = |sentence: &Arc<Sentence>| {
        let mut dependencies = convert(&sentence.tree, Flags::default())
            .map(|conversion| conversion.source_dependencies().to_vec())
            .unwrap_or_default();
        for (dependency, head) in dependencies.iter_mut().zip(heads(sentence).unwrap_or_default()) {
            dependency.head = head.checked_sub(1);
        }
        (Utterance::from(&**sentence), dependencies)
    };
    let gold = test.iter().map(right_answers).collect_vec();
    Some(HeldOut {
        training_sentences: training.len(),
        training_seconds,
        gold_tags: accuracy(&parser, &gold, Utterance::clone),
        plain_text: accuracy(&parser, &gold, |utterance| {
            parser.utterance(&utterance.id, &utterance.text)
        }),
    })
}

#[expect(clippy::cast_precision_loss, reason = "counts are far below 2⁵²")]
fn accuracy(
    parser: &Parser,
    gold: &[(Utterance, Vec<Dependency>)],
    input: impl Fn(&Utterance) -> Utterance + Sync,
) -> Accuracy {
    let start = Stopwatch::start();
    let parse = |(utterance, _): &(Utterance, _)| {
        let parse = parser.parse(&input(utterance), &Request::default(), &Work::default());
        (parse.failure.is_none(), parse.dependencies(), parse.utterance)
    };
    let parses: Vec<_> = gold.par_iter().map(parse).collect();
    let sentences_per_second = gold.len() as f64 / start.elapsed().as_secs_f64();
    let mut right = RightCounts::default();
    for ((is_parsed, dependencies, found), (utterance, wanted)) in parses.iter().zip(gold) {
        right.parsed += usize::from(*is_parsed);
        right.add(found, dependencies, utterance, wanted);
    }
    let score = |(label, LabelCounts { gold, found, right })| {
        let (precision, recall) = (percent(right, found), percent(right, gold));
        LabelScore { label, gold, found, precision, recall }
    };
    let all = gold.iter().map(|(utterance, _)| utterance.tokens.len()).sum();
    Accuracy {
        sentences: gold.len(),
        parsed: right.parsed,
        tokens: percent(right.tokens, all),
        tags: percent(right.tags, all),
        uas: percent(right.heads, all),
        las: percent(right.labels.values().map(|counts| counts.right).sum(), all),
        sentences_per_second,
        labels: right.labels.into_iter().map(score).collect(),
    }
}

/// How many utterances were parsed, and how much of them is right.
#[derive(Default)]
struct RightCounts {
    parsed: usize,
    tokens: usize,
    tags: usize,
    heads: usize,
    labels: BTreeMap<Label, LabelCounts>,
}

#[derive(Default)]
struct LabelCounts {
    gold: usize,
    found: usize,
    right: usize,
}

impl RightCounts {
    /// Tokens are matched by their places, so one that is split wrongly is wrong in everything.
    fn add(
        &mut self,
        parsed: &Utterance,
        arcs: &[Dependency],
        gold: &Utterance,
        right: &[Dependency],
    ) {
        let (found_places, gold_places) = (places(parsed), places(gold));
        for found in arcs {
            self.labels.entry(found.label).or_default().found += 1;
        }
        for wanted in right {
            let of_label = self.labels.entry(wanted.label).or_default();
            of_label.gold += 1;
            let Ok(token) = found_places.binary_search(&gold_places[wanted.dependent]) else {
                continue;
            };
            self.tokens += 1;
            self.tags += usize::from(parsed.tokens[token].tag == gold.tokens[wanted.dependent].tag);
            let Some(found) = arcs.get(token) else { continue };
            if found.head.map(|head| found_places.get(head))
                == wanted.head.map(|head| gold_places.get(head))
            {
                self.heads += 1;
                of_label.right += usize::from(found.label == wanted.label);
            }
        }
    }
}

/// Where each token lies among the utterance's bytes, spaces left out.
fn places(utterance: &Utterance) -> Vec<Span> {
    let mut end = 0;
    let place = |token: &Token| {
        let start = end;
        end += token.form.replace(' ', "").len();
        Span::new(start, end)
    };
    utterance.tokens.iter().map(place).collect()
}
