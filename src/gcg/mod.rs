//! Generalized categorial grammar (Nguyen, van Schijndel and Schuler 2012): categories, inference
//! rules, derivations, and the numbered dependencies that they give.
//!
//! `docs/english.md` lists the rules, and says which are ours.

mod analysis;
mod category;
mod gaps;
mod meaning;
mod rules;

pub(crate) use analysis::{Analysis, Builder, Node};
pub(crate) use category::{Category, Operator, Primitive};
pub(crate) use gaps::GapPath;
pub(crate) use meaning::Relation;
pub(crate) use rules::{Family, Rule};

#[cfg(test)]
pub(crate) mod tests;
