//! Trees in the Penn Treebank's style, which become derivations in generalized categorial grammar.

mod extractions;
mod goals;
pub(super) mod heads;
mod pieces;
mod reannotate;
mod rulebook;
pub(super) mod tables;
pub(super) mod tokenize;

use std::sync::LazyLock;

pub(crate) use self::{extractions::extractions, reannotate::reannotate, rulebook::Rulebook};
use super::Glossary;
use crate::{Symbol, grammar, problem::Problem, treebank};

pub(super) static GLOSSARY: LazyLock<Glossary> =
    LazyLock::new(|| Glossary::new(include_str!("glossary.tsv"), |_| &[]));

/// What the rules did with a tree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Reannotation {
    /// By node of the derivation: the name of the rule that made it, and its line in its file.
    pub rules: Vec<Option<(Symbol, usize)>>,
    /// Each trace that became a gap, with the node that opens that.
    pub gaps: Vec<(treebank::NodeId, grammar::NodeId)>,
    pub problems: Vec<Problem>,
}

#[cfg(test)]
mod corpus_tests;
#[cfg(test)]
pub(crate) mod tests;
