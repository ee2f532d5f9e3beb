//! Trees, derivations, terms and arcs as styled cells that know their node.
//!
//! Each picture has one layout, which serves the explorer and the text export alike.

pub(crate) mod arcs;
pub(crate) mod bars;
mod branch;
pub(crate) mod chart;
pub(crate) mod content;
pub(crate) mod derivation;
mod detail;
mod drawn;
pub(crate) mod elementary;
pub(crate) mod graph;
pub(crate) mod matrix;
pub(crate) mod net;
mod outline;
mod picture;
pub(crate) mod proof;
pub(crate) mod prose;
pub(crate) mod source;
pub(crate) mod term;
mod trees;

pub(crate) use detail::{Detail, Form};
pub(crate) use picture::{Area, Ink, Picture, Place, Run};

#[cfg(test)]
pub(crate) mod tests;
