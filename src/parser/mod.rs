//! Parsers: the thesis's, which finds all that a lexicon allows, and a statistical one.
//!
//! Both fill the same packed chart by the same rules as the converter. They differ in where the
//! words' entries come from, and in whether those and the dependencies have costs.

pub(crate) mod chart;
mod diagnose;
pub(crate) mod evaluate;
mod extract;
mod grammar;
pub(crate) mod input;
pub(crate) mod model;
mod sign;
pub(crate) mod textbook;

use std::{collections::BTreeMap, sync::Arc};

pub(crate) use grammar::Grammar;
pub(crate) use input::Utterance;
pub(crate) use model::Model;

use self::{
    chart::{Candidate, Chart, Halt},
    textbook::readings::{Grouper, Reading},
};
use crate::{
    Span,
    document::Document,
    grammar::{Category, textbook::RuleSet},
    limits,
    semantics::{Analysis, Dependency, Term, entry::Entry},
    work::Work,
};

#[derive(Clone)]
pub(crate) enum Parser {
    /// Every analysis that a treebank's lexicon allows, features and all.
    Exact(Arc<Grammar>),
    Statistical(Arc<Model>),
    Textbook(Arc<textbook::Lexicon>, RuleSet),
}

/// What to parse for.
#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
    /// How many analyses are wanted at most, besides the best.
    pub alternatives: usize,
    /// Categories that the user has fixed, by word.
    pub pins: BTreeMap<usize, Category>,
}

/// What became of one sentence.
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
}

pub(crate) struct Failure {
    /// Why there is no parse, in English.
    pub reasons: Vec<String>,
    /// The fewest and best constituents that cover the words. A word with no entry has no analysis.
    pub fragments: Vec<(Span, Option<Analysis>)>,
    /// One for each word: those inside the fragments, and the fragments' heads under the widest's.
    pub dependencies: Vec<Dependency>,
}

impl Parser {
    pub fn parse(&self, utterance: &Utterance, request: &Request, work: &Work) -> Parse {
        let within_limit = limits::PARSE_TOKENS.check(utterance.tokens.len());
        let (utterance, chart) = match self {
            _ if within_limit.is_err() || utterance.tokens.is_empty() => {
                (utterance.clone(), Chart::refused(utterance.tokens.len(), within_limit.err()))
            }
            Self::Exact(grammar) => (utterance.clone(), grammar.chart(utterance, request, work)),
            Self::Statistical(model) => model.chart(utterance, request, work),
            Self::Textbook(lexicon, rules) => {
                let (chart, terms) = lexicon.chart(utterance, *rules, request, work);
                let mut parse = Parse::by_meaning(chart, &terms, utterance.clone(), request);
                if let Some(failure) = parse.failure.as_mut().filter(|_| parse.chart.halt.is_none())
                {
                    failure.reasons.splice(0..0, lexicon.remedy(utterance, *rules, request, work));
                }
                return parse;
            }
        };
        let analyses = extract::best(&chart, &utterance, request.alternatives + 1);
        let failure = analyses.is_empty().then(|| {
            diagnose::failure(&chart, &utterance, |item| {
                extract::fragment(&chart, &utterance, item)
            })
        });
        Parse { utterance, analyses, readings: Vec::new(), failure, chart }
    }
}

impl Failure {
    /// The first few reasons, on one line.
    pub fn summary(&self) -> String {
        self.reasons[..self.reasons.len().min(3)].join("; ")
    }
}

impl Parse {
    fn by_meaning(
        mut chart: Chart,
        terms: &[Vec<Term>],
        utterance: Utterance,
        request: &Request,
    ) -> Self {
        let goals = chart.goals.iter().map(|(item, _)| *item);
        let grouped =
            Grouper::new(&chart, &utterance, terms, request.alternatives + 1).readings(goals);
        chart.halt = chart.halt.or(grouped.as_ref().err().copied().map(Halt::Limit));
        let (readings, analyses): (Vec<_>, Vec<_>) =
            grouped.unwrap_or_default().into_iter().unzip();
        let fragment = |item| {
            let (_, mut examples) = Grouper::new(&chart, &utterance, terms, 1)
                .readings([item])
                .ok()?
                .into_iter()
                .next()?;
            Some((examples.pop()?, Vec::new()))
        };
        let failure = readings.is_empty().then(|| diagnose::failure(&chart, &utterance, fragment));
        let analyses = analyses.into_iter().flatten().map(|analysis| (analysis, 0.0)).collect();
        Self { utterance, analyses, readings, failure, chart }
    }

    /// The analysis of this rank, for the explorer and the exports.
    pub fn document(&self, rank: usize) -> Option<Document> {
        let (analysis, _) = self.analyses.get(rank)?;
        let Utterance { id, text, tokens } = &self.utterance;
        Document::parsed(id, text, tokens, analysis.clone())
    }
}

/// Leaves a pinned word only the entries of that category, or makes one up if it has none.
fn pin(candidates: &mut [Vec<Candidate>], request: &Request) {
    for (&word, &pinned) in &request.pins {
        let Some(own) = candidates.get_mut(word) else { continue };
        let fits = |category: Category| {
            category.unifies_with(pinned) || category.without_features() == pinned
        };
        own.retain(|candidate| fits(candidate.entry.category));
        let least = own.iter().map(|candidate| candidate.cost).fold(f32::INFINITY, f32::min);
        own.iter_mut().for_each(|candidate| candidate.cost -= least);
        if own.is_empty() {
            own.push(Candidate { entry: Entry::guessed(pinned), cost: 0.0 });
        }
    }
}

#[cfg(test)]
mod tests;
