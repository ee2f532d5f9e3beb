//! What the converter decided about a tree, and why.

use super::{Explanation, Reason, Scheme, WordOrder};
use crate::{grammar, semantics::Label, treebank, treebank::Tree};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Decisions {
    /// By node of the tree. A phrase that a refinement has regrouped has none.
    pub(super) roles: Vec<Option<Decision>>,
    /// By node of the derivation. Only a rule that joins two constituents attaches anything.
    pub(super) attachments: Vec<Option<Attachment>>,
}

/// Why a node of the tree got its role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Decision {
    pub reason: &'static Reason,
    /// The label of its dependency. A head has none of its own.
    pub label: Option<Label>,
    /// Whether it is an atom until a `TC` step makes it a modifier.
    pub is_type_changed: bool,
}

/// The dependent that a step joins to its head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Attachment {
    pub dependent: treebank::NodeId,
    pub order: WordOrder,
}

impl Decision {
    /// `source` is the node of `tree` that the decision is about.
    pub fn explained(self, tree: &Tree, source: treebank::NodeId) -> Explanation {
        let glossary = Scheme::of(tree).glossary();
        let parent = glossary.label(tree.parent(source).map_or("", |parent| tree[parent].label()));
        let mut reason = self.reason.in_english(&glossary.node(&tree[source]), &parent);
        if self.is_type_changed && !self.reason.implies_type_change {
            reason.push_str("; it is an atom until TC makes it one (type-changing)");
        }
        Explanation { role: self.reason.role, label: self.label, reason }
    }
}

impl Decisions {
    pub fn about(&self, source: treebank::NodeId) -> Option<Decision> {
        self.roles[source.index()]
    }

    pub fn attachment(&self, step: grammar::NodeId) -> Option<Attachment> {
        self.attachments[step.index()]
    }
}
