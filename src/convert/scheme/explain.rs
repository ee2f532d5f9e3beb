//! The converter's decisions in English, with each label glossed by its scheme.

use super::Scheme;
use crate::{
    convert::{Conversion, Explanation, decisions::Decision},
    treebank::{NodeId, Tree},
};

impl Conversion {
    /// The role that a node of `tree`, the tree that was converted, got and why.
    ///
    /// There is none if the derivation came from a file, or if a refinement regrouped the node.
    pub fn explain(&self, tree: &Tree, source: NodeId) -> Option<Explanation> {
        Some(self.decisions.as_ref()?.about(source)?.explained(tree, source))
    }
}

impl Decision {
    /// `source` is the node of `tree` that the decision is about.
    pub fn explained(self, tree: &Tree, source: NodeId) -> Explanation {
        let glossary = &Scheme::of(tree).glossary;
        let parent =
            glossary.described(tree.parent(source).map_or("", |parent| tree[parent].label()));
        let mut reason = self.reason.in_english(&glossary.node(&tree[source]), &parent);
        if self.is_type_changed && !self.reason.implies_type_change {
            reason.push_str(". It starts as a plain phrase, and the rule TC turns it into a modifier (type-changing)");
        }
        Explanation { role: self.reason.role, label: self.label, reason }
    }
}
