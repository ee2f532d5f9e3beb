//! Scores the thesis's parser by leave-one-out (section 8.2.2).

use std::collections::BTreeSet;

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use super::{extract, grammar::Grammar};
use crate::{analysis::AnyAnalysis, corpus::survey::Survey, semantics::Dependency, text::percent};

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
    let outcomes: Vec<_> = (0..survey.sentences.len())
        .into_par_iter()
        .filter_map(|index| survey.document(index))
        .filter_map(|document| {
            let AnyAnalysis::Ccg(analysis) = &document.analysis else { return None };
            let chart = grammar.chart_leaving_out(analysis)?;
            let scores = (!chart.goals.is_empty())
                .then(|| scores(&extract::all_dependencies(&chart), &document.heads));
            Some((scores, chart.halt.is_some()))
        })
        .collect();
    let parsed = outcomes.iter().filter_map(|(scores, _)| *scores).collect_vec();
    let [lp, lr, up, ur] = [0, 1, 2, 3].map(|at| {
        parsed.iter().map(|scores| scores[at]).fold(0.0, |a, b| a + b) / parsed.len().max(1) as f64
    });
    let sentences = survey.sentences.len();
    let parsed = parsed.len();
    let stopped = outcomes.iter().filter(|(_, was_stopped)| *was_stopped).count();
    LeaveOneOut { sentences, parsed, lp, lr, up, ur, coverage: percent(parsed, sentences), stopped }
}

/// Labelled precision and recall, and then unlabelled.
fn scores(retrieved: &BTreeSet<Dependency>, original: &[Dependency]) -> [f64; 4] {
    let labelled = original.iter().filter(|arc| retrieved.contains(arc)).count();
    let arcs: BTreeSet<_> = retrieved.iter().map(|arc| (arc.dependent, arc.head)).collect();
    let unlabelled =
        original.iter().filter(|arc| arcs.contains(&(arc.dependent, arc.head))).count();
    [
        (labelled, retrieved.len()),
        (labelled, original.len()),
        (unlabelled, arcs.len()),
        (unlabelled, original.len()),
    ]
    .map(|(right, all)| percent(right, all))
}
