//! All that showing an analysis needs to know of its grammar.

use super::AnyCategory;
use crate::{
    Span, Symbol, gcg,
    grammar::NodeId,
    semantics::{Analysis, ContentError, Dependency},
};

/// An analysis in any categorial grammar. The derivation's layout, the inspector and the exports
/// go through this, so they never see what a category or a rule is made of.
pub(crate) trait AnyAnalysis: Send + Sync {
    /// The words, in order.
    fn forms(&self) -> Vec<Symbol>;

    /// Every node, with children before their parents and words in their order. The last is the root.
    fn nodes(&self) -> Vec<NodeId>;

    fn step(&self, node: NodeId) -> Step<'_>;

    /// The short name of a node's rule, such as `<B`, and for a word `lex`.
    fn rule(&self, node: NodeId) -> String;

    fn any_category(&self, node: NodeId) -> AnyCategory;

    fn category(&self, node: NodeId, style: CategoryStyle) -> String;

    /// What a node means, on one line.
    fn meaning(&self, node: NodeId) -> String;

    /// One for each word, in order.
    fn dependencies(&self) -> Result<Vec<Dependency>, ContentError>;

    /// What a node's rule does there, in English. `quote` gives the words of a span.
    fn rule_in_english(&self, node: NodeId, quote: &dyn Fn(Span) -> String) -> String;

    /// The analysis itself, if it is in CCG. No other grammar has terms to reduce.
    fn as_ccg(&self) -> Option<&Analysis> {
        None
    }

    /// The analysis itself, if it is in GCG. No other grammar has gaps, or a graph of dependencies.
    fn as_gcg(&self) -> Option<&gcg::Analysis> {
        None
    }
}

impl dyn AnyAnalysis + '_ {
    /// What a node means, with or without logic's own signs.
    pub fn meaning_with(&self, node: NodeId, has_signs: bool) -> String {
        self.as_ccg().map_or_else(|| self.meaning(node), |ccg| ccg.meaning_with(node, has_signs))
    }

    pub fn root(&self) -> NodeId {
        self.nodes().pop().expect("a derivation has at least one word")
    }

    /// The lowest node that holds the words of `span`. If several are just as wide, one made by `rule` wins.
    pub fn covering(&self, span: Span, rule: &str) -> NodeId {
        let holders = self.nodes().into_iter().filter(|&node| self.step(node).span.covers(span));
        let best = holders
            .min_by_key(|&node| (self.step(node).span.words().len(), self.rule(node) != rule));
        best.unwrap_or_else(|| self.root())
    }

    /// The words' nodes, in order.
    pub fn leaves(&self) -> impl Iterator<Item = NodeId> {
        self.nodes().into_iter().filter(|&node| self.step(node).is_word())
    }
}

/// A node's place in its derivation.
#[derive(Clone, Copy)]
pub(crate) struct Step<'a> {
    pub span: Span,
    /// Left to right.
    pub children: &'a [NodeId],
    /// The child that takes the other, where there are two.
    pub functor: Option<NodeId>,
}

impl Step<'_> {
    pub fn is_word(self) -> bool {
        self.children.is_empty()
    }
}

/// How much of a category is written, and for whom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CategoryStyle {
    /// With no features.
    Bare,
    /// As in a figure: with features only if the grammar has few.
    Usual,
    /// With all features.
    Full,
    /// With all features, and in the spelling that scripts rely on.
    ForScripts,
}
