//! Queries in the style of Tregex, over source trees, derivations and dependencies.
//!
//! `docs/queries.md` describes the language.

mod binding;
mod candidate;
mod evaluate;
mod graph;
mod logic;
mod node;
mod node_pattern;
mod parse;
mod pattern;
mod relation;
mod run;

use std::fmt;

use itertools::Itertools;
use rayon::prelude::*;

pub(crate) use self::node_pattern::{IndexedTree, NodePattern};
use self::{
    binding::{Budget, bound},
    candidate::Candidate,
    graph::Layer,
    logic::Logic,
    node::Test,
    pattern::{Name, Pattern},
};
use super::{notes::Notes, survey::Survey};
use crate::{
    Span,
    limits::Limit,
    text::{printable, width},
};

/// A query that has been read.
#[derive(Clone, Debug)]
pub(crate) struct Query {
    pub text: String,
    /// The names that it gives to nodes, in order.
    pub names: Vec<String>,
    /// Where it may not mean what a user of Tregex thinks.
    pub warning: Option<&'static str>,
    condition: Logic<(Layer, Pattern)>,
    referenced: Vec<Name>,
}

/// For each of a query's names, the words of its node. An optional node may be missing.
pub(crate) type NamedSpans = Vec<Option<Span>>;

impl Query {
    /// The words of each node that matches in a sentence of the survey, if the sentence matches
    /// within the limit of work.
    pub fn matches(&self, survey: &Survey, notes: &Notes, sentence: usize) -> Option<Vec<Span>> {
        let spans = self.spans(survey, notes, sentence).ok()??;
        Some(spans.into_iter().sorted_unstable().dedup().collect())
    }

    /// The survey's sentences that match, in order.
    pub fn search(&self, survey: &Survey, notes: &Notes) -> Result<Vec<usize>, TooMuchWork> {
        let outcomes = (0..survey.sentences.len()).into_par_iter().map(|sentence| {
            self.spans(survey, notes, sentence).map(|spans| spans.and(Some(sentence)))
        });
        let found: Result<_, _> = outcomes.clone().filter_map(Result::transpose).collect();
        // Whichever thread fails first stops the search, but the message should not vary.
        found.map_err(|error| outcomes.find_map_first(Result::err).unwrap_or(error))
    }

    /// Each way in which the names fit a sentence, from left to right.
    pub fn named(
        &self,
        survey: &Survey,
        notes: &Notes,
        sentence: usize,
    ) -> Result<Vec<NamedSpans>, TooMuchWork> {
        let Some(candidate) = Candidate::of(survey, notes, sentence) else { return Ok(Vec::new()) };
        let names: Vec<_> = (0..self.names.len()).collect();
        let bindings =
            evaluate::named_spans(&self.condition, &candidate, &names, &Budget::default())
                .map_err(|limit| TooMuchWork::on(&candidate, limit))?;
        let rows =
            bindings.iter().map(|binding| names.iter().map(|&name| bound(binding, name)).collect());
        Ok(rows.sorted_unstable().dedup().collect())
    }

    fn spans(
        &self,
        survey: &Survey,
        notes: &Notes,
        sentence: usize,
    ) -> Result<Option<Vec<Span>>, TooMuchWork> {
        let Some(candidate) = Candidate::of(survey, notes, sentence) else { return Ok(None) };
        evaluate::spans(&self.condition, &candidate, &self.referenced, &Budget::default())
            .map_err(|limit| TooMuchWork::on(&candidate, limit))
    }

    pub fn reads_notes(&self) -> bool {
        let mut tests =
            self.condition.leaves().into_iter().flat_map(|(_, pattern)| pattern.tests());
        tests.any(|test| matches!(test, Test::Note(_)))
    }
}

/// A query whose names can stand for too many nodes of a sentence.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{id}: the query is {limit}; describe its named nodes more narrowly, or name fewer")]
pub(crate) struct TooMuchWork {
    id: String,
    limit: Limit,
}

impl TooMuchWork {
    fn on(candidate: &Candidate<'_>, limit: Limit) -> Self {
        Self { id: printable(&candidate.document.sentence.id).into_owned(), limit }
    }
}

/// A fault in a query. It prints as the query, a caret under the fault, the cause and an example.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) struct QueryError {
    query: String,
    /// In characters, from 0.
    pub at: usize,
    pub message: String,
    pub example: &'static str,
}

impl fmt::Display for QueryError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let indent = " ".repeat(width(&self.query.chars().take(self.at).collect::<String>()));
        write!(f, "{}\n  {}\n  {indent}^\nfor example: {}", self.message, self.query, self.example)
    }
}

#[cfg(test)]
mod tests;
