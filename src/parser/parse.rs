//! What a parser gives back: the analyses in its chart, or why there are none.

use std::borrow::Cow;

use super::{
    chart::{Chart, Halt},
    diagnose,
    diagnose::Failure,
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
    document::{AnyAnalysis, AnyDocument, Document, problems::ONLY_FRAGMENTS},
    gcg,
    semantics::{Analysis, Dependency},
    text::counted,
};

/// What became of one utterance.
pub(crate) struct Parse {
    /// With the tags and lemmas that the parser went by.
    pub utterance: Utterance,
    /// The best first, each with its cost. No two have the same categories and dependencies.
    pub analyses: Vec<(Analysis, f32)>,
    /// In textbook CCG the analyses come in groups instead: a few derivations for each of these.
    pub readings: Vec<Reading>,
    /// Where there is no analysis: what there is instead.
    pub failure: Option<Failure>,
    pub chart: Chart,
    /// In GCG there is this one analysis in place of all the above. It is stuck if it has only fragments.
    pub in_gcg: Option<gcg::Analysis>,
}

impl Parse {
    /// Unpacks a chart of PL-CCG, whose analyses are ranked by their cost.
    pub(super) fn by_cost(chart: Chart, utterance: Utterance, request: &Request) -> Self {
        let analyses = extract::best(&chart, &utterance, request.alternatives + 1);
        let fragment = |item| extract::fragment(&chart, &utterance, item);
        let failure = analyses.is_empty().then(|| diagnose::failure(&chart, &utterance, fragment));
        Self { utterance, analyses, readings: Vec::new(), failure, chart, in_gcg: None }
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
        let analyses = analyses.into_iter().flatten().map(|analysis| (analysis, 0.0)).collect();
        Self { utterance, analyses, readings, failure, chart, in_gcg: None }
    }

    pub(super) fn of_gcg(analysis: gcg::Analysis, utterance: Utterance) -> Self {
        Self {
            utterance,
            analyses: Vec::new(),
            readings: Vec::new(),
            failure: None,
            chart: Chart::default(),
            in_gcg: Some(analysis),
        }
    }

    pub fn analysis(&self, rank: usize) -> Option<&dyn AnyAnalysis> {
        let in_ccg = self.analyses.get(rank).map(|(analysis, _)| analysis as &dyn AnyAnalysis);
        in_ccg.or_else(|| Some(self.in_gcg.as_ref()?))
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
            return within(
                derivation.or(reading).unwrap_or(1),
                self.analyses.len().max(1),
                "derivation",
            );
        }
        let reading = within(reading.unwrap_or(1), self.readings.len(), "reading")?;
        let before: usize = self.readings[..reading].iter().map(|reading| reading.shown).sum();
        Ok(before + within(derivation.unwrap_or(1), self.readings[reading].shown, "derivation")?)
    }

    /// The utterance as an analysis has it, where an entry of several words is one token.
    pub fn utterance_of(&self, analysis: &dyn AnyAnalysis) -> Cow<'_, Utterance> {
        if analysis.leaves().count() == self.utterance.tokens.len() {
            return Cow::Borrowed(&self.utterance);
        }
        let token = |span: Span| joined(&self.utterance.tokens[span.words()]);
        let tokens = self.entry_spans(analysis).into_iter().map(token).collect();
        Cow::Owned(Utterance {
            tokens,
            contractions: Vec::new(),
            rows: None,
            ..self.utterance.clone()
        })
    }

    /// The utterance's words that each of an analysis's entries stands for.
    pub fn entry_spans(&self, analysis: &dyn AnyAnalysis) -> Vec<Span> {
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
        let is_stuck = self.in_gcg.as_ref().is_some_and(|analysis| !analysis.is_complete());
        self.failure
            .as_ref()
            .map(Failure::summary)
            .or_else(|| is_stuck.then(|| ONLY_FRAGMENTS.to_owned()))
    }

    /// The analysis of this rank, for the explorer and the exports.
    pub fn document(&self, rank: usize) -> Option<Box<AnyDocument>> {
        let utterance = self.utterance_of(self.analysis(rank)?);
        let Utterance { id, text, tokens, .. } = &*utterance;
        if let Some(analysis) = &self.in_gcg {
            return Some(Box::new(Document::parsed_in_gcg(id, text, tokens, analysis.clone())?));
        }
        let (analysis, _) = self.analyses.get(rank)?;
        Some(Box::new(Document::parsed(id, text, tokens, analysis.clone())?))
    }

    /// Those of the best analysis's content tree, or else those of the fragments.
    pub fn dependencies(&self) -> Vec<Dependency> {
        let of_best = self.analyses.first().and_then(|(analysis, _)| analysis.dependencies().ok());
        of_best.or_else(|| Some(self.failure.as_ref()?.dependencies.clone())).unwrap_or_default()
    }
}
