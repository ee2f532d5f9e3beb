//! Lexicalised tree-adjoining grammar, extracted from source trees (Krasnowska).

mod chart;
mod derive;
mod elementary;
pub(crate) mod evaluate;
mod extract;
mod features;
mod grammar;

pub(crate) use derive::{DerivedTree, LtagDerivation};
pub(crate) use elementary::{Level, NodeKind};
pub(crate) use extract::extract;
pub(crate) use grammar::LtagGrammar;

pub(crate) const NEEDS_PHRASES: &str =
    "LTAG is extracted from a tree of phrases, and this is a dependency tree";

#[cfg(test)]
mod tests;
