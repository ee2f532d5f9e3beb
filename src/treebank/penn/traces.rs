//! Which phrase each empty element stands for.

use super::labels::{EMPTY, EmptyKind, INDEX, REFERS_TO};
use crate::treebank::{NodeId, Tree};

/// An empty element, and the phrase that has its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PennTrace {
    pub element: NodeId,
    pub kind: EmptyKind,
    /// It may have no words itself, as a relative word that is left out has none.
    pub filler: NodeId,
}

impl Tree {
    /// Whether a node is an empty element, or markup.
    pub(crate) fn is_empty_element(&self, id: NodeId) -> bool {
        self.subtree(id).len() == 1 && self[id].word().is_none()
    }

    /// Every empty element whose filler is in the tree, from left to right.
    pub(crate) fn traces(&self) -> Vec<PennTrace> {
        let elements = self.ids().filter(|&id| self.is_empty_element(id));
        elements.filter_map(|element| self.trace(element)).collect()
    }

    pub(crate) fn trace(&self, element: NodeId) -> Option<PennTrace> {
        let kind = EmptyKind::named(&self[element].feature(EMPTY)?)?;
        // CRAFT has the index on the phrase above, where MASC has it on the element.
        let phrase = self.ancestry(element).nth(2).filter(|&phrase| !self[phrase].has_words());
        let own_index = self[element].feature(REFERS_TO);
        let index = own_index.or_else(|| {
            if kind == EmptyKind::Zero { None } else { self[phrase?].feature(INDEX) }
        })?;
        let can_fill = |&id: &NodeId| {
            let is_a_zero =
                || self[id].feature(EMPTY).is_some_and(|kind| kind == EmptyKind::Zero.name());
            let is_a_subject_itself = own_index.is_some() && !kind.is_unbounded();
            self[id].feature(INDEX) == Some(index)
                && !self.holds(id, element)
                && (self[id].has_words() || is_a_zero() || is_a_subject_itself)
        };
        // Where several phrases have the index, the filler is the one that is nearest in the tree.
        let distance = |&id: &NodeId| {
            let up_to =
                |from, other| self.ancestry(from).position(|above| self.holds(above, other));
            (up_to(id, element), up_to(element, id))
        };
        let filler = self.ids().filter(can_fill).min_by_key(distance)?;
        Some(PennTrace { element, kind, filler })
    }
}
