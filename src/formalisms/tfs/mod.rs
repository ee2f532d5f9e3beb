//! CCG as typed feature structures (Krieger and Kiefer 2011), with multisets and composable slashes.

mod categories;
mod check;
pub(crate) mod export;
mod graph;
mod hierarchy;
mod replay;
mod rules;
mod tdl;
mod terms;

pub(crate) use check::ReplayOutcome;
pub(crate) use graph::{FeatureGraph, Id};
pub(crate) use hierarchy::StructureType;
pub(crate) use replay::Replay;

#[cfg(test)]
mod tests;
