//! A sentence, its analysis, and where that came from: what every view and every export takes.

mod any_analysis;
mod any_category;
mod ccg;
mod explain;
mod gcg;
pub(crate) mod problems;

use std::sync::Arc;

pub(crate) use any_analysis::{AnyAnalysis, CategoryStyle, Step};
pub(crate) use any_category::AnyCategory;
pub(crate) use ccg::rule_name;

use crate::{
    convert::{
        Conversion, ConvertError, Decisions, Flags, Links, Method, Scheme, convert,
        scheme::{Reannotation, reannotate},
    },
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
    /// Rules made it of a Penn tree.
    Reannotated(Reannotation),
    /// A file gave it, as another program or a CCG treebank wrote it.
    Imported,
    /// One of our parsers found it.
    Parsed,
    /// The user made it, a step at a time.
    Built,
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

impl Document<crate::gcg::Analysis> {
    /// The English parser's analysis of `tokens`. Its tree has only their tags.
    pub fn parsed_in_gcg(
        id: &str,
        text: &str,
        tokens: &[Token],
        analysis: crate::gcg::Analysis,
    ) -> Option<Self> {
        let sentence = Sentence::of_tags(id, text, tokens)?;
        let tree = &sentence.tree;
        let mut links = Links::new(tree);
        for node in analysis.ids().map(|id| &analysis[id]) {
            links.push_source(if node.children.is_empty() {
                tree.leaf(node.span.from)
            } else {
                tree.root()
            });
        }
        let heads = AnyAnalysis::dependencies(&analysis).unwrap_or_default();
        Some(Self { sentence: sentence.into(), origin: Origin::Parsed, links, heads, analysis })
    }
}

impl AnyDocument {
    /// Converts a sentence by the scheme that its tree belongs to, into that scheme's grammar.
    pub fn convert(
        sentence: impl Into<Arc<Sentence>>,
        method: &Method,
    ) -> Result<Box<Self>, ConvertError> {
        let sentence = sentence.into();
        Ok(match Scheme::of(&sentence.tree) {
            Scheme::Skladnica | Scheme::Ud => Box::new(Document::of(sentence, method.flags)?),
            Scheme::Penn => {
                let (analysis, links, reannotation) = reannotate(&sentence.tree, method.rules());
                let heads = AnyAnalysis::dependencies(&analysis).unwrap_or_default();
                Box::new(Document {
                    sentence,
                    origin: Origin::Reannotated(reannotation),
                    links,
                    heads,
                    analysis,
                })
            }
        })
    }

    /// A copy, for what needs CCG.
    pub fn to_ccg(&self) -> Option<Document> {
        self.analysis.as_ccg().map(|analysis| self.with(analysis.clone()))
    }

    pub fn duplicate(&self) -> Option<Box<Self>> {
        match self.analysis.as_gcg() {
            Some(analysis) => Some(Box::new(self.with(analysis.clone()))),
            None => Some(Box::new(self.to_ccg()?)),
        }
    }

    fn with<A>(&self, analysis: A) -> Document<A> {
        let Self { sentence, origin, links, heads, .. } = self;
        Document {
            sentence: sentence.clone(),
            origin: origin.clone(),
            links: links.clone(),
            heads: heads.clone(),
            analysis,
        }
    }

    /// Whether it has a whole derivation. A Penn tree may have only part of one.
    pub fn is_complete(&self) -> bool {
        self.analysis.as_gcg().is_none_or(crate::gcg::Analysis::is_complete)
    }

    /// Its words' categories, unless it has no whole derivation.
    pub fn categories(&self) -> Vec<AnyCategory> {
        if self.is_complete() {
            self.analysis.leaves().map(|leaf| self.analysis.any_category(leaf)).collect()
        } else {
            Vec::new()
        }
    }
}

impl<A: ?Sized> Document<A> {
    pub fn tree(&self) -> &Tree {
        &self.sentence.tree
    }
}

#[cfg(test)]
pub(crate) mod tests;
