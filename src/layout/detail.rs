//! What the viewer chooses about a picture: its form, and how much it shows.

use std::collections::HashSet;

use itertools::Itertools;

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
    pub(super) fn marks(&self, span: Span) -> String {
        self.marks
            .iter()
            .filter(|(marked, _)| *marked == span)
            .map(|(_, mark)| mark)
            .unique()
            .collect()
    }

    pub(super) fn is_folded(&self, span: Span) -> bool {
        span.words().len() > 1 && self.folded.contains(&span)
    }
}

/// Marks a node whose inside is left out.
pub(super) const FOLD_MARK: &str = "▸";
