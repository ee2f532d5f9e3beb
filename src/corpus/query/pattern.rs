//! What a query looks for in one tree.

use super::{logic::Logic, node::Test, relation::Relation};

/// A node, and how it stands to others.
#[derive(Clone, Debug)]
pub(super) struct Pattern {
    pub node: Logic<Test>,
    /// All of these have to hold.
    pub relations: Vec<Logic<(Relation, Pattern)>>,
}

impl Pattern {
    pub fn tests(&self) -> Vec<&Test> {
        let related =
            self.relations.iter().flat_map(Logic::leaves).flat_map(|(_, pattern)| pattern.tests());
        self.node.leaves().into_iter().chain(related).collect()
    }
}
