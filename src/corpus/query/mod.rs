//! Queries in the style of Tregex, over source trees, derivations and dependencies.
//!
//! `docs/queries.md` describes the language.

mod candidate;
mod evaluate;
mod graph;
mod logic;
mod node;
mod parse;
mod pattern;
mod relation;

use std::fmt;

use itertools::Itertools;
use rayon::prelude::*;

use self::{candidate::Candidate, graph::Layer, logic::Logic, node::Test, pattern::Pattern};
use super::{notes::Notes, survey::Survey};
use crate::{Span, text::width};

/// A query that has been read.
#[derive(Clone, Debug)]
pub(crate) struct Query {
    pub text: String,
    condition: Logic<(Layer, Pattern)>,
}

impl Query {
    /// The words of each node that matches in a sentence of the survey, if the sentence matches.
    pub fn matches(&self, survey: &Survey, notes: &Notes, sentence: usize) -> Option<Vec<Span>> {
        let candidate = Candidate {
            document: survey.documents[sentence].as_ref()?,
            problems: &survey.problems[sentence],
            notes,
        };
        let spans = evaluate::condition(&self.condition, &candidate)?;
        Some(spans.into_iter().sorted_unstable().dedup().collect())
    }

    /// The survey's sentences that match, in order.
    pub fn search(&self, survey: &Survey, notes: &Notes) -> Vec<usize> {
        let sentences = (0..survey.sentences.len()).into_par_iter();
        sentences.filter(|&sentence| self.matches(survey, notes, sentence).is_some()).collect()
    }

    pub fn reads_notes(&self) -> bool {
        let mut tests =
            self.condition.leaves().into_iter().flat_map(|(_, pattern)| pattern.tests());
        tests.any(|test| matches!(test, Test::Note(_)))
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
