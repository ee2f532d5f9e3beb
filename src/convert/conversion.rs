//! What converting a tree gives.

use super::{Conflict, Decisions, Links};
use crate::{
    Limit, grammar,
    grammar::{Derivation, RuleError},
    semantics::{Analysis, Dependency, Word, word_constant},
    treebank,
    treebank::{Token, Tree},
};

/// Why a tree has no conversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConvertError {
    /// A category or the term would be too large.
    #[error("its conversion is {0}")]
    TooLarge(#[from] Limit),
    /// The flags make no sense together.
    #[error(transparent)]
    Flags(#[from] Conflict),
    /// The rules refused a step that the converter planned, which is a fault of the converter.
    #[error("the converter planned a step that the rules refuse: {0}")]
    Refused(#[from] RuleError),
    /// A Penn tree converts to generalized categorial grammar, and not to CCG.
    #[error("it is a Penn tree, whose grammar is GCG, and this needs CCG")]
    OtherGrammar,
}

/// A tree's analysis, linked to the tree in both directions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conversion {
    pub(crate) analysis: Analysis,
    pub(crate) links: Links,
    pub(crate) source_dependencies: Vec<Dependency>,
    /// None if the file gave the derivation, so that nothing was left to decide.
    pub(crate) decisions: Option<Decisions>,
}

impl Conversion {
    /// A file's own derivation. Such files give no meanings, so each word is a constant.
    pub(super) fn imported(tree: &Tree, derivation: &Derivation) -> Self {
        let with_constant = |(index, token): (usize, &Token)| {
            (Word { index, form: token.form }, word_constant(&token.form))
        };
        let words = tree.tokens().iter().enumerate().map(with_constant).collect();
        let mut analysis = Analysis::textbook(derivation.clone(), words);
        if let Some(stated) = tree.stated() {
            analysis = analysis.with_heads(stated.heads.clone());
        }
        Self {
            links: Links::of_mirror(tree, derivation),
            source_dependencies: analysis.dependencies().unwrap_or_default(),
            decisions: None,
            analysis,
        }
    }

    /// The derivation and its terms.
    pub fn analysis(&self) -> &Analysis {
        &self.analysis
    }

    /// The source node that a node of the derivation was made for: its word, or the phrase within
    /// which its rule applies.
    pub fn source_of(&self, node: grammar::NodeId) -> treebank::NodeId {
        self.links.source_of(node)
    }

    /// The dependencies that the source tree's heads imply. They only serve to check those of
    /// [`Analysis::dependencies`], which come from the content tree.
    pub fn source_dependencies(&self) -> &[Dependency] {
        &self.source_dependencies
    }
}
