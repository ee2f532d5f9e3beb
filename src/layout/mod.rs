//! Trees, derivations, terms and arcs as styled cells that know their node.
//!
//! Each picture has one layout, which serves the explorer and every export. The explorer and plain text show a
//! [`Picture`]'s cells. The other formats write its [`Subfigure`]s, which are the trees that the cells were laid out from.

mod arc_grid;
pub(crate) mod arcs;
pub(crate) mod bars;
mod branch;
pub(crate) mod chart;
pub(crate) mod content;
mod dependency_tree;
pub(crate) mod derivation;
mod detail;
mod drawn;
pub(crate) mod elementary;
mod labels;
mod letters;
pub(crate) mod matrix;
pub(crate) mod net;
mod outline;
mod picture;
pub(crate) mod proof;
pub(crate) mod prose;
pub(crate) mod source;
mod subfigures;
pub(crate) mod term;
mod text_line;
pub(crate) mod typography;
mod underlined;

pub(crate) use branch::{Branch, Leaves};
pub(crate) use detail::{Blank, Detail, Form};
pub(crate) use drawn::DrawnTree;
pub(crate) use letters::Definition;
pub(crate) use picture::{Area, Ink, NodePlace, Picture, TextRun};
pub(crate) use subfigures::{FigureStructure, Subfigure, TreeNode};
pub(crate) use text_line::TextLine;
pub(crate) use underlined::InferenceStep;

#[cfg(test)]
pub(crate) mod tests;
