//! Trees, derivations, terms and arcs as styled cells that know their node.
//!
//! Each picture has one layout, which serves the explorer and the text export alike.

pub(crate) mod arcs;
mod axiom_links;
pub(crate) mod bars;
mod branch;
pub(crate) mod chart;
pub(crate) mod content;
mod dependency_tree;
pub(crate) mod derivation;
mod detail;
mod drawn;
pub(crate) mod elementary;
mod letters;
pub(crate) mod matrix;
pub(crate) mod net;
mod outline;
mod picture;
mod pieces;
pub(crate) mod proof;
pub(crate) mod prose;
pub(crate) mod source;
pub(crate) mod term;
mod trees;
pub(crate) mod typography;
mod underlined;

pub(crate) use detail::{Blank, Detail, Form};
pub(crate) use picture::{Area, Ink, Joint, JointKind, Picture, Place, Run};

#[cfg(test)]
pub(crate) mod tests;
