//! Scores the English parser: on the unbounded dependencies of Rimell, Clark and Steedman (2009),
//! and against the reannotation of trees that it has not learnt from.

use std::{collections::HashSet, sync::Arc};

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use super::{Parser, Request, Utterance};
use crate::{
    SyntaxError,
    convert::{Method, scheme::reannotate},
    gcg::Relation,
    text::{percent, tidy},
    treebank::{Sentence, Token},
    work::{Stopwatch, Work},
};

/// A sentence, and the dependencies that are asked for. One that the paper's mapping lacks is `None`.
pub(crate) struct Record {
    utterance: Utterance,
    wanted: Vec<Option<Relation>>,
}

/// Each record is a source's name, the tokens, and lines such as `dobj buy_4 pan_1`.
pub(crate) fn records(file: &str) -> Result<Vec<Record>, SyntaxError> {
    let lines = (1..).zip(file.lines().map(tidy)).collect_vec();
    let fault = |line, message: &str| SyntaxError { line, column: 1, message: message.to_owned() };
    let record = |lines: &[(usize, _)]| {
        let [(line, _), (_, text), dependencies @ ..] = lines else {
            let message = "a record has a name, and its sentence in the next line";
            return Err(fault(lines[0].0, message));
        };
        let utterance = Utterance::of_spaced_tokens(line.to_string(), ToString::to_string(text));
        let wanted =
            dependencies.iter().map(|(line, text): &(usize, std::borrow::Cow<'_, str>)| {
                dependency(text, &utterance.tokens).map_err(|message| fault(*line, &message))
            });
        Ok(Record { wanted: wanted.try_collect()?, utterance })
    };
    lines.split(|(_, line)| line.is_empty()).filter(|lines| !lines.is_empty()).map(record).collect()
}

fn dependency(line: &str, tokens: &[Token]) -> Result<Option<Relation>, String> {
    let (name, head, dependent) =
        line.split(' ').collect_tuple().ok_or("a dependency is written as `dobj buy_4 pan_1`")?;
    let place = |word: &str| {
        if let Some((form, index)) = word.rsplit_once('_')
            && let Ok(index) = index.parse::<usize>()
            && tokens.get(index).is_some_and(|token| token.form.eq_ignore_ascii_case(form))
        {
            return Ok(index);
        }
        Err(format!("the sentence has no `{word}`, counted from 0"))
    };
    let (head, dependent) = (place(head)?, place(dependent)?);
    Ok(match name {
        "nsubj" | "nsubjpass" => Some(Relation { head, number: 1, dependent }),
        "dobj" | "pobj" | "obj2" => Some(Relation { head, number: 2, dependent }),
        "advmod" | "prep" | "nn" => Some(Relation { head: dependent, number: 1, dependent: head }),
        _ => None,
    })
}

/// The dependencies of the best derivation. Fragments give none.
fn found(parser: &Parser, utterance: &Utterance) -> Option<HashSet<Relation>> {
    let parse = parser.parse(utterance, &Request::default(), &Work::default());
    let best = parse.analysis(0).filter(|analysis| analysis.is_complete())?;
    Some(best.relations()?.into_iter().collect())
}

/// Recall is in percent.
#[derive(Debug, Serialize)]
pub(crate) struct Unbounded {
    pub constructions: Vec<ConstructionRecall>,
    /// Of the constructions' recalls.
    pub mean: f64,
    /// Over all dependencies.
    pub pooled: f64,
}

#[derive(Debug, Serialize)]
pub(crate) struct ConstructionRecall {
    pub name: String,
    pub sentences: usize,
    pub dependencies: usize,
    pub found: usize,
    pub recall: f64,
}

#[expect(clippy::cast_precision_loss, reason = "counts are far below 2⁵²")]
pub(crate) fn recall(parser: &Parser, files: &[(String, Vec<Record>)]) -> Unbounded {
    let construction = |(name, records): &(String, Vec<Record>)| {
        let right = |record: &Record| {
            let relations = found(parser, &record.utterance).unwrap_or_default();
            record.wanted.iter().flatten().filter(|wanted| relations.contains(wanted)).count()
        };
        let found = records.par_iter().map(right).sum();
        let dependencies = records.iter().map(|record| record.wanted.len()).sum();
        let recall = percent(found, dependencies);
        ConstructionRecall {
            name: name.clone(),
            sentences: records.len(),
            dependencies,
            found,
            recall,
        }
    };
    let constructions = files.iter().map(construction).collect_vec();
    let recalls: f64 = constructions.iter().map(|construction| construction.recall).sum();
    let mean = recalls / constructions.len().max(1) as f64;
    let found = constructions.iter().map(|construction| construction.found).sum();
    let wanted = constructions.iter().map(|construction| construction.dependencies).sum();
    Unbounded { constructions, mean, pooled: percent(found, wanted) }
}

/// In percent, over the sentences that convert. The parser is given their tokens, and no tags.
#[derive(Debug, Serialize)]
pub(crate) struct Agreement {
    pub sentences: usize,
    pub parsed: usize,
    pub precision: f64,
    pub recall: f64,
    /// Of the dependencies that a filler completes.
    pub recall_of_gaps: f64,
    pub sentences_per_second: f64,
}

#[expect(clippy::cast_precision_loss, reason = "counts are far below 2⁵²")]
pub(crate) fn agreement(parser: &Parser, treebank: &[Arc<Sentence>], method: &Method) -> Agreement {
    let converted = treebank
        .par_iter()
        .map(|sentence| (sentence, reannotate(&sentence.tree, method.rules()).0));
    let gold: Vec<_> = converted.filter(|(_, analysis)| analysis.is_complete()).collect();
    let start = Stopwatch::start();
    let parses: Vec<_> = gold
        .par_iter()
        .map(|(sentence, _)| found(parser, &Utterance::from(&***sentence).untagged()))
        .collect();
    let sentences_per_second = gold.len() as f64 / start.elapsed().as_secs_f64();

    let (mut wanted, mut right, mut gaps, mut right_gaps) = (0, 0, 0, 0);
    for ((_, analysis), parse) in gold.iter().zip(&parses) {
        for (relation, step) in analysis.relations_by_step() {
            let is_filled = analysis[step].rule.is_some_and(|rule| rule.family.attaches_a_filler());
            let is_found = parse.as_ref().is_some_and(|found| found.contains(&relation));
            wanted += 1;
            right += usize::from(is_found);
            gaps += usize::from(is_filled);
            right_gaps += usize::from(is_filled && is_found);
        }
    }
    Agreement {
        sentences: gold.len(),
        parsed: parses.iter().flatten().count(),
        precision: percent(right, parses.iter().flatten().map(HashSet::len).sum()),
        recall: percent(right, wanted),
        recall_of_gaps: percent(right_gaps, gaps),
        sentences_per_second,
    }
}
