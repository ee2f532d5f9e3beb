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

pub(crate) use check::Outcome;
pub(crate) use graph::{Graph, Id};
pub(crate) use hierarchy::Type;
pub(crate) use replay::Replay;

#[cfg(test)]
mod tests;
