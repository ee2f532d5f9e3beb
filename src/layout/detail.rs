//! What the viewer chooses about a picture: its form, and how much it shows.

use std::{borrow::Cow, collections::HashSet};

use itertools::Itertools;

use super::{Ink, TextLine, subfigures};
use crate::{
    Span,
    analysis::{AnyAnalysis, CategoryStyle},
    grammar::NodeId,
    text::{PieceKind, Printed, truncate},
};

/// The two ways to lay out a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// As in a textbook, with the words side by side.
    Drawn,
    /// A node a line, with the words that it covers.
    Outline,
}

/// What a worksheet leaves for the student to fill in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Blank {
    Categories,
    /// The categories that rules give, and not those of the words.
    Results,
    Rules,
    Terms,
}

/// How much a picture shows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::struct_excessive_bools, reason = "each is a switch of its own")]
pub(crate) struct Detail {
    pub features: bool,
    /// Whether each node of a one-child chain has a label of its own.
    pub chains: bool,
    /// Whether a derivation shows each node's term.
    pub terms: bool,
    /// Whether those have logic's own signs.
    pub has_signs: bool,
    /// The constituents whose insides are left out.
    pub folded: HashSet<Span>,
    /// Signs to set beside the nodes that have these words.
    pub marks: Vec<(Span, char)>,
    /// Whether a source tree has English labels in place of its own.
    pub english_labels: bool,
    pub blanks: Vec<Blank>,
    /// One for each word, or none.
    pub glosses: Vec<String>,
    /// The columns that the picture may take.
    pub width: usize,
    /// The columns past which a term or a run of words is cut short.
    pub longest: usize,
}

impl Default for Detail {
    fn default() -> Self {
        Self {
            features: false,
            chains: false,
            terms: false,
            has_signs: false,
            folded: HashSet::new(),
            marks: Vec::new(),
            english_labels: false,
            blanks: Vec::new(),
            glosses: Vec::new(),
            width: usize::MAX,
            longest: usize::MAX,
        }
    }
}

impl Detail {
    /// For a pane, where the inspector has in full whatever is cut short.
    pub fn within(&self, width: usize) -> Self {
        Self { width, longest: widest_leaf(width).min(LONGEST), ..self.clone() }
    }

    /// A node's category, or a blank.
    pub fn category(&self, analysis: &AnyAnalysis, node: NodeId) -> Printed {
        let is_blank = self.blanks.contains(&Blank::Categories)
            || (self.blanks.contains(&Blank::Results) && !analysis.step(node).is_word());
        let style = if self.features { CategoryStyle::Full } else { CategoryStyle::Usual };
        if is_blank { BLANK.into() } else { analysis.category(node, style) }
    }

    pub fn rule(&self, analysis: &AnyAnalysis, node: NodeId) -> Printed {
        if self.blanks.contains(&Blank::Rules) {
            format!(" {}", &BLANK[..3]).into()
        } else {
            analysis.printed_rule(node)
        }
    }

    pub fn term(&self, analysis: &AnyAnalysis, node: NodeId) -> Printed {
        if self.blanks.contains(&Blank::Terms) {
            Printed::of(PieceKind::Name, BLANK)
        } else {
            analysis.printed_meaning(node, self.has_signs)
        }
    }

    /// A word, a gloss or a label is cut short only if it is longer than any real one.
    pub(super) fn whole<'a>(&self, text: &'a str) -> Cow<'a, str> {
        truncate(text, self.longest.max(LONGEST))
    }

    /// The gloss of a span that is one word.
    pub(super) fn gloss(&self, span: Span) -> TextLine {
        match self.glosses.get(span.from) {
            Some(gloss) if span.words().len() == 1 => TextLine::of(self.whole(gloss), Ink::Gloss),
            _ => TextLine::default(),
        }
    }

    pub(super) fn marks(&self, span: Span) -> String {
        let on_span = self.marks.iter().filter(|(marked, _)| *marked == span);
        on_span.map(|(_, mark)| mark).unique().collect()
    }

    pub(super) fn is_folded(&self, span: Span) -> bool {
        span.words().len() > 1 && self.folded.contains(&span)
    }
}

const LONGEST: usize = 60;
/// All blanks are alike, so that their lengths give nothing away.
const BLANK: &str = "__________";

/// The most that a leaf may take, so that two of them fit into any subfigure, with their marks.
pub(super) fn widest_leaf(width: usize) -> usize {
    (width.saturating_sub(subfigures::MARGIN) / 2).saturating_sub(3).max(4)
}

/// Marks a node whose inside is left out.
pub(super) const FOLD_MARK: &str = "▸";
