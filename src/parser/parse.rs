//! What a parser gives back: the analyses in its chart, or why there are none.

use std::borrow::Cow;

use super::{
    chart::Chart,
    diagnose::{self, Failure},
    extract,
    request::Request,
    textbook::{
        joined,
        readings::{Grouper, Reading, Terms},
    },
    utterance::Utterance,
};
use crate::{
    Span, Symbol,
    analysis::AnyAnalysis,
    document::{Document, problems::ONLY_FRAGMENTS},
    semantics::Dependency,
    text::counted,
    work::Halt,
};

/// What became of one utterance.
pub(crate) struct Parse {
    /// With the tags and lemmas that the parser went by.
    pub utterance: Utterance,
    /// The best first, each with its cost. No two have the same categories and dependencies.
    pub analyses: Vec<(AnyAnalysis, f32)>,
    /// In textbook CCG the analyses come in groups instead: a few derivations for each of these.
    pub readings: Vec<Reading>,
    /// Where there is no analysis: what there is instead. In GCG the fragments are an analysis that is stuck.
    pub failure: Option<Failure>,
    /// The English parser keeps none.
    pub chart: Option<Chart>,
    /// Why the search ended early, if it did.
    pub halt: Option<Halt>,
}

impl Parse {
    /// Unpacks a chart of PL-CCG, whose analyses are ranked by their cost.
    pub(super) fn by_cost(chart: Chart, utterance: Utterance, request: &Request) -> Self {
        let best = extract::best(&chart, &utterance, request.alternatives + 1);
        let fragment = |item| extract::fragment(&chart, &utterance, item);
        let failure = best.is_empty().then(|| diagnose::failure(&chart, &utterance, fragment));
        let analyses =
            best.into_iter().map(|(analysis, cost)| (AnyAnalysis::Ccg(analysis), cost)).collect();
        let halt = chart.halt;
        Self { utterance, analyses, readings: Vec::new(), failure, chart: Some(chart), halt }
    }

    /// Unpacks a chart of textbook CCG, whose analyses are grouped by their meaning.
    pub(super) fn by_meaning(
        mut chart: Chart,
        terms: &Terms,
        utterance: Utterance,
        request: &Request,
    ) -> Self {
        let goals = chart.goals.iter().map(|(item, _)| *item);
        let grouped =
            Grouper::new(&chart, &utterance, terms, request.alternatives + 1).readings(goals);
        if let Err(limit) = grouped {
            chart.halt.get_or_insert(Halt::Limit(limit));
        }
        let (readings, analyses): (Vec<_>, Vec<_>) =
            grouped.unwrap_or_default().into_iter().unzip();
        let fragment = |item| {
            let readings = Grouper::new(&chart, &utterance, terms, 1).readings([item]).ok()?;
            let (_, mut examples) = readings.into_iter().next()?;
            Some((examples.pop()?, Vec::new()))
        };
        let failure = readings.is_empty().then(|| diagnose::failure(&chart, &utterance, fragment));
        let examples = analyses.into_iter().flatten();
        let analyses = examples.map(|analysis| (AnyAnalysis::Ccg(analysis), 0.0)).collect();
        Self { utterance, analyses, readings, failure, halt: chart.halt, chart: Some(chart) }
    }

    pub(super) fn of_best(analysis: AnyAnalysis, halt: Option<Halt>, utterance: Utterance) -> Self {
        let analyses = vec![(analysis, 0.0)];
        Self { utterance, analyses, readings: Vec::new(), failure: None, chart: None, halt }
    }

    pub fn analysis(&self, rank: usize) -> Option<&AnyAnalysis> {
        self.analyses.get(rank).map(|(analysis, _)| analysis)
    }

    /// The rank of a derivation of a reading, both from 1. Without readings, each analysis counts as one.
    pub fn rank_of(
        &self,
        reading: Option<usize>,
        derivation: Option<usize>,
    ) -> Result<usize, String> {
        let within = |number: usize, count: usize, what: &str| {
            if number <= count {
                Ok(number - 1)
            } else {
                Err(format!("has {}, and so no number {number}", counted(count, what)))
            }
        };
        if self.readings.is_empty() {
            let number = derivation.or(reading).unwrap_or(1);
            return within(number, self.analyses.len().max(1), "derivation");
        }
        let reading = within(reading.unwrap_or(1), self.readings.len(), "reading")?;
        let before: usize = self.readings[..reading].iter().map(|reading| reading.shown).sum();
        Ok(before + within(derivation.unwrap_or(1), self.readings[reading].shown, "derivation")?)
    }

    /// The utterance as an analysis has it, where an entry of several words is one token.
    pub fn utterance_of(&self, analysis: &AnyAnalysis) -> Cow<'_, Utterance> {
        if analysis.leaves().count() == self.utterance.tokens.len() {
            return Cow::Borrowed(&self.utterance);
        }
        let token = |span: Span| joined(&self.utterance.tokens[span.words()]);
        let tokens = self.entry_spans(analysis).into_iter().map(token).collect();
        let whole = self.utterance.clone();
        Cow::Owned(Utterance { tokens, contractions: Vec::new(), rows: None, ..whole })
    }

    /// The utterance's words that each of an analysis's entries stands for.
    pub fn entry_spans(&self, analysis: &AnyAnalysis) -> Vec<Span> {
        let (forms, tokens) = (analysis.forms(), &self.utterance.tokens);
        if forms.len() == tokens.len() {
            return (0..tokens.len()).map(Span::word).collect();
        }
        let mut from = 0;
        let span = |form: &Symbol| {
            let to = (from + 1..tokens.len())
                .find(|&to| joined(&tokens[from..to]).form == *form)
                .unwrap_or(tokens.len());
            Span::new(std::mem::replace(&mut from, to), to)
        };
        forms.iter().map(span).collect()
    }

    /// Why there is no whole derivation, if there is none.
    pub fn complaint(&self) -> Option<String> {
        match &self.failure {
            Some(failure) => Some(failure.summary()),
            None if self.analysis(0)?.is_complete() => None,
            None => {
                Some(self.halt.map_or_else(|| ONLY_FRAGMENTS.to_owned(), |halt| halt.to_string()))
            }
        }
    }

    /// The analysis of this rank, for the explorer and the exports.
    pub fn document(&self, rank: usize) -> Option<Document> {
        let analysis = self.analysis(rank)?;
        let Utterance { id, text, tokens, .. } = &*self.utterance_of(analysis);
        Document::parsed(id, text, tokens, analysis.clone())
    }

    /// Those of the best analysis's content tree, or else those of the fragments.
    pub fn dependencies(&self) -> Vec<Dependency> {
        let of_best = self.analyses.first().and_then(|(analysis, _)| analysis.dependencies().ok());
        of_best.or_else(|| Some(self.failure.as_ref()?.dependencies.clone())).unwrap_or_default()
    }
}
