//! Składnica, the Polish treebank, and its conversion (Marczewski 2012, section 7.3).
//!
//! No code outside this folder spells out one of its labels, tags or feature values.

mod abbreviations;
pub(super) mod atoms;

pub(super) mod flags;
pub(super) mod heads;
pub(super) mod problems;
mod reasons;
mod refine;
pub(super) mod restructure;
mod roles;
pub(super) mod sentences;
pub(super) mod tables;
pub(super) mod tokenize;
mod words;

use std::sync::LazyLock;

use super::Glossary;
use crate::{
    convert::{Conversion, ConvertError, Flag, Flags, derive, plan::Style},
    semantics::Dependency,
    treebank::Tree,
};

pub(super) static GLOSSARY: LazyLock<Glossary> =
    LazyLock::new(|| Glossary::new(include_str!("glossary.tsv"), atoms::feature_names));

pub(super) fn dependencies(tree: &Tree) -> Vec<Dependency> {
    roles::plan(tree, Flags::default()).dependencies()
}

pub(in crate::convert) fn convert(tree: &Tree, flags: Flags) -> Result<Conversion, ConvertError> {
    let mut plan = roles::plan(tree, flags);
    refine::apply(&mut plan, tree, flags);
    let style = Style {
        goal: atoms::sentence(flags),
        has_higher_composition: flags.has(Flag::HigherComposition),
        generalise: &|target, modifier| refine::agreement::generalised(target, modifier, flags),
    };
    derive::conversion(tree, &plan, style)
}

#[cfg(test)]
pub(crate) mod corpus_tests;
#[cfg(test)]
mod tests;
