//! Scores a grammar as the paper's section 4 does: by each sentence's best-matching parse.

use std::sync::Arc;

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use super::{chart, derive::phrases, grammar::LtagGrammar};
use crate::{
    text::percent,
    treebank::{Sentence, Tree},
    work::{Halt, Stopwatch, Work},
};

#[derive(Debug, Serialize)]
pub(crate) struct PhraseScores {
    pub sentences: usize,
    /// The sentences whose search came to its end, with a parse or without.
    pub finished: usize,
    pub parsed: usize,
    /// The percentage of the finished sentences' phrases that the best parse has too.
    pub phrases_of_finished: f64,
    pub phrases_of_parsed: f64,
    /// The time of one sentence on one core.
    pub mean_seconds: f64,
}

/// How many of the tree's phrases its best parse has, if it has a parse.
pub(super) fn matched(
    grammar: &LtagGrammar,
    tree: &Tree,
    work: &Work,
) -> Result<Option<usize>, Halt> {
    let mut wanted = phrases(tree).into_iter().counts();
    // A stray phrase costs a little, so that the source tree beats any that only includes it.
    let merit = |label, span, below| {
        if wanted.get(&(label, span)).is_some_and(|&count| count > below) { 1_000 } else { -1 }
    };
    let found =
        chart::best(grammar, tree.tokens(), merit, work)?.and_then(|parse| parse.flattened());
    Ok(found.map(|found| {
        let shared = |(phrase, count): (_, usize)| count.min(wanted.remove(&phrase).unwrap_or(0));
        found.into_iter().counts().into_iter().map(shared).sum()
    }))
}

#[expect(clippy::cast_precision_loss, reason = "counts are far below 2⁵²")]
pub(crate) fn score(
    grammar: &LtagGrammar,
    sentences: &[Arc<Sentence>],
    work: &Work,
) -> PhraseScores {
    let timed = |sentence: &Arc<Sentence>| {
        let tree = &sentence.tree;
        let start = Stopwatch::start();
        (matched(grammar, tree, work), phrases(tree).len(), start.elapsed().as_secs_f64())
    };
    let outcomes: Vec<_> = sentences.par_iter().map(timed).collect();
    let finished =
        outcomes.iter().filter_map(|&(outcome, all, _)| Some((outcome.ok()?, all))).collect_vec();
    let parsed = finished.iter().filter_map(|&(right, all)| Some((right?, all))).collect_vec();
    let right = parsed.iter().map(|(right, _)| right).sum();
    PhraseScores {
        sentences: sentences.len(),
        finished: finished.len(),
        parsed: parsed.len(),
        phrases_of_finished: percent(right, finished.iter().map(|(_, all)| all).sum()),
        phrases_of_parsed: percent(right, parsed.iter().map(|(_, all)| all).sum()),
        mean_seconds: outcomes.iter().map(|(_, _, seconds)| seconds).sum::<f64>()
            / sentences.len().max(1) as f64,
    }
}
