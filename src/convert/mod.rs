//! From a source tree to a PL-CCG derivation (Marczewski 2012, section 7.3).
//!
//! The tree first becomes a plan, which gives each phrase a role and the reason for it, and which
//! the refinements rewrite. Categories then
//! flow down the plan from `S`, and the derivation is built on the way back up.
//!
//! ```
//! use plccg::{convert::{Flags, convert}, treebank::Sentence};
//!
//! let sentence: Sentence = "(zdanie (fw[subj] (fno Ola)) (*ff śpi) (fl smacznie))".parse()?;
//! let conversion = convert(&sentence.tree, Flags::default())?;
//! assert_eq!(
//!     conversion.analysis().term().normalize().to_string(),
//!     "smacznie₁{adjunct=śpi₀[subj=Ola₀]}"
//! );
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) mod atoms;
mod categories;
mod derive;
mod flags;
pub(crate) mod heads;
mod plan;
mod reason;
mod refine;
mod roles;

pub use flags::{Conflict, Flag, Flags};
pub(crate) use plan::WordOrder;
pub(crate) use reason::Reason;

use crate::{
    Limit,
    grammar::{self, RuleError},
    semantics::{Analysis, Dependency, Label, Word, combinators::constant},
    treebank::{self, Tree},
};

/// Converts a tree. Any tree converts, however odd, unless it is past a limit of size.
///
/// A tree that was read from a derivation, as in an AUTO file, gives that derivation back.
pub fn convert(tree: &Tree, flags: Flags) -> Result<Conversion, ConvertError> {
    if let Some(derivation) = &tree.given {
        let constant = |(index, token): (usize, &treebank::Token)| {
            (Word { index, form: token.form }, constant(&token.form))
        };
        let words = tree.tokens().iter().enumerate().map(constant).collect();
        return Ok(Conversion::mirroring(tree, Analysis::textbook((**derivation).clone(), words)));
    }
    let mut plan = roles::plan(tree, flags.checked()?);
    refine::apply(&mut plan, tree, flags);
    derive::conversion(tree, &plan, flags)
}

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
}

/// A tree's analysis, linked to the tree in both directions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conversion {
    analysis: Analysis,
    /// By node of the derivation.
    origins: Vec<Origin>,
    /// By node of the source tree.
    decisions: Vec<Option<Decision>>,
    planned: Vec<Dependency>,
}

/// Where in the source tree a node of the derivation comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin {
    /// The word, or the phrase within which the rule applies.
    pub source: treebank::NodeId,
    /// The dependent that the rule attaches, and the word order under which it does.
    pub attaches: Option<(treebank::NodeId, WordOrder)>,
}

/// What became of a node of the source tree, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Decision {
    pub reason: Reason,
    /// The label of its dependency. A head has none of its own.
    pub label: Option<Label>,
    /// The node of the derivation that stands for it.
    pub node: grammar::NodeId,
}

impl Conversion {
    /// An analysis that no conversion made, linked to the tree that `Sentence::of_derivation` gives.
    pub(crate) fn mirroring(tree: &Tree, analysis: Analysis) -> Self {
        let derivation = analysis.derivation();
        let mut origins =
            vec![Origin { source: tree.root(), attaches: None }; derivation.ids().len()];
        let mut decisions = vec![None; tree.ids().len()];
        let mut pending = vec![(tree.root(), derivation.root())];
        while let Some((source, node)) = pending.pop() {
            origins[node.index()].source = source;
            for own in tree.subtree(source).take(if derivation[node].children().is_empty() {
                2
            } else {
                1
            }) {
                decisions[own.index()] =
                    Some(Decision { reason: Reason::Given, label: None, node });
            }
            pending.extend(tree.children(source).zip(derivation[node].children().iter().copied()));
        }
        Self { planned: analysis.dependencies().unwrap_or_default(), analysis, origins, decisions }
    }

    /// Whether it comes from a source tree, and not from a parser.
    pub(crate) fn is_converted(&self) -> bool {
        self.decisions[0].is_some_and(|root| root.reason != Reason::Given)
    }

    /// The derivation and its terms.
    pub fn analysis(&self) -> &Analysis {
        &self.analysis
    }

    /// The source node that a node of the derivation was made for: its word, or the phrase within
    /// which its rule applies.
    pub fn source_of(&self, node: grammar::NodeId) -> treebank::NodeId {
        self.origin(node).source
    }

    /// The dependencies that the source tree's heads imply. They only serve to check those of
    /// [`Analysis::dependencies`], which come from the content tree.
    pub fn source_dependencies(&self) -> &[Dependency] {
        &self.planned
    }

    /// The first word's entry, for a test to spoil.
    #[cfg(test)]
    pub(crate) fn tamper(&mut self) -> &mut crate::semantics::entry::Entry {
        self.analysis.first_entry_mut()
    }

    pub(crate) fn origin(&self, node: grammar::NodeId) -> Origin {
        self.origins[node.index()]
    }

    pub(crate) fn decision(&self, source: treebank::NodeId) -> Option<Decision> {
        self.decisions[source.index()]
    }
}

#[cfg(test)]
pub(crate) mod corpus_tests;
#[cfg(test)]
pub(crate) mod tests;
