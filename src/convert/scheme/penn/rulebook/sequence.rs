//! A pattern for a run of sisters, such as `{@DT} {@JJ}* ...`.

use crate::{
    query::{IndexedTree, NodePattern},
    treebank::NodeId,
};

/// A set of places in a sequence, as bits. So a sequence has fewer items than this has bits.
type Places = u32;

pub(super) const LONGEST: usize = Places::BITS as usize - 1;

pub(in crate::convert::scheme::penn) struct Sequence(pub(super) Vec<SequenceItem>);

pub(super) struct SequenceItem {
    /// None for `...`, which any node fits.
    pub pattern: Option<NodePattern>,
    pub is_optional: bool,
    pub repeats: bool,
}

impl Sequence {
    /// How many nodes it matches, if that is always the same.
    pub fn fixed_length(&self) -> Option<usize> {
        self.0.iter().all(|item| !item.is_optional).then_some(self.0.len())
    }

    /// It follows all places that the nodes so far can lead to at once, so nothing backtracks.
    pub fn matches(&self, nodes: &[NodeId], tree: &IndexedTree<'_>) -> bool {
        let mut places = self.with_skips(1);
        for &node in nodes {
            let mut next = 0;
            for (place, item) in
                self.0.iter().enumerate().filter(|(place, _)| places >> place & 1 == 1)
            {
                if item.pattern.as_ref().is_none_or(|pattern| tree.matches(pattern, node)) {
                    next |= if item.repeats { 1 << place } else { 2 << place };
                }
            }
            if next == 0 {
                return false;
            }
            places = self.with_skips(next);
        }
        places >> self.0.len() & 1 == 1
    }

    fn with_skips(&self, places: Places) -> Places {
        let optional = self.0.iter().enumerate().filter(|(_, item)| item.is_optional);
        optional.fold(places, |places, (place, _)| places | (places >> place & 1) << (place + 1))
    }
}
