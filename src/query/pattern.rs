//! What a query looks for in one tree.

use super::{logic::Logic, node::Test, relation::TreeRelation};

/// A name's place among its query's names.
pub(super) type Name = usize;

/// A node, and how it stands to others.
#[derive(Clone, Debug)]
pub(super) struct Pattern {
    pub node: Description,
    pub name: Option<Name>,
    /// All of these have to hold.
    pub links: Vec<Logic<Link>>,
}

#[derive(Clone, Debug)]
pub(super) enum Description {
    Tests(Logic<Test>),
    /// `=a`
    SameNode(Name),
    /// `~a`
    SameLabel(Name),
}

/// A relation with the pattern at its other end, such as `< B`.
#[derive(Clone, Debug)]
pub(super) struct Link {
    pub relation: TreeRelation,
    /// The `C` of `<+(C)`.
    pub path: Option<Logic<Test>>,
    pub other: Pattern,
}

impl Pattern {
    pub fn of(node: Description) -> Self {
        Self { node, name: None, links: Vec::new() }
    }

    pub fn tests(&self) -> Vec<&Test> {
        let mut tests = match &self.node {
            Description::Tests(tests) => tests.leaves(),
            Description::SameNode(_) | Description::SameLabel(_) => Vec::new(),
        };
        for link in self.links.iter().flat_map(Logic::leaves) {
            tests.extend(link.path.iter().flat_map(Logic::leaves));
            tests.extend(link.other.tests());
        }
        tests
    }

    /// Whether it gives one of `names` to a node, or refers to any name.
    pub fn uses(&self, names: &[Name]) -> bool {
        !matches!(self.node, Description::Tests(_))
            || self.name.is_some_and(|name| names.contains(&name))
            || self.links.iter().flat_map(Logic::leaves).any(|link| link.other.uses(names))
    }
}
