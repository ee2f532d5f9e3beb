//! Queries in the style of Tregex, over source trees, derivations and dependencies.
//!
//! `docs/queries.md` describes the language.

mod evaluate;
mod graph;
mod node;
mod parse;
mod relation;

use std::fmt;

use itertools::Itertools;
use rayon::prelude::*;

use self::{graph::Layer, node::Test, relation::Relation};
use super::{notes::Notes, survey::Survey};
use crate::{Span, text::width};

/// A query that has been read.
#[derive(Clone, Debug)]
pub(crate) struct Query {
    pub text: String,
    condition: Logic<(Layer, Pattern)>,
}

/// Conditions joined by and, or and not.
#[derive(Clone, Debug)]
enum Logic<T> {
    Is(T),
    Not(Box<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
}

/// A node, and how it stands to others.
#[derive(Clone, Debug)]
struct Pattern {
    node: Logic<Test>,
    /// All of these have to hold.
    relations: Vec<Logic<(Relation, Pattern)>>,
}

impl<T> Logic<T> {
    fn leaves(&self) -> Vec<&T> {
        match self {
            Self::Is(leaf) => vec![leaf],
            Self::Not(inner) => inner.leaves(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::leaves).collect(),
        }
    }
}

impl Pattern {
    fn tests(&self) -> Vec<&Test> {
        let related =
            self.relations.iter().flat_map(Logic::leaves).flat_map(|(_, pattern)| pattern.tests());
        self.node.leaves().into_iter().chain(related).collect()
    }
}

impl Query {
    /// The words of each node that matches in a sentence of the survey, if the sentence matches.
    pub fn matches(&self, survey: &Survey, notes: &Notes, sentence: usize) -> Option<Vec<Span>> {
        let subject = node::Subject {
            document: survey.documents[sentence].as_ref()?,
            problems: &survey.problems[sentence],
            notes,
        };
        let spans = evaluate::condition(&self.condition, &subject)?;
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
