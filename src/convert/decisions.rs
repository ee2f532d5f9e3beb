//! What the converter decided about a tree, and why.

use super::Reason;
use crate::{grammar, semantics::Label, treebank};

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

/// How a phrase's head takes its dependents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WordOrder {
    /// One by one, each on its own side.
    Fixed,
    /// As one multiset, with modifiers that compose.
    Free,
    /// One by one, each on either side: a free phrase under `--no-sets`.
    Undirected,
}

impl Decisions {
    pub fn about(&self, source: treebank::NodeId) -> Option<Decision> {
        self.roles[source.index()]
    }

    pub fn attachment(&self, step: grammar::NodeId) -> Option<Attachment> {
        self.attachments[step.index()]
    }
}
