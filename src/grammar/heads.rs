//! The dependencies that follow from giving each step of a derivation a head.

use super::{Derivation, NodeId, Rule};

impl Derivation {
    /// The child that heads a node where no file says which does: the functor, unless it only
    /// modifies, is raised, or is a conjunction or a mark.
    pub(crate) fn usual_head_child(&self, id: NodeId) -> Option<NodeId> {
        let node = &self[id];
        let Some((functor, operand)) = node.functor_and_operand() else {
            return node.children().first().copied();
        };
        let yields = self[functor].category().without_features().modified().is_some()
            || matches!(self[functor].rule(), Rule::TypeRaising(_))
            || matches!(node.rule(), Rule::Coordination | Rule::Punctuation(_));
        Some(if yields { operand } else { functor })
    }

    /// Each word's head, from 0, where `head_child` gives that of each step. The root has none.
    pub(crate) fn word_heads(
        &self,
        head_child: impl Fn(NodeId) -> Option<NodeId>,
    ) -> Vec<Option<usize>> {
        let mut heads = vec![None; self[self.root()].span().to];
        let mut main_words: Vec<usize> = Vec::with_capacity(self.ids().len());
        for id in self.ids() {
            let main_word = head_child(id).map_or(self[id].span().from, |c| main_words[c.index()]);
            for word in self[id].children().iter().map(|child| main_words[child.index()]) {
                if word != main_word {
                    heads[word] = Some(main_word);
                }
            }
            main_words.push(main_word);
        }
        heads
    }
}
