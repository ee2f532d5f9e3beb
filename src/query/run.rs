//! Matches a pattern in one tree. Each part is decided for all nodes at once, so nothing backtracks.

use super::{
    candidate::Candidate,
    graph::{Layer, Vertex},
    logic::Logic,
    node::Test,
    pattern::{Description, Link, Pattern},
    relation::marks,
};

/// One tree of a sentence. Its nodes are passed around as lists of indices, in order.
pub(super) struct Run<'a> {
    pub candidate: &'a Candidate<'a>,
    pub layer: Layer,
    pub vertices: Vec<Vertex>,
}

impl<'a> Run<'a> {
    pub fn new(candidate: &'a Candidate<'a>, layer: Layer) -> Self {
        Self { candidate, layer, vertices: layer.vertices(candidate) }
    }

    pub fn nodes(&self) -> Vec<usize> {
        (0..self.vertices.len()).collect()
    }

    /// The nodes that match a pattern without references.
    pub fn matching(&self, pattern: &Pattern) -> Vec<usize> {
        let linked = |link: &Link, nodes| self.linked(link, nodes);
        let described = self.described(&pattern.node);
        pattern.links.iter().fold(described, |nodes, logic| narrow(logic, nodes, &linked))
    }

    /// The nodes that may fit. A reference rules out none until its name has a node.
    pub fn described(&self, description: &Description) -> Vec<usize> {
        match description {
            Description::Tests(tests) => self.passing(tests),
            Description::SameNode(_) | Description::SameLabel(_) => self.nodes(),
        }
    }

    fn passing(&self, tests: &Logic<Test>) -> Vec<usize> {
        narrow(tests, self.nodes(), &|test, mut nodes| {
            nodes.retain(|&node| test.holds(self, node));
            nodes
        })
    }

    /// Those of `nodes` that have a link without references.
    pub fn linked(&self, link: &Link, mut nodes: Vec<usize>) -> Vec<usize> {
        let others = self.matching(&link.other);
        link.relation.narrow(&self.vertices, &self.path(link), &mut nodes, &others);
        nodes
    }

    /// For each node, whether the link's path may lead through it. Empty if it has no path.
    pub fn path(&self, link: &Link) -> Vec<bool> {
        let passable = |tests| marks(&self.vertices, self.passing(tests));
        link.path.as_ref().map(passable).unwrap_or_default()
    }
}

/// Those of `nodes` for which `logic` holds, given how to narrow them by one of its leaves.
fn narrow<T>(
    logic: &Logic<T>,
    mut nodes: Vec<usize>,
    leaf: &dyn Fn(&T, Vec<usize>) -> Vec<usize>,
) -> Vec<usize> {
    if nodes.is_empty() {
        return nodes;
    }
    match logic {
        Logic::Is(condition) => leaf(condition, nodes),
        Logic::Optional(_) => nodes,
        Logic::All(parts) => parts.iter().fold(nodes, |nodes, part| narrow(part, nodes, leaf)),
        Logic::Any(parts) => {
            let found: Vec<_> =
                parts.iter().flat_map(|part| narrow(part, nodes.clone(), leaf)).collect();
            nodes.retain(|node| found.contains(node));
            nodes
        }
        Logic::Not(inner) => {
            let found = narrow(inner, nodes.clone(), leaf);
            nodes.retain(|node| !found.contains(node));
            nodes
        }
    }
}
