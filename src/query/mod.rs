//! Queries in the style of Tregex, over source trees, derivations and dependencies.
//!
//! `docs/queries.md` describes the language. In `fno < fzd`, the [`Pattern`] has a test of a node's label, and
//! a link by the relation `<` to another pattern. It matches each noun phrase that has a clause as its child.

mod binding;
mod candidate;
mod evaluate;
pub(crate) mod examples;
mod graph;
mod logic;
mod node;
mod node_pattern;
mod parse;
mod pattern;
mod relation;
mod run;
mod spelling;

use std::fmt;

use itertools::Itertools;

use self::{
    binding::{StepCount, bound},
    graph::Layer,
    logic::Logic,
    node::Test,
    pattern::{Name, Pattern},
};
pub(crate) use self::{
    candidate::{Candidate, HeadChild},
    node_pattern::{IndexedTree, NodePattern},
    spelling::{NameKind, SpellingCheck},
};
use crate::{
    Span,
    limits::Limit,
    text::{printable, width},
    treebank::Tree,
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
    reads_derivation: bool,
    reads_dependencies: bool,
}

/// For each of a query's names, the words of its node. An optional node may be missing.
pub(crate) type NamedSpans = Vec<Option<Span>>;

impl Query {
    /// The words of each node that matches, from left to right, if the sentence does.
    pub fn spans(&self, candidate: &Candidate<'_>) -> Result<Option<Vec<Span>>, TooMuchWork> {
        let spans =
            evaluate::spans(&self.condition, candidate, &self.referenced, &StepCount::default())
                .map_err(|limit| TooMuchWork::on(candidate, limit))?;
        Ok(spans.map(|spans| spans.into_iter().sorted_unstable().dedup().collect()))
    }

    /// Each way in which the names fit a sentence, from left to right.
    pub fn named(&self, candidate: &Candidate<'_>) -> Result<Vec<NamedSpans>, TooMuchWork> {
        let names: Vec<_> = (0..self.names.len()).collect();
        let bindings =
            evaluate::named_spans(&self.condition, candidate, &names, &StepCount::default())
                .map_err(|limit| TooMuchWork::on(candidate, limit))?;
        let rows =
            bindings.iter().map(|binding| names.iter().map(|&name| bound(binding, name)).collect());
        Ok(rows.sorted_unstable().dedup().collect())
    }

    pub fn spelling(&self) -> SpellingCheck {
        SpellingCheck::of(self.tests())
    }

    fn tests(&self) -> impl Iterator<Item = &Test> {
        self.condition.leaves().into_iter().flat_map(|(_, pattern)| pattern.tests())
    }

    /// Whether it asks for anything that the tree itself does not say.
    pub fn needs_conversion(&self, tree: &Tree) -> bool {
        self.reads_derivation || (self.reads_dependencies && !tree.states_dependencies())
    }

    pub fn reads_dependencies(&self) -> bool {
        self.reads_dependencies
    }

    pub fn reads_problems(&self) -> bool {
        self.tests().any(|test| matches!(test, Test::Problem(_)))
    }

    pub fn reads_notes(&self) -> bool {
        self.tests().any(|test| matches!(test, Test::Note(_)))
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
        Self { id: printable(&candidate.sentence.id).into_owned(), limit }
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
