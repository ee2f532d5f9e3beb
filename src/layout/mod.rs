//! Trees, derivations, terms and arcs as styled cells that know their node.
//!
//! Each picture has one layout, which serves the explorer and the text export alike.

pub(crate) mod arcs;
mod branch;
pub(crate) mod cells;
pub(crate) mod chart;
pub(crate) mod content;
pub(crate) mod derivation;
mod drawn;
pub(crate) mod elementary;
pub(crate) mod matrix;
pub(crate) mod net;
mod outline;
mod picture;
pub(crate) mod proof;
pub(crate) mod prose;
pub(crate) mod source;
pub(crate) mod term;

use std::collections::HashSet;

use itertools::Itertools;
pub(crate) use picture::{Area, Ink, Picture, Place, Run};

use crate::Span;

/// The two ways to lay out a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// As in a textbook, with the words side by side.
    Drawn,
    /// A node a line, with the words that it covers.
    Outline,
}

/// How much a picture shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Detail {
    pub features: bool,
    /// Whether each node of a one-child chain has a label of its own.
    pub chains: bool,
    /// Whether a derivation shows each node's term.
    pub terms: bool,
    /// The constituents whose insides are left out.
    pub folded: HashSet<Span>,
    /// Signs to set beside the nodes that have these words.
    pub marks: Vec<(Span, char)>,
    /// The columns past which a category or a run of words is cut.
    pub longest: usize,
}

impl Default for Detail {
    fn default() -> Self {
        Self {
            features: false,
            chains: false,
            terms: false,
            folded: HashSet::new(),
            marks: Vec::new(),
            longest: usize::MAX,
        }
    }
}

impl Detail {
    fn marks(&self, span: Span) -> String {
        self.marks.iter().filter(|(own, _)| *own == span).map(|(_, mark)| mark).unique().collect()
    }

    fn is_folded(&self, span: Span) -> bool {
        span.words().len() > 1 && self.folded.contains(&span)
    }
}

/// Marks a node whose inside is left out.
const FOLD_MARK: &str = "▸";

#[cfg(test)]
pub(crate) mod tests;
