//! A sentence, its analysis, and where that came from: what every view and every export takes.

mod any_analysis;
mod ccg;
mod explain;
pub(crate) mod problems;

use std::sync::Arc;

pub(crate) use any_analysis::{AnyAnalysis, CategoryStyle, Step};
pub(crate) use ccg::rule_name;

use crate::{
    convert::{Conversion, ConvertError, Decisions, Flags, Links, convert},
    grammar::Derivation,
    semantics::{Analysis, Dependency},
    treebank::{Sentence, Token, Tree},
};

#[derive(Clone, Debug)]
pub(crate) struct Document<A: ?Sized = Analysis> {
    /// Unless the analysis was converted, the sentence's tree only mirrors the derivation.
    pub sentence: Arc<Sentence>,
    pub origin: Origin,
    pub links: Links,
    /// Each word's dependency, known without a reduction: a source tree's heads give it, or else
    /// it was read off the analysis once.
    pub heads: Vec<Dependency>,
    pub analysis: A,
}

/// A document in any grammar. A `&Document` coerces to a reference to this.
pub(crate) type AnyDocument = Document<dyn AnyAnalysis>;

/// Where an analysis came from.
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    /// The converter made it of the sentence's tree.
    Converted(Decisions),
    /// A file gave it, as another program or a CCG treebank wrote it.
    Imported,
    /// One of our parsers found it.
    Parsed,
}

impl Document {
    /// Converts a sentence under `flags`, or takes the derivation that its file gave.
    pub fn of(sentence: impl Into<Arc<Sentence>>, flags: Flags) -> Result<Self, ConvertError> {
        let sentence = sentence.into();
        let Conversion { analysis, links, source_dependencies: heads, decisions } =
            convert(&sentence.tree, flags)?;
        let origin = decisions.map_or(Origin::Imported, Origin::Converted);
        Ok(Self { sentence, origin, links, heads, analysis })
    }

    /// A parser's analysis of `tokens`, unless it is too deep to be drawn as a tree.
    pub fn parsed(id: &str, text: &str, tokens: &[Token], analysis: Analysis) -> Option<Self> {
        let derivation = analysis.derivation();
        let sentence = Sentence::of_derivation(id, text, tokens, derivation).ok()?;
        Some(Self {
            links: Links::of_mirror(&sentence.tree, derivation),
            sentence: sentence.into(),
            origin: Origin::Parsed,
            heads: analysis.dependencies().unwrap_or_default(),
            analysis,
        })
    }

    pub fn derivation(&self) -> &Derivation {
        self.analysis.derivation()
    }
}

impl<A: ?Sized> Document<A> {
    pub fn tree(&self) -> &Tree {
        &self.sentence.tree
    }
}

#[cfg(test)]
pub(crate) mod tests;
