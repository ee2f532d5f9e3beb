//! What a figure holds, before it is written in some format.

use crate::{layout::Picture, semantics::Term};

/// How a picture joins its nodes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::export) enum Joints {
    Underlines,
    Branches,
    Arcs,
}

pub(in crate::export) enum Shown {
    Picture(Picture, Joints),
    /// Terms, each after the sign of the step that gave it.
    Terms(Vec<(&'static str, Term)>),
}
