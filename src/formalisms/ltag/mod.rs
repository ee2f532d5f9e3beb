//! Lexicalised tree-adjoining grammar, extracted from source trees (Krasnowska).

mod chart;
mod derive;
mod elementary;
pub(crate) mod evaluate;
mod extract;
mod features;
mod grammar;

pub(crate) use derive::{Derivation, Derived};
pub(crate) use elementary::{Kind, Level};
pub(crate) use extract::extract;
pub(crate) use grammar::Grammar;

pub(crate) const NEEDS_PHRASES: &str =
    "LTAG is extracted from a tree of phrases, and this is a dependency tree";

#[cfg(test)]
mod tests;
