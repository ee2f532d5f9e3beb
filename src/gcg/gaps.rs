//! The path of a gap through a derivation, from its governors up to its filler. In *which Mina pruned*, the governor
//! is *pruned*, the carriers are `V-aN-gN` and the `V-gN` above it, and the filler is *which*.

use super::{Analysis, Family, Operator};
use crate::grammar::NodeId;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct GapPath {
    /// Every node whose category records the gap, the highest first.
    pub carriers: Vec<NodeId>,
    /// The constituent that fills it. The gap of *easy to sing* has none.
    pub filler: Option<NodeId>,
    /// The words at which it is opened.
    pub governors: Vec<usize>,
}

impl Analysis {
    /// The path of the gap that a node carries, or that is filled at it or by it.
    pub fn gap_path(&self, selected: NodeId) -> Option<GapPath> {
        let parent = |child: NodeId| {
            self.ids().skip(child.index()).find(|&id| self[id].children.contains(&child))
        };
        let filled_at = |id: NodeId| {
            let mut children = self[id].children.iter().copied();
            children.find(|&child| self.has_gap(child) && !self.hands_up(id, child))
        };
        let start = Some(selected)
            .filter(|&id| self.has_gap(id))
            .or_else(|| filled_at(selected))
            .or_else(|| filled_at(parent(selected)?))?;
        let carrier_above = |&id: &NodeId| parent(id).filter(|&above| self.hands_up(above, id));
        let top = std::iter::successors(Some(start), carrier_above).last()?;

        let (mut carriers, mut governors) = (vec![top], Vec::new());
        let mut next = 0;
        while let Some(&id) = carriers.get(next) {
            let below = self[id].children.iter().copied().filter(|&child| self.hands_up(id, child));
            let count = carriers.len();
            carriers.extend(below);
            if carriers.len() == count && !self[id].children.is_empty() {
                governors.push(self.head_word(id));
            }
            next += 1;
        }
        let is_filled = |&id: &NodeId| {
            self[id].rule.is_some_and(|rule| {
                !matches!(rule.family, Family::ArgumentBefore | Family::ArgumentAfter)
            })
        };
        let filler = parent(top)
            .filter(is_filled)
            .and_then(|id| self[id].children.iter().copied().find(|&child| child != top));
        Some(GapPath { carriers, filler, governors })
    }

    /// Whether a node has a gap, or is the rest of a coordination whose conjuncts have.
    fn has_gap(&self, id: NodeId) -> bool {
        let mut category = self[id].category;
        while let Some((rest, (Operator::ConjunctBefore | Operator::ConjunctAfter, _))) =
            category.last()
        {
            category = rest;
        }
        matches!(category.split().1, Some((Operator::Gap | Operator::Held, _)))
    }

    fn hands_up(&self, parent: NodeId, child: NodeId) -> bool {
        let node = &self[parent];
        let side = node.children.iter().position(|&id| id == child);
        let Some((rule, side)) = node.rule.zip(side) else { return false };
        let is_past_a_mark = matches!(rule.family, Family::MarkBefore | Family::MarkAfter);
        self.has_gap(child) && (is_past_a_mark || rule.hands_up[side])
    }
}
