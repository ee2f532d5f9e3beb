//! Runs a query on one sentence. Each part is decided for all nodes at once, so nothing backtracks.

use super::{
    candidate::Candidate,
    graph::{Layer, Vertex},
    logic::Logic,
    pattern::Pattern,
    relation::Relation,
};
use crate::Span;

/// The words of the nodes that match, if the condition holds. A negation holds with none.
pub(super) fn condition(
    logic: &Logic<(Layer, Pattern)>,
    candidate: &Candidate<'_>,
) -> Option<Vec<Span>> {
    match logic {
        Logic::Is((layer, pattern)) => {
            let vertices = layer.vertices(candidate);
            let matching = Run { candidate, layer: *layer, vertices: &vertices }.pattern(pattern);
            (!matching.is_empty())
                .then(|| matching.into_iter().map(|node| vertices[node].span).collect())
        }
        Logic::Not(inner) => condition(inner, candidate).is_none().then(Vec::new),
        Logic::All(parts) => {
            let spans: Option<Vec<_>> =
                parts.iter().map(|part| condition(part, candidate)).collect();
            Some(spans?.concat())
        }
        Logic::Any(parts) => parts
            .iter()
            .filter_map(|part| condition(part, candidate))
            .reduce(|a, b| [a, b].concat()),
    }
}

struct Run<'a> {
    candidate: &'a Candidate<'a>,
    layer: Layer,
    vertices: &'a [Vertex],
}

impl Run<'_> {
    /// The nodes that match, in order.
    fn pattern(&self, pattern: &Pattern) -> Vec<usize> {
        let all = (0..self.vertices.len()).collect();
        let described = narrow(&pattern.node, all, &|test, mut nodes| {
            nodes.retain(|&node| test.holds(self.candidate, self.layer, node, self.vertices[node]));
            nodes
        });
        let related = |(relation, other): &(Relation, Pattern), mut nodes: Vec<usize>| {
            relation.narrow(self.vertices, &mut nodes, &self.pattern(other));
            nodes
        };
        pattern.relations.iter().fold(described, |nodes, logic| narrow(logic, nodes, &related))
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
