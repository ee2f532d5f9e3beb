//! A sentence, its analysis, and where that came from: what every view and every export takes.

mod explain;

pub(crate) mod problems;

use std::sync::Arc;

use crate::{
    analysis::{AnyAnalysis, AnyCategory},
    convert::{
        Conversion, ConvertError, Decisions, Links, Method, Scheme, convert,
        scheme::{Reannotation, reannotate},
    },
    semantics::Dependency,
    treebank::{Sentence, Token, Tree},
};

#[derive(Clone, Debug)]
pub(crate) struct Document {
    /// Unless the analysis was converted, the sentence's tree only mirrors the derivation.
    pub sentence: Arc<Sentence>,
    pub origin: Origin,
    pub links: Links,
    /// Each word's dependency, known without a reduction: a source tree's heads give it, or else
    /// it was read off the analysis once.
    pub heads: Vec<Dependency>,
    pub analysis: AnyAnalysis,
}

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
    /// Converts a sentence into the grammar of its tree's scheme, or takes the derivation that its file gave.
    pub fn convert(
        sentence: impl Into<Arc<Sentence>>,
        method: &Method,
    ) -> Result<Self, ConvertError> {
        let sentence = sentence.into();
        if Scheme::of(&sentence.tree).converts_by_rules {
            let (analysis, links, reannotation) = reannotate(&sentence.tree, method.rules());
            let origin = Origin::Reannotated(reannotation);
            return Ok(Self::new(sentence, origin, links, AnyAnalysis::Gcg(analysis)));
        }
        let Conversion { analysis, links, source_dependencies: heads, decisions } =
            convert(&sentence.tree, method.flags)?;
        let origin = decisions.map_or(Origin::Imported, Origin::Converted);
        Ok(Self { sentence, origin, links, heads, analysis: AnyAnalysis::Ccg(analysis) })
    }

    /// A parser's analysis of `tokens`, unless it is too deep to be drawn as a tree.
    pub fn parsed(id: &str, text: &str, tokens: &[Token], analysis: AnyAnalysis) -> Option<Self> {
        let (sentence, links) = match &analysis {
            AnyAnalysis::Ccg(analysis) => {
                let sentence =
                    Sentence::of_derivation(id, text, tokens, analysis.derivation()).ok()?;
                let links = Links::of_mirror(&sentence.tree, analysis.derivation());
                (sentence, links)
            }
            AnyAnalysis::Gcg(analysis) => {
                // This tree has only the words' tags, so its root is the source of every step.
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
                (sentence, links)
            }
        };
        Some(Self::new(sentence.into(), Origin::Parsed, links, analysis))
    }

    fn new(sentence: Arc<Sentence>, origin: Origin, links: Links, analysis: AnyAnalysis) -> Self {
        let heads = analysis.dependencies().unwrap_or_default();
        Self { sentence, origin, links, heads, analysis }
    }

    pub fn tree(&self) -> &Tree {
        &self.sentence.tree
    }

    /// Its words' categories, unless it has no whole derivation.
    pub fn categories(&self) -> Vec<AnyCategory> {
        if self.analysis.is_complete() {
            self.analysis.leaves().map(|leaf| self.analysis.any_category(leaf)).collect()
        } else {
            Vec::new()
        }
    }
}

#[cfg(test)]
pub(crate) mod tests;
